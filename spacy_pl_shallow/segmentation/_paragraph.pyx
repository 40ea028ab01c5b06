"""A walk over a paragraph's possible sentence boundaries, which keeps track of the sentence so far."""

cimport cython

from ..lexicon._columns cimport Memo

from .words import STOPS, abbreviation_kind, describe, first_rule

cdef enum:
    LOOK_AHEAD = 25


@cython.final
@cython.no_gc
cdef class Word:
    cdef readonly str text, shape, kind, classes
    cdef readonly bint is_mark, is_verb, is_starter
    cdef bint is_stop, is_comma, is_dash, is_capital

    def __init__(self, str text, tuple facts):
        self.text = text
        self.shape, self.kind, self.classes, self.is_mark, self.is_verb, self.is_starter = facts
        self.is_stop, self.is_comma, self.is_dash = self.text in STOPS, self.text == ",", self.text == "-"
        self.is_capital = self.shape in ("Xx", "X")


cdef Word EDGE = Word("", ("$", "$", "", True, False, False))
cdef Memo _words = Memo(lambda form: Word(*describe(form)))


cdef inline int bit_length(Py_ssize_t n) noexcept:
    return 1 + bit_length(n >> 1) if n else 0


@cython.final
cdef class Paragraph:
    cdef public Py_ssize_t start  # of the sentence
    cdef list forms, words
    cdef bytes glue
    cdef str style
    cdef Py_ssize_t seen, verb
    cdef int quotes, brackets

    def __init__(self, list forms, bytes glued):
        if len(glued) != len(forms):
            raise ValueError("the spacing does not match the forms")
        self.forms, self.glue, self.verb = forms, glued, -1
        self.words = [_words.get(form) for form in forms]
        text = "".join(forms)
        self.style = "l" if text.islower() else "u" if text.isupper() else ""
        cdef str first
        for first in forms:
            if first[0].isalpha():
                if first.islower() and "," not in forms:  # as in transcripts of speech, where a dot is a pause
                    self.style = "s"
                break

    cdef inline Word word(self, Py_ssize_t i):
        return <Word>self.words[i] if 0 <= i < len(self.words) else EDGE

    cdef inline bint glued(self, Py_ssize_t i) noexcept:
        return i < len(self.glue) and (<const char*>self.glue)[i] != 0

    cpdef bint may_start(self, Py_ssize_t i):
        cdef Word last = self.word(i - 1), word = self.word(i)
        if last.is_comma or word.is_comma or (word.is_stop and self.glued(i)):
            return False
        return last.is_mark or word.is_dash or (word.is_capital and self.style in ("", "s"))

    def starts(self, bytes given, score, dict settled):
        """Where sentences start, of the places that `given` leaves open with a 0."""
        cdef const signed char* marks = given
        cdef Py_ssize_t i
        cdef list found = [] if marks[0] else [0]
        for i in range(1, min(len(self.words), len(given))):
            if marks[i] == 1:
                self.start = i
            elif not marks[i] and self.may_start(i):
                is_start = settled.get(self.situation(i))
                if score(self.features(i)) > 0 if is_start is None else is_start:
                    found.append(i)
                    self.start = i
        return found

    cdef advance(self, Py_ssize_t i):
        cdef Py_ssize_t j
        cdef Word word
        for j in range(self.seen, i):
            word = self.word(j)
            if word.is_verb:
                self.verb = j
            elif not word.is_mark:
                continue
            elif word.text == '"':
                self.quotes = self.glued(j + 1) and not self.word(j + 1).is_mark
            elif word.text in ("(", "[", "]", ")"):
                self.brackets = word.text in ("(", "[")
            elif word.text in ("„", "“", "«", "”", "»"):
                self.quotes = word.text in ("„", "“", "«")
        self.seen = i

    cdef str ahead(self, Py_ssize_t i):
        """Whether a verb comes before the next stop, and how far away that is."""
        cdef int n, verb = 0
        cdef Word word
        for n in range(LOOK_AHEAD):
            word = self.word(i + n)
            if word is EDGE or (n and word.is_stop):
                return f"{verb}{bit_length(n)}{word.text}"
            verb |= word.is_verb
        return f"{verb}"

    cpdef str situation(self, Py_ssize_t i):
        """A rough description, which is enough for most places."""
        cdef Word before = self.word(i - 2), last = self.word(i - 1), word = self.word(i), after = self.word(i + 1)
        left = f"{before.kind}{min(len(before.text), 5)}{last.text}" if last.is_mark else last.shape
        return f"{self.style} {left} {self.glued(i):d} {word.kind} {after.shape if word.is_mark else ''}"

    cpdef tuple features(self, Py_ssize_t i):
        self.advance(i)
        cdef Word third = self.word(i - 3), before = self.word(i - 2), last = self.word(i - 1)
        cdef Word word = self.word(i), after = self.word(i + 1), later = self.word(i + 2)
        cdef Word previous = before if last.is_mark else last, following = after if word.is_mark else word
        cdef str style = self.style, mark = last.text if last.is_mark else "w", abbreviation = "no"
        if last.text == "." and not before.is_mark:
            abbreviation = abbreviation_kind(self.forms[i - 2])
        gap = f"{style}{mark}{'' if self.glued(i) else '_'}{word.shape}"
        pair = f"{gap} {after.shape if word.is_mark else ''} {before.shape if before.is_mark else ''}"
        so_far = f"{self.verb >= self.start:d}{bit_length(i - self.start)}"
        ahead, first = self.ahead(i), self.word(self.start).shape
        rule = first_rule(before, last, word, after, self.glued(i), abbreviation)
        return (
            f"a {style}{mark}",
            f"b {gap}",
            f"c {pair}",
            f"d {style}{rule}",
            f"e {pair} {abbreviation} {following.kind}",
            f"f {gap} {previous.kind} {following.kind}",
            f"g {mark} {previous.text}",
            f"h {gap} {previous.text}",
            f"i {mark} {following.text}",
            f"j {gap} {following.text}",
            f"k {gap} {following.classes}",
            f"l {gap} {previous.classes}",
            f"m {pair} {so_far}",
            f"n {pair} {ahead}",
            f"o {pair} {so_far[0]}{ahead[0]} {first}",
            f"p {pair} {self.quotes}{self.brackets}",
            f"q {gap} {third.shape} {before.shape}",
            f"r {gap} {after.kind} {later.shape}",
            f"s {gap} {self.glued(i - 1):d}{self.glued(i + 1):d} {before.shape}",
            f"t {gap} {following.kind} {following.is_starter:d} {abbreviation} {so_far[0]}{ahead[0]}",
            f"u {mark} {previous.shape} {min(len(previous.text), 4)} {so_far[1:]} {abbreviation}",
            f"w {style}{last.is_stop:d} {word.is_mark:d} {following.shape} {following.is_verb:d}",
            f"x {style}{mark} {word.text if word.is_mark else ''} {following.is_verb:d} {following.shape}",
            f"v {gap} {following.kind} {(later if word.is_mark else after).classes}",
        )
