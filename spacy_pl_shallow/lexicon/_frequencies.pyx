"""How common each lemma is as each class of word, in four bytes each. A *level* is the number of bits in a count.

The table is sorted. An entry is the hash of a lemma and a class, with the level in place of its lowest bits.
"""

from libc.stdint cimport uint32_t, uint64_t

from ..kernels._hashing cimport extended, hash_of

import numpy as np

cdef uint32_t LEVEL = 0xF  # the bits that hold it, so the highest is for 16,384 occurrences or more


cdef uint32_t _key(str lemma, str tags) noexcept:
    cdef uint64_t digest = extended(hash_of(lemma), "\t")
    cdef Py_UCS4 letter
    for letter in tags:
        if letter == ":" or letter == " ":
            break
        digest = extended(digest, letter)
    return <uint32_t>(digest >> 32) & ~LEVEL


cdef class Frequencies:
    def __init__(self, bytes table=b""):
        self.table = table
        self.entries, self.size = <const uint32_t*><const char*>self.table, len(table) // sizeof(uint32_t)

    @staticmethod
    def of_counts(counts):
        """From the count of each pair of a lemma and a class."""
        entries = [_key(lemma, name) | min(count.bit_length(), LEVEL) for (lemma, name), count in counts.items()]
        return Frequencies(np.sort(np.array(entries, np.uint32)).tobytes())

    def __reduce__(self):
        return Frequencies, (self.table,)

    def __len__(self):
        return self.size

    cpdef int level(self, str lemma, str tags) except -1:
        """As the class of the first of the tags. It is 0 if the lemma was not seen so."""
        cdef uint32_t key = _key(lemma, tags)
        cdef Py_ssize_t low = 0, high = self.size, middle
        while low < high:  # to the last entry of the key: where two lemmas share one, the commoner counts
            middle = (low + high) >> 1
            if self.entries[middle] <= key | LEVEL:
                low = middle + 1
            else:
                high = middle
        return self.entries[low - 1] & LEVEL if low and self.entries[low - 1] >= key else 0
