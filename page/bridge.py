"""The page's questions, put to seatproof. This runs in the worker; page.js says what a request holds."""

from __future__ import annotations

import io
import json
import os
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import chdir, suppress
from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

import seatproof
from page.describing import description_from, form_from
from page.typed import option_typed, whole_number
from seatproof.common.language import Language
from seatproof.common.words import about, capitalised, column_name, joined, message_of, say, shown, spoken
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.election.remarks import Answer, texts_of
from seatproof.errors import InputError, InternalError
from seatproof.filing.folder import dispute_files, evidence_files, reconciliation_files
from seatproof.filing.verifying import verified_path
from seatproof.questions.disputes.choices import Choices, choices_in, table_of
from seatproof.questions.editions import rule_for
from seatproof.questions.records import entry_columns
from seatproof.questions.remedies import Refusal, attempted
from seatproof.questions.tables.columns import with_only
from seatproof.questions.tables.contests import contests_under, showing_a_sample_row
from seatproof.readers import limits
from seatproof.readers.budgets import ROLES as BUDGET_COLUMNS
from seatproof.readers.changes import NAMING
from seatproof.readers.content.bundles import unpacked
from seatproof.readers.content.sources import opened
from seatproof.readers.election import Found, signed_by
from seatproof.readers.files import plain_sheets, sheets_of, unless_it_has_totals
from seatproof.readers.layouts.header import best_header
from seatproof.readers.model import Cell, Reading, ReadOptions
from seatproof.readers.official import authority_of
from seatproof.readers.vocabulary import text
from seatproof.registry.described.files import as_toml, described_law, parsed_toml, read_stage
from seatproof.registry.rule import OF_EDITIONS
from seatproof.registry.rules import LAW_COLUMNS, RULES, example_rule, law_of, with_options
from seatproof.tell import disputes, reconciliation
from seatproof.tell.catalogues import language_called
from seatproof.tell.certificates import summary_of, verdict_on, why_invalid
from seatproof.tell.described import stage_in_words, stages_in_words, the_rest_in_words
from seatproof.tell.escaping import visible
from seatproof.tell.labels import ROLES, in_plain_terms
from seatproof.tell.report import Wishes
from seatproof.tell.sentences import first_findings
from seatproof.tell.verdicts import Headline, caveats_beside, place, plain_headline

SHOWN_COLUMNS, SHOWN_LINES = 60, 100
DESCRIBED = "(described)"
EACH_DISTRICT = say("(each district)")
Item = TypeVar("Item")
_LAST_READ: dict[str, seatproof.Election] = {}
_LAST_CHOICES: list[tuple[seatproof.Election, Choices]] = []


@dataclass
class Job:
    """`paths` has the files of each of the page's file fields. The reply fills as the work goes on."""

    request: Json
    paths: dict[str, list[str]]
    language: Language
    report_progress: Callable[[str], object]
    reply: Json = field(default_factory=dict)

    @property
    def is_of_stations(self) -> bool:
        return bool(self.request["formsJob"] == "reconcile")

    def said(self, message: str) -> str:
        return visible(spoken(in_plain_terms(message), self.language))

    def counting(self, contests: Sequence[Item]) -> Iterator[Item]:
        for done, contest in enumerate(contests):
            if isinstance(contests, range) or done % (1 + len(contests) // 100) == 0:
                figures = {"done": done + 1, "all": len(contests)}
                proving = say("Proving case {done} of at most {all}…", **figures)
                counting = say("Counting {done} of {all}…", **figures)
                self.report_progress(self.said(proving if isinstance(contests, range) else counting))
            yield contest

    def election(self) -> seatproof.Election:
        """Read once for as long as the files and the way of reading them stay the same."""
        files = [
            [(path, sha256(Path(path).read_bytes()).hexdigest()) for path in paths]
            for paths in (self.paths["votes"], self.paths["official"], self.paths["sizes"])
        ]
        if (key := json.dumps([self.request["reading"], self.is_of_stations, files])) not in _LAST_READ:
            _LAST_READ.clear()
            _LAST_READ[key] = self._read()
        return _LAST_READ[key]

    def options(self) -> Json:
        return {
            name: option_typed(name, typed, self.language) for name, typed in self.request["options"].items()
        }

    def rule(self) -> seatproof.Rule:
        if self.request["rule"] != DESCRIBED:
            return seatproof.rule(self.request["rule"], **self.options())
        given = description_from(self.request["lawForm"])
        for path in self.paths["law"]:
            given = parsed_toml(Path(path).read_bytes(), path)
        return with_options(described_law(given, RULES, next(iter(self.paths["law"]), "")), {})

    def law(self) -> Law | None:
        """None while a description is unfinished, or no law is chosen."""
        with suppress(InputError):
            return (
                law_of(self.rule()) if self.request["rule"] == DESCRIBED else RULES.get(self.request["rule"])
            )
        return None

    def worked_on(self, work: Callable[[seatproof.Election], Item]) -> Item:
        """If the table is refused, other ways to read it are tried."""

        def election() -> seatproof.Election:
            with showing_a_sample_row(RULES.get(self.request["rule"])):
                return signed_by(self.election(), self.request["title"], self.request["author"])

        return attempted(election, work)

    def asks(self, result: seatproof.Result) -> bool:
        """No verdict and no evidence is given while a question is open."""
        self.reply["questions"] = [
            {
                "question": self.said(asked.question),
                "why": self.said(joined([capitalised(asked.why), "."], "")),
                "answers": [self.button(tried.answer) for tried in asked.answers],
            }
            for asked in result.open_questions
        ]
        return bool(result.open_questions)

    def headline(self, said: Headline, findings: Sequence[str] = ()) -> Json:
        below = [self.said(line) for line in (*findings, said.below) if line]
        return {"above": self.said(said.above), "headline": self.said(said.sentence), "below": below}

    def button(self, answer: Answer) -> Json:
        return {
            "label": self.said(say("Count {how}", how=answer.how)),
            "flags": list(map(list, answer.flags)),
        }

    def choices(self) -> Choices:
        election = self.election()
        if not _LAST_CHOICES or _LAST_CHOICES[0][0] is not election:
            _LAST_CHOICES[:] = [(election, choices_in(election))]
        return _LAST_CHOICES[0][1]

    def _read(self) -> seatproof.Election:
        given = dict(self.request["reading"])
        seats = whole_number(given.pop("seats"), "--seats") if "seats" in given else None
        for flag in ("type", "column"):
            if not all("=" in pair for pair in given.get(flag, ())):
                raise InputError(say("{flag} takes two names joined by =", flag=f"--{flag}"))
        if self.is_of_stations:
            given["sum"] = True
        given["columns"] = given["columns"] | dict(pair.split("=", 1) for pair in given.pop("column", ()))
        election = seatproof.read(
            self.paths["votes"],
            seats=seats,
            types=dict(pair.split("=", 1) for pair in given.pop("type", ())),
            official=next(iter(self.paths["official"]), None),
            sizes=next(iter(self.paths["sizes"]), None),
            progress=lambda _, rows: self.report_progress(self.said(say("Reading row {n}…", n=rows))),
            **given,
        )
        return unless_it_has_totals(election) if self.is_of_stations else election


def _lists_to_pick_from(job: Job, law: Law | None) -> dict[str, list[str]]:
    choices = job.choices()
    districts = [label for label, place in choices.places.items() if "station" not in place]
    return {
        "names": [*choices.names, *(choices.types if law and law.uses_types else ())],
        "parties": choices.parties,
        "districts": districts,
        "places": [job.said(EACH_DISTRICT)] * (len(_each_district(job)) > 1) + list(choices.places),
        "entries": list(choices.entries),
        "stations": [label for label, place in choices.places.items() if "station" in place],
    }


def understand(job: Job) -> None:
    _refuse_two_authorities(job.paths["votes"])
    law = job.law()
    # The grid and the columns help most when the table can't be read.
    with suppress(InputError):
        job.reply |= _as_it_stands(job)

    def contests(election: seatproof.Election) -> list[Found]:
        if suggesting := [file for file in election.files if file.suggested_rule]:
            job.reply["suggested"] = _suggested(suggesting[0])
        return contests_under(_in_its_edition(job, law, election), election) if law else election.as_read()

    found, election = job.worked_on(contests), job.election()
    law = law and _in_its_edition(job, law, election)
    columns = entry_columns([with_only(LAW_COLUMNS, contest) for contest, _ in found])
    rows = list(zip(*columns.values()))
    findings = [finding.text for _, remarks in found for finding in remarks if finding.kind == "finding"]
    # A doubt that a button can settle is asked about later, if it matters.
    remarks = [one for one in election.remarks(law.columns if law else LAW_COLUMNS) if not one.answers]
    if job.request["formsJob"] == "dispute":
        job.reply["choices"] = _lists_to_pick_from(job, law)
    job.reply |= {
        "header": [job.said(ROLES.get(name) or column_name(name)) for name in columns],
        "rows": [[_cell(cell, job.language) for cell in row] for row in rows],
        "isAudit": "elected" in columns,
        "notes": list(map(job.said, election.notes)),
        "warnings": list(map(job.said, [*texts_of(remarks, "caveat", "warning"), *findings])),
    }


def _suggested(file: Reading) -> Json:
    """A suggestion is a rule's name and perhaps flags, as on the command line.

    The file may imply more options.
    """
    name, *words = file.suggested_rule.split()
    flags = (flag.removeprefix("--").replace("-", "_") for flag in words[::2])
    implied = {option: "\n".join(names) for option, names in file.suggested_options.items()}
    return {"rule": name, "options": dict(zip(flags, words[1::2])) | implied}


def _in_its_edition(job: Job, law: Law, election: seatproof.Election) -> Law:
    """A rule's other options may yet be missing."""
    chosen = {name: value for name, value in job.options().items() if name in OF_EDITIONS}
    return law_of(rule_for(election, with_options(law, example_rule(law).options | chosen)))


def _refuse_two_authorities(paths: Sequence[str]) -> None:
    if len(paths) > 1 and len(set(map(_authority, paths))) > 1:
        raise InputError(say("these files are in different formats, and so not of one election. Remove some"))


def _authority(path: str) -> str:
    """A plain table is of none."""
    with suppress(InputError):
        file = opened(unpacked(path)[0], limits.FILE_BYTES)
        return authority_of(file, lambda: sheets_of(file, ReadOptions(sum=True)))
    return ""


def _as_it_stands(job: Job) -> Json:
    """The first file's cells, and each title with the role that it has unless the user gives it another."""
    given = job.request["reading"]
    options = ReadOptions(sheet=given.get("sheet"), encoding=given.get("encoding"))
    sheets = plain_sheets(opened(unpacked(job.paths["votes"][0])[0], limits.FILE_BYTES), options)
    headed = [(sheet, header) for sheet in sheets if (header := best_header(sheet, options))]
    if not headed:
        return {}
    sheet, header = max(headed, key=lambda pair: len(pair[1].matches))
    roles = {place: role for role, places in header.matches.items() for place in places}

    def cell(value: Cell) -> Json:
        return {"title": text(value), "label": visible(text(value))}

    titles = list(enumerate(header.line.cells[:SHOWN_COLUMNS]))
    return {
        "columns": [cell(title) | {"role": roles.get(place, "")} for place, title in titles if text(title)],
        "grid": [list(map(cell, line.cells[:SHOWN_COLUMNS])) for line in sheet.lines[:SHOWN_LINES]],
    }


@lru_cache(maxsize=2**16, typed=True)
def _cell(value: Any, language: Language) -> str:
    if value is None or isinstance(value, str):
        return visible(spoken(value or "", language))
    return spoken(shown(value), language)


def describe(job: Job) -> None:
    """Each stage of the form has its sentence as soon as it can be read, whatever the others lack."""
    if not job.paths["law"]:
        job.reply["sentences"] = list(map(job.said, _sentences(description_from(job.request["lawForm"]))))
    description = law_of(job.rule()).description
    assert description is not None
    job.reply |= {
        "sentences": list(map(job.said, stages_in_words(description))),
        "notes": list(map(job.said, the_rest_in_words(description))),
        "law": {"name": f"{description['name']}.toml", "text": as_toml(description)},
        "form": form_from(description) if job.paths["law"] else None,
    }


def _sentences(unchecked: Json) -> list[str]:
    read: dict[int, Json] = {}
    for index, stage in enumerate(unchecked["stage"]):
        with suppress(InputError):
            read[index] = read_stage(stage, index + 1)
    so_far = {"stage": list(read.values())}
    return [stage_in_words(read[n], so_far) if n in read else "" for n in range(len(unchecked["stage"]))]


def count(job: Job) -> None:
    rule = job.rule()

    def counted(election: seatproof.Election) -> seatproof.Result:
        with showing_a_sample_row(RULES.get(rule.name)):
            found = contests_under(law_of(rule_for(election, rule)), election)
        is_audit = any(contest.has_result for contest, _ in found)
        return (seatproof.audit if is_audit else seatproof.allocate)(election, rule, progress=job.counting)

    result = job.worked_on(counted)
    if job.asks(result):
        return
    job.report_progress(job.said(say("Writing the report…")))
    files = evidence_files(result, Wishes(margins=job.request["margins"], language=job.language))
    warnings = [about(place(contest), warning) for contest in result.contests for warning in contest.warnings]
    job.reply |= {
        **job.headline(plain_headline(result), first_findings(result)),
        "isLawful": result.lawful,
        "isAudit": result.audited,
        "warnings": list(
            map(job.said, dict.fromkeys([*caveats_beside(result), *result.warnings, *warnings[:20]]))
        ),
        "downloads": _downloads(files),
    }


def dispute(job: Job) -> None:
    rule, question = (
        job.rule(),
        dict(job.request["question"]),
    )
    for kind in question.keys() & {"added", "removed", "moved"}:
        question[kind] = whole_number(question[kind], f"--{kind}")
    question["annul"] = [row["station"] for row in job.request["annulRows"]]
    question["from_"] = question.pop("from", None)
    question |= {name: list(job.paths[name]) for name in ("budgets", "changes", "recount")}
    if rows := job.request["budgetRows"]:
        question["budgets"].append(_saved("budgets.csv", _budgets_table(job, rows)))
    if rows := job.request["changeRows"]:
        question["changes"].append(_saved("changes.csv", _changes_table(job, rows)))
    question |= _goal(job.request["goal"])
    found = job.worked_on(lambda votes: seatproof.dispute(votes, rule, **question, progress=job.counting))
    if job.asks(found.result):
        return
    job.report_progress(job.said(say("Writing the report…")))
    job.reply |= {
        **job.headline(disputes.plain_headline(found)),
        "isLawful": found.answer not in ("changes", "could-change"),
        "isAudit": found.answer != "undecided",
        "warnings": list(map(job.said, found.result.warnings)),
        "downloads": _downloads(dispute_files(found, job.language)),
    }


def reconcile(job: Job) -> None:
    rule = job.rule()
    published = job.paths["published"]
    found = job.worked_on(
        lambda votes: seatproof.reconcile(votes, rule, published=published, progress=job.counting)
    )
    if job.asks(found.dispute.result):
        return
    job.report_progress(job.said(say("Writing the report…")))
    job.reply |= {
        **job.headline(reconciliation.plain_headline(found), [joined(reconciliation.recount_lines(found))]),
        "isLawful": found.answer != "could-change",
        "isAudit": found.answer != "undecided",
        "warnings": list(map(job.said, found.dispute.result.warnings)),
        "downloads": _downloads(reconciliation_files(found, job.language)),
    }


def _goal(asked: Json) -> Json:
    kind = asked["kind"]
    named = {"gain": asked["name"], "lose": asked["name"], "totals": True, "majority": asked["parties"]}
    if kind and not named[kind]:
        raise InputError(say("choose whom the question is about"))
    return {kind: named[kind]} if kind else {}


def _budgets_table(job: Job, rows: list[Json]) -> bytes:
    """What was filled in by hand goes into the evidence as a file, like any other."""
    places, lines = job.choices().places, []
    for row in rows:
        sizes = {
            kind: whole_number(row[kind], f"--{kind}") for kind in row.keys() & {"added", "removed", "moved"}
        }
        names = {side: row[side] for side in row.keys() & {"from", "to"}}
        typed = row.get("place", "")
        meant = (
            _each_district(job)
            if typed == job.said(EACH_DISTRICT)
            else [places.get(typed, {"district": typed})]
        )
        lines += [place | sizes | names for place in meant]
    return table_of(BUDGET_COLUMNS, lines)


def _each_district(job: Job) -> list[dict[str, str]]:
    return [place for place in job.choices().places.values() if place.keys() == {"district"}]


def _changes_table(job: Job, rows: list[Json]) -> bytes:
    entries, lines = job.choices().entries, []
    for row in rows:
        typed, votes = row.get("entry", ""), row.get("votes", "")
        sign = "-" if votes.startswith(("-", "−", "–")) else "+"
        change = row.get("kind") or f"{sign}{whole_number(votes.lstrip('+-−– '), say('A stated change'))}"
        lines.append(entries.get(typed, {"party": typed}) | {"change": change})
    return table_of([*NAMING, "change"], lines)


def _downloads(files: dict[str, bytes]) -> dict[str, bytes]:
    return {"evidence.zip": _zipped(files)} | {
        name: files[name] for name in ("report.html", "certificate.json")
    }


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, data in files.items():
            entry = zipfile.ZipInfo(f"evidence/{path}")  # Without today's date, so it is the same every time.
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def verify(job: Job) -> None:
    found = verified_path(job.paths["certificate"][0], job.paths["inputs"])
    job.reply |= {
        "isValid": found.is_valid,
        "headline": job.said(verdict_on(found)),
        "summary": list(map(job.said, summary_of(found) if found.is_valid else [why_invalid(found)])),
        "details": "\n".join(map(visible, found.text.split("\n"))),
    }


JOBS = {
    "understand": understand,
    "describe": describe,
    "count": count,
    "dispute": dispute,
    "reconcile": reconcile,
    "verify": verify,
}


def _saved(name: str, data: bytes) -> str:
    """Under its own name, which the certificate records; in a folder only if the name is taken."""
    name = name.replace("/", "_")
    path = (
        name if name != "-" and not os.path.lexists(name) else os.path.join(tempfile.mkdtemp(dir="."), name)
    )
    Path(path).write_bytes(data)
    return path


def answer(asked: str, content: Callable[[str, int], Any], report_progress: Callable[[str], object]) -> Json:
    """`content` gives the bytes of a field's file, by its number."""
    sys.set_int_max_str_digits(0)
    request = json.loads(asked)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        paths = {
            name: [_saved(file, content(name, number).to_bytes()) for number, file in enumerate(files)]
            for name, files in request["names"].items()
        }
        job = Job(request, paths, language_called(request["language"]), report_progress)
        try:
            JOBS[request["job"]](job)
        except Refusal as refusal:
            first_steps = [refusal.unfinished.answer] if refusal.unfinished else []
            job.reply["error"] = job.said(message_of(refusal))
            job.reply["remedies"] = list(map(job.button, refusal.remedies or first_steps))
        except (InputError, InternalError) as error:
            job.reply["error"] = job.said(message_of(error))
    return job.reply
