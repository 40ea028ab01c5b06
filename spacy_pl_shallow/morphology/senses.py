"""Learning which of its meanings an abbreviation has, from the words beside it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..learners.ranking import Features, Ranker
from ..lexicon.candidates import one_line
from ..storage import State
from ..tagset import NKJP
from ._shapes import shape
from .abbreviations import AMBIGUOUS, usual_sense

_FEWEST = 3  # examples of a meaning
_WEIGHT_OF_USUAL = 4  # as against one clue, so that it takes many examples to overrule a convention


class Segments(NamedTuple):
    """Those of a batch."""

    forms: Sequence[str]
    tags: Sequence[int]  # -1 where an example does not tell
    names: Sequence[int]  # the kind of name that each is in, by its number


class Use(NamedTuple):
    """An abbreviation in a sentence."""

    form: str
    usual: str | None  # its meaning, if a convention tells it
    clues: Features


def _key(form: str) -> str:
    return form.lower() if len(form) > 1 else form  # a single capital is an initial


def use_at(segments: Segments, i: int, start: int, end: int) -> Use:
    """Of segment `i`, in the sentence from `start` to `end`."""
    forms, tags, names = segments
    has_dot = i + 1 < end and forms[i + 1] == "."
    before, after = i - 1, i + 1 + has_dot
    left, right = (forms[j] if start <= j < end else "" for j in (before, after))
    clues = [
        f"shapes {shape(left)} {has_dot:d} {shape(right)}",
        f"after {left.lower()}",
        f"before {right.lower()}",
    ]
    clues += [f"left {shape(left)}", f"right {shape(right)}", f"ending {right[-2:].lower()}"]
    if left == "," and before > start:
        clues.append(f"beside name {names[before - 1]}")
    if right:
        clues.append(f"name {names[after]}")
        if after + 1 < end:
            clues.append(f"then {shape(forms[after + 1])} {names[after + 1]}")
        if tags[after] >= 0:
            clues += [f"tag {value}" for value in NKJP.tags[tags[after]].split(":")]
    return Use(_key(forms[i]), usual_sense(forms, i, start, end), tuple(clues))


def _features(use: Use, lemma: str) -> Features:
    usual = ["usual"] * _WEIGHT_OF_USUAL if lemma == use.usual else []
    return *usual, *(f"{use.form} {lemma} {clue}" for clue in ("", *use.clues))


class Senses:
    def __init__(self, state: State | None = None) -> None:
        state = state or {}
        self.meanings: dict[str, list[str]] = state.get("meanings", {})
        self.ranker = Ranker(state.get("ranker"))
        self.ambiguous = AMBIGUOUS.union(self.meanings)

    def state(self) -> State:
        return {"meanings": self.meanings, "ranker": self.ranker.weights}

    def _options(self, use: Use) -> list[str]:
        return list(dict.fromkeys(filter(None, [use.usual, *self.meanings.get(use.form, ())])))

    def meaning(self, use: Use) -> str | None:
        """None if nothing is known of it."""
        return max(
            self._options(use), key=lambda lemma: self.ranker.score(_features(use, lemma)), default=None
        )

    @classmethod
    def fit(cls, examples: Iterable[tuple[Use, str]]) -> "Senses":
        """From abbreviations and their lemmas."""
        examples = [(use, one_line(lemma)) for use, lemma in examples]
        meanings: defaultdict[str, list[str]] = defaultdict(list)
        for (form, lemma), count in Counter((use.form, lemma) for use, lemma in examples).most_common():
            if count >= _FEWEST and lemma.lower() not in map(str.lower, meanings[form]):
                meanings[form].append(lemma)
        senses = cls({"meanings": {form: lemmas for form, lemmas in meanings.items() if len(lemmas) > 1}})
        choices = (
            ([_features(use, option) for option in options], options.index(lemma))
            for use, lemma in examples
            if use.form in senses.meanings and lemma in (options := senses._options(use))
        )
        senses.ranker = Ranker.fit(choices, 0.5)
        return senses
