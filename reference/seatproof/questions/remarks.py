"""All the remarks on a result, from its files, its rule and its counts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from seatproof.common.words import about, clause, listed, rule_name, say
from seatproof.election.remarks import ACROSS_DISTRICTS, SEATS_COUNTED, Remark
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.editions import remarks_on_edition
from seatproof.questions.tables.preparation import options_without_columns
from seatproof.questions.untold import untold
from seatproof.readers.election import Election
from seatproof.readers.vocabulary import text as as_text
from seatproof.registry.options import flag
from seatproof.registry.rule import Rule
from seatproof.registry.rules import RULES, idle_options, law_of, used_columns, uses_lists


class Counts(NamedTuple):
    rule: Rule
    contests: Sequence[ContestResult]
    election: Election
    edition_is_assumed: bool = False
    # What to say of the contests that the law does not count.
    left_out: str = ""


def remarks_on_input(result: Counts) -> Iterator[Remark]:
    contests = [found.contest for found in result.contests]
    yield from _another_laws_files(result)
    yield from remarks_on_edition(result.election, result.rule)
    yield from _on_reading(result)
    yield from [Remark("caveat", result.left_out)] if result.left_out else []
    yield from (Remark("warning", text) for text in idle_options(result.rule))
    yield from (Remark("caveat", text) for text in _names_that_no_row_has(result))
    yield from (Remark("caveat", text) for text in options_without_columns(contests, result.rule))


def remarks_on_counts(result: Counts) -> Iterator[Remark]:
    yield from _on_stations(result)
    yield from _caveats(result)
    yield from (Remark("note", text) for text in _notes(result))


def _on_stations(result: Counts) -> Iterator[Remark]:
    files = result.election.files
    if any(file.has_doubtful_stations for file in files) or (result.election.options.sum and len(files) > 1):
        from seatproof.questions.stations.caveats import station_caveats  # Most files give no cause for that.

        for text in station_caveats(result.election, result.contests):
            yield Remark("caveat", text, asks_to_reconcile=True)


def _names_that_no_row_has(result: Counts) -> Iterator[str]:
    """A description that misspells one would otherwise count for the wrong lists, and say nothing."""
    description = law_of(result.rule).description
    if description is None or not result.election.files:
        return
    present = {
        as_text(cell)
        for entry in result.election.entries()
        for cell in (entry.party, entry.list_name or "", entry.district or "", *entry.columns.values())
        if cell is not None
    }
    for stage in description["stage"]:
        for name in chain(stage.get("exempt", ()), *stage.get("among", {}).values()):
            if name not in present:
                yield say("the description names {name!r}, which no row of the table has", name=name)


def _another_laws_files(result: Counts) -> Iterator[Remark]:
    for name in dict.fromkeys(file.suggested_rule for file in result.election.files):
        if name and name != result.rule.name and not RULES[name].is_method and not result.rule.own_law:
            said = say(
                "these files are of another election ({title}), whose law is {name}",
                title=say(RULES[name].about.title),
                name=rule_name(RULES[name]),
            )
            yield Remark("caveat", said, comes_first=True)


def _on_reading(result: Counts) -> Iterator[Remark]:
    read = _columns_read(result)
    for remark in result.election.remarks([*used_columns(result.rule), "ineligible"]):
        if remark.if_read and remark.if_read not in read:
            yield remark._replace(kind="warning")
        else:
            yield remark


def _columns_read(result: Counts) -> set[str]:
    rule, law = result.rule, law_of(result.rule)
    read = {"district", "seats", "party", "candidate", "votes", "elected", *law.takes, *used_columns(rule)}
    if uses_lists(rule) or any(found.contest.has_candidates for found in result.contests):
        read.add("list")
    if law.uses_types:
        read.add("type")
    if law.per == "table" or law.reads_the_nation(rule.options):
        read.add(ACROSS_DISTRICTS)
    return read


def _caveats(result: Counts) -> Iterator[Remark]:
    where: dict[str, list[str]] = {}
    for found in result.contests:
        for remark in found.remarks:
            if remark.kind == "caveat" and remark.text != SEATS_COUNTED:
                where.setdefault(remark.text, []).append(found.contest.name)
    for text, names in where.items():
        yield Remark("caveat", about(listed(names, limit=4), text) if len(result.contests) > 1 else text)

    yield from untold(result.contests, result.rule, result.edition_is_assumed)
    wrong = [found for found in result.contests if found.verdict == "mismatch"]
    if wrong and law_of(result.rule).is_method:
        said = say(
            "{name} is a method, and the election's law may have stages that the method lacks",
            name=rule_name(law_of(result.rule)),
        )
        yield Remark("caveat", said)
    if unused := dict.fromkeys(column for found in wrong for column in found.prepared.unused_columns):
        yield Remark("note", say("these columns went unused: {names}", names=listed(unused)))
    is_counted = any(
        remark.text == SEATS_COUNTED for found in result.contests for remark in found.on_its_source
    )
    if result.election.seats_are_counted or is_counted:
        yield Remark("caveat", SEATS_COUNTED)


def _notes(result: Counts) -> Iterator[str]:
    law = law_of(result.rule)
    yield from result.rule.notes
    for file in result.election.files:
        for option, names in file.options_under(law.name).items():
            if set(names) == set(result.rule.options.get(option, ())):
                yield say(
                    "for these files, {flag} is given for {names}", flag=flag(option), names=listed(names)
                )
    if law.about.assumes:
        yield say(law.about.assumes)
    for found in result.contests:
        yield from found.prepared.notes
    has_candidates = any(found.contest.has_candidates for found in result.contests)
    if law.is_shipped_statute and not law.repeats_a_seat and not has_candidates:
        yield say("this counts the lists' seats, and not which candidates fill them")
    if law.about.lot_reading and any(found.rests_on_a_lot_reading for found in result.contests):
        yield clause(say(law.about.lot_reading))
