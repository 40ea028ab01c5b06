"""Distinct strings of bytes, numbered in the order of their coming, end to end in one array."""

from libc.stdint cimport UINT32_MAX, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcmp, memcpy, memset

from ..kernels._hashing cimport extended


cdef void* resized(void* memory, size_t length) except NULL:
    memory = realloc(memory, length + 1)
    if not memory:
        raise MemoryError()
    return memory


cdef uint64_t _hash(const char* pack, size_t length) noexcept:
    cdef uint64_t digest = length
    cdef uint32_t part
    cdef size_t i = 0
    while i < length:
        part = 0
        memcpy(&part, pack + i, min(length - i, <size_t>4))
        digest = extended(digest, <Py_UCS4>part)
        i += 4
    return digest


cdef class Packs:
    def __cinit__(self):
        self.data, self.mask = <char*>resized(NULL, 0), 31
        self.grow()
        self.starts[0] = 0

    def __dealloc__(self):
        free(self.data)
        free(self.starts)
        free(self.uses)
        free(self.slots)

    cdef int grow(self) except -1:
        """Doubles the hash table. There is room for half as many packs as it has slots."""
        cdef size_t length = 2 * (self.mask + 1)
        cdef int number
        self.starts = <uint32_t*>resized(self.starts, (length // 2 + 1) * sizeof(uint32_t))
        self.uses = <uint8_t*>resized(self.uses, length // 2)
        self.slots, self.mask = <int*>resized(self.slots, length * sizeof(int)), length - 1
        memset(self.slots, -1, length * sizeof(int))
        for number in range(self.count):
            self.slot(self.data + self.starts[number], size(self, number))[0] = number
        return 0

    cdef int* slot(self, const char* pack, size_t length) noexcept:
        """The pack's, or the empty one where it belongs."""
        cdef size_t i = _hash(pack, length) & self.mask
        while self.slots[i] >= 0:
            if size(self, self.slots[i]) == length and not memcmp(self.data + self.starts[self.slots[i]], pack, length):
                break
            i = (i + 1) & self.mask
        return self.slots + i

    cdef int number(self, const char* pack, size_t length) except -1:
        """Adds a pack that is new, which may move `data`."""
        if <size_t>self.count * 2 > self.mask:
            self.grow()
        cdef int* slot = self.slot(pack, length)
        if slot[0] >= 0:
            return slot[0]
        cdef uint64_t end = <uint64_t>self.starts[self.count] + length
        if end > UINT32_MAX:
            raise MemoryError()
        if end > self.room:
            self.data, self.room = <char*>resized(self.data, 2 * end), 2 * end
        memcpy(self.data + self.starts[self.count], pack, length)
        self.starts[self.count + 1], self.uses[self.count], slot[0] = end, 0, self.count
        self.count += 1
        return slot[0]

    cdef int least_uses(self, int most) noexcept:
        """The fewest uses such that at most so many packs have as many."""
        cdef int counts[256]
        cdef int i, total = 0
        memset(counts, 0, sizeof(counts))
        for i in range(self.count):
            counts[self.uses[i]] += 1
        for i in range(255, 0, -1):
            total += counts[i]
            if total > most:
                return i + 1
        return 1
