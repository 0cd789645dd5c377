import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command in an empty folder, which is also the current one. It must never show a traceback."""
    monkeypatch.chdir(tmp_path)

    def command(*words, status=0, stdin=None, **environment):
        done = subprocess.run(
            [sys.executable, "-m", "seatproof", *map(str, words)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            env=os.environ | environment,
        )
        assert "Traceback" not in done.stderr
        assert done.returncode == status, done.stdout + done.stderr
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
    """Published election results, which are not ours to distribute. docs/rules.md says where they come
    from.
    """
    folder = Path(os.environ.get("SEATPROOF_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the published election results are not here; set SEATPROOF_DATA")
    return folder.resolve()
