"""The examples in the source's docstrings. Each rule of Polish has one, written with the helpers here and `words`."""

import doctest
import importlib

import pytest
from conftest import ROOT

from spacy_pl_shallow.dictionary.dictionary import shipped
from spacy_pl_shallow.inflection.fields.words import field_of
from spacy_pl_shallow.mining import extract_triples
from spacy_pl_shallow.mining._plain import PlainDoc, Strings
from spacy_pl_shallow.mining.from_trees import parsed_sentences
from spacy_pl_shallow.segmentation._words import describer
from spacy_pl_shallow.segmentation.conventions import Stop
from spacy_pl_shallow.tagset import grammar
from spacy_pl_shallow.templates import Inflector

MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in sorted((ROOT / "spacy_pl_shallow").rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


@pytest.fixture(scope="module")
def helpers(nlp, with_parser, words):
    def spacy_span(text):
        """The part in square brackets."""
        doc = with_parser(text.replace("[", "").replace("]", ""))
        return doc.char_span(text.index("["), text.index("]") - 1)

    def span(text):
        real = spacy_span(text)
        return PlainDoc(real.doc, Strings())[real.start : real.end]

    def sentence(text):
        return parsed_sentences(PlainDoc(with_parser(text), Strings()))[0]

    def triples(text, trees=True):
        for triple in extract_triples((with_parser if trees else nlp)(text)):
            verb = f"nie {triple.verb}" if triple.negated else triple.verb
            print(
                f"{triple.subject} | {verb} | {triple.preposition} {triple.object}".replace("  ", " ").strip()
            )

    def stop(text):
        """The full stop before `|`, in a sentence that starts where the text does."""
        doc = nlp.make_doc(text.replace("|", ""))
        forms = [token.text for token in doc]
        place = sum(token.idx < text.index("|") for token in doc) - 1
        return Stop(shipped(), describer(shipped()).words(forms), forms, 0, place)

    return {
        "field": lambda text: field_of(words(text)),
        "declined": Inflector(nlp, strict=True),
        "words": words,
        "word": lambda text, name_type="": words(text, name_type)[0],
        "spacy_token": lambda text: spacy_span(text)[0],
        "span": span,
        "token": lambda text: span(text)[0],
        "sentence": sentence,
        "clause": lambda text, number=0: sentence(text).clauses[number],
        "tree": lambda text: sentence(text).tree,
        "triples": triples,
        "stop": stop,
        "dictionary": shipped(),
        "ADJECTIVES": grammar.ADJECTIVES,
    }


@pytest.mark.parametrize("name", MODULES)
def test_the_examples_hold(helpers, name):
    result = doctest.testmod(importlib.import_module(name), extraglobs=helpers)
    assert result.attempted and not result.failed
