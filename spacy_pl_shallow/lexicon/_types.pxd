cdef class CandidateSet:
    cdef readonly tuple groups
    cdef bytes _pairs

    cdef bytes pairs(self)


cdef class WordType:
    cdef readonly str row, form, flags
    cdef readonly tuple lemmas
    cdef readonly CandidateSet candidates
    cdef const int* pairs  # those of the set, a step nearer
    cdef int count


cdef class Lexicon:
    cdef readonly list strings, types
    cdef readonly Py_ssize_t size
    cdef dict string_numbers, type_numbers, sets, stores

    cpdef Py_ssize_t number(self, str text) except -1
    cpdef Py_ssize_t type_number(self, str row) except -1
    cdef Py_ssize_t add(self, str row, str form, str flags, tuple lemmas, tuple groups) except -1


cpdef Lexicon current()
