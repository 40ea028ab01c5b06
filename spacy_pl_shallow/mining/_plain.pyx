"""Plain copies of a Doc, its tokens and its spans, with those of spaCy's attributes that mining reads.

spaCy makes a new Token at each access and decodes its strings again, which took most of the time of finding triples.
"""

cimport cython
from libc.stdint cimport int64_t

import numpy as np
from spacy.attrs import LEMMA, ORTH, SENT_START, SPACY, TAG

from ..tagset import NKJP
from ..tagset.grammar import ADJECTIVES, NOUNS, grammar_of

cdef enum:
    MOST_STRINGS = 200_000


@cython.final
cdef class Strings:
    """What each hash stands for. One serves many Docs."""

    cdef dict texts, tags

    def __init__(self):
        self.texts, self.tags = {0: ("", "")}, {}

    cdef tuple text(self, store, key):
        """The string, and the same in lower case."""
        found = self.texts.get(key)
        if found is None:
            if len(self.texts) > MOST_STRINGS:
                self.texts.clear()
            text = store[key % 2**64]
            found = self.texts[key] = text, text.lower()
        return found

    cdef tuple tag(self, store, key):
        """The tag, and what a token has from it."""
        found = self.tags.get(key)
        if found is None:
            tag = self.text(store, key)[0]
            class_ = tag.partition(":")[0]
            number, case, gender = grammar_of(tag if tag in NKJP.ids else "").inflection
            found = self.tags[key] = tag, class_, number, case, gender, class_ in NOUNS, class_ in ADJECTIVES
        return found


@cython.final
cdef class PlainToken:
    cdef readonly PlainDoc doc
    cdef readonly Py_ssize_t i, idx
    cdef readonly str text, lower_, lemma_, tag_, whitespace_
    cdef readonly str class_, number, case, gender  # of its tag; empty where that has none
    cdef readonly bint is_noun, is_adjective
    cdef readonly bint is_space, is_sent_start

    def __len__(self):
        return len(self.text)

    def nbor(self, Py_ssize_t step):
        if not 0 <= self.i + step < len(self.doc.tokens):
            raise IndexError(self.i + step)
        return self.doc.tokens[self.i + step]

    @property
    def real(self):
        return self.doc.real[self.i]


@cython.final
cdef class PlainSpan:
    cdef readonly PlainDoc doc
    cdef readonly Py_ssize_t start, end
    cdef readonly str label_
    cdef object source

    def __len__(self):
        return self.end - self.start

    def __iter__(self):
        return iter(self.doc.tokens[self.start : self.end])

    def __getitem__(self, place):
        return self.doc.part(self.start, self.end, place)

    def __eq__(self, other):
        if type(other) is not PlainSpan:
            return NotImplemented
        return (self.doc, self.start, self.end, self.label_) == (other.doc, other.start, other.end, other.label_)

    def __hash__(self):
        return hash((self.start, self.end))

    @property
    def text(self):
        if self.start == self.end:
            return ""
        cdef PlainToken first = self.doc.tokens[self.start], last = self.doc.tokens[self.end - 1]
        return self.doc.text[first.idx : last.idx + len(last.text)]

    @property
    def real(self):
        return self.doc.real[self.start : self.end] if self.source is None else self.source


@cython.final
cdef class PlainDoc:
    cdef readonly object real
    cdef readonly str text
    cdef readonly list tokens
    cdef Strings strings

    def __init__(self, doc, Strings strings):
        self.real, self.strings, self.tokens = doc, strings, []
        cdef const int64_t[:, :] rows = doc.to_array([ORTH, LEMMA, TAG, SPACY, SENT_START]).view(np.int64)
        cdef list pieces = []
        cdef PlainToken token
        cdef Py_ssize_t i, offset = 0
        store = doc.vocab.strings
        for i in range(rows.shape[0]):
            token = PlainToken.__new__(PlainToken)
            token.doc, token.i, token.idx = self, i, offset
            token.text, token.lower_ = strings.text(store, rows[i, 0])
            token.lemma_ = strings.text(store, rows[i, 1])[0]
            (
                token.tag_, token.class_, token.number, token.case, token.gender, token.is_noun, token.is_adjective
            ) = strings.tag(store, rows[i, 2])
            token.whitespace_ = " " if rows[i, 3] else ""
            token.is_space, token.is_sent_start = token.text.isspace(), rows[i, 4] == 1 or (i == 0 and not rows[i, 4])
            offset += len(token.text) + len(token.whitespace_)
            pieces += (token.text, token.whitespace_)
            self.tokens.append(token)
        self.text = "".join(pieces)

    def __len__(self):
        return len(self.tokens)

    def __iter__(self):
        return iter(self.tokens)

    def __getitem__(self, place):
        return self.part(0, len(self.tokens), place)

    cdef part(self, Py_ssize_t start, Py_ssize_t end, place):
        """The token or the span at this place among the tokens from `start` to `end`."""
        cdef Py_ssize_t first, last
        if type(place) is slice:
            first, last, _ = place.indices(end - start)
            return self.span(start + first, start + max(first, last))
        first = place
        first += end if first < 0 else start
        if not start <= first < end:
            raise IndexError(place)
        return self.tokens[first]

    cdef PlainSpan span(self, Py_ssize_t start, Py_ssize_t end):
        cdef PlainSpan span = PlainSpan.__new__(PlainSpan)
        span.doc, span.start, span.end, span.label_ = self, start, end, ""
        return span

    def copy_of(self, real):
        """Of one of the Doc's spans."""
        cdef PlainSpan span = self.span(real.start, real.end)
        span.label_, span.source = real.label_, real
        return span

    def texts_of(self, const int64_t[:] hashes):
        store = self.real.vocab.strings
        return [self.strings.text(store, hashes[i])[0] for i in range(hashes.shape[0])]
