"""Named weights, kept by the hashes of their names: a third of the memory of a dict."""

from ..kernels._hashing cimport Map, find, hash_of

import numpy as np


cdef class Weights:
    cdef Map numbers
    cdef const double[::1] values

    def __init__(self, dict weights):
        self.numbers, self.values = Map(len(weights)), np.fromiter(weights.values(), np.float64, len(weights))
        for number, name in enumerate(weights):
            self.numbers.put(hash_of(name), number)

    def total(self, names):
        """Unknown names count as 0."""
        cdef double total = 0
        cdef int number
        for name in names:
            number = find(self.numbers, hash_of(<str?>name))
            if number >= 0:
                total += self.values[number]
        return total
