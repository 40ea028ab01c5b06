"""Line breaks: whether one ends a sentence, or only wraps a line. A linear model decides."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..dictionary.dictionary import Dictionary
from ..learners.ranking import Features
from ._words import describer

_WINDOW = 6  # lines on each side whose lengths show the page's width
_FULL = 0.88  # of that width; proportional type makes lines differ
_MARKER = re.compile(r"[-–—*•·▪●◦>+#§]|\(?\d{1,3}(?:\.\d+)*[.)](?!\d)|\(?[a-z]\)|[IVX]+\.")
_FIELD = re.compile(r"[^\s:]+(?: [^\s:]+){0,2}: ")
_SPACE = re.compile(r"\s")

# The features of a break. A model knows each by its letter. `LAST` and `FIRST` are the words on its two sides.
_LAYOUT, _PAGE, _FULLNESS_AND_REGULARITY, _GAP, _GAP_AND_FULLNESS, _GAP_AND_REGULARITY = "abcdef"
_LENGTH, _LOWER_CASE_LINES, _OPENINGS, _LAST_CLASSES, _LAST_WORD, _FIRST_KIND = "ghijkl"
_FIRST_CLASSES, _KINDS_AROUND, _VERBS, _FIRST_WORD, _WIDTH, _LAST_SHAPE = "mnopqr"


class Line(NamedTuple):
    text: str  # without the whitespace around it
    words: list[str]  # the forms of its segments

    @classmethod
    def of(cls, forms: list[str], glued: Sequence[int]) -> "Line":
        spaced = (form if is_glued else f" {form}" for form, is_glued in zip(forms, glued))
        return cls("".join(spaced).strip(), forms)


def _bucket(value: float, edges: Sequence[float]) -> int:
    return bisect(edges, value)


def _opening(dictionary: Dictionary, line: Line) -> str:
    """How a line starts: with a list's marker, as a field, or with some shape of word."""
    if marker := _MARKER.match(line.text):
        return "1." if marker[0][-1] in ".)" else "-" if marker[0] in "-–—" else "*"
    return "field" if _FIELD.match(line.text) else describer(dictionary).words(line.words[:1])[0].shape[:2]


class _Block:
    """The lines between two blank ones."""

    def __init__(self, dictionary: Dictionary, lines: Sequence[Line]) -> None:
        self.describe, self.lines = describer(dictionary).words, lines
        self.lengths = [len(line.text) for line in lines]
        # How long each line would be with the first word of the next.
        self.fits = [len(a.text) + 1 + len(_SPACE.split(b.text[:100], 1)[0]) for a, b in pairwise(lines)]
        self.openings = [_opening(dictionary, line) for line in lines]

    def _page(self, k: int) -> tuple[str, str, str]:
        """How full line `k` is; how wide and how regular the page around it is; and how its other lines start."""
        first, last = max(k - _WINDOW, 0), min(k + _WINDOW + 1, len(self.fits))
        lengths = sorted(self.lengths[first : last + 1])
        width = lengths[-2] if len(lengths) > 4 and lengths[-1] > 1.2 * lengths[-2] else lengths[-1]
        others = [j for j in range(first, last) if j != k]
        full = sum(self.fits[j] > _FULL * width for j in others)
        small = sum(self.openings[j + 1] == "x" for j in others)
        many = _bucket(len(others), (1, 2, 4))
        fullness = f"{_bucket(self.fits[k] / width, (0.5, 0.75, _FULL, 1.001))}{self.lengths[k] > width:d}"
        regularity = f"{many}{_bucket(full / (len(others) or 1), (0.3, 0.55, 0.8))}"
        page = f"{_bucket(width, (16, 25, 36, 50, 100, 140))} {regularity}"
        return fullness, page, f"{many}{_bucket(small / (len(others) or 1), (0.01, 0.4, 0.99))}"

    def features(self, k: int) -> Features:
        """Of the break after line `k`."""
        line, following = self.lines[k], self.lines[k + 1]
        fullness, page, small = self._page(k)
        last_word, first_word = self.describe([line.words[-1], following.words[0]])
        last, last_shape = last_word.text, last_word.shape
        last_kind, last_classes = last_word.kind, last_word.classes
        first, first_kind, first_classes = first_word.text, first_word.kind, first_word.classes
        ending = last if not last[0].isalnum() else "w"
        opening, next_opening = self.openings[k : k + 2]
        later = self.openings[k + 2] if k + 2 < len(self.lines) else "$"
        verbs = "".join(
            f"{any(word.is_verb for word in self.describe(each.words[:40])):d}" for each in (line, following)
        )
        length, width = _bucket(self.lengths[k], (10, 20, 30, 45, 60, 100, 140)), page[0]
        gap = f"{ending} {next_opening}"
        return (
            "0",
            f"{_LAYOUT} {fullness} {page}",
            f"{_PAGE} {page}",
            f"{_FULLNESS_AND_REGULARITY} {fullness} {page[2:]} {next_opening == 'x':d}",
            f"{_GAP} {gap}",
            f"{_GAP_AND_FULLNESS} {gap} {fullness}",
            f"{_GAP_AND_REGULARITY} {gap} {page[2:]}",
            f"{_LENGTH} {length} {page[2]} {next_opening}",
            f"{_LOWER_CASE_LINES} {small} {next_opening} {page[3]}",
            f"{_OPENINGS} {opening} {next_opening} {later == next_opening:d}",
            f"{_LAST_CLASSES} {last_classes}",
            f"{_LAST_WORD} {last}",
            f"{_FIRST_KIND} {first_kind} {ending == 'w':d}",
            f"{_FIRST_CLASSES} {first_kind[:2]} {first_classes}",
            f"{_KINDS_AROUND} {last_kind} {first_kind}",
            f"{_VERBS} {verbs} {opening} {next_opening} {ending == 'w':d}",
            f"{_FIRST_WORD} {first} {next_opening}",
            f"{_WIDTH} {width} {fullness} {first_kind}",
            f"{_LAST_SHAPE} {last_shape} {following.words[-1][0].isalnum():d} {next_opening} {page[2]}",
        )


def break_features(dictionary: Dictionary, lines: Sequence[Line]) -> Iterator[Features]:
    """For each break in a block of lines."""
    return map(_Block(dictionary, lines).features, range(len(lines) - 1))
