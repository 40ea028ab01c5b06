"""Phrases and links, between a batch and its Docs' span groups."""

from libc.stdint cimport int64_t

from ._tokens cimport ORTH

from bisect import bisect_left

import numpy as np
from spacy.tokens import Span

from . import links
from .layers import get_layer, store_layer
from .sharing import FOUND, span_key


def read_phrases(batch, str layer):
    """The types and the phrases of a layer, in order, each before those inside it."""
    cdef list phrases = [], places = batch.places.tolist()
    cdef dict types = {}
    for doc, first in zip(batch.docs, batch.token_offsets):
        for span in get_layer(doc, layer):
            start, end = bisect_left(places, first + span.start), bisect_left(places, first + span.end)
            phrases.append((start, -end, len(phrases), types.setdefault(span.label_, len(types))))
    return list(types), [(start, -end, kind) for start, end, _, kind in sorted(phrases)]


def write_phrases(batch, dict layers, bint shared=False):
    """`layers` has the types and the phrases of each, in order. In `shared` layers, they are noted as ours.

    A group copies a Span's numbers, so one Span serves for all: moving it costs a third of making one.
    """
    cdef const int64_t[::1] indices = batch.indices
    cdef const int[::1] starts = batch.characters, ends = batch.ends
    cdef list written = [0] * len(layers), phrases, found
    cdef Py_ssize_t layer, i, start, end, kind, last
    for doc, last in zip(batch.docs, batch.doc_offsets[1:]):
        strings, span = doc.vocab.strings, None
        for layer, (name, (types, phrases)) in enumerate(layers.items()):
            group, i, found = store_layer(doc, name), written[layer], []
            while i < len(phrases) and <Py_ssize_t>phrases[i][0] < last:
                start, end, kind = phrases[i]
                if not 0 <= start < end <= last:
                    raise ValueError("a phrase reaches beyond its Doc")
                if span is None:
                    span = Span(doc, 0, 0)
                span.start, span.end, span.label = indices[start], indices[end - 1] + 1, strings.add(types[kind])
                span.start_char, span.end_char = starts[start], ends[end - 1]
                group.append(span)
                if shared:
                    found.append(span_key(span))
                i += 1
            written[layer] = i
            if shared:
                group.attrs[FOUND] = found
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
    for doc, doc_end in zip(batch.docs, batch.doc_offsets[1:]):
        last = first
        while last < found.shape[0] and phrases[found[last, 1], 0] < doc_end:
            last += 1
        links.store_rows(doc, array[first:last].tobytes())
        first = last
