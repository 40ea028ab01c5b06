"""A walk over a paragraph's possible sentence boundaries, which keeps track of the sentence so far."""

cimport cython

from ._words cimport Word

from ._words import FACE, SUPERSCRIPTS
from .conventions import is_in_name, verdict
from .stops import abbreviation_kind, first_rule

cdef enum:
    LOOK_AHEAD = 25

# The features of a possible boundary. A model knows each by its letter. `LAST` and `NEXT` are the words on its two
# sides; `PAST` is the sentence so far, and `FUTURE` what comes before the next stop.
cdef str HABITS = "A", HABITS_AND_PAST = "B", HABITS_AND_FUTURE = "C", HABITS_AND_NEXT_CLASSES = "D"
cdef str HABITS_AND_LAST_CLASSES = "E", ENDING = "F", ENDING_AND_VERBS = "G", NEXT_TWO_WORDS = "H"
cdef str LAST_TWO_WORDS = "I", LAST_TWO_CLASSES = "J", CLASSES_AROUND = "K", NEXT_TWO_CLASSES = "L", NEXT_SUFFIX = "M"
cdef str LAST_SUFFIX = "N", LAST_WORD_AND_NEXT_KIND = "O", OPENER = "P", PAST_AND_FUTURE = "Q", REPEATED_WORD = "R"
cdef str SECOND_WORD = "S", NEXT_WORD_AND_FUTURE = "T", LAST_WORD_AND_PAST = "U", PLACE_IN_PARAGRAPH = "V", TURN = "W"
cdef str TURN_AND_NEXT_KIND = "X", TURN_AND_NEXT_CLASSES = "Y", ABBREVIATION = "Z", MARK = "a", GAP = "b"
cdef str WIDE_GAP = "c", RULE = "d", WIDE_GAP_AND_ABBREVIATION = "e", KINDS_AROUND = "f", MARK_AND_LAST_WORD = "g"
cdef str LAST_WORD = "h", MARK_AND_NEXT_WORD = "i", NEXT_WORD = "j", NEXT_CLASSES = "k", LAST_CLASSES = "l"
cdef str PAST = "m", FUTURE = "n", VERBS_AROUND = "o", OPEN_QUOTES = "p", LAST_SHAPES = "q", NEXT_SHAPES = "r"
cdef str SPACING = "s", STARTER = "t", LAST_LENGTH = "u", SECOND_CLASSES = "v", STOP_AND_NEXT_VERB = "w"
cdef str MARKS_AND_NEXT_VERB = "x"

cdef str USUAL = "", LOWER_CASE = "l", UPPER_CASE = "u", SPEECH = "s"  # how a paragraph is written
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
        self.style = LOWER_CASE if text.islower() else UPPER_CASE if text.isupper() else USUAL
        cdef str first
        for first in forms:
            if first[0].isalpha():
                if first.islower() and "," not in forms:  # as in transcripts of speech, where a dot is a pause
                    self.style = SPEECH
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
        return verdict(self.dictionary, self.words, self.forms, self.start, i) if self.word(i - 1).text == "." else 0

    cpdef bint may_start(self, Py_ssize_t i):
        cdef Word last = self.word(i - 1), word = self.word(i)
        if last.is_comma or word.is_comma or (word.is_stop and self.glued(i)) or self.closes(i):
            return False
        return last.is_mark or word.is_dash or (word.is_capital and self.style in (USUAL, SPEECH))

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

    cdef str future(self, Py_ssize_t i):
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
        wide_gap = f"{gap} {after.shape if word.is_mark else ''} {before.shape if before.is_mark else ''}"
        past = f"{self.verb >= self.start:d}{bit_length(i - self.start)}"
        future, first = self.future(i), self.word(self.start).shape
        rule = first_rule(before, last, word, after, self.glued(i), abbreviation)
        cdef Py_ssize_t stop = i - 1
        while stop > i - 4 and self.closes(stop):
            stop -= 1
        ending = f"{self.word(stop - 1).kind}{self.word(stop).text if self.word(stop).is_mark else 'w'}{mark}"
        cdef Word second = later if word.is_mark else after, earlier = third if last.is_mark else before
        habits, opener = f"{self.habits()} {mark} {word.shape}", self.word(self.start + self.word(self.start).is_mark)
        turn = f"{self.word(0).is_dash:d}{min(self.dashes, 4)}"
        return (
            f"{HABITS} {habits}",
            f"{TURN} {turn} {mark} {word.shape}",
            f"{TURN_AND_NEXT_KIND} {turn} {gap} {following.kind} {second.is_verb:d}",
            f"{TURN_AND_NEXT_CLASSES} {turn} {gap} {following.classes} {second.classes[:5]} {future[0]}",
            f"{ABBREVIATION} {abbreviation} {previous.shape} {following.kind} {earlier.classes} {past[0]}",
            f"{HABITS_AND_PAST} {habits} {past}",
            f"{HABITS_AND_FUTURE} {habits} {future}",
            f"{HABITS_AND_NEXT_CLASSES} {habits} {following.classes}",
            f"{HABITS_AND_LAST_CLASSES} {habits} {previous.classes}",
            f"{ENDING} {style}{ending} {word.kind}",
            f"{ENDING_AND_VERBS} {style}{ending} {word.shape} {following.is_starter:d} {past[0]}{future[0]}",
            f"{NEXT_TWO_WORDS} {gap} {following.text} {second.text}",
            f"{LAST_TWO_WORDS} {gap} {earlier.text} {previous.text}",
            f"{LAST_TWO_CLASSES} {gap} {earlier.classes} {previous.classes}",
            f"{CLASSES_AROUND} {gap} {previous.classes} {following.classes}",
            f"{NEXT_TWO_CLASSES} {gap} {following.classes} {second.classes}",
            f"{NEXT_SUFFIX} {gap} {following.text[-2:] if len(following.text) > 3 else ''} {following.kind}",
            f"{LAST_SUFFIX} {gap} {previous.text[-2:] if len(previous.text) > 3 else ''} {previous.kind}",
            f"{LAST_WORD_AND_NEXT_KIND} {mark} {previous.text} {following.kind}",
            f"{OPENER} {gap} {opener.text} {past[0]}",
            f"{PAST_AND_FUTURE} {gap} {past} {future[:2]}",
            f"{REPEATED_WORD} {gap} {previous.text == following.text:d} {earlier.text == following.text:d}",
            f"{SECOND_WORD} {gap} {second.text}",
            f"{NEXT_WORD_AND_FUTURE} {gap} {following.text} {future[0]}{future[2:]}",
            f"{LAST_WORD_AND_PAST} {gap} {previous.text} {past[0]}",
            f"{PLACE_IN_PARAGRAPH} {gap} {self.word(0).shape} {self.start == 0:d} {bit_length(len(self.words) - i)}",
            f"{MARK} {style}{mark}",
            f"{GAP} {gap}",
            f"{WIDE_GAP} {wide_gap}",
            f"{RULE} {style}{rule}",
            f"{WIDE_GAP_AND_ABBREVIATION} {wide_gap} {abbreviation} {following.kind}",
            f"{KINDS_AROUND} {gap} {previous.kind} {following.kind}",
            f"{MARK_AND_LAST_WORD} {mark} {previous.text}",
            f"{LAST_WORD} {gap} {previous.text}",
            f"{MARK_AND_NEXT_WORD} {mark} {following.text}",
            f"{NEXT_WORD} {gap} {following.text}",
            f"{NEXT_CLASSES} {gap} {following.classes}",
            f"{LAST_CLASSES} {gap} {previous.classes}",
            f"{PAST} {wide_gap} {past}",
            f"{FUTURE} {wide_gap} {future}",
            f"{VERBS_AROUND} {wide_gap} {past[0]}{future[0]} {first}",
            f"{OPEN_QUOTES} {wide_gap} {self.quotes}{self.brackets}",
            f"{LAST_SHAPES} {gap} {third.shape} {before.shape}",
            f"{NEXT_SHAPES} {gap} {after.kind} {later.shape}",
            f"{SPACING} {gap} {self.glued(i - 1):d}{self.glued(i + 1):d} {before.shape}",
            f"{STARTER} {gap} {following.kind} {following.is_starter:d} {abbreviation} {past[0]}{future[0]}",
            f"{LAST_LENGTH} {mark} {previous.shape} {min(len(previous.text), 4)} {past[1:]} {abbreviation}",
            f"{STOP_AND_NEXT_VERB} {style}{last.is_stop:d} {word.is_mark:d} {following.shape} {following.is_verb:d}",
            f"{MARKS_AND_NEXT_VERB} {style}{mark} {word.text if word.is_mark else ''} {following.is_verb:d} {following.shape}",
            f"{SECOND_CLASSES} {gap} {following.kind} {(later if word.is_mark else after).classes}",
        )
