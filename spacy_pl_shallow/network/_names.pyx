"""Finds features by the hashes of their names, so that a word's affixes are never made into strings."""

from libc.stdint cimport uint64_t

from ..kernels._hashing cimport Map, find
from ..lexicon._columns cimport Memo
from ..lexicon._types cimport WordType

import numpy as np

from ..lexicon.candidates import ADDED, GUESS, LEXICON, UNKNOWN
from ..morphology.spelling import shape, without_polish_letters

cdef uint64_t EMPTY = 0xCBF29CE484222325ULL
cdef Py_UCS4 PLAIN[0x180]
for code in range(0x180):
    PLAIN[code] = ord(without_polish_letters(chr(code)))


cdef inline uint64_t extended(uint64_t digest, Py_UCS4 letter) noexcept:
    digest = (digest ^ <uint64_t>letter) * 0x9E3779B97F4A7C15ULL
    return digest ^ (digest >> 29)


cdef uint64_t hashed(uint64_t digest, str text, Py_ssize_t start, Py_ssize_t end, bint plain=False) noexcept:
    """Goes on hashing with a part of the text; if `plain`, as it is without Polish letters."""
    cdef Py_ssize_t i
    cdef Py_UCS4 letter
    for i in range(max(start, 0), min(end, len(text))):
        letter = text[i]
        digest = extended(digest, PLAIN[letter] if plain and letter < 0x180 else letter)
    return digest


cdef inline uint64_t named(Py_UCS4 kind) noexcept:
    return extended(extended(EMPTY, kind), " ")


cdef class Names:
    cdef Map numbers

    def __init__(self, str lines):
        cdef uint64_t digest = EMPTY
        cdef int number = 0
        cdef Py_UCS4 letter
        self.numbers = Map(lines.count("\n") + 1)
        for letter in lines + "\n":
            if letter == "\n":
                self.numbers.put(digest, number)
                digest, number = EMPTY, number + 1
            else:
                digest = extended(digest, letter)

    def find(self, list names):
        """The numbers of those that are known."""
        cdef str name
        found = [find(self.numbers, hashed(EMPTY, name, 0, len(name))) for name in names]
        return tuple([number for number in found if number >= 0])

    def bags(self, list words, Memo shared):
        """The ids and the starts of each word's bag: its own features, then those that `shared` gives its set."""
        cdef bytearray ids = bytearray()
        cdef list starts = [0]
        cdef WordType word
        for word in words:
            self.add_own(word, ids)
            ids += shared.get(word.candidates)
            starts.append(len(ids) // sizeof(int))
        return np.frombuffer(ids, dtype=np.int32), np.array(starts, dtype=np.int32)

    cdef add_own(self, WordType word, bytearray ids):
        cdef str form = word.form, lower = form[max(len(form) - 40, 0) :].lower(), outline = shape(form), lemma
        cdef Py_ssize_t i, n = len(lower)
        cdef bint is_new = UNKNOWN in word.flags
        cdef set found = {find(self.numbers, hashed(named("h"), outline, 0, len(outline)))}
        found.add(find(self.numbers, hashed(named("S"), lower, n - 4, n, True)))
        for i in range(1, 4):
            found.add(find(self.numbers, hashed(named("s"), lower, n - i, n)))
        for i in range(2, 4):
            found.add(find(self.numbers, hashed(named("p"), lower, 0, i, True)))
        for i in range(len(word.flags)):
            found.add(find(self.numbers, hashed(named("f"), word.flags, i, i + 1)))
        if len(form) and form[0].isdigit():
            found.add(find(self.numbers, extended(named("d"), <Py_UCS4>(ord("0") + min(len(form), 6)))))
        for i in range(len(word.lemmas)):
            source, lemma = word.candidates.groups[i][0], word.lemmas[i].lower()
            is_new &= source != LEXICON
            if source != GUESS and source != ADDED:
                found.add(find(self.numbers, hashed(named("l"), lemma, 0, len(lemma))))
        if not is_new:
            found.add(find(self.numbers, hashed(named("w"), lower, 0, n, True)))
        cdef int number
        for number in found:
            if number >= 0:
                ids += (<char*>&number)[: sizeof(int)]
