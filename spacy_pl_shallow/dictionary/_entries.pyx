"""The arrays of a dictionary's file. No number in them is trusted to be in range."""

from cpython.unicode cimport Py_UNICODE_TOLOWER, Py_UNICODE_TOUPPER, PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

import numpy as np

from ..errors import InputError

MAX_WORD = LONGEST
CASED_LETTERS = 32  # an edit knows the case of so many


cdef bint read_word(str text, Word* word) noexcept:
    """False if the text is empty, or too long to be a word."""
    cdef Py_UCS4 letter
    word.size, word.capitals = 0, 0
    if len(text) > LONGEST:
        return False
    for letter in text:
        word.letters[word.size] = Py_UNICODE_TOLOWER(letter)
        word.capitals |= <uint64_t>(word.letters[word.size] != letter) << word.size
        word.size += 1
    return word.size > 0


cdef str with_capitals(const Py_UCS4* letters, int size, uint32_t capitals):
    cdef Py_UCS4 cased[LONGEST]
    cdef int i
    for i in range(size):
        cased[i] = letters[i]
        if capitals & 1:
            cased[i] = Py_UNICODE_TOUPPER(letters[i])
        capitals >>= 1
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, cased, size)


def folded(str text):
    """A word in lower case, letter for letter, as the automata have it."""
    cdef Word word
    read_word(text, &word)
    return with_capitals(word.letters, word.size, 0)


cdef Numbers _numbers(const uint32_t[::1] section):
    cdef Numbers numbers = Numbers(NULL, 0)
    if section.shape[0]:
        numbers.at, numbers.size = &section[0], section.shape[0]
    return numbers


cdef int _find(const Numbers* arcs, const Word* word) noexcept:
    cdef int i, state = start_of(arcs)
    for i in range(word.size):
        state = follow(arcs, state, word.letters[i])
    return value_at(arcs, state)


cdef class Entries:
    def __init__(self, dict sections, name):
        self.name, self.sections = name, sections  # which keeps the memory alive
        self.forms, self.lemmas = _numbers(sections["forms"]), _numbers(sections["lemmas"])
        self.values, self.patterns = _numbers(sections["values"]), _numbers(sections["patterns"])
        self.steps, self.text_starts = _numbers(sections["steps"]), _numbers(sections["text_starts"])
        cdef Numbers rows = _numbers(sections["rows"]), edits = _numbers(sections["edits"])
        cdef Numbers groups = _numbers(sections["groups"])
        cdef const uint8_t[::1] texts = sections["texts"]
        self.rows = Rows(<const Row*>rows.at, rows.size // 2)
        self.edits, self.edit_count = <const Edit*>edits.at, edits.size // (sizeof(Edit) // 4)
        self.groups, self.group_count = groups.at, groups.size // 2
        if texts.shape[0]:
            self.texts, self.text_size = <const char*>&texts[0], texts.shape[0]
        pairs = np.asarray(sections["rows"])[: 2 * self.rows.size].reshape(-1, 2)
        if len(pairs) and (pairs[:, 0].max() >= self.edit_count or pairs[:, 1].max() >= self.group_count):
            raise self.damage()

    def damage(self):
        return InputError(self.name, "the dictionary is corrupt")

    cdef Rows rows_of(self, int value) noexcept:
        if value < 0 or <uint32_t>value + 1 >= self.values.size:
            return Rows(NULL, 0)
        cdef uint32_t first = self.values.at[value], end = self.values.at[value + 1]
        if not first <= end <= self.rows.size:
            return Rows(NULL, 0)
        return Rows(self.rows.at + first, end - first)

    cpdef str text(self, uint32_t number):
        if <uint64_t>number + 1 >= self.text_starts.size:
            raise self.damage()
        cdef uint32_t start = self.text_starts.at[number], end = self.text_starts.at[number + 1]
        if not start <= end <= self.text_size:
            raise self.damage()
        return self.texts[start:end].decode("utf-8", "replace") if end > start else ""

    cdef str lemma(self, const Py_UCS4* letters, int size, const Row* row):
        cdef const Edit* edit = self.edits + row.edit
        if <uint64_t>edit.front + edit.back > <uint64_t>size:
            raise self.damage()
        stem = with_capitals(letters + edit.front, size - edit.front - edit.back, edit.lemma_capitals)
        return stem + self.text(edit.ending)

    def group(self, uint32_t number):
        """Its tags, and its homonym mark, kinds of name and styles."""
        if number >= self.group_count:
            raise IndexError(number)
        labels = self.text(self.groups[2 * number + 1]).split("\t")
        if len(labels) != 3:
            raise self.damage()
        return (self.text(self.groups[2 * number]), *labels)

    def listed(self, str form):
        """The list's rows for a form in any letter case: the form as it is there, a lemma and a group's number."""
        cdef Word word
        cdef Rows rows = self.rows_of(_find(&self.forms, &word) if read_word(form, &word) else -1)
        cdef list found = []
        cdef uint32_t i
        for i in range(rows.size):
            written = with_capitals(word.letters, word.size, self.edits[rows.at[i].edit].form_capitals)
            found.append((written, self.lemma(word.letters, word.size, rows.at + i), rows.at[i].group))
        return found

    def changes(self, int value):
        """The rows of a value, which stands for all the forms that have the same ones.

        Each has the letters to drop and the ending to add for the lemma, whether the form has capitals, and a group.
        """
        cdef Rows rows = self.rows_of(value)
        cdef const Edit* edit
        cdef list found = []
        cdef uint32_t i
        for i in range(rows.size):
            edit = self.edits + rows.at[i].edit
            found.append((edit.back, self.text(edit.ending), edit.form_capitals != 0, rows.at[i].group))
        return found

    @property
    def value_count(self):
        return max(<Py_ssize_t>self.values.size - 1, 0)

    def suffixes(self, int length, const uint8_t[::1] wanted):
        """The number of forms that have each pair of last letters and a value. `wanted` has a flag for each value."""
        cdef uint32_t places[4 * LONGEST]  # the arc that is followed at each depth
        cdef char path[4 * LONGEST]
        cdef int depth = 0, start, letters, value
        cdef uint32_t arc
        cdef dict counts = {}
        places[0] = start_of(&self.forms)
        while depth >= 0 and start_of(&self.forms) > 0:
            if places[depth] >= self.forms.size or depth + 1 == 4 * LONGEST:
                raise self.damage()
            arc = self.forms.at[places[depth]]
            if <uint8_t>arc:
                path[depth], places[depth + 1] = <char>arc, arc >> TARGET_SHIFT
                depth += 1
                continue
            value, start, letters = arc >> TARGET_SHIFT, depth, 0
            if value < wanted.shape[0] and wanted[value]:
                while start and letters < length:
                    start -= 1
                    letters += path[start] & 0xC0 != 0x80
                key = path[start:depth].decode("utf-8", "replace"), value
                counts[key] = counts.get(key, 0) + 1
            while depth >= 0 and self.forms.at[places[depth]] & LAST_ARC:
                depth -= 1
            if depth >= 0:
                places[depth] += 1
        return counts

    def starts_a_form(self, str text):
        cdef Word word
        cdef int i, state = start_of(&self.forms) if read_word(text, &word) else -1
        for i in range(word.size):
            state = follow(&self.forms, state, word.letters[i])
        return state >= 0

    def forms_of(self, str lemma):
        """The forms of the lemmas that have these letters, in lower case."""
        cdef Word word
        cdef int pattern = _find(&self.lemmas, &word) if read_word(lemma, &word) else -1
        if pattern < 0 or <uint32_t>pattern + 1 >= self.patterns.size:
            return []
        cdef str key = with_capitals(word.letters, word.size, 0)
        cdef list forms = []
        cdef uint32_t i
        for i in range(self.patterns.at[pattern], min(self.patterns.at[pattern + 1], self.steps.size)):
            step = self.text(self.steps.at[i]).split("\t")
            if len(step) != 3 or not step[1].isdecimal():
                raise self.damage()
            forms.append(step[0] + key[: word.size - min(int(step[1]), word.size)] + step[2])
        return forms
