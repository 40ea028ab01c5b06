"""Phrases as IOB2 labels. Label 0 is O; the phrase type `t` has B at `2t + 1` and I at `2t + 2`."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from ..learners._viterbi import viterbi

FORBIDDEN = -1e9


def label_count(types: Sequence[str]) -> int:
    return 2 * len(types) + 1


def encode(phrases: Iterable[tuple[int, int, int]], labels: np.ndarray, innermost: bool = False) -> None:
    """Writes starts, ends and types into labels that are all O. Of nested phrases the outermost wins, by default."""
    for start, end, kind in sorted(phrases, key=lambda phrase: phrase[0] - phrase[1], reverse=innermost):
        if start < end and not labels[start:end].any():
            labels[start:end] = 2 * kind + 2
            labels[start] = 2 * kind + 1


@lru_cache(maxsize=64)
def constraints(count: int) -> tuple[np.ndarray, np.ndarray]:
    """Scores for the first label and for each pair, which let an I follow only its own B or I."""
    first = np.zeros(count, dtype=np.float32)
    pairs = np.zeros((count, count), dtype=np.float32)
    for inside in range(2, count, 2):
        first[inside] = pairs[:, inside] = FORBIDDEN
        pairs[inside - 1 : inside + 1, inside] = 0
    return first, pairs


def decode(scores: np.ndarray, sentences: np.ndarray) -> np.ndarray:
    """The well-formed labels with the best scores."""
    return viterbi(scores, sentences, *constraints(scores.shape[1]), True)


def bounds(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The starts and the ends of the phrases in well-formed labels."""
    edges = np.append(np.flatnonzero((labels & 1 > 0) | (labels == 0)), len(labels))
    opens = labels[edges[:-1]] > 0
    return edges[:-1][opens], edges[1:][opens]
