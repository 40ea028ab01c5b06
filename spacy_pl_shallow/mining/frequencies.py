"""Frequency lists of lemmas, forms, tags and their n-grams."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress, groupby, pairwise
from math import copysign, log
from typing import NamedTuple

from ..formats.places import Group, placed
from ..formats.tagged.paragraph import Tagged
from ..lexicon._columns import Memo
from ..morphology.forms import form_of

#: What can be counted, and the columns that name it.
UNITS = {"lemma": ("lemma", "pos"), "form": ("form",), "tag": ("tag",)}
_PUNCTUATION = "interp"
_MILLION = 1_000_000

Key = tuple[str, ...]  # a value for each of those columns


@Memo
def _as_counted(form: str, lemma: str) -> str:
    """Only a name keeps its capitals."""
    return form_of(form).lower() if lemma.islower() else form_of(form)


class Counted(NamedTuple):
    unit: str
    length: int  # words in an n-gram
    parts_of_speech: frozenset[str]  # that an item must have one of, if any are given

    def _columns(self, paragraph: Tagged) -> list[Sequence[str]]:
        if self.unit == "lemma":
            return [paragraph.lemmas, paragraph.parts_of_speech]
        if self.unit == "form":
            return [list(map(_as_counted, paragraph.forms, paragraph.lemmas))]
        return [paragraph.tags]

    def _starts(self, paragraph: Tagged) -> Iterator[int]:
        """Those of the n-grams. None goes past punctuation or the end of a sentence."""
        for start, end in pairwise(paragraph.sentences):
            run = 0
            for i in range(start, end):
                run = 0 if paragraph.tags[i] == _PUNCTUATION else run + 1
                if run >= self.length:
                    yield i + 1 - self.length

    def keys(self, paragraph: Tagged) -> tuple[list[Key], int]:
        """Those that are wanted, and how many there are of any part of speech."""
        columns, wanted, length = self._columns(paragraph), self.parts_of_speech, self.length
        if length == 1 and not wanted:  # the usual case, which needs no loop in Python
            keys = list(compress(zip(*columns), map(_PUNCTUATION.__ne__, paragraph.tags)))
            return keys, len(keys)
        starts = list(self._starts(paragraph))
        kept = (
            i
            for i in starts
            if not wanted or not wanted.isdisjoint(paragraph.parts_of_speech[i : i + length])
        )
        return [tuple(" ".join(column[i : i + length]) for column in columns) for i in kept], len(starts)


@dataclass
class Frequencies:
    counts: Counter[Key] = field(default_factory=Counter)
    documents: Counter[Key] = field(default_factory=Counter)
    total: int = 0

    def add(self, other: "Frequencies", is_same_document: bool = False) -> None:
        self.counts.update(other.counts)
        if is_same_document:
            self.documents |= other.documents
        else:
            self.documents.update(other.documents)
        self.total += other.total

    def per_million(self, key: Key) -> float:
        return _MILLION * self.counts[key] / self.total if self.total else 0.0

    def keyness(self, key: Key, other: "Frequencies") -> float:
        """The log-likelihood ratio of its two counts. It is negative if the item is rarer here than in the other."""
        observed = self.counts[key], other.counts[key]
        rate = sum(observed) / (self.total + other.total)
        terms = (
            count * log(count / (rate * total))
            for count, total in zip(observed, (self.total, other.total))
            if count
        )
        return copysign(2 * sum(terms), self.per_million(key) - other.per_million(key))


def count_by_group(
    paragraphs: Iterable[Tagged], counted: Counted, by: Sequence[str]
) -> list[dict[Group, Frequencies]]:
    """Of one file."""
    groups: defaultdict[Group, Frequencies] = defaultdict(Frequencies)
    for (_, group), of_document in groupby(
        placed(paragraphs, by), lambda pair: (pair[1].document, pair[1].group)
    ):
        frequencies, seen = groups[group], set[Key]()
        for paragraph, _ in of_document:
            keys, total = counted.keys(paragraph)
            frequencies.counts.update(keys)
            frequencies.total += total
            seen.update(keys)
        frequencies.documents.update(seen)
    return [dict(groups)]
