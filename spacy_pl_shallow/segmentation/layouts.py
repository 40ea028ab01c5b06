"""A corpus's paragraphs, set out in lines as people do, for the model of line breaks to learn from."""

from collections.abc import Iterator, Sequence
from itertools import cycle, pairwise
from random import Random
from typing import NamedTuple

from .lines import Line

_BULLETS = ["-", "-", "–", "*", "•", "{number} .", "{number} )", "{letter} )"]
_NARROW = (12, 45)  # as in subtitles and on phones
_WIDE = (45, 125)


class Text(NamedTuple):
    """Segments, whether each is glued to the one before, and where sentences start."""

    forms: list[str]
    glued: Sequence[int]
    starts: Sequence[int] = (0,)

    def part(self, start: int, end: int) -> "Text":
        return Text(self.forms[start:end], self.glued[start:end])

    def line(self) -> Line:
        return Line.of(self.forms, self.glued)

    def sentences(self) -> list["Text"]:
        return [self.part(start, end) for start, end in pairwise([*self.starts, len(self.forms)])]

    def without_stop(self) -> "Text":
        return self.part(0, -1) if len(self.forms) > 1 and self.forms[-1] == "." else self

    def after(self, marker: list[str]) -> "Text":
        return Text(marker + self.forms, [0, *[1] * (len(marker) - 1), 0, *self.glued[1:]])


Layout = list[tuple[Line, bool]]  # each line, and whether the break after it ends a sentence


def _wrapped(text: Text, width: int, random: Random, jitter: float = 0.0) -> Layout:
    spaces = [0, *(i for i in range(1, len(text.forms)) if not text.glued[i]), len(text.forms)]
    lines, start, length, limit = [], 0, -1, float(width)
    for first, last in pairwise(spaces):
        size = 1 + sum(map(len, text.forms[first:last]))
        if first > start and length + size > limit:
            lines.append((text.part(start, first).line(), False))
            start, length, limit = first, -1, width * (1 + random.uniform(-jitter, jitter))
        length += size
    return [*lines, (text.part(start, len(text.forms)).line(), True)]


def _fragments(texts: Sequence[Text]) -> list[Text]:
    """The items of enumerations, as a list would have them."""
    found = []
    for text in texts:
        commas = [i for i, form in enumerate(text.forms) if form in (",", ";", ":")]
        parts = [text.part(a + 1, b) for a, b in pairwise(commas) if 1 < b - a < 6]
        found += [part for part in parts if len(part.forms[0]) > 3 and all(map(str.isalnum, part.forms))]
    return found


def _capitalised(text: Text) -> Text:
    return text._replace(forms=[text.forms[0][:1].upper() + text.forms[0][1:], *text.forms[1:]])


def _listed(items: Sequence[Text], random: Random) -> list[Text]:
    bullet = random.choice(_BULLETS)
    markers = (
        bullet.format(number=n + 1, letter=letter).split() for n, letter in enumerate(cycle("abcdefgh"))
    )
    return [item.after(marker) for item, marker in zip(items, markers)]


def _list(fragments: list[Text], sentences: list[Text], random: Random) -> list[Text]:
    items = random.sample(fragments, min(len(fragments), random.randint(2, 7)))
    kind = random.choice(["bare", "fields", "marked", "marked", "sentences"])
    if kind == "fields":
        return [value.after([*_capitalised(name).forms[:1], ":"]) for name, value in pairwise(items)]
    if kind == "sentences":
        return _listed([sentence.without_stop() for sentence in sentences[: len(items)]], random)
    if random.random() < 0.4:
        items = list(map(_capitalised, items))
    if kind == "bare":
        return items
    end = random.choice(["", "", ",", ";"])
    items = [Text([*item.forms, end], [*item.glued, 1]) if end else item for item in items]
    lead = sentences[0].without_stop()
    return [Text([*lead.forms, ":"], [*lead.glued, 1])] * random.randint(0, 1) + _listed(items, random)


def _blocks(texts: list[Text], fragments: list[Text], random: Random) -> Iterator[Layout]:
    """Several layouts of a few paragraphs that follow one another."""

    def each_on_its_line(items: Sequence[Text]) -> Layout:
        return [(item.line(), True) for item in items]

    def wrapped(items: Sequence[Text], widths: tuple[int, int] = _WIDE) -> Layout:
        width, jitter = random.randint(*widths), random.choice([0, 0, 0.08])
        return [line for item in items for line in _wrapped(item, width, random, jitter)]

    sentences = [sentence for text in texts for sentence in text.sentences()]
    heading = [_capitalised(random.choice(fragments))] if fragments else []
    bare = [text.without_stop() for text in texts]
    yield each_on_its_line(random.choice([texts, bare, bare]))
    yield each_on_its_line([sentence.without_stop() for sentence in sentences[: random.randint(2, 8)]])
    yield each_on_its_line([*heading, random.choice(sentences)])
    yield each_on_its_line(_list(fragments, sentences, random))
    yield wrapped(heading * random.randint(0, 1) + random.choice([texts, bare])[:4])
    yield wrapped(_list(fragments, sentences, random))
    for text in texts[:4]:
        yield wrapped([text])
    for sentence in random.sample(sentences, min(len(sentences), 3)):
        length = len(sentence.line().text)
        yield wrapped(
            [sentence], _NARROW if random.random() < 0.4 else (length // 2, max(length - 2, length // 2))
        )


def layouts(documents: Sequence[list[Text]]) -> Iterator[Layout]:
    """From the paragraphs of each document."""
    random = Random(0)
    fragments = _fragments([text for texts in documents for text in texts])
    for texts in documents:
        size = random.choice([2, 3, 5, 12])
        for start in range(0, len(texts), size):
            yield from _blocks(texts[start : start + size], fragments, random)
