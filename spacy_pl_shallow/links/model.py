"""The stage of links: from a batch's phrases to the verb and the role of each argument."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ..learners.base import Learner
from ..tagset import NKJP
from ._pairs import headed_phrases, pair_features
from .words import Words

_ROLES = 3
_words = cache(Words)


class Pairs(NamedTuple):
    phrases: np.ndarray  # a start, an end, a head and a label
    ends: np.ndarray  # the numbers of each pair's verb and argument among them
    features: np.ndarray

    @classmethod
    def of(cls, spans: np.ndarray, sentences: np.ndarray, tags: np.ndarray, lemmas: np.ndarray) -> "Pairs":
        """A span has a start, an end, and the place of its label in `LABELS`. Lemmas are spaCy's hashes."""
        words, tags = _words(), np.where(tags < 0, NKJP.ids["ign"], tags)
        spans = spans[np.lexsort((-spans[:, 1], spans[:, 0]))]
        phrases = headed_phrases(spans, sentences, tags, words.ranks)
        return cls(phrases, *pair_features(phrases, sentences, tags, lemmas, words.marks(lemmas), words.tags))


def best_links(pairs: Pairs, learner: Learner, threshold: float) -> tuple[np.ndarray, np.ndarray]:
    """The pairs that are links, at most one for an argument, and their roles. The learner's class 0 is no link."""
    odds = learner.probabilities(pairs.features, _ROLES + 1)[:, 1:]
    best = odds.max(axis=1)
    likely = np.flatnonzero(best >= threshold)
    arguments = pairs.ends[likely, 1]
    order = np.lexsort((-best[likely], arguments))
    is_first = np.ones(len(order), dtype=bool)
    is_first[1:] = arguments[1:] != arguments[:-1]
    chosen = likely[order[is_first]]
    return pairs.ends[chosen], odds[chosen].argmax(axis=1)
