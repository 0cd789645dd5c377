"""The implementation under test: a command that speaks the line protocol, or a Python function."""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from hashlib import file_digest
from queue import Empty, Queue
from typing import IO

from seatproof.count.replaying import Json
from seatproof.errors import InputError
from seatproof.kit.faults import NoAnswer

MAX_REPLY_BYTES = 2**20
START_UP_SECONDS = 2
ERROR_LINES = 15


class Command:
    """One child answers problem after problem. If it falls out of step, another takes its place."""

    def __init__(self, words: Sequence[str], timeout: float) -> None:
        self.words, self.timeout = list(words), timeout
        self._child: subprocess.Popen[bytes] | None = None

    def identity(self) -> Json:
        """The files that the command names. What they load in their turn can't be known."""
        paths = [shutil.which(self.words[0]) or self.words[0], *self.words[1:]]
        return {"command": self.words, "files": _hashed(zip(self.words, paths))}

    def _start(self) -> subprocess.Popen[bytes]:
        pipe = subprocess.PIPE
        try:
            child = subprocess.Popen(self.words, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True)
        except (OSError, ValueError) as error:
            raise InputError(
                f"the command {self.words[0]} can't be started: {getattr(error, 'strerror', error)}"
            ) from None
        self._requests, self._replies, self._errors = Queue[bytes](), Queue[bytes](), deque[bytes](maxlen=2)
        # Threads do the blocking, so that a child that neither reads nor writes can't stall the run.
        self._threads = [
            threading.Thread(target=_converse, args=(child, self._requests, self._replies), daemon=True),
            threading.Thread(target=_keep_tail, args=(child.stderr, self._errors), daemon=True),
        ]
        for thread in self._threads:
            thread.start()
        return child

    def close(self) -> None:
        if self._child is not None:
            child, self._child = self._child, None
            with suppress(OSError, AttributeError):  # Windows has no process groups.
                os.killpg(child.pid, signal.SIGKILL)
            child.kill()
            child.wait()
            self._requests.put(b"")
            for thread in self._threads:
                thread.join(1)

    def ask(self, problem: Json) -> object:
        try:
            return self._outcomes(self._exchange(json.dumps(problem).encode() + b"\n"), problem["id"])
        except NoAnswer as silence:
            if not silence.in_step:
                self.close()
            raise

    def _exchange(self, request: bytes) -> bytes:
        allowed = self.timeout + START_UP_SECONDS * (self._child is None)
        self._child = child = self._child or self._start()
        self._requests.put(request)
        try:
            line = self._replies.get(timeout=allowed)
        except Empty:
            raise NoAnswer(
                "hang",
                f"no reply within {self.timeout:g} seconds. If it is not stuck, does it flush each line?",
            ) from None
        if not line:
            with suppress(subprocess.TimeoutExpired):
                child.wait(1)
            status = child.returncode
            self.close()
            ending = f"it ended with status {status}" if status is not None else "it closed its output"
            *before, last = b"".join(self._errors).decode(errors="replace").strip().splitlines() or [""]
            tail = [line[:200] for line in [*before, last][-ERROR_LINES:]] if before else []
            raise NoAnswer("crash", "\n".join([f"{ending}: {last[:400]}" if last else ending, *tail]))
        return line

    def _outcomes(self, line: bytes, number: int) -> object:
        if len(line) > MAX_REPLY_BYTES:
            raise NoAnswer("malformed reply", f"a line of more than {MAX_REPLY_BYTES} bytes")
        try:
            reply = json.loads(line)
        except (ValueError, RecursionError):
            reply = None
        if (
            not isinstance(reply, dict)
            or reply.get("id") != number
            or not {"outcomes", "error"} & reply.keys()
        ):
            raise NoAnswer(
                "malformed reply",
                (
                    f"expected JSON with id {number} and outcomes, not "
                    f"{line.decode(errors='replace').strip()[:200]!r}"
                ),
            )
        if "outcomes" not in reply:
            raise NoAnswer("crash", str(reply["error"])[:400], in_step=True)
        return reply["outcomes"]


def _hashed(files: Iterable[tuple[str, str]]) -> list[Json]:
    """Of names with their paths, those that are files which can be read."""
    found = []
    for name, path in dict(files).items():
        with suppress(OSError, ValueError):
            if os.path.isfile(path):
                with open(path, "rb") as file:
                    found.append({"name": name, "sha256": file_digest(file, "sha256").hexdigest()})
    return found


def _converse(child: subprocess.Popen[bytes], requests: Queue[bytes], replies: Queue[bytes]) -> None:
    """One line out for each line in. A flood of output just fills the pipe."""
    assert child.stdin and child.stdout
    with suppress(OSError), child.stdout, child.stdin:
        while request := requests.get():
            with suppress(OSError):
                child.stdin.write(request)
                child.stdin.flush()
            replies.put(child.stdout.readline(MAX_REPLY_BYTES + 1))


def _keep_tail(stream: IO[bytes], tail: deque[bytes]) -> None:
    with stream:
        tail.extend(iter(lambda: os.read(stream.fileno(), 4096), b""))


class _TimeIsUp(BaseException):
    """Not an Exception, so that the function under test does not catch it."""


class Function:
    """The time limit needs a timer signal, so it holds only on the main thread, and not on Windows."""

    def __init__(self, function: Callable[[Json], object], timeout: float) -> None:
        self.function, self.timeout = function, timeout

    def identity(self) -> Json:
        source = getattr(getattr(self.function, "__code__", None), "co_filename", "")
        name = getattr(self.function, "__qualname__", type(self.function).__qualname__)
        return {"command": [name], "files": _hashed([(os.path.basename(source), source)])}

    def close(self) -> None:
        """A function leaves nothing running."""

    def ask(self, problem: Json) -> object:
        def interrupt(*_: object) -> None:
            raise _TimeIsUp

        timed = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
        if timed:
            handler = signal.signal(signal.SIGALRM, interrupt)
            timer = signal.setitimer(signal.ITIMER_REAL, self.timeout)
        try:
            reply = self.function(problem)
            reply = list(reply) if isinstance(reply, Iterator) else reply
        except _TimeIsUp:
            raise NoAnswer("hang", f"no answer within {self.timeout:g} seconds") from None
        except (Exception, SystemExit) as error:
            raise NoAnswer("crash", f"{type(error).__name__}: {error}"[:400], in_step=True) from None
        finally:
            if timed:
                signal.setitimer(signal.ITIMER_REAL, *timer)
                signal.signal(signal.SIGALRM, handler)
        return reply.get("outcomes") if isinstance(reply, dict) else reply
