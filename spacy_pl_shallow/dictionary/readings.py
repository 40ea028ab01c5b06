"""What the dictionary says of a form."""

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
        listed = listed_tags.split()
        tags = tuple(dict.fromkeys(tag for each in listed for tag in to_nkjp(each) if tag != "ign"))
        labels = " ".join(f"{names} {styles}".replace("|", " ").replace(",", " ").split())
        pieces = 0
        for tag in listed:
            pieces |= pieces_of(tag)
        shared = DICTIONARY, intern(labels), intern(" ".join(tags))
        is_number = "dig" in listed or "romandig" in listed
        return cls(
            pieces,
            shared,
            is_number,
            tags,
            intern(styles.replace("|", " ")),
            intern(mark),
            names == "nazwisko",
        )
