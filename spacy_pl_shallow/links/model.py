"""The stage of links: from a batch's phrases to the verb and the role of each argument."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ..learners.base import Learner
from ..tagset import NKJP
from ._choice import CLASS_COUNT, choose
from ._pairs import headed_phrases, pair_features
from .words import Words

_words = cache(Words)


class Pairs(NamedTuple):
    phrases: np.ndarray  # a start, an end, a head and a label
    rows: np.ndarray  # the numbers of a verb and an argument among them, and what `choose` asks of the two
    features: np.ndarray

    @classmethod
    def of(cls, spans: np.ndarray, sentences: np.ndarray, tags: np.ndarray, lemmas: np.ndarray) -> "Pairs":
        """A span has a start, an end, and the place of its label in `LABELS`. Lemmas are spaCy's hashes."""
        words, tags = _words(), np.where(tags < 0, NKJP.ids["ign"], tags)
        spans = spans[np.lexsort((-spans[:, 1], spans[:, 0]))]
        phrases = headed_phrases(spans, sentences, tags, words.ranks)
        return cls(phrases, *pair_features(phrases, sentences, tags, lemmas, words.marks(lemmas), words.tags))


def best_links(pairs: Pairs, learner: Learner, threshold: float) -> tuple[np.ndarray, np.ndarray]:
    """The verb and the argument of each link, and its role. The learner's class 0 is no link."""
    odds = np.ascontiguousarray(learner.probabilities(pairs.features, CLASS_COUNT), dtype=np.float64)
    links = choose(pairs.rows, odds, len(pairs.phrases), threshold)
    return links[:, :2], links[:, 2]
