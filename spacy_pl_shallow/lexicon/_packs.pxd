from libc.stdint cimport int64_t, uint8_t, uint32_t


cdef class Packs:
    cdef char* data
    cdef size_t room
    cdef uint32_t* starts  # of each pack in `data`, and the end of the last
    cdef uint8_t* uses  # how often each was asked for, up to 255
    cdef int* slots  # a hash table of the numbers; -1 is an empty slot
    cdef size_t mask
    cdef readonly int count

    cdef int grow(self) except -1
    cdef int* slot(self, const char* pack, size_t size) noexcept
    cdef int number(self, const char* pack, size_t size) except -1
    cdef int least_uses(self, int most) noexcept


cdef inline const char* start(Packs packs, int64_t number) except NULL:
    if not 0 <= number < packs.count:
        raise IndexError("the number is from another lexicon")
    return packs.data + packs.starts[number]


cdef inline size_t size(Packs packs, int64_t number) noexcept:
    """After `start` has checked the number."""
    return packs.starts[number + 1] - packs.starts[number]


cdef inline void note_use(Packs packs, int64_t number) noexcept:
    packs.uses[number] += packs.uses[number] < 255


cdef void* resized(void* memory, size_t length) except NULL
