"""A word's candidates: as an `Entry`, and as a row, the one string in which Docs store them.

A row's first line is `form TAB flags`; each further one is `source TAB lemma TAB labels TAB tags`.
The layout and the letters are part of the format.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..dictionary.readings import DICTIONARY, Reading

# Where a reading comes from, most trusted first.
USER, LEXICON, RESPELLED, GUESS, ADDED = "ulrga"
SOURCES = USER + DICTIONARY + LEXICON + RESPELLED + GUESS + ADDED
# The labels of guesses, from the likeliest grade down. Each is about a third as likely as the one before.
GRADES = "01234"
# A candidate's source is a number: its place in SOURCES or, for a guess of a lower grade, a place after them.
SOURCE_OF = np.array([*range(len(SOURCES)), *[SOURCES.index(GUESS)] * (len(GRADES) - 1)], dtype=np.int32)
GRADE_OF = np.array([*[0] * len(SOURCES), *range(1, len(GRADES))], dtype=np.int32)

UNKNOWN = "U"  # no dictionary has the word
FOREIGN = "F"  # it is a word of another language, such as English
CLOSED = "C"  # the scorer may not look beyond the candidates
GIVEN = "I"  # the candidates came with the input
GLUED = "G"  # no space before it
CASELESS = "L"  # the paragraph is all in one case
PLAIN = "P"  # the paragraph is typed without Polish letters


def source_number(source: str, labels: str) -> int:
    is_graded = source == GUESS and len(labels) == 1 and labels in GRADES[1:]
    return len(SOURCES) + int(labels) - 1 if is_graded else SOURCES.index(source)


class Analysis(NamedTuple):
    lemma: str
    tag: str


@lru_cache(maxsize=8192)
def _similarity(tag: str, others: str) -> int:
    """To the nearest of the other tags: the class counts most, and then each value."""
    name, *values = tag.split(":")
    parsed = (other.split(":") for other in others.split())
    return max(10 * (fields[0] == name) + len(set(fields).intersection(values)) for fields in parsed)


class Entry(NamedTuple):
    form: str
    flags: str
    readings: tuple[Reading, ...]

    @classmethod
    def of_row(cls, row: str) -> "Entry":
        first, *lines = row.split("\n")
        form, _, flags = first.partition("\t")
        return cls(form, flags, tuple([Reading(*line.split("\t")) for line in lines]))

    def row(self) -> str:
        return "\n".join([f"{self.form}\t{self.flags}", *map("\t".join, self.readings)])

    def analyses(self) -> list[Analysis]:
        pairs = (Analysis(r.lemma or self.form, tag) for r in self.readings for tag in r.tags.split())
        return list(dict.fromkeys(pairs))

    def nearest_readings(self, tag: str) -> list[Reading]:
        """The readings with a lemma that have this tag or, failing that, the most similar one."""
        named = [r for r in self.readings if r.lemma and (r.source != ADDED or CLOSED in self.flags)]
        if exact := [r for r in named if tag in r.tags.split()]:
            return exact
        similarities = [_similarity(tag, r.tags) for r in named]
        best = max(similarities, default=0)
        return [r for r, similarity in zip(named, similarities) if similarity == best]

    def with_tag(self, tag: str) -> "Entry":
        """With one more candidate. It has a lemma of the dictionary's, if the word has any."""
        nearest = [] if UNKNOWN in self.flags else self.nearest_readings(tag)
        if len(self.form) == 1 and tag.startswith("subst"):  # the name of a letter
            nearest = [reading for reading in nearest if reading.tags.startswith("subst")]
        added = Reading(ADDED, nearest[0].lemma if nearest else "", "", tag)
        return Entry(self.form, self.flags, (*self.readings, added))

    def narrowed(self, keep: Callable[[Analysis], bool]) -> "Entry":
        """Only the analyses that pass, closed to others. The last candidate is never struck out."""
        readings = []
        for reading in self.readings:
            lemma = reading.lemma or self.form
            if tags := [tag for tag in reading.tags.split() if keep(Analysis(lemma, tag))]:
                readings.append(reading._replace(tags=" ".join(tags)))
        if not readings:
            return self
        return Entry(self.form, self.flags.replace(CLOSED, "") + CLOSED, tuple(readings))


def one_line(text: str) -> str:
    return " ".join(text.split())


def given_row(form: str, analyses: Iterable[tuple[str, str]]) -> str:
    """The row of a token whose candidates came with the input."""
    by_lemma: dict[str, dict[str, None]] = {}
    for lemma, tag in analyses:
        by_lemma.setdefault(one_line(lemma), {})[tag] = None
    readings = tuple(Reading(DICTIONARY, lemma, "", " ".join(tags)) for lemma, tags in by_lemma.items())
    unknown = UNKNOWN if any("ign" in tags for tags in by_lemma.values()) else ""
    return Entry(form, GIVEN + CLOSED + unknown, readings).row()


@lru_cache(maxsize=4096)
def analyses_in(row: str) -> tuple[Analysis, ...]:
    return tuple(Entry.of_row(row).analyses())
