PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint setup reference

demo: setup
	$(BIN)/specgen build projects/fish-pass.yaml -o out/fish-pass

test: lint
	$(BIN)/pytest -q -n auto

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

setup: .venv/ready
	@sh scripts/install-pango $(BIN)/python

reference: setup
	$(BIN)/specgen schema --markdown > docs/project-keys.md

.venv/ready: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m compileall -q specgen
	touch $@
