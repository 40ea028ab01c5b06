"""The loops over each token or span that is written."""

from libc.stdint cimport int64_t, uint64_t

import numpy as np
from spacy.tokens import Span


def sentence_marks(const int64_t[:] given, const int64_t[::1] places, list starts):
    """SENT_START for every token: as given, or else 1 at the places of these segments and -1 at the others."""
    result = np.empty((given.shape[0], 1), dtype=np.uint64)
    cdef uint64_t[:, ::1] marks = result
    cdef Py_ssize_t i
    for i in range(given.shape[0]):
        marks[i, 0] = given[i] or -1
    for i in starts:
        marks[places[i], 0] = given[places[i]] or 1
    return result


def set_morphs(docs, list token_offsets, const int64_t[:] old, const int64_t[:] new, analyses_in):
    """Sets the features that change, or all if `old` is None. `from_array` would parse every token's again."""
    cdef Py_ssize_t d, i, first
    vocab = analyses = None
    for d in range(len(docs)):
        doc, first = docs[d], token_offsets[d]
        if doc.vocab is not vocab:
            vocab, analyses = doc.vocab, analyses_in(doc.vocab)
        for i in range(first, <Py_ssize_t>token_offsets[d + 1]):
            if old is None or old[i] != new[i]:
                doc[i - first].morph = analyses[<uint64_t>new[i]]


def add_phrases(list groups, batch, const int[::1] labels, list types):
    """Adds the phrases in well-formed IOB2 labels to each Doc's group.

    A group copies a Span's numbers, so one Span serves for all: moving it costs a third of making one.
    """
    cdef const int64_t[::1] indices = batch.indices
    cdef const int[::1] characters = batch.characters
    cdef const int64_t[:] lengths = batch.lengths
    cdef list doc_offsets = batch.doc_offsets
    cdef Py_ssize_t d, i, start, end
    if labels.shape[0] != indices.shape[0]:
        raise ValueError("the labels do not match the segments")
    for d, doc in enumerate(batch.docs):
        span, append, i, end = None, groups[d].append, doc_offsets[d], doc_offsets[d + 1]
        while i < end:
            start = i
            i += 1
            if labels[start] & 1:
                while i < end and labels[i] == labels[start] + 1:
                    i += 1
                if span is None:
                    span = Span(doc, 0, 0)
                span.start, span.end, span.label = indices[start], indices[i - 1] + 1, types[labels[start] >> 1]
                span.start_char, span.end_char = characters[start], characters[i - 1] + lengths[i - 1]
                append(span)
