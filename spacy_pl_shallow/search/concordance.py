"""Matches with their contexts: finding, sorting and sampling them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import Any, NamedTuple

from spacy.language import Language

from ..documents.pipeline_dictionary import dictionary_of
from ..formats.places import Group, placed
from ..formats.tagged.paragraph import Tagged
from ..lexicon.candidates import one_line
from ..morphology.forms import form_of
from .matching import Matcher
from .parsing import Segment, parse_query

_PARAGRAPHS_AT_A_TIME = 200
# Each Polish letter sorts after all that starts with the plain one.
_ALPHABET = str.maketrans(
    {letter: f"{plain}\uffff" for letter, plain in zip("ąćęłńóśź", "acelnosz")} | {"ż": "z\uffff\uffff"}
)


class Line(NamedTuple):
    left: str
    match: str
    right: str
    file: str
    paragraph: int
    start: int  # the match's characters in the paragraph
    end: int
    lemma: str  # of each word of the match
    tag: str
    group: Group


def segments_of(word: str, nlp: Language) -> list[Segment]:
    """A base form stands for itself, and any other form for all the lemmas that it may have."""
    dictionary, found = dictionary_of(nlp.vocab), []
    for form in (token.text for token in nlp.make_doc(word)):
        readings = dictionary.lookup(form).readings or dictionary.lookup(form.title()).readings
        lemmas = {reading.lemma.lower() for reading in readings}
        found.append(
            Segment(form, (form,) if not lemmas or form.lower() in lemmas else tuple(sorted(lemmas)))
        )
    return found


@dataclass(frozen=True)
class Concordance:
    """It can be sent to another process."""

    query: str
    words: tuple[tuple[str, tuple[Segment, ...]], ...]  # the query's bare words, with their segments
    context: int  # words on each side
    by: tuple[str, ...]

    @classmethod
    def of(cls, query: str, nlp: Language, context: int, by: Sequence[str]) -> "Concordance":
        words: dict[str, tuple[Segment, ...]] = {}
        parse_query(query, lambda word: words.setdefault(word, tuple(segments_of(word, nlp))))
        return cls(query, tuple(words.items()), context, tuple(by))

    def _line(self, paragraph: Tagged, first: int, last: int, number: int, group: Group) -> Line:
        text, (start, end) = paragraph.text, paragraph.characters(first, last)
        before, after = paragraph.characters(
            max(first - self.context, 0), min(last + self.context, len(paragraph.forms))
        )
        left, match, right = map(one_line, (text[before:start], text[start:end], text[end:after]))
        lemma, tag = " ".join(paragraph.lemmas[first:last]), " ".join(paragraph.tags[first:last])
        return Line(left, match, right, "", number, start, end, lemma, tag, group)

    def __call__(self, paragraphs: Iterable[Tagged]) -> Iterator[list[Line]]:
        """The lines of one file, some at a time. They lack its name."""
        matcher, lines = _matcher(self), list[Line]()
        for paragraph, place in placed(paragraphs, self.by):
            lines += (
                self._line(paragraph, *match, place.paragraph, place.group)
                for match in matcher.matches(paragraph)
            )
            if place.paragraph % _PARAGRAPHS_AT_A_TIME == 0:
                yield lines
                lines = []
        yield lines


@lru_cache(maxsize=1)
def _matcher(concordance: Concordance) -> Matcher:
    """One serves all the files, since it remembers the words that it has tested."""
    return Matcher(parse_query(concordance.query, dict(concordance.words).__getitem__))


def _sort_key(words: Iterable[str]) -> list[str]:
    """In the order of the Polish alphabet. Letter case and punctuation do not count."""
    letters = ("".join(filter(str.isalnum, form_of(word))) for word in words)
    return [word.lower().translate(_ALPHABET) for word in letters if word]


def in_order(lines: Iterable[Line], side: str) -> list[Line]:
    """The left context is read from the match outwards."""

    def key(line: Line) -> Any:
        left, match, right = (_sort_key(text.split()) for text in line[:3])
        return {"left": (left[::-1], match), "match": (match, right), "right": (right, match)}[side]

    return sorted(lines, key=key)


def sample_of(lines: Iterable[Line], size: int, seed: int) -> list[Line]:
    """In their order. Only that many are held at a time."""
    random, kept = Random(seed), []
    for number, line in enumerate(lines):
        if number < size:
            kept.append((number, line))
        elif (slot := random.randint(0, number)) < size:
            kept[slot] = number, line
    return [line for _, line in sorted(kept, key=lambda pair: pair[0])]
