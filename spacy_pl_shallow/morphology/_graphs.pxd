cdef class Edge:
    cdef readonly int start, end
    cdef readonly tuple lemmas, groups  # as in a WordType; empty if the dictionary lacks it
    cdef readonly bint is_number


cpdef bint is_one_word(str word) except -1
cpdef Edge lookup(str form, str before=*)
