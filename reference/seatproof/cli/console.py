"""Messages, progress, and files that are written whole or not at all."""

from __future__ import annotations

import os
import shlex
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from time import monotonic
from typing import TextIO, TypeVar

from seatproof.common.language import ENGLISH
from seatproof.common.words import about, message_of, say, spoken
from seatproof.errors import InputError
from seatproof.questions.remedies import Refusal
from seatproof.questions.working.phrases import Table
from seatproof.tell.escaping import visible
from seatproof.tell.text import table_lines

FAILED, BAD_INPUT, NO_SOLUTION, BUG, UNDECIDED = 1, 2, 3, 4, 5
BROKEN_PIPE = 141  # As a shell reports it.
Item = TypeVar("Item")
# The reader's language. An error is told after its command has ended, so the command can't hand it on.
LANGUAGE = ContextVar("language", default=ENGLISH)
_KINDS = {
    "error": say("error"),
    "warning": say("warning"),
    "note": say("note"),
    "finding": say("finding"),
    "certificate": say("certificate"),
}


def tell(kind: str, text: str, stream: TextIO | None = None) -> None:
    line = spoken(about(_KINDS.get(kind, kind), text), LANGUAGE.get())
    print(visible(line), file=stream or sys.stderr, flush=True)


def tell_refusal(refusal: Refusal) -> None:
    tell("error", message_of(refusal))
    width = max(map(len, refusal.rows))
    header, *rows = ([*row, *[""] * (width - len(row))] for row in refusal.rows)
    lines = [say("The first rows of {path} were seen as:", path=refusal.path)]
    lines += table_lines(Table(header, rows), "    ")
    for remedy in refusal.remedies:
        command = shlex.join(["seatproof", *sys.argv[1:], *remedy.words])
        lines += [say("It can be counted {how}:", how=remedy.how), f"    {command}"]
    if refusal.unfinished and not refusal.remedies:
        answer, lack = refusal.unfinished
        flags = shlex.join(answer.words)
        lines.append(
            say("It can be read {how} ({flags}), but then: {lack}", how=answer.how, flags=flags, lack=lack)
        )
    for line in lines:
        print(visible(spoken(line, LANGUAGE.get())), file=sys.stderr, flush=True)


def show(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


def wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


@contextmanager
def counter() -> Iterator[Callable[[str], None]]:
    """Shows a line on a terminal, each in place of the last, once the work has taken a moment."""
    due, width, is_terminal = monotonic() + 0.3, 0, sys.stderr.isatty()

    def show_line(line: str) -> None:
        nonlocal due, width
        if is_terminal and monotonic() > due:
            due, width = monotonic() + 0.1, max(width, len(line))
            print(line.ljust(width), end="\r", file=sys.stderr, flush=True)

    try:
        yield show_line
    finally:
        if width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)


def progress(items: Sequence[Item], doing: str) -> Iterator[Item]:
    return _counted_off(items, doing) if sys.stderr.isatty() else iter(items)


def _counted_off(items: Sequence[Item], doing: str) -> Iterator[Item]:
    with counter() as show_line:
        for done, item in enumerate(items, 1):
            # A range is the work that is allowed, and not all of it need be done.
            show_line(f"{doing} {done} of {'at most ' * isinstance(items, range)}{len(items)}")
            yield item


def check_targets(targets: Iterable[str | None], inputs: Iterable[str] = ()) -> None:
    """Refuse, before any work is done, to write over an input or to write two things to one file."""
    taken = {Path(name).resolve() for name in inputs}
    for target in filter(None, targets):
        path = Path(target).resolve()
        if path in taken:
            raise InputError(f"{target}: this command already reads or writes that file. Choose another name")
        if path.is_dir() or not path.parent.is_dir() or target == "-":
            raise InputError(f"{target}: can't be written. Name a file in a folder that exists")
        taken.add(path)


def check_folder(name: str, others: Iterable[str | None]) -> None:
    folder = Path(name).resolve()
    if not folder.parent.is_dir() or (folder.exists() and not folder.is_dir()) or name in ("", "-"):
        raise InputError(f"{name}: can't be written. Name a new folder, in one that exists")
    if any(Path(other).resolve().is_relative_to(folder) for other in filter(None, others)):
        raise InputError(
            f"{name}: the evidence folder holds the evidence alone. Write the other files elsewhere"
        )


def write_folder(name: str, contents: Mapping[str, bytes]) -> None:
    """Whole or not at all, and never over other evidence."""
    folder = Path(name).resolve()
    draft = folder.with_name(f".seatproof-{os.getpid()}.part")
    try:
        if folder.exists() and any(folder.iterdir()):
            if all(
                (folder / path).is_file() and (folder / path).read_bytes() == data
                for path, data in contents.items()
            ):
                return
            raise InputError(
                f"{name} exists and has other content, so nothing was written. Name a new folder"
            )
        for path, data in contents.items():
            (draft / path).parent.mkdir(parents=True, exist_ok=True)
            (draft / path).write_bytes(data)
        if folder.exists():
            folder.rmdir()
        draft.rename(folder)
    except OSError as error:
        raise InputError(f"{name}: can't be written: {error.strerror}") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def write_files(contents: Mapping[str, bytes]) -> None:
    """Each file is written beside its place, and moved there once all are safely on disk."""
    drafts: dict[Path, Path] = {}
    try:
        for name, data in contents.items():
            target = Path(name).resolve()
            if target.exists() and not target.is_file():
                Path(name).write_bytes(data)  # A device or a pipe must not be replaced.
                continue
            drafts[target] = target.with_name(f".seatproof-{os.getpid()}-{len(drafts)}.part")
            with drafts[target].open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for target, draft in drafts.items():
            draft.replace(target)
    except OSError as error:
        raise InputError(f"{name}: can't be written: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
