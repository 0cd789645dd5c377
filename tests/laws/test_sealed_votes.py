"""No shipped law decides anything on votes by itself: they refuse to be compared outside an operation."""

import sys
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest

import seatproof
from seatproof.count import facts
from seatproof.count.runs import run_law
from seatproof.count.table import Nation, Table
from seatproof.registry.rules import RULES, example_rule, law_arguments, sample_path
from seatproof.solve.lots.replay import Replay
from tests.elections import counted_cases

ARITHMETIC = ("add", "radd", "sub", "rsub", "mul", "rmul", "truediv", "neg", "pos")
DECISIONS = (
    "lt",
    "le",
    "gt",
    "ge",
    "eq",
    "bool",
    "hash",
    "abs",
    "float",
    "int",
    "trunc",
    "floor",
    "ceil",
    "round",
    "floordiv",
    "rfloordiv",
    "mod",
    "rmod",
    "divmod",
    "rdivmod",
    "rtruediv",
    "str",
)


class Peeked(BaseException):
    pass


def refuse_a_law():
    frame = sys._getframe(2)
    while frame.f_globals["__name__"] in ("fractions", "numbers"):
        frame = frame.f_back
    module = frame.f_globals["__name__"]
    # A law's check of its table refuses bad input, and decides no seat.
    if module.startswith("seatproof.laws.") and not frame.f_code.co_name.startswith("check_"):
        raise Peeked(f"{Path(frame.f_code.co_filename).name}, line {frame.f_lineno}")


class Sealed(Fraction):
    """Votes that a law can add and scale, and that only the count can look into."""

    @property
    def numerator(self):
        refuse_a_law()
        return super().numerator


def keeping_the_seal(name, *numbers):
    result = getattr(Fraction, name)(*numbers)
    return Sealed(result) if isinstance(result, Fraction) else result


def guarded(name):
    def method(*numbers):
        refuse_a_law()
        return getattr(Fraction, name)(*numbers)

    return method


for word in ARITHMETIC:
    setattr(Sealed, f"__{word}__", lambda *numbers, name=f"__{word}__": keeping_the_seal(name, *numbers))
for word in DECISIONS:
    setattr(Sealed, f"__{word}__", guarded(f"__{word}__"))


@pytest.fixture(autouse=True)
def sealed_list_votes_and_ratios(monkeypatch):
    monkeypatch.setattr(facts, "number_from", Sealed)
    monkeypatch.setattr("seatproof.count.measuring.Fraction", Sealed)


def outcomes_on_sealed_votes(law, options, table):
    def sealed(rows):
        return [replace(row, votes=Sealed(row.votes)) for row in rows]

    nation = Nation([sealed(rows) for rows in table.nation().contests])
    table = Table(
        table.name, sealed(table), table.seats, table.district_seats, table.party_seats, lambda: nation
    )
    runs, are_all = Replay(partial(run_law, law, options, table)).all_runs(200)
    return {run.outcome for run, _ in runs} - {None}, are_all


def results_under(name):
    rule, path = example_rule(RULES[name]), sample_path(RULES[name])
    yield counted_cases(name)
    yield from [seatproof.allocate(path, rule)] if path else []
    contests = [found.prepared.given for found in counted_cases(name).contests]
    for options in FURTHER_OPTIONS.get(name, []):
        yield seatproof.allocate(contests, seatproof.rule(name, **options))


FURTHER_OPTIONS = {
    "divisor": [
        {"threshold": "10%", "threshold_votes": 2, "threshold_over": "nation", "ties": "fewer-votes"},
        {"alliances": True},
    ],
    "largest-remainder": [{"quota": "droop"}, {"quota": "imperiali", "threshold": "5%"}],
    "double-proportional": [
        {"district_quorum": "20%", "total_quorum": "9%", "winner_takes_one": True, "voter_counts": "rounded"}
    ],
}


@pytest.mark.parametrize("name", RULES)
def test_a_shipped_law_gives_the_same_on_sealed_votes(name):
    for result in results_under(name):
        for found in result.contests:
            outcomes, are_all = outcomes_on_sealed_votes(
                RULES[name], law_arguments(result.rule), found.counted.table
            )
            assert outcomes == set(found.outcomes) if are_all else outcomes <= set(found.outcomes)


@pytest.mark.parametrize(
    "peek",
    [
        "max(table, key=lambda row: row.votes)",
        "table.votes * 3 >= 100",
        "table.votes // 2",
        "not table.votes",
        "Fraction(table.votes, 2)",
        "count.ratio('1', table.votes, of=2) > 1",
    ],
)
def test_the_seal_is_seen_to_break(peek):
    namespace = {"__name__": "seatproof.laws.peeking", "Fraction": Fraction}
    law = replace(RULES["portugal-local"], allocate=eval(f"lambda count, table: {peek}", namespace))
    with pytest.raises(Peeked):
        outcomes_on_sealed_votes(law, {}, counted_cases("portugal-local").contests[0].counted.table)
