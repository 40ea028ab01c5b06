"""A hash table from a column's value to its number."""

from libc.stdint cimport uint64_t

from ..kernels._hashing cimport Map, find, first_slot, prefetch
from ..kernels._native cimport Kernels, kernels

import numpy as np


cdef inline uint64_t mix(uint64_t value, uint64_t column) noexcept nogil:
    value = (value ^ (value >> 31)) * 0xBF58476D1CE4E5B9ULL + column * 0x9E3779B97F4A7C15ULL
    value = (value ^ (value >> 29)) * 0x94D049BB133111EBULL
    return value ^ (value >> 32)


cdef class Index:
    cdef Map numbers
    cdef Py_ssize_t count

    def __init__(self, const uint64_t[::1] values, const int[::1] starts):
        """Column `c` has the values `values[starts[c]:starts[c + 1]]`."""
        cdef Py_ssize_t column, i
        self.numbers, self.count = Map(2 * values.shape[0]), values.shape[0]  # sparse, since most lookups miss
        for column in range(starts.shape[0] - 1):
            for i in range(max(starts[column], 0), min(starts[column + 1], values.shape[0])):
                self.numbers.put(mix(values[i], column), i)

    def find(self, const uint64_t[:, ::1] X):
        """The number of each value, or -1."""
        result = np.empty((X.shape[0], X.shape[1]), dtype=np.int32)
        cdef int[:, ::1] found = result
        cdef Py_ssize_t i, column
        cdef Map numbers = self.numbers
        with nogil:
            for i in range(X.shape[0]):
                for column in range(X.shape[1]):
                    if i + 1 < X.shape[0]:
                        prefetch(first_slot(numbers, mix(X[i + 1, column], column)))
                    found[i, column] = find(numbers, mix(X[i, column], column))
        return result

    def sum_rows(self, const uint64_t[:, ::1] X, const float[:, ::1] table):
        """For each row of values, the sum of the table's rows at their numbers."""
        if table.shape[0] < self.count:
            raise ValueError("the weights do not match their features")
        result = np.zeros((X.shape[0], table.shape[1]), dtype=np.float32)
        if not table.shape[0]:
            return result
        cdef float[:, ::1] sums = result
        cdef int[:, ::1] numbers = self.find(X)
        cdef int[::1] found = np.empty(X.shape[1] + 1, dtype=np.int32)
        cdef Py_ssize_t i, column, count
        cdef const Kernels* native = kernels()
        with nogil:
            for i in range(X.shape[0]):
                count = 0
                for column in range(X.shape[1]):
                    found[count] = numbers[i, column]
                    count += found[count] >= 0
                    prefetch(&table[max(numbers[min(i + 1, X.shape[0] - 1), column], 0), 0])
                native.add_rows(table.shape[1], &sums[i, 0], &table[0, 0], count, &found[0])
        return result


def combine(const uint64_t[:, ::1] X, const int[::1] bounds, const int[:, ::1] parts, int count):
    """For each row, `count` keys. Each of `parts` mixes one cell into a key: the key, a shift, a column."""
    result = np.zeros((X.shape[0], count), dtype=np.uint64)
    cdef uint64_t[:, ::1] keys = result
    cdef int sequence, i, p, j
    cdef uint64_t value
    with nogil:
        for sequence in range(bounds.shape[0] - 1):
            for i in range(bounds[sequence], bounds[sequence + 1]):
                for p in range(parts.shape[0]):
                    j = i + parts[p, 1]
                    if j < bounds[sequence]:
                        value = 0x5555555555555555ULL + bounds[sequence] - j
                    elif j >= bounds[sequence + 1]:
                        value = 0x3333333333333333ULL + j - bounds[sequence + 1]
                    else:
                        value = X[j, parts[p, 2]]
                    keys[i, parts[p, 0]] = keys[i, parts[p, 0]] * 0xD6E8FEB86659FD93ULL + mix(value, 0)
    return result
