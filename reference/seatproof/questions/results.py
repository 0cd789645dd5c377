"""Counting an election: the results that every output is written from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from seatproof.common.sequences import is_collection, sequence
from seatproof.common.words import say
from seatproof.election.contest import Contest
from seatproof.election.remarks import Answer, Remark, texts_of
from seatproof.election.tables import nation_of
from seatproof.errors import InputError
from seatproof.questions.blank_types import Fillings
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.editions import is_undated, rule_for
from seatproof.questions.records import as_html, result_columns
from seatproof.questions.remarks import Counts, remarks_on_counts, remarks_on_input
from seatproof.questions.tables.contests import (
    check_seats_were_each_districts,
    contests_under,
    showing_a_sample_row,
    without_those_elected_otherwise,
)
from seatproof.questions.tables.preparation import (
    Prepared,
    check_named_parties,
    prepare_all,
)
from seatproof.questions.tidy import KINDS
from seatproof.questions.totals import Indices, indices_of
from seatproof.questions.verdict import judged
from seatproof.readers.content.sources import Path, is_source
from seatproof.readers.election import Election
from seatproof.readers.files import read
from seatproof.readers.model import ReadOptions
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_arguments, law_of

DEFAULT_MAX_OUTCOMES = 100

Contests = Election | Contest | Path | Iterable[Contest] | Iterable[Path]
Progress = Callable[[Sequence[tuple[Prepared, list[Remark]]]], Iterable[tuple[Prepared, list[Remark]]]]


@dataclass(frozen=True)
class Result:
    rule: Rule
    contests: Sequence[ContestResult]
    election: Election
    notes: Sequence[str] = ()
    # With the caveats on the files and the options, and without those that only the count gave.
    warnings: Sequence[str] = ()
    # Those on single contests are here only if they are caveats.
    remarks: Sequence[Remark] = field(default=(), repr=False)
    margins_for: str | None = field(default=None, repr=False)
    open_questions: Sequence[OpenQuestion] = field(default=(), repr=False)
    # Neither the files nor the rule gave a date. The other editions that agree with the latest are named.
    edition_is_assumed: bool = field(default=False, repr=False)
    agreeing_editions: Sequence[str] = field(default=(), repr=False)

    @property
    def rule_as_given(self) -> Rule:
        return replace(self.rule, edition="") if self.edition_is_assumed else self.rule

    @property
    def audited(self) -> bool:
        return any(result.official is not None for result in self.contests)

    @property
    def lawful(self) -> bool:
        """Whether every contest has a solution, and none is a mismatch."""
        return all(
            result.status != "no-solution" and result.verdict != "mismatch" for result in self.contests
        )

    @property
    def caveats(self) -> list[str]:
        """Whatever could change the verdict."""
        return texts_of(self.remarks, "caveat")

    def records(self, of: str = "entries") -> list[dict[str, Any]]:
        """Of entries, parties, types, steps, replacements or margins. `pandas.DataFrame` takes them."""
        if not isinstance(of, str) or of not in KINDS:
            raise InputError(
                say("there are records of {names}, and not of {of!r:.40}", names=list(KINDS), of=of)
            )
        return list(KINDS[of](self.contests))

    def indices(self) -> Indices:
        """How far the parties' lawful seats are from their shares of the votes, over all the contests."""
        return indices_of(self.contests)

    def __repr__(self) -> str:
        states = Counter(result.verdict or result.status for result in self.contests)
        tally = ", ".join(f"{number} {state}" for state, number in states.items())
        caveats = f"; caveats: {len(self.caveats)}" if self.caveats else ""
        asked = "".join(f"; open question: {one.question}" for one in self.open_questions)
        return f"<Result under {self.rule.name}: {tally}{caveats}{asked}>"

    def _repr_html_(self) -> str:
        return as_html(result_columns(self.contests), list(dict.fromkeys([*self.caveats, *self.warnings])))


class Finding(NamedTuple):
    """What one reading gives: a result, a dispute or a reconciliation, and the count behind it."""

    found: Any
    result: Result
    verdict: str


class Tried(NamedTuple):
    answer: Answer
    finding: Finding


class OpenQuestion(NamedTuple):
    """The first of its `answers` is how the files were read."""

    question: str
    why: str
    answers: Sequence[Tried]


def checked_result(result: object) -> Result:
    if not isinstance(result, Result):
        raise InputError(say("expected what allocate or audit returns, not {result!r:.60}", result=result))
    return result


def gathered(source: Contests) -> Election | list[Contest]:
    """What a caller gave, in a form that can be gone through more than once."""
    if isinstance(source, Election):
        return source
    is_many = is_collection(source) and not is_source(source)
    given: list[Any] = sequence(source, "the contests") if is_many else [source]
    return (
        read(given)
        if given and all(is_source(item) or isinstance(item, Mapping) for item in given)
        else given
    )


def count_all(
    source: Contests,
    rule: Rule,
    progress: Progress,
    auditing: bool,
    keeps_working: bool = True,
    blank_votes: bool = False,
    margins_for: str | None = None,
) -> Result:
    source = gathered(source)
    is_assumed, rule = is_undated(source, rule), rule_for(source, rule)
    law = law_of(rule)
    election = source if isinstance(source, Election) else Election([], ReadOptions())
    with showing_a_sample_row(law):
        every = contests_under(law, source, blank_votes)
        found, left_out = without_those_elected_otherwise(law, election, every)
        prepared = prepare_all([contest for contest, _ in found], rule)
    if not prepared:
        raise InputError(say("there is no contest to count. Give at least one"))
    contests = [each.contest for each in prepared]
    check_named_parties(contests, rule)
    results: list[ContestResult] = []
    nation, arguments = nation_of(contests), law_arguments(rule)
    for each, findings in progress([(each, findings) for each, (_, findings) in zip(prepared, found)]):
        fillings = Fillings(each.contest, law, arguments, nation, number=len(results))
        official, verdict = judged(each.contest, fillings.first) if auditing else (None, None)
        if law.file:
            fillings.first.probe(official)
            check_seats_were_each_districts(
                law, election, each.contest, fillings.first.runs[0].run.outcome or ()
            )
        results.append(ContestResult(each.contest, each, fillings, official, verdict, findings, margins_for))
        if not keeps_working:
            results[-1].forget_working()
    if margins_for is not None and not any(result.has_name(margins_for) for result in results):
        from seatproof.questions.disputes.names import nearest

        names = {
            name or "" for c in contests for e in c.entries for name in (e.list_name, e.party, e.candidate)
        }
        raise InputError(
            say(
                "--margins-for {name} names no party or candidate. {near}",
                name=margins_for,
                near=nearest(margins_for, names),
            )
        )
    return _with_remarks(Counts(rule, results, election, is_assumed, left_out), margins_for)


def part_of(result: Result, numbers: Sequence[int]) -> Result:
    """Some of the contests, with the remarks on those alone."""
    if len(numbers) == len(result.contests):
        return result
    contests = [result.contests[number] for number in numbers]
    others = {found.contest.name for found in result.contests} - {found.contest.name for found in contests}
    counts = Counts(result.rule, contests, result.election, result.edition_is_assumed)
    return _with_remarks(counts, result.margins_for, others)


def _with_remarks(counts: Counts, margins_for: str | None, left_out: Collection[str] = ()) -> Result:
    on_input = [remark for remark in remarks_on_input(counts) if remark.district not in left_out]
    remarks = list(dict.fromkeys([*on_input, *remarks_on_counts(counts)]))
    return Result(
        counts.rule,
        counts.contests,
        counts.election,
        texts_of(remarks, "note"),
        texts_of(on_input, "caveat", "warning"),
        remarks,
        margins_for,
        edition_is_assumed=counts.edition_is_assumed,
    )
