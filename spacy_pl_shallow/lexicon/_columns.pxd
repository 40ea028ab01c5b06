from libc.stdint cimport uint64_t

from ..kernels._hashing cimport Map, find
from ._types cimport Lexicon


cdef class Rows:
    cdef object column  # a weak reference
    # Where each key's row is: in an array if the keys are plain numbers of the lexicon, and else in a table.
    cdef Map places
    cdef int* direct
    cdef size_t direct_length
    cdef char* data
    cdef size_t row_size, count, room

    cdef int put(self, uint64_t key, const char* row, Lexicon lexicon) except -1
    cdef list keys(self)


cdef class Column:
    cdef object name, dtype, keys, holds, __weakref__
    cdef int shift, held_at
    cdef tuple shape

    cdef Rows rows(self, Lexicon lexicon)
    cdef int add(self, Lexicon lexicon, list keys, fill) except -1


cdef class Memo:
    cdef object function
    cdef dict recent, older
    cdef Py_ssize_t weight

    cdef object get(self, key)


cdef inline int place_of(Rows rows, uint64_t key) noexcept nogil:
    """-1 for a key that has no row."""
    if rows.places is not None:
        return find(rows.places, key)
    return rows.direct[key] if key < rows.direct_length else -1
