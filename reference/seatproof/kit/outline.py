"""What a law's source shows without being run: its articles, and the numbers in its conditions."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from seatproof.count.declaration import Law
from seatproof.count.operations import Count
from seatproof.evidence.excerpts import own_definitions
from seatproof.laws.described.law import with_articles
from seatproof.laws.described.standing import Fields

OPERATIONS = {name for name in dir(Count) if not name.startswith("_")}
LARGEST_CONDITION = 1000


class Outline(NamedTuple):
    """`houses` are on both sides of each whole number that the law compares with, as it may be one of seats."""

    articles: list[str]
    houses: list[int]
    leaves_out_blank_votes: bool


@cache
def outline(law: Law) -> Outline:
    if law.description is not None:
        return _of_a_description(law.description)
    statements = source_of(law)
    constants = {
        target.id: statement.value.value
        for statement in statements
        if isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Constant)
        for target in statement.targets
        if isinstance(target, ast.Name)
    }

    def value_of(node: ast.expr) -> object:
        if isinstance(node, ast.Name):
            return constants.get(node.id)
        return node.value if isinstance(node, ast.Constant) else None

    nodes = [node for statement in statements for node in _in_order(statement)]
    cited = [value_of(article) for node in nodes if isinstance(node, ast.Call) and (article := _cited(node))]
    cited += [value_of(part) for node in nodes for part in _of_an_edition(node)]
    compared = [
        value_of(side)
        for node in nodes
        if isinstance(node, ast.Compare)
        for side in (node.left, *node.comparators)
    ]
    numbers = [number for number in compared if type(number) is int and 1 <= number <= LARGEST_CONDITION]
    houses = {number + step for number in numbers for step in (-1, 0, 1)} - {0}
    articles = [article for article in dict.fromkeys(cited) if isinstance(article, str)]
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    return Outline(articles, sorted(houses), "non_blank_votes" in attributes)


def _of_a_description(description: Fields) -> Outline:
    sizes = [stage["from_seats"] for stage in description["stage"] if "from_seats" in stage]
    houses = {size + step for size in sizes for step in (-1, 0, 1) if size <= LARGEST_CONDITION} - {0}
    articles = list(dict.fromkeys(article for article, _ in with_articles(description)))
    return Outline(articles, sorted(houses), description.get("blank_votes") == "left-out")


def source_of(law: Law) -> list[ast.stmt]:
    if law.file is not None:
        return ast.parse(law.file[1]).body
    return [part.node for part in own_definitions(law.allocate)]


def _in_order(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    for child in ast.iter_child_nodes(node):
        yield from _in_order(child)


def _of_an_edition(node: ast.AST) -> list[ast.expr]:
    """Where editions number their articles differently, each has them in a call of Articles."""
    if not (isinstance(node, ast.Call) and ast.unparse(node.func) == "Articles"):
        return []
    return [*node.args, *(keyword.value for keyword in node.keywords)]


def _cited(call: ast.Call) -> ast.expr | None:
    """The article in count.top(ARTICLE, ...), or in a stage's from_closed_lists(count, ARTICLE, ...)."""
    if len(call.args) > 1 and isinstance(call.args[0], ast.Name) and call.args[0].id == "count":
        return call.args[1]
    if not isinstance(call.func, ast.Attribute) or call.func.attr not in OPERATIONS or not call.args:
        return None
    is_of_a_text = call.func.attr == "replace" and len(call.args) + len(call.keywords) != 5
    return None if is_of_a_text else call.args[0]
