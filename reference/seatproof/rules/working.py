"""Steps that several rules write alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from seatproof.core.divisor import Apportionment
from seatproof.core.exact import Exact, rounded, written
from seatproof.core.outcomes import Seats
from seatproof.rules.contest import Contest, counted, listed
from seatproof.rules.count import Step, StepKind, Table

_METHODS = {
    "dhondt": "D'Hondt",
    "sainte-lague": "Sainte-Laguë",
    "modified-sainte-lague": "modified Sainte-Laguë",
}


def method_name(method: str) -> str:
    return _METHODS.get(method) or (method if ":" in method else method.title())


def shown(value: Exact, power: int = 1) -> str:
    """Exact where that is short, and otherwise rounded and marked so."""
    text = written(value, power)
    return (
        text
        if "/" not in text and "sqrt" not in text and len(text.partition(".")[2]) <= 4
        else f"≈{rounded(value, 2, power)}"
    )


def seats_text(choices: range) -> str:
    return " or ".join(map(str, choices))


def divisor_step(
    kind: StepKind,
    what: str,
    source: str,
    shares: Apportionment,
    names: Sequence[str],
    admits: Callable[[Seats], bool] | None,
) -> Step:
    """A divisor method, with the quotients on either side of each row's last seat."""
    method, divisors = method_name(shares.signposts.name), shares.divisors
    opening = f"{method} shares {counted(shares.seats, 'seat')} {what}"
    if divisors is None:
        return Step(kind, f"{opening}, but {shortfall(shares, names)}.", source)
    text = f"{opening}. Divisor: {divisors}"
    if shares.tied:
        text += (
            f". {listed(names[row] for row in shares.tied)} tie on it, for {counted(shares.spare, 'seat')}"
        )
    else:
        high = "up" if divisors.high is None else f"to {shown(divisors.high, divisors.power)}"
        text += f" (any from {shown(divisors.low, divisors.power)} {high} gives the same)"

    def quotient(row: int, seat: int, applies: bool) -> str:
        if not applies:
            return "-" if seat <= shares.certain[row] else "full"
        post = written(shares.signposts.powered(seat), divisors.power)
        return f"/{post} = {shown(shares.quotient(row, seat), divisors.power)}".replace("= ≈", "≈ ")

    choices = shares.choices()
    rows = [
        (
            names[row],
            shown(shares.votes(row)),
            seats_text(choices[row]),
            quotient(row, shares.certain[row], shares.certain[row] > shares.least[row]),
            quotient(row, shares.certain[row] + 1, shares.certain[row] < shares.most[row]),
        )
        for row in sorted(range(shares.size), key=shares.votes, reverse=True)
        if shares.votes(row) or shares.certain[row]
    ]
    full = [names[row] for row in range(shares.size) if shares.held_back(row)]
    if full:
        text += f". {listed(full)} can take no more, so the next quotient has the seat"
    return Step(
        kind,
        text + ".",
        source,
        Table(("", "votes", "seats", "last quotient won", "next quotient"), rows),
        admits,
    )


def shortfall(shares: Apportionment, names: Sequence[str]) -> str:
    """Why a divisor method has no solution, by name."""
    if sum(shares.least) > shares.seats:
        owed = listed(f"{names[row]} {seats}" for row, seats in enumerate(shares.least) if seats)
        return f"{shares.reason} (owed: {owed})"
    limits = listed(f"{names[row]} {seats}" for row, seats in enumerate(shares.most) if seats)
    return f"{shares.reason} (at most: {limits})" if limits else f"{shares.reason}"


def too_few_candidates(shares: Apportionment, names: Sequence[str], sizes: Sequence[int]) -> str:
    """Why no outcome of the first stage can be filled with candidates."""
    if not shares:
        return shortfall(shares, names)
    short = [row for row in range(shares.size) if shares.certain[row] > sizes[row]]
    if short:
        return "; ".join(
            (
                f"{names[row]} wins {counted(shares.certain[row], 'seat')} and has "
                f"{counted(sizes[row], 'candidate')}"
            )
            for row in short
        )
    full = listed(names[row] for row in shares.tied if shares.certain[row] == sizes[row])
    return f"however the tie is settled, a seat goes to a party with no candidate left for it: {full}"


def candidates_step(
    contest: Contest,
    slates: Sequence[Sequence[int]],
    elected: Seats,
    text: str,
    source: str,
    admits: Callable[[Seats], bool],
) -> Step:
    """Those elected in each slate, and the first left out."""
    typed = any(entry.type for entry in contest.entries)

    def rows() -> Iterator[Sequence[str]]:
        for slate in slates:
            winners = [index for index in slate if elected[index]]
            runner_up = [index for index in slate if not elected[index]][: 1 if winners else 0]
            for index in winners + runner_up:
                entry = contest.entries[index]
                place = "seat" if elected[index] else "next"
                yield (
                    entry.candidate or "",
                    entry.party,
                    *[entry.type or ""] * typed,
                    written(entry.votes),
                    place,
                )

    return Step(
        "candidates",
        text,
        source,
        Table(("candidate", "party", *["type"] * typed, "votes", ""), list(rows())),
        admits,
    )


def votes_to_pass(contest: Contest, index: int, rivals: Sequence[int]) -> Iterator[int]:
    """The extra votes at which a candidate draws level with each rival, or leaves one behind."""
    votes = contest.entries[index].votes
    gaps = (contest.entries[rival].votes - votes for rival in rivals if rival != index)
    return (at_least_one(gap) for gap in gaps if gap >= 0)


def at_least_one(gap: Exact) -> int:
    return max(-(-gap // 1), 1)
