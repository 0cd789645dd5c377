"""What the user has settled with a flag, and the questions that a flag would settle."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from seatproof.common.words import listed, plural, say
from seatproof.election.remarks import Answer, Remark, question
from seatproof.readers.model import Cell, Reading, ReadOptions
from seatproof.readers.vocabulary import is_named

_ROLES = {
    "district": say("the districts"),
    "seats": say("the seats to fill"),
    "list": say("the lists"),
    "party": say("the parties"),
    "candidate": say("the candidates"),
    "type": say("the types"),
    "votes": say("the votes"),
    "elected": say("the official result"),
}


def chosen_by_flag(label: Cell, options: ReadOptions, reading: Reading) -> Literal["ignore", "keep"] | None:
    """A row of others is kept, and gets its name once the file is read."""
    for flag, names in (("ignore", options.ignore), ("keep", options.keep), ("others", options.others)):
        if found := [name for name in names if is_named(label, name)]:
            reading.used.add(f"--{flag} {found[0]}")
            return "ignore" if flag == "ignore" else "keep"
    return None


def _quoted(names: Sequence[str], limit: int = 3) -> str:
    return listed(map(repr, names), limit)


def _each(flag: str, names: Sequence[str]) -> tuple[tuple[str, str], ...]:
    return tuple((flag, name) for name in names)


def without(names: Sequence[str]) -> Answer:
    return Answer(say("without {names}", names=_quoted(names, 8)), _each("ignore", names))


def ask_if_parties(groups: Sequence[Sequence[str]], why: str, reading: Reading) -> None:
    """They are counted. Each of the `groups` may be all that is no party, and the first is the likeliest."""
    names = groups[0]
    asked = plural("Is {names} a party?", "Are {names} parties?", len(names), names=_quoted(names, 12))
    kept = plural("with {names} as a party", "with {names} as parties", len(names), names=_quoted(names))
    answers = [Answer(kept, _each("keep", names)), *map(without, groups)]
    reading.ask(question(listed(names), asked, why, answers))


def ask_if_several_parties(name: str, why: str, reading: Reading) -> None:
    answers = [
        Answer(say("with {name!r} as one party", name=name), _each("keep", [name])),
        Answer(say("with {name!r} as several parties", name=name), _each("others", [name])),
    ]
    reading.ask(question(name, say("Is {name!r} one party?", name=name), why, answers))


def ask_if_a_district(name: str, why: str, reading: Reading, is_left_out: bool = False) -> None:
    kept = Answer(say("with {name!r} as a district", name=name), _each("keep", [name]))
    answers = [without([name]), kept] if is_left_out else [kept, without([name])]
    asked = question(name, say("Is {name!r} a district?", name=name), why, answers)
    # Every party's votes, and the seats, have shown what it is.
    reading.ask(asked._replace(kind="warning", answers=()) if is_left_out else asked)


def ask_if_a_station(name: str, why: str, reading: Reading) -> None:
    kept = Answer(say("with {name!r} as a polling station", name=name), _each("keep", [name]))
    asked = say("Is {name!r} a polling station?", name=name)
    reading.ask(question(name, asked, why, [kept, without([name])]))


def _role(role: str) -> str:
    return _ROLES.get(role) or say("the column {role}", role=role)


def in_the_role(title: str, role: str) -> Answer:
    said = say("with {title!r} as {role}", title=title, role=_role(role))
    return Answer(said, (("column", f"{role}={title}"),))


def about_a_column(title: str, role: str, why: str) -> Remark:
    """The column is not read, and may have that role."""
    asked = say("Does {title!r} hold {role}?", title=title, role=_role(role))
    return question(title, asked, why, [without([title]), in_the_role(title, role)])._replace(
        unless_read=title
    )
