"""Bags of rows. Bag `i` holds the rows `ids[starts[i]:starts[i + 1]]` of a table; -1 is no row."""

from libc.stdint cimport int8_t

from ..kernels._native cimport Kernels, kernels

import numpy as np


cdef check(const int[::1] ids, const int[::1] starts, Py_ssize_t rows):
    cdef Py_ssize_t j
    if starts[starts.shape[0] - 1] != ids.shape[0]:
        raise ValueError("the bags do not match their rows")
    for j in range(ids.shape[0]):
        if ids[j] >= rows:
            raise ValueError("a bag names a row that the table lacks")


def sum_rows(const float[:, ::1] table, const int[::1] ids, const int[::1] starts, const float[::1] weights=None):
    """The weighted sum of each bag."""
    check(ids, starts, table.shape[0])
    result = np.zeros((starts.shape[0] - 1, table.shape[1]), dtype=np.float32)
    cdef float[:, ::1] sums = result
    cdef const Kernels* native = kernels()
    cdef int i, j
    cdef bint weighted = weights is not None
    with nogil:
        for i in range(sums.shape[0]):
            for j in range(starts[i], starts[i + 1]):
                if ids[j] >= 0:
                    native.add_scaled(table.shape[1], &sums[i, 0], &table[ids[j], 0], weights[j] if weighted else 1)
    return result


def sum_byte_rows(const int8_t[:, ::1] table, float step, const int[::1] ids, const int[::1] starts):
    """As `sum_rows`, for a table of whole steps."""
    check(ids, starts, table.shape[0])
    result = np.zeros((starts.shape[0] - 1, table.shape[1]), dtype=np.float32)
    cdef float[:, ::1] sums = result
    cdef const Kernels* native = kernels()
    cdef int i, j
    with nogil:
        for i in range(sums.shape[0]):
            for j in range(starts[i], starts[i + 1]):
                if ids[j] >= 0:
                    native.add_bytes(table.shape[1], &sums[i, 0], &table[ids[j], 0], step)
    return result


def spread_rows(const float[:, ::1] vectors, const int[::1] ids, const int[::1] starts, int rows,
                const float[::1] weights=None):
    """The transpose of `sum_rows`: a table in which each bag's vector is added to its rows."""
    check(ids, starts, rows)
    result = np.zeros((rows, vectors.shape[1]), dtype=np.float32)
    cdef float[:, ::1] table = result
    cdef const Kernels* native = kernels()
    cdef int i, j
    cdef bint weighted = weights is not None
    with nogil:
        for i in range(vectors.shape[0]):
            for j in range(starts[i], starts[i + 1]):
                if ids[j] >= 0:
                    native.add_scaled(table.shape[1], &table[ids[j], 0], &vectors[i, 0], weights[j] if weighted else 1)
    return result


def dot_rows(const float[:, ::1] table, const int[::1] ids, const int[::1] starts, const float[:, ::1] vectors):
    """The product of each row in a bag with the start of that bag's vector."""
    check(ids, starts, table.shape[0])
    result = np.zeros(ids.shape[0], dtype=np.float32)
    cdef float[::1] products = result
    cdef const Kernels* native = kernels()
    cdef int i, j
    with nogil:
        for i in range(vectors.shape[0]):
            for j in range(starts[i], starts[i + 1]):
                products[j] = native.dot(table.shape[1], &table[ids[j], 0], &vectors[i, 0])
    return result
