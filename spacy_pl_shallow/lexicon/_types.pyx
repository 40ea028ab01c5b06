"""The lexicon: numbers for strings and for word types, in flat arrays. They mean nothing in another lexicon.

Threads share it without a lock: a number is handed out in one step, with no Python code run in between.
"""

cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from libc.stdlib cimport free

from ._packs cimport note_use, resized, size, start

from functools import lru_cache

import numpy as np

from ..tagset import NKJP
from .candidates import ADDED, CLOSED, DICTIONARY, SOURCE_OF, UNKNOWN, Entry, Reading, source_number

cdef enum:
    # What things take beyond their own bytes.
    PACK_BYTES = 16
    GROUP_BYTES = 40
    OBJECT_BYTES = 400
    ROW_KEPT_FROM = 8  # uses; a rare type's row is made anew each time
    KEPT_SHARE = 4  # a full lexicon keeps one string and one type in so many

cdef Py_ssize_t _capacity = 110_000_000  # by `Lexicon.size`, which errs on the high side: it is under 100 MB
cdef Lexicon _current = None
cdef int IGN = NKJP.ids["ign"], SOURCE_COUNT = len(SOURCE_OF)


@lru_cache(maxsize=8192)
def _tag_keys(int source, str tags):
    """Numbers that sort by the tag, and then by the trust in its source."""
    return [NKJP.id_of(tag) * SOURCE_COUNT + source for tag in tags.split()]


cdef bytes _tag_pairs(tuple groups):
    """The distinct tags of some readings in the tagset's order, as int32 pairs of a tag and its best source."""
    cdef list keys = []
    for source, labels, tags in groups:
        keys += _tag_keys(source_number(source, labels), tags)
    keys.sort()
    cdef bytearray room = bytearray(8 * len(keys) + 8)
    cdef int* pairs = <int*><char*>room
    cdef int key, length = 0
    for key in keys:
        if key // SOURCE_COUNT != IGN and (not length or pairs[length - 2] != key // SOURCE_COUNT):
            pairs[length], pairs[length + 1] = key // SOURCE_COUNT, key % SOURCE_COUNT
            length += 2
    if not length:
        pairs[0], pairs[1], length = IGN, <int>keys[0] % SOURCE_COUNT if keys else 0, 2
    return (<char*>pairs)[: 4 * length]


@cython.no_gc
cdef class CandidateSet:
    """The readings of a word without their lemmas, which many types share. Each group is a source, labels and tags."""

    cdef bytes pairs(self):
        if self._pairs is None:  # not sooner, since a word that a rule builds may have tags of its own
            self._pairs = _tag_pairs(self.groups)
        return self._pairs

    @property
    def tags(self):
        return memoryview(self.pairs()).cast("i")[::2].tolist()


@cython.no_gc
@cython.freelist(8)
cdef class WordType:
    """A form with its flags and candidates, as an object."""

    @property
    def row(self):
        cdef list pieces
        if self._row is None:
            pieces = [self.form, "\t", self.flags]
            for lemma, (source, labels, tags) in zip(self.lemmas, self.candidates.groups):
                pieces += ("\n", source, "\t", lemma, "\t", labels, "\t", tags)
            self._row = "".join(pieces)
        return self._row

    @property
    def is_unknown(self):
        return UNKNOWN in self.flags

    def sure_lemma(self, str tag):
        """The lemma that all the readings share, or all those with this tag, if the first is the dictionary's. Else empty."""
        cdef str found = "", spaced = f" {tag} "
        cdef bint are_alike = True
        if not self.lemmas or self.candidates.groups[0][0] != DICTIONARY:
            return ""
        for lemma in self.lemmas:
            are_alike = are_alike and lemma == self.lemmas[0]
        if are_alike:
            return self.lemmas[0]
        for lemma, (source, _, tags) in zip(self.lemmas, self.candidates.groups):
            if lemma and source != ADDED and tag in <str>tags and spaced in f" {tags} ":
                if found and lemma != found:
                    return ""
                found = lemma
        return found if self.form.isalpha() and CLOSED not in self.flags and UNKNOWN not in self.flags else ""

    @property
    def entry(self):
        groups = zip(self.lemmas, self.candidates.groups)
        readings = [Reading(source, lemma, labels, tags) for lemma, (source, labels, tags) in groups]
        return Entry(self.form, self.flags, tuple(readings))


cdef class Lexicon:
    """Number 0 is the empty string, and the type with no form."""

    def __init__(self):
        self.strings, self.types, self.sets, self.kept_rows = Packs(), Packs(), [], []
        self.set_numbers, self.row_numbers, self.kept_words, self.stores = {}, {}, {}, {}
        self.recent_texts = [""] * RECENT
        self.add_type("", "", (), ())

    cpdef Py_ssize_t number(self, str text) except -1:
        cdef Py_ssize_t length
        cdef const char* encoded = PyUnicode_AsUTF8AndSize(text, &length)
        cdef int count = self.strings.count, number = self.strings.number(encoded, length)
        if number == count:
            self.size += length + PACK_BYTES
        return number

    cpdef str text(self, int64_t number):
        cdef const char* encoded = start(self.strings, number)
        cdef Py_ssize_t place = number % RECENT
        if self.recent_numbers[place] != number:
            self.recent_texts[place] = PyUnicode_DecodeUTF8(encoded, size(self.strings, number), NULL)
            self.recent_numbers[place] = number
        return self.recent_texts[place]

    cdef int set_number(self, tuple groups, CandidateSet made) except -1:
        number = self.set_numbers.get(groups)
        if number is None:
            if made is None:
                made = CandidateSet.__new__(CandidateSet)
                made.groups = groups
            number = len(self.sets)
            self.sets.append(made)
            self.set_numbers[groups] = number
            self.size += OBJECT_BYTES + GROUP_BYTES * len(groups)
        return number

    cpdef Py_ssize_t add_type(self, str form, str flags, tuple lemmas, tuple groups) except -1:
        if len(lemmas) != len(groups):
            raise ValueError("the lemmas do not match the groups")
        cdef Py_ssize_t i, length = (LEMMAS + len(lemmas)) * sizeof(int)
        cdef int* numbers = <int*>resized(NULL, length)
        cdef int number
        try:
            numbers[FORM], numbers[FLAGS], numbers[SET] = self.number(form), self.number(flags), self.set_number(groups, None)
            for i in range(len(lemmas)):
                numbers[LEMMAS + i] = self.number(lemmas[i])
            number = self.types.number(<const char*>numbers, length)
        finally:
            free(numbers)
        if number == len(self.kept_rows):
            self.kept_rows.append(None)
            self.size += length + PACK_BYTES + sizeof(void*)
        return number

    def add_entry(self, entry):
        readings = entry.readings
        groups = tuple([(source, labels, tags) for source, _, labels, tags in readings])
        return self.add_type(entry.form, entry.flags, tuple([reading.lemma for reading in readings]), groups)

    cpdef Py_ssize_t type_number(self, str row) except -1:
        """For a row that a Doc has stored."""
        number = self.row_numbers.get(row)
        if number is None:
            number = self.row_numbers[row] = self.add_entry(Entry.of_row(row))
            self.size += OBJECT_BYTES // 2 + 2 * len(row)
        return number

    cdef const int* type_at(self, int64_t number) except NULL:
        """Valid until a type is added."""
        return <const int*>start(self.types, number)

    cdef int only_lemma(self, int64_t number) except -1:
        """The number of the lemma that all the type's readings share, as most do, if the first is the dictionary's. Else 0."""
        cdef const int* numbers = self.type_at(number)
        cdef tuple groups = (<CandidateSet>self.sets[numbers[SET]]).groups
        cdef Py_ssize_t i
        for i in range(1, len(groups)):
            if numbers[LEMMAS + i] != numbers[LEMMAS]:
                return 0
        return numbers[LEMMAS] if groups and (<tuple>groups[0])[0] == DICTIONARY else 0

    cpdef WordType view(self, int64_t number):
        """A new object, for one use."""
        cdef WordType word = WordType.__new__(WordType)
        cdef Py_ssize_t i
        word.candidates = self.sets[self.type_at(number)[SET]]
        word.form, word.flags = self.text(self.type_at(number)[FORM]), self.text(self.type_at(number)[FLAGS])
        word.lemmas = tuple([self.text(self.type_at(number)[LEMMAS + i]) for i in range(len(word.candidates.groups))])
        return word

    cpdef WordType word(self, int64_t number):
        """The same object each time, so that it can be a key."""
        word = self.kept_words.get(number)
        if word is None:
            word = self.kept_words.setdefault(number, self.view(number))
            self.size += 2 * OBJECT_BYTES
        return word

    def numbers(self, texts):
        return np.array([self.number(text) for text in texts], dtype=np.int64)

    def type_numbers_of(self, rows):
        return np.array([self.type_number(row) for row in rows], dtype=np.int64)

    def texts(self, const int64_t[:] numbers):
        """This counts as a use of each."""
        cdef list texts = []
        cdef Py_ssize_t i
        for i in range(numbers.shape[0]):
            texts.append(self.text(numbers[i]))
            note_use(self.strings, numbers[i])
        return texts

    def words(self, const int64_t[:] types):
        return [self.word(types[i]) for i in range(types.shape[0])]

    def rows(self, const int64_t[:] types):
        """This counts as a use of each. A tuple, which the garbage collector need not watch in every Doc."""
        cdef list rows = []
        cdef Py_ssize_t i
        cdef int64_t number
        for i in range(types.shape[0]):
            number = types[i]
            self.type_at(number)
            note_use(self.types, number)
            row = self.kept_rows[number]
            if row is None:
                row = self.view(number).row
                if self.types.uses[number] >= ROW_KEPT_FROM:
                    self.kept_rows[number] = row
                    self.size += row.__sizeof__()
            rows.append(row)
        return tuple(rows)

    def candidates(self, const int64_t[:] types):
        """Where each token's candidates start, then the tag and the source of every candidate."""
        cdef Py_ssize_t i, count = types.shape[0]
        cdef int c, total = 0
        cdef list all_pairs = [(<CandidateSet>self.sets[self.type_at(types[i])[SET]]).pairs() for i in range(count)]
        cdef bytes pairs
        for pairs in all_pairs:
            total += len(pairs) // 8
        result = np.empty(count + 1 + 2 * total, dtype=np.int32)
        cdef int[::1] numbers = result
        cdef int* tags = &numbers[0] + count + 1
        cdef const int* pair
        numbers[0] = 0
        for i in range(count):
            pairs = all_pairs[i]
            pair, numbers[i + 1] = <const int*><const char*>pairs, numbers[i] + len(pairs) // 8
            for c in range(numbers[i], numbers[i + 1]):
                tags[c], tags[total + c] = pair[0], pair[1]
                pair += 2
        return result[: count + 1], result[count + 1 : count + 1 + total], result[count + 1 + total :]

    cdef Py_ssize_t copy(self, Lexicon old, bint is_type, int64_t number) except -1:
        """The number here of another lexicon's string or type."""
        if not is_type:
            return self.number(old.text(number))
        cdef WordType word = old.view(number)
        self.set_number(word.candidates.groups, word.candidates)
        return self.add_type(word.form, word.flags, word.lemmas, word.candidates.groups)

    def thinned(self):
        """A new lexicon with the most used strings and types, and their rows in every column."""
        cdef Lexicon new = Lexicon()
        moved_strings, moved_types = _move_commonest(self, new, False), _move_commonest(self, new, True)
        for name, rows in list(self.stores.items()):
            if (kept := rows.moved(self, new, moved_strings, moved_types)) is not None:
                new.stores[name] = kept
        return new


cdef _move_commonest(Lexicon old, Lexicon new, bint are_types):
    """The new number of each, or -1. Their counts are halved, so that what is no longer used will go in its turn."""
    cdef Packs packs = old.types if are_types else old.strings, copies = new.types if are_types else new.strings
    cdef int number, count = packs.count, least = packs.least_uses(count // KEPT_SHARE)
    cdef int64_t[::1] moved = np.full(count, -1, dtype=np.int64)
    for number in range(count):
        if packs.uses[number] >= least:
            moved[number] = new.copy(old, are_types, number)
            copies.uses[moved[number]] = packs.uses[number] // 2
    return moved


cpdef Lexicon current():
    """The process's lexicon. A full one is replaced, and lives on only in the batches that still use it."""
    global _current
    if _current is not None and _current.size > _capacity:
        _current = _current.thinned()
        if _current.size > _capacity * 2 // 3:  # or it would be thinned again at once
            _current = None
    if _current is None:
        _current = Lexicon()
    return _current


def word_of(source):
    """The type of a row, or of an Entry."""
    cdef Lexicon lexicon = current()
    return lexicon.word(lexicon.type_number(source) if type(source) is str else lexicon.add_entry(source))


def set_capacity(size):
    """In bytes. Returns the capacity that it replaces."""
    global _capacity
    before, _capacity = _capacity, size
    return before
