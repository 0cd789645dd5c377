"""Records, indices and charts. The expected figures are worked out by hand from the definitions."""

from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import seatproof
from seatproof import Contest, Entry, InputError
from tests.small_tables import party_contest

# Two men lead. Parity takes the seat of B's, and gives it to B's woman.
PEOPLE = [("A", 900, "A1", "M"), ("A", 100, "A2", "F"), ("B", 500, "B1", "M"), ("B", 300, "B2", "F")]


@pytest.fixture
def parity():
    return seatproof.allocate(Contest("North", 2, [Entry(*person) for person in PEOPLE]), "greedy-parity")


def columns(records, *keys):
    return [tuple(record[key] for key in keys) for record in records]


def test_a_repr_is_one_short_line(parity):
    assert repr(parity) == "<Result under greedy-parity: 1 unique>"
    dispute = seatproof.dispute(party_contest([700, 300], 4), "divisor", added=1)
    for shown in (parity.contests[0], dispute, seatproof.compare(parity.contests[0].contest)):
        assert len(repr(shown)) < 100 and "\n" not in repr(shown)


def test_party_totals_add_up_over_the_districts_and_leave_a_tie_open():
    north = Contest("N", 3, [Entry("A", 70), Entry("B", 30), Entry("(blank)", 5)])
    south = Contest("S", 1, [Entry("A", 20), Entry("B", 20)])
    records = seatproof.allocate([north, south], "divisor").records("parties")
    assert columns(records, "party", "votes", "lawful_seats", "fewest_seats", "most_seats") == [
        ("A", 90, None, 2, 3),
        ("B", 50, None, 1, 2),
    ]


def test_the_share_of_each_type(parity):
    assert columns(parity.records("types"), "type", "share") == [("F", Fraction(1, 2)), ("M", Fraction(1, 2))]


def test_a_replacement_names_who_leaves_and_who_enters(parity):
    assert columns(parity.records("replacements"), "out_candidate", "in_candidate", "in_votes") == [
        ("B1", "B2", 300)
    ]


def test_each_step_has_its_source(parity):
    assert columns(parity.records("steps"), "district", "step", "source")[0] == ("North", 1, "section 2.1")


def test_margins():
    records = seatproof.allocate(party_contest([70, 30], 1), "divisor").records("margins")
    assert columns(records, "kind", "votes", "at_least") == [
        ("added", 40, 40),
        ("removed", 40, 40),
        ("moved", 20, 20),
    ]


def test_an_unknown_kind_of_record_is_refused_with_the_kinds(parity):
    with pytest.raises(InputError, match=r"parties.*not of 'people'"):
        parity.records("people")


def test_a_comparison_has_a_record_for_each_entry_under_each_rule():
    adams = seatproof.rule("divisor", method="adams")
    records = seatproof.compare(party_contest([90, 10], 2), ["divisor", adams]).records()
    assert columns(records, "party", "most_seats") == [("A", 2), ("A", 1), ("B", 0), ("B", 1)]


def test_the_indices():
    # The votes are 61%, 30% and 9%, and the seats 75%, 25% and none.
    indices = seatproof.allocate(party_contest([61, 30, 9], 4), "divisor").indices()
    gaps = Fraction(14, 100), Fraction(5, 100), Fraction(9, 100)
    assert indices.loosemore_hanby == Fraction(14, 100)
    assert indices.gallagher_squared == Fraction(196 + 25 + 81, 20_000)
    assert indices.gallagher.quantize(Decimal("0.00001")) == Decimal("0.12288")
    assert indices.sainte_lague == sum(gap**2 * 100 / votes for gap, votes in zip(gaps, (61, 30, 9)))


def test_there_are_no_indices_before_a_lot_is_drawn():
    with pytest.raises(InputError, match="still to be drawn"):
        seatproof.allocate(party_contest([5, 5], 1), "divisor").indices()


def test_each_chart_is_an_svg_document_in_which_names_stay_text():
    contest = Contest("North", 4, [Entry("<A&>", 700), Entry("B", 300)])
    for result in (
        seatproof.allocate(contest, "spain-congress"),
        seatproof.dispute(contest, "divisor", moved=5),
    ):
        images = [ElementTree.fromstring(chart._repr_svg_()) for chart in seatproof.charts(result).values()]
        assert {image.tag for image in images} == {"{http://www.w3.org/2000/svg}svg"}
    (north,) = (
        chart
        for title, chart in seatproof.charts(seatproof.allocate(contest, "divisor")).items()
        if title == "North"
    )
    assert "<A&>" in "".join(ElementTree.fromstring(north).itertext())
