"""From an array of tokens' attributes to the layout of a batch."""

from libc.stdint cimport int8_t, int64_t, uint8_t

import numpy as np


def find_segments(const int64_t[:] forms, const int64_t[:] spaces, list token_offsets):
    """Leaves out the blank tokens, whose form is 0.

    Returns the offsets of the Docs; each segment's place among all the tokens, its index in its Doc,
    and whether it is glued; and the segments inside a Doc that follow a blank token.
    """
    numbers, flags = np.empty((2, forms.shape[0]), dtype=np.int64), np.empty(forms.shape[0], dtype=bool)
    cdef int64_t[:, ::1] found = numbers
    cdef uint8_t[::1] glued = flags
    cdef Py_ssize_t doc, i, first, count = 0, before
    cdef list doc_offsets = [0], after_blanks = []
    for doc in range(len(token_offsets) - 1):
        first, before = token_offsets[doc], count
        for i in range(first, <Py_ssize_t>token_offsets[doc + 1]):
            if forms[i]:
                found[0, count], found[1, count] = i, i - first
                glued[count] = count > before and forms[i - 1] != 0 and not spaces[i - 1]
                if count > before and not forms[i - 1]:
                    after_blanks.append(count)
                count += 1
        doc_offsets.append(count)
    return doc_offsets, numbers[0, :count], numbers[1, :count], flags[:count], after_blanks


def find_sentences(const int64_t[:] marks, const int64_t[::1] places, list doc_offsets):
    """Each segment's SENT_START, to which a blank token passes on a 1, and the offsets of the sentences."""
    result, bounds = np.empty(places.shape[0], dtype=np.int8), np.empty(places.shape[0] + 1, dtype=np.int32)
    cdef int8_t[::1] given = result
    cdef int[::1] sentences = bounds
    cdef Py_ssize_t doc, i, first, token = 0, count = 0
    for doc in range(len(doc_offsets) - 1):
        first = doc_offsets[doc]
        for i in range(first, <Py_ssize_t>doc_offsets[doc + 1]):
            given[i] = <int8_t>marks[places[i]]
            while token <= places[i]:
                if marks[token] == 1:
                    given[i] = 1
                token += 1
            if given[i] == 1 or i == first:
                sentences[count] = i
                count += 1
    sentences[count] = places.shape[0]
    return result, bounds[: count + 1]
