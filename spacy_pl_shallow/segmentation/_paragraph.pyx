"""A walk over a paragraph's possible sentence boundaries, which keeps track of the sentence so far."""

cimport cython

from ._words cimport Word

from ._words import FACE, SUPERSCRIPTS
from .conventions import is_in_name, verdict
from .stops import abbreviation_kind, first_rule

cdef enum:
    LOOK_AHEAD = 25


cdef Word EDGE = Word("", "$", "$", "", True)


cdef inline int bit_length(Py_ssize_t n) noexcept:
    return 1 + bit_length(n >> 1) if n else 0


@cython.final
cdef class Paragraph:
    """Its indices count the words that are left without Markdown's marks and footnote marks."""

    cdef public Py_ssize_t start  # of the sentence
    cdef object dictionary
    cdef list forms, words
    cdef list places  # among all segments, where a sentence starts with each word; None if none is left out
    cdef bytes glue
    cdef str style, known_habits
    cdef Py_ssize_t seen, verb
    cdef int quotes, brackets, dashes

    def __init__(self, dictionary, list forms, list words, bytes glued):
        if not len(forms) == len(words) == len(glued):
            raise ValueError("the spacing does not match the forms")
        self.dictionary, self.forms, self.glue, self.verb = dictionary, forms, glued, -1
        self.words = words
        if any([(<Word>word).is_markup for word in self.words]):
            self.leave_out_markup()
        text = "".join(forms)
        self.style = "l" if text.islower() else "u" if text.isupper() else ""
        cdef str first
        for first in forms:
            if first[0].isalpha():
                if first.islower() and "," not in forms:  # as in transcripts of speech, where a dot is a pause
                    self.style = "s"
                break

    cdef Py_ssize_t markup_at(self, Py_ssize_t i):
        """The number of segments in the markup that starts here."""
        if self.word(i).text == "[":
            return 3 if i and self.word(i + 1).classes == "d" and self.word(i + 2).text == "]" else 0
        return self.word(i).is_markup

    cdef leave_out_markup(self):
        """A footnote mark, and any mark glued to the word before, stay with that word. The rest go with the next."""
        cdef list kept = [], places = []
        cdef bytearray glue = bytearray()
        cdef Py_ssize_t i = 0, size, opening = -1
        cdef bint spaced = False
        while i < len(self.words):
            size, spaced = self.markup_at(i), spaced or not self.glued(i)
            if opening < 0 and (not size or (spaced and size == 1 and self.word(i).text not in SUPERSCRIPTS)):
                opening = i
            if not size:
                kept.append(i)
                places.append(opening if places else 0)
                glue.append(not spaced)
                opening, spaced = -1, False
            i += size or 1
        if kept:
            self.words, self.forms = [self.words[i] for i in kept], [self.forms[i] for i in kept]
            self.places, self.glue = places, bytes(glue)

    def __len__(self):
        return len(self.words)

    def marks(self, bytes given):
        """For each word, the boundary that is given for its place: 1, -1 or 0."""
        if self.places is None:
            return given
        ends = [*self.places[1:], len(given)]
        inner = [1 in given[start + 1 : end] for start, end in zip(self.places, ends)]
        return bytes([1 if inner[i] else given[place] for i, place in enumerate(self.places)])

    cdef inline Word word(self, Py_ssize_t i):
        return <Word>self.words[i] if 0 <= i < len(self.words) else EDGE

    cdef inline bint glued(self, Py_ssize_t i) except -1:
        """A space that is missing between a stop and a capitalised word counts as there."""
        if i >= len(self.glue) or not (<const char*>self.glue)[i]:
            return False
        return not (self.word(i - 1).is_stop and self.word(i).shape == "Xx")

    cpdef bint closes(self, Py_ssize_t i):
        """Whether this is a closing quote or bracket, or a face, which stay with the words before them."""
        cdef Word word = self.word(i)
        if not word.is_mark:
            return False
        if word.text == '"' or word.text == "’":
            return self.glued(i) and not (self.glued(i + 1) and not self.word(i + 1).is_mark)
        return word.text in (")", "]") or word.text == FACE

    cpdef int convention(self, Py_ssize_t i) except -2:
        """1 or -1 where it settles whether a sentence starts; else 0."""
        if self.word(i - 1).text == "!":
            return -is_in_name(self.words, self.start, i)
        return verdict(self.words, self.forms, self.start, i) if self.word(i - 1).text == "." else 0

    cpdef bint may_start(self, Py_ssize_t i):
        cdef Word last = self.word(i - 1), word = self.word(i)
        if last.is_comma or word.is_comma or (word.is_stop and self.glued(i)) or self.closes(i):
            return False
        return last.is_mark or word.is_dash or (word.is_capital and self.style in ("", "s"))

    def starts(self, bytes given, score, dict settled):
        """Where sentences start, of the places that `given` leaves open with a 0."""
        cdef list found = [] if given[0] else [0]
        given = self.marks(given)
        cdef const signed char* marks = given
        cdef Py_ssize_t i
        for i in range(1, min(len(self.words), len(given))):
            if marks[i] == 1:
                self.start = i
            elif not marks[i] and self.may_start(i):
                convention = self.convention(i)
                is_start = convention > 0 if convention else settled.get(self.situation(i))
                if score(self.features(i)) > 0 if is_start is None else is_start:
                    found.append(i if self.places is None else self.places[i])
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
            elif word.is_dash:  # in dialogue, the speaker and the narrator take turns at them
                self.dashes += not self.glued(j)
            elif word.text == '"':
                self.quotes = self.glued(j + 1) and not self.word(j + 1).is_mark
            elif word.text in ("(", "[", "]", ")"):
                self.brackets = word.text in ("(", "[")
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

    cdef str habits(self):
        """How often the paragraph's stops have a small letter or a capital after them, and whether it has commas."""
        cdef Py_ssize_t i, small = 0, capital = 0, commas = 0
        if self.known_habits is None:
            for i in range(2, len(self.words)):
                commas += self.word(i).is_comma
                if self.word(i - 1).is_stop and len(self.word(i - 2).text) > 4:
                    small += self.word(i).shape == "x"
                    capital += self.word(i).is_capital
            self.known_habits = f"{self.style}{min(bit_length(small), 3)}{min(bit_length(capital), 2)}{commas > 0:d}"
        return self.known_habits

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
            abbreviation = abbreviation_kind(self.dictionary, self.forms[i - 2])
        gap = f"{style}{mark}{'' if self.glued(i) else '_'}{word.shape}"
        pair = f"{gap} {after.shape if word.is_mark else ''} {before.shape if before.is_mark else ''}"
        so_far = f"{self.verb >= self.start:d}{bit_length(i - self.start)}"
        ahead, first = self.ahead(i), self.word(self.start).shape
        rule = first_rule(before, last, word, after, self.glued(i), abbreviation)
        cdef Py_ssize_t stop = i - 1
        while stop > i - 4 and self.closes(stop):
            stop -= 1
        ending = f"{self.word(stop - 1).kind}{self.word(stop).text if self.word(stop).is_mark else 'w'}{mark}"
        cdef Word second = later if word.is_mark else after, earlier = third if last.is_mark else before
        habits, opener = f"{self.habits()} {mark} {word.shape}", self.word(self.start + self.word(self.start).is_mark)
        turn = f"{self.word(0).is_dash:d}{min(self.dashes, 4)}"
        return (
            f"A {habits}",
            f"W {turn} {mark} {word.shape}",
            f"X {turn} {gap} {following.kind} {second.is_verb:d}",
            f"Y {turn} {gap} {following.classes} {second.classes[:5]} {ahead[0]}",
            f"Z {abbreviation} {previous.shape} {following.kind} {earlier.classes} {so_far[0]}",
            f"B {habits} {so_far}",
            f"C {habits} {ahead}",
            f"D {habits} {following.classes}",
            f"E {habits} {previous.classes}",
            f"F {style}{ending} {word.kind}",
            f"G {style}{ending} {word.shape} {following.is_starter:d} {so_far[0]}{ahead[0]}",
            f"H {gap} {following.text} {second.text}",
            f"I {gap} {earlier.text} {previous.text}",
            f"J {gap} {earlier.classes} {previous.classes}",
            f"K {gap} {previous.classes} {following.classes}",
            f"L {gap} {following.classes} {second.classes}",
            f"M {gap} {following.text[-2:] if len(following.text) > 3 else ''} {following.kind}",
            f"N {gap} {previous.text[-2:] if len(previous.text) > 3 else ''} {previous.kind}",
            f"O {mark} {previous.text} {following.kind}",
            f"P {gap} {opener.text} {so_far[0]}",
            f"Q {gap} {so_far} {ahead[:2]}",
            f"R {gap} {previous.text == following.text:d} {earlier.text == following.text:d}",
            f"S {gap} {second.text}",
            f"T {gap} {following.text} {ahead[0]}{ahead[2:]}",
            f"U {gap} {previous.text} {so_far[0]}",
            f"V {gap} {self.word(0).shape} {self.start == 0:d} {bit_length(len(self.words) - i)}",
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
