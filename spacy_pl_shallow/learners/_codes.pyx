"""Rows of feature values, each in no more bits than its feature needs. A row is a third of its size in uint16."""

import sys

import numpy as np

if sys.byteorder != "little":
    raise ImportError("pl-shallow needs a little-endian processor")

ctypedef fused Code:
    uint8_t
    uint16_t


cdef class Codes:
    def __init__(self, Py_ssize_t count, sizes):
        """Feature `f` has `sizes[f]` values. All rows start as zeros."""
        widths = [int(size - 1).bit_length() for size in sizes]
        if max(widths) > 16 or sum(widths) >= 8 << 16:
            raise ValueError("the memory has too many values or features")
        self.count, self.features, self.sizes, self.stride = count, len(widths), sizes, sum(widths) // 8 + 1
        self.memory = np.zeros(count * self.stride + 4, dtype=np.uint8), np.zeros(len(widths), dtype=np.uint64)
        cdef uint8_t[::1] rows = self.memory[0], fields = self.memory[1].view(np.uint8)
        self.rows, self.fields = &rows[0], <Field*>&fields[0]
        cdef Py_ssize_t f, bit = 0
        for f in range(self.features):
            self.fields[f] = Field(bit // 8, bit % 8, (1 << widths[f]) - 1)
            bit += widths[f]

    def put(self, Py_ssize_t feature, const Code[:] column):
        """Fills one feature, once."""
        cdef Field field = self.fields[feature]
        cdef uint8_t* place = self.rows + field.byte
        cdef uint32_t bits, size = self.sizes[feature]
        cdef Py_ssize_t i
        if column.shape[0] != self.count:
            raise ValueError("the memory's arrays do not match one another")
        for i in range(self.count):
            if column[i] >= size:
                raise ValueError("the memory names values that it does not have")
            memcpy(&bits, place + i * self.stride, 4)
            bits |= <uint32_t>column[i] << field.shift
            memcpy(place + i * self.stride, &bits, 4)

    def column(self, Py_ssize_t feature):
        result = np.empty(self.count, dtype=np.uint16)
        cdef uint16_t[::1] codes = result
        cdef Py_ssize_t i
        for i in range(self.count):
            codes[i] = code_in(self.rows + i * self.stride, self.fields[feature])
        return result

    def take(self, indices):
        rows = self.memory[0][: self.count * self.stride].reshape(self.count, self.stride)[indices]
        cdef Codes taken = Codes(len(rows), self.sizes)
        taken.memory[0][: rows.size] = rows.ravel()
        return taken

    def array(self):
        return np.column_stack([self.column(feature) for feature in range(self.features)])
