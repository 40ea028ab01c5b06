from libc.stdint cimport uint64_t


cdef extern from *:
    """
    #if defined(__GNUC__) || defined(__clang__)
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address)
    #endif
    """
    void prefetch(const void* address) noexcept nogil  # starts to bring it into the cache


cdef packed struct Slot:
    uint64_t key
    int number  # -1 in an empty slot


cdef class Map:
    cdef Slot* slots
    cdef uint64_t mask
    cdef readonly int size

    cdef int reserve(self, Py_ssize_t count) except -1
    cdef int put(self, uint64_t key, int number) except -1


cdef inline Slot* first_slot(Map table, uint64_t key) noexcept nogil:
    return table.slots + (((key ^ (key >> 32)) * 0x9E3779B97F4A7C15ULL >> 32) & table.mask)


cdef inline Slot* slot_of(Map table, uint64_t key) noexcept nogil:
    cdef Slot* slot = first_slot(table, key)
    while slot.number >= 0 and slot.key != key:
        slot = table.slots + ((slot - table.slots + 1) & table.mask)
    return slot


cdef inline int find(Map table, uint64_t key) noexcept nogil:
    """The key's number, or -1."""
    return slot_of(table, key).number


cdef inline uint64_t extended(uint64_t digest, Py_UCS4 letter) noexcept:
    """The hash of a text with one more letter. That of no text is 0."""
    digest = ((digest + 1) ^ (<uint64_t>letter << 8)) * 0x9E3779B97F4A7C15ULL
    return digest ^ (digest >> 29)


cdef inline uint64_t hash_of(str text) noexcept:
    cdef uint64_t digest = 0
    cdef Py_UCS4 letter
    for letter in text:
        digest = extended(digest, letter)
    return digest
