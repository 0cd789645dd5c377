"""seatproof beside votelib and biprop, on the same inputs, with the answers compared."""

import io
from contextlib import redirect_stdout
from random import Random

import biprop
import numpy
from votelib.evaluate.core import VotingSystemError
from votelib.evaluate.proportional import BiproportionalEvaluator, HighestAverages

from seatproof import biproportional_method, divisor_method
from tools.benchmarks.timing import against, best


def _biprop(votes, seats, rounding):
    with redirect_stdout(io.StringIO()):
        return biprop.Election([[cast] for cast in votes]).upper_apportionment(
            seats, rounding_method=rounding
        )


def divisor_methods():
    random, seats = Random(1), 100_000
    votes = [random.randint(1000, 10**7) for _ in range(1000)]
    for method, their_name, rounding in (
        ("sainte-lague", "sainte_lague", numpy.round),
        ("dhondt", "d_hondt", numpy.floor),
    ):
        ours, (outcome,) = best(lambda method: list(divisor_method(votes, seats, method)), method, runs=50)
        slow, by_votelib = best(HighestAverages(their_name).evaluate, dict(enumerate(votes)), seats, runs=2)
        fast, by_biprop = best(_biprop, votes, seats, rounding, runs=50)
        assert list(outcome) == [by_votelib.get(party, 0) for party in range(len(votes))] == list(by_biprop)
        work = f"1,000 parties, 100,000 seats, {method}"
        yield f"{work}: speed-up on votelib", against(ours, slow), slow / ours, "at least", 500
        yield f"{work}: time over biprop's", against(ours, fast), ours / fast, "at most", 1


def _ours(votes, columns):
    rows = next(iter(divisor_method(map(sum, votes), sum(columns), "sainte-lague")))
    found = biproportional_method(votes, rows, columns)
    assert len(found.divisors.rows) == len(votes)  # This shortens them for print.
    return list(found)


def _votelib(votes, columns):
    by_district = {f"d{j}": {f"p{i}": line[j] for i, line in enumerate(votes)} for j in range(len(columns))}
    seats = BiproportionalEvaluator("sainte_lague", apportioner=dict(zip(by_district, columns))).evaluate(
        by_district, sum(columns)
    )
    return [
        tuple(tuple(seats[district].get(f"p{i}", 0) for district in by_district) for i in range(len(votes)))
    ]


def matrices():
    for height, width, house, wanted, target in ((12, 18, 180, 10, 50), (50, 50, 2000, 2, 300)):
        random, times, failures = Random(1), [], 0
        while len(times) < wanted:
            votes = [[random.randint(100, 100_000) for _ in range(width)] for _ in range(height)]
            columns = [house // width] * width
            try:
                theirs, expected = best(_votelib, votes, columns, runs=3 if height < 20 else 1)
            except VotingSystemError:
                failures += 1
                continue
            ours, found = best(_ours, votes, columns)
            assert found == expected
            times.append((ours, theirs))
        ours, theirs = (sum(column) / wanted for column in zip(*times))
        work = (
            f"{height}x{width}, {house:,} seats, mean of {wanted} (votelib failed on {failures} more): "
            "speed-up on votelib"
        )
        yield work, against(ours, theirs), theirs / ours, "at least", target
