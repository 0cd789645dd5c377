"""The report, and users' text in every output."""

import csv
import io
import os
import re
import shlex
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seatproof.tell.escaping import csv_of_columns, csv_text
from tests.effort import examples

NAMES = ["<script>document.title='run'</script>", "=1+1", "\x1b[31mred\x9b\u202e"]
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@pytest.fixture
def hostile(table):
    return table(
        " / ".join(
            [
                "district,seats,party,candidate,sex,votes,elected",
                *(f"{name},1,{name},{name},F,5,1" for name in NAMES),
            ]
        )
    )


def tags(page):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(page)
    return found


@pytest.mark.parametrize("command", ["audit --rule greedy-parity --explain --margins", "compare"])
def test_names_stay_text(run, hostile, command):
    printed = [
        run(*command.split(), hostile, "--format", form, "--report", "r.html")
        for form in ("text", "json", "csv")
    ]
    page = Path("r.html").read_text(encoding="utf-8")
    assert not any(
        re.search("[\x1b\x9b\u202e]", text)
        for text in [page, *(done.stdout + done.stderr for done in printed)]
    )
    assert "&lt;script&gt;" in page and "script" not in dict(tags(page))
    assert printed[1].json()["contests"][2]["name"] == NAMES[2]
    cells = [cell for row in csv.reader(io.StringIO(printed[2].stdout)) for cell in row]
    assert "'=1+1" in cells and not any(cell.startswith("=") for cell in cells)


def test_names_stay_text_in_errors(run, table):
    assert (
        "\\x1b[31m"
        in run(
            "allocate",
            table(f"seats,party,votes / 1,{NAMES[2]},1 / 1,{NAMES[2]},1"),
            "--rule",
            "divisor",
            status=2,
        ).stderr
    )


def test_the_report_is_self_contained_and_says_how_to_reproduce_it(run):
    run("example")
    run(
        "audit",
        Path("parties.csv").resolve(),
        "--rule",
        "divisor",
        "--method",
        "webster",
        "--threshold",
        "5%",
        "--margins",
        "--report",
        "first.html",
    )
    page = Path("first.html").read_text(encoding="utf-8")
    assert not [
        found for _, found in tags(page) if "src" in found or not found.get("href", "#").startswith("#")
    ]
    again, verify = (run(*shlex.split(command)[1:]).stdout for command in re.findall("<pre>(.*)</pre>", page))
    assert Path("report.html").read_text(encoding="utf-8") == page
    assert again.split()[-1] in page and verify.startswith("valid")


@pytest.mark.skipif(BROWSER is None, reason="there is no Chromium here")
def test_a_browser_shows_and_prints_the_report(run, hostile, tmp_path):
    run("audit", hostile, "--rule", "chile-convention-2021", "--report", "r.html")
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync"
    )
    # Chromium refuses to start as root with its sandbox on.
    browse = [
        BROWSER,
        *flags.split(),
        f"--user-data-dir={tmp_path / 'profile'}",
        *["--no-sandbox"] * (os.geteuid() == 0),
        (tmp_path / "r.html").as_uri(),
    ]
    shown = subprocess.run(
        [*browse, "--dump-dom"], capture_output=True, encoding="utf-8", timeout=180, check=True
    ).stdout
    assert (
        "3 of 3 districts match" in shown and "<title>Audit of seats" in shown and "&lt;script&gt;" in shown
    )
    subprocess.run([*browse, "--print-to-pdf=r.pdf"], capture_output=True, timeout=180, check=True)
    assert 1 <= len(re.findall(rb"/Type /Page\b", Path("r.pdf").read_bytes())) <= 4


AWKWARD = st.sampled_from(',"\r\n=+@-%\x1b')
CELLS = st.none() | st.integers(-1, 9) | st.text("ab ", max_size=2) | AWKWARD


@settings(max_examples=examples(300))
@given(st.integers(2, 3).flatmap(lambda width: st.lists(st.tuples(*[CELLS] * width), min_size=1, max_size=2)))
def test_the_quick_way_to_write_a_table_quotes_and_guards_as_the_plain_way_does(rows):
    columns = dict(zip("xyz", zip(*rows)))
    assert csv_of_columns(columns) == csv_text([columns, *rows])
