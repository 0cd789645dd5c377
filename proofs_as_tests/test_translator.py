"""The translated kernel computes what the Python does, and other Python is refused."""

import random
from collections import Counter
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import NamedTuple

import pytest

from proofs_as_tests.coq_build import build, disagreements, sources
from proofs_as_tests.translator import (
    BOOL,
    DICT,
    INT,
    KEY,
    Refused,
    Translator,
    kernel_in_coq,
    shipped_kernel,
    written,
)
from seatproof.kernel.conditions import Atom
from seatproof.kernel.divisor import is_apportionment
from seatproof.kernel.forms import Form


class Function(NamedTuple):
    """One that both languages can be given."""

    python: Callable
    coq: str

    def __call__(self, *arguments):
        return self.python(*arguments)


def function_like(kind, slope, start, bottom):
    a, b, c = map(in_coq, (slope, start, bottom))
    match kind[1:]:
        case "Z", ("pair", _, _):
            return Function(lambda k: (slope * k + start, bottom), f"(fun k => ({a} * k + {b}, {c}))")
        case "Z", "key":
            return Function(lambda k: slope * k + start, f"(fun k => {a} * k + {b})")
        case "Form", "Z":
            return Function(
                lambda form: form.constant + slope * sum(form.terms.values()),
                f"(fun f => Form_constant f + {a} * fold_right Z.add 0 (map snd (Form_terms f)))",
            )
    return Function(
        lambda one, other: Atom(Form(slope * one[1] - other[1], {one[0]: other[0]})),
        f"(fun x y => make_Atom (make_Form ({a} * snd x - snd y) ((fst x, fst y) :: nil)))",
    )


def in_coq(value):
    match value:
        case bool():
            return str(value).lower()
        case int():
            return f"({value})"
        case list():
            return f"({' :: '.join([*map(in_coq, value), 'nil'])})"
        case dict():
            return in_coq(list(value.items()))
        case Function():
            return value.coq
    if hasattr(value, "_fields"):
        return f"(make_{type(value).__name__} {' '.join(map(in_coq, value))})"
    return f"({', '.join(map(in_coq, value))})"


class Drawing(NamedTuple):
    """Lists mostly share one length, so that checks get past comparing lengths. Deep ones are short."""

    translator: Translator
    python: dict
    chance: random.Random
    length: int
    numbers: Sequence[int]

    def of(self, kind, depth=0):
        chance = self.chance
        match kind:
            case "list", item:
                length = self.length if chance.random() < 0.85 else chance.randrange(4)
                return [self.of(item, depth + 1) for _ in range(length if depth < 3 else min(length, 1))]
            case "pair", first, second:
                return self.of(first), self.of(second)
            case "function", *_:
                return function_like(kind, self.of(INT), self.of(INT), self.of(INT))
        if kind in (INT, BOOL, KEY):
            return chance.choice({INT: self.numbers, BOOL: (True, False), KEY: range(3)}[kind])
        if kind == DICT:
            return {key: self.of(INT) for key in chance.sample(range(3), self.length)}
        if kind in self.translator.unions:
            flat = [name for name in self.translator.unions[kind] if kind not in repr(self.fields(name))]
            kind = chance.choice(self.translator.unions[kind] if depth < 3 else flat)
        return self.python[kind](*(self.of(field, depth + 1) for field in self.fields(kind)))

    def fields(self, record):
        return list(self.translator.records[record].values())


def cases(function, kinds, translator, python):
    """Generated arguments with Python's result. A test's rare answer is kept as often as its common one."""
    chance, seen = random.Random(function.__name__), Counter()
    for _ in range(4000):
        if len(seen) == 4 and min(seen.values()) > 100 and all(answer is None for answer, _ in seen):
            return
        numbers = chance.choice([(0, 1), (1, 1, 2), range(-3, 4), (-(10**30), -1, 0, 7, 10**30 + 1)])
        length = chance.randrange(4)
        arguments = list(map(Drawing(translator, python, chance, length, numbers).of, kinds))
        try:
            result = function(*arguments)
        except (IndexError, ValueError, ZeroDivisionError):
            continue
        sort = (result if isinstance(result, bool) else None, length)
        seen[sort] += 1
        if seen[sort] <= 15:
            yield arguments, result


def equations(sources, python):
    translator = Translator()
    for source in sources.values():
        translator.translate(source)
    for name, (kinds, kind) in translator.functions.items():
        found = list(cases(python[name], kinds, translator, python))
        assert len({repr(result) for _, result in found}) > 1, f"{name} always gave one answer"
        for arguments, result in found:
            yield f"{name} {' '.join(map(in_coq, arguments))} = ({in_coq(result)} : {written(kind)})"


@pytest.mark.coq
def test_every_function_of_the_kernel_computes_the_same_in_coq(tmp_path):
    kernel = shipped_kernel()
    python = {}
    for module in kernel:
        python |= vars(import_module(f"seatproof.kernel.{module}"))
    assert python["is_apportionment"] is is_apportionment
    build(tmp_path, sources("rationals"), ["Kernel"])
    wrong = "can_fill nil nil 0 = false"
    assert disagreements(tmp_path, "Kernel", "Z", [*equations(kernel, python), wrong], tmp_path) == [wrong]


EDGES = """
def halved(a: int) -> int:
    return a // 2 - -a
def divided(a: int, b: int) -> int:
    return a // b
def indexed(a: list[int], i: int) -> int:
    return a[i]
def chained(a: int, b: int, c: int) -> bool:
    return a < b <= c or not a >= c and b > c
def zipped(a: list[int], b: list[int], c: list[int]) -> list[int]:
    return [x - y * z for x, y, z in zip(a, b, c) if x > 0 if y < 2]
def ends(a: list[int]) -> tuple[int, int]:
    return min(a), max(a)
def nested(a: list[list[int]], n: int) -> list[int]:
    return [x + k for line in a for x in line for k in range(min(n, 3))]
"""


@pytest.mark.coq
def test_division_indices_and_loops_mean_the_same_at_their_edges(tmp_path):
    python = {}
    exec(EDGES, python)
    build(tmp_path, sources("rationals", {"edges": EDGES}), ["Kernel"])
    assert disagreements(tmp_path, "Kernel", "Z", list(equations({"edges": EDGES}, python)), tmp_path) == []


@pytest.mark.parametrize(
    "body",
    [
        "return a / 2",
        "return len({x for x in xs})",
        "return a % 2",
        "return a + 0.5",
        "return a + True",
        "return a or 1",
        "return 1 if a else 0",
        "return 1 if xs == a else 0",
        "return round(a)",
        "return {a: 1}.get(a)",
        "return min(xs, default=0)",
        "return sum(xs[1:])",
        "return unknown",
        "return f(a, xs)",
        "a = 1\n    return a",
        "a += 1\n    return a",
        "xs.append(1)\n    return a",
        "while a > 0:\n        return a",
        "if a > 0:\n        return a",
        "return sum([x for x in xs for x in xs])",
    ],
)
def test_what_the_translator_does_not_understand_it_refuses(body):
    with pytest.raises(Refused):
        kernel_in_coq({"module": f"def f(a: int, xs: list[int]) -> int:\n    {body}\n"})


@pytest.mark.parametrize(
    "source",
    [
        "import os",
        "from math import floor",
        "LIMIT = 3",
        "@cached\ndef f(a: int) -> int:\n    return a",
        "def f(a: int = 1) -> int:\n    return a",
        "def f(a) -> int:\n    return a",
        "def sum(a: int) -> int:\n    return a",
        "def f(a: int) -> int:\n    return a\ndef f(a: int) -> int:\n    return 0",
    ],
)
def test_so_it_does_at_the_top_of_a_module(source):
    with pytest.raises(Refused):
        kernel_in_coq({"module": source})
