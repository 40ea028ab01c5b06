"""What stages derive from words. It is all kept in the lexicon, and goes when the lexicon is replaced."""

from libc.stdint cimport int64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy

from ..kernels._hashing cimport find
from ._types cimport current

import numpy as np

cdef object _MISSING = object()


cdef class Rows:
    """One column of one lexicon."""

    def __dealloc__(self):
        free(self.data)


cdef class Column:
    """A row of numbers for each key. A key is the number of a string or a type, or a few packed together."""

    def __init__(self, dtype, *shape):
        self.name, self.dtype, self.shape = object(), np.dtype(dtype), shape

    cdef Rows rows(self, Lexicon lexicon):
        cdef Rows rows = lexicon.stores.get(self.name)
        if rows is None:
            rows = Rows()
            rows.places, rows.row_size = Map(), np.empty(self.shape, self.dtype).nbytes
            rows = lexicon.stores.setdefault(self.name, rows)
        return rows

    cdef int add(self, Lexicon lexicon, list keys, fill) except -1:
        cdef Rows rows = self.rows(lexicon)
        cdef bytes values = np.asarray(fill(lexicon, keys), self.dtype).tobytes()
        if <size_t>len(values) != len(keys) * rows.row_size:
            raise ValueError("a column got rows of the wrong size")
        # From here no Python code runs, so no other thread does. One may have added some of the keys by now.
        cdef size_t i, needed = rows.places.size + len(keys)
        cdef char* data
        if needed > rows.room:
            data = <char*>realloc(rows.data, 2 * needed * rows.row_size + 1)
            if not data:
                raise MemoryError()
            rows.data, rows.room = data, 2 * needed
        for i in range(<size_t>len(keys)):
            if find(rows.places, keys[i]) < 0:
                memcpy(rows.data + rows.places.size * rows.row_size, <char*>values + i * rows.row_size, rows.row_size)
                rows.places.put(keys[i], rows.places.size)
        lexicon.size += len(keys)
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
            memcpy(data + i * rows.row_size, rows.data + find(rows.places, keys[i]) * rows.row_size, rows.row_size)
        return np.ndarray((keys.shape[0], *self.shape), self.dtype, taken)


cdef int _prepare(Column column, Lexicon lexicon, const int64_t[:] keys, fill) except -1:
    cdef Map places = column.rows(lexicon).places
    cdef dict new = {}
    cdef Py_ssize_t i
    for i in range(keys.shape[0]):
        if find(places, keys[i]) < 0:
            new[<uint64_t>keys[i]] = None
    return column.add(lexicon, list(new), fill) if new else 0


cdef class Memo:
    """Remembers a function's results in the current lexicon. They must not hold a lexicon's numbers."""

    def __init__(self, function):
        self.name, self.function = object(), function

    cdef object get(self, key):
        cdef Lexicon lexicon = current()
        cdef dict results = lexicon.stores.get(self.name)
        if results is None:
            results = lexicon.stores.setdefault(self.name, {})
        result = results.get(key, _MISSING)
        if result is _MISSING:
            result = results[key] = self.function(*key) if type(key) is tuple else self.function(key)
            lexicon.size += 1 + (len(key) // 32 if type(key) is str else 0)
        return result

    def __call__(self, *arguments):
        return self.get(arguments[0] if len(arguments) == 1 and type(arguments[0]) is not tuple else arguments)
