PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test coq prove bench mutation lint page test-page dist

demo: $(VENV)/.has-seatproof
	@$(BIN)/seatproof example demo > /dev/null
	@rm -rf demo/evidence
	$(BIN)/seatproof audit demo/convention.csv --rule chile-convention-2021 --evidence demo/evidence
	$(BIN)/python -I -S demo/evidence/checker.py demo/evidence/certificate.json
	@echo "Open demo/evidence/report.html to read the working."

# Many tests start the command, which is slow to do where Python is told to write no bytecode.
test: $(VENV)/.has-test
	$(BIN)/python -m compileall -q reference
	$(BIN)/python -m pytest -q -n auto --dist worksteal

coq: $(VENV)/.has-test
	$(BIN)/python -m proofs_as_tests.coq_build
	$(BIN)/python -m pytest -q -n auto --dist worksteal -m coq

prove: coq
	SEATPROOF_THOROUGH=1 $(BIN)/python -m pytest -q -n auto --dist worksteal -m "not coq and not page"

bench: $(VENV)/.has-bench
	$(BIN)/python -m tools.benchmarks

mutation: $(VENV)/.has-test $(VENV)/.has-mutation
	$(BIN)/python -m tools.mutation
	$(BIN)/python -m tools.law_mutants
	$(BIN)/python -m tools.law_mutants --like

page: $(VENV)/.has-seatproof page/node_modules/.installed page/wheels/.fetched
	$(BIN)/python -m page.build seatproof.html

dist: page $(VENV)/.has-dist
	$(BIN)/python -m tools.dist

test-page: page $(VENV)/.has-test $(VENV)/.has-page
	cd page && npm run --silent lint
	$(BIN)/python -m pytest -q -m page

lint: $(VENV)/.has-lint $(VENV)/.has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict reference specs page
	PYTHONPATH=. $(BIN)/lint-imports

page/node_modules/.installed: page/package-lock.json
	cd page && npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

page/wheels/.fetched: page/wheels.txt | $(BIN)/python
	rm -rf page/wheels
	$(BIN)/python -m pip download --quiet --disable-pip-version-check --require-hashes --no-deps --only-binary :all: \
		--python-version 3.14 --platform pyemscripten_2026_0_wasm32 --platform win_amd64 -r $< --dest page/wheels
	@touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "seatproof needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-seatproof: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
