"""A run of the kit as text, JSON and JUnit XML."""

from __future__ import annotations

import shlex
from collections.abc import Iterator
from xml.etree import ElementTree

from seatproof.common.words import counted, listed
from seatproof.count.replaying import Json
from seatproof.election.contest import Contest
from seatproof.election.records import problem_json
from seatproof.kit.examples import has_no_votes, is_huge
from seatproof.kit.faults import KINDS, Fault, Run
from seatproof.registry.rules import rule_flags, rule_json
from seatproof.solve.outcomes import Seats
from seatproof.tell.escaping import visible
from seatproof.tell.tables import table_csv

FORMAT = "seatproof.conformance/1"


def _outcomes(outcomes: list[Seats]) -> str:
    return listed((str(list(outcome)) for outcome in outcomes), limit=6) or "no solution"


def _table(contest: Contest) -> list[str]:
    return ["", *(f"    {line}" for line in table_csv([contest]).splitlines()), ""]


def _example(fault: Fault) -> list[str]:
    detail, *errors = fault.detail.split("\n")
    lines = [
        *_table(fault.contest),
        f"  lawful:   {_outcomes(fault.lawful)}",
        f"  answered: {detail if fault.answered is None else _outcomes(fault.answered)}",
    ]
    if fault.article:
        lines.append(f"  It first departs from the law at: {fault.article}")
    if errors:
        lines += ["  the end of its error output:", *(f"    | {line}" for line in errors)]
    return lines


def _fault_text(run: Run, fault: Fault) -> str:
    apart = "only with huge votes, where floating point may be the cause"
    found = f"{fault.kind}: {counted(fault.count, 'problem')} ({listed(fault.found_by, limit=4)})"
    if is_huge(fault.contest):
        found += f", {apart}"
    lines = [f"{found}. The smallest found:", *_example(fault)]
    if fault.working:
        lines += ["  The law's working:", *(f"    {line}" for line in fault.working)]
    for other in fault.others:
        lines += ["", f"  Also, {apart}:" if is_huge(other.contest) else "  Also:", *_example(other)]
    if any(has_no_votes(example.contest) for example in (fault, *fault.others)):
        lines.append("  If no votes cast is a matter of convention for you, give --waive no-votes-cast")
    command = shlex.join(["seatproof", "allocate", "FILE", *rule_flags(run.rule), "--explain"])
    lines.append(f"  For the working in full, save a table and run: {command}")
    return "\n".join(map(visible, lines)) + "\n\n"


def text(run: Run) -> str:
    rule = visible(shlex.join(rule_flags(run.rule)[1:]))
    tally = f"{counted(run.problems, 'problem')} under {rule}, seed {run.seed}"
    if run.waived:
        tally += f"; {counted(run.waived, 'fault')} waived"
    if run.stopped:
        tally += f"; {run.stopped}"
    if run.passed:
        lines = [
            " ".join([f"PASSED: {tally}. This is a test, not a proof.", *_limits(run)]),
            *_set_aside(run),
            "",
            *_coverage(run),
        ]
    else:
        failed = sum(fault.count for fault in run.faults)
        lines = [*_coverage(run), "", " ".join([f"FAILED: {failed} of {tally}.", *_limits(run)])]
    return "".join(_fault_text(run, fault) for fault in run.faults) + "\n".join(map(visible, lines)) + "\n"


def _coverage(run: Run) -> list[str]:
    lines = ["Problems that each article decided:"]
    lines += [f"{problems:8}  {article}" for article, problems in run.articles.items()]
    for contest, why in run.unbuilt[:1]:
        lines += ["", f"The kit can't build a problem from this table: {why}", *_table(contest)[:-1]]
    return lines


def _set_aside(run: Run) -> list[str]:
    articles = "; ".join(run.for_candidates)
    return [f"Not tested, since it needs --candidates: {articles}."] if articles else []


def _limits(run: Run) -> Iterator[str]:
    if run.untested and not run.stopped:
        yield f"Not tested, since no problem turned on it: {'; '.join(run.untested)}."
    if run.unbuilt:
        yield f"The law itself failed on {counted(len(run.unbuilt), 'table')}, of which one is shown."


def _example_json(run: Run, fault: Fault) -> Json:
    return {
        "problem": {"rule": rule_json(run.rule)} | problem_json(fault.contest),
        "table": table_csv([fault.contest]),
        "lawful": list(map(list, fault.lawful)),
        "answered": None if fault.answered is None else list(map(list, fault.answered)),
        "detail": fault.detail,
        "needs_huge_votes": is_huge(fault.contest),
        "article": fault.article or None,
        "working": list(fault.working),
    }


def document(run: Run) -> Json:
    faults = [
        {
            "kind": fault.kind,
            "count": fault.count,
            "found_by": dict(fault.found_by),
            **_example_json(run, fault),
            "others": [_example_json(run, other) for other in fault.others],
        }
        for fault in run.faults
    ]
    about = {"format": FORMAT, "rule": rule_json(run.rule), "seed": run.seed, "problems": run.problems}
    verdict = {"passed": run.passed, "stopped": run.stopped, "waived": run.waived, "faults": faults}
    unbuilt = [{"table": table_csv([contest]), "cause": why} for contest, why in run.unbuilt[:3]]
    coverage = {"articles": dict(run.articles), "untested": [*run.untested, *run.for_candidates]}
    return about | verdict | coverage | {"unbuilt": unbuilt}


def junit(run: Run) -> str:
    """One test case for each kind of fault."""
    name, faults = f"seatproof.{run.rule.name}", {fault.kind: fault for fault in run.faults}
    suite = ElementTree.Element(
        "testsuite", name=name, tests=str(len(KINDS)), failures=str(len(faults)), errors="0"
    )
    for kind in KINDS:
        case = ElementTree.SubElement(suite, "testcase", classname=name, name=kind)
        if kind in faults:
            ElementTree.SubElement(
                case, "failure", type=kind, message=f"{kind}: {counted(faults[kind].count, 'problem')}"
            ).text = _fault_text(run, faults[kind])
        elif run.stopped:
            ElementTree.SubElement(case, "skipped", message=run.stopped)
    ElementTree.SubElement(suite, "system-out").text = "\n".join(
        map(visible, [*_coverage(run), *_limits(run), *_set_aside(run)])
    )
    ElementTree.indent(suite)
    return ElementTree.tostring(suite, encoding="unicode", xml_declaration=True) + "\n"
