"""Build the wheel, the source package and the page, with their hashes. The same sources give the same bytes."""

from __future__ import annotations

import gzip
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from hashlib import sha256
from pathlib import Path

ROOT = Path(__file__).parents[1]
SOURCES = ("pyproject.toml", "README.md", "LICENSE", "reference")
# The first day that a zip file can state.
EPOCH = 315532800


def stage(folder: Path) -> None:
    """A copy with no leftovers of earlier builds, and with the same modes on every machine."""
    for source in SOURCES:
        for path in [ROOT / source, *(ROOT / source).rglob("*")]:
            is_leftover = any(part == "__pycache__" or part.endswith(".egg-info") for part in path.parts)
            if path.is_file() and not is_leftover:
                copy = folder / path.relative_to(ROOT)
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(path.read_bytes())


def without_times_and_owners(packed: bytes) -> bytes:
    """setuptools puts those into a source package."""
    plain = io.BytesIO()
    with tarfile.open(fileobj=io.BytesIO(packed)) as given, tarfile.open(fileobj=plain, mode="w") as written:
        for member in sorted(given, key=lambda member: member.name):
            entry = tarfile.TarInfo(member.name)
            entry.type, entry.size, entry.mtime = member.type, member.size, EPOCH
            entry.mode = 0o755 if member.isdir() else 0o644
            written.addfile(entry, given.extractfile(member))
    return gzip.compress(plain.getvalue(), mtime=0)


def packages() -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        stage(Path(scratch))
        command = [sys.executable, "-m", "build", "--no-isolation", "--quiet", scratch]
        subprocess.run(command, check=True, env=os.environ | {"SOURCE_DATE_EPOCH": str(EPOCH)})
        built = {path.name: path.read_bytes() for path in sorted(Path(scratch, "dist").iterdir())}
    return {
        name: without_times_and_owners(data) if name.endswith(".gz") else data for name, data in built.items()
    }


def main(folder: Path, page: Path) -> None:
    os.umask(0o022)
    files = packages() | {page.name: page.read_bytes()}
    hashes = "".join(f"{sha256(data).hexdigest()}  {name}\n" for name, data in files.items())
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, data in (files | {"SHA256SUMS": hashes.encode()}).items():
        (folder / name).write_bytes(data)
    print(hashes, end="")


if __name__ == "__main__":
    main(ROOT / "dist", ROOT / "seatproof.html")
