"""Morfeusz 2: one instance a thread, asked once a word type."""

import threading
from functools import lru_cache
from typing import Any, NamedTuple

from ..lexicon.candidates import CACHE_SIZE, DICTIONARY, Reading, parse_readings
from ..tagset.morfeusz import plain_lemma, to_nkjp
from .spelling import MAX_WORD

_local = threading.local()


class Edge(NamedTuple):
    """A segment in Morfeusz's graph, by character offsets."""

    start: int
    end: int
    lines: str  # its readings, as they stand in a row; empty if the dictionary lacks it
    is_number: bool

    @property
    def readings(self) -> list[Reading]:
        return parse_readings(self.lines)


# The cache holds plain tuples, which the garbage collector need not watch.
_StoredEdge = tuple[int, int, str, bool]


def _engine(role: str) -> Any:
    engine = getattr(_local, role, None)
    if engine is None:
        import morfeusz2

        wrapper = morfeusz2.Morfeusz(analyse=role == "analyser", generate=role == "generator", praet="split")
        # The object beneath the wrapper is several times faster.
        engine = wrapper._morfeusz_obj
        setattr(_local, role, engine)
    return engine


@lru_cache(maxsize=CACHE_SIZE)
def _tags(ids: tuple[int, ...]) -> tuple[str, bool]:
    """The NKJP tags behind Morfeusz's tag numbers, and whether one of them marks a number."""
    names = [_engine("analyser").getIdResolver().getTag(number) for number in ids]
    tags = dict.fromkeys(tag for name in names for tag in to_nkjp(name) if tag != "ign")
    return " ".join(tags), "dig" in names or "romandig" in names


@lru_cache(maxsize=4096)
def _labels(name: int, labels: int) -> str:
    resolver = _engine("analyser").getIdResolver()
    text = f"{resolver.getName(name)} {resolver.getLabelsAsUnicode(labels)}"
    return " ".join(text.replace("|", " ").replace(",", " ").split())


def _edge(start: int, end: int, results: list[Any]) -> _StoredEdge:
    lexemes: dict[tuple[str, int, int], tuple[int, ...]] = {}
    for result in results:
        key = (result.lemma, result.nameId, result.labelsId)
        lexemes[key] = lexemes.get(key, ()) + (result.tagId,)
    lines, is_number = "", False
    for (lemma, name, labels), ids in lexemes.items():
        tags, number = _tags(ids)
        is_number |= number
        if tags:
            lines += f"\n{DICTIONARY}\t{plain_lemma(lemma)}\t{_labels(name, labels)}\t{tags}"
    return start, end, lines, is_number


@lru_cache(maxsize=CACHE_SIZE // 2)
def _graph(word: str) -> tuple[_StoredEdge, ...]:
    found = _engine("analyser").analyse(word) if 0 < len(word) <= MAX_WORD and " " not in word else ()
    # The binding's own iterator ends with a slow exception.
    results = list(map(found.__getitem__, range(len(found))))
    if results and results[-1].endNode == 1:  # the last edge ends the graph, so there is one segment
        return (_edge(0, len(word), results),)
    by_nodes: dict[tuple[int, int], list[Any]] = {}
    for result in results:
        by_nodes.setdefault((result.startNode, result.endNode), []).append(result)
    place = {0: 0}
    for (start, end), own in sorted(by_nodes.items()):
        place[end] = place.get(start, 0) + len(own[0].orth)
    if not results or max(place.values()) != len(word):  # Morfeusz dropped or changed a character
        return ((0, len(word), "", False),)
    return tuple([_edge(place.get(start, 0), place[end], own) for (start, end), own in by_nodes.items()])


def graph(word: str) -> list[Edge]:
    """All the segments that Morfeusz finds in a clean word."""
    return list(map(Edge._make, _graph(word)))


def is_one_word(word: str) -> bool:
    """Whether the dictionary has the word, and no way to cut it."""
    edges = _graph(word)
    return len(edges) == 1 and edges[0][2] != ""


def lookup(form: str, before: str = "") -> Edge:
    """The form as one segment, when the text `before` is written right after it."""
    for edge in _graph(form + before):
        if edge[1] == len(form) and not edge[0]:
            return Edge._make(edge)
    return Edge(0, len(form), "", False)


def may_know(word: str) -> bool:
    """A quick test for spellings that are probably no word, and should stay out of the cache."""
    results = _engine("analyser").analyse(word)
    return len(results) > 1 or not results[0].isIgn()


def is_known(word: str) -> bool:
    """Whether the dictionary accounts for the whole word, in one segment or several."""
    return all(edge.lines or edge.is_number for edge in graph(word))


@lru_cache(maxsize=4096)
def paradigm(lemma: str) -> tuple[tuple[str, tuple[str, ...], str], ...]:
    """Every form of a lemma, with its NKJP tags and its labels. Loads the generator on first use."""
    if not 0 < len(lemma) <= MAX_WORD or " " in lemma:
        return ()
    engine = _engine("generator")
    forms = [form for form in engine.generate(lemma) if not form.isIgn()]
    return tuple(
        (form.orth, to_nkjp(form.getTag(engine)), " ".join(form.getLabels(engine))) for form in forms
    )
