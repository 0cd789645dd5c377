"""The probes that hold a law of one's own to its word."""

import pytest

from seatproof.count import own_laws
from seatproof.count.declaration import Edition, Law
from seatproof.count.methods import method_named
from seatproof.count.operations import Count
from seatproof.count.own_laws import as_own, fault_in, line_that_orders, other_order, plain_witness, probe
from seatproof.errors import FaultyLaw, LimitError
from seatproof.solve.witnesses import Solver
from tests.count.tables import named, row, table_of
from tests.count.test_operations import cells_of, matrix

ORDERS = b"x = 1\nmax(row.votes)"


def own(allocate, text=ORDERS):
    return as_own(Law("mine", allocate), ("mine.py", text))


def test_only_the_public_fields_are_taken():
    editions = [Edition("old", "2000", "2010", house=5, check=print), Edition("new", "2011")]
    law = as_own(Law("mine", print, house=7, check=print, editions=editions), ("mine.py", b""))
    assert [(one.house, one.check) for one in law.by_edition.values()] == [(5, None), (7, None)]


def test_a_fault_is_told_with_the_laws_last_line():
    text = b"def f():\n    g()\ndef g():\n    1 / 0\ndef h():\n    f()\nh()"
    with pytest.raises(ZeroDivisionError) as caught:
        exec(compile(text, "mine.py", "exec"), {})
    assert fault_in(("mine.py", text), caught.value) == "mine.py, line 4: ZeroDivisionError: division by zero"
    assert fault_in(("other.py", text), caught.value, ", loading").startswith("other.py, loading: Zero")


@pytest.mark.parametrize(
    "fault, where",
    [
        (FaultyLaw("bad", line=9), ", line 9"),
        (FaultyLaw("bad", "Art. 3"), ", line 3"),
        (FaultyLaw("bad", "Art. 9"), ", line 2"),
        (FaultyLaw("bad"), ""),
    ],
)
def test_a_broken_word_is_told_with_the_step_that_gave_it(fault, where):
    text = b"top('Art. 3', by=x)\ntop(A, final=True)\ntop('Art. 3', final=True)"
    assert fault_in(("mine.py", text), fault) == f"mine.py{where}: bad"
    assert fault_in(("mine.py", b"top()"), FaultyLaw("bad", "Art. 3")) == "mine.py: bad"


@pytest.mark.parametrize(
    "text, line",
    [
        (b"a == b\nlen(a)", None),
        (b"a\nmax(a)\nmin(b)", 2),
        (b"a < b\nrows.a.sort()", 2),
        (b"max(a)\na.votes >= b", 2),
        *((b"a\na %s b" % sign, 2) for sign in (b"<", b"<=", b">")),
    ],
)
def test_the_line_that_might_order_votes_is_found(text, line):
    assert line_that_orders.__wrapped__(text) == line


@pytest.mark.parametrize(
    "operation, expected",
    [
        (lambda count, table: dict.fromkeys(count.top("1", table, 2), 1), [1, 1]),
        (lambda count, table: count.highest_averages("1", table, 0), [0, 0, 0]),
        (lambda count, table: count.highest_averages("1", table, 4), [3, 1, 0]),
        (lambda count, table: count.highest_averages("1", table, 4, cap=lambda _: 2), [2, 2, 0]),
        (
            lambda count, table: count.highest_averages("1", table, 3, held=lambda _: 1, cap=lambda _: 1),
            [1, 1, 1],
        ),
        (lambda count, table: count.highest_averages("1", table, 5, method_named("adams")), [2, 2, 1]),
    ],
)
def test_a_checker_finds_its_own_witnesses(operation, expected):
    count = Count(lambda _, problem: plain_witness(problem))
    assert list(operation(count, table_of(50, 27, 11)).values()) == expected


def test_a_checker_finds_its_own_cut():
    count = Count(lambda _, problem: plain_witness(problem))
    assert named(count.top("1", table_of(11, 50, 27, 3), 1)) == "B"


def test_a_checker_probes_no_matrix_and_no_huge_house(monkeypatch):
    monkeypatch.setattr(own_laws, "MAX_PLAIN_SEATS", 3)
    count = Count(lambda _, problem: plain_witness(problem))
    assert list(count.highest_averages("1", table_of(5), 3).values()) == [3]
    for operation in (matrix([1], [1]), lambda count, table: count.highest_averages("1", table, 4)):
        with pytest.raises(LimitError):
            operation(count, table_of(5))
        assert probe(own(operation), table_of(5), None) is None


def test_the_other_order_turns_the_parties_and_equal_candidates():
    def order(*people):
        table = table_of(*(row(party, votes, str(n)) for n, (party, votes) in enumerate(people)))
        return [one.index for one in other_order(table)]

    assert order(("A", 5), ("A", 7), ("A", 5), ("B", 1)) == [3, 2, 1, 0]
    assert order(("A", 5), ("A", 5)) == [1, 0]
    assert order(("A", 5), ("A", 5), ("A", 5)) == order(("A", 0), ("A", 0), ("A", 5)) == [0, 1, 2]


def by_itself(_, table):
    return [max(table, key=lambda row: row.votes)]


def test_a_law_that_hides_a_tie_is_caught_by_the_order_of_the_rows():
    with pytest.raises(FaultyLaw, match="order of the rows") as caught:
        probe(own(by_itself), table_of(5, 5, seats=1), None)
    assert caught.value.line == 2
    probe(own(by_itself), table_of(5, 6, seats=1), None)
    probe(own(by_itself, text=b""), table_of(5, 5, seats=1), None)
    probe(own(lambda count, table: count.top("1", table, 1)), table_of(5, 5, 5, seats=1), None)
    probe(own(lambda count, _: count.fail("1", "never")), table_of(5, 5, seats=1), None)


def test_nothing_is_concluded_from_only_some_of_the_runs():
    def many_only_as_given(count, table):
        return count.top("1", table, 6) if table.rows[0].party == "A" else table.rows[:6]

    assert probe(own(many_only_as_given), table_of(*[5] * 12, seats=6), None) is None


def test_two_lots_are_drawn_in_every_way():
    def law(count, table):
        return count.top("1", table.rows[:2], 1) + count.top("2", table.rows[2:], 1)

    runs = own_laws.some_runs(
        own(law), table_of(5, 5, 5, 5, 5, seats=2), plain_witness, lambda choice: choice.draws()
    )
    assert sorted(run.outcome for run in runs) == sorted(
        (*first, *second) for first in [(1, 0), (0, 1)] for second in [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    )


def test_final_steps_are_probed_from_the_official_result_outwards():
    def law(count, table):
        elected = count.top("1", table, 6, final=True)
        return table.rows[:6] if named(elected) == "GHIJKL" else elected

    table = table_of(*[5] * 12, seats=6)
    for official in ((0,) * 6 + (1,) * 6, (0,) * 6 + (1,) * 5 + (0,), (0,) * 5 + (1,) * 7):
        with pytest.raises(FaultyLaw, match="is called final"):
            probe(own(law, text=b""), table, official)
    probe(own(law, text=b""), table, (1,) * 6 + (0,) * 6)


def test_the_cells_of_a_matrix_are_probed_by_draws_that_keep_the_sums():
    table = table_of(*cells_of([5, 5], [5, 5]), seats=2)
    assert probe(own(matrix([1, 1], [1, 1], final=True)), table, (1, 1, 0, 0), Solver().witness) is None
