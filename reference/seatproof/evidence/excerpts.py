"""Cutting from seatproof's own source the definitions that some names need, and nothing else."""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

Name = tuple[str, str]  # A module, and a name in it.
_ROOT = Path(__file__).parents[2]


class Module(NamedTuple):
    """`imports` maps a name to its module, and to its name there; that is "" for a whole module."""

    lines: list[str]
    title: str
    definitions: dict[str, ast.stmt]
    imports: dict[str, Name]


@cache
def module(name: str) -> Module:
    text = _ROOT.joinpath(*name.split(".")).with_suffix(".py").read_text(encoding="utf-8")
    tree, definitions, imports = ast.parse(text), {}, {}
    for node in tree.body:
        if isinstance(node, ast.ImportFrom):
            imports |= {alias.name: (node.module or "", alias.name) for alias in node.names}
        elif isinstance(node, ast.Import):
            imports |= {alias.name: (alias.name, "") for alias in node.names}
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            definitions[node.name] = node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            definitions |= {part.id: node for part in ast.walk(target) if isinstance(part, ast.Name)}
    return Module(text.splitlines(), (ast.get_docstring(tree) or "").partition("\n")[0], definitions, imports)


class Excerpt:
    """A method is kept only if its name is used as an attribute somewhere, unless `whole_classes`."""

    def __init__(self, roots: Iterable[Name], whole_classes: bool = False) -> None:
        self._whole_classes, self._attributes = whole_classes, set[str]()
        self.kept: dict[str, set[ast.stmt]] = {}
        self.outside: set[Name] = set()
        roots, size = list(roots), -1
        while size < (size := len(self._attributes)):
            self._seen: set[Name] = set()
            for root in roots:
                self._keep(*root)

    def _keep(self, home: str, name: str) -> None:
        if (home, name) in self._seen:
            return
        self._seen.add((home, name))
        if not home.startswith("seatproof"):
            self.outside.add((home, name))
        elif name in (found := module(home)).imports:
            self._keep(*found.imports[name])
        elif node := found.definitions.get(name):
            self.kept.setdefault(home, set()).add(node)
            for part in self._parts(node):
                if isinstance(part, ast.Attribute):
                    self._attributes.add(part.attr)
                elif isinstance(part, ast.Name):
                    self._keep(home, part.id)

    def _unused(self, node: ast.stmt) -> list[ast.stmt]:
        methods = (
            [m for m in node.body if isinstance(m, ast.FunctionDef)] if isinstance(node, ast.ClassDef) else []
        )
        is_needed = self._attributes.__contains__
        return [
            m for m in methods if not (self._whole_classes or m.name.startswith("__") or is_needed(m.name))
        ]

    def _parts(self, node: ast.stmt) -> Iterator[ast.AST]:
        unused = self._unused(node)
        return (
            part for child in ast.iter_child_nodes(node) if child not in unused for part in ast.walk(child)
        )

    def modules(self) -> list[str]:
        """Each after those that it imports: the kernel first, and the law last."""
        ordered: dict[str, None] = {}

        def place(name: str) -> None:
            for home in sorted(
                {home for home, _ in module(name).imports.values()} & self.kept.keys() - ordered.keys()
            ):
                place(home)
            ordered[name] = None

        for name in sorted(self.kept, key=lambda name: (".kernel." not in name, ".laws." in name, name)):
            place(name)
        return list(ordered)

    def text_of(self, name: str) -> str:
        """The module's kept definitions under its title, each with the comment above it."""
        found, lines, end = module(name), list[str](), 0
        for node in sorted(self.kept[name], key=lambda node: node.lineno):
            span, dropped = _span(found, node), {n for m in self._unused(node) for n in _span(found, m)}
            is_apart = bool(lines) and (isinstance(node, ast.FunctionDef | ast.ClassDef) or end < 0)
            lines += [""] * is_apart + [
                found.lines[n] for n in span if n not in dropped and n + 1 not in dropped
            ]
            end = -1 if isinstance(node, ast.FunctionDef | ast.ClassDef) else span.stop
        remarks = ("  # fmt: skip", "  # type: ignore", "  # noqa")
        for remark in remarks:
            lines = [line.partition(remark)[0] for line in lines]
        return "\n".join([f"# ==== {found.title}", *lines]) + "\n"

    def imports(self) -> str:
        homes = sorted({home for home, _ in self.outside})
        lines = [f"import {', '.join(home for home in homes if (home, '') in self.outside)}"]
        for home in homes:
            if names := sorted(name for other, name in self.outside if other == home and name):
                lines.append(f"from {home} import {', '.join(names)}")
        return "\n".join(["from __future__ import annotations", *lines]) + "\n"


def _span(found: Module, node: ast.stmt) -> range:
    """The node's lines, counted from 0, with its decorators and the comment above."""
    start = min(part.lineno for part in [node, *getattr(node, "decorator_list", ())]) - 1
    while found.lines[start - 1].lstrip().startswith("#"):
        start -= 1
    return range(start, node.end_lineno or 0)
