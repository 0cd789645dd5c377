"""A contest's claims as JSON, with the witnesses of either certificate format."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from seatproof.common.exact import seat_count
from seatproof.count.problems import Witness
from seatproof.count.replaying import Json
from seatproof.count.runs import are_all_runs_towards, official_results
from seatproof.count.steps import Averages, Matrix
from seatproof.count.table import OTHERS
from seatproof.election.contest import Contest
from seatproof.election.records import problem_json
from seatproof.errors import InputError
from seatproof.evidence import format_1
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import Result
from seatproof.questions.working.figures import matrix_divisors, written_divisors
from seatproof.solve.lots.counted import Counted
from seatproof.solve.lots.replay import Replayed
from seatproof.solve.lots.shortcuts import matrix_outcomes, matrix_step
from seatproof.solve.outcomes import Seats
from seatproof.solve.witnesses import apportionment


def has_format_1(result: Result, with_reading: bool = True) -> bool:
    """Whether it can hold the rule, the contests, and the options that the files were read with."""
    used = {name for name, value in vars(result.election.options).items() if value and with_reading}
    return (
        result.rule.name in format_1.RULES
        and not result.rule.more
        and not any(
            name.startswith(("imperiali", "divisors:")) for name in (result.rule.method, result.rule.rounding)
        )
        and used <= {"seats", "columns", "sheet", "numbers", "types"}
        and all(_fits_format_1(found.contest) for found in result.contests)
    )


def _fits_format_1(contest: Contest) -> bool:
    """It knows groups by their names alone, and knows blank votes only in a table of parties."""
    entries = contest.entries
    if any("ineligible" in entry.columns for entry in entries):
        return False
    if not contest.has_candidates:
        return not any(entry.party == OTHERS or entry.pending for entry in entries)
    alone = {entry.party for entry in entries if entry.list_name is None}
    return all(entry.can_win and entry.list_name not in alone for entry in entries)


def claims_json(result: ContestResult, contest: Contest, max_outcomes: int) -> Json:
    """What a result and a certificate both claim. The first outcome is the one that the working shows."""
    if seat_count(max_outcomes, "--max-outcomes") < 1:
        raise InputError("--max-outcomes must be 1 or more")
    outcomes, complete = result.listed_outcomes(int(max_outcomes))
    return {
        "name": contest.name,
        **problem_json(contest, with_result=result.official is not None),
        "status": result.status,
        "outcomes": [list(outcome) for outcome in outcomes],
        "complete": complete,
        **({"verdict": result.verdict} if result.verdict else {}),
    }


def steps_json(answers: Sequence[tuple[str, Witness]]) -> list[Json]:
    """Scores and divisors can be too large for a JSON number."""

    def as_text(value: Any) -> Any:
        return str(value) if isinstance(value, int) else list(map(as_text, value))

    def plain(key: str, value: Any) -> Any:
        return as_text(value) if key == "cut" or "divisor" in key else value

    return [
        {"article": article, **{key: plain(key, answer[key]) for key in answer}}
        for article, answer in answers
    ]


def with_runs(result: ContestResult, max_outcomes: int) -> Json:
    """A contest in format 2."""
    claims = claims_json(result, result.prepared.given, max_outcomes)
    every = _every_run(result) if claims["complete"] else None
    if every is None and claims["complete"]:
        if result.status != "tied" or _awaits_a_lot(result):
            raise result.counted.too_many_draws()
        # It can't be shown that the list is whole, so it is not claimed.
        claims |= {"outcomes": claims["outcomes"][:-1], "complete": False}
    return claims | {"runs": every or runs_behind(result, claims)}


def runs_behind(result: ContestResult, claims: Json) -> list[Json]:
    """Runs that bear out these claims, if they are true."""
    if claims["complete"] or _awaits_a_lot(result):
        if (every := _every_run(result)) is None:
            raise result.counted.too_many_draws()
        return every
    listed = [tuple(outcome) for outcome in claims["outcomes"]]
    lawful = [outcome for outcome in listed if outcome in result.outcomes]
    beyond = [outcome for outcome in result.listed_outcomes(len(listed) + 1)[0] if outcome not in listed]
    return [
        {"types": list(types), "steps": steps_json(replayed.answers)}
        for types, counted in result.fillings.every()
        for replayed in _enough_runs(result, counted, [*lawful, *beyond[:1]])
    ]


def _every_run(result: ContestResult) -> list[Json] | None:
    found = []
    for types, counted in result.fillings.every():
        if (runs := counted.every_run()) is None:
            return None
        found += [{"types": list(types), "steps": steps_json(answers)} for _, answers in runs]
    return found


def _awaits_a_lot(result: ContestResult) -> bool:
    """Then the verdict needs every run, unless one outcome refutes the pending candidates."""
    is_refuted = result.verdict == "mismatch" and result.contest.has_candidates
    return result.verdict is not None and None in _marks(result) and not is_refuted


def _marks(result: ContestResult) -> list[int | None]:
    return [entry.elected for entry in result.contest.entries]


def _enough_runs(result: ContestResult, counted: Counted, outcomes: Sequence[Seats]) -> Iterator[Replayed]:
    """Of a large tie: one for each outcome, any that is known to fail, and those that refute a mismatch."""
    yield from map(counted.run_for, outcomes)
    yield from [replayed for replayed in counted.runs if replayed.run.outcome is None][:1]
    if result.verdict == "mismatch":
        official = official_results(_marks(result), map(sum, outcomes))
        other = next((outcome for outcome in counted.outcomes if outcome not in official), None)
        if None in _marks(result) and other is not None:
            yield counted.run_for(other)
        else:
            target = min(seats for seats in official if seats not in counted.outcomes)
            runs = list(counted.guided(target))
            if not are_all_runs_towards(target, (run for run, _ in runs)):
                raise counted.too_many_draws()
            yield from runs


def witness_1(result: ContestResult, listed: int) -> Json:
    """The witness of format 1, for so many listed outcomes."""
    run, law = result.run, result.counted.law
    sharings = [step for step in run.steps if isinstance(step, Averages)]
    divisors = [
        str(apportionment(step.problem).divisors) for step in (sharings if law.names else sharings[:1])
    ]
    witness: Json = {"divisor": divisors[0]} if divisors else {}
    if law.per == "table":
        return {"cases": list(_cases(result, listed))} | witness
    if run.outcome is None:
        return witness
    if law.names:
        witness["list_divisors"] = divisors[1:]
    if isinstance(cells := matrix_step(run), Matrix):
        witness["party_divisors"], witness["type_divisors"] = matrix_divisors(cells)
    elif law.uses_types:
        swaps = [list(paragraph.replacement) for paragraph in result.steps if paragraph.replacement]
        moved = {index for pair in swaps for index in pair}
        witness["preliminary"] = [seats ^ (index in moved) for index, seats in enumerate(run.outcome)]
        witness["replacements"] = swaps
    return witness


def _cases(result: ContestResult, listed: int) -> Iterator[Json]:
    """One for each way to settle the parties' tie, as far as the listed outcomes and one more."""
    outcomes = matrix_outcomes(result.counted.table, result.run)
    step = matrix_step(result.run)
    if outcomes is None or step is None:
        return
    ways, wanted = [], listed + 1
    for party_seats, found in outcomes.ways():
        ways.append(party_seats)
        if (wanted := wanted - found.count(wanted)) == 0:
            break
    others = [outcomes.party_seats(seats) for seats in (result.official, result.shown) if seats]
    for party_seats in dict.fromkeys(ways + [seats for seats in others if seats in outcomes.upper]):
        found, case = outcomes.solved(party_seats), {"party_seats": list(party_seats)}
        if found.obstacle is not None:
            yield case | {
                "obstacle": {"parties": list(found.obstacle.rows), "districts": list(found.obstacle.columns)}
            }
        else:
            assert found.divisors is not None
            rows, columns = written_divisors(step.problem, found.divisors.rows, found.divisors.columns)
            solution = list(outcomes.flat(next(iter(found))))
            yield case | {"solution": solution, "party_divisors": rows, "district_divisors": columns}
