"""Nouns that occur in the same pairs: the cosine of their contexts, weighted by mutual information."""

from collections.abc import Iterator, Mapping
from itertools import islice

import numpy as np

from ..dictionary.dictionary import shipped
from ..errors import PlShallowError
from ..names.shortening import is_acronym
from .pairs import NOT, Pair

_VOWELS = frozenset("aąeęioóuyáéíúäöü")
_NOUN_IS_HEAD = ("NP", "adjective", "coordination", "genitive")
_NOUN_IS_WORD = ("coordination", "genitive", "object")


def _contexts(pairs: Mapping[Pair, int]) -> Iterator[tuple[str, tuple[str, str, bool], int]]:
    for (head, word, relation), count in pairs.items():
        # What is not eaten is food all the same.
        head, word = head.removeprefix(NOT), word.removeprefix(NOT)
        if relation in _NOUN_IS_HEAD:
            yield head, (word, relation, True), count
        if relation in _NOUN_IS_WORD:
            yield word, (head, relation, relation == "coordination"), count  # which has no direction


def _is_abbreviation(word: str) -> bool:
    """By its letters, since a table of pairs has no tags: `b`, `pkt`, `KC`, `ust.` and `poz`."""
    if len(word) < 2 or "." in word or is_acronym(word) or _VOWELS.isdisjoint(word.lower()):
        return True
    readings = shipped().lookup(word, ".").readings
    is_word = any(
        reading.lemma.lower() == word.lower() and not reading.tags.startswith("brev") for reading in readings
    )
    return not is_word and any(reading.tags.startswith("brev") for reading in readings)


def similar_words(
    word: str, pairs: Mapping[Pair, int], top: int = 20, min_count: int = 5
) -> list[tuple[str, float]]:
    """Finds the nouns that occur in the same pairs as a word. Each comes with its score, and none is an abbreviation.

    Args:
        word: A lemma.
        pairs: What `count_pairs` returned.
        top: How many nouns to return.
        min_count: The fewest pairs that a noun must be in.
    """
    from scipy.sparse import coo_matrix

    nouns: dict[str, int] = {}
    contexts: dict[tuple[str, str, bool], int] = {}
    cells = [
        (nouns.setdefault(n, len(nouns)), contexts.setdefault(c, len(contexts)), count)
        for n, c, count in _contexts(pairs)
    ]
    row = next(
        (nouns[spelling] for spelling in (word, word.lower(), word.title()) if spelling in nouns), None
    )
    if row is None:
        raise PlShallowError(f"{word!r} is in no pair as a noun; give its base form, or more text")
    rows, columns, counts = np.array(cells).T
    matrix = coo_matrix((counts.astype(float), (rows, columns)))
    matrix.sum_duplicates()
    totals = np.bincount(rows, counts)
    # The power and the discount both keep rare contexts from looking more telling than they are.
    spread = np.bincount(columns, counts) ** 0.75
    information = np.log(matrix.data * spread.sum() / (totals[matrix.row] * spread[matrix.col]))
    matrix.data = np.maximum(information, 0) * matrix.data / (matrix.data + 1)
    norms = np.sqrt(np.bincount(matrix.row, matrix.data**2)) + 1e-12
    matrix = matrix.tocsr()
    cosines = (matrix @ matrix[row].T).toarray().ravel() / (norms * norms[row]) * (totals >= min_count)
    cosines[row] = 0
    names = list(nouns)
    ranked = ((names[i], float(cosines[i])) for i in np.argsort(-cosines, kind="stable") if cosines[i] > 0)
    return list(islice((pair for pair in ranked if not _is_abbreviation(pair[0])), top))
