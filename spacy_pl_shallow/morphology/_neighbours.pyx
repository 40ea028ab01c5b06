"""The part of each segment's context that comes from the segments glued to it."""

from libc.stdint cimport int64_t, uint8_t

import numpy as np

from ..lexicon.candidates import GLUED
from .context import BIT, BITS_BEFORE, CLITIC, MAX_ABBREVIATION, PERSON_ENDINGS, is_glued_in_print


def neighbour_contexts(list forms, const uint8_t[::1] glued, list paragraphs):
    result = np.zeros(len(forms), dtype=np.int64)
    cdef int64_t[::1] contexts = result
    cdef int64_t glued_bit = BIT[GLUED], clitic_bit = BIT[CLITIC]
    cdef frozenset endings = PERSON_ENDINGS
    cdef Py_ssize_t p, i
    cdef str form, previous
    for p in range(len(paragraphs) - 1):
        for i in range(<Py_ssize_t>paragraphs[p] + 1, <Py_ssize_t>paragraphs[p + 1]):
            form, previous = forms[i], forms[i - 1]
            # Given words may have lost their spacing.
            if not (glued[i] or (form in endings and is_glued_in_print(previous, form))):
                continue
            if previous[len(previous) - 1].isalpha():
                if form != "." or len(previous) <= MAX_ABBREVIATION:
                    contexts[i - 1] |= <int64_t>BITS_BEFORE.get(form, 0)
                contexts[i] = glued_bit | (clitic_bit if form.isalpha() else 0)
            elif len(form) < 4:
                contexts[i] = glued_bit
    return result
