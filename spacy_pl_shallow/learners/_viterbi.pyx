"""The best labels of many sequences."""

from cython cimport view

import numpy as np


cdef inline void advance(Py_ssize_t labels, const double* before, const float* pairs, double* totals) noexcept nogil:
    """The best total on the way to each label. It has no branches, and does not note the way."""
    cdef Py_ssize_t old, new
    cdef double total
    for new in range(labels):
        totals[new] = before[0] + pairs[new]
    for old in range(1, labels):
        for new in range(labels):
            total = before[old] + pairs[old * labels + new]
            totals[new] = total if total > totals[new] else totals[new]


cdef inline void advance_iob(Py_ssize_t labels, const double* before, double* totals) noexcept nogil:
    """The same, where a pair only allows or forbids: an I follows its own B or I, and the rest follow anything."""
    cdef Py_ssize_t label
    cdef double top = before[0]
    for label in range(1, labels):
        top = before[label] if before[label] > top else top
    totals[0] = top
    for label in range(1, labels - 1, 2):
        totals[label], totals[label + 1] = top, max(before[label], before[label + 1])


cdef inline int best_before(int labels, const double* before, const float* pairs, int new) noexcept nogil:
    """With a `new` of -1, the best label to end with."""
    cdef int old, best = 0
    cdef double total, top = 0
    for old in range(labels):
        total = before[old] + (pairs[old * labels + new] if new >= 0 else 0)
        if not old or total > top:
            best, top = old, total
    return best


def viterbi(const float[:, ::view.contiguous] scores, const int[::1] bounds, const float[::1] first,
            const float[:, ::1] pairs, bint is_iob=False, int step=1,
            const float[:, ::view.contiguous] added=None, float weight=1):
    """`is_iob` promises that the `pairs` are just the constraints of IOB2 labels, which is quicker.

    It reads every `step`-th sequence, and gives label 0 to the rest. `added` are more scores, which count `weight` times.
    """
    cdef bint adds = added is not None
    if adds and (added.shape[0] != scores.shape[0] or added.shape[1] != scores.shape[1]):
        raise ValueError("the two sets of scores do not match")
    cdef int labels = scores.shape[1], sequence, new
    cdef Py_ssize_t i, start, end, longest = 0
    if first.shape[0] != labels or pairs.shape[0] != labels or pairs.shape[1] != labels:
        raise ValueError("the transitions do not match the labels")
    for sequence in range(bounds.shape[0] - 1):
        longest = max(longest, bounds[sequence + 1] - bounds[sequence])
    result = np.zeros(scores.shape[0], np.int32)
    cdef int[::1] path = result
    cdef bytearray room = bytearray(longest * labels * sizeof(double))
    cdef double* totals = <double*><char*>room
    cdef double* row
    cdef float score
    with nogil:
        for sequence in range((bounds.shape[0] + step - 2) // step):
            start, end = bounds[step * sequence], bounds[step * sequence + 1]
            for i in range(start, end):
                row = totals + (i - start) * labels
                if i > start and is_iob:
                    advance_iob(labels, row - labels, row)
                elif i > start:
                    advance(labels, row - labels, &pairs[0, 0], row)
                for new in range(labels):
                    score = scores[i, new] + weight * added[i, new] if adds else scores[i, new]
                    row[new] = (row[new] if i > start else first[new]) + score
            new = -1
            for i in range(end - 1, start - 1, -1):
                new = path[i] = best_before(labels, totals + (i - start) * labels, &pairs[0, 0], new)
    return result
