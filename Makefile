PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-lowest test-windows lint setup reference

demo: setup
	$(BIN)/specgen build projects/fish-pass.yaml -o out/fish-pass

# The tests cover both PDF engines, the page and edits in Word, so they need Pango, Chromium and LibreOffice.
# The demo needs none of them.
test: lint
	@sh scripts/install-pango $(BIN)/python
	@sh scripts/install-chromium
	@sh scripts/install-libreoffice
	$(BIN)/pytest -q -n auto

# The old libraries call deprecated functions of the newer ones that they pull in.
test-lowest: .venv-lowest/ready
	@sh scripts/install-pango .venv-lowest/bin/python
	@sh scripts/install-chromium
	@sh scripts/install-libreoffice
	.venv-lowest/bin/pytest -q -W ignore::DeprecationWarning

# Runs the tests with Python for Windows, under Wine. TESTS names some of them, as in TESTS=tests/build.
test-windows: .venv-windows/ready
	scripts/windows-python -m pytest -q -rs $(TESTS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

setup: .venv/ready

reference: setup
	$(BIN)/python scripts/make_reference.py

.venv/ready: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m compileall -q specgen
	touch $@

.venv-lowest/ready: pyproject.toml scripts/lowest_versions.py
	$(PYTHON) -m venv .venv-lowest
	$(PYTHON) scripts/lowest_versions.py > .venv-lowest/lowest.txt
	.venv-lowest/bin/python -m pip install --quiet --constraint .venv-lowest/lowest.txt --editable '.[dev]'
	touch $@

.venv-windows/ready: .venv/ready scripts/install-wine
	sh scripts/install-wine .venv-windows $(BIN)/python
	touch $@
