"""The best projective tree of each sentence, by Eisner's algorithm. `arcs.arc_scores` is the reference for its scores."""

from libc.math cimport INFINITY

from ..kernels._native cimport Kernels, kernels

import numpy as np

cdef enum:
    # A span of words that hangs from its first or last one. It is open if the other end still takes dependants.
    CLOSED_FROM_FIRST, CLOSED_FROM_LAST, OPEN_FROM_FIRST, OPEN_FROM_LAST, KINDS


cdef class Chart:
    cdef float[:, ::1] arcs  # by head and dependant. A word is its own head if it is the root
    cdef float[:, :, ::1] best  # by kind, first word and last word
    cdef int[:, :, ::1] splits

    def __init__(self, int size):
        self.arcs = np.empty((size, size), np.float32)
        self.best, self.splits = np.zeros((KINDS, size, size), np.float32), np.zeros((KINDS, size, size), np.int32)

    cdef inline void join(self, int kind, int first, int last, int left, int right, int start, int end,
                          int gap) noexcept nogil:
        """The best pair of a `left` span up to some split, and a `right` one from that split plus the gap."""
        cdef int split, chosen = start
        cdef float score, top = -INFINITY
        for split in range(start, end):
            score = self.best[left, first, split] + self.best[right, split + gap, last]
            if score > top:
                top, chosen = score, split
        self.best[kind, first, last], self.splits[kind, first, last] = top, chosen

    cdef void fill(self, int size) noexcept nogil:
        cdef int width, first, last
        for width in range(1, size):
            for first in range(size - width):
                last = first + width
                self.join(OPEN_FROM_FIRST, first, last, CLOSED_FROM_FIRST, CLOSED_FROM_LAST, first, last, 1)
                self.splits[OPEN_FROM_LAST, first, last] = self.splits[OPEN_FROM_FIRST, first, last]
                self.best[OPEN_FROM_LAST, first, last] = self.best[OPEN_FROM_FIRST, first, last] + self.arcs[last, first]
                self.best[OPEN_FROM_FIRST, first, last] += self.arcs[first, last]
                self.join(CLOSED_FROM_FIRST, first, last, OPEN_FROM_FIRST, CLOSED_FROM_FIRST, first + 1, last + 1, 0)
                self.join(CLOSED_FROM_LAST, first, last, CLOSED_FROM_LAST, OPEN_FROM_LAST, first, last, 0)

    cdef void follow(self, int kind, int first, int last, int* heads) noexcept nogil:
        if first == last:
            return
        cdef int split = self.splits[kind, first, last]
        if kind == CLOSED_FROM_FIRST:
            self.follow(OPEN_FROM_FIRST, first, split, heads)
            self.follow(CLOSED_FROM_FIRST, split, last, heads)
        elif kind == CLOSED_FROM_LAST:
            self.follow(CLOSED_FROM_LAST, first, split, heads)
            self.follow(OPEN_FROM_LAST, split, last, heads)
        else:
            if kind == OPEN_FROM_FIRST:
                heads[last] = first - last
            else:
                heads[first] = last - first
            self.follow(CLOSED_FROM_FIRST, first, split, heads)
            self.follow(CLOSED_FROM_LAST, split + 1, last, heads)

    cdef void decode(self, int size, int* heads) noexcept nogil:
        cdef int word, root = 0
        cdef float score, top = -INFINITY
        self.fill(size)
        for word in range(size):
            score = self.arcs[word, word] + self.best[<int>CLOSED_FROM_LAST, 0, word]
            score += self.best[<int>CLOSED_FROM_FIRST, word, size - 1]
            if score > top:
                top, root = score, word
        heads[root] = 0
        self.follow(CLOSED_FROM_LAST, 0, root, heads)
        self.follow(CLOSED_FROM_FIRST, root, size - 1, heads)


def best_heads(const float[:, ::1] rows, int width, const float[::1] bonuses, const int[::1] linked,
               const int[::1] bounds):
    """How far to the right each word's head is; 0 for a root. `arcs.py` describes the `rows` and the `bonuses`."""
    cdef Py_ssize_t count = rows.shape[0]
    sizes = np.diff(bounds)
    if rows.shape[1] < 2 * width + 2 or linked.shape[0] != count or bonuses.shape[0] % 2 or bonuses.shape[0] < 2:
        raise ValueError("the network's output does not match the parser")
    if bounds[0] or bounds[bounds.shape[0] - 1] != count or (sizes <= 0).any():
        raise ValueError("the sentences do not match the network's output")
    result = np.empty(count, np.int32)
    cdef int[::1] heads = result
    cdef Chart chart = Chart(sizes.max(initial=0))
    cdef const Kernels* native = kernels()
    cdef int sentence, start, size, head, word, reach = bonuses.shape[0] // 2 - 1
    cdef float score
    with nogil:
        for sentence in range(bounds.shape[0] - 1):
            start, size = bounds[sentence], bounds[sentence + 1] - bounds[sentence]
            for head in range(size):
                for word in range(size):
                    score = native.dot(width, &rows[start + word, 0], &rows[start + head, width])
                    score += rows[start + head, 2 * width] + bonuses[reach + max(-reach, min(head - word, reach))]
                    chart.arcs[head, word] = score + bonuses[2 * reach + 1] * (head - word == linked[start + word])
                chart.arcs[head, head] = rows[start + head, 2 * width + 1]
            chart.decode(size, &heads[start])
    return result
