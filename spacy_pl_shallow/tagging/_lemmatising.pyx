"""The lemmatizer's stage: from word types and tags to the numbers of lemmas."""

from libc.stdint cimport int64_t

from ..lexicon._columns cimport Column, Rows, place_of
from ..lexicon._types cimport Lexicon

import numpy as np

from ..lexicon._columns import STRINGS, TYPES
from ..lexicon.candidates import CLOSED
from ..morphology.lemmas import CAPITALISED, NAME_KINDS, Place
from ..morphology.senses import Segments, use_at
from ..tagset import NKJP

cdef enum:
    TYPE_SHIFT = 20  # a key holds a type, a tag, a kind of name, and a bit for a first word
    TAG_SHIFT = 4
    NO_NAME = 1  # among NAME_KINDS

cdef int WITH_DOT = NKJP.ids["brev:pun"], WITHOUT_DOT = NKJP.ids["brev:npun"]
cdef list MAY_ADD_CAPITAL = [kind in CAPITALISED for kind in NAME_KINDS]
cdef list PLACES = [Place(first, kind) for kind in NAME_KINDS for first in (False, True)]


def name_kinds(categories, const int[::1] labels):
    """Each segment's number among NAME_KINDS, from its IOB2 label among names of these categories, or -1."""
    cdef list kinds = [NO_NAME] + [NAME_KINDS.index(kind) if kind in NAME_KINDS else NO_NAME for kind in categories]
    result = np.empty(labels.shape[0], np.int32)
    cdef int[::1] numbers = result
    cdef Py_ssize_t i
    for i in range(labels.shape[0]):
        numbers[i] = 0 if labels[i] < 0 else kinds[(labels[i] + 1) >> 1]
    return result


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

    cdef int64_t choose(self, Rows rows, Lexicon lexicon, int64_t word, int tag, int place) except -1:
        cdef int64_t lemma, key = word << TYPE_SHIFT | tag << TAG_SHIFT | place
        if place_of(rows, key) < 0:
            lemma = lexicon.number(self.lemmatizer.lemma(lexicon.view(word), NKJP.tags[tag], PLACES[place]))
            rows.put(key, <char*>&lemma, lexicon)
        return (<int64_t*>rows.data)[place_of(rows, key)]

    def lemmas(self, batch, const int[::1] tags, const int[::1] names):
        cdef const int64_t[::1] types = batch.types
        cdef Lexicon lexicon = batch.lexicon
        cdef Rows rows = self.column.rows(lexicon)
        cdef list texts = batch.texts
        cdef set firsts = set(first_words(batch))
        senses, segments = self.lemmatizer.senses, Segments(texts, tags, names)
        cdef dict corrections = self.lemmatizer.corrections
        cdef frozenset ambiguous = senses.ambiguous
        cdef Py_ssize_t i
        if types.shape[0] != tags.shape[0] or types.shape[0] != names.shape[0]:
            raise ValueError("the tags do not match the types")
        result = np.empty(types.shape[0], np.int64)
        cdef int64_t[::1] lemmas = result
        for i in range(types.shape[0]):
            lemmas[i] = lexicon.only_lemma(types[i])  # most types have only one, and need no row
            if lemmas[i] and MAY_ADD_CAPITAL[names[i]] and (<str>texts[i]).istitle():
                lemmas[i] = 0 if lexicon.text(lemmas[i]).islower() else lemmas[i]
            if not lemmas[i]:
                lemmas[i] = self.choose(rows, lexicon, types[i], tags[i], names[i] << 1 | (i in firsts))
            if (tags[i] == WITH_DOT or tags[i] == WITHOUT_DOT) and (texts[i] in ambiguous or texts[i].lower() in ambiguous):
                following = batch.sentences.searchsorted(i, "right")
                found = senses.meaning(use_at(segments, i, *batch.sentences[following - 1 : following + 1].tolist()))
                if found and CLOSED not in batch.word(i).flags:
                    lemmas[i] = lexicon.number(found)
            if corrections and texts[i] in corrections:
                if found := corrections[texts[i]].get(NKJP.tags[tags[i]].partition(":")[0]):
                    lemmas[i] = lexicon.number(found)
        return result
