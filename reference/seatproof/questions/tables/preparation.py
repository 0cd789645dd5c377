"""A contest as a rule reads it: its names, its columns and its checks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from seatproof.common.words import listed, rule_name, say
from seatproof.count.declaration import Law
from seatproof.count.table import BLANK_VOTES, OTHERS
from seatproof.election import checking
from seatproof.election.contest import Contest
from seatproof.election.tables import rows_of
from seatproof.errors import InputError, MissingColumn
from seatproof.questions.tables.columns import with_columns
from seatproof.questions.tables.lists import with_list_votes, with_lists_unstated
from seatproof.questions.tables.validation import validate
from seatproof.readers.vocabulary import fold, is_of_shares
from seatproof.registry.options import flag, parties_named
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of, set_options, used_columns, uses_lists


class Prepared(NamedTuple):
    """`source` has all columns, `given` those that the rule reads, and `contest` the law's own names."""

    source: Contest
    given: Contest
    contest: Contest
    notes: list[str]
    unused_columns: list[str]


def prepare(source: Contest, rule: Rule) -> Prepared:
    return prepare_all([checking.plain(source)], rule)[0]


def prepare_all(sources: Sequence[Contest], rule: Rule) -> list[Prepared]:
    """Of contests that hold plain values, as the readers and `checking.plain` give them."""
    law, columns, has_lists = law_of(rule), used_columns(rule), uses_lists(rule)
    return [_prepared(source, law, columns, has_lists) for source in sources]


def _prepared(source: Contest, law: Law, columns: Mapping[str, type], has_lists: bool) -> Prepared:
    if any(fold(str(header)) == "ineligible" for entry in source.entries for header in entry.columns):
        columns = {**columns, "ineligible": bool}
    given = with_columns(source, columns, law)
    if "closed_lists" in law.takes and given.has_candidates:
        given = with_list_votes(given)
    if law.repeats_a_seat:
        given = with_lists_unstated(given)
    if "party_votes" not in law.columns and source.is_closed:
        raise MissingColumn(
            say(
                "{where}: the rule {name} needs a column votes, not party_votes",
                where=source.entries[0].where,
                name=rule_name(law),
            )
        )
    contest, notes = _with_names(given, law) if law.names else (_with_no_seat_for_blanks(given), [])
    notes += _seatless_rows(given, law)
    validate(contest, law, source)
    if not has_lists and any(entry.list_name for entry in contest.entries):
        if contest.has_candidates:
            notes.append(say("the rule {name} takes each list as one party", name=rule_name(law)))
        else:
            notes.append(
                say("the rule {name} counts each row by itself, whatever its list", name=rule_name(law))
            )
    if any(entry.min_seats or entry.max_seats is not None for entry in given.entries):
        notes.append(say("the result rests on the table's min_seats and max_seats"))
    return Prepared(source, given, contest, notes, list(_unused_columns(source, law, columns, has_lists)))


def _with_names(contest: Contest, law: Law) -> tuple[Contest, list[str]]:
    assert law.names is not None
    list_of, party_of, why = law.names
    entries, is_joined = [], False
    for entry, row in zip(contest.entries, rows_of(contest)):
        list_name, party = list_of(row), party_of(row)
        is_joined = is_joined or (party != entry.party and entry.party.endswith(party))
        is_same = (party, list_name) == (entry.party, entry.list_name) or not row.takes_part
        entries.append(entry if is_same else replace(entry, party=party, list_name=list_name))
    return replace(contest, entries=entries), [say(why)] if is_joined else []


def _with_no_seat_for_blanks(contest: Contest) -> Contest:
    """Certificate format 1 knows blank votes by this bound."""
    if contest.has_candidates or all(entry.party != BLANK_VOTES for entry in contest.entries):
        return contest
    entries = [
        replace(entry, max_seats=0) if entry.party == BLANK_VOTES else entry for entry in contest.entries
    ]
    return replace(contest, entries=entries)


def _seatless_rows(contest: Contest, law: Law) -> Iterator[str]:
    if passed_over := [entry.label for entry in contest.entries if entry.columns.get("ineligible") is True]:
        said = say(
            "{names} can't be elected, and the votes stay where they are counted", names=listed(passed_over)
        )
        yield (
            said
            if law.ineligible_under
            else say("{said}. That is a reading: the law as given here has no rule for it", said=said)
        )
    seatless = [entry for entry in contest.entries if not entry.can_win]
    if not any(entry.is_blank for entry in seatless):
        if law.blank_votes == "needed":
            yield say(
                "the table has no row of blank votes, so the threshold is taken of the lists' votes alone"
            )
    elif law.blank_votes == "ignored":
        yield say(
            "the row {name} counts in no threshold or quota of this rule, and can't win a seat",
            name=BLANK_VOTES,
        )
    else:
        yield say(
            "the row {blank_votes} counts among the votes cast, and can't win a seat", blank_votes=BLANK_VOTES
        )
    if not all(entry.is_blank for entry in seatless):
        yield say("the row {name} counts among the valid votes, and can't win a seat", name=OTHERS)


def _unused_columns(
    contest: Contest, law: Law, columns: Mapping[str, type], has_lists: bool
) -> Iterator[str]:
    entries, used = contest.entries, set(map(fold, columns))
    if not has_lists and any(entry.list_name for entry in entries):
        yield "party" if contest.has_candidates else "list"
    if not law.uses_types and any(entry.type for entry in entries):
        yield "type"
    headers = dict.fromkeys(str(header) for entry in entries for header in entry.columns)
    yield from (header for header in headers if fold(header) not in used and not is_of_shares(header))


def check_named_parties(contests: Sequence[Contest], rule: Rule) -> None:
    """An option that names a party must name one that competes by itself under the rule."""
    named = [
        (option.name, name) for option, value in set_options(rule) for name in parties_named(option, value)
    ]
    if not named:
        return
    by_list = not uses_lists(rule)
    entries = [
        (entry, by_list and entry.candidate is not None) for contest in contests for entry in contest.entries
    ]
    known = {entry.group if is_by_list else entry.party for entry, is_by_list in entries}
    for option, name in named:
        if name in known:
            continue
        if member := next((entry for entry, _ in entries if name in (entry.party, entry.list_name)), None):
            if member.party == name:
                mend = say("Here each list is tested by itself. Name the list")
            else:
                mend = say("Here each party is tested by itself. Name the party")
            raise InputError(
                say(
                    "{where}: {flag} {name} would do nothing: {party} is in the list {list}. {mend}",
                    where=member.where,
                    flag=flag(option),
                    name=name,
                    party=member.party,
                    list=member.list_name,
                    mend=mend,
                )
            )
        raise InputError(
            say(
                "{flag} {name} names no party. The parties are {names}",
                flag=flag(option),
                name=name,
                names=listed(sorted(known), limit=40),
            )
        )


def options_without_columns(contests: Sequence[Contest], rule: Rule) -> Iterator[str]:
    for option, _ in set_options(rule):
        for column in option.columns[:1]:
            entries = (entry for contest in contests for entry in contest.entries)
            if not any(
                entry.list_name if column == "list" else entry.columns.get(column) for entry in entries
            ):
                yield say(
                    "{flag} has no effect, since the table has no column {column}",
                    flag=flag(option.name),
                    column=column,
                )
