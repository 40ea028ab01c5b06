"""A linear layer in 16-bit numbers. On x86 it needs AVX2."""

cimport cython
from libc.stdint cimport int16_t, int32_t

import numpy as np

from ..kernels._native import aligned, chosen

cdef extern from "shorts.h" nogil:
    enum: SHORT_ROWS, SHORT_COLUMNS, SHORT_STRIP
    float round_to_shorts(int, const float*, int16_t*)
    void multiply_shorts(bint, int, const int16_t*, const int16_t*, int32_t*)

cdef enum:
    BLOCK = 16 * SHORT_ROWS  # rows that stay in the cache while the weights pass by

MULTIPLE = SHORT_COLUMNS  # of which both sizes of a layer must be


cdef rounded(const float[:, ::1] rows):
    """The numbers, filled up to whole blocks, and each row's step."""
    cdef int16_t[:, ::1] numbers = np.zeros((rows.shape[0] + BLOCK, rows.shape[1]), dtype=np.int16)
    cdef float[::1] steps = np.empty(rows.shape[0], dtype=np.float32)
    cdef Py_ssize_t i
    with nogil:
        for i in range(rows.shape[0]):
            steps[i] = round_to_shorts(rows.shape[1], &rows[i, 0], &numbers[i, 0])
    return numbers, steps


@cython.final
cdef class Linear:
    cdef const int16_t[:, ::1] panels
    cdef const float[::1] steps, bias
    cdef int size
    cdef bint has_vnni

    def __init__(self, weights, bias):
        """`weights` has a row for each output."""
        outputs, self.size = weights.shape
        if outputs % MULTIPLE or self.size % MULTIPLE or len(bias) != outputs:
            raise ValueError(f"the sizes of a layer must be multiples of {MULTIPLE}")
        numbers, self.steps = rounded(weights)
        pairs = np.asarray(numbers)[:outputs].reshape(-1, SHORT_STRIP, self.size // 2, 2)
        self.panels = aligned(pairs.swapaxes(1, 2).tobytes()).view(np.int16).reshape(outputs // SHORT_COLUMNS, -1)
        self.bias, self.has_vnni = bias, chosen() == "avx512vnni"

    def __call__(self, const float[:, ::1] inputs):
        if inputs.shape[1] != self.size:
            raise ValueError(f"the layer takes {self.size} inputs")
        cdef const int16_t[:, ::1] numbers
        cdef const float[::1] steps
        numbers, steps = rounded(inputs)
        output = np.empty((inputs.shape[0], self.bias.shape[0]), dtype=np.float32)
        cdef float[:, ::1] to = output
        cdef int32_t sums[SHORT_ROWS * SHORT_COLUMNS]
        cdef Py_ssize_t count = inputs.shape[0], block, panel, first, row
        with nogil:
            for block from 0 <= block < count by BLOCK:
                for panel in range(self.panels.shape[0]):
                    for first from block <= first < min(block + BLOCK, count) by SHORT_ROWS:
                        multiply_shorts(self.has_vnni, self.size, &numbers[first, 0], &self.panels[panel, 0], sums)
                        for row in range(first, min(first + SHORT_ROWS, count)):
                            self.scale(&sums[(row - first) * SHORT_COLUMNS], steps[row], panel, &to[row, 0])
        return output

    cdef inline void scale(self, const int32_t* sums, float step, Py_ssize_t panel, float* row) noexcept nogil:
        cdef Py_ssize_t first = panel * SHORT_COLUMNS, i
        cdef const float* steps = &self.steps[first]
        cdef const float* bias = &self.bias[first]
        for i in range(SHORT_COLUMNS):
            row[first + i] = sums[i] * step * steps[i] + bias[i]
