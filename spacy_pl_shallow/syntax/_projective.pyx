"""The best tree without crossing arcs, by Eisner's algorithm. Parsers that were saved in format 2 were made for it."""

from libc.math cimport INFINITY

from ._decoding cimport Decoder

import numpy as np

cdef enum:
    # A span of words that hangs from its first or last one. It is open if the other end still takes dependants.
    CLOSED_FROM_FIRST, CLOSED_FROM_LAST, OPEN_FROM_FIRST, OPEN_FROM_LAST, KINDS


cdef class Projective(Decoder):
    cdef float[:, :, ::1] best  # by kind, first word and last word
    cdef int[:, :, ::1] splits

    def __init__(self, int size):
        super().__init__(size)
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
                self.best[OPEN_FROM_LAST, first, last] = self.best[OPEN_FROM_FIRST, first, last] + self.arcs[first, last]
                self.best[OPEN_FROM_FIRST, first, last] += self.arcs[last, first]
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
