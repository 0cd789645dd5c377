"""Rows, groups, and the facts that laws read from them."""

from fractions import Fraction

import pytest

from seatproof.count import facts
from seatproof.count.declaration import Edition
from seatproof.count.table import VotesOf, fewer_votes, list_order, two_types, with_blanks_untyped
from seatproof.errors import InputError, LimitError, RowError
from tests.count.tables import row, table_of


def indices(groups):
    return [(group.name, [row.index for row in group]) for group in groups]


def test_a_group_can_win_if_one_of_its_rows_takes_part_or_it_has_none():
    table = table_of(row("(blank)", 3), 5, row("(others)", 7), row("C", 1, "c", ineligible=True))
    assert [table.only(table.rows[n] for n in own).can_win for own in ([], [0], [0, 2], [1, 2], [0, 3])] == [
        True,
        False,
        False,
        True,
        True,
    ]
    assert (table.votes, table.non_blank_votes(), table.standing().votes) == (16, 13, 6)
    assert table.candidates() == [table.rows[1]] and not table.is_supposed


def test_groups_hash_alike_on_every_run():
    table = table_of(1, 2, 3)
    assert [hash(table.only(table.rows[first:])) for first in (0, 1, 2, 3)] == [0, 1, 2, 0]


def test_rows_are_grouped_in_the_order_of_the_table():
    table = table_of(row("B", district="N"), row("A", district="N"), row("B", district="S"))
    assert indices(table.by("party")) == [("B", [0, 2]), ("A", [1])]
    assert indices(table.by("place", lambda row: row.district.lower())) == [("n", [0, 1]), ("s", [2])]
    assert indices([table.part("district", "S"), table.part("district", "E")]) == [("S", [2]), ("E", [])]


def test_a_party_that_stands_alone_is_not_the_list_of_its_name():
    rows = [("A", "B"), ("B", None), ("C", "B"), ("(blank)", "B"), ("(others)", "B"), ("", None)]
    table = table_of(*(row(party, 1, "c", list_name=name) for party, name in rows))
    found = table.alliances("list", lambda row: row.list_name, lambda row: row.party)
    assert indices(found) == [("B", [0, 2]), ("B", [1]), ("(blank)", [3]), ("(others)", [4]), ("", [5])]
    assert indices(table.lists()) == [("B", [0, 2]), ("B", [1]), ("", [5])]


def test_without_candidates_each_party_is_a_list():
    table = table_of(row("A", list_name="L"), row("B", list_name="L"), row("(blank)"))
    assert indices(table.lists()) == [("A", [0]), ("B", [1])]


def test_a_district_without_rows_has_its_seats():
    table = table_of(row(district="S"), seats=6, districts={"N": 1, "S": 2, "E": 3})
    assert [(district.name, seats) for district, seats in table.districts().items()] == [
        ("S", 2),
        ("E", 3),
        ("N", 1),
    ]
    whole = table_of(1, seats=6)
    assert whole.districts() == {whole: 6}


@pytest.mark.parametrize(
    "types, expected",
    [
        ([], ["(other)", "(another)"]),
        (["M", None], ["M", "(other)"]),
        ("MFM", ["F", "M"]),
        ("XMF", ["F", "M", "X"]),
    ],
)
def test_the_types_are_made_up_to_two(types, expected):
    assert two_types(types) == expected


def test_scores():
    table = table_of(row("A", 5, position=2), row("B", 7, party_votes=9))
    assert (fewer_votes(table), list_order(table.rows[0]), facts.fewer_list_votes(table)) == (-12, -2, -14)
    assert VotesOf(table.by("party")[1:])(table) == 7


def test_a_fact_may_be_left_blank_on_some_rows_and_must_agree_on_the_others():
    assert facts.given(table_of(row(), row(n=10**9), row(n=None), row(n=int("1000000000"))), "n") == 10**9
    assert facts.given_if_any(table_of(row()), "n") is None
    for name, told in (("North", "North"), ("", "the table")):
        with pytest.raises(InputError, match=f"n is blank for {told}"):
            facts.given(table_of(row(), name=name), "n")
        with pytest.raises(RowError, match=f"n is 2 here, and 0 on another row of {told}"):
            facts.given(table_of(row(n=0), row(n=2), name=name), "n")


def test_a_lists_votes_count_once():
    north, south = (
        row("A", 1, "a", district=name, party_votes=cast) for name, cast in (("N", "7/2"), ("S", 10))
    )
    assert facts.list_votes(table_of(north, north, south, row("B", 100))) == Fraction(227, 2)
    assert facts.list_votes(table_of(1, 2)) == 3


def test_only_a_row_that_cannot_win_may_lack_its_party_votes():
    assert facts.party_votes(table_of(row("(others)", 5))) == 5
    assert facts.party_votes(table_of(row("(others)", 5, party_votes=8))) == 8
    with pytest.raises(InputError, match="party_votes is blank"):
        facts.party_votes(table_of(5))


def test_a_list_is_in_the_order_of_its_positions():
    people = [
        row(candidate=name, position=place, ineligible=name == "b") for name, place in zip("abc", (9, 2, 1))
    ]
    assert [one.candidate for one in facts.in_list_order(table_of(*people))] == ["c", "a"]
    for wrong, complaint in ((None, "d has no position"), (2, "d shares the position 2")):
        with pytest.raises(RowError, match=complaint):
            facts.in_list_order(table_of(*people, row(candidate="d", position=wrong)))


@pytest.mark.parametrize(
    "labels, name, expected",
    [
        (["Mujer", "Hombre"], "F", "Mujer"),
        (["Mujer", "Hombre"], "m", "Hombre"),
        (["Young", "Old"], "young", "Young"),
        (["M"], "F", "(other)"),
        (["Old"], "Young", "(other)"),
    ],
)
def test_a_type_is_known_by_its_meaning(labels, name, expected):
    assert facts.type_called(table_of(*(row(type=label) for label in labels)), name) == expected


@pytest.mark.parametrize(
    "labels, name", [(["1", "2"], "F"), (["X"], "F"), (["M"], "Young"), (["F", "W"], "F"), (["1", "2"], "3")]
)
def test_a_type_is_never_guessed(labels, name):
    with pytest.raises(InputError, match=f"the types here are {' and '.join(labels)}, and it is not clear"):
        facts.type_called(table_of(*(row(type=label) for label in labels)), name)


def test_seats_are_given_one_by_one_up_to_a_limit():
    assert facts.check_house_one_by_one(table_of(seats=10_000)) is None
    with pytest.raises(LimitError, match="the seats add up to 10001"):
        facts.check_house_one_by_one(table_of(seats=10_001))


def test_a_pool_is_counted_whole():
    pooled, two = row(pool="P"), {"N": 1, "S": 1}
    facts.check_pool(table_of(pooled, pooled, districts=two, elsewhere=[row(pool="Q")]))
    facts.check_pool(table_of(row(), districts={"N": 1}, elsewhere=[row()]))
    with pytest.raises(InputError, match="the pool P must be counted as one"):
        facts.check_pool(table_of(pooled, elsewhere=[pooled]))
    with pytest.raises(InputError, match="without a pool"):
        facts.check_pool(table_of(row(), districts=two))


def test_an_edition_covers_its_first_and_last_days():
    edition = Edition("old", "2002-01-29", "2006-11-05")
    days = ["2001", "2002-01-28", "2002-01-29", "2002-01", "2002", "2006", "2006-11-05", "2006-11-06"]
    assert [day for day in days if not edition.covers(day)] == ["2001", "2002-01-28", "2006-11-06"]
    assert Edition("new", "2006-11-06").covers("2999")


def test_a_blank_type_cannot_be_looked_at():
    table = with_blanks_untyped(table_of(row("A", type="f"), row("B"), row("(blank)")))
    assert (table.rows[0].type, table.rows[2].type) == ("f", None)
    for look in (hash, str, lambda label: label == "f"):
        with pytest.raises(RowError, match="the type is blank"):
            look(table.rows[1].type)
