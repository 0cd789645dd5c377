"""Loading a user's own law. It is Python, and runs with the user's rights, so only the user may name it."""

from __future__ import annotations

import ast
import re
import sys
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256
from pathlib import Path
from types import ModuleType
from typing import Any

from seatproof.count.declaration import About, Ballot, Edition, Law
from seatproof.count.own_laws import PUBLIC_FIELDS, as_own, fault_in
from seatproof.errors import InputError

_USUAL_COLUMNS = "district seats list party candidate type votes elected min_seats max_seats party_seats"
_KINDS = (int, bool, str, int | None, bool | None, str | None)


def load(path: str, taken: Collection[str]) -> Law:
    try:
        content = Path(path).read_bytes()
        code = compile(content.decode("utf-8-sig"), path, "exec", dont_inherit=True)
    except OSError as error:
        raise InputError(f"{path}: can't be read: {error.strerror}") from None
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: this is not valid Python: {error.msg}") from None
    except ValueError:
        raise InputError(f"{path}: a law is Python source, saved as UTF-8") from None
    module = ModuleType(f"own_law_{sha256(content).hexdigest()}")
    sys.modules[module.__name__] = module  # Dataclasses look their module up.
    try:
        exec(code, vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(fault_in((path, content), error)) from None
    law = getattr(module, "LAW", None)
    if not isinstance(law, Law) or not callable(law.allocate):
        raise InputError(f'{path}: it must end with LAW = Law("its-name", its_function), from seatproof.law')
    if complaint := _complaint_of_editions(law.editions):
        raise InputError(f"{path}: {complaint}")
    for edition in [law, *law.by_edition.values()]:
        if complaint := _complaint(edition, taken):
            raise InputError(f"{path}: {complaint}")
    return _with_its_fields_filled(as_own(law, (path, content)), content)


def _with_its_fields_filled(law: Law, source: bytes) -> Law:
    """A law that was written before these fields existed keeps the meaning that it had then."""
    names = {node.attr for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Attribute)}
    is_one_house = names.isdisjoint(["districts", "district_seats"])

    def filled(edition: Law) -> dict[str, Any]:
        usual = "table" if edition.per == "table" and is_one_house else "district"
        adds_seats = edition.adds_seats_to_districts or bool(edition.about.levelling_seats)
        return {"seats_are_for": edition.seats_are_for or usual, "adds_seats_to_districts": adds_seats}

    earlier = [
        Edition(one.name, one.since, one.until, **one.differences | filled(law.by_edition[one.name]))
        for one in law.editions[:-1]
    ]
    return replace(law, **filled(law), editions=[*earlier, *law.editions[-1:]])


def _complaint_of_editions(editions: object) -> str | None:
    if not isinstance(editions, list | tuple) or not all(isinstance(one, Edition) for one in editions):
        return 'editions is a list, such as [Edition("2020", since="2020-01-01")]'
    names = [edition.name for edition in editions]
    if not all(isinstance(name, str) and names.count(name) == 1 for name in names):
        return "each edition has a name of its own, as text"
    days = [day for edition in editions for day in (edition.since, edition.until or edition.since)]
    if not all(re.fullmatch(r"\d{4}-\d\d-\d\d", str(day)) and isinstance(day, str) for day in days):
        return 'an edition\'s days are written as "2020-01-31"'
    if editions and editions[-1].differences:
        return "the last edition is the one that the law's own fields describe, so it states no differences"
    if unknown := {name for edition in editions for name in edition.differences} - set(PUBLIC_FIELDS):
        return f"an edition can't differ in {min(unknown)}"
    return None


def _complaint(law: Law, taken: Collection[str]) -> str | None:
    if not isinstance(law.name, str) or not re.fullmatch("[a-z0-9][a-z0-9-]{0,59}", law.name):
        return "a law's name is lower-case letters, digits and hyphens"
    if law.name in taken:
        return f"{law.name} is the name of a shipped rule. Choose another"
    if law.rows not in ("parties", "candidates", "either") or law.per not in ("district", "table"):
        return 'rows is "parties", "candidates" or "either", and per is "district" or "table"'
    if law.house is not None and (type(law.house) is not int or law.house < 1 or law.per != "table"):
        return 'house is a whole number of seats, and goes with per="table"'
    if law.seats_are_for not in (None, "district", law.per):
        return 'seats_are_for is "district", or "table" with per="table"'
    if not isinstance(law.about, About) or not callable(law.allocate):
        return "about is an About, and allocate a function"
    if not (law.ballot is None or (isinstance(law.ballot, Ballot) and isinstance(law.ballot.article, str))):
        return 'ballot is such as one_vote_for_a_list("Art. 1")'
    if law.options or isinstance(law.readings, str):
        return "a law of your own has no options, and its readings are a list of sentences"
    if not isinstance(law.columns, dict) or not all(
        re.fullmatch("[a-z][a-z0-9_]*", str(name))
        and name not in _USUAL_COLUMNS.split()
        and (kind in _KINDS or (name == "party_votes" and kind in (Fraction, Fraction | None)))
        for name, kind in law.columns.items()
    ):
        return (
            "columns maps lower-case names, other than the table's usual ones, to int, bool or "
            "str, or to int | None"
        )
    return None
