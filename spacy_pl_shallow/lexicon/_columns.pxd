from libc.stdint cimport uint64_t

from ..kernels._hashing cimport Map
from ._types cimport Lexicon


cdef class Rows:
    cdef Map places
    cdef char* data
    cdef size_t row_size, room


cdef class Column:
    cdef object name, dtype
    cdef tuple shape

    cdef Rows rows(self, Lexicon lexicon)
    cdef int add(self, Lexicon lexicon, list keys, fill) except -1


cdef class Memo:
    cdef object name, function

    cdef object get(self, key)
