PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNELS := $(wildcard spacy_pl_shallow/*/*.pyx spacy_pl_shallow/*/*.pxd spacy_pl_shallow/kernels/c/*)

.PHONY: demo test lint

demo: $(VENV)/.installed
	$(BIN)/pl-shallow parse assets/demo.txt

test: $(VENV)/.installed-dev
	$(BIN)/pytest --numprocesses auto

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(VENV)/.installed: pyproject.toml setup.py $(KERNELS)
	@echo "Setting up $(VENV): spaCy, and compiling the kernels. This takes about a minute."
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --no-compile --editable .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml setup.py $(KERNELS)
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --editable '.[dev]'
	@touch $@ $(VENV)/.installed
