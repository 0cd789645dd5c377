PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test coq prove bench lint

demo: $(VENV)/.has-seatproof
	@$(BIN)/seatproof example demo > /dev/null
	@rm -rf demo/evidence
	$(BIN)/seatproof audit demo/convention.csv --rule chile-convention-2021 --evidence demo/evidence
	$(BIN)/python -I -S demo/evidence/checker.py demo/evidence/certificate.json
	@echo "Open demo/evidence/report.html to read the working."

test: $(VENV)/.has-test
	$(BIN)/python -m pytest -q -n auto --dist worksteal

coq: $(VENV)/.has-test
	$(BIN)/python -m proofs_as_tests.coq_build
	$(BIN)/python -m pytest -q -n auto --dist worksteal -m coq

prove: coq
	$(BIN)/python -m pytest -q -n auto --dist worksteal -m large

bench: $(VENV)/.has-bench
	$(BIN)/python -m tests.benchmarks

lint: $(VENV)/.has-lint $(VENV)/.has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict reference specs
	PYTHONPATH=. $(BIN)/lint-imports

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "seatproof needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-seatproof: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
