"""The docs' examples, and the order of imports."""

import importlib.metadata
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from conftest import COMMAND, ROOT, TEXT, with_random_tree

from spacy_pl_shallow.corpus import write
from spacy_pl_shallow.training.sources import licence_of, treebank_credits

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]
RECIPES = ROOT / "docs" / "recipes.md"
# A package imports only from those after it.
ORDER = (
    "cli adaptation training jobs privacy templates search mining evaluation corpus formats components documents "
    "internals transformer segmentation tagging syntax links names rules network chunking inflection features "
    "morphology lexicon dictionary learners kernels tagset"
)
PATH = f"{Path(COMMAND[0]).parent}{os.pathsep}{os.environ['PATH']}"
INTEGRATIONS = ROOT / "docs" / "integrations.md"
POSIX_SHELL = pytest.mark.skipif(os.name == "nt", reason="the docs' quoting is that of a POSIX shell")
BLOCK = r"(?ms)^```{}\n(.*?)^```$(?:\n\n```text\n(.*?)^```$)?"  # code, and what it prints


def blocks(page, language):
    return re.findall(BLOCK.format(language), page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if blocks(page, "python") and page not in (RECIPES, INTEGRATIONS)],
    ids=lambda page: page.name,
)
def test_python_examples_print_what_the_docs_show(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts" / "a.txt").write_text("Sejm przyjął nową ustawę.", encoding="utf-8")
    names = {}
    for code, shown in blocks(page, "python"):
        exec(code, names)
        assert capsys.readouterr().out.strip() == shown.strip()


def integration(module):
    """.ci/run installs the extra and then names these tests, so there its absence is a failure."""
    return importlib.import_module(module) if os.environ.get("INTEGRATIONS") else pytest.importorskip(module)


def test_integrations_print_what_the_docs_show(tmp_path, monkeypatch, capsys):
    integration("presidio_analyzer")
    integration("pytextrank")
    capsys.readouterr()  # it prints a path when it is imported
    test_python_examples_print_what_the_docs_show(INTEGRATIONS, tmp_path, monkeypatch, capsys)


def test_integrations_with_uds_validator(with_parser, tmp_path):
    validator = integration("udtools.validator").Validator(lang="pl", level=3, output=None)
    docs = with_parser.pipe([TEXT, (ROOT / "assets" / "demo.txt").read_text(encoding="utf-8")])
    write([*docs, *(with_random_tree(with_parser, seed) for seed in range(300))], tmp_path / "out.conllu")
    state = validator.validate_files([str(tmp_path / "out.conllu")])
    assert state.passed(), str(state)


def test_the_recipes(tmp_path, monkeypatch, capsys):
    """Their commands run too, with pip installing into a folder of the test's."""
    site = tmp_path / "site"
    site.mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(site)
    monkeypatch.setenv("PATH", PATH)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    names = {}
    for language, code, shown in re.findall(BLOCK.format("(python|sh)"), RECIPES.read_text(encoding="utf-8")):
        if language == "sh":
            for command in code.splitlines():
                isolated = command.replace("pip install", f'pip install --no-deps --target "{site}"')
                subprocess.run(isolated, shell=True, check=True)
            importlib.invalidate_caches()
        else:
            exec(code, names)
            assert capsys.readouterr().out.strip() == shown.strip()
    assert set(spacy.load("pl_hotels").disabled) == {"pl_entities", "pl_parser"}
    assert any(need.startswith("pl-shallow") for need in importlib.metadata.requires("pl_hotels"))


@POSIX_SHELL
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name
)
def test_console_examples_print_what_the_docs_show(page, tmp_path):
    for session, _ in blocks(page, "console"):
        for command, shown in re.findall(r"(?ms)^\$ (.*?)\n(.*?)(?=^\$ |\Z)", session):
            output = subprocess.check_output(
                command, shell=True, cwd=tmp_path, env=os.environ | {"PATH": PATH}
            )
            assert output.decode().strip() == shown.strip()


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{file}#{anchor}"


def test_imports_point_down():
    order, source = ORDER.split(), ROOT / "spacy_pl_shallow"
    edges = set()
    for path in [*source.glob("*/**/*.py"), *source.glob("*/**/*.pyx")]:
        package, *inner = path.relative_to(source).parts
        text = path.read_text(encoding="utf-8")
        assert not re.search(r"(?m)^ *from spacy_pl_shallow", text), path
        # As many dots as reach the top, then a package or else the names that are imported.
        for module, names in re.findall(
            rf"(?m)^ *from \.{{{len(inner) + 1}}}(\w*)(?:\b\S*)? c?import (.*)", text
        ):
            edges |= {
                (package, name) for name in ([module] if module else names.split(", ")) if name in order
            }
    assert len(edges) > 100 and {path.parent.name for path in source.glob("*/__init__.py")} == set(order)
    assert [(a, b) for a, b in edges if order.index(a) > order.index(b)] == []
    assert ("learners", "tagset") not in edges


def test_a_checkout_finds_the_installed_kernels():
    packages = {kernel.parent for kernel in (ROOT / "spacy_pl_shallow").rglob("*.pyx")}
    assert packages
    for package in packages:
        assert "extend_path(__path__" in (package / "__init__.py").read_text("utf-8"), package


def test_the_library_leaves_the_process_as_it_was():
    script = """
import gc, os, spacy
def settings(): return gc.get_threshold(), gc.get_freeze_count(), gc.isenabled(), dict(os.environ)
before = settings()
from spacy_pl_shallow.jobs.job import load_pipeline
load_pipeline("pl_shallow")("Kot śpi.")
assert settings() == before
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_weights_licence_is_stated_alike_everywhere(nlp):
    assert nlp.meta["license"] == licence_of(nlp.meta["sources"]) == "CC BY-SA 4.0"
    assert "CC-BY-SA-4.0" in importlib.metadata.metadata("pl-shallow")["License-Expression"]
    assert "CC BY-SA 4.0](LICENSE-WEIGHTS)" in (ROOT / "README.md").read_text(encoding="utf-8")
    assert "NC" in licence_of(treebank_credits(["pl_pdb-ud-train.conllu"]))
