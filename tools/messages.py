"""Every text that needs a translation. `python -m tools.messages` brings the catalogues in line with them."""

import ast
import re
from pathlib import Path

import jinja2
import jinja2.ext
import polib

import seatproof
from seatproof.common.language import CITATION_WORDS, NUMBER_STYLE, PLACE_WORDS, TABLE_WORDS
from seatproof.registry.rules import DESCRIBED_SAMPLES, every_edition, law_of
from seatproof.tell.catalogues import CATALOGUES, LANGUAGES

PACKAGE, PAGE = Path(seatproof.__file__).parent, Path(__file__).parents[1] / "page"
TRANSLATED = LANGUAGES[1:]
# In a law, the text in these calls is for the programmer, or is found through the Law.
UNSPOKEN_CALLS = ("need", "Option", "Law", "Group", "FaultyLaw", "Ballot")


def _text(node):
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _said(tree):
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
        name, texts = getattr(call.func, "id", ""), [*map(_text, call.args), None, None]
        if name == "say" and texts[0]:
            yield texts[0]
        elif name == "plural" and texts[0]:
            yield texts[0], texts[1]
        elif name == "counted" and texts[1]:
            yield f"{{n}} {texts[1]}", f"{{n}} {texts[1]}s"


def _prose(node):
    """A law's sentences. It passes them around as it likes, so they are known by their look."""
    is_unspoken = isinstance(node, ast.Call) and getattr(node.func, "id", "") in UNSPOKEN_CALLS
    is_fault = isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in ("fault", "complaint")
    is_docstring = isinstance(node, ast.Expr) and _text(node.value)
    if is_unspoken or is_fault or is_docstring or isinstance(node, ast.JoinedStr):
        return
    is_article = isinstance(node, ast.Assign) and re.search(r"(art\.|§|provision)", _text(node.value) or "")
    if is_article and ast.unparse(node.targets[0]).isupper() and not _text(node.value).endswith("."):
        return
    text = (_text(node) or "").removeprefix("half up").removeprefix("half down")
    if re.search(r"[a-z]{3}:? [a-z{]|\} [a-z]|\bis \{", text) and not re.match(
        r"\d|\w?\(|\w\)|nos?\. |[\w. ]+, art\.|WO |BetrVG", text
    ):
        yield text.strip()
    for child in ast.iter_child_nodes(node):
        yield from _prose(child)


def _is_ties(node):
    ends_in_a_fact = isinstance(node, ast.Tuple) and node.elts and _text(node.elts[-1])
    return (isinstance(node, ast.List) or ends_in_a_fact) and "attrgetter" not in ast.unparse(node)


def _scores(tree):
    """A score is called by its function's name."""
    functions = [node.name for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    for node in ast.walk(tree):
        is_by = isinstance(node, ast.keyword) and node.arg == "by"
        for named in [node.value] if is_by else node.elts if _is_ties(node) else ():
            if isinstance(named, ast.Name) and named.id in functions and named.id[0] != "_":
                yield named.id.replace("_", " ")


def _declared(law):
    yield from (
        law.about.title,
        law.summary,
        law.source,
        law.about.text,
        law.about.reproduced,
        law.about.leaves_out,
        law.about.working,
        law.elected_otherwise[1],
        *law.readings,
    )
    yield from (
        law.about.assumes,
        law.about.chamber,
        law.about.levelling_seats,
        law.about.lot_reading,
        *law.about.other_readings.values(),
        law.names and law.names[2],
        law.ballot and law.ballot.carries,
    )


def _found():
    yield "the quota leaves {left:seat}, and there are only {some:remainder} to give them to"
    yield from (NUMBER_STYLE, *CITATION_WORDS, *PLACE_WORDS, "a lot")
    yield from (f"in a table: {word}" for word in TABLE_WORDS)
    for path in [*sorted(PACKAGE.rglob("*.py")), *PAGE.glob("*.py")]:
        tree = ast.parse(path.read_text(encoding="utf-8"))
        yield from _said(tree) if "kit" not in path.parts else ()
        if "laws" in path.parts or path.name == "facts.py":
            yield from (*_prose(tree), *_scores(tree))
    for path in [*sorted(PACKAGE.glob("tell/templates/*.html")), *PAGE.glob("*.html")]:
        template = jinja2.Environment().parse(path.read_text(encoding="utf-8"))
        for _, _, texts in jinja2.ext.extract_from_ast(template, ["say"], babel_style=False):
            yield from texts[:1]
    for law in every_edition():
        yield from _declared(law)
    yield from (law_of(seatproof.rule(path)).about.title for path in sorted(DESCRIBED_SAMPLES.glob("*.toml")))


def messages():
    """Each is a text, or its singular and its plural."""
    found = list(filter(None, _found()))
    nouns = (noun for text in found for noun in re.findall(r"\{\w+:([a-z]+(?: [a-z]+)*)\}", str(text)))
    counted = [(f"{{n}} {noun}", f"{{n}} {noun}s") for noun in nouns if noun != "of type"]
    return list(dict.fromkeys(found + counted))


def catalogue(code):
    return polib.pofile(str(CATALOGUES / f"{code}.po"), wrapwidth=0)


def key(entry):
    return (entry.msgid, entry.msgid_plural) if entry.msgid_plural else entry.msgid


def _blank(message):
    if isinstance(message, str):
        return polib.POEntry(msgid=message)
    return polib.POEntry(msgid=message[0], msgid_plural=message[1], msgstr_plural={0: "", 1: ""})


if __name__ == "__main__":
    for code in TRANSLATED:
        entries = catalogue(code)
        known = {key(entry): entry for entry in entries}
        entries[:] = [known.get(message) or _blank(message) for message in messages()]
        entries.save()
        print(f"{entries.fpath}: {len(entries.untranslated_entries())} of {len(entries)} to translate")
