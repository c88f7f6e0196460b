PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
# The tests start many Pythons, and each would otherwise compile the whole program again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: all test test-all sample clean

all: $(INSTALLED)
	$(BIN)/lpda-cad build

test: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/pytest -n auto --maxprocesses 4 -m "not slow"

# The slow cross-checks: searches, outside solvers and slicers, and every large package.
test-all: $(INSTALLED)
	$(BIN)/pytest -n auto --maxprocesses 4 -m slow

# Refreshes out/sample/ and the pictures in docs/. Needs pdftoppm and Chromium.
sample: $(INSTALLED)
	$(BIN)/python docs/refresh.py

clean:
	rm -rf .venv build dist *.egg-info

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15) and "lpda-cad needs Python 3.11 to 3.14. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@
