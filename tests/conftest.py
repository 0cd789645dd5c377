import json
import os
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

import pytest

from seatproof.__main__ import main
from tests.effort import IS_THOROUGH

ROOT = Path(__file__).parents[1]


def forked(words):
    """The command in a copy of this process, which saves starting Python."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        if (child := os.fork()) == 0:
            status = 70
            try:
                os.dup2(out.fileno(), 1), os.dup2(err.fileno(), 2)
                sys.argv, sys.stdout, sys.stderr = ["seatproof", *words], os.fdopen(1, "w"), os.fdopen(2, "w")
                main()
            except SystemExit as end:
                status = end.code
            except BaseException:
                traceback.print_exc()
            finally:
                sys.stdout.flush(), sys.stderr.flush()
                os._exit(status)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        out.seek(0), err.seek(0)
        return subprocess.CompletedProcess(words, status, out.read().decode(), err.read().decode())


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command in an empty folder, which is also the current one. It must never show a traceback.

    Under `make prove`, every folder that a test files must also verify.
    """
    monkeypatch.chdir(tmp_path)

    def command(*words, status=0, stdin=None, **environment):
        words = list(map(str, words))
        if stdin is None and not environment and hasattr(os, "fork"):
            done = forked(words)
        else:
            done = subprocess.run(
                [sys.executable, "-m", "seatproof", *words],
                input=stdin,
                capture_output=True,
                encoding="utf-8",
                env=os.environ | environment,
            )
        assert "Traceback" not in done.stderr
        assert done.returncode in (status if isinstance(status, tuple) else [status]), (
            done.stdout + done.stderr
        )
        if IS_THOROUGH and "--evidence" in words and done.returncode in (0, 1, 3, 5):
            own_law = [word for word in words if word.endswith(".py")][:1]
            command("verify", words[words.index("--evidence") + 1], *["--rule"] * len(own_law), *own_law)
        done.json = lambda: json.loads(done.stdout)
        return done

    return command


@pytest.fixture
def table(tmp_path, monkeypatch):
    """Write a file in the current folder. In text, " / " starts a new row."""
    monkeypatch.chdir(tmp_path)

    def write(content, name="votes.csv"):
        Path(name).write_bytes(
            content if isinstance(content, bytes) else (content.replace(" / ", "\n") + "\n").encode()
        )
        return name

    return write


@pytest.fixture
def data():
    """Published results, which are not ours to distribute. docs/rules.md says where they come from."""
    folder = Path(os.environ.get("SEATPROOF_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the published election results are not here; set SEATPROOF_DATA")
    return folder.resolve()
