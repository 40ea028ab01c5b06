"""The lexicon: numbers for strings and for word types. The numbers mean nothing in another lexicon.

Threads share it without a lock: a number is handed out in one step, with no Python code run in between.
"""

from libc.stdint cimport int64_t

import numpy as np

from .candidates import UNKNOWN, Entry, Reading, tag_pairs

# In entries of all columns and memos together. A word form of running text brings about fifteen.
cdef Py_ssize_t _capacity = 600_000
cdef Lexicon _current = None


cdef class CandidateSet:
    """The readings of a word without their lemmas, which many types share. Each group is a source, labels and tags."""

    cdef bytes pairs(self):
        if self._pairs is None:  # not sooner, since a word that a rule builds may have tags of its own
            self._pairs = tag_pairs(self.groups)
        return self._pairs

    @property
    def tags(self):
        return memoryview(self.pairs()).cast("i")[::2].tolist()


cdef class WordType:
    """A form with its flags and candidates: a row, parsed once."""

    @property
    def is_unknown(self):
        return UNKNOWN in self.flags

    @property
    def entry(self):
        groups = zip(self.lemmas, self.candidates.groups)
        readings = [Reading(source, lemma, labels, tags) for lemma, (source, labels, tags) in groups]
        return Entry(self.form, self.flags, tuple(readings))


cdef class Lexicon:
    """Number 0 is the empty string, and the type with no form."""

    def __init__(self):
        self.strings, self.types = [], []
        self.string_numbers, self.type_numbers, self.sets, self.stores = {}, {}, {}, {}
        self.type_number("\t")

    cpdef Py_ssize_t number(self, str text) except -1:
        number = self.string_numbers.get(text)
        if number is None:
            number = self.string_numbers[text] = len(self.strings)
            self.strings.append(text)
            self.size += 1 + len(text) // 32
        return number

    cpdef Py_ssize_t type_number(self, str row) except -1:
        number = self.type_numbers.get(row)
        if number is None:
            word = _parse(self, row)
            number = self.type_numbers.setdefault(row, len(self.types))
            if number == len(self.types):
                self.types.append(word)
                self.size += 1 + len(row) // 256
        return number

    def numbers(self, texts):
        return np.array([self.number(text) for text in texts], dtype=np.int64)

    def type_numbers_of(self, rows):
        return np.array([self.type_number(row) for row in rows], dtype=np.int64)

    def texts(self, const int64_t[:] numbers):
        return [_item(self.strings, numbers[i]) for i in range(numbers.shape[0])]

    def words(self, const int64_t[:] types):
        return [_item(self.types, types[i]) for i in range(types.shape[0])]

    def rows(self, const int64_t[:] types):
        return [(<WordType>_item(self.types, types[i])).row for i in range(types.shape[0])]

    def candidates(self, const int64_t[:] types):
        """Where each token's candidates start, then the tag and the source of every candidate."""
        cdef Py_ssize_t i, count = types.shape[0]
        cdef int c, total = 0
        for i in range(count):
            total += len((<WordType>_item(self.types, types[i])).candidates.pairs()) // 8
        result = np.empty(count + 1 + 2 * total, dtype=np.int32)
        cdef int[::1] numbers = result
        cdef int* tags = &numbers[0] + count + 1
        cdef const int* pair
        numbers[0] = 0
        for i in range(count):
            pairs = (<WordType>self.types[types[i]]).candidates.pairs()
            pair, numbers[i + 1] = <const int*><const char*>pairs, numbers[i] + len(pairs) // 8
            for c in range(numbers[i], numbers[i + 1]):
                tags[c], tags[total + c] = pair[0], pair[1]
                pair += 2
        return result[: count + 1], result[count + 1 : count + 1 + total], result[count + 1 + total :]


cdef inline object _item(list items, int64_t number):
    if not 0 <= number < len(items):
        raise IndexError("the number is from another lexicon")
    return items[number]


cdef WordType _parse(Lexicon lexicon, str row):
    cdef WordType word = WordType.__new__(WordType)
    cdef list lines = row.split("\n"), lemmas = [], groups = []
    cdef str line
    form, _, word.flags = (<str>lines[0]).partition("\t")
    word.row, word.form = row, lexicon.strings[lexicon.number(form)]
    for line in lines[1:]:
        source, lemma, labels, tags = line.split("\t")
        lemmas.append(lexicon.strings[lexicon.number(lemma)])
        groups.append((source, labels, tags))
    word.lemmas, key = tuple(lemmas), tuple(groups)
    word.candidates = lexicon.sets.get(key)
    if word.candidates is None:
        word.candidates = CandidateSet.__new__(CandidateSet)
        word.candidates.groups = key
        lexicon.sets[key] = word.candidates
        lexicon.size += 2 * len(key)
    return word


cpdef Lexicon current():
    """The process's lexicon. A full one is replaced, and lives on only in the batches that still use it."""
    global _current
    if _current is None or _current.size > _capacity:
        _current = Lexicon()
    return _current


def word_of(str row):
    cdef Lexicon lexicon = current()
    return lexicon.types[lexicon.type_number(row)]


def set_capacity(entries):
    """Returns the capacity that it replaces."""
    global _capacity
    before, _capacity = _capacity, entries
    return before
