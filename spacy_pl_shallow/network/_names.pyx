"""The features of a word's form and lemmas. Prediction finds them by the hashes of their names, and makes no strings."""

cimport cython
from libc.stdint cimport uint64_t

from ..kernels._hashing cimport Map, extended, find, hash_of
from ..lexicon._columns cimport Memo
from ..lexicon._frequencies cimport Frequencies
from ..lexicon._types cimport WordType
from ..morphology._shapes cimport shape

import numpy as np

from ..lexicon.candidates import ADDED, GUESS, LEXICON, UNKNOWN
from ..morphology.spelling import without_polish_letters

cdef enum:
    MOST_FEATURES = 256
    TRIGRAMS = 12
    LETTERS = 40  # at the end of a form, which are all that is read
    RARER = 2  # in levels of frequency
    FAR_RARER = 5

cdef Py_UCS4 PLAIN[0x180]
for code in range(0x180):
    PLAIN[code] = ord(without_polish_letters(chr(code)))


@cython.final
cdef class Bag:
    """Collects features: their numbers in a vocabulary or, without one, their names."""

    cdef Map numbers
    cdef list names
    cdef int size
    cdef int ids[MOST_FEATURES]

    cdef int add(self, Py_UCS4 kind, str text, Py_ssize_t start, Py_ssize_t end, bint plain=False) except -1:
        """The name is the kind, a space, and a part of the text; if `plain`, as it is without Polish letters."""
        cdef uint64_t digest = extended(extended(0, kind), " ")
        cdef Py_ssize_t i
        cdef Py_UCS4 letter
        start, end = max(start, 0), min(end, len(text))
        if self.numbers is None:
            self.names.append(f"{kind} {without_polish_letters(text[start:end]) if plain else text[start:end]}")
            return 0
        for i in range(start, end):
            letter = text[i]
            digest = extended(digest, PLAIN[letter] if plain and letter < 0x180 else letter)
        self.add_number(find(self.numbers, digest))
        return 0

    cdef void add_number(self, int number) noexcept:
        cdef int i
        for i in range(self.size):
            if self.ids[i] == number:
                return
        if number >= 0 and self.size < MOST_FEATURES:
            self.ids[self.size] = number
            self.size += 1

    cdef int add_word(self, WordType word) except -1:
        cdef str form = word.form, lower = form[max(len(form) - LETTERS, 0) :].lower(), outline = shape(form), lemma
        cdef Py_ssize_t i, n = len(lower)
        cdef bint is_unknown = UNKNOWN in word.flags, is_new = is_unknown
        for group in word.candidates.groups:
            is_new = is_new and (<tuple>group)[0] != LEXICON
        # A word that training hides must not keep its embedding, so a new word has a kind of its own.
        self.add(<Py_UCS4>"u" if is_new else <Py_UCS4>"w", lower, 0, n, True)
        for i in range(1, 4):
            self.add("s", lower, n - i, n)
        self.add("S", lower, n - 4, n, True)
        for i in range(2, 4):
            self.add("p", lower, 0, i, True)
        self.add("h", outline, 0, len(outline))
        for i in range(len(word.flags)):
            self.add("f", word.flags, i, i + 1)
        if len(form) and form[0].isdigit():
            self.add("d", str(min(len(form), 6)), 0, 1)
        if is_unknown:
            self.add("P", lower, 0, 5, True)
            for i in range(min(n - 2, TRIGRAMS)):
                self.add("g", lower, i, i + 3, True)
        for i in range(len(word.lemmas)):
            source = (<tuple>word.candidates.groups[i])[0]
            if source != GUESS and source != ADDED:
                lemma = (<str>word.lemmas[i]).lower()
                self.add("l", lemma, 0, len(lemma))
        return 0


def form_features(WordType word):
    cdef Bag bag = Bag()
    bag.names = []
    bag.add_word(word)
    return bag.names


cpdef list frequency_keys(WordType word, Frequencies frequencies):
    """For each reading with a lemma: its level, its rank, whether it is capitalised, its source and its tags.

    The rank is 0 if all the word's readings are about as common. Otherwise it is 1 for the commonest, and up to 3.
    """
    cdef list readings = []
    cdef int level, highest = 0, lowest = 255, rank
    cdef str lemma
    if not frequencies.size:
        return readings
    for lemma, (source, _, tags) in zip(word.lemmas, word.candidates.groups):
        if lemma and source != ADDED:
            level = frequencies.level(lemma, tags)
            highest, lowest = max(highest, level), min(lowest, level)
            readings.append((level, lemma[0].isupper(), source, tags))
    cdef list keys = []
    for level, is_capitalised, source, tags in readings:
        rank = (highest - lowest >= RARER) + (highest - level >= RARER) + (highest - level >= FAR_RARER)
        keys.append(((level + 1) // 2, rank, is_capitalised, source, tags))
    return keys


cdef class Names:
    cdef Map numbers

    def __init__(self, str lines):
        cdef uint64_t digest = 0
        cdef int number = 0
        cdef Py_UCS4 letter
        self.numbers = Map(lines.count("\n") + 1)
        for letter in lines + "\n":
            if letter == "\n":
                self.numbers.put(digest, number)
                digest, number = 0, number + 1
            else:
                digest = extended(digest, letter)

    def find(self, list names):
        """The numbers of those that are known."""
        cdef str name
        found = [find(self.numbers, hash_of(name)) for name in names]
        return tuple([number for number in found if number >= 0])

    def bags(self, list words, Memo shared, Frequencies frequencies, Memo of_frequency):
        """The ids and the starts of each word's bag.

        It has its own features, those that `of_frequency` gives its `frequency_keys`, and those that `shared` gives its set.
        """
        cdef list parts = [], starts = [0]
        cdef WordType word
        cdef Py_ssize_t size = 0
        cdef Bag bag = Bag()
        bag.numbers = self.numbers
        for word in words:
            bag.size = 0
            bag.add_word(word)
            for key in frequency_keys(word, frequencies):
                for number in <tuple>of_frequency.get(key):
                    bag.add_number(number)
            for part in ((<char*>bag.ids)[: bag.size * sizeof(int)], shared.get(word.candidates)):
                parts.append(part)
                size += len(<bytes>part)
            starts.append(size // sizeof(int))
        return np.frombuffer(b"".join(parts), dtype=np.int32), np.array(starts, dtype=np.int32)
