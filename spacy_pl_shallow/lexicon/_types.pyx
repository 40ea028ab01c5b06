"""The lexicon: numbers for strings and for word types. The numbers mean nothing in another lexicon.

Threads share it without a lock: a number is handed out in one step, with no Python code run in between.
"""

cimport cython
from libc.stdint cimport int64_t

import numpy as np

from .candidates import DICTIONARY, UNKNOWN, Entry, Reading, tag_pairs

# In entries of all columns and memos together. A word form of running text brings about twelve.
cdef Py_ssize_t _capacity = 300_000
cdef Lexicon _current = None


@cython.no_gc
cdef class CandidateSet:
    """The readings of a word without their lemmas, which many types share. Each group is a source, labels and tags."""

    cdef bytes pairs(self):
        if self._pairs is None:  # not sooner, since a word that a rule builds may have tags of its own
            self._pairs = tag_pairs(self.groups)
        return self._pairs

    @property
    def tags(self):
        return memoryview(self.pairs()).cast("i")[::2].tolist()


@cython.no_gc
cdef class WordType:
    """A form with its flags and candidates: a row, parsed once."""

    @property
    def is_unknown(self):
        return UNKNOWN in self.flags

    @property
    def only_lemma(self):
        """The lemma of a word whose readings, from the dictionary, share one, as most do; otherwise empty."""
        for lemma in self.lemmas:
            if lemma != self.lemmas[0]:
                return ""
        return self.lemmas[0] if self.lemmas and self.candidates.groups[0][0] == DICTIONARY else ""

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
        self.number("")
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
        if number is not None:
            return number
        cdef list lines = row.split("\n"), lemmas = [], groups = []
        form, _, flags = (<str>lines[0]).partition("\t")
        for line in lines[1:]:
            source, lemma, labels, tags = (<str>line).split("\t")
            lemmas.append(lemma)
            groups.append((source, labels, tags))
        return self.add(row, form, flags, tuple(lemmas), tuple(groups))

    def add_type(self, str form, str flags, tuple lemmas, tuple groups):
        """As `type_number`, from the parts of a row."""
        cdef list lines = [f"{form}\t{flags}"]
        for lemma, (source, labels, tags) in zip(lemmas, groups):
            lines.append(f"{source}\t{lemma}\t{labels}\t{tags}")
        return self.add("\n".join(lines), form, flags, lemmas, groups)

    cdef Py_ssize_t add(self, str row, str form, str flags, tuple lemmas, tuple groups) except -1:
        cdef WordType word = WordType.__new__(WordType)
        word.row, word.form, word.flags, word.lemmas, word.candidates = row, form, flags, lemmas, self.sets.get(groups)
        if word.candidates is None:
            word.candidates = CandidateSet.__new__(CandidateSet)
            word.candidates.groups, self.sets[groups] = groups, word.candidates
            self.size += 2 * len(groups)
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
        """A tuple, which the garbage collector need not watch in every Doc."""
        return tuple([(<WordType>_item(self.types, types[i])).row for i in range(types.shape[0])])

    def candidates(self, const int64_t[:] types):
        """Where each token's candidates start, then the tag and the source of every candidate."""
        cdef Py_ssize_t i, count = types.shape[0]
        cdef int c, total = 0
        cdef WordType word
        for i in range(count):
            word = _item(self.types, types[i])
            if not word.count:
                pairs = word.candidates.pairs()
                word.pairs, word.count = <const int*><const char*>pairs, len(pairs) // 8
            total += word.count
        result = np.empty(count + 1 + 2 * total, dtype=np.int32)
        cdef int[::1] numbers = result
        cdef int* tags = &numbers[0] + count + 1
        cdef const int* pair
        numbers[0] = 0
        for i in range(count):
            word = self.types[types[i]]
            pair, numbers[i + 1] = word.pairs, numbers[i] + word.count
            for c in range(numbers[i], numbers[i + 1]):
                tags[c], tags[total + c] = pair[0], pair[1]
                pair += 2
        return result[: count + 1], result[count + 1 : count + 1 + total], result[count + 1 + total :]


cdef inline object _item(list items, int64_t number):
    if not 0 <= number < len(items):
        raise IndexError("the number is from another lexicon")
    return items[number]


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
