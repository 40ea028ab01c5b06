from libc.stdint cimport uint32_t


cdef class Frequencies:
    cdef readonly bytes table
    cdef const uint32_t* entries
    cdef Py_ssize_t size

    cpdef int level(self, str lemma, str tags) except -1
