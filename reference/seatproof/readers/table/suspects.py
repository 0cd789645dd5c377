"""Telling a party or a district from a total, a turnout or a share, by arithmetic that holds in any language."""

from __future__ import annotations

import shlex
from collections.abc import Collection, Hashable, Iterator, Mapping
from fractions import Fraction
from typing import Any, Literal

from seatproof.common.exact import Exact
from seatproof.common.words import say
from seatproof.readers.model import Cell, Reading, ReadOptions
from seatproof.readers.vocabulary import is_named, says_only

# A name's figures, in each place where it has one.
Series = Mapping[Any, Exact]
# Turnout is the valid votes and a few spoilt ones.
JUST_ABOVE = Fraction(11, 10)
_FEW = 100
EQUALS = say("equals the sum of")
TRACKS = say("is just above the sum of")
EXCEEDS = say("is everywhere above the sum of")


def chosen_by_flag(label: Cell, options: ReadOptions, reading: Reading) -> Literal["ignore", "keep"] | None:
    """A row of others is kept, and gets its name once the file is read."""
    for flag, names in (("ignore", options.ignore), ("keep", options.keep), ("others", options.others)):
        if found := [name for name in names if is_named(label, name)]:
            reading.used.add(f"--{flag} {found[0]}")
            return "ignore" if flag == "ignore" else "keep"
    return None


def settle_with(name: str, what: str = "") -> str:
    return say(
        "If it is not {what}, give --ignore {name}; if it is, give --keep {name}",
        what=what or say("a party"),
        name=shlex.quote(name),
    )


def aggregates(series: Mapping[str, Series], is_wide: bool = False) -> dict[str, str]:
    """The names whose figures look like those of all the others together, and how.

    A table may have several, such as the electorate, the turnout and the valid votes. So the largest are set
    aside one by one, and if the next is then the sum of the rest, all before it are suspect too.
    """
    ranked = sorted(series, key=lambda name: sum(series[name].values()), reverse=True)
    # What must hold in every place is first tried in a few.
    if ranked and len(series[ranked[0]]) > 2 * _FEW:
        places = list(series[ranked[0]])[:_FEW]
        if not aggregates({n: {p: f[p] for p in places if p in f} for n, f in series.items()}, is_wide):
            return {}
    rest: dict[Hashable, Exact] = {}
    standing: dict[Hashable, int] = {}
    for figures in series.values():
        for place, value in figures.items():
            rest[place], standing[place] = rest.get(place, 0) + value, standing.get(place, 0) + (value > 0)
    found: dict[str, str] = {}
    for depth, name in enumerate(ranked[:6]):
        for place, value in series[name].items():
            rest[place], standing[place] = rest[place] - value, standing[place] - (value > 0)
        pairs = [(value, rest[place]) for place, value in series[name].items()]
        # Of two parties, either may be just above the other.
        if 2 * len(pairs) < len(rest) or not any(standing[place] > 1 for place in series[name]):
            continue
        # In one district such figures are common, and a total among parties stands last, or sums three or more.
        is_alone = len(pairs) == 1 and not is_wide and name != list(series)[-1]
        if all(value == others for value, others in pairs):
            if is_alone and max(standing.values()) < 3:
                continue
            return dict.fromkeys(ranked[:depth], EXCEEDS) | {name: EQUALS}
        is_first_of_three = len(pairs) == 1 and name == next(iter(series)) and max(standing.values()) < 3
        is_winner = is_alone or is_first_of_three
        is_telling = (depth == 0 and not is_winner) or len(pairs) > 2
        if is_telling and all(others <= value <= JUST_ABOVE * others for value, others in pairs):
            found = dict.fromkeys(ranked[:depth], EXCEEDS) | {name: TRACKS}
        elif (
            depth == 0
            and not is_winner
            and (is_wide or len(pairs) > 2)
            and all(value > others for value, others in pairs)
        ):
            found = {name: EXCEEDS}
    return found


def shares(series: Mapping[str, Series]) -> Iterator[str]:
    """The names with only small figures, some with decimals, where most others have whole and larger ones."""
    small = [
        n
        for n, f in series.items()
        if all(v <= 100 for v in f.values()) and any(v.denominator > 1 for v in f.values())
    ]
    others = [value for name in series.keys() - small for value in series[name].values()] if small else []
    if others and max(others) > 100 and all(value.denominator == 1 for value in others):
        yield from small


def doubt_parties(
    series: Mapping[str, Series], sure: Collection[str], reading: Reading, is_wide: bool = False
) -> None:
    """They are all counted. Those that are `sure` have been shown to be parties, or been called so."""
    suspects = {
        name: say("{how} the others", how=how)
        for name, how in aggregates(series, is_wide).items()
        if not reading.adds_up
    }
    suspects |= dict.fromkeys(shares(series), say("looks like a percentage"))
    for name in series:
        if says_only(name, "others") and name not in sure:
            said = say(
                "{name!r} may stand for several parties, and is counted as one. If it does, give --others "
                "{quoted}; if not, give --keep {quoted}",
                name=name,
                quoted=shlex.quote(name),
            )
            reading.doubt(name, said, may_be_others=True)
    for name, why in suspects.items():
        if name not in sure:
            reading.doubt(
                name,
                say(
                    "{name!r} {why}, and is counted as one party. {remedy}",
                    name=name,
                    why=why,
                    remedy=settle_with(name),
                ),
            )


def sum_of_districts(series: Mapping[str, Series]) -> Any:
    """The place that equals all the others together, for every party; None if there is none."""
    voted = [figures for figures in series.values() if any(figures.values())]
    place = max(voted[0], key=voted[0].__getitem__) if len(voted) > 1 else None
    is_sum = voted[1:] and all(2 * figures.get(place, 0) == sum(figures.values()) for figures in voted)
    return place if is_sum and len({other for figures in voted for other in figures}) > 2 else None
