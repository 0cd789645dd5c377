"""What the files leave in doubt is counted each way. It is an open question only if the verdicts differ."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from seatproof.common.words import capitalised, edition_name, joined, say
from seatproof.election.remarks import Answer, Flag, Remark, how_to_settle, question, together
from seatproof.errors import InputError
from seatproof.questions.results import Finding, OpenQuestion, Result, Tried
from seatproof.readers.election import Election
from seatproof.readers.files import read_otherwise
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of, with_options

# The most counts that are made beside the first.
MOST_READINGS = 24
_OF_THE_RULE = ("edition", "party-votes")


Path = tuple[tuple[Remark, Answer], ...]
Again = Callable[[Election, Rule], Finding]


def weighed(first: Finding, again: Again) -> Result:
    """The first count, with its doubts turned into open questions or dropped."""
    result = first.result
    if not result.election.files or not any(_doubts(result)):
        return result
    search = _Search(first, again)
    search.run()
    questions = list(search.open_questions())
    remarks = [told for remark in result.remarks for told in search.what_is_left_of(remark)]
    remarks += [Remark("caveat", _as_a_caveat(one)) for one in questions]
    remarks += search.what_it_turns_on() if not questions else ()
    gone = {remark.text for remark in result.remarks} - {remark.text for remark in remarks}
    return replace(
        result,
        remarks=remarks,
        warnings=[text for text in result.warnings if text not in gone],
        open_questions=questions,
        agreeing_editions=search.agreeing_editions(),
    )


def _as_a_caveat(asked: OpenQuestion) -> str:
    settling = how_to_settle(tried.answer for tried in asked.answers)
    return joined([asked.why, settling], ". ")


def _doubts(result: Result) -> Iterator[Remark]:
    yield from (remark for remark in result.remarks if remark.answers)
    if result.edition_is_assumed:
        names = reversed(law_of(result.rule).latest.by_edition)
        answers = [
            Answer(say("under the edition {name}", name=edition_name(name)), (("edition", name),))
            for name in names
        ]
        asked = say("Under which edition of the law was the election held?")
        yield question("", asked, say("the files have no date, which --date can give"), answers)


def _flags(path: Path) -> frozenset[Flag]:
    return frozenset(flag for _, answer in path for flag in answer.flags)


def _wrong_seats(result: Result) -> set[tuple[str, str]]:
    return {
        (found.contest.name, found.contest.entries[index].label)
        for found in result.contests
        if found.mismatch
        for index in [*found.mismatch.too_few, *found.mismatch.too_many]
    }


def _seats(result: Result) -> list[tuple[str, str, int, int]]:
    """The lawful ones, of whoever may have any."""
    return sorted(
        (found.contest.name, entry.label, fewest, most)
        for found in result.contests
        for entry, fewest, most in zip(found.contest.entries, *(found.ranges or ((), ())))
        if most
    )


def _agree(one: Finding, other: Finding) -> bool:
    """An audit says whether the result is lawful. Any other answer rests on who has the seats."""
    if one.found is one.result and one.result.audited:
        return bool(one.result.lawful == other.result.lawful)
    return one.verdict == other.verdict and _seats(one.result) == _seats(other.result)


class _Search:
    """Each doubt is tried alone. If none matters so, they are tried together, since two may hide each other."""

    def __init__(self, first: Finding, again: Again) -> None:
        self._first, self._again = first, again
        self._tried: dict[frozenset[Flag], Finding | None] = {}
        self._differing: list[tuple[Path, Finding]] = []

    def run(self) -> None:
        waiting = deque(self._next_steps((), self._first))
        while waiting and len(self._tried) < MOST_READINGS:
            path = waiting.popleft()
            if self._differing and len(path) > len(self._differing[0][0]):
                return
            if _flags(path) not in self._tried:
                finding = self._tried[_flags(path)] = self._finding(_flags(path))
                if finding and _agree(self._first, finding):
                    waiting += self._next_steps(path, finding)
                elif finding:
                    self._differing.append((path, finding))

    def _next_steps(self, path: Path, finding: Finding) -> Iterator[Path]:
        asked = {doubt.question for doubt, _ in path}
        for doubt in _doubts(finding.result):
            if doubt.question not in asked:
                yield from ((*path, (doubt, answer)) for answer in doubt.answers[1:])

    def _finding(self, flags: Iterable[Flag]) -> Finding | None:
        """None if the files can't be counted so."""
        election, rule = self._first.result.election, self._first.result.rule_as_given
        of_the_rule = {name.replace("-", "_"): value or True for name, value in flags if name in _OF_THE_RULE}
        of_the_files = sorted(flag for flag in flags if flag[0] not in _OF_THE_RULE)
        try:
            election = read_otherwise(election, of_the_files) if of_the_files else election
            return self._again(election, with_options(law_of(rule), rule.options | of_the_rule))
        except InputError:
            return None

    def _alone(self, doubt: Remark) -> list[Tried]:
        findings = [(answer, self._tried.get(frozenset(answer.flags))) for answer in doubt.answers[1:]]
        return [Tried(answer, finding) for answer, finding in findings if finding]

    def open_questions(self) -> Iterator[OpenQuestion]:
        alike: dict[tuple[Remark, ...], list[Tried]] = {}
        for path, finding in self._differing:
            doubts, answers = zip(*path)
            alike.setdefault(doubts, []).append(Tried(together(answers), finding))
        for doubts, others in alike.items():
            as_read = Tried(together([doubt.answers[0] for doubt in doubts]), self._first)
            # Every edition is a possible answer. Of other doubts, the likeliest that matters is enough.
            others = self._alone(doubts[0]) if len(doubts) == 1 and _is_of_editions(doubts[0]) else others[:1]
            asked = joined(doubt.question for doubt in doubts)
            yield OpenQuestion(asked, joined((doubt.why for doubt in doubts), "; "), [as_read, *others])

    def what_is_left_of(self, remark: Remark) -> list[Remark]:
        if not remark.answers or frozenset(remark.answers[1].flags) not in self._tried:
            return [remark]
        return [] if self._alone(remark) else [remark._replace(kind="warning")]

    def what_it_turns_on(self) -> list[Remark]:
        """A result may be unlawful however it is read, and yet have other seats that are wrong."""
        result = self._first.result
        if self._first.found is not result or not result.audited or result.lawful:
            return []
        return [
            Remark(
                "caveat",
                joined([_STAYS_UNLAWFUL, capitalised(doubt.why), how_to_settle(doubt.answers[:2])], ". "),
            )
            for doubt in _doubts(result)
            if any(
                _wrong_seats(tried.finding.result) != _wrong_seats(result) for tried in self._alone(doubt)[:1]
            )
        ]

    def agreeing_editions(self) -> list[str]:
        doubts = filter(_is_of_editions, _doubts(self._first.result))
        findings = [tried.finding for doubt in doubts for tried in self._alone(doubt)]
        return [finding.result.rule.edition for finding in findings if _agree(self._first, finding)]


_STAYS_UNLAWFUL = say("it is unlawful however the files are read, but which seats are wrong depends on that")


def _is_of_editions(doubt: Remark) -> bool:
    return doubt.answers[0].flags[0][0] == "edition"


def refuse_open_questions(result: Result) -> None:
    for asked in result.open_questions[:1]:
        settling = how_to_settle(tried.answer for tried in asked.answers)
        raise InputError(joined([asked.question, say("The answer turns on it."), settling]))
