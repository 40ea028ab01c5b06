"""What the sentence model knows of a word."""

cimport cython
from libc.stdint cimport uint64_t

from ..dictionary._search cimport Edge, Searcher
from ..lexicon._columns cimport Column, Memo
from ..lexicon._types cimport Lexicon, current
from ..morphology._shapes cimport shape

import numpy as np

from ..lexicon._columns import STRINGS
from ..tagset import NKJP

STOPS = frozenset(".!?…")
SUPERSCRIPTS = frozenset("⁰¹²³⁴⁵⁶⁷⁸⁹")
FACE = ":)"  # stands for every emoticon and emoji

cdef frozenset DASHES = frozenset("-–—―"), QUOTES = frozenset([*"„“”«»", "''"])
cdef frozenset LAUGHS = frozenset("xD XD xd xDD XDD xDDD XDDD".split())
cdef frozenset FINITE = frozenset(["fin", "praet", "bedzie", "imps", "pred", "winien", "impt"])
cdef frozenset STARTERS = FINITE | {"qub", "adv", "conj", "comp", "prep", "inf", "interj"}
cdef list CLASSES = sorted(NKJP.classes)


@cython.final
@cython.no_gc
cdef class Word:
    """Its `text` is in lower case. Its `kind` is its shape, with `c` for a common word and `p` for a proper name.

    `classes` are those of its common readings. `is_verb` means a finite verb, and `is_starter` a function word or a verb.
    A mark stands for itself in all four strings.
    """

    def __init__(self, str text, str shape, str kind, str classes, bint is_mark=False):
        self.text, self.shape, self.kind, self.classes, self.is_mark = text, shape, kind, classes, is_mark
        names = set() if is_mark else set(classes.split("/"))
        self.is_verb, self.is_starter = bool(names & FINITE) and "subst" not in names, bool(names) and names <= STARTERS
        self.is_stop, self.is_comma, self.is_dash = text in STOPS, text == ",", text == "-"
        self.is_capital = shape in ("Xx", "X")
        self.is_markup = is_mark and (text in ("*", "_", "~", "`", "[") or text[:1] in SUPERSCRIPTS)

    cdef Word with_text(self, str text):
        cdef Word word = Word.__new__(Word)
        word.text, word.shape, word.kind, word.classes = text, self.shape, self.kind, self.classes
        word.is_verb, word.is_starter, word.is_capital = self.is_verb, self.is_starter, self.is_capital
        return word


cdef str _mark(str form):
    is_emoji = "\u2600" <= form[0] <= "\u27bf" or "\U0001f000" <= form[0] <= "\U0001faff"
    if is_emoji or form in LAUGHS or (len(form) > 1 and form[0] in ":;="):
        return FACE
    return "-" if form in DASHES else '"' if form in QUOTES else form[:3]


cdef Memo _class_bit = Memo(lambda tags: <uint64_t>1 << <int>CLASSES.index(tags.partition(" ")[0].partition(":")[0]))


cdef Word _template(key):
    """A Word without a text stands for all that differ only in theirs."""
    if type(key) is str:
        return Word(key, key, key, key, True)
    outline, bits, is_proper = key
    if bits is None:
        return Word(outline, outline, outline, "d")
    classes = "/".join([name for i, name in enumerate(CLASSES) if bits >> i & 1])
    return Word("", outline, f"{outline}{'c' if bits else ''}{'p' if is_proper else ''}", classes)


cdef class Describer:
    """Many forms share a template. The lexicon has the number of each form's."""

    cdef Searcher dictionary
    cdef Column column
    cdef list templates
    cdef dict numbers

    def __init__(self, Searcher dictionary):
        self.dictionary, self.column, self.templates, self.numbers = dictionary, Column(np.int32, keys=STRINGS), [], {}

    cdef object key(self, str form):
        """A mark; or a shape, the bits of the classes (None for a number), and whether it may be a proper name."""
        if not form[0].isalnum() or form in LAUGHS or (form[0] > "z" and form[:1] in SUPERSCRIPTS):
            return _mark(form)
        if form[0].isdigit():
            return f"{shape(form)}{min(len(form), 5)}", None, False
        cdef Edge edge = self.dictionary.lookup(form)
        cdef uint64_t bits = 0
        cdef bint is_proper = False
        cdef Py_ssize_t i
        for i in range(len(edge.lemmas)):
            if (<str>edge.lemmas[i]).islower():
                bits |= <uint64_t>_class_bit.get((<tuple>edge.groups[i])[2])
            else:
                is_proper = True
        return shape(form), bits, is_proper

    def _number(self, Lexicon lexicon, list forms):
        cdef list found = []
        for form in forms:
            key = self.key(lexicon.text(form))
            if key not in self.numbers:
                self.templates.append(_template(key))
                self.numbers[key] = len(self.templates) - 1
            found.append(self.numbers[key])
        return found

    def words(self, list forms, Lexicon lexicon=None, numbers=None):
        """`numbers` are those of the forms in the `lexicon`, if they are at hand."""
        if lexicon is None:
            lexicon = current()
            numbers = lexicon.numbers(forms)
        cdef const int[::1] templates = self.column.take(lexicon, numbers, self._number)
        cdef list words = []
        cdef Word word
        cdef Py_ssize_t i
        for i in range(min(len(forms), templates.shape[0])):
            word = self.templates[templates[i]]
            words.append(word if word.text else word.with_text((<str>forms[i]).lower()))
        return words


describer = Memo(Describer)
