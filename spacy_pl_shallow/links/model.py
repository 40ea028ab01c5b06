"""The stage of links: from a batch's phrases to the verb and the role of each argument."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ..learners.base import Learner
from ..tagset import NKJP
from ._choice import CLASS_COUNT, choose
from ._pairs import headed_phrases, pair_features
from .words import LABELS, Words

_words = cache(Words)
_IGN = NKJP.ids["ign"]  # stands for a missing tag


def with_heads(
    categories: Sequence[str], spans: np.ndarray, sentences: np.ndarray, tags: np.ndarray
) -> np.ndarray:
    """The start, the end, the head and the number among `LABELS` of each span that is in no other."""
    labels = [LABELS.index(name) if name in LABELS else len(LABELS) - 1 for name in categories]
    return headed_phrases(spans, labels, sentences, tags, _words().ranks)


class Pairs(NamedTuple):
    phrases: np.ndarray  # a start, an end, a head and a label
    rows: np.ndarray  # the numbers of a verb and an argument among them, and what `choose` asks of the two
    features: np.ndarray

    @classmethod
    def of(
        cls,
        categories: Sequence[str],
        spans: np.ndarray,
        sentences: np.ndarray,
        tags: np.ndarray,
        lemmas: np.ndarray,
    ) -> "Pairs":
        """The spans are in order, each before those inside it. Lemmas are spaCy's hashes."""
        words = _words()
        if len(tags) and tags[tags.argmin()] < 0:
            tags = np.where(tags < 0, _IGN, tags)
        phrases = with_heads(categories, spans, sentences, tags)
        return cls(phrases, *pair_features(phrases, sentences, tags, lemmas, words.marks, words.tags))


def best_links(pairs: Pairs, learner: Learner, threshold: float) -> np.ndarray:
    """The verb and the argument of each link, and its role. The learner's class 0 is no link."""
    odds = np.ascontiguousarray(learner.probabilities(pairs.features, CLASS_COUNT), dtype=np.float64)
    return choose(pairs.rows, odds, len(pairs.phrases), threshold)
