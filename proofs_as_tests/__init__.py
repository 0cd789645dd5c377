"""How each statement of the paper is checked. docs/ledger.md is generated from these tests."""
