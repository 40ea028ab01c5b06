"""What the dictionary says of a form."""

from functools import lru_cache
from sys import intern
from typing import NamedTuple

from ..tagset.morfeusz import to_nkjp
from .steps import pieces_of

DICTIONARY = "d"  # the source of its readings; `lexicon.candidates` has the others


class Reading(NamedTuple):
    source: str
    lemma: str  # empty for a guess
    labels: str  # SGJP's kinds of name, and styles
    tags: str  # separated by spaces


class Form(NamedTuple):
    text: str
    tags: tuple[str, ...]
    labels: str  # the styles
    lexeme: str  # tells homonyms apart
    is_surname: bool


Paradigm = tuple[Form, ...]


class Group(NamedTuple):
    """What the entries of many words share: all but the form and the lemma."""

    pieces: int  # the bits of those that such an entry may be
    shared: tuple[str, str, str]  # a Reading without its lemma
    is_number: bool
    tags: tuple[str, ...]
    styles: str
    mark: str
    is_surname: bool

    @classmethod
    def of(cls, listed_tags: str, mark: str, names: str, styles: str) -> "Group":
        pieces, tags, joined, is_number = _converted(listed_tags)
        labels = " ".join(f"{names} {styles}".replace("|", " ").replace(",", " ").split())
        shared, styles = (DICTIONARY, intern(labels), joined), intern(styles.replace("|", " "))
        return cls(pieces, shared, is_number, tags, styles, intern(mark), names == "nazwisko")


@lru_cache(maxsize=4096)
def _converted(listed_tags: str) -> tuple[int, tuple[str, ...], str, bool]:
    listed, pieces = listed_tags.split(), 0
    for tag in listed:
        pieces |= pieces_of(tag)
    tags = tuple(dict.fromkeys(tag for each in listed for tag in to_nkjp(each) if tag != "ign"))
    return pieces, tags, intern(" ".join(tags)), "dig" in listed or "romandig" in listed
