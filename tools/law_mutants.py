"""Each shipped law's mutants, as programs under the kit's test. `make mutation` prints the score by law.

`python -m tools.law_mutants [RULE...]` runs just this. A mutant is one edit of an operator, a number or an
argument. A survivor that is listed in harmless_mutants.txt has been read, and can't change a seat.
With --sharpen, a longer search looks for a table that kills each other survivor, and adds it to the vectors.
With --like, the kit keeps to the shapes of some real elections.
"""

import ast
import copy
import signal
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import seatproof.law
from seatproof.count.runs import run_law
from seatproof.election.tables import lone_table
from seatproof.evidence.excerpts import Excerpt
from seatproof.kit.cases import Case, Cases
from seatproof.kit.judging import lawful
from seatproof.kit.like import like_of
from seatproof.kit.running import problems_for
from seatproof.kit.vectors import named, record_of, stored_cases
from seatproof.registry.rules import every_edition, example_rule, law_arguments, law_of
from seatproof.solve.lots.replay import Replay
from tools.real_elections import REAL_ELECTIONS, real_files
from tools.released import add_vectors

HARMLESS = Path(__file__).with_name("harmless_mutants.txt")
TARGET, TARGET_LIKE, TRIES, LONGER_RUNS = 98, 90, 2500, 2
SHARPENED = "A small slip in one clause shows on this table, and on few others."
LAWS = {" ".join([law.name, *(law.earlier or ())[:1]]): law for law in every_edition() if not law.is_method}
OTHER_OPERATORS = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.FloorDiv: [ast.Mult],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
PAIRS = [("min", "max"), ("any", "all"), ("reaching", "exceeding"), ("more_votes", "fewer_votes")]
OTHER_NAMES = {
    **dict(PAIRS),
    **{second: first for first, second in PAIRS},
    "bottom": "top",
    "DHONDT": "SAINTE_LAGUE",
    "SAINTE_LAGUE": "DHONDT",
    "DANISH": "SAINTE_LAGUE",
}
DROPPED_ARGUMENTS = {"ties", "cap", "held", "exempt", "by", "unless", "share"}
# These only tell of the count, or refuse a table.
SILENT_CALLS = {"note", "warn", "doubt", "fail", "settle", "confirm_greedy_run"}


class Mutant(NamedTuple):
    home: str
    original: ast.stmt
    edited: ast.stmt
    lines: range
    name: str


def is_silent(node):
    if isinstance(node, ast.If):
        return all(map(is_silent, [*node.body, *node.orelse])) and "count.fail" not in ast.unparse(node)
    call = node.value if isinstance(node, ast.Expr) else None
    is_text = isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in (
        "text",
        "figures",
        "is_final",
    )
    is_told = isinstance(call, ast.Call) and getattr(call.func, "attr", "") in SILENT_CALLS
    # What a step settles decides no seat. tests/laws/test_settling.py plants wrong claims of that.
    is_told = is_told or (isinstance(call, ast.Call) and getattr(call.func, "id", "").startswith("settle_"))
    return is_text or is_told or isinstance(node, ast.Raise | ast.arguments)


def deciding_nodes(node, path=()):
    """Each with its path from the definition."""
    yield node, path
    for field, value in ast.iter_fields(node):
        for place, child in enumerate(value) if isinstance(value, list) else [(None, value)]:
            is_final = isinstance(child, ast.keyword) and child.arg == "final"
            if (
                isinstance(child, ast.AST)
                and field not in ("returns", "annotation", "decorator_list")
                and not is_final
            ):
                yield from () if is_silent(child) else deciding_nodes(child, (*path, (field, place)))


def changed(node, **fields):
    return type(node)(**dict(ast.iter_fields(node)) | fields)


def edits_of(node):
    match node:
        case ast.Compare(ops=[operator]):
            yield from (changed(node, ops=[other()]) for other in OTHER_OPERATORS[type(operator)])
        case ast.BinOp() | ast.BoolOp() | ast.AugAssign():
            yield from (changed(node, op=other()) for other in OTHER_OPERATORS.get(type(node.op), ()))
        case ast.UnaryOp(op=ast.Not() | ast.USub()):
            yield node.operand
        case ast.Constant(value=bool()):
            yield ast.Constant(not node.value)
        case ast.Constant(value=int()):
            yield from (ast.Constant(node.value + step) for step in (1, -1))
        case ast.Name(id=name, ctx=ast.Load()) if name in OTHER_NAMES:
            yield changed(node, id=OTHER_NAMES[name])
        case ast.Attribute(attr=name) if name in OTHER_NAMES:
            yield changed(node, attr=OTHER_NAMES[name])
        case ast.Call(func=ast.Attribute(attr="non_blank_votes")):
            yield changed(node.func, attr="votes")
        case ast.Call():
            for keyword in (keyword for keyword in node.keywords if keyword.arg in DROPPED_ARGUMENTS):
                yield changed(node, keywords=[other for other in node.keywords if other is not keyword])
        case ast.If() | ast.While():
            yield changed(node, test=ast.Constant(False))


def with_node(definition, path, new):
    edited = parent = copy.deepcopy(definition)
    *above, (field, place) = path
    for step, index in above:
        parent = getattr(parent, step) if index is None else getattr(parent, step)[index]
    setattr(parent, field, new) if place is None else getattr(parent, field).__setitem__(place, new)
    return ast.fix_missing_locations(edited)


def mutants_of(law):
    parts = Excerpt([(law.allocate.__module__, law.allocate.__name__)]).definitions()
    for home, definition, _ in (part for part in parts if part.folder == "laws"):
        if getattr(definition, "name", "").startswith("settle_"):
            continue
        for node, path in deciding_nodes(definition):
            for new in edits_of(node) if path else ():
                edited = with_node(definition, path, new)
                lines = zip(ast.unparse(definition).split("\n"), ast.unparse(edited).split("\n"))
                before, after = next(pair for pair in lines if pair[0] != pair[1])
                line = f"never {before.strip()}" if after.endswith(" False:") else after.strip()
                yield Mutant(home, definition, edited, range(node.lineno, node.end_lineno + 1), line)


@contextmanager
def applied(mutant):
    """In every law's module that has the name."""
    module = import_module(mutant.home)
    name = getattr(mutant.edited, "name", None) or ast.unparse(mutant.edited).split()[0].rstrip(":")
    original, methods = getattr(module, name), vars(import_module("seatproof.count.methods"))
    for needed in ("DHONDT", "SAINTE_LAGUE", "more_votes", "fewer_votes"):
        vars(module).setdefault(needed, methods.get(needed) or getattr(seatproof.law, needed))
    exec(f"from __future__ import annotations\n{ast.unparse(mutant.edited)}", vars(module))
    laws = [other for key, other in sys.modules.items() if key.startswith("seatproof.laws.")]
    holders = [module, *(other for other in laws if vars(other).get(name) is original)]
    for holder in holders:
        setattr(holder, name, getattr(module, name))
    try:
        yield
    finally:
        for holder in holders:
            setattr(holder, name, original)


def outcomes_of(rule, contest):
    """What the program answers. It is the law's function as it now stands, with the lots replayed."""
    law = copy.copy(law_of(rule))
    object.__setattr__(
        law, "allocate", getattr(import_module(law.allocate.__module__), law.allocate.__name__)
    )
    table = lone_table(contest)
    runs, is_all = Replay(partial(run_law, law, law_arguments(rule), table)).all_runs(200)
    return sorted({run.outcome for run, _ in runs} - {None}) if is_all else None


def lines_run(rule, contest):
    lines = set()

    def trace(frame, _event, _argument):
        home = frame.f_globals.get("__name__", "")
        if home.startswith("seatproof.laws."):
            lines.add((home, frame.f_lineno))
            return trace
        return None

    sys.settrace(trace)
    try:
        outcomes = outcomes_of(rule, contest)
    finally:
        sys.settrace(None)
    return outcomes, lines


def default_run(rule, seed=0, examples=500, **flags):
    """Each problem with its lawful outcomes, and the lines that it reaches, which only saves time."""
    for _, case in problems_for(stored_cases(rule, False), Cases(rule, seed, **flags), examples, False):
        if lawful(case.contest, rule) and (found := lines_run(rule, case.contest))[0] is not None:
            yield case.contest, *found


def killing_table(mutant, rule, problems):
    def hang(*_):
        raise TimeoutError

    lines = {(mutant.home, line) for line in mutant.lines}
    is_constant = not any(
        isinstance(node, ast.FunctionDef) and node.lineno <= mutant.lines.start <= node.end_lineno
        for node in ast.walk(mutant.original)
    )
    signal.signal(signal.SIGALRM, hang)
    contest = problems[0][0]
    try:
        with applied(mutant):
            for contest, outcomes, reached in problems:
                signal.alarm(2)
                if (is_constant or lines & reached) and outcomes_of(rule, contest) != outcomes:
                    return contest
    except Exception:
        return contest
    finally:
        signal.alarm(0)
    return None


def tables_near(mutant, rule, problems):
    """Edits of those that reach the mutant's lines."""
    lines, cases = {(mutant.home, line) for line in mutant.lines}, Cases(rule, seed=1)
    pool = [
        contest for contest, _, reached in problems if lines & reached and 3 <= len(contest.entries) <= 30
    ]
    for _ in range(TRIES if pool else 0):
        contest = cases.tables.near(cases.tables.chance.pick(pool))
        if (trace := cases.tracer.trace(contest)) and trace.will_do and lawful(contest, rule):
            outcomes, reached = lines_run(rule, contest)
            pool += [contest] * bool(lines & reached and len(contest.entries) <= 30)
            yield from [(contest, outcomes, reached)] * (outcomes is not None)


class Score(NamedTuple):
    """`alive` has the survivors that are not known to be harmless, and `excused` the lines for the rest."""

    killed: int
    alive: list[str]
    excused: set[tuple[str, str]]
    vectors: list


def score_of(name, is_sharpening):
    law, known = LAWS[name], harmless()
    rule = example_rule(law)
    problems = list(default_run(rule))
    if "closed_lists" in law.takes:
        problems += default_run(rule, candidates=True)
    if "max_seats" in law.takes and law.rows != "parties":
        problems += default_run(rule, bounds=True)
    killed, alive, excused = 0, [], set()
    for mutant in mutants_of(law):
        if killing_table(mutant, rule, problems) is not None:
            killed += 1
        elif lines := known & {(law.name, mutant.name), ("*", mutant.name)}:
            excused |= lines
        else:
            alive.append(mutant)
    vectors = list(killing_vectors(alive, rule, problems)) if is_sharpening and alive else []
    return Score(killed, [mutant.name for mutant in alive], excused, vectors)


def killing_vectors(mutants, rule, problems):
    others = list(default_run(rule, seed=1, examples=1500))
    for mutant in mutants:
        found = killing_table(mutant, rule, others)
        found = found or killing_table(mutant, rule, [*problems[:1], *tables_near(mutant, rule, problems)])
        if found and not ("closed_lists" in law_of(rule).takes and found.has_candidates):
            yield mutant.name, record_of(named(Case(found, "clause", ("slip",), SHARPENED)), rule)


def like_run(rule, files, seed, examples):
    like, _ = like_of(files, rule, seed)
    found = [(case.contest, *lines_run(like.rule, case.contest)) for case in like.made(examples)]
    return like.rule, [problem for problem in found if problem[1] is not None]


def score_like(name):
    """A mutant can change a seat in the shape if this run shows so, or else one of several longer ones."""
    law, files = LAWS[REAL_ELECTIONS[name][0]], real_files(name)
    rule, problems = like_run(seatproof.rule(law.name), files, seed=0, examples=500)
    mutants = list(mutants_of(law_of(rule)))
    alive = [mutant for mutant in mutants if killing_table(mutant, rule, problems) is None]
    missed = []
    for seed in range(1, LONGER_RUNS + 1):
        _, others = like_run(rule, files, seed, examples=1000)
        missed += [m for m in alive if m not in missed and killing_table(m, rule, others) is not None]
    for mutant in missed:
        print(f"survives, like {name}:", mutant.name, file=sys.stderr)
    return len(mutants), len(mutants) - len(alive), len(missed)


def main_like(words):
    names = [name for name in REAL_ELECTIONS if (not words or name in words) and real_files(name)[0].exists()]
    print("\n| like | mutants | shown to change a seat there | killed | score |\n|---|---|---|---|---|")
    with ProcessPoolExecutor() as workers:
        scores = list(workers.map(score_like, names))
    for name, (every, killed, missed) in zip(names, scores):
        print(f"| {name} | {every} | {killed + missed} | {killed} | {killed / (killed + missed):.1%} |")
    return int(any(100 * killed < TARGET_LIKE * (killed + missed) for _, killed, missed in scores))


def harmless():
    """A line is a rule's name, or * for all, then the edited line of code. A comment says why."""
    lines = HARMLESS.read_text(encoding="utf-8").splitlines()
    return {tuple(line.split(" ", 1)) for line in lines if line and not line.startswith("#")}


def main(words):
    if words[:1] == ["--like"]:
        return main_like(words[1:])
    is_sharpening = "--sharpen" in words
    names = [name for name in LAWS if name.split()[0] in words] or list(LAWS)
    print("\n| law | mutants not known to be harmless | killed | score |\n|---|---|---|---|")
    every, missed, unused = 0, 0, harmless()
    with ProcessPoolExecutor() as workers:
        scores = workers.map(partial(score_of, is_sharpening=is_sharpening), names)
        for name, (killed, alive, excused, vectors) in zip(names, scores):
            scored = killed + len(alive)
            print(f"| {name} | {scored} | {killed} | {killed / scored:.1%} |", flush=True)
            for line in alive:
                verdict = "now killed" if line in dict(vectors) else "survives"
                print(f"{verdict}, {name}: {line}", file=sys.stderr, flush=True)
            add_vectors(vector for _, vector in vectors)
            every, missed, unused = every + scored, missed + len(alive), unused - excused
    if names == list(LAWS):
        for line in sorted(unused):
            print("listed, and no survivor:", *line, file=sys.stderr)
    print(f"| all | {every} | {every - missed} | {1 - missed / every:.1%} |")
    return int(100 * missed > (100 - TARGET) * every)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
