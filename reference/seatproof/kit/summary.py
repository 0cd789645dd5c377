"""A run of the kit as text, JSON and JUnit XML."""

from __future__ import annotations

import json
import shlex
from collections.abc import Iterator
from xml.etree import ElementTree

from seatproof.common.language import ENGLISH
from seatproof.common.words import counted, listed
from seatproof.count.replaying import Json
from seatproof.election.contest import Contest
from seatproof.kit.examining import named_problem
from seatproof.kit.examples import has_no_votes, is_huge
from seatproof.kit.faults import KINDS, Fault, Run
from seatproof.readers.election import Election
from seatproof.readers.model import ReadOptions
from seatproof.registry.rules import law_of, rule_flags, rule_json
from seatproof.solve.outcomes import Seats
from seatproof.tell.escaping import visible
from seatproof.tell.tables import table_csv
from seatproof.version import VERSION

FORMAT = "seatproof.conformance/1"
MOST_ROWS, MOST_CAUSES = 60, 10


def _outcomes(outcomes: list[Seats]) -> str:
    return listed((str(list(outcome)) for outcome in outcomes), limit=6) or "no solution"


def _table(contest: Contest) -> list[str]:
    return ["", *(f"    {line}" for line in table_csv([contest]).splitlines()), ""]


def _differences(fault: Fault) -> list[str]:
    """Of a table that is too long to print."""
    lawful, answered = (
        [{seats[row] for seats in outcomes} for row in range(len(fault.contest.entries))]
        for outcomes in (fault.lawful, fault.answered or [])
    )
    rows = [
        f"    {entry.label}, with {entry.votes} votes: lawful {sorted(due)}, answered {sorted(given)}"
        for entry, due, given in zip(fault.contest.entries, lawful, answered)
        if given and due != given
    ]
    return [
        "",
        f"  The table has {len(lawful)} rows, and --format json gives it whole.",
        *rows[:MOST_ROWS],
        "",
    ]


def _example(fault: Fault) -> list[str]:
    detail, *errors = fault.detail.split("\n")
    if len(fault.contest.entries) > MOST_ROWS:
        lines = [
            *_differences(fault),
            f"  answered: {detail or counted(len(fault.answered or ()), 'outcome')}",
        ]
    else:
        lines = [
            *_table(fault.contest),
            f"  lawful:   {_outcomes(fault.lawful)}",
            f"  answered: {detail if fault.answered is None else _outcomes(fault.answered)}",
        ]
    if fault.article:
        lines.append(f"  It first departs from the law at: {fault.article}")
    if errors:
        lines += ["  the end of its error output:", *(f"    | {line}" for line in errors)]
    return lines


def fault_text(run: Run, fault: Fault) -> str:
    apart = "only with huge votes, where floating point may be the cause"
    found = f"{fault.kind}: {counted(fault.count, 'problem')} ({listed(fault.found_by, limit=4)})"
    if is_huge(fault.contest):
        found += f", {apart}"
    which = "The smallest found" if run.options.get("like") is None else "The first"
    lines = [f"{found}. {which}:", *_example(fault)]
    if len(fault.causes) > 1:
        causes = list(fault.causes.items())[:MOST_CAUSES]
        lines += ["  By their cause:", *(f"{number:8}  {cause}" for cause, number in causes)]
    if fault.working and len(fault.contest.entries) <= MOST_ROWS:
        lines += ["  The law's working:", *(f"    {line}" for line in fault.working)]
    for other in fault.others:
        lines += ["", f"  Also, {apart}:" if is_huge(other.contest) else "  Also:", *_example(other)]
    if any(has_no_votes(example.contest) for example in (fault, *fault.others)):
        lines.append("  If no votes cast is a matter of convention for you, give --waive no-votes-cast")
    command = shlex.join(["seatproof", "allocate", "FILE", *rule_flags(run.rule), "--explain"])
    lines.append(f"  For the working in full, save a table and run: {command}")
    return "\n".join(map(visible, lines)) + "\n\n"


def verdict(run: Run) -> str:
    rule = visible(shlex.join(rule_flags(run.rule)[1:]))
    tally = f"{counted(run.problems, 'problem')} under {rule}, seed {run.seed}"
    if like := run.options.get("like"):
        tally += f", only in the shape of {listed(file['name'] for file in like)}"
    if run.waived:
        tally += f"; {counted(run.waived, 'fault')} waived"
    if run.stopped:
        tally += f"; {run.stopped}"
    if run.passed:
        return " ".join([f"PASSED: {tally}. This is a test, not a proof.", *_limits(run)])
    said = [f"FAILED: {sum(fault.count for fault in run.faults)} of {tally}."]
    if run.is_mostly_waived:
        right = run.problems - run.waived - sum(fault.count for fault in run.faults)
        said.append(
            f"Most problems were waived, and {right or 'none'} answered rightly, so the run can't pass."
        )
    said += _limits(run)
    if run.is_right_where_realistic:
        said.append(
            "It was right on every realistic problem: it fails only without votes, or with huge ones."
        )
    return " ".join(said)


def text(run: Run) -> str:
    waivers = [f"Waived as {name}: {counted(faults, 'fault')}." for name, faults in run.waivers.items()]
    if run.passed:
        lines = [verdict(run), *_set_aside(run), *waivers, "", *_coverage(run)]
    else:
        lines = [*_coverage(run), "", *waivers, verdict(run)]
    return "".join(fault_text(run, fault) for fault in run.faults) + "\n".join(map(visible, lines)) + "\n"


def by_article(run: Run) -> dict[str, Json]:
    """A fault counts against every article that decided its problem, since any of them may be the cause."""

    def result(article: str, problems: int) -> Json:
        failed, waived = run.failed_articles.get(article, 0), run.waived_articles.get(article, 0)
        word = (
            "not tested" if not problems else "faults" if failed else "waived faults" if waived else "passed"
        )
        return {"problems": problems, "failed": failed, "waived": waived, "result": word}

    return {article: result(article, problems) for article, problems in run.articles.items()}


def record(run: Run) -> Json:
    """What a laboratory signs for, beside the faults."""
    law = law_of(run.rule)
    return {
        "program": dict(run.program),
        "seatproof": VERSION,
        "law": {"name": law.name, "source": law.source, "edition": law.edition and law.edition.name},
        "options": dict(run.options),
        "waivers": dict(run.waivers),
        "by_article": by_article(run),
    }


def _coverage(run: Run) -> list[str]:
    lines = ["Problems that each article decided:"]
    lines += [f"{problems:8}  {article}" for article, problems in run.articles.items()]
    for contest, why in run.unbuilt[:1]:
        lines += ["", f"The kit can't build a problem from this table: {why}", *_table(contest)[:-1]]
    return lines


def _set_aside(run: Run) -> list[str]:
    articles = "; ".join(run.for_candidates)
    return [f"Not tested, since it needs --candidates: {articles}."] if articles else []


def _limits(run: Run) -> Iterator[str]:
    if run.untested and not run.stopped:
        yield f"Not tested, since no problem turned on it: {'; '.join(run.untested)}."
    if run.unbuilt:
        yield f"The law itself failed on {counted(len(run.unbuilt), 'table')}, of which one is shown."


def _example_json(run: Run, fault: Fault) -> Json:
    return {
        "problem": {"rule": rule_json(run.rule)} | named_problem(fault.contest),
        "table": table_csv([fault.contest]),
        "lawful": list(map(list, fault.lawful)),
        "answered": None if fault.answered is None else list(map(list, fault.answered)),
        "detail": fault.detail,
        "needs_huge_votes": is_huge(fault.contest),
        "article": fault.article or None,
        "working": list(fault.working),
    }


def document(run: Run) -> Json:
    faults = [
        {
            "kind": fault.kind,
            "count": fault.count,
            "found_by": dict(fault.found_by),
            "causes": dict(fault.causes),
            **_example_json(run, fault),
            "others": [_example_json(run, other) for other in fault.others],
        }
        for fault in run.faults
    ]
    about = {"format": FORMAT, "rule": rule_json(run.rule), "seed": run.seed, "problems": run.problems}
    found = {"passed": run.passed, "stopped": run.stopped, "waived": run.waived, "faults": faults}
    unbuilt = [{"table": table_csv([contest]), "cause": why} for contest, why in run.unbuilt[:3]]
    coverage = {"articles": dict(run.articles), "untested": [*run.untested, *run.for_candidates]}
    found["right_on_realistic_problems"] = run.is_right_where_realistic
    return about | record(run) | found | coverage | {"unbuilt": unbuilt}


def junit(run: Run) -> str:
    """One test case for each kind of fault, and one for each waiver that let a fault pass."""
    name = f"seatproof.{run.rule.name}"
    faults: dict[str, Fault] = {fault.kind: fault for fault in run.faults}
    suite = ElementTree.Element("testsuite", name=name, errors="0")
    properties = ElementTree.SubElement(suite, "properties")
    for key, value in ({"rule": rule_json(run.rule)} | record(run)).items():
        ElementTree.SubElement(properties, "property", name=key, value=json.dumps(value))

    def case(title: str) -> ElementTree.Element:
        return ElementTree.SubElement(suite, "testcase", classname=name, name=title)

    waived = {waiver.replace("-", " "): number for waiver, number in run.waivers.items() if number}
    for kind in dict.fromkeys([*KINDS, *waived]):
        own = case(kind)
        if fault := faults.get(kind):
            message = f"{kind}: {counted(fault.count, 'problem')}"
            ElementTree.SubElement(own, "failure", type=kind, message=message).text = fault_text(run, fault)
        elif kind in waived:
            ElementTree.SubElement(own, "skipped", message=f"{counted(waived[kind], 'fault')} waived")
        elif run.stopped:
            ElementTree.SubElement(own, "skipped", message=run.stopped)
    if run.is_mostly_waived:
        message = f"{run.waived} of {counted(run.problems, 'problem')} were waived"
        ElementTree.SubElement(case("most problems answered"), "failure", type="waived", message=message)
    for key, tag in (("tests", "testcase"), ("failures", "failure"), ("skipped", "skipped")):
        suite.set(key, str(len(list(suite.iter(tag)))))
    lines = [verdict(run), *_coverage(run), *_set_aside(run)]
    ElementTree.SubElement(suite, "system-out").text = "\n".join(map(visible, lines))
    ElementTree.indent(suite)
    return ElementTree.tostring(suite, encoding="unicode", xml_declaration=True) + "\n"


def report(run: Run) -> str:
    """One HTML page, to print and sign."""
    from seatproof.tell.report import render  # It is slow to import.

    return render(
        "conformance.html",
        Election([], ReadOptions()),
        ENGLISH,
        run=run,
        rule=law_of(run.rule),
        verdict=verdict(run),
        set_aside=_set_aside(run),
        command=shlex.join(run.program["command"]),
        by_article=by_article(run),
        faults=[fault_text(run, fault).rstrip().split("\n") for fault in run.faults],
    )
