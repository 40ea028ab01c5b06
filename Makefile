PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNELS := $(wildcard spacy_pl_shallow/*/*.pyx spacy_pl_shallow/*/*.pxd spacy_pl_shallow/kernels/c/*)
COMPILED := $(subst /,.,$(basename $(wildcard spacy_pl_shallow/*/*.pyx)))
QUICK := chunking features inflection internals learners mining morphology names network rules syntax tagset \
	formats/test_page.py formats/test_prose.py formats/test_tables.py segmentation/test_segmentation.py \
	documents/test_handover.py test_cases.py test_decoding.py test_doctests.py test_known_faults.py

.PHONY: demo test quick lint docs

demo: $(VENV)/.installed
	$(BIN)/pl-shallow parse assets/demo.txt

test: $(VENV)/.installed-dev
	$(BIN)/pytest --numprocesses auto --dist loadgroup

# The test folders and files that take seconds, and not minutes.
quick: $(VENV)/.installed-dev
	PYTHONPATH=tests/without_torch $(BIN)/pytest -q $(addprefix tests/,$(QUICK))

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/stubtest --mypy-config-file pyproject.toml --ignore-missing-stub $(COMPILED)

docs: $(VENV)/.installed-dev
	$(BIN)/mkdocs build --strict

$(VENV)/.installed: pyproject.toml setup.py $(KERNELS)
	@echo "Setting up $(VENV): spaCy, and compiling the kernels. This takes about a minute."
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --no-compile --editable .
	@touch $@

# The package is installed by now, so pip adds only the extra's dependencies and compiles nothing.
$(VENV)/.installed-dev: $(VENV)/.installed
	$(BIN)/pip install 'pl-shallow[dev]'
	@touch $@
