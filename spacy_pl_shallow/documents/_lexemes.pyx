"""Shortcuts for spaCy's lexical attributes, which it computes in Python for every new word."""

from spacy import attrs
from spacy.lang.lex_attrs import LEX_ATTRS


cdef class NeverLetters:
    """An attribute that no run of letters has."""

    cdef object getter

    def __init__(self, getter):
        self.getter = getter

    def __call__(self, str text):
        return False if text.isalpha() else self.getter(text)

    def __reduce__(self):
        return NeverLetters, (self.getter,)


_NEVER_LETTERS = "LIKE_URL LIKE_EMAIL IS_PUNCT IS_BRACKET IS_QUOTE IS_LEFT_PUNCT IS_RIGHT_PUNCT IS_CURRENCY".split()
_METHODS = "LOWER IS_ALPHA IS_DIGIT IS_LOWER IS_SPACE IS_TITLE IS_UPPER IS_ASCII".split()


def take_shortcuts(vocab):
    """Replaces those of the Vocab's getters that are spaCy's own with quicker ones that give the same."""
    getters = vocab.lex_attr_getters
    for name in _NEVER_LETTERS + _METHODS:
        key = attrs.IDS[name]
        if getters.get(key) is LEX_ATTRS[key]:
            getters[key] = getattr(str, name.lower().replace("_", "")) if name in _METHODS else NeverLetters(getters[key])
