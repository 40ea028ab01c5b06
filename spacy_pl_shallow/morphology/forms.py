"""From a token's text to the form that every component sees."""

import re
from itertools import product

from ..dictionary.dictionary import shipped
from ._shapes import is_stretched
from .spelling import MAX_WORD, clean

_STRETCH = re.compile(r"(?i)(.)\1{2,}")
_MOST_STRETCHES = 4
_MARKS = frozenset(".,-–—!?:;()„”")  # the commonest tokens that are not letters


def unstretched(word: str) -> str:
    """`super` for `suuuper`. No Polish word has a letter three times in a row, but `AAA` and `VIII` are no slips."""
    if not (is_stretched(word) and word.isalpha()) or len(word) > MAX_WORD or len(set(word.lower())) == 1:
        return word
    if shipped().is_known(word):
        return word
    *parts, rest = _STRETCH.split(word, _MOST_STRETCHES)
    for counts in sorted(product((1, 2), repeat=len(parts) // 2), key=sum):
        short = "".join(text + letter * n for text, letter, n in zip(parts[::2], parts[1::2], counts)) + rest
        if shipped().is_known(short) and (len(short) > 2 or not word.isupper()):
            return short
    return _STRETCH.sub(r"\1", word) if word.islower() else word


def form_of(text: str) -> str:
    """It is empty for a blank token. Stored Docs depend on it, so it is the same whatever the pipeline's dictionary."""
    return text if text in _MARKS else unstretched(clean(text))
