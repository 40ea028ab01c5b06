"""What stages derive from words: rows of numbers in the lexicon, and memos of Python objects."""

from libc.stdint cimport INT32_MAX, int64_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from ..kernels._hashing cimport first_slot, prefetch
from ._packs cimport resized

import weakref

import numpy as np

# What a number in a column may stand for.
STRINGS, TYPES = "strings", "types"

cdef enum:
    SLOT_BYTES = 32  # what a key takes in a Map, on average
    AHEAD = 8  # keys, whose slots are fetched early
    GENERATION = 30_000  # results of a memo

cdef object _MISSING = object()


cdef class Rows:
    """One column of one lexicon."""

    def __init__(self, Column column):
        self.column, self.row_size = weakref.ref(column), np.empty(column.shape, column.dtype).nbytes
        self.places = None if column.keys and not column.shift else Map()

    def __dealloc__(self):
        free(self.data)
        free(self.direct)

    cdef int put(self, uint64_t key, const char* row, Lexicon lexicon) except -1:
        if self.count == self.room:
            self.data = <char*>resized(self.data, 2 * (self.count + 1) * self.row_size)
            self.room = 2 * (self.count + 1)
        if self.places is not None:
            self.places.put(key, self.count)
            lexicon.size += SLOT_BYTES
        elif key > INT32_MAX:
            raise IndexError("the number is from another lexicon")
        else:
            if key >= self.direct_length:
                self.direct = <int*>resized(self.direct, 2 * (key + 1) * sizeof(int))
                memset(self.direct + self.direct_length, -1, (2 * (key + 1) - self.direct_length) * sizeof(int))
                lexicon.size += (2 * (key + 1) - self.direct_length) * sizeof(int)
                self.direct_length = 2 * (key + 1)
            self.direct[key] = self.count
        memcpy(self.data + self.count * self.row_size, row, self.row_size)
        self.count += 1
        lexicon.size += self.row_size
        return 0

    cdef list keys(self):
        cdef size_t i
        if self.places is None:
            return [i for i in range(self.direct_length) if self.direct[i] >= 0]
        return [self.places.slots[i].key for i in range(self.places.mask + 1) if self.places.slots[i].number >= 0]

    def moved(self, Lexicon old, Lexicon new, const int64_t[::1] strings, const int64_t[::1] types):
        """The rows of the strings and types that move to a new lexicon, given their numbers there, or -1."""
        cdef Column column = self.column()
        if column is None or not (column.keys or column.holds):
            return None
        cdef Rows kept = Rows(column)
        cdef const int64_t[::1] numbers = types if (column.keys or column.holds) == TYPES else strings
        cdef bytearray row = bytearray(self.row_size)
        cdef int64_t* held = <int64_t*><char*>row + column.held_at
        cdef uint64_t key, number, rest = (<uint64_t>1 << column.shift) - 1
        for key in self.keys():
            memcpy(<char*>row, self.data + place_of(self, key) * self.row_size, self.row_size)
            number = key >> column.shift if column.keys else held[0]
            if number < <uint64_t>numbers.shape[0] and numbers[number] >= 0:
                if column.holds:
                    held[0] = new.copy(old, column.holds == TYPES, held[0])
                kept.put(numbers[number] << column.shift | key & rest if column.keys else key, row, new)
        return kept


cdef class Column:
    """A row of numbers for each key. It must say which numbers are the lexicon's, so that it can follow them to a new one.

    `keys` is STRINGS or TYPES if a key has such a number above its lowest `shift` bits.
    `holds` is one of the two if a row, of 64-bit numbers, has one at the place `held_at`.
    """

    def __init__(self, dtype, *shape, keys=None, shift=0, holds=None, held_at=0):
        self.name, self.dtype, self.shape = object(), np.dtype(dtype), shape
        self.keys, self.shift, self.holds, self.held_at = keys, shift, holds, held_at
        if holds and not (self.dtype.itemsize == 8 and 0 <= held_at < np.empty(shape).size):
            raise ValueError("a row has no 64-bit number there")

    def __reduce__(self):
        return _column, (self.dtype, self.shape, self.keys, self.shift, self.holds, self.held_at)

    cdef Rows rows(self, Lexicon lexicon):
        cdef Rows rows = lexicon.stores.get(self.name)
        return lexicon.stores.setdefault(self.name, Rows(self)) if rows is None else rows

    cdef int add(self, Lexicon lexicon, list keys, fill) except -1:
        cdef Rows rows = self.rows(lexicon)
        cdef bytes values = np.asarray(fill(lexicon, keys), self.dtype).tobytes()
        cdef size_t i
        if <size_t>len(values) != len(keys) * rows.row_size:
            raise ValueError("a column got rows of the wrong size")
        for i in range(<size_t>len(keys)):
            if place_of(rows, keys[i]) < 0:  # another thread may have added it by now
                rows.put(keys[i], <char*>values + i * rows.row_size, lexicon)
        return 0

    def prepare(self, Lexicon lexicon, const int64_t[:] keys, fill):
        """Calls `fill(lexicon, new_keys)` once, for the rows of the keys that have none."""
        _prepare(self, lexicon, keys, fill)

    def take(self, Lexicon lexicon, const int64_t[:] keys, fill):
        """The rows of these keys, after `prepare`."""
        _prepare(self, lexicon, keys, fill)
        cdef Rows rows = self.rows(lexicon)
        cdef bytearray taken = bytearray(keys.shape[0] * rows.row_size)
        cdef char* data = taken
        cdef Py_ssize_t i
        for i in range(keys.shape[0]):
            memcpy(data + i * rows.row_size, rows.data + place_of(rows, keys[i]) * rows.row_size, rows.row_size)
        return np.ndarray((keys.shape[0], *self.shape), self.dtype, taken)


def _column(dtype, shape, keys, shift, holds, held_at):
    return Column(dtype, *shape, keys=keys, shift=shift, holds=holds, held_at=held_at)


cdef int _prepare(Column column, Lexicon lexicon, const int64_t[:] keys, fill) except -1:
    cdef Rows rows = column.rows(lexicon)
    cdef dict new = {}
    cdef Py_ssize_t i
    for i in range(keys.shape[0]):
        if rows.places is not None and i + AHEAD < keys.shape[0]:
            prefetch(first_slot(rows.places, keys[i + AHEAD]))
        if place_of(rows, keys[i]) < 0:
            new[<uint64_t>keys[i]] = None
    return column.add(lexicon, list(new), fill) if new else 0


cdef class Memo:
    """Remembers a function's results, which must not hold a lexicon's numbers.

    It has two generations of them. When the recent one is full the older goes, but for the results used since.
    """

    def __init__(self, function):
        self.function, self.recent, self.older = function, {}, {}

    def __reduce__(self):
        return Memo, (self.function,)

    cdef object get(self, key):
        result = self.recent.get(key, _MISSING)
        if result is not _MISSING:
            return result
        result = self.older.pop(key, _MISSING)
        if result is _MISSING:
            result = self.function(*key) if type(key) is tuple else self.function(key)
        for part in <tuple>key if type(key) is tuple else (key,):
            self.weight += len(<str>part) // 32 if type(part) is str else 0
        self.weight += 1
        if self.weight > GENERATION:
            self.older, self.recent, self.weight = self.recent, {}, 0
        self.recent[key] = result
        return result

    def __call__(self, *arguments):
        return self.get(arguments[0] if len(arguments) == 1 and type(arguments[0]) is not tuple else arguments)
