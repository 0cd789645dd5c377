"""What a ballot can carry under each law, written from the statutes with none of seatproof's code.

A vote's place is (contest, row, column). A list's party_votes stand at the first of its rows.
"""

from collections import Counter, namedtuple
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product

Place = namedtuple("Place", "names ballots")


def lists_among(contest, rows):
    """The rows of each list."""
    found = {}
    for row in rows:
        entry = contest.entries[row]
        key = entry.district, entry.columns.get("region"), entry.list_name, entry.party
        found.setdefault(key, []).append(row)
    return list(found.values())


def has_list_votes(contest, rows):
    return any(contest.entries[row].columns.get("party_votes") not in (None, "") for row in rows)


def list_votes(number, contest, rows):
    """Where a vote for each list is written down. Without party_votes, that is at its rows."""
    found = []
    for own in lists_among(contest, rows):
        if has_list_votes(contest, own):
            found.append((number, own[0], "party_votes"))
        else:
            found += [
                (number, row, "votes") for row in own if not contest.entries[row].columns.get("alternate_of")
            ]
    return found


def districts_of(contest):
    """Each district's rows, with the names of all the places that it lies in, and its seats."""
    found = {}
    for row, entry in enumerate(contest.entries):
        found.setdefault(entry.district, []).append(row)
    for name, rows in found.items():
        regions = {contest.entries[row].columns.get("region") for row in rows}
        yield (
            {name, contest.name, *regions} - {None, ""},
            rows,
            (contest.districts or {}).get(name, contest.seats),
        )


def up_to(votes, choices):
    return [
        Counter(chosen)
        for size in range(1, votes + 1)
        for chosen in combinations_with_replacement(choices, size)
    ]


def one_cross(number, contest):
    return [
        Place(names, up_to(1, list_votes(number, contest, rows))) for names, rows, _ in districts_of(contest)
    ]


def a_line_for_each_seat(number, contest):
    """Aargau's Grossratswahlgesetz, § 1 (2) and § 10: as many votes as seats, and lines may stay empty."""
    return [
        Place(names, up_to(max(seats, 1), list_votes(number, contest, rows)))
        for names, rows, seats in districts_of(contest)
    ]


def national_council(number, contest):
    """BPR art. 35, 37 and 38: at least one name, none more than twice, and empty lines for the head's list."""
    if not contest.has_candidates:
        return a_line_for_each_seat(number, contest)
    rows = range(len(contest.entries))
    list_of = {
        row: own[0] for own in lists_among(contest, rows) for row in own if has_list_votes(contest, own)
    }
    ballots = []
    for names in up_to(contest.seats, rows):
        if any(times > 2 and contest.entries[row].can_win for row, times in names.items()):
            continue
        for head in [None, *set(list_of.values())]:
            ballot = Counter({(number, row, "votes"): times for row, times in names.items()})
            ballot.update((number, list_of[row], "party_votes") for row in names.elements() if row in list_of)
            ballot.update(
                [(number, head, "party_votes")] * (contest.seats - names.total()) * (head is not None)
            )
            ballots.append(ballot)
    return [Place({contest.name}, ballots)]


def bundestag(number, contest):
    """BWahlG § 34 (2) and § 39 (1): a first and a second vote, of which either may be invalid alone."""
    entries, places = contest.entries, []
    for land in {entry.columns.get("region") for entry in entries}:
        here = [row for row, entry in enumerate(entries) if entry.columns.get("region") == land]
        second = list_votes(number, contest, [row for row in here if not entries[row].district])
        places.append(Place({land, contest.name}, up_to(1, second)))
        for name in {entries[row].district for row in here if entries[row].party != "(blank)"} - {None}:
            first = [(number, row, "votes") for row, entry in enumerate(entries) if entry.district == name]
            marks = product([None, *first], [None, *second])
            ballots = [Counter(filter(None, votes)) for votes in marks if any(votes)]
            places.append(Place({name, land, contest.name}, ballots))
    return places


def works_council(number, contest):
    """WO § 11 (1): one list. § 20 (3): from the only list, no more crosses than there are seats."""
    standing = {(entry.list_name, entry.party) for entry in contest.entries if entry.can_win}
    if len(standing) > 1:
        return one_cross(number, contest)
    names = [(number, row, "votes") for row in range(len(contest.entries))]
    crosses = [Counter(some) for size in range(1, contest.seats + 1) for some in combinations(names, size)]
    return [Place({contest.name}, crosses)]


def czech(circles):
    """Zákon 247/1995, § 39: one list's paper, with circles at no more than so many of its candidates."""

    def places(number, contest):
        for names, rows, _ in districts_of(contest):
            ballots = []
            for own in lists_among(contest, rows):
                is_open = (
                    contest.has_candidates
                    and has_list_votes(contest, own)
                    and contest.entries[own[0]].can_win
                )
                people = [(number, row, "votes") for row in own] if is_open else []
                circled = [some for size in range(circles + 1) for some in combinations(people, size)]
                ballots += [
                    Counter([vote, *some]) for vote in list_votes(number, contest, own) for some in circled
                ]
            yield Place(names, ballots)

    return places


def model_of(rule):
    if rule.name == "czechia-chamber":
        return czech(2 if rule.options.get("edition") == "2002-as-enacted" else 4)
    if rule.name == "double-proportional" and rule.options["voter_counts"] != "given":
        return a_line_for_each_seat
    models = {
        "aargau-grand-council": a_line_for_each_seat,
        "switzerland-national-council": national_council,
        "germany-bundestag": bundestag,
        "germany-works-council": works_council,
    }
    return models.get(rule.name, one_cross)


def places_in(rule, contests):
    return [place for number, contest in enumerate(contests) for place in model_of(rule)(number, contest)]


def votes_at(contests, number, row, column):
    contest = contests[number]
    if column == "votes":
        return contest.entries[row].votes
    (own,) = [rows for rows in lists_among(contest, range(len(contest.entries))) if row in rows]
    return Fraction(
        next(cell for each in own if (cell := contest.entries[each].columns.get(column)) not in (None, ""))
    )


def with_votes_at(contests, votes):
    entries = [list(contest.entries) for contest in contests]
    for (number, row, column), cast in votes.items():
        if column == "votes":
            entries[number][row] = replace(entries[number][row], votes=cast)
            continue
        (own,) = [rows for rows in lists_among(contests[number], range(len(entries[number]))) if row in rows]
        for each in own:
            entry = entries[number][each]
            entries[number][each] = replace(entry, columns={**entry.columns, column: str(cast)})
    return [replace(contest, entries=rows) for contest, rows in zip(contests, entries)]


def changes_by(places, added, removed, moved, at_most, may_be_old=bool, may_be_new=bool):
    """Every net change that so many ballots can make. None if they are more than `at_most`."""
    ballots = {frozenset(ballot.items()) for place in places for ballot in place.ballots}
    if len(ballots) > at_most or (moved and sum(len(place.ballots) ** 2 for place in places) > 20 * at_most):
        return None
    moves = (
        [
            (old.items(), new.items())
            for place in places
            for old in place.ballots
            for new in place.ballots
            if may_be_old(old) and may_be_new(new)
        ]
        if moved
        else []
    )
    steps = (
        [[((), new) for new in ballots if may_be_new(dict(new))]] * added
        + [[(old, ()) for old in ballots if may_be_old(dict(old))]] * removed
        + [moves] * moved
    )
    found = {frozenset()}
    for ways in steps:
        for so_far, (old, new) in product(list(found), ways):
            change = Counter(dict(so_far))
            change.update(dict(new))
            change.subtract(dict(old))
            found.add(frozenset(pair for pair in change.items() if pair[1]))
            if len(found) > at_most:
                return None
    return found
