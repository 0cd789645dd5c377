"""The Coq proofs, and the guards against their proving nothing."""

import re
import shutil

import pytest

from proofs_as_tests.coq_build import NUMBERS, CoqError, build, built, coq, sources
from proofs_as_tests.coq_statements import REAL_AXIOMS, axioms_behind, statements
from proofs_as_tests.translator import shipped_kernel

pytestmark = pytest.mark.coq
INSTANCES = {"rationals": "Instances", "reals": "RealInstances"}


@pytest.mark.parametrize("numbers, allowed", [("rationals", set()), ("reals", REAL_AXIOMS)])
def test_each_statement_is_proved_as_stated_and_assumes_nothing_more(numbers, allowed, tmp_path):
    here = [statement for statement in statements() if numbers == "reals" or not statement.needs_reals]
    # The stated type is named in full, so that no proof file can put another definition in its place.
    terms = [f"({s.name.lower()} : Seatproof.{s.path.split('/')[-1][:-2]}.{s.name})" for s in here]
    terms += [f"{s.name.lower()}_applies" for s in here if s.needs_reals == (numbers == "reals")]
    assert axioms_behind(built(numbers), [INSTANCES[numbers], "Flows"], terms, tmp_path) <= allowed


def test_an_admitted_proof_would_be_noticed(tmp_path):
    build(tmp_path, {"Gap": "Lemma gap : False. Admitted."})
    assert axioms_behind(tmp_path, ["Gap"], ["gap"], tmp_path) == {"gap"}


@pytest.mark.parametrize("statement", statements(), ids=lambda statement: statement.name)
def test_each_instance_uses_its_theorem(statement):
    numbers = "reals" if statement.needs_reals else "rationals"
    theorem, text = statement.name.lower(), sources(numbers)[INSTANCES[numbers]]
    (example,) = [part for part in text.split("\nExample ") if part.startswith(f"{theorem}_applies")]
    assert re.search(rf"\b{theorem}\b", example)


@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_independent_checker_accepts_every_module(numbers):
    modules = [word for name in sources(numbers) for word in ("-norec", f"Seatproof.{name}")]
    assert "Modules were successfully checked" in coq("coqchk", built(numbers), *modules)


WRONG_EDITS = [
    ("selection", "1 if score > cut", "1 if score >= cut"),
    ("selection", "sum(fewest) <= total <= sum(most)", "total <= sum(most)"),
    ("selection", "return fewest, fewest", "return most, most"),
    ("rounding", "claim.votes > 0", "claim.votes >= 0"),
    ("rounding", "seats + 1, signposts, divisor) <= 0", "seats + 2, signposts, divisor) <= 0"),
    ("rounding", "seats - 1 if seats > claim.least", "seats if seats > claim.least"),
    ("rounding", "signposts(1)[0] == 0", "signposts(1)[0] < 0"),
    ("divisor", " and sum(seats) == house", ""),
    ("divisor", "min(divisor[0], divisor[1]) > 0", "min(divisor[0], divisor[1]) >= 0"),
    ("divisor", "if fewest == seats", "if len(fewest) == len(seats)"),
    ("divisor", "claims) < house", "claims) <= house"),
    ("matrix", "== grid.column_seats", "== [sum(line[j] for line in seats) for j in range(width)]"),
    ("matrix", "row[1] * column[1]", "row[1] * column[0]"),
    ("matrix", "owed > room", "owed >= room"),
    ("greedy", "outrank(staying, leaving)", "outrank(leaving, staying)"),
    ("greedy", "(sum(party_seats) + 1) // 2", "sum(party_seats) // 2"),
    ("quotas", "base[0] * votes[1]", "base[0]"),
    ("quotas", "part[1] * base[0]", "base[0]"),
    ("quotas", "-round_down((-value[0], value[1]))", "round_down(value) + 1"),
    ("quotas", "2 * value[0] + value[1],", "2 * value[0] + value[1] - 1,"),
    ("quotas", "round_down(ratio_of(", "round_up(ratio_of("),
    ("forms", "shifted(negated(atom), -1)", "shifted(negated(atom), -2)"),
    ("forms", "shifted(negated(atom), -1)", "negated(atom)"),
    ("forms", "atom.constant // unit", "-(-atom.constant // unit)"),
    ("bounds", "min([0, *each])", "min(each)"),
    ("bounds", " + least_of_ballot(swap.old, taken_away)", ""),
    ("bounds", "mark.votes * usual", "usual"),
    ("bounds", "named.most * saving", "saving"),
    ("bounds", "votes * steepest", "steepest"),
    ("conditions", "len(parts) - needed + 1", "len(parts) - needed"),
    ("conditions", "known.constant <= atom.constant", "known.constant >= atom.constant"),
    ("conditions", "bound(form) >= 0", "bound(form) >= -1"),
    ("trees", "all(weight >= 0 for weight in weights) and ", ""),
    ("trees", "atoms))) >= 0", "atoms))) >= -1"),
    ("trees", "return where_it_holds and ", "return where_it_holds or "),
    ("trees", "*cases_of(fails, [*path, negation(atom)])", "*cases_of(fails, [*path, atom])"),
    ("estimates", "return above_zero(with_luck", "return at_least_zero(with_luck"),
    ("estimates", "has_quotas(votes, quotas + 1,", "has_quotas(votes, quotas + 2,"),
    ("sharing", "(rival.place, held + 1)", "(rival.place, held + 2)"),
    ("sharing", "all_hold([*winners, *rivals])", "all_hold(rivals)"),
    ("sharing", "-other_signpost[1] * signpost[0]", "-other_signpost[1] * signpost[1]"),
    ("sharing", "any_holds([above_zero(lead),", "any_holds([at_least_zero(lead),"),
    ("coverage", "are_different and certainty", "certainty"),
    ("coverage", "certainty > 0", "certainty >= 0"),
    ("coverage", "sum(chances) == certainty", "sum(chances) <= certainty"),
]


COUNT_PROOFS = ["KernelCoverage", "KernelQuotas", "KernelMatrix", "KernelGreedy"]
DISPUTE_PROOFS = ["KernelBounds", "KernelTrees", "KernelSharing"]
DISPUTE_MODULES = ["forms", "bounds", "conditions", "trees", "estimates", "sharing"]


@pytest.mark.parametrize("module, right, wrong", WRONG_EDITS)
def test_a_wrong_edit_to_the_kernel_breaks_a_proof(module, right, wrong, tmp_path):
    kernel = shipped_kernel()
    assert kernel[module].count(right) == 1
    kernel[module] = kernel[module].replace(right, wrong)
    folder = shutil.copytree(built("rationals"), tmp_path / "edited")
    texts = sources("rationals", kernel)
    # The edit is well typed: only a proof can object.
    build(folder, texts, ["KernelStatements", "DisputeStatements"])
    proofs = DISPUTE_PROOFS if module in DISPUTE_MODULES else COUNT_PROOFS
    with pytest.raises(CoqError, match=r'File "\./(Lists|Kernel[A-Z]\w+)\.v"'):
        build(folder, texts, proofs)
