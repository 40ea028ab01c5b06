"""Named weights, kept by the hashes of their names: a third of the memory of a dict."""

from libc.stdint cimport uint64_t

from ..kernels._hashing cimport Map, find, first_slot, hash_of, prefetch

import numpy as np

cdef enum:
    AT_ONCE = 64  # names whose slots are fetched together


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
        cdef uint64_t hashes[AT_ONCE]
        cdef tuple listed = tuple(names)
        cdef Py_ssize_t i, first, count
        cdef int number
        for first in range(0, len(listed), AT_ONCE):
            count = min(len(listed) - first, AT_ONCE)
            for i in range(count):
                hashes[i] = hash_of(<str?>listed[first + i])
                prefetch(first_slot(self.numbers, hashes[i]))
            for i in range(count):
                number = find(self.numbers, hashes[i])
                if number >= 0:
                    total += self.values[number]
        return total
