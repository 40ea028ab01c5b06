"""The best tree of each sentence, whose arcs may cross: a maximum spanning tree, by Chu, Liu and Edmonds.

Each word takes its best head. Words that then form a cycle become one *group*, which takes its best head from outside,
until the whole sentence is one group. Its best arc is the root's. `arcs.arc_scores` is the reference for the scores.
"""

from libc.stdint cimport uint8_t

from ..kernels._native cimport Kernels, kernels

import numpy as np

cdef enum:
    NONE = -1


cdef class Decoder:
    """For sentences of up to `size` words."""

    def __init__(self, int size):
        self.arcs = np.empty((size, size), np.float32)

    cdef void decode(self, int size, int* distances) noexcept nogil:
        """Gives each word the distance to its head."""


cdef class Spanning(Decoder):
    # For each word: the outermost group that has it, and the score that it loses if it takes a head outside that.
    cdef int[::1] outermost
    cdef double[::1] lost
    # For each group, of which the first are the single words: the one around it, and its best arc.
    cdef int[::1] around, dependants, heads
    cdef double[::1] scores
    cdef uint8_t[::1] is_opened

    def __init__(self, int size):
        super().__init__(size)
        self.outermost, self.lost = np.empty(size, np.int32), np.empty(size)
        self.around, self.dependants, self.heads = np.empty((3, 2 * size), np.int32)
        self.scores, self.is_opened = np.empty(2 * size), np.empty(2 * size, np.uint8)

    cdef inline void offer(self, int group, int word, int head) noexcept nogil:
        cdef double score = self.arcs[word, head] - self.lost[word]
        if self.dependants[group] == NONE or score > self.scores[group]:
            self.dependants[group], self.heads[group], self.scores[group] = word, head, score

    cdef bint choose_arc(self, int group, int size) noexcept nogil:
        """Returns whether the group is the whole sentence."""
        cdef int word, head
        self.dependants[group], self.around[group], self.is_opened[group] = NONE, NONE, False
        for word in range(size):
            if self.outermost[word] == group:
                for head in range(size):
                    if self.outermost[head] != group:
                        self.offer(group, word, head)
        if self.dependants[group] != NONE:
            return False
        for word in range(size):
            self.offer(group, word, word)
        return True

    cdef inline int above(self, int group) noexcept nogil:
        return self.outermost[self.heads[group]]

    cdef bint closes_cycle(self, int group) noexcept nogil:
        """Only the groups before it have chosen their arcs."""
        cdef int other = self.above(group)
        while other < group:
            other = self.above(other)
        return other == group

    cdef void join_cycle(self, int group, int joined, int size) noexcept nogil:
        cdef int word
        self.around[joined] = NONE
        while self.around[group] == NONE:
            self.around[group] = joined
            group = self.above(group)
        for word in range(size):
            if self.around[self.outermost[word]] == joined:
                self.lost[word] += self.scores[self.outermost[word]]
                self.outermost[word] = joined

    cdef void decode(self, int size, int* distances) noexcept nogil:
        cdef int word, inner, group = 0, groups = size
        for word in range(size):
            self.outermost[word], self.lost[word], self.around[word] = word, 0, NONE
        while not self.choose_arc(group, size):
            if self.closes_cycle(group):
                self.join_cycle(group, groups, size)
                groups += 1
            group += 1
        # From the outside in: a group's arc replaces those of the inner groups that hold its dependant.
        for group in range(groups - 1, -1, -1):
            if not self.is_opened[group]:
                inner = word = self.dependants[group]
                distances[word] = self.heads[group] - word
                while inner != group:
                    self.is_opened[inner] = True
                    inner = self.around[inner]


def best_tree(scores):
    """Each word's head, from scores by dependant and head. The one root is its own head."""
    cdef int size = len(scores)
    if not size or scores.shape != (size, size):
        raise ValueError("the scores do not match a sentence")
    cdef Decoder decoder = Spanning(size)
    decoder.arcs = np.array(scores, np.float32, order="C")
    cdef int[::1] distances = np.empty(size, np.int32)
    decoder.decode(size, &distances[0])
    return np.arange(size) + distances


def best_heads(const float[:, ::1] rows, int width, const float[::1] bonuses, const int[::1] linked,
               const int[::1] bounds, kind=Spanning):
    """How far to the right each word's head is; 0 for a root. `arcs.py` describes the `rows` and the `bonuses`."""
    cdef Py_ssize_t count = rows.shape[0]
    sizes = np.diff(bounds)
    if rows.shape[1] < 2 * width + 2 or linked.shape[0] != count or bonuses.shape[0] % 2 or bonuses.shape[0] < 2:
        raise ValueError("the network's output does not match the parser")
    if bounds[0] or bounds[bounds.shape[0] - 1] != count or (sizes <= 0).any():
        raise ValueError("the sentences do not match the network's output")
    result = np.empty(count, np.int32)
    cdef int[::1] heads = result
    cdef Decoder decoder = kind(sizes.max(initial=0))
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
                    decoder.arcs[word, head] = score + bonuses[2 * reach + 1] * (head - word == linked[start + word])
                decoder.arcs[head, head] = rows[start + head, 2 * width + 1]
            decoder.decode(size, &heads[start])
    return result
