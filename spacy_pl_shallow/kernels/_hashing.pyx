"""The one hash table, from 64-bit keys to numbers. Its lookups are in the .pxd, to be inlined."""

from libc.stdlib cimport free, malloc
from libc.string cimport memset


cdef class Map:
    def __cinit__(self, Py_ssize_t count=0):
        self.reserve(count)

    def __dealloc__(self):
        free(self.slots)

    cdef int reserve(self, Py_ssize_t count) except -1:
        """Keeps at least half of the slots empty."""
        cdef Slot* old = self.slots
        cdef size_t i, old_length = self.mask + 1 if old else 0, length = old_length or 16
        while length < 2 * <size_t>count:
            length *= 2
        if length == old_length:
            return 0
        cdef Slot* slots = <Slot*>malloc(length * sizeof(Slot))
        if not slots:
            raise MemoryError()
        memset(slots, -1, length * sizeof(Slot))
        self.slots, self.mask = slots, length - 1
        for i in range(old_length):
            if old[i].number >= 0:
                slot_of(self, old[i].key)[0] = old[i]
        free(old)
        return 0

    cdef int put(self, uint64_t key, int number) except -1:
        self.reserve(self.size + 1)
        cdef Slot* slot = slot_of(self, key)
        self.size += slot.number < 0
        slot[0] = Slot(key, number)
        return 0
