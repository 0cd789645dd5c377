"""What a rule asks of a contest before it can be counted."""

from __future__ import annotations

from collections.abc import Hashable

from seatproof.common.exact import written
from seatproof.common.words import joined, listed, rule_name, say
from seatproof.count.declaration import Law
from seatproof.election.contest import Contest, Entry
from seatproof.errors import InputError, LimitError, MissingColumn

MAX_CELLS = 1_000_000


def _title(contest: Contest) -> str:
    return say("the contest {name!r}", name=contest.name) if contest.name else say("the contest")


def validate(contest: Contest, law: Law, source: Contest) -> None:
    """`source` still has the columns that the law does not read."""
    if not contest.entries:
        raise InputError(say("{title} has no entries", title=_title(contest)))
    if contest.seats == 0:
        raise InputError(
            say("{where}: {title} has no seats", where=contest.entries[0].where, title=_title(contest))
        )
    if "party" in law.takes and not any(entry.group for entry in contest.entries):
        raise MissingColumn(
            say(
                "{where}: the party is blank, or there is no column party. If it has another name, "
                "give --column party=NAME",
                where=contest.entries[0].where,
            )
        )
    by_candidate = law.rows == "candidates" or (law.rows == "either" and contest.has_candidates)
    is_whole = law.per == "table" or bool(law.has_pools and contest.districts)
    seen: dict[Hashable, Entry] = {}
    for entry, given in zip(contest.entries, source.entries):
        _validate_entry(entry, law, by_candidate)
        where = (entry.district, entry.columns.get("region")) if is_whole else None
        person = entry.candidate, entry.columns.get("position")  # Namesakes are known by their positions.
        key = (entry.group, entry.party, person, where) if by_candidate else (entry.party, where)
        if key in seen:
            raise _repeated(entry, given, seen[key])
        seen[key] = given
    if not is_whole and len(districts := {entry.district for entry in contest.entries}) > 1:
        raise InputError(
            say(
                "{where}: {title} has entries of {n} districts, and the rule {name} counts each "
                "district by itself. Make a contest of each",
                where=contest.entries[0].where,
                title=_title(contest),
                n=len(districts),
                name=rule_name(law),
            )
        )
    if law.uses_types:
        _validate_types(contest)
    if is_whole and law.house is None and not (law.file and contest.districts is None):
        _validate_districts(contest, law)
    elif contest.districts is not None or contest.parties is not None:
        raise InputError(
            say(
                "{where}: the seats of districts and of parties are for the matrix rules, not for {name}",
                where=contest.entries[0].where,
                name=rule_name(law),
            )
        )


def _repeated(entry: Entry, given: Entry, first: Entry) -> InputError:
    said = say(
        "{where}: {label} is repeated (first at {there}). Remove one row, or tell the two apart",
        where=entry.where,
        label=entry.label,
        there=first.where,
    )
    advice = [say("Give --sum to add them up")]
    for title in [name for name, cell in given.columns.items() if first.columns.get(name) != cell][:1]:
        advice.append(say("If {title} is the district, give --column district={title}", title=title))
    return InputError(said).advising(joined(advice, ". "))


def _validate_entry(entry: Entry, law: Law, by_candidate: bool) -> None:
    if entry.votes < 0:
        raise InputError(
            say(
                "{where}: votes must be zero or more, not {votes}",
                where=entry.where,
                votes=written(entry.votes),
            )
        )
    by_candidate = by_candidate and (entry.can_win or entry.candidate is not None)
    if "party" in law.takes and entry.can_win and not (entry.group if by_candidate else entry.party):
        raise InputError(
            say(
                "{where}: the party is blank. Give an independent a party name of their own",
                where=entry.where,
            )
        )
    if entry.max_seats is not None and entry.min_seats > entry.max_seats:
        raise InputError(
            say(
                "{where}: min_seats {min_seats} is above max_seats {max_seats}",
                where=entry.where,
                min_seats=entry.min_seats,
                max_seats=entry.max_seats,
            )
        )
    if by_candidate and entry.candidate is None:
        raise MissingColumn(
            say(
                "{where}: the rule {name} needs each row's candidate. If the column has another name, "
                "give --column candidate=NAME",
                where=entry.where,
                name=rule_name(law),
            )
        )
    if by_candidate and (entry.min_seats or entry.max_seats is not None):
        raise InputError(
            say(
                "{where}: min_seats and max_seats apply to a table of parties, not of candidates",
                where=entry.where,
            )
        )
    bounds = {"min_seats": entry.min_seats > 0, "max_seats": entry.max_seats is not None and entry.can_win}
    for column in (column for column, is_set in bounds.items() if is_set and column not in law.takes):
        raise InputError(
            say(
                "{where}: the rule {name} takes no {column}",
                where=entry.where,
                name=rule_name(law),
                column=column,
            )
        )
    if entry.min_seats and not entry.can_win:
        raise InputError(
            say(
                "{where}: {blank_votes} can't win a seat, so it takes no min_seats",
                where=entry.where,
                blank_votes=entry.label,
            )
        )
    if by_candidate and entry.elected not in (None, 0, 1):
        raise InputError(
            say(
                "{where}: a candidate is elected or not, and can't hold {elected} seats",
                where=entry.where,
                elected=entry.elected,
            )
        )
    if law.rows == "parties" and entry.candidate is not None:
        raise InputError(
            say(
                "{where}: the rule {name} takes one row for each party in each district, without candidates",
                where=entry.where,
                name=rule_name(law),
            )
        )


def _validate_types(contest: Contest) -> None:
    groups = {
        label: members
        for label, members in contest.grouped(lambda entry: entry.type if entry.can_win else None).items()
        if label is not None
    }
    if len(groups) > 2:
        labels = sorted(groups, key=lambda label: len(groups[label]), reverse=True)
        odd = contest.entries[groups[labels[-1]][0]]
        raise InputError(
            say(
                "{where}: {type!r} is a third type, beside {names}. Parity needs two. If it is a "
                "spelling of another, correct it or give --type {type}=OTHER",
                where=odd.where,
                type=odd.type,
                names=listed(map(repr, labels[:-1])),
            )
        )
    if not groups:
        raise MissingColumn(
            say(
                "{where}: parity needs a column type (or sex, gender). If it has another name, give "
                "--column type=NAME",
                where=contest.entries[0].where,
            )
        )


def _validate_districts(contest: Contest, law: Law) -> None:
    districts, parties, first = contest.districts or {}, contest.parties, contest.entries[0]
    for entry in contest.entries:
        if entry.district not in districts:
            raise MissingColumn(
                say(
                    "{where}: the rule {name} needs each row's district, and the district's seats",
                    where=entry.where,
                    name=rule_name(law),
                )
            )
        if parties is not None and entry.party not in parties:
            raise InputError(
                say(
                    "{where}: {party} has no party_seats. Give it for every party, or for none",
                    where=entry.where,
                    party=entry.party,
                )
            )
    if len({entry.party for entry in contest.entries} | set(parties or ())) * len(districts) > MAX_CELLS:
        raise LimitError(
            say(
                "{where}: parties times districts is past the limit of {max_cells}",
                where=first.where,
                max_cells=MAX_CELLS,
            )
        )
    if contest.seats != sum(districts.values()):
        raise InputError(
            say(
                "{where}: the districts have {value} seats in all, not {seats}",
                where=first.where,
                value=sum(districts.values()),
                seats=contest.seats,
            )
        )
    if parties is not None and "party_seats" not in law.takes:
        raise InputError(
            say("{where}: party_seats applies only to the rule biproportional", where=first.where)
        )
    if parties is not None and sum(parties.values()) != contest.seats:
        raise InputError(
            say(
                "{where}: party_seats add up to {value}, and the districts' seats to {seats}",
                where=first.where,
                value=sum(parties.values()),
                seats=contest.seats,
            )
        )
