from libc.stdint cimport int64_t

from ._packs cimport Packs

cdef enum:  # the numbers of a type; after them come those of its lemmas
    SET, FORM, FLAGS, LEMMAS

cdef enum:
    RECENT = 8192


cdef class CandidateSet:
    cdef readonly tuple groups
    cdef bytes _pairs

    cdef bytes pairs(self)


cdef class WordType:
    cdef readonly str form, flags
    cdef readonly tuple lemmas
    cdef readonly CandidateSet candidates
    cdef str _row


cdef class Lexicon:
    cdef Packs strings, types
    cdef list sets, kept_rows
    cdef list recent_texts  # by the last bits of their numbers
    cdef int recent_numbers[RECENT]
    cdef dict set_numbers, row_numbers, kept_words, stores
    cdef readonly Py_ssize_t size  # in bytes, roughly

    cpdef Py_ssize_t number(self, str text) except -1
    cpdef str text(self, int64_t number)
    cpdef Py_ssize_t add_type(self, str form, str flags, tuple lemmas, tuple groups) except -1
    cpdef Py_ssize_t type_number(self, str row) except -1
    cdef int set_number(self, tuple groups, CandidateSet made) except -1
    cdef const int* type_at(self, int64_t number) except NULL
    cdef int only_lemma(self, int64_t number) except -1
    cpdef WordType view(self, int64_t number)
    cpdef WordType word(self, int64_t number)
    cdef Py_ssize_t copy(self, Lexicon old, bint is_type, int64_t number) except -1


cpdef Lexicon current()
