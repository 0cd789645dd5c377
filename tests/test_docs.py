"""The manual's commands and code run, and print what it says they do."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import seatproof
import seatproof.paper
from tests.conftest import ROOT
from tools import laws_page

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|pycon|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
checked = pytest.mark.parametrize(
    "page",
    [page for page in PAGES if BLOCK.search(page.read_text(encoding="utf-8"))],
    ids=lambda page: page.name,
)


@checked
def test_the_examples_run(page, tmp_path, monkeypatch):
    """In a console block, `...` stands for anything, and a command shown without output must just succeed."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    Path("examples").symlink_to(ROOT / "examples")
    scope = {}
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "python":
            exec(block, scope)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, scope, page.name, str(page), 0)
            assert (
                doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False).failed == 0
            )
            scope = test.globs
        for command, expected in (
            re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE) if language == "console" else ()
        ):
            done = subprocess.run(
                command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
            )
            assert (
                doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS)
                if expected
                else done.returncode == 0
            ), (command, done.stdout)
    for name, function in scope.items():
        if name.startswith("test_"):
            function()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    for target, anchor in re.findall(r"\]\(([\w/-]+\.md)?#([^)]+)\)", page.read_text(encoding="utf-8")):
        headings = re.findall(
            r"^#+ (.*)", (page.parent / (target or page.name)).read_text(encoding="utf-8"), re.M
        )
        assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_page_of_laws_is_current_and_the_readme_has_each_law():
    assert laws_page.PAGE.read_text(encoding="utf-8") == laws_page.text(), "run: python -m tools.laws_page"
    assert laws_page.README.read_text(encoding="utf-8") == laws_page.readme()
    assert all(f"| `{law.name}` |" in laws_page.readme() for law in laws_page.STATUTES)


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    for module in (seatproof, seatproof.paper):
        assert [
            name for name in module.__all__ if getattr(module, name) is None or f"`{name}" not in manual
        ] == []
