"""The lemmatizer's stage: from word types and tags to the numbers of lemmas."""

from libc.stdint cimport int64_t

from ..lexicon._columns cimport Column
from ..lexicon._types cimport Lexicon, WordType

import numpy as np

from ..tagset import NKJP

cdef enum:
    TYPE_SHIFT = 17  # a key holds a type, a tag, and a bit for a first word


def first_words(batch):
    """Where a capital letter says nothing: the first word of each sentence."""
    cdef list firsts = [], texts = batch.texts, bounds = batch.sentences.tolist()
    cdef Py_ssize_t sentence, i
    for sentence in range(len(bounds) - 1):
        i = bounds[sentence]
        while i + 1 < bounds[sentence + 1] and not (<str>texts[i])[0].isalpha():
            i += 1
        firsts.append(i)
    return firsts


cdef class Lemmatising:
    cdef object lemmatizer
    cdef Column column

    def __init__(self, lemmatizer):
        self.lemmatizer, self.column = lemmatizer, Column(np.int64)

    def _choose(self, Lexicon lexicon, list keys):
        cdef list chosen = []
        cdef int64_t key
        cdef WordType word
        for key in keys:
            word = lexicon.types[key >> TYPE_SHIFT]
            lemma = word.only_lemma or self.lemmatizer.lemma(word, NKJP.tags[key % (1 << TYPE_SHIFT) >> 1], key & 1 > 0)
            chosen.append(lexicon.number(lemma))
        return chosen

    def lemmas(self, batch, const int[::1] tags):
        result = batch.types.copy()
        cdef int64_t[::1] keys = result
        cdef Py_ssize_t i
        if keys.shape[0] != tags.shape[0]:
            raise ValueError("the tags do not match the types")
        for i in range(keys.shape[0]):
            keys[i] = keys[i] << TYPE_SHIFT | tags[i] << 1
        for i in first_words(batch):
            keys[i] |= 1
        return self.column.take(batch.lexicon, result, self._choose)
