PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint

demo: .venv/has-product
	$(BIN)/drypack demo $(ARGS)

# Many tests start the command line afresh, which is slow where Python has been told to keep no bytecode.
test: .venv/has-test
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: .venv/has-test .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Drypack needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/has-product: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

# One run of pip for both. Few of the libraries' modules are ever imported, so each is compiled when it first is.
.venv/has-everything: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --no-compile --editable '.[test,lint]'
	@touch $@ .venv/has-product .venv/has-test .venv/has-lint

.venv/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	@touch $@ .venv/has-product
