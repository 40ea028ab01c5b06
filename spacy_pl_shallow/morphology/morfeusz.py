"""Morfeusz 2, asked once a word type."""

from functools import lru_cache
from typing import Any, NamedTuple

from ..tagset.morfeusz import to_nkjp
from ._graphs import Reader, analysers, graph, is_one_word, lookup
from ._pool import Pool
from .spelling import MAX_WORD

__all__ = ["graph", "is_known", "is_one_word", "load", "lookup", "may_know", "paradigm"]


class Form(NamedTuple):
    text: str
    tags: tuple[str, ...]
    labels: str
    lexeme: str  # tells homonyms apart
    is_surname: bool


Paradigm = tuple[Form, ...]


def _generator() -> Any:
    import morfeusz2

    # The object beneath the wrapper is several times faster.
    return morfeusz2.Morfeusz(analyse=False, praet="split")._morfeusz_obj


generators = Pool(_generator)


def load() -> None:
    """Reads the dictionary now, and not at the first word."""
    may_know("a")


def may_know(word: str) -> bool:
    """A quick test for spellings that are probably no word, and should stay out of the lexicon."""
    return analysers.run(Reader.may_know, word)


def is_known(word: str) -> bool:
    """Whether the dictionary accounts for the whole word, in one segment or several."""
    return all(edge.lemmas or edge.is_number for edge in graph(word))


def _generate(engine: Any, lemma: str) -> Paradigm:
    forms = [form for form in engine.generate(lemma) if not form.isIgn()]
    return tuple(
        Form(
            form.orth,
            to_nkjp(form.getTag(engine)),
            " ".join(form.getLabels(engine)),
            form.lemma,
            form.getName(engine) == ["nazwisko"],
        )
        for form in forms
    )


@lru_cache(maxsize=4096)  # a paradigm is too large to count as one entry of the lexicon
def paradigm(lemma: str) -> Paradigm:
    """Every form of a lemma, with its NKJP tags and its labels. Loads the generator on first use."""
    return generators.run(_generate, lemma) if 0 < len(lemma) <= MAX_WORD and " " not in lemma else ()
