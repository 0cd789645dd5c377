"""Finding, in seatproof's own source, the definitions that some names need and nothing else."""

from __future__ import annotations

import ast
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple, TypeGuard

Name = tuple[str, str]  # A module, and a name in it.
REFUSAL = 'raise Rejected("this checker has no code for that, since its own certificate needs none")'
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
    """`left_out` are the parts of it that nothing needs: methods, keyword arguments, or what follows an `if`."""

    home: str
    node: ast.stmt
    left_out: Sequence[ast.stmt | ast.keyword] = ()

    @property
    def text(self) -> str:
        found = module(self.home)
        lines = {number: found.lines[number] for number in found.span(self.node)}
        for part in self.left_out:
            first, last = (part.body[0], part.body[-1]) if isinstance(part, ast.If) else (part, part)
            span = range(found.span(first).start, found.span(last).stop)
            # The blank line above a method goes with it.
            for number in [*span, *[span.start - 1] * (not found.lines[span.start - 1])]:
                del lines[number]
            if isinstance(part, ast.If):
                lines[span.start] = " " * first.col_offset + REFUSAL
        if isinstance(self.node, ast.ClassDef) and all(part in self.left_out for part in self.node.body):
            lines[self.node.lineno] = "    pass"
        return "".join(f"{lines[number]}\n" for number in sorted(lines))

    @property
    def folder(self) -> str:
        return self.home.split(".")[1]


def names_in(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def _is_a_named_method(node: ast.AST) -> TypeGuard[ast.FunctionDef]:
    """Python itself calls the others."""
    return isinstance(node, ast.FunctionDef) and not node.name.startswith("__")


class Idle(NamedTuple):
    """What an excerpt can do without, and so all that only this needs.

    Of the methods, it keeps those whose names are in kept code, or among the `attributes`. It drops the
    arguments with these `keywords`. Where an `if` has one of these `tests`, it refuses in place of going on.
    """

    attributes: Collection[str] | None = None
    keywords: Collection[str] = ()
    tests: Collection[str] = ()


NOTHING_IDLE = Idle()


def own_definitions(allocate: Callable[..., object]) -> list[Definition]:
    """Those in laws/ that a shipped or a described law's function needs."""
    function = allocate.func if isinstance(allocate, partial) else allocate
    needed = Excerpt([(function.__module__, function.__name__)]).definitions()
    return [part for part in needed if part.folder == "laws"]


class Excerpt:
    """The definitions that the roots need. `outside` is what those need of the standard library."""

    def __init__(self, roots: Iterable[Name], idle: Idle = NOTHING_IDLE) -> None:
        self._kept: dict[str, set[ast.stmt]] = {}
        self._idle, self._attributes = idle, set(idle.attributes or ())
        # The parts that are left out so far, each with its module.
        self._left_out: dict[ast.stmt | ast.keyword, str] = {}
        self.outside: set[Name] = set()
        for root in roots:
            self._keep(*root)
        while called := [part for part in self._left_out if self._is_a_called_method(part)]:
            for method in called:
                self._follow(self._left_out.pop(method), method)

    def _is_a_called_method(self, part: ast.AST) -> bool:
        return _is_a_named_method(part) and (self._idle.attributes is None or part.name in self._attributes)

    def _keep(self, home: str, name: str) -> None:
        if not home.startswith("seatproof"):
            self.outside.add((home, name))
        elif name in (found := module(home)).imports:
            self._keep(*found.imports[name])
        elif (node := found.definitions.get(name)) and node not in self._kept.setdefault(home, set()):
            self._kept[home].add(node)
            self._follow(home, node)

    def _follow(self, home: str, node: ast.AST) -> None:
        parts = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Name):
            self._keep(home, node.id)
        elif isinstance(node, ast.Attribute):
            self._attributes.add(node.attr)
        elif isinstance(node, ast.If) and self._idle.tests and ast.unparse(node.test) in self._idle.tests:
            self._left_out[node], parts = home, [node.test, *node.orelse]
        for part in parts:
            is_a_method = isinstance(node, ast.ClassDef) and _is_a_named_method(part)
            is_idle = isinstance(part, ast.keyword) and part.arg in self._idle.keywords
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
