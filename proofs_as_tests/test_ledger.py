from proofs_as_tests import ledger
from specs.contracts import CONTRACTS, STATEMENTS

PAGE = ledger.page()


def test_the_ledger_is_current():
    assert ledger.PAGE.read_text(encoding="utf-8") == PAGE, "run: python -m proofs_as_tests.ledger"


def test_every_statement_has_contracts_and_each_is_sampled():
    assert len(STATEMENTS) == 26
    for number, contracts in CONTRACTS.items():
        assert contracts and set(contracts) == {item.contract for item in ledger.evidence(number, "tested")}


def test_what_is_neither_confirmed_nor_proved_says_why():
    weaker = {number for number in STATEMENTS if ledger.status(number) not in ("confirmed", "proved")}
    assert weaker == set(ledger.WHY_NOT)
    assert len(STATEMENTS) - len(weaker) >= 15
