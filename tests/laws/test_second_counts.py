"""Every statute gives what its second count gives: on the stored vectors, and on tables drawn at random."""

from functools import cache
from itertools import islice

import pytest

from seatproof import Contest, Entry
from seatproof.election.records import problem_json
from seatproof.kit.chance import Chance
from seatproof.kit.judging import fitted, lawful
from seatproof.kit.tables import Tables
from seatproof.kit.vectors import stored_cases
from seatproof.registry.rules import every_edition, example_rule, rule_json
from tests.effort import quick_and_large
from tests.elections import edition_id
from tests.laws.second_counts import COUNTS, second_count

pytestmark = pytest.mark.second_count
RULES = {edition_id(law): example_rule(law) for law in every_edition() if law.name in COUNTS}


def vectors(rule, _):
    return [case.contest for case in stored_cases(rule, bounds=True)]


def random_tables(rule, chance):
    """With all that the kit sends only when it is asked to: bounds, candidates and the ineligible."""
    kinds = [Tables(rule, chance, bounds=True, candidates=candidates) for candidates in (False, True)]
    return [tables.near(tables.small()) for _ in range(150) for tables in kinds]


def bare_majorities_and_short_lists(_, chance):
    """So that P 10 follows each kind of seat that P 9 can take back."""
    for _ in range(300):
        house = chance.pick([4, 6, 8, 10, 12, 18, 19, 20, 24])
        others = [chance.between(10**8, 10**9) for _ in range(chance.between(2, 9))]
        votes = [sum(others) * chance.pick([1001, 1020, 1300, 8000]) // 1000, *others]
        sizes = [chance.pick([house, chance.between(1, house // 2)]) for _ in votes]
        yield Contest("", house, [Entry(f"P{n}", votes[n], max_seats=size) for n, size in enumerate(sizes)])


def small_parties_in_constituencies_of_few_voters(_, chance):
    """So that several Swedish parties return seats, from several constituencies."""
    for _ in range(100):
        sizes = {place: chance.pick([2, 3, 3, 5, 9]) for place in "NMS"} | {"Capital": 4}
        entries = [
            Entry(party, chance.between(10**6, 10**8 if party in "AB" else 3 * 10**7), district=place)
            for place in "NMS"
            for party in "ABCD"
            if party == "A" or not chance.one_in(3)
        ]
        for party, size in zip("ABCD", (5, 5, 7, 60)):
            entries.append(Entry(party, chance.between(size * 10**9, (size + 1) * 10**9), district="Capital"))
        yield Contest("", sum(sizes.values()), entries, sizes)


SOURCES = [
    *((name, source) for name in RULES for source in (vectors, random_tables)),
    ("netherlands-council", bare_majorities_and_short_lists),
    ("sweden-riksdag", small_parties_in_constituencies_of_few_voters),
]


@cache
def counted_again(name, source, stride):
    """Each table that the law takes and that is small enough, with its rule and the second count's outcomes."""
    found = []
    for contest in islice(source(RULES[name], Chance(1)), 0, None, stride):
        rule = fitted(RULES[name], contest)
        if lawful(contest, rule):
            found.append((contest, rule, second_count({"rule": rule_json(rule)} | problem_json(contest))))
    return [(contest, rule, outcomes) for contest, rule, outcomes in found if outcomes is not None]


@pytest.mark.parametrize("stride", quick_and_large(23, 1))
@pytest.mark.parametrize("name, source", SOURCES)
def test_a_statute_gives_what_its_second_count_gives(name, source, stride):
    cases = counted_again(name, source, stride)
    assert cases
    for contest, rule, outcomes in cases:
        assert lawful(contest, rule).outcomes == outcomes, problem_json(contest)


def test_every_statute_has_a_second_count():
    assert {law.name for law in every_edition() if not law.is_method} <= COUNTS.keys()
