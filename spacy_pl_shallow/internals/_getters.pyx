"""Shortcuts for spaCy's lexical attributes, which it computes in Python for every new word.

It rests on what the getters in `LEX_ATTRS` compute, and on how a Vocab wraps those for NORM, LANG and IS_STOP.
Docs that 0.2 and 0.3 pickled name the functions here, so they keep their names and their arguments.
"""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

from functools import partial
from operator import itemgetter

from spacy import attrs
from spacy.lang.lex_attrs import LEX_ATTRS, is_stop
from spacy.lang.norm_exceptions import BASE_NORMS

cdef enum:
    LONG = 100  # so long a text has no shape of its own
    LONGEST_RUN = 4


def _never_letters(getter, str text):
    """For an attribute that no run of letters has."""
    return False if text.isalpha() else getter(text)


def NeverLetters(getter):
    """A class in 0.2."""
    return partial(_never_letters, getter)


def _shape(getter, str text):
    cdef Py_UCS4 shape[LONG]
    cdef Py_UCS4 letter, kind, last = 0
    cdef int length = 0, run = 0
    if len(text) >= LONG or not text.isalpha():
        return getter(text)
    for letter in text:
        kind = "X" if letter.isupper() else "x"
        run, last = run + 1 if kind == last else 1, kind
        if run <= LONGEST_RUN:
            shape[length] = kind
            length += 1
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, shape, length)


def _norm(dict norms, str text):
    return norms[text] if text in norms else text.lower()


def _is_listed(stops, str text):
    return text.lower() in stops


def _constant(value, text):
    return value


_NEVER_LETTERS = "LIKE_URL LIKE_EMAIL IS_PUNCT IS_BRACKET IS_QUOTE IS_LEFT_PUNCT IS_RIGHT_PUNCT IS_CURRENCY".split()
_METHODS = "LOWER IS_ALPHA IS_DIGIT IS_LOWER IS_SPACE IS_TITLE IS_UPPER IS_ASCII".split()
_SHORTCUTS = {
    **{attrs.IDS[name]: partial(_never_letters, LEX_ATTRS[attrs.IDS[name]]) for name in _NEVER_LETTERS},
    **{attrs.IDS[name]: getattr(str, name.lower().replace("_", "")) for name in _METHODS},
    attrs.SHAPE: partial(_shape, LEX_ATTRS[attrs.SHAPE]),
    attrs.PREFIX: itemgetter(0),
    attrs.SUFFIX: itemgetter(slice(-3, None)),
}


def shortcut(attribute, getter):
    """For one of spaCy's own getters, a quicker one that gives the same. Any other is returned as it is."""
    if attribute in _SHORTCUTS and getter is LEX_ATTRS[attribute]:
        return _SHORTCUTS[attribute]
    if attribute == attrs.NORM and getattr(getter, "args", None) == (LEX_ATTRS[attrs.NORM], (BASE_NORMS,)):
        return partial(_norm, BASE_NORMS)
    if attribute == attrs.LANG and getattr(getter, "keywords", None) == {"lang": "pl"}:
        return partial(_constant, "pl")
    if attribute == attrs.IS_STOP and getattr(getter, "func", None) is is_stop:
        return partial(_is_listed, getter.keywords["stops"])
    return getter
