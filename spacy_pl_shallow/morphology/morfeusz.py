"""Morfeusz 2, asked once a word type."""

from functools import lru_cache
from typing import Any

from ..lexicon._columns import Memo
from ..tagset.morfeusz import to_nkjp
from ._graphs import Edge, Reader, whole
from .pool import Pool
from .spelling import MAX_WORD

Paradigm = tuple[tuple[str, tuple[str, ...], str], ...]


def _generator() -> Any:
    import morfeusz2

    # The object beneath the wrapper is several times faster.
    return morfeusz2.Morfeusz(analyse=False, praet="split")._morfeusz_obj


analysers, generators = Pool(Reader), Pool(_generator)


@Memo
def graph(word: str) -> tuple[Edge, ...]:
    """All the segments that Morfeusz finds in a clean word."""
    return analysers.run(Reader.graph, word)


def is_one_word(word: str) -> bool:
    """Whether the dictionary has the word, and no way to cut it."""
    edges = graph(word)
    return len(edges) == 1 and edges[0].lines != ""


def lookup(form: str, before: str = "") -> Edge:
    """The form as one segment, when the text `before` is written right after it."""
    return whole(graph(form + before), len(form))


def may_know(word: str) -> bool:
    """A quick test for spellings that are probably no word, and should stay out of the lexicon."""
    return analysers.run(Reader.may_know, word)


def is_known(word: str) -> bool:
    """Whether the dictionary accounts for the whole word, in one segment or several."""
    return all(edge.lines or edge.is_number for edge in graph(word))


def _generate(engine: Any, lemma: str) -> Paradigm:
    forms = [form for form in engine.generate(lemma) if not form.isIgn()]
    return tuple(
        (form.orth, to_nkjp(form.getTag(engine)), " ".join(form.getLabels(engine))) for form in forms
    )


@lru_cache(maxsize=4096)  # a paradigm is too large to count as one entry of the lexicon
def paradigm(lemma: str) -> Paradigm:
    """Every form of a lemma, with its NKJP tags and its labels. Loads the generator on first use."""
    return generators.run(_generate, lemma) if 0 < len(lemma) <= MAX_WORD and " " not in lemma else ()
