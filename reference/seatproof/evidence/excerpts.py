"""Finding, in seatproof's own source, the definitions that some names need and nothing else."""

from __future__ import annotations

import ast
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeGuard

Name = tuple[str, str]  # A module, and a name in it.
_ROOT = Path(__file__).parents[2]


class Module(NamedTuple):
    """`imports` maps a name to its module, and to its name there; that is "" for a whole module."""

    purpose: str
    lines: list[str]
    definitions: dict[str, ast.stmt]
    imports: dict[str, Name]

    def span(self, node: ast.stmt | ast.keyword) -> range:
        """The node's lines, counted from 0, with its decorators and the comment above."""
        start = min(part.lineno for part in [node, *getattr(node, "decorator_list", ())]) - 1
        while self.lines[start - 1].lstrip().startswith("#"):
            start -= 1
        return range(start, node.end_lineno or 0)


@cache
def module(name: str) -> Module:
    text = _ROOT.joinpath(*name.split(".")).with_suffix(".py").read_text(encoding="utf-8")
    tree = ast.parse(text)
    found = Module(ast.get_docstring(tree) or "", text.splitlines(), {}, {})
    for node in tree.body:
        if isinstance(node, ast.ImportFrom):
            found.imports.update(
                {alias.asname or alias.name: (node.module or "", alias.name) for alias in node.names}
            )
        elif isinstance(node, ast.Import):
            found.imports.update({alias.name: (alias.name, "") for alias in node.names})
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            found.definitions[node.name] = node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            found.definitions.update(
                {part.id: node for part in ast.walk(target) if isinstance(part, ast.Name)}
            )
    return found


class Definition(NamedTuple):
    """`left_out` are the parts of it that nothing needs: methods, or keyword arguments."""

    home: str
    node: ast.stmt
    left_out: Sequence[ast.stmt | ast.keyword] = ()

    @property
    def text(self) -> str:
        found = module(self.home)
        dropped = {number for part in self.left_out for number in found.span(part)}
        # The blank line above a method goes with it.
        dropped |= {number - 1 for number in dropped if not found.lines[number - 1]}
        lines = [found.lines[number] for number in found.span(self.node) if number not in dropped]
        is_emptied = isinstance(self.node, ast.ClassDef) and all(
            part in self.left_out for part in self.node.body
        )
        return "".join(f"{line}\n" for line in [*lines, *["    pass"] * is_emptied])

    @property
    def folder(self) -> str:
        return self.home.split(".")[1]


def names_in(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def _is_a_named_method(node: ast.AST) -> TypeGuard[ast.FunctionDef]:
    """Python itself calls the others."""
    return isinstance(node, ast.FunctionDef) and not node.name.startswith("__")


class Excerpt:
    """The definitions that the roots need. `outside` is what those need of the standard library.

    Given some `attributes`, a method is kept only if its name is one of them, or if kept code uses that name.
    Arguments with one of the `idle_keywords` are left out, with all that only they need.
    """

    def __init__(
        self,
        roots: Iterable[Name],
        attributes: Iterable[str] | None = None,
        idle_keywords: Collection[str] = (),
    ) -> None:
        self._kept: dict[str, set[ast.stmt]] = {}
        self._attributes = None if attributes is None else set(attributes)
        self._idle_keywords = idle_keywords
        # The methods and arguments that are left out so far, each with its module.
        self._left_out: dict[ast.stmt | ast.keyword, str] = {}
        self.outside: set[Name] = set()
        for root in roots:
            self._keep(*root)
        while called := [
            part for part in self._left_out if _is_a_named_method(part) and self._is_called(part)
        ]:
            for method in called:
                self._follow(self._left_out.pop(method), method)

    def _is_called(self, method: ast.FunctionDef) -> bool:
        return self._attributes is None or method.name in self._attributes

    def _keep(self, home: str, name: str) -> None:
        if not home.startswith("seatproof"):
            self.outside.add((home, name))
        elif name in (found := module(home)).imports:
            self._keep(*found.imports[name])
        elif (node := found.definitions.get(name)) and node not in self._kept.setdefault(home, set()):
            self._kept[home].add(node)
            self._follow(home, node)

    def _follow(self, home: str, node: ast.AST) -> None:
        if isinstance(node, ast.Name):
            self._keep(home, node.id)
        elif isinstance(node, ast.Attribute) and self._attributes is not None:
            self._attributes.add(node.attr)
        for part in ast.iter_child_nodes(node):
            is_a_method = isinstance(node, ast.ClassDef) and _is_a_named_method(part)
            is_idle = isinstance(part, ast.keyword) and part.arg in self._idle_keywords
            if isinstance(part, ast.stmt | ast.keyword) and (is_a_method or is_idle):
                self._left_out[part] = home
            else:
                self._follow(home, part)

    def definitions(self) -> Iterator[Definition]:
        """Each after those of the modules that its own imports, with the kernel first and the law last."""
        ordered: dict[str, None] = {}

        def place(name: str) -> None:
            for home in sorted({home for home, _ in module(name).imports.values()} & self._kept.keys()):
                place(home)
            ordered[name] = None

        folders = ["kernel", "errors", "count", "evidence", "laws"]
        for name in sorted(self._kept, key=lambda name: (folders.index(name.split(".")[1]), name)):
            place(name)
        for name in ordered:
            left_out = [part for part, home in self._left_out.items() if home == name]
            for node in sorted(self._kept[name], key=lambda node: node.lineno):
                span = module(name).span(node)
                yield Definition(name, node, [part for part in left_out if part.lineno - 1 in span])
