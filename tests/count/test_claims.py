"""What a run must keep to, and which claims some runs show."""

from fractions import Fraction

import pytest

from seatproof.count import replaying
from seatproof.count.claims import Claims, check_claims, shown_by
from seatproof.count.declaration import Edition, Law, Option
from seatproof.count.runs import (
    agreeing,
    are_all_runs,
    are_all_runs_towards,
    official_results,
    run_law,
    seats_before_the_lot,
    unstated_rows,
)
from seatproof.errors import FaultyLaw, InputError, Rejected
from tests.count.tables import as_json, outcomes_of, replays_of, row, runs_of, table_of


def test_runs_cover_the_draws_only_if_none_is_missing():
    def law(count, table):
        first = count.top("1", table.rows[:2], 1, final=True)
        return first + count.top("2", table.rows[2:], 1)

    def covers(runs, target=None):
        return are_all_runs_towards(target, runs) if target else are_all_runs(runs)

    runs = runs_of(law, 5, 5, 3, 3, seats=2)
    with_a, with_b = ([run for run in runs if run.outcome[place]] for place in (0, 1))
    assert covers(runs) and not covers(runs[1:]) and not covers([*runs[1:], runs[1]])
    # A final step's draw is dictated by the target, and any other is not.
    assert covers(with_a, (1, 0, 1, 1)) and covers(runs, (1, 0, 1, 1))
    assert not covers(with_a[:1], (1, 0, 1, 1)) and not covers(with_b, (1, 0, 1, 1))
    assert covers(runs[:1], (1, 1, 0, 0))


def test_each_draw_of_a_lot_among_many_is_a_run_of_its_own():
    assert are_all_runs(runs_of(lambda count, table: count.top("1", table, 2), 5, 5, 5, 5, seats=2))


def test_pending_marks_stand_for_every_draw_that_fills_a_house():
    assert official_results([1, 0], [5]) == {(1, 0)}
    assert official_results([1, None, None], [0, 1, 2]) == {(1, 0, 0), (1, 1, 0), (1, 0, 1)}


def test_a_party_that_awaits_a_lot_keeps_its_certain_seats():
    assert official_results([None, None, 1], [7], certain=[2, 3, 0]) == {(3, 3, 1), (2, 4, 1)}
    assert seats_before_the_lot([(3, 3, 1), (2, 4, 1)]) == [2, 3, 0]


def test_a_law_returns_rows_or_seats_and_fills_the_house():
    assert outcomes_of(lambda _, table: [table.rows[0]] * 2, 1, 1, seats=2) == {(2, 0)}
    assert outcomes_of(
        lambda _, table: {table: 0, table.by("party")[1]: 1, table.rows[0]: -1}, 1, 1, seats=1
    ) == {(0, 1)}
    assert outcomes_of(lambda count, _: count.leave_vacant("1", 2, ""), 1, seats=2) == {(0,)}
    assert outcomes_of(lambda count, table: count.add_seats("1", 1, "") or table, row(candidate="a")) == {
        (1,)
    }
    assert outcomes_of(lambda _, table: {table.rows[0]: 1, table.by("party")[0]: 1}, 1, seats=2) == {(2,)}


def test_a_seat_that_another_row_repeats_counts_once():
    law = Law("test", lambda _, table: table, repeats_a_seat=lambda row: row.party == "B")
    assert outcomes_of(law, 1, 1, 1, seats=2) == {(1, 1, 1)}


def undone(count, table):
    count.top("1", table, 1, final=True)
    return table.rows[-1:]


@pytest.mark.parametrize(
    "law, rows, error, complaint",
    [
        (lambda *_: ["A"], (1, 1), FaultyLaw, "returns the elected rows"),
        (lambda _, table: [table], (1, 1), FaultyLaw, "returns the elected rows"),
        (lambda _, table: table, (1, 1), FaultyLaw, "2 seats of 1"),
        (lambda _, table: table.rows * 2, [row(candidate="a")], FaultyLaw, "only one seat"),
        (lambda _, table: table, [row("(blank)")], InputError, r"the row \(blank\) would win"),
        (lambda _, table: table, [row(candidate="a", ineligible=True)], InputError, "the row a would win"),
        (undone, (5, 5), FaultyLaw, "is called final"),
        (Law("mine", undone, file=("mine.py", b"")), (9, 5), FaultyLaw, "is called final"),
        (Law("test", undone, check=lambda table: table.rows[9]), (5, 9), IndexError, ""),
    ],
)
def test_a_run_that_breaks_its_word_is_refused(law, rows, error, complaint):
    with pytest.raises(error, match=complaint or None):
        runs_of(law, *rows, seats=1)


def test_an_official_result_may_leave_out_just_the_lists():
    law = Law("test", None, repeats_a_seat=lambda row: bool(row.district))
    table = table_of(row(), row(district="N"), row(candidate="a"), row("(blank)"))
    assert unstated_rows(law, table, [None, 1, 0, 0]) == [0]
    assert not any(unstated_rows(law, table, marks) for marks in ([], [1, 1, 0, 0], [None, None, 0, 0]))
    assert not unstated_rows(Law("test", None), table, [None, 1, 0, 0])
    assert agreeing([None, 1], [(0, 1), (1, 0), (2, 1)]) == [(0, 1), (2, 1)]


def most_voted(count, table):
    if not table.votes:
        count.fail("1", "no votes")
    return count.top("1", table, 1, final=True)


def not_final(count, table):
    return count.top("1", table, 1)


A, B, C = (1, 0, 0), (0, 1, 0), (0, 0, 1)
RUNS = {
    "one": (most_voted, (9, 5, 1), 1),
    "twelve rows": (most_voted, (9, *[1] * 11), 1),
    "none": (most_voted, (0, 0, 0), 1),
    "tie": (most_voted, (5, 5, 1), 2),
    "half a tie": (most_voted, (5, 5, 1), 1),
    "two of three": (most_voted, (5, 5, 5), 2),
    "two of three, not final": (not_final, (5, 5, 5), 2),
    "two of three, and a loser": (not_final, (5, 5, 5, 1), 2),
    "two of three, final, and a loser": (most_voted, (5, 5, 5, 1), 2),
}


def complaint_about(runs, status, outcomes, is_complete, verdict=None, marks=(), **more):
    law, votes, how_many = RUNS[runs]
    claims = Claims(
        status, outcomes, is_complete, verdict, list(marks), **{"has_pending_party": False} | more
    )
    try:
        check_claims(claims, shown_by(runs_of(law, *votes, seats=1)[:how_many]), seats=1)
    except Rejected as rejection:
        return str(rejection)
    return None


@pytest.mark.parametrize(
    "claims, complaint",
    [
        (("one", "unique", [A], True), None),
        (("one", "tied", [A], True), "the status is wrong"),
        (("one", "no-solution", [], True), "the status is wrong"),
        (("one", "unique", [B], True), "the outcomes are wrong: one comes of no run"),
        (("one", "unique", [A, A], True), "the outcomes are wrong: one is repeated"),
        (("one", "unique", [], False), "the outcomes are wrong: none is listed"),
        (("one", "unique", [A], False), "the list's end is wrong"),
        (("one", "unique", [A], 1), "the list's end is wrong"),
        (("none", "no-solution", [], True), None),
        (("none", "unique", [], True), "the status is wrong"),
        (("tie", "tied", [A, B], True), None),
        (("tie", "tied", [B], False), None),
        (("tie", "tied", [B], True), "the list's end is wrong"),
        (("tie", "unique", [A], True), "the status is wrong: there is a tie"),
        (("half a tie", "unique", [A], True), "the status is not shown: some draws are missing"),
        (("two of three", "tied", [A], False), None),
        (("two of three", "tied", [A, B], True), "the list's end is wrong"),
        (("one", "unique", [A], True, "match"), "marks are missing"),
        (("one", "unique", [A], True, None, A), "the verdict is wrong"),
        (("one", "unique", [A], True, "mismatch", (2, -1, 0)), "a mark is negative"),
        (("one", "unique", [A], True, "mismatch", [None] * 13), "marks are missing"),
        (("twelve rows", "unique", [(1, *[0] * 11)], True, "mismatch", [None] * 12), None),
    ],
)
def test_a_claim_needs_its_runs(claims, complaint):
    assert complaint_about(*claims) == complaint


OF_THE_RUNS = {
    "one": ("unique", [A], True),
    "none": ("no-solution", [], True),
    "tie": ("tied", [A, B], True),
    "two of three": ("tied", [A], False),
    "two of three, not final": ("tied", [A], False),
    "two of three, and a loser": ("tied", [(*A, 0)], False),
    "two of three, final, and a loser": ("tied", [(*A, 0)], False),
}


@pytest.mark.parametrize(
    "runs, marks, more, shown",
    [
        ("one", A, {}, "match"),
        ("one", B, {}, "mismatch"),
        ("one", (None, None, 0), {}, "mismatch"),
        ("none", A, {}, "mismatch"),
        ("none", (2, None, 0), {}, "mismatch"),
        ("tie", B, {}, "tie"),
        ("tie", C, {}, "mismatch"),
        ("tie", (None, None, 0), {}, "tie"),
        ("tie", (None, None, 0), {"has_pending_party": True}, "tie"),
        ("tie", (None, None, None), {}, "mismatch"),
        ("tie", (None, 0, 0), {}, "mismatch"),
        ("two of three", B, {}, "tie"),
        ("two of three", C, {}, None),
        ("two of three", (None, None, 0), {}, None),
        ("two of three", (None, None, None), {}, None),
        ("two of three, not final", (None, 0, None), {}, "mismatch"),
        ("two of three, not final", (None, 0, None), {"has_pending_party": True}, None),
        ("two of three, and a loser", (0, 0, 0, 1), {}, None),
        ("two of three, final, and a loser", (0, 0, 0, 1), {}, "mismatch"),
        ("one", (1, None, None), {"is_partial": True}, "match"),
        ("one", (0, None, None), {"is_partial": True}, "mismatch"),
        ("tie", (0, None, None), {"is_partial": True}, "tie"),
        ("two of three", (1, None, None), {"is_partial": True}, None),
    ],
)
def test_at_most_one_verdict_is_shown(runs, marks, more, shown):
    def is_valid(verdict):
        return complaint_about(runs, *OF_THE_RUNS[runs], verdict, marks, **more) is None

    assert list(filter(is_valid, ["match", "tie", "mismatch"])) == [shown] * bool(shown)


def test_a_pending_lot_is_for_the_seats_that_are_filled():
    def law(count, table):
        count.leave_vacant("1", 1, "One is vacant.")
        return count.top("2", table, 1)

    claims = Claims("tied", [(1, 0), (0, 1)], True, "tie", [None, None], has_pending_party=False)
    assert check_claims(claims, shown_by(runs_of(law, 5, 5, seats=2)), seats=2) is None


def test_a_pending_lot_between_parties_is_for_their_last_seat():
    runs = runs_of(lambda count, table: count.highest_averages("1", table, 3), 5, 5, seats=3)
    claims = Claims("tied", [(2, 1), (1, 2)], True, "tie", [None, None], has_pending_party=True)
    assert check_claims(claims, shown_by(runs), seats=3) is None


@pytest.mark.parametrize("text", [b'{"a": 1.0}', b'{"a": NaN}', b'{"a": 1, "a": 1}'])
def test_a_certificate_has_only_whole_numbers_and_no_key_twice(text):
    assert replaying.parsed(b'{"a": [1]}') == {"a": [1]}
    with pytest.raises((ValueError, Rejected)):
        replaying.parsed(text)


LAW = Law(
    "test",
    None,
    columns={"position": int},
    options=[Option("share", "share", "", columns=["list", "sublist"])],
    editions=[Edition("old", "2000", "2010"), Edition("new", "2011")],
)


@pytest.mark.parametrize(
    "edition, stated, is_taken",
    [
        ("new", {}, True),
        ("new", {"edition": "new"}, True),
        ("old", {"edition": "old"}, True),
        ("old", {}, False),
        ("new", {"edition": "old"}, False),
        ("new", {"shares": "1"}, False),
    ],
)
def test_a_checker_takes_its_own_edition_and_options(edition, stated, is_taken):
    law, rule = LAW.by_edition[edition], {"name": "test", "share": "1/2"} | stated
    if is_taken:
        assert replaying.options_from(law, rule) == {"share": Fraction(1, 2)}
    else:
        with pytest.raises(Rejected):
            replaying.options_from(law, rule)


def test_a_row_has_the_laws_columns_and_no_others():
    found = replaying.row_from(LAW, 3, {"party": "A", "votes": "7", "position": 2, "list": "L"})
    assert (found.votes, found.list_name, found.min_seats, found.ineligible) == (7, "L", 0, False)
    assert found.columns == {"sublist": None, "position": 2}
    assert replaying.row_from(LAW, 3, {"party": "A", "votes": "7", "ineligible": True}).ineligible
    with pytest.raises(Rejected, match=r"no part of the format: \['age'\]"):
        replaying.row_from(LAW, 3, {"party": "A", "votes": "7", "age": 2})


def test_every_entry_has_a_mark_or_none_has():
    def claims(*entries):
        return replaying.claims_from({"entries": entries, "outcomes": [], "status": "", "complete": True})

    assert claims({}, {}).marks == [] and not claims({}, {}).has_pending_party
    assert claims({"elected": None}, {"elected": 1}).has_pending_party
    assert all(claims({"elected": None, "candidate": blank}).has_pending_party for blank in (None, ""))
    assert not claims({"elected": None, "candidate": "a"}, {"elected": 1}).has_pending_party
    with pytest.raises(Rejected, match="marks are missing"):
        claims({"elected": 1}, {})


def test_a_witness_has_the_shape_that_the_kernel_is_proved_for():
    matrix = {"seats": [[1]], "row_divisors": [[1, 2]], "column_divisors": [[3, 4]]}
    for witness in ({"cut": 5}, {"seats": [1], "divisor": [1, 2]}, {"blocked_rows": [1]}, matrix):
        assert replaying.answers_from({"steps": [{"article": "1"} | witness]}) == [("1", witness)]
    for witness in ({"cut": [5]}, {"seats": [[1]]}, {"draw": 1}, matrix | {"cut": 1}, {"other": 1}):
        with pytest.raises(Rejected):
            replaying.answers_from({"steps": [{"article": "1"} | witness]})


def test_a_replay_uses_every_step_in_its_place():
    def replayed(*steps):
        return replaying.replayed(
            lambda ask: run_law(Law("test", most_voted), {}, table_of(5, 9, seats=1), ask),
            {"steps": list(steps)},
        )

    ((step,),) = (run["steps"] for run in as_json(replays_of(most_voted, 5, 9, seats=1)))
    assert replayed(step).outcome == (0, 1)
    for steps, complaint in (
        ([], "next step"),
        ([step | {"article": "2"}], "next step"),
        ([step] * 2, "left over"),
    ):
        with pytest.raises(Rejected, match=complaint):
            replayed(*steps)
