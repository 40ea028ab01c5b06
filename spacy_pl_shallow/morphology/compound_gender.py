"""A new noun that ends in a known one usually has its gender: `tiktokerkami` ends in `erkami`."""

from collections.abc import Iterator

from ..dictionary.dictionary import Dictionary
from ..lexicon._columns import Memo
from .guesser import Graded

_SHORTEST_TAIL, _LONGEST_TAIL = 5, 20  # letters
_LOWERED = 3  # grades, for a noun of another gender


def known_tails(dictionary: Dictionary, word: str, shortest_head: int) -> Iterator[str]:
    """The words of the dictionary's that end this one, the longest first."""
    starts = range(max(len(word) - _LONGEST_TAIL, shortest_head), len(word) - _SHORTEST_TAIL + 1)
    return filter(dictionary.fits, [word[start:] for start in starts])


def _gender(tag: str) -> str:
    return tag.rpartition(":")[2] if tag.startswith("subst") else ""


def genders_of_tail(dictionary: Dictionary, form: str) -> frozenset[str]:
    """Of the longest common noun that ends a word in lower case."""
    for tail in known_tails(dictionary, form, 2) if form.islower() and form.isalpha() else ():
        readings = dictionary.lookup(tail).readings
        tags = (tag for reading in readings if reading.lemma.islower() for tag in reading.tags.split())
        if genders := frozenset(map(_gender, tags)) - {""}:
            return genders
    return frozenset()


@Memo
def by_gender(graded: Graded, genders: frozenset[str]) -> Graded:
    """The guesses, with lower grades for the nouns of other genders."""
    if len(graded) < 2 or not genders:
        return graded
    grades: list[list[str]] = [[] for _ in graded]
    for grade, tags in enumerate(graded):
        for tag in tags.split():
            fits = _gender(tag) in ("", *genders)
            grades[grade if fits else min(grade + _LOWERED, len(grades) - 1)].append(tag)
    return tuple(map(" ".join, grades)) if grades[0] else graded
