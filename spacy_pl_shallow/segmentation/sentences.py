"""Sentence boundaries: linear models, asked at line breaks and where punctuation or a capital letter suggests one."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise

from ..dictionary.dictionary import Dictionary
from ..features.batch import Batch
from ..learners.ranking import Ranker
from ..storage import State
from ._paragraph import Paragraph
from ._words import describer
from .lines import Line, break_features

LINE_BREAKS = ("auto", "end", "wrap")


class Boundaries:
    def __init__(self, state: State | None = None) -> None:
        state = state or {}
        self.ranker, self.breaks = Ranker(state.get("weights")), Ranker(state.get("breaks"))
        #: The situations in which the model all but always says the same, and need not be asked.
        self.settled: dict[str, bool] = state.get("settled", {})

    def state(self) -> State:
        return {"weights": self.ranker.weights, "settled": self.settled, "breaks": self.breaks.weights}

    def _ending_breaks(self, dictionary: Dictionary, batch: Batch) -> Iterator[int]:
        """The first segments of those lines that the line before does not run into."""
        for start, end in pairwise(batch.paragraphs):
            breaks = batch.lines[bisect_right(batch.lines, start) : bisect_left(batch.lines, end)]
            if breaks:
                edges = pairwise([start, *breaks, end])
                lines = [Line.of(batch.texts[a:b], batch.glued[a:b].tolist()) for a, b in edges]
                described = zip(breaks, break_features(dictionary, lines))
                yield from (i for i, features in described if self.breaks.score(features) > 0)

    def starts(self, dictionary: Dictionary, batch: Batch, line_breaks: str) -> list[int]:
        """The segments that start a sentence, of those where that is not decided already."""
        bounds, glued, given = batch.paragraphs, batch.glued.tobytes(), batch.given_boundaries.tobytes()
        if batch.lines and line_breaks != "wrap":
            ending = batch.lines if line_breaks == "end" else self._ending_breaks(dictionary, batch)
            bounds = sorted([*bounds, *ending])
        words = describer(dictionary).words(batch.texts, batch.lexicon, batch.forms)
        found = []
        for start, end in pairwise(bounds):
            paragraph = Paragraph(dictionary, batch.texts[start:end], words[start:end], glued[start:end])
            found += [start + i for i in paragraph.starts(given[start:end], self.ranker.score, self.settled)]
        return found
