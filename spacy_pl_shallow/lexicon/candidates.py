"""A token's candidates, as one string: its row of the table.

Strings pass through msgpack unchanged, are shared by all tokens of a word type, and key every cache.
The first line is `form TAB flags`; each further one is `source TAB lemma TAB labels TAB tags`.
Rows are stored in users' Docs, so the layout and the letters are part of the format.
"""

from array import array
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from ..tagset import NKJP

CACHE_SIZE = 28_000  # word types; the bound of every per-type cache

# Where a reading comes from, most trusted first.
USER, DICTIONARY, LEXICON, RESPELLED, GUESS, ADDED = SOURCES = "udlrga"

UNKNOWN = "U"  # no dictionary has the word
CLOSED = "C"  # the scorer may not look beyond the candidates
GIVEN = "I"  # the candidates came with the input
GLUED = "G"  # no space before it
CASELESS = "L"  # the paragraph is all in one case
PLAIN = "P"  # the paragraph is typed without Polish letters

_IGN = NKJP.ids["ign"]


class Analysis(NamedTuple):
    lemma: str
    tag: str


class Reading(NamedTuple):
    source: str
    lemma: str  # empty for a guess
    labels: str  # Morfeusz's name and style labels
    tags: str  # separated by spaces


class Entry(NamedTuple):
    form: str
    flags: str
    readings: tuple[Reading, ...]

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
        name, *values = tag.split(":")

        def similarity(reading: Reading) -> int:
            others = (other.split(":") for other in reading.tags.split())
            return max(10 * (fields[0] == name) + len(set(fields).intersection(values)) for fields in others)

        best = max(map(similarity, named), default=0)
        return [r for r in named if similarity(r) == best]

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


def parse_readings(lines: str) -> list[Reading]:
    """The readings of a row, or of its part after the first line."""
    return [Reading._make(line.split("\t")) for line in lines.split("\n")[1:]]


def parse_row(row: str) -> Entry:
    form, _, flags = row.partition("\n")[0].partition("\t")
    return Entry(form, flags, tuple(parse_readings(row)))


def only_lemma(row: str) -> str:
    """The lemma of a word whose readings, from the dictionary, share one, as most do; otherwise empty."""
    fields = row.split("\t")  # a form, then three more for each reading; sources end the field before
    lemmas = set(fields[2::3])
    return fields[2] if len(lemmas) == 1 and fields[1].endswith(DICTIONARY) else ""


def is_unknown(row: str) -> bool:
    return UNKNOWN in row.partition("\n")[0].partition("\t")[2]


def with_tag(row: str, tag: str) -> str:
    """The row with one more candidate. It has a lemma of the dictionary's, if the word has any."""
    entry = parse_row(row)
    nearest = [] if UNKNOWN in entry.flags else entry.nearest_readings(tag)
    return f"{row}\n{ADDED}\t{nearest[0].lemma if nearest else ''}\t\t{tag}"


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


@lru_cache(maxsize=CACHE_SIZE)
def tag_ids(tags: str) -> tuple[int, ...]:
    return tuple(map(NKJP.id_of, tags.split()))


@lru_cache(maxsize=CACHE_SIZE)
def _pack(readings: tuple[tuple[str, str], ...]) -> bytes:
    sources: dict[int, int] = {}
    for source, tags in readings:
        rank = SOURCES.index(source)
        for tag in tag_ids(tags):
            sources[tag] = min(rank, sources.get(tag, rank))
    if len(sources) > 1:
        sources.pop(_IGN, None)
    return array(
        "i", [number for pair in sorted(sources.items()) or [(_IGN, 0)] for number in pair]
    ).tobytes()


@lru_cache(maxsize=CACHE_SIZE)
def packed(row: str) -> bytes:
    """The row's distinct tags in the tagset's order, as int32 pairs of a tag and its best source."""
    return _pack(tuple([(line[0], line[line.rindex("\t") + 1 :]) for line in row.split("\n")[1:]]))


def tag_pairs(groups: Iterable[tuple[str, str, str]]) -> bytes:
    """The distinct tags of some readings in the tagset's order, as int32 pairs of a tag and its best source."""
    return _pack(tuple([(source, tags) for source, _, tags in groups]))
