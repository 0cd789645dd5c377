"""What the user may not have told us: an exemption, a coalition, blank votes, a column, or another reading.

Each is tried by counting again. It becomes a caveat only if the verdict, or the outcome, turns on it.
"""

from __future__ import annotations

import shlex
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from fractions import Fraction
from itertools import chain, combinations, islice

from seatproof.common.words import about, edition_name, listed, say
from seatproof.count.steps import Admission, Comparison, Threshold
from seatproof.count.table import BLANK_VOTES, Group
from seatproof.election.contest import Contest, Entry
from seatproof.election.remarks import Answer, Remark, question
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.editions import in_edition
from seatproof.questions.trials import Trial, each_entry, trial
from seatproof.readers.table.doubts import about_a_column, without
from seatproof.readers.vocabulary import fold, mark, text
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_arguments, law_of, used_columns, uses_lists

Results = Sequence[ContestResult]
# Blank votes are seldom more than this share of the others, so no more are assumed against a match.
LIKELY_BLANK_SHARE = Fraction(5, 100)
MOST_TRIALS, MOST_COMBINATIONS = 10, 200


def untold(results: Results, rule: Rule, edition_is_assumed: bool) -> Iterator[Remark]:
    yield from (Remark("caveat", text) for text in _assumptions(results, rule, edition_is_assumed))
    yield from (Remark("caveat", text, comes_first=True) for text in _combinations(results, rule))
    yield from _unused_columns(results, rule)
    yield from _votes_of_lists(results, rule)


def _assumptions(results: Results, rule: Rule, edition_is_assumed: bool) -> Iterator[str]:
    wrong = [result for result in results if result.verdict == "mismatch" and result.shown]
    if wrong:
        yield from _exemptions_and_coalitions(results, wrong, rule)
        yield from _short_lists(results, wrong, rule)
        yield from () if edition_is_assumed else _other_editions(results, rule)
    yield from _blank_votes(results, rule)
    for keyword, reading in law_of(rule).about.other_readings.items():
        if (found := trial(results, rule, arguments={keyword: True})) and found.matters:
            yield _said(
                results, found, say("the text is read otherwise, so that {reading}", reading=say(reading))
            )


def _said(results: Results, found: Trial, assumption: str) -> str:
    if found.explains:
        said = say("the official result is lawful if {assumption}", assumption=assumption)
    else:
        said = say("the lawful seats are different if {assumption}", assumption=assumption)
    concerned = found.made_lawful if found.explains else [*found.made_unlawful, *found.changed]
    names = listed((result.contest.name for result in concerned), limit=4)
    return about(names, said) if len(results) > 1 else said


def _official_and_lawful(result: ContestResult, who: Group) -> tuple[int, int]:
    official, lawful = result.held(result.official or ()), result.held(result.shown or ())
    return sum(official[row.index] for row in who), sum(lawful[row.index] for row in who)


def _exemptions_and_coalitions(results: Results, wrong: Results, rule: Rule) -> Iterator[str]:
    """A party that was left out has seats, or one that was admitted has none."""
    offered = {option.name for option in law_of(rule).options}
    if "exempt" not in offered:
        return
    seated, unseated = set[str](), set[str]()
    for result in wrong:
        for step in result.run.steps:
            if isinstance(step, Admission | Threshold):
                left_out = [who for who in step.left_out if isinstance(who, Group)]
                seated |= {who.name for who in left_out if _official_and_lawful(result, who)[0]}
        if "coalition" in offered:
            lists = result.counted.table.lists()
            unseated |= {who.name for who in lists if _official_and_lawful(result, who)[1]}
    unseated -= {entry.group for result in results for entry in result.contest.entries if entry.elected}
    given = law_arguments(rule)
    # Either alone is the simpler explanation, so both together come last.
    ways = [(seated, set[str]()), (set[str](), unseated)]
    if seated and unseated:
        ways.append((seated, unseated))
    for exempt, coalition in filter(any, ways):
        added = {name: names for name, names in (("exempt", exempt), ("coalition", coalition)) if names}
        arguments = {name: {*given.get(name, ()), *names} for name, names in added.items()}
        if (found := trial(results, rule, arguments=arguments)) and found.explains:
            facts = [say("{name} is exempt from the threshold", name=name) for name in sorted(exempt)]
            facts += [say("{name} is a coalition", name=name) for name in sorted(coalition)]
            flags = [
                word
                for name, names in added.items()
                for each in sorted(names)
                for word in (f"--{name}", each)
            ]
            yield _said(results, found, _stated(listed(facts), shlex.join(flags)))
            return


def _stated(fact: str, flags: str) -> str:
    return say("{fact}. To state that, give {flags}", fact=fact, flags=flags)


def _short_lists(results: Results, wrong: Results, rule: Rule) -> Iterator[str]:
    """A table of lists does not tell that one ran out of candidates."""
    law = law_of(rule)
    if law.is_method or "max_seats" not in law.takes:
        return
    for result in wrong:
        assert result.mismatch is not None
        entries = list(result.prepared.source.entries)
        short = [
            i for i in result.mismatch.too_few if not entries[i].candidate and entries[i].max_seats is None
        ]
        for index in short:
            entries[index] = replace(entries[index], max_seats=entries[index].elected)
        capped = replace(result.prepared.source, entries=entries)
        if short and (found := _trial_of(capped, result, results, rule)) and found.explains:
            names = listed(entries[index].label for index in short)
            fact = say("{names} had no more candidates. To state that, add a column max_seats", names=names)
            yield _said(results, found, fact)


def _combinations(results: Results, rule: Rule) -> Iterator[str]:
    """Only the candidate lists (EML 230b) say which lists had combined."""
    for result in results if law_of(rule).has_combinations else ():
        source = result.prepared.source
        if result.verdict != "mismatch" or any(entry.list_name for entry in source.entries):
            continue
        seated = list(dict.fromkeys(entry.party for entry in source.entries if entry.elected))
        for names in islice(chain(combinations(seated, 2), combinations(seated, 3)), MOST_COMBINATIONS):
            found = _trial_of(_combined(source, names), result, results, rule)
            if found and found.explains:
                yield _said(results, found, say("{names} had combined", names=listed(names)))
                break
        yield say(
            "lists could combine in this election, and the files name no combination. Those stand only in "
            "the candidate lists (EML 230b), or in a column list"
        )


def _combined(contest: Contest, names: Sequence[str]) -> Contest:
    return each_entry(lambda e: replace(e, list_name=" + ".join(names)) if e.party in names else e)(contest)


def _other_editions(results: Results, rule: Rule) -> Iterator[str]:
    for name in law_of(rule).latest.by_edition:
        if name != rule.edition and (found := trial(results, in_edition(rule, name))) and found.explains:
            fact = say("the election was held under the edition {name}", name=edition_name(name))
            yield _said(results, found, _stated(fact, shlex.join(["--edition", name])))


def _trial_of(contest: Contest, result: ContestResult, results: Results, rule: Rule) -> Trial | None:
    return trial(results, rule, lambda _: contest, only=result)


def _blank_votes(results: Results, rule: Rule) -> Iterator[str]:
    law = law_of(rule)
    if law.blank_votes == "ignored":
        return
    for result in results:
        is_wrong, source = result.verdict == "mismatch", result.prepared.source
        if not (is_wrong or law.blank_votes == "needed") or source.districts:
            continue
        if any(entry.is_blank for entry in source.entries):
            continue
        for votes in _blank_votes_that_tell(result, most=1 if is_wrong else LIKELY_BLANK_SHARE):
            name = BLANK_VOTES if source.has_candidates else None
            blank = Entry(BLANK_VOTES, votes, name, elected=0 if source.has_result else None)
            found = _trial_of(replace(source, entries=[*source.entries, blank]), result, results, rule)
            if found and found.matters:
                fact = say(
                    "there were blank votes, such as {votes}, which the table lacks. To state them, "
                    "add a row {name}",
                    votes=votes,
                    name=BLANK_VOTES,
                )
                yield _said(results, found, fact)
                break


def _blank_votes_that_tell(result: ContestResult, most: Fraction | int) -> list[int]:
    """For each party with seats, the fewest that would put it below its threshold."""
    if not (seats := result.shown):
        return []
    found = set()
    for step in result.run.steps:
        if isinstance(step, Comparison) and 0 < step.share < 1:
            seated = [who for who in step.passed if any(seats[row.index] for row in who.rows)]
            needed = [(step.votes[who] - step.share * step.base) // step.share + 1 for who in seated]
            found |= {votes for votes in needed if votes <= most * step.base}
    return sorted(found)[:MOST_TRIALS]


def _unused_columns(results: Results, rule: Rule) -> Iterator[Remark]:
    """Where a column that the rule can read is absent, one that went unused may be it."""
    headers = dict.fromkeys(header for result in results for header in result.prepared.unused_columns)
    if not headers:
        return
    entries = [entry for result in results for entry in result.prepared.source.entries]
    present = {fold(str(header)) for entry in entries for header in entry.columns}
    absent = {column: kind for column, kind in used_columns(rule).items() if fold(column) not in present}
    if uses_lists(rule) and not any(entry.list_name for entry in entries):
        absent["list"] = str
    is_wrong = any(result.verdict == "mismatch" for result in results)
    for header in [header for header in headers if fold(header) in present][:MOST_TRIALS]:
        for column, kind in absent.items():
            is_alike = _could_be(column, kind, header, [result.prepared.source for result in results])
            # A pool would make other contests, so there is nothing to compare, and only its look can tell.
            if not is_alike and (column == "pool" or not is_wrong):
                continue
            # A pool would make other contests, so it is tried only by reading again.
            found = None if column == "pool" else trial(results, rule, _read_as(column, header))
            if column == "pool" or (found and (found.explains or (is_alike and found.matters))):
                why = say(
                    "the unused column {header!r} may be the missing column {column}",
                    header=header,
                    column=column,
                )
                yield about_a_column(header, column, why)


def _votes_of_lists(results: Results, rule: Rule) -> Iterator[Remark]:
    is_offered = any(option.name == "party_votes" for option in law_of(rule).options)
    if is_offered and any("party_votes" in result.prepared.unused_columns for result in results):
        used = Answer(say("with 'party_votes' as the lists' votes"), (("party-votes", ""),))
        asked = say("Does the column 'party_votes' hold the lists' votes?")
        why = say(
            "the table has a column 'party_votes', and a list's votes are taken as those of its candidates"
        )
        yield question("party_votes", asked, why, [without(["party_votes"]), used])


def _could_be(column: str, kind: type, header: str, contests: Sequence[Contest]) -> bool:
    """By its header; or, for a column of names, if it groups parties or districts as such a column does."""
    if SequenceMatcher(None, fold(column), fold(header)).ratio() >= 0.6:
        return True
    if kind is not str:
        return False
    cells: dict[tuple[object, ...], set[str]] = {}
    for contest in contests:
        for entry in contest.entries:
            owner = (contest.name, entry.district, None if column == "pool" else entry.party)
            cells.setdefault(owner, set()).add(text(entry.columns.get(header) or ""))
    if column == "pool" and any(len(own) > 1 for own in cells.values()):
        return False
    names = [name for own in cells.values() for name in own]
    is_a_mark = all(mark(name) is not None for name in names)
    named = [name for name in names if name]
    return not is_a_mark and len(set(named)) < len(named) and len(set(names)) > 1


def _read_as(column: str, header: str) -> Callable[[Contest], Contest]:
    def moved(entry: Entry) -> Entry:
        cell = entry.columns.get(header)
        if column == "list":
            return replace(entry, list_name=text(cell or "") or None)
        return replace(entry, columns={**entry.columns, column: cell})

    return each_entry(moved)
