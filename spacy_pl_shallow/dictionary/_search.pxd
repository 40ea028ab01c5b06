from libc.stdint cimport uint64_t

from ..kernels._hashing cimport Map
from ._entries cimport Entries, Rows, Word

cdef enum:
    MOST_STEPS = 128
    MOST_FOLLOWING = 48
    MOST_SEGMENTS = 128

cdef struct Step:
    uint64_t pieces
    bint is_joined, is_last_resort, may_end
    int count
    uint64_t following_pieces  # the union over the following steps
    unsigned char following[MOST_FOLLOWING]

cdef struct Segment:
    # It runs from `start` to `end`. Its last piece, which gives it its tags, starts at `stem`.
    int start, stem, end
    int value  # the entries of that piece, or -1
    uint64_t pieces  # those of them count that may be one of these
    bint heeds_case, has_roman

cdef struct Search:
    Word word
    int budget
    int first_cut  # no piece ends before it
    bint is_last_resort  # the segments are those of such paths only
    int count
    Segment segments[MOST_SEGMENTS]
    Segment path[64]


cdef class Edge:
    cdef readonly int start, end
    cdef readonly tuple lemmas, groups  # of each reading; empty if the dictionary lacks it
    cdef readonly bint is_number
    # Only for a form that is looked up alone:
    cdef str form
    cdef bint is_made, is_one_word  # whether a rule fits it; whether it has entries, and no way to be cut


cdef class Searcher:
    cdef readonly Entries entries
    cdef Step steps[MOST_STEPS]
    cdef Map listed  # from the hash of a word of the rules to its place in `listed_pieces`
    cdef uint64_t[::1] listed_pieces, group_pieces
    cdef uint64_t of_any_form, without_entry, after_vowel, after_consonant, digits, roman
    cdef list groups, recent
    cdef str separators, vowels
    cdef public str ending_letters

    cpdef object group(self, Py_ssize_t number)
    cdef uint64_t pieces_of(self, unsigned int group) except? 1
    cdef int first_cut(self, const Word* word) except -1
    cdef int run(self, str text, Search* search) except -1
    cdef int walk(self, Search* search, int step, int start, int stem, int depth, bint is_weak, bint has_roman) except -1
    cdef int take(self, Search* search, int step, Segment segment, uint64_t exact, int depth, bint is_weak) except -1
    cdef Edge edge(self, Search* search, int start, int end, int offset)
    cdef list edges(self, str text, int offset)
    cdef Edge alone(self, str form)
    cpdef bint is_one_word(self, str word) except -1
    cpdef Edge lookup(self, str form, str before=*)
