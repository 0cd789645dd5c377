"""The ways to use a budget, and the bound on what they can do."""

from collections import Counter

import pytest

from seatproof.count.ballots import Box, one_vote, split_votes
from seatproof.count.budgets import FAULTS, Budget, Leeway, Room, Use, change_by, only_for
from seatproof.errors import LimitError, Rejected
from seatproof.kernel.forms import Form
from tests.count.tables import FIRST, SECOND, THIRD

HERE = Box("here", frozenset(), [[one_vote([FIRST, SECOND])]])
THERE = Box("there", frozenset(), [[split_votes(2, [THIRD])]])
CAST = {FIRST: 5, SECOND: 1, THIRD: 4}


def leeway_of(*budgets, boxes=(HERE,), **room):
    return Leeway(budgets, [Room(list(boxes), **room)] * len(budgets), CAST)


def use(fault, old=(), new=(), times=1, budget=0, place="here"):
    return Use(budget, fault, place, Counter(old), Counter(new), times)


def changes_of(leeway, at_most=100):
    found = leeway.every_change(at_most)
    for change, uses in found.items():
        assert leeway.permits(uses) and change_by(uses) == dict(change)
    return {tuple(dict(change).get(tally, 0) for tally in (FIRST, SECOND)) for change in found}


def test_a_budget_has_so_many_ballots_of_each_fault():
    budget = Budget(1, 0, 3, place="here")
    assert [budget.size(fault) for fault in FAULTS] == [1, 0, 3]
    assert (budget.ballots, budget.faults) == (4, ["added", "moved"])
    assert [Budget.of(fault, 2) for fault in FAULTS] == [Budget(2), Budget(0, 2), Budget(0, 0, 2)]
    assert budget.capped(2) == Budget(1, 0, 2, place="here")


def test_a_use_changes_each_tally_by_all_its_ballots():
    uses = [use("moved", [FIRST, SECOND], [SECOND, THIRD, THIRD], times=3), use("added", new=[FIRST])]
    assert change_by(uses) == {FIRST: -2, THIRD: 6}


@pytest.mark.parametrize(
    "leeway, expected",
    [
        (leeway_of(Budget()), []),
        (leeway_of(Budget(added=2)), [(1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]),
        # The second has only one vote to lose.
        (leeway_of(Budget(removed=2)), [(-1, 0), (0, -1), (-2, 0), (-1, -1)]),
        (leeway_of(Budget(moved=2)), [(-1, 1), (-2, 2), (1, -1)]),
        (leeway_of(Budget(added=1, removed=1)), [(1, 0), (0, 1), (-1, 0), (0, -1), (1, -1), (-1, 1)]),
        (leeway_of(Budget(added=1), Budget(added=1), meant_for={SECOND}), [(0, 1), (0, 2)]),
        (leeway_of(Budget(moved=2), counted_for={FIRST}), [(-1, 1), (-2, 2)]),
    ],
)
def test_every_change_is_found_with_a_way_to_make_it(leeway, expected):
    assert changes_of(leeway) == {(0, 0), *expected}


def test_each_budget_keeps_to_its_own_room():
    rooms = [Room([HERE], meant_for={FIRST}), Room([HERE], counted_for={SECOND})]
    leeway = Leeway([Budget(added=1), Budget(removed=1)], rooms, CAST)
    assert changes_of(leeway) == {(0, 0), (1, 0), (0, -1), (1, -1)}


def test_like_ballots_are_told_as_one_use():
    found = leeway_of(Budget(added=3)).every_change(100)
    assert found[((FIRST, 3),)] == [use("added", new=[FIRST], times=3)]
    assert found[(FIRST, 1), (SECOND, 2)] == [use("added", new=[FIRST]), use("added", new=[SECOND], times=2)]


def test_too_many_changes_are_refused():
    assert len(changes_of(leeway_of(Budget(added=2)), at_most=6)) == 6
    with pytest.raises(LimitError):
        changes_of(leeway_of(Budget(added=2)), at_most=5)


def test_too_many_ways_to_move_one_ballot_are_refused_before_they_are_tried():
    """The limit is ten times that of the changes. No vote is cast here, so none can be moved."""

    def changes_with(budget, ways):
        boxes = [Box("there", frozenset(), [[one_vote([THIRD])]])] * ways
        return Leeway([budget], [Room(boxes)], {THIRD: 0}).every_change(at_most=1)

    assert changes_with(Budget(moved=1), ways=10) == changes_with(Budget(), ways=11) == {(): []}
    with pytest.raises(LimitError):
        changes_with(Budget(moved=1), ways=11)
    with pytest.raises(LimitError):
        Leeway([Budget(moved=1)], [Room([HERE] * 3)], {FIRST: 0, SECOND: 0}).every_change(at_most=1)


ADD, REMOVE, MOVE = use("added", new=[FIRST]), use("removed", [FIRST]), use("moved", [FIRST], [SECOND])


@pytest.mark.parametrize(
    "uses, is_permitted",
    [
        ([], True),
        ([ADD, ADD, REMOVE._replace(times=2), MOVE, MOVE], True),
        ([ADD, ADD, ADD], False),
        ([ADD._replace(times=3)], False),
        ([ADD._replace(times=0)], False),
        ([ADD._replace(budget=1)], False),
        ([ADD._replace(budget=-1)], False),
        ([ADD._replace(place="there")], False),
        ([use("added", new=[THIRD, THIRD], place="there")], True),
        ([use("added", new=[FIRST, FIRST])], False),
        ([use("added", [SECOND], [FIRST])], False),
        ([use("removed", [FIRST], [SECOND])], False),
        ([use("moved", new=[FIRST])], False),
        ([use("moved", [FIRST])], False),
        ([use("removed", [SECOND])], True),
        ([use("removed", [SECOND], times=2)], False),
    ],
)
def test_only_lawful_ballots_within_the_budget_are_permitted(uses, is_permitted):
    assert leeway_of(Budget(2, 2, 2), boxes=[HERE, THERE]).permits(uses) == is_permitted


def test_a_ballot_has_a_vote_for_the_names_that_its_budget_gives():
    leeway = leeway_of(Budget(1, 1, 1), counted_for={FIRST}, meant_for={SECOND})
    assert leeway.permits([MOVE, REMOVE])
    assert not leeway.permits([ADD]) and not leeway.permits([use("removed", [SECOND])])


def test_a_station_loses_no_vote_that_it_did_not_count():
    at_one, at_another = Budget(removed=3, station="1"), Budget(removed=3, station="2")
    again, two_votes = REMOVE._replace(budget=1), use("removed", [THIRD, THIRD], times=2, place="there")
    assert leeway_of(at_one, station={FIRST: 2}).permits([REMOVE, REMOVE])
    assert not leeway_of(at_one, station={FIRST: 2}).permits([REMOVE, REMOVE, REMOVE])
    assert not leeway_of(at_one, station={FIRST: 2}).permits([use("removed", [SECOND])])
    assert not leeway_of(at_one, boxes=[THERE], station={THIRD: 3}).permits([two_votes])
    assert not leeway_of(at_one, at_one, station={FIRST: 1}).permits([REMOVE, again])
    assert leeway_of(at_one, at_another, station={FIRST: 1}).permits([REMOVE, again])


LEAD = Form(10, {FIRST: 2, SECOND: -3})


@pytest.mark.parametrize(
    "leeway, least",
    [
        (leeway_of(Budget()), 10),
        (leeway_of(Budget(added=2)), 4),
        (leeway_of(Budget(removed=2)), 6),
        (leeway_of(Budget(moved=2)), 0),
        (leeway_of(Budget(1, 1, 1), Budget(added=1)), -3),
        (leeway_of(Budget(1, 1, 1), boxes=[THERE]), 10),
        (leeway_of(Budget(added=1), meant_for={FIRST}), 10),
        (leeway_of(Budget(1, 1, 1), meant_for=set()), 8),
        (leeway_of(Budget(1, 1, 1), counted_for=set()), 7),
    ],
)
def test_each_ballot_does_its_worst(leeway, least):
    assert leeway.least(LEAD) == least


def test_a_ticket_is_none_or_one_and_belongs_to_a_lot():
    leeway = leeway_of(Budget())
    assert leeway.least(Form(0, {"lot 1: A": -2, "lot 1: B": 2})) == -2
    with pytest.raises(Rejected):
        leeway.least(Form(0, {"no lot: A": 1}))


def test_the_rough_bound_takes_each_vote_at_the_steepest_term():
    """Ballots of two votes change 2 * (1 + 2 + 2 * 3) votes."""
    assert leeway_of(Budget(1, 2, 3), boxes=[HERE, THERE]).roughly_least(LEAD) == 10 - 18 * 3
    assert leeway_of(Budget(1, 2, 3), boxes=[]).roughly_least(LEAD) == 10


@pytest.mark.parametrize("constant, bound", [(4, 1), (3, 0), (2, 2), (0, 0), (-1, -4)])
def test_the_exact_bound_is_found_only_where_it_could_tell_more(constant, bound):
    """The added ballot can't lower this form, though the rough bound allows 3 for it."""
    assert leeway_of(Budget(added=1)).bound(Form(constant, {FIRST: 3})) == bound


def test_other_budgets_have_the_same_rooms():
    idle = leeway_of(Budget())
    busy = idle.with_budgets(Budget(added=1))
    assert idle.is_idle and not busy.is_idle and busy.least(LEAD) == 7


def test_a_budget_may_be_kept_to_some_tallies():
    leeway = only_for(leeway_of(Budget(1, 1), boxes=[HERE, THERE]), [FIRST])
    assert changes_of(leeway) == {(0, 0), (1, 0), (-1, 0)}
