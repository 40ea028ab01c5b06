"""Phrases as IOB2 labels.

A *category* is what a phrase is, such as NP or persName: its `span.label_`. Label 0 is O, and the category number `c`
has B at `2c + 1` and I at `2c + 2`.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from ..learners._viterbi import viterbi

FORBIDDEN = -1e9

#: A layer's categories, and a row for each phrase: its first segment, the one after its last, and its category.
Layer = tuple[Sequence[str], np.ndarray]
Layers = dict[str, Layer]


def label_count(categories: Sequence[str]) -> int:
    return 2 * len(categories) + 1


def label_columns(layers: Mapping[str, Sequence[str]], layer: str) -> slice:
    """Where one layer's labels are, among those of all the layers side by side. `layers` has the categories of each."""
    first = 0
    for name, categories in layers.items():
        last = first + 2 * len(categories) + 1  # `label_count`, without the cost of a call
        if name == layer:
            return slice(first, last)
        first = last
    raise KeyError(layer)


def encode(phrases: Iterable[tuple[int, int, int]], labels: np.ndarray, innermost: bool = False) -> None:
    """Writes phrases into labels that are all O. Of nested phrases the outermost wins, by default."""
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


def decode(scores: np.ndarray, sentences: np.ndarray, step: int = 1) -> np.ndarray:
    """The well-formed labels with the best scores. With a `step` of 2, every other sentence is left as O."""
    first, pairs = constraints(scores.shape[1])
    return viterbi(scores, sentences, first, pairs, True, step)


def decode_apart(scores: np.ndarray, cost: float) -> np.ndarray:
    """The labels of one sentence, at a `cost` for each phrase that directly follows another of its category."""
    first, pairs = constraints(scores.shape[1])
    pairs = pairs.copy()
    for begin in range(1, len(pairs), 2):
        pairs[begin : begin + 2, begin] -= cost
    return viterbi(scores, np.array([0, len(scores)], dtype=np.int32), first, pairs, False, 1)
