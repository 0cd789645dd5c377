"""Tables as the count sees them, and small laws to run on them. No reader or registry is involved."""

from dataclasses import replace
from functools import partial

from seatproof.count.declaration import Law
from seatproof.count.problems import Lot
from seatproof.count.runs import run_law
from seatproof.count.table import Nation, Row, Table
from seatproof.count.tallies import Tally
from seatproof.solve.lots.replay import Replay
from seatproof.solve.witnesses import Solver

FIRST, SECOND, THIRD = (Tally((number,)) for number in range(3))


def row(party="A", votes=0, candidate=None, **facts):
    """A fact that is no field of a row is one of the law's own columns."""
    fields = {
        name: facts.pop(name) for name in ("type", "list_name", "district", "ineligible") if name in facts
    }
    return Row(0, party, votes, candidate, columns=facts, **fields)


def table_of(*rows, seats=0, districts=(), elsewhere=(), name=""):
    """A number stands for a party with so many votes. The parties are A, B, C and so on."""
    rows = [one if isinstance(one, Row) else row(chr(65 + n), one) for n, one in enumerate(rows)]
    rows = [replace(one, index=n) for n, one in enumerate(rows)]
    nation = Nation([rows, elsewhere])
    return Table(name, rows, seats, dict(districts), {}, lambda: nation)


def replays_of(law, *rows, **facts):
    law = law if isinstance(law, Law) else Law("test", law)
    return list(Replay(partial(run_law, law, {}, table_of(*rows, **facts))).runs())


def runs_of(law, *rows, **facts):
    return [replayed.run for replayed in replays_of(law, *rows, **facts)]


def outcomes_of(law, *rows, **facts):
    return {run.outcome for run in runs_of(law, *rows, **facts)}


def answers_of(operation, *rows):
    """What an operation gives a law in each run. The law then elects no one."""
    found = []
    runs_of(lambda count, table: found.append(operation(count, table)), *rows)
    return found


def answer_of(operation, *rows):
    (found,) = answers_of(operation, *rows)
    return found


def steps_of(operation, *rows):
    return runs_of(lambda count, table: [operation(count, table)] * 0, *rows)[0].steps


def named(rows):
    return "".join(row.party for row in rows)


def solver_but(**wrong):
    """It answers with these parts in place of its own."""

    def ask(_article, problem):
        right = (
            {"draw": next(problem.choice.draws())} if isinstance(problem, Lot) else Solver().witness(problem)
        )
        return {key: wrong.get(key, value) for key, value in right.items()}

    return ask


def as_json(replays):
    return [
        {"steps": [{"article": article} | listed(witness) for article, witness in run.answers]}
        for run in replays
    ]


def listed(value):
    if isinstance(value, dict):
        return {key: listed(item) for key, item in value.items()}
    return list(map(listed, value)) if isinstance(value, list | tuple) else value
