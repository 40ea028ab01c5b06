from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy


cdef struct Field:
    uint16_t byte, shift
    uint32_t mask


cdef class Codes:
    cdef readonly Py_ssize_t count, features
    cdef object sizes, memory
    cdef Py_ssize_t stride
    cdef uint8_t* rows
    cdef Field* fields


cdef inline uint32_t code_in(const uint8_t* row, Field field) noexcept nogil:
    cdef uint32_t bits
    memcpy(&bits, row + field.byte, 4)
    return bits >> field.shift & field.mask
