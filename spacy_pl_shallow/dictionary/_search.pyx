"""Finding every way in which the rules make a word of the dictionary's pieces."""

cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memcmp

from ..kernels._hashing cimport extended, find, hash_of
from ._entries cimport LONGEST, Row, follow, read_word, start_of, value_at, with_capitals

import numpy as np

from ..errors import PlShallowError
from . import steps as table
from .readings import Group, Reading
from .rules import SEPARATORS, SHORTEST_HOST, VOWELS

cdef enum:
    RECENT = 4096  # lookups are remembered, since three stages ask about each new word of a batch
    BUDGET = 2000  # walks for one word; a compound of six parts takes about fifty

cdef int SHORTEST = SHORTEST_HOST
cdef uint64_t UNREAD = 1  # in `group_pieces`. No entry is the piece with this bit, `digits`.


@cython.no_gc
@cython.freelist(8)
cdef class Edge:
    """A segment of a word, by character offsets."""

    @property
    def readings(self):
        groups = zip(self.lemmas, self.groups)
        return [Reading(source, lemma, labels, tags) for lemma, (source, labels, tags) in groups]


cdef Edge _bare(int start, int end):
    cdef Edge edge = Edge.__new__(Edge)
    edge.start, edge.end, edge.lemmas, edge.groups = start, end, (), ()
    return edge


cdef inline bint _is_digit(const Word* word, int i) noexcept:
    return i < word.size and "0" <= word.letters[i] <= "9"


cdef int _digits_end(const Word* word, int i) noexcept:
    while _is_digit(word, i):
        i += 1
        if i < word.size and word.letters[i] in ".," and _is_digit(word, i + 1):
            i += 1
    return i


cdef inline bint _has(const Word* word, int i, Py_UCS4 letter) noexcept:
    return i < word.size and word.letters[i] == letter


cdef int _roman_digit_end(const Word* word, int i, Py_UCS4 one, Py_UCS4 five, Py_UCS4 ten) noexcept:
    if _has(word, i, one) and (_has(word, i + 1, five) or _has(word, i + 1, ten)):
        return i + 2
    i += _has(word, i, five)
    cdef int last = i + 3
    while i < last and _has(word, i, one):
        i += 1
    return i


cdef int _roman_end(const Word* word, int i) noexcept:
    cdef int last = i + 3
    while i < last and _has(word, i, "m"):
        i += 1
    i = _roman_digit_end(word, i, "c", "d", "m")
    i = _roman_digit_end(word, i, "x", "l", "c")
    return _roman_digit_end(word, i, "i", "v", "x")


cdef inline bint _has_capitals(const Word* word, int start, uint64_t wanted) noexcept:
    return (word.capitals >> start) & wanted == wanted


cdef void _keep_path(Search* search, int length, bint is_weak) noexcept:
    """Adds the path's segments. Those of a last resort go as soon as there is a better path."""
    cdef int i, j
    if search.count and is_weak and not search.is_last_resort:
        return
    if search.is_last_resort and not is_weak:
        search.count = 0
    search.is_last_resort = is_weak
    if search.count + length > MOST_SEGMENTS:
        return
    for i in range(length):
        for j in range(search.count):
            if memcmp(&search.segments[j], &search.path[i], sizeof(Segment)) == 0:
                break
        else:
            search.segments[search.count] = search.path[i]
            search.count += 1


cdef class Searcher:
    """A search keeps its state on the stack, so threads can share this."""

    def __init__(self, Entries entries):
        self.entries, self.separators, self.vowels = entries, SEPARATORS, VOWELS
        self.groups, self.group_pieces = [None] * entries.group_count, np.full(entries.group_count, UNREAD, np.uint64)
        self.recent = [_bare(0, 0)] * RECENT
        self.of_any_form, self.without_entry = table.OF_ANY_FORM, table.WITHOUT_ENTRY
        self.digits, self.roman = table.DIGITS, table.ROMAN
        self.ending_letters = table.ending_letters()
        self.after_vowel, self.after_consonant = table.AFTER_VOWEL, table.AFTER_CONSONANT
        words, steps = table.listed_words(entries.forms_of), table.build_steps()
        self.listed, self.listed_pieces = Map(4 * len(words)), np.array(list(words.values()), np.uint64)
        for i, word in enumerate(words):
            self.listed.put(hash_of(word), i)
        if len(steps) > MOST_STEPS or max([len(step.following) for step in steps]) > MOST_FOLLOWING:
            raise ValueError("the table of rules is too large")
        cdef Step* compiled
        for i, step in enumerate(steps):
            compiled = &self.steps[i]
            compiled.pieces, compiled.is_joined, compiled.is_last_resort = step.pieces, step.is_joined, step.is_last_resort
            compiled.may_end = table.END in step.following
            for number in step.following:
                if number != table.END:
                    compiled.following[compiled.count] = number
                    compiled.following_pieces |= <uint64_t>steps[number].pieces
                    compiled.count += 1

    cpdef object group(self, Py_ssize_t number):
        if not 0 <= number < len(self.groups):
            raise IndexError(number)
        if self.groups[number] is None:
            try:
                self.groups[number] = Group.of(*self.entries.group(number))
            except PlShallowError:  # a tag that was checked when the file was compiled
                raise self.entries.damage() from None
        return self.groups[number]

    cdef uint64_t pieces_of(self, unsigned int group) except? 1:
        if self.group_pieces[group] == UNREAD:
            self.group_pieces[group] = self.group(group).pieces
        return self.group_pieces[group]

    cdef int first_cut(self, const Word* word) except -1:
        """Last resorts aside, a run of letters can be cut only before its endings."""
        cdef int i, cut = word.size
        for i in range(word.size):
            if not word.letters[i].isalpha():
                return 0
        while cut and word.letters[cut - 1] in self.ending_letters:
            cut -= 1
        return cut

    cdef int run(self, str text, Search* search) except -1:
        """Returns the number of segments."""
        search.count, search.budget, search.is_last_resort = 0, BUDGET, False
        if not read_word(text, &search.word):
            return 0
        search.first_cut = self.first_cut(&search.word)
        self.walk(search, 0, 0, 0, 0, False, False)
        if search.first_cut and (search.is_last_resort or not search.count):
            search.count, search.first_cut, search.is_last_resort = 0, 0, False
            self.walk(search, 0, 0, 0, 0, False, False)
        return search.count

    cdef int walk(self, Search* search, int step, int start, int stem, int depth, bint is_weak, bint has_roman) except -1:
        """Finds the pieces that start at `stem` and may follow the step. Their segment began at `start`."""
        cdef const Word* word = &search.word
        cdef uint64_t wanted = self.steps[step].following_pieces, digest = 0, unfit = 0, listed, of_row, exact, capitals
        cdef Segment segment = Segment(start, stem, 0, -1, 0, True, has_roman)
        cdef int end, place, state = start_of(&self.entries.forms)
        cdef uint32_t i
        cdef Rows rows
        search.budget -= 1
        if search.budget < 0:
            return 0
        if stem and wanted & (self.after_vowel | self.after_consonant):
            unfit = self.after_consonant if word.letters[stem - 1] in self.vowels else self.after_vowel
        if wanted & self.digits and (end := _digits_end(word, stem)) > stem:
            segment.end, segment.pieces = end, self.digits
            self.take(search, step, segment, self.digits, depth, is_weak)
        if wanted & self.roman and (end := _roman_end(word, stem)) > stem:
            segment.end, segment.pieces, capitals = end, self.roman, (<uint64_t>1 << end - stem) - 1
            self.take(search, step, segment, self.roman * _has_capitals(word, stem, capitals), depth, is_weak)
        for end in range(stem + 1, word.size + 1):
            state = follow(&self.entries.forms, state, word.letters[end - 1])
            digest = extended(digest, word.letters[end - 1])
            if end < search.first_cut:
                continue
            place = find(self.listed, digest)
            if state < 0 and place < 0:
                continue
            listed = self.listed_pieces[place] if place >= 0 else self.of_any_form
            segment.end, segment.value = end, value_at(&self.entries.forms, state)
            segment.pieces = exact = listed & self.without_entry
            rows = self.entries.rows_of(segment.value)
            for i in range(rows.size):
                of_row = self.pieces_of(rows.at[i].group) & listed
                segment.pieces |= of_row
                if _has_capitals(word, stem, self.entries.edits[rows.at[i].edit].form_capitals):
                    exact |= of_row
            segment.pieces &= ~unfit
            if segment.pieces & wanted:
                self.take(search, step, segment, exact, depth, is_weak)
        return 0

    cdef int take(self, Search* search, int step, Segment segment, uint64_t exact, int depth, bint is_weak) except -1:
        """Tries a piece in each step that may follow. `exact` has the bits of the pieces whose capitals the text has."""
        cdef uint64_t pieces = segment.pieces
        cdef int i, number, end = segment.end
        cdef bint is_weaker, is_end = end == search.word.size
        cdef const Step* following
        for i in range(self.steps[step].count):
            number = self.steps[step].following[i]
            following = &self.steps[number]
            if not pieces & following.pieces or (is_end and not following.may_end):
                continue
            segment.pieces, segment.heeds_case = pieces & following.pieces, (exact & following.pieces) != 0
            is_weaker = is_weak or following.is_last_resort or not segment.heeds_case
            if following.is_joined:
                self.walk(search, number, segment.start, end, depth, is_weaker, segment.has_roman or pieces == self.roman)
                continue
            if segment.stem > segment.start and (end - segment.stem < SHORTEST or not segment.heeds_case):
                continue
            search.path[depth] = segment
            if is_end:
                _keep_path(search, depth + 1, is_weaker)
            else:
                self.walk(search, number, end, end, depth + 1, is_weaker, False)
        return 0

    cdef Edge edge(self, Search* search, int start, int end, int offset):
        """The readings of all the segments that have these ends."""
        cdef Edge edge = _bare(offset + start, offset + end)
        cdef const Word* word = &search.word
        cdef list lemmas = [], groups = [], seen = [] if search.count > 1 else None
        cdef const Segment* segment
        cdef const Row* row
        cdef Rows rows
        cdef uint32_t i
        cdef int s
        cdef str prefix, lemma
        cdef tuple group, key
        for s in range(search.count):
            segment = &search.segments[s]
            if segment.start != start or segment.end != end:
                continue
            edge.is_number |= segment.value < 0
            prefix = with_capitals(word.letters + start, segment.stem - start, 0) if segment.stem > start else ""
            rows = self.entries.rows_of(segment.value)
            for i in range(rows.size):
                row = rows.at + i
                if not self.pieces_of(row.group) & segment.pieces:
                    continue
                if segment.heeds_case and not _has_capitals(word, segment.stem, self.entries.edits[row.edit].form_capitals):
                    continue
                group = <tuple>self.groups[row.group]
                edge.is_number |= <bint>group[2]
                lemma = self.entries.lemma(word.letters + segment.stem, end - segment.stem, row)
                if prefix:
                    lemma = (prefix.upper() if segment.has_roman else prefix) + lemma
                if search.count > 1:  # several paths may share an entry
                    if (key := (lemma, row.group)) in seen:
                        continue
                    seen.append(key)
                if group[3]:
                    lemmas.append(lemma)
                    groups.append(group[1])
        edge.lemmas, edge.groups = tuple(lemmas), tuple(groups)
        return edge

    cdef list edges(self, str text, int offset):
        cdef Search search
        cdef int i
        self.run(text, &search)
        ends = sorted({(search.segments[i].start, search.segments[i].end) for i in range(search.count)})
        return [self.edge(&search, start, end, offset) for start, end in ends]

    def graph(self, str word):
        """All the segments of a clean word. One that no rule fits is cut at its separators, and the parts are tried."""
        cdef list edges = self.edges(word, 0)
        cdef int start = 0, end, length = min(len(word), LONGEST + 1)
        if edges or not 0 < length <= LONGEST or " " in word:
            return tuple(edges) or (_bare(0, len(word)),)
        for end in range(1, length + 1):
            if end == length or word[end] in self.separators or word[start] in self.separators:
                edges += (self.edges(word[start:end], start) if end - start < length else []) or [_bare(start, end)]
                start = end
        return tuple(edges)

    cdef Edge alone(self, str form):
        cdef Py_ssize_t place = <size_t>hash(form) % RECENT
        cdef Edge edge = self.recent[place]
        cdef Search search
        cdef bint has_entry = False, has_cut = False
        cdef int i
        if edge.form is None or edge.form != form:
            for i in range(self.run(form, &search)):
                has_cut |= search.segments[i].start > 0
                has_entry |= search.segments[i].value >= 0
            edge = self.edge(&search, 0, len(form), 0)
            edge.form, edge.is_made, edge.is_one_word = form, search.count > 0, has_entry and not has_cut
            if len(form) <= LONGEST:
                self.recent[place] = edge
        return edge

    cpdef bint is_one_word(self, str word) except -1:
        """Whether the dictionary has the word, and no way to cut it."""
        return self.alone(word).is_one_word

    def fits(self, str word):
        """Whether some rule fits the whole word."""
        cdef Search search
        return self.run(word, &search) > 0

    cpdef Edge lookup(self, str form, str before=""):
        """The form as one segment, when the text `before` is written right after it."""
        cdef Search search
        if not before:
            return self.alone(form)
        cdef str text = form + before
        if self.run(text, &search):
            return self.edge(&search, 0, len(form), 0)
        if before[0] in self.separators and len(text) <= LONGEST and self.run(form, &search):
            for letter in form:
                if letter in self.separators:
                    break
            else:  # as `graph` would find it
                return self.edge(&search, 0, len(form), 0)
        return _bare(0, len(form))
