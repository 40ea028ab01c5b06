cdef class Decoder:
    cdef float[:, ::1] arcs  # by dependant and head. A word is its own head if it is the root

    cdef void decode(self, int size, int* distances) noexcept nogil
