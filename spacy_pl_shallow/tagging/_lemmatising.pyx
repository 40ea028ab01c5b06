"""The lemmatizer's stage: from word types and tags to the numbers of lemmas."""

from libc.stdint cimport int64_t

from ..lexicon._columns cimport Column
from ..lexicon._types cimport Lexicon

import numpy as np

from ..lexicon._columns import STRINGS, TYPES
from ..lexicon.candidates import CLOSED
from ..morphology.abbreviations import AMBIGUOUS, sense
from ..morphology.lemmas import NAME_KINDS, Place
from ..tagset import NKJP

cdef enum:
    TYPE_SHIFT = 20  # a key holds a type, a tag, a kind of name, and a bit for a first word
    TAG_SHIFT = 4

cdef int WITH_DOT = NKJP.ids["brev:pun"], WITHOUT_DOT = NKJP.ids["brev:npun"]
cdef list PLACES = [Place(first, kind) for kind in NAME_KINDS for first in (False, True)]


def name_kinds(types, labels):
    """Each segment's number among NAME_KINDS, from its IOB2 label among names of these types, or -1."""
    kinds = [NAME_KINDS.index(kind) if kind in NAME_KINDS else 1 for kind in types]
    return np.array([1, *kinds, 0], dtype=np.int32)[np.where(labels < 0, -1, (labels + 1) >> 1)]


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
        self.lemmatizer, self.column = lemmatizer, Column(np.int64, keys=TYPES, shift=TYPE_SHIFT, holds=STRINGS)

    def _choose(self, Lexicon lexicon, list keys):
        cdef list chosen = []
        cdef int64_t key
        for key in keys:
            tag, place = NKJP.tags[key % (1 << TYPE_SHIFT) >> TAG_SHIFT], PLACES[key % (1 << TAG_SHIFT)]
            chosen.append(lexicon.number(self.lemmatizer.lemma(lexicon.view(key >> TYPE_SHIFT), tag, place)))
        return chosen

    def lemmas(self, batch, const int[::1] tags, const int[::1] names):
        result = batch.types.copy()
        cdef int64_t[::1] keys = result
        cdef Py_ssize_t i
        if keys.shape[0] != tags.shape[0] or keys.shape[0] != names.shape[0]:
            raise ValueError("the tags do not match the types")
        for i in range(keys.shape[0]):
            keys[i] = keys[i] << TYPE_SHIFT | tags[i] << TAG_SHIFT | names[i] << 1
        for i in first_words(batch):
            keys[i] |= 1
        # Most types have one lemma, and need no row.
        cdef Lexicon lexicon = batch.lexicon
        lemmas = np.empty(keys.shape[0], dtype=np.int64)
        cdef int64_t[::1] numbers = lemmas
        for i in range(keys.shape[0]):
            numbers[i] = lexicon.only_lemma(keys[i] >> TYPE_SHIFT)
        if len(doubtful := np.flatnonzero(lemmas == 0)):
            lemmas[doubtful] = self.column.take(lexicon, result[doubtful], self._choose)
        cdef list texts = batch.texts
        for i in range(keys.shape[0]):
            if (tags[i] == WITH_DOT or tags[i] == WITHOUT_DOT) and (texts[i] in AMBIGUOUS or texts[i].lower() in AMBIGUOUS):
                following = batch.sentences.searchsorted(i, "right")
                found = sense(texts, i, *batch.sentences[following - 1 : following + 1].tolist())
                if found and CLOSED not in batch.word(i).flags:
                    lemmas[i] = batch.lexicon.number(found)
        return lemmas
