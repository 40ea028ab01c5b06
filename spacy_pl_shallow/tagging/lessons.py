"""Corrections that users teach. A lesson decides the tag of the same word in a similar context.

A lesson is its word and two neighbours on each side, so it outlives any retraining.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..features.batch import Batch
from ..lexicon.candidates import GIVEN

_WEIGHTS = (1.0, 2.0, 2.0, 1.0)  # of the neighbours, from left to right
_EDGE = ""  # beyond the sentence
_ENOUGH = 3.0
_ENOUGH_FOR_UNKNOWN = 2.0  # of an unknown word the model knows nothing better

Lesson = tuple[tuple[str, ...], str]  # a context and a tag


class Taught(NamedTuple):
    is_corrected: bool
    form: str
    context: tuple[str, ...]
    tag: str


def context_at(forms: Sequence[str], sentences: np.ndarray, i: int) -> tuple[str, ...]:
    following = sentences.searchsorted(i, "right")
    start, end = sentences[following - 1 : following + 1]
    return tuple(forms[j].lower() if start <= j < end else _EDGE for j in (i - 2, i - 1, i + 1, i + 2))


def _likeness(a: str, b: str) -> float:
    """Sentence edges and punctuation are so common that sharing one says less than sharing a word."""
    if a == b:
        return 1.0 if a[:1].isalnum() else 0.5
    if a[:1].isdigit() and b[:1].isdigit():
        return 0.75
    return 0.5 if len(a) > 3 and len(b) > 3 and a[-2:] == b[-2:] else 0.0


def similarity(a: Sequence[str], b: Sequence[str]) -> float:
    if tuple(a) == tuple(b):
        return sum(_WEIGHTS)
    return sum(weight * _likeness(x, y) for weight, x, y in zip(_WEIGHTS, a, b))


class Lessons:
    def __init__(self, state: Sequence[Sequence] = ()) -> None:
        self.by_word: dict[str, list[Lesson]] = {}
        for word, context, tag in state:
            self.add(word, tuple(context), tag)

    def state(self) -> list[list]:
        return [
            [word, list(context), tag] for word, lessons in self.by_word.items() for context, tag in lessons
        ]

    def add(self, form: str, context: tuple[str, ...], tag: str) -> None:
        """The newest lesson comes last, and replaces one with the same context."""
        others = [lesson for lesson in self.by_word.get(form.lower(), []) if lesson[0] != context]
        self.by_word[form.lower()] = [*others, (context, tag)]

    def learn(self, tokens: list[Taught]) -> int:
        """Returns the number of corrections. Where a corrected word was left as it was, that is a counter-example."""
        words = {token.form.lower() for token in tokens if token.is_corrected}
        for _, form, context, tag in sorted(tokens, key=lambda token: token.is_corrected):
            if form.lower() in words:
                self.add(form, context, tag)
        return sum(token.is_corrected for token in tokens)

    def recall(self, form: str, context: tuple[str, ...], unknown: bool) -> Lesson | None:
        lessons = reversed(self.by_word.get(form.lower(), []))
        best = max(lessons, key=lambda lesson: similarity(lesson[0], context), default=None)
        enough = _ENOUGH_FOR_UNKNOWN if unknown else _ENOUGH
        return best if best and similarity(best[0], context) >= enough else None

    def apply(self, batch: Batch) -> dict[int, Lesson]:
        """The lessons that decide tokens of the batch. Its types gain the taught tags that they lacked."""
        if not self.by_word:
            return {}
        taught, types = {}, batch.types.copy()
        for i, form in enumerate(batch.texts):
            if form.lower() not in self.by_word:
                continue
            word = batch.word(i)
            if lesson := self.recall(form, context_at(batch.texts, batch.sentences, i), word.is_unknown):
                if any(analysis.tag == lesson[1] for analysis in word.entry.analyses()):
                    taught[i] = lesson
                elif GIVEN not in word.flags:
                    taught[i] = lesson
                    types[i] = batch.lexicon.add_entry(word.entry.with_tag(lesson[1]))
        if taught and (types != batch.types).any():
            batch.set_types(types)
        return taught
