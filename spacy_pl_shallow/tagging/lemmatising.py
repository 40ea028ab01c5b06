"""The lemmatizer's stage: from word types and tags to the numbers of lemmas."""

from itertools import pairwise

import numpy as np

from ..features.batch import Batch
from ..lexicon._columns import Column
from ..lexicon._types import Lexicon
from ..morphology.lemmas import Lemmatizer
from ..tagset import NKJP

_TYPE_SHIFT = 17  # a key holds a type, a tag, and a bit for a first word


def first_words(batch: Batch) -> list[int]:
    """Where a capital letter says nothing: the first word of each sentence."""
    firsts, texts = [], batch.texts
    for i, end in pairwise(batch.sentences.tolist()):
        while i + 1 < end and not texts[i][0].isalpha():
            i += 1
        firsts.append(i)
    return firsts


class Lemmatising:
    def __init__(self, lemmatizer: Lemmatizer) -> None:
        self.lemmatizer = lemmatizer
        self._lemmas = Column(np.int64)

    def _choose(self, lexicon: Lexicon, keys: list[int]) -> list[int]:
        chosen = []
        for key in keys:
            word = lexicon.types[key >> _TYPE_SHIFT]
            chosen.append(
                word.only_lemma
                or self.lemmatizer.lemma(word, NKJP.tags[key % (1 << _TYPE_SHIFT) >> 1], key & 1 > 0)
            )
        return list(map(lexicon.number, chosen))

    def lemmas(self, batch: Batch, tags: np.ndarray) -> np.ndarray:
        keys = batch.types << _TYPE_SHIFT | tags << 1
        keys[first_words(batch)] |= 1
        return self._lemmas.take(batch.lexicon, keys, self._choose)
