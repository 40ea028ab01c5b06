"""The best labels of many sequences."""

import numpy as np


def viterbi(const float[:, ::1] scores, const int[::1] bounds, const float[::1] first, const float[:, ::1] pairs):
    cdef int labels = scores.shape[1], sequence, i, old, new, best
    if first.shape[0] != labels or pairs.shape[0] != labels or pairs.shape[1] != labels:
        raise ValueError("the transitions do not match the labels")
    result = np.empty(scores.shape[0], dtype=np.int32)
    cdef int[::1] path = result
    cdef bytearray room = bytearray(labels * (2 * sizeof(double) + scores.shape[0] * sizeof(int)))
    cdef double* totals = <double*><char*>room
    cdef double* before = totals + labels
    cdef int* back = <int*>(before + labels)
    cdef double total, top
    with nogil:
        for sequence in range(bounds.shape[0] - 1):
            i = bounds[sequence]
            for new in range(labels):
                totals[new] = first[new] + scores[i, new]
            for i in range(bounds[sequence] + 1, bounds[sequence + 1]):
                before, totals = totals, before
                for new in range(labels):
                    best, top = 0, before[0] + pairs[0, new]
                    for old in range(1, labels):
                        total = before[old] + pairs[old, new]
                        if total > top:
                            best, top = old, total
                    totals[new], back[<Py_ssize_t>i * labels + new] = top + scores[i, new], best
            i, best = bounds[sequence + 1] - 1, 0
            for new in range(1, labels):
                if totals[new] > totals[best]:
                    best = new
            path[i] = best
            while i > bounds[sequence]:
                path[i - 1] = back[<Py_ssize_t>i * labels + path[i]]
                i -= 1
    return result
