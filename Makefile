PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNELS := $(wildcard spacy_pl_shallow/*/*.pyx spacy_pl_shallow/*/*.pxd spacy_pl_shallow/kernels/c/*)
COMPILED := $(subst /,.,$(basename $(wildcard spacy_pl_shallow/*/*.pyx)))

.PHONY: demo test lint

demo: $(VENV)/.installed
	$(BIN)/pl-shallow parse assets/demo.txt

test: $(VENV)/.installed-dev
	$(BIN)/pytest --numprocesses auto --dist loadgroup

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/stubtest --mypy-config-file pyproject.toml --ignore-missing-stub $(COMPILED)

$(VENV)/.installed: pyproject.toml setup.py $(KERNELS)
	@echo "Setting up $(VENV): spaCy, and compiling the kernels. This takes about a minute."
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --no-compile --editable .
	@touch $@

# The package is installed by now, so pip adds only the extra's dependencies and compiles nothing.
$(VENV)/.installed-dev: $(VENV)/.installed
	$(BIN)/pip install 'pl-shallow[dev]'
	@touch $@
