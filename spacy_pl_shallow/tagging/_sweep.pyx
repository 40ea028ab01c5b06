"""One layer's pass over a table of candidates, left to right in all sentences at once."""

cimport cython
from libc.math cimport exp
from libc.stdint cimport uint8_t, uint64_t

import numpy as np

cdef float TINY = 1e-30  # keeps a living candidate apart from a dead one


@cython.final
cdef class Sweep:
    cdef const int[::1] starts, tags, sentences, value_of_tag
    cdef const uint64_t[::1] tag_classes, tag_values
    cdef const float[::1] weights
    cdef bint scored, pooled
    cdef uint64_t[::1] classes, values
    cdef uint8_t[::1] alive
    cdef int[::1] cursors
    cdef bytearray decided  # the tokens that are known to have one candidate left
    cdef float[::1] sums
    cdef double ratio

    def __init__(self, table, const float[::1] weights, bint scored, double margin, int most_values):
        """`weights` are the candidates' odds if they are `scored`, or else the trust in them.

        A call is close if the two best values' log-odds are within `margin`, or there are no odds.
        With no margin a value counts as its best candidate, so that the likeliest tag survives.
        """
        self.starts, self.tags, self.alive, self.sentences = table.starts, table.tags, table.alive, table.sentences
        self.classes, self.values = table.classes, table.values
        self.tag_classes, self.tag_values = table.tag_classes, table.tag_values
        if weights.shape[0] != self.tags.shape[0]:
            raise ValueError("the scores do not match the candidates")
        self.weights, self.scored, self.ratio = weights, scored, exp(margin)
        self.pooled = scored and margin > 0
        self.cursors = np.empty(self.sentences.shape[0], dtype=np.int32)
        self.decided = bytearray(self.classes.shape[0])
        self.sums = np.zeros(most_values, dtype=np.float32)

    def start(self, const int[::1] value_of_tag):
        self.value_of_tag = value_of_tag
        self.cursors[:] = self.sentences

    cdef bint is_ambiguous(self, int token) noexcept:
        cdef int c, first = -1, living = 0
        cdef char* decided = self.decided
        if decided[token]:
            return False
        for c in range(self.starts[token], self.starts[token + 1]):
            if self.alive[c]:
                if first >= 0 and self.value_of_tag[self.tags[c]] != first:
                    return True
                first, living = self.value_of_tag[self.tags[c]], living + 1
        decided[token] = living == 1
        return False

    cdef void add_up(self, int token, float* sums) noexcept:
        cdef int c, value
        for c in range(self.starts[token], self.starts[token + 1]):
            if self.alive[c]:
                value = self.value_of_tag[self.tags[c]]
                if self.pooled:
                    sums[value] += self.weights[c] + TINY
                else:
                    sums[value] = max(sums[value], self.weights[c] + TINY)

    cdef int clear_winner(self, int token) noexcept:
        cdef int c, value, best = -1
        cdef float top = 0, second = 0
        if not self.scored:
            return -1
        self.add_up(token, &self.sums[0])
        for c in range(self.starts[token], self.starts[token + 1]):
            value = self.value_of_tag[self.tags[c]]
            if self.sums[value] > top:
                best, top, second = value, self.sums[value], top
            elif self.sums[value] > second:
                second = self.sums[value]
            self.sums[value] = 0
        return best if top >= self.ratio * second else -1

    cdef bint narrow(self, int token, int value) noexcept:
        cdef int c
        cdef uint64_t classes = 0, values = 0
        for c in range(self.starts[token], self.starts[token + 1]):
            if self.alive[c] and self.value_of_tag[self.tags[c]] == value:
                classes |= self.tag_classes[self.tags[c]]
                values |= self.tag_values[self.tags[c]]
        if not classes:
            return False
        for c in range(self.starts[token], self.starts[token + 1]):
            self.alive[c] &= self.value_of_tag[self.tags[c]] == value
        self.classes[token], self.values[token] = classes, values
        return True

    def next_close_calls(self):
        """Settles clear cases up to each sentence's next close call, and returns those tokens; None at the end."""
        cdef int sentence, token, winner
        found = []
        for sentence in range(self.sentences.shape[0] - 1):
            while self.cursors[sentence] < self.sentences[sentence + 1]:
                token = self.cursors[sentence]
                self.cursors[sentence] += 1
                if self.is_ambiguous(token):
                    winner = self.clear_winner(token)
                    if winner < 0:
                        found.append(token)
                        break
                    self.narrow(token, winner)
        return np.array(found, dtype=np.int32) if found else None

    def totals(self, const int[::1] tokens, int count):
        """For each token, the odds of each of the layer's values; 0 for those that it cannot have."""
        result = np.zeros((tokens.shape[0], count), dtype=np.float32)
        cdef float[:, ::1] sums = result
        cdef int i
        for i in range(tokens.shape[0]):
            self.add_up(tokens[i], &sums[i, 0])
        return result

    def keep(self, const int[::1] tokens, const int[::1] values):
        """Strikes out the other values, for each token that has the given one."""
        cdef int i
        for i in range(tokens.shape[0]):
            self.narrow(tokens[i], values[i])

    def survivors(self):
        """Each token's best living candidate: by the odds, or else the first in the tagset's order."""
        result = np.empty(self.classes.shape[0], dtype=np.int32)
        cdef int[::1] chosen = result
        cdef int token, c, best
        for token in range(chosen.shape[0]):
            best = -1
            for c in range(self.starts[token], self.starts[token + 1]):
                if self.alive[c] and (best < 0 or (self.scored and self.weights[c] > self.weights[best])):
                    best = c
            chosen[token] = best
        return result
