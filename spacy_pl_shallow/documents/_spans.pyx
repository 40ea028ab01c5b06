"""Phrases and links, between a batch and its Docs' span groups."""

from libc.stdint cimport int64_t

from ..internals._tokens cimport ORTH

import numpy as np
from spacy.tokens import Span

from . import links
from .layers import get_layer, store_layer
from .sharing import FOUND, span_key


def read_phrases(batch, str layer):
    """The categories and the phrases of a layer, in order, each before those inside it."""
    cdef list numbers = []
    cdef dict categories = {}
    cdef bint in_order = True
    cdef Py_ssize_t start, end, reached = 0
    for doc, first in zip(batch.docs, batch.token_offsets):
        for span in get_layer(doc, layer):
            start, end = first + span.start, first + span.end
            numbers += start, end, categories.setdefault(span.label_, len(categories))
            in_order, reached = in_order and reached <= start < end, end
    phrases = np.array(numbers, np.int32).reshape(-1, 3)
    if len(batch.places) < len(batch.tokens):
        phrases[:, :2] = batch.places.searchsorted(phrases[:, :2])
    return list(categories), phrases if in_order else phrases[np.lexsort((-phrases[:, 1], phrases[:, 0]))]


def write_phrases(batch, dict layers, bint shared=False):
    """`layers` has the categories and the phrases of each, in order. In `shared` layers, they are noted as ours.

    A group copies a Span's numbers, so one Span serves for all: moving it costs a third of making one.
    """
    cdef const int64_t[::1] indices = batch.indices
    cdef const int[::1] starts = batch.characters, ends = batch.ends
    cdef const int[:, ::1] phrases
    cdef list docs = list(batch.docs), doc_offsets = batch.doc_offsets, spans = [None] * len(docs)
    cdef Py_ssize_t d, i, start, end, last
    for name, (categories, phrases) in layers.items():
        labels, vocab, i = {}, None, 0
        for d, doc in enumerate(docs):
            group, span, last = store_layer(doc, batch.records[d], name), spans[d], doc_offsets[d + 1]
            if shared:
                found = group.attrs[FOUND] = []
            if i < phrases.shape[0] and phrases[i, 0] < last:
                if span is None:
                    span = spans[d] = Span(doc, 0, 0)
                if doc.vocab is not vocab:
                    vocab, labels = doc.vocab, {}
            while i < phrases.shape[0] and phrases[i, 0] < last:
                start, end, kind = phrases[i, 0], phrases[i, 1], phrases[i, 2]
                if not 0 <= start < end <= last:
                    raise ValueError("a phrase reaches beyond its Doc")
                if kind not in labels:
                    labels[kind] = vocab.strings.add(categories[kind])
                span.start, span.end, span.label = indices[start], indices[end - 1] + 1, labels[kind]
                span.start_char, span.end_char = starts[start], ends[end - 1]
                group.append(span)
                if shared:
                    found.append(span_key(span))
                i += 1
    batch.phrases.update(layers)


def write_links(batch, const int[:, ::1] phrases, const int[:, ::1] found):
    """A phrase starts with its start and end. A link has its verb's phrase, its argument's, and its role."""
    cdef const int64_t[:, ::1] tokens = batch.tokens
    cdef const int64_t[::1] places = batch.places
    cdef const int[::1] starts = batch.characters, ends = batch.ends
    array = np.empty((found.shape[0], links.ROW), "<i4")
    cdef int[:, ::1] rows = array
    cdef int i, side, start, first = 0, last, doc_end, word_check = links.WORD_CHECK
    for i in range(found.shape[0]):
        rows[i, 0] = found[i, 2]
        for side in range(2):
            start = phrases[found[i, side], 0]
            rows[i, 1 + 3 * side], rows[i, 2 + 3 * side] = starts[start], ends[phrases[found[i, side], 1] - 1]
            rows[i, 3 + 3 * side] = tokens[places[start], <int>ORTH] & word_check
    for doc, record, doc_end in zip(batch.docs, batch.records, batch.doc_offsets[1:]):
        last = first
        while last < found.shape[0] and phrases[found[last, 1], 0] < doc_end:
            last += 1
        links.store_rows(doc, record, array[first:last].tobytes())
        first = last
