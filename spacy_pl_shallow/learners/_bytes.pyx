"""Rounding rows to bytes, and multiplying them where the processor has an instruction for it."""

from libc.stdint cimport int8_t, uint8_t

import numpy as np

cdef extern from "vectors.h":
    pass

cdef extern from "bytes.h" nogil:
    int has_vnni()
    float round_row(int, const float*, uint8_t*)
    void multiply_bytes(int, int, int, const uint8_t*, const float*, const int8_t*, const int*, const float*, float*)

HAS_VNNI = bool(has_vnni())


def round_rows(const float[:, ::1] X):
    """Each row as whole numbers from -127 to 127, plus 128, and the size of its step."""
    rounded, steps = np.empty((X.shape[0], X.shape[1]), dtype=np.uint8), np.empty(X.shape[0], dtype=np.float32)
    cdef uint8_t[:, ::1] numbers = rounded
    cdef float[::1] sizes = steps
    cdef int i
    for i in range(X.shape[0]):
        sizes[i] = round_row(X.shape[1], &X[i, 0], &numbers[i, 0])
    return rounded, steps


cdef class Packed:
    cdef const int8_t[::1] weights
    cdef const int[::1] corrections
    cdef const float[::1] steps
    cdef int depth, width

    def __init__(self, numbers, steps):
        """`numbers` holds whole numbers, in a multiple of 4 rows and of 64 columns."""
        self.depth, self.width = numbers.shape
        if not HAS_VNNI or self.depth > 1024:
            raise ValueError("this matrix cannot be multiplied as bytes here")
        self.weights = numbers.astype(np.int8).reshape(-1, 4, self.width // 64, 64).transpose(2, 0, 3, 1).ravel()
        self.corrections, self.steps = -128 * numbers.sum(axis=0).astype(np.int32), steps

    def multiply(self, const float[:, ::1] X, float[:, ::1] out):
        cdef uint8_t numbers[48 * 1024]
        cdef float sizes[48]
        cdef int first = 0, rows, i
        if X.shape[1] != self.depth or out.shape[1] != self.width or out.shape[0] != X.shape[0]:
            raise ValueError("the shapes of the matrices do not match")
        with nogil:
            while first < X.shape[0]:
                rows = min(48, X.shape[0] - first)
                for i in range(rows):
                    sizes[i] = round_row(self.depth, &X[first + i, 0], numbers + i * self.depth)
                multiply_bytes(rows, self.depth, self.width, numbers, sizes, &self.weights[0], &self.corrections[0],
                               &self.steps[0], &out[first, 0])
                first += rows
