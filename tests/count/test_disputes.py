"""A certificate's changes, ballots and proofs, as the checker reads them and holds them to the question."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from seatproof.count.budgets import Budget, Use
from seatproof.count.declaration import Law
from seatproof.count.disputes import check_proof, check_proof_keys, lawful_outcomes
from seatproof.count.goals import Proved
from seatproof.count.proofs import NO_CONTEST, change_from, tally_name, tree_from, uses_from
from seatproof.count.question import Question
from seatproof.count.settling import exactly
from seatproof.count.tallies import Change, Tally, stated_tallies
from seatproof.errors import Rejected
from seatproof.kernel.forms import Form
from seatproof.kernel.trees import Empty, Leaf, Split
from tests.count.tables import FIRST, SECOND, as_json, replays_of, row, table_of


def one_seat(count, table):
    return count.highest_averages("1", table, 1)


def disputed(*rows, law=one_seat, seats=1, **budget):
    table = table_of(*rows, seats=seats)
    return Question(Law("test", law), {}, [table], {}, [Budget(**budget)]).about(table)


def test_a_tally_of_another_contest_is_named_with_it():
    tally = Tally((3, 4), "party_votes", contest=1)
    assert tally_name(tally, 1) == "party_votes 3"
    assert tally_name(tally, 0) == tally_name(tally, NO_CONTEST) == "party_votes 3 of contest 1"


def change_in(record):
    table = table_of(row("A", 1, "A1", party_votes=5), row("A", 1, "A2", party_votes=5))
    return change_from(record, table, stated_tallies(table))


def test_a_change_is_read_exactly():
    record = {"votes": {"1": "-1/2"}, "party_votes": {"0": "3"}, "ineligible": [0, 1]}
    assert change_in(record) == Change({SECOND: Fraction(-1, 2), Tally((0, 1), "party_votes"): 3}, {0, 1})
    assert change_in({}) == Change({})


@pytest.mark.parametrize(
    "record", [{"votes": {"2": "1"}}, {"party_votes": {"1": "1"}}, {"ineligible": [2]}, {"seats": {}}]
)
def test_a_change_for_no_tally_is_refused(record):
    with pytest.raises(Rejected):
        change_in(record)


MOVED = {
    "budget": 0,
    "fault": "moved",
    "place": "",
    "old": {"votes 0": 1},
    "new": {"votes 1": 2},
    "times": "3",
}


def test_ballots_are_read_and_nothing_beside_them():
    leeway = disputed(5, 6).leeway
    assert uses_from([MOVED], leeway, 0) == [Use(0, "moved", "", Counter([FIRST]), Counter({SECOND: 2}), 3)]
    for wrong in ({"fault": "lost"}, {"old": {"votes 2": 1}}, {"why": ""}):
        with pytest.raises(Rejected):
            uses_from([MOVED | wrong], leeway, 0)


def split(constant, terms, holds, fails):
    return {"split": {"constant": str(constant), "terms": terms}, "holds": holds, "fails": fails}


def run(*answers):
    return {"run": [{"article": article, "answer": answer} for article, answer in answers]}


def test_a_tree_is_read_with_its_runs_in_order():
    empty = {"empty": ["1", "2"], "entries": ["votes 1"]}
    record = split(-1, {"votes 0": "2", "lot 1": "-1"}, {"run": ["a"]}, split(0, {}, empty, {"run": ["b"]}))
    tree, runs = tree_from(record, disputed(5, 6))
    below = Split(Form(0, {}), Empty([1, 2], [SECOND]), Leaf(1))
    assert tree == Split(Form(-1, {FIRST: 2, "lot 1": -1}), Leaf(0), below)
    assert runs == [{"steps": ["a"]}, {"steps": ["b"]}]


def test_a_proof_is_of_one_kind():
    for kind in ("tree", "tables", "parts"):
        check_proof_keys({kind: [], "types": []}, "types")
    for mixed in ({"tree": [], "tables": []}, {"parts": [], "tree": []}, {"tree": [], "types": []}):
        with pytest.raises(Rejected):
            check_proof_keys(mixed)


def runs_for(*votes):
    return as_json(replays_of(one_seat, *votes, seats=1))


def test_a_changed_table_needs_every_draw():
    assert lawful_outcomes(disputed(5, 6), {FIRST: 1}, runs_for(6, 6)) == {(1, 0), (0, 1)}
    with pytest.raises(Rejected, match="missing"):
        lawful_outcomes(disputed(5, 6), {FIRST: 1}, runs_for(6, 6)[:1])


def by_tables(first, second):
    """Of one added ballot, in the order of the changes."""
    return {"tables": [runs_for(first, second), runs_for(first + 1, second), runs_for(first, second + 1)]}


def test_a_proof_by_tables_has_each_table():
    assert check_proof(disputed(5, 6, added=1), by_tables(5, 6)) == [({0, 1}, {(1, 0), (0, 1)})]
    assert check_proof(disputed(0, 0, added=1), by_tables(0, 0)) == [({0, 1}, {(1, 0), (0, 1), None})]
    with pytest.raises(Rejected, match="not those of the budget"):
        check_proof(disputed(5, 6, added=1), {"tables": by_tables(5, 6)["tables"][:2]})


def test_no_seat_changes_only_if_each_table_has_all_the_outcomes_and_no_other():
    assert check_proof(disputed(5, 7, added=1), by_tables(5, 7), {(0, 1)}) == [({0, 1}, {(0, 1)})]
    assert check_proof(disputed(0, 0), {"tables": [runs_for(0, 0)]}, set()) == [({0, 1}, {None})]
    for first, unchanged in [(5, {(0, 1)}), (6, {(0, 1), (1, 0)})]:
        with pytest.raises(Rejected, match="another outcome"):
            check_proof(disputed(first, 6, added=1), by_tables(first, 6), unchanged)


def test_a_case_is_empty_only_if_its_weights_show_so():
    def proof(gain):
        nowhere = {"empty": ["1"], "entries": []}
        return {"tree": split(-gain, {"votes 0": "1"}, nowhere, run(("1", [0, 1])))}

    assert check_proof(disputed(5, 7, added=1), proof(2), {(0, 1)}) == [({0, 1}, {(0, 1)})]
    with pytest.raises(Rejected, match="not shown to be empty"):
        check_proof(disputed(5, 7, added=1), proof(1))


def two_tiers(count, table):
    """Each district gives a seat, and then the most votes in all give one more."""
    won = count.in_each(table.by("district"), lambda district: one_seat(count, district))
    count.settle("2", table, lambda one: (won[one], won[one] + 1))
    (first,) = count.top("3", table, 1)
    count.settle("4", table, lambda one: exactly(won[one] + (one is first)))
    return {one: won[one] + (one is first) for one in table}


TIERS = [row(party, votes, district=name) for party, votes, name in zip("ABAB", [9, 2, 5, 5], "xxyy")]
IN_X, STOP, GO_ON = ("1", [1, 0]), [1], []


def in_parts(*parts, law=two_tiers, **differences):
    question = disputed(*TIERS, law=law, seats=3, added=1)
    question = question._replace(law=replace(question.law, **differences))
    proof = {"parts": [{"rows": rows, "tree": run(*answers)} for rows, *answers in parts]}
    return question, proof


def test_a_proof_may_stop_where_its_rows_are_settled_and_need_not_count_other_districts():
    def shown(*answers):
        question, proof = in_parts(([0, 1], IN_X, *answers))
        proved = Proved(question.table.rows, [[check_proof(question, proof)]])
        return proved.stops(), [proved.seats_of(one) for one in question.table.rows[:2]]

    assert shown(("2", STOP)) == (["2"], [(1, 2), (0, 1)])
    assert shown(("2", GO_ON), ("3", [1, 0, 0, 0]), ("4", STOP)) == (["4"], [(2, 2), (0, 0)])


def test_a_proof_that_stops_shows_no_more_than_its_own_rows():
    first, second = ([0], IN_X, ("2", STOP)), ([1], IN_X, ("2", STOP))
    assert [part.rows for part in check_proof(*in_parts(first, second))] == [{0}, {1}]
    with pytest.raises(Rejected, match="share a row"):
        check_proof(*in_parts(first, first))
    with pytest.raises(Rejected, match="that no seat changes"):
        check_proof(*in_parts(first), set())
    with pytest.raises(Rejected, match="one's own"):
        check_proof(*in_parts(first, file=("law.py", b"")))


def test_a_part_is_not_worked_out_inside_a_score():
    def law(count, table):
        won = count.in_each(table.by("district"), lambda district: one_seat(count, district))
        return count.top("2", table, 3, by=won.__getitem__)

    with pytest.raises(Rejected, match="inside a score"):
        check_proof(*in_parts(([0], IN_X), law=law))
