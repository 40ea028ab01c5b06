"""Morfeusz 2's tags and lemmas in NKJP's conventions."""

import re
from functools import lru_cache

from ..errors import PlShallowError
from . import NKJP

_CLASSES = {
    "part": "qub",
    "frag": "burk",
    "sym": "interp",
    "emo": "interp",
    "cond": "praet",
    "plusq": "praet",
    "numcomp": "adja",
    "pacta": "adja",
    "prefa": "adja",
    "prefs": "adja",
    "naj": "qub",
    "nie": "qub",
    # A numeral in digits may be any of dozens of tags, so the analyser guesses them.
    "dig": "ign",
    "romandig": "ign",
}
_VALUES = {"n1": "n", "n2": "n", "p1": "m1", "p2": "n", "p3": "n"}
_DROPPED = {"col", "ncol", "pt", "neut", "_"}
_HOMONYM_MARK = re.compile(r"(?<=.):(?:[A-Z][\w.~,’]*|[a-z]\d*)$")


@lru_cache(maxsize=8192)
def to_nkjp(tag: str) -> tuple[str, ...]:
    """The NKJP tags that a Morfeusz tag stands for: several, if it has dotted alternatives."""
    if tag in NKJP.ids:
        return (tag,)
    name, *values = re.split("[:.]", tag)
    values = [_VALUES.get(value, value) for value in values]
    name = "numcol" if name == "num" and "col" in values else _CLASSES.get(name, name)
    if name not in NKJP.classes or not all(value in NKJP.value_bit or value in _DROPPED for value in values):
        raise PlShallowError(f"{tag!r} is a tag of neither NKJP nor Morfeusz 2")
    return tuple(NKJP.expand(name, values))


def split_lemma(lemma: str) -> tuple[str, str]:
    """`kot` and its homonym mark for `kot:Sm2`, and `między innymi` for `między_innymi`."""
    found = _HOMONYM_MARK.search(lemma) if ":" in lemma else None
    lemma, mark = (lemma[: found.start()], found[0][1:]) if found else (lemma, "")
    return lemma.replace("_", " ") if "_" in lemma.strip("_") and " " not in lemma else lemma, mark


def plain_lemma(lemma: str) -> str:
    return split_lemma(lemma)[0]
