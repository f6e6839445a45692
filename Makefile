# Each target sets up what it needs in .venv. PYTHON must be 3.11 or later.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test long survey lint bench installs setup

demo: setup
	$(BIN)/mechwright build examples/planetary.toml

test: setup
	$(BIN)/pytest -q -n auto --dist worksteal -m "not long and not survey"

long: setup
	$(BIN)/pytest -q -n auto --dist worksteal -m "long and not survey"

survey: setup
	$(BIN)/pytest -q -n auto --dist worksteal -m survey

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright --pythonpath $(BIN)/python

bench: setup
	$(BIN)/python benchmarks/run.py

installs: setup
	.ci/install wheel all
	.ci/install git all

setup: .venv/installed

# The pins are those tested on Python 3.11; a later Python takes the newest releases that it has wheels for.
.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e ".[dev]" $$($(BIN)/python -c 'import sys; print("-c constraints.txt" * (sys.version_info < (3, 12)))')
	touch $@
