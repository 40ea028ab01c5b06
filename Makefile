PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNELS := $(wildcard spacy_pl_shallow/*/*.pyx spacy_pl_shallow/*/*.pxd spacy_pl_shallow/kernels/c/*)

.PHONY: demo test lint

demo: $(VENV)/.installed
	$(BIN)/pl-shallow parse assets/demo.txt

test: $(VENV)/.installed
	$(BIN)/pytest

lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(VENV)/.installed: pyproject.toml setup.py $(KERNELS)
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
