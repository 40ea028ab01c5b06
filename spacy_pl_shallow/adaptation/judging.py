"""How a pipeline does on the held-out texts, from their raw text."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..evaluation.report import table
from ..evaluation.scoring import Evaluation, Matches
from .gold import CATEGORIES, LEMMAS, OF_SPANS, TAGS, TREES, layers_in

_ENOUGH, _ENOUGH_WORDS = 30, 500  # examples of a label, or words, to judge by
_COUNTED = {TAGS: ("right", "tokens"), LEMMAS: ("lemmas", "tokens"), TREES: ("las", "arcs")}


class Judgement(NamedTuple):
    gold: Sequence[Doc]
    found: list[Doc]
    layers: list[str]  # those that the gold has
    marked: Collection[tuple[str, str]]  # the layers and labels that the user marks; no other is judged
    evaluation: Evaluation

    def labels(self, layer: str) -> dict[str, Matches]:
        if layer == CATEGORIES:
            return dict(self.evaluation.categories)
        phrases = self.evaluation.phrases
        return {label: phrases[name, label] for name, label in self.marked if name == layer}

    def total(self, layer: str) -> Matches:
        """Each word has one tag, lemma and arc, so for those F is the accuracy."""
        total = Matches()
        if layer in _COUNTED:
            right, words = map(self.evaluation.counts.__getitem__, _COUNTED[layer])
            total.count(right, words, words)
        for matches in self.labels(layer).values():
            total.count(matches.right, matches.found, matches.gold)
        return total

    def score(self, layer: str) -> float:
        return self.total(layer).scores()["f"] or 0.0

    def worse_than(self, other: "Judgement") -> list[str]:
        return [layer for layer in self.layers if self.score(layer) < other.score(layer)]


def judge(nlp: Language, gold: Sequence[Doc], marked: Collection[tuple[str, str]]) -> Judgement:
    found, evaluation = list(nlp.pipe(doc.text for doc in gold)), Evaluation()
    for doc, reference in zip(found, gold):
        evaluation.add(doc, reference)
    return Judgement(gold, found, layers_in(gold), marked, evaluation)


def _cells(matches: Matches | None) -> list[Any]:
    scores = (matches or Matches()).scores()
    return [scores["p"], scores["r"], scores["f"]]


def _rows(before: Judgement, after: Judgement, layers: Sequence[str]) -> Iterator[list[Any]]:
    for layer in layers:
        old, new = before.labels(layer), after.labels(layer)
        pairs = [
            (f"  {label}", old.get(label), new.get(label) or Matches()) for label in sorted({*old, *new})
        ]
        for name, was, now in [(layer, before.total(layer), after.total(layer)), *pairs]:
            yield [name, now.gold, now.found, now.right, *_cells(was), *_cells(now)]


def _scarce(after: Judgement, layers: Sequence[str]) -> Iterator[str]:
    for layer in layers:
        if layer in (*OF_SPANS, CATEGORIES) and layer in after.layers:
            counts = {label: matches.gold for label, matches in sorted(after.labels(layer).items())}
            yield from (f"{label} ({count})" for label, count in counts.items() if count < _ENOUGH)
        elif (count := after.total(layer).gold) < _ENOUGH_WORDS:
            yield f"{layer} ({count})"


def report(before: Judgement, after: Judgement, layers: Sequence[str]) -> str:
    header = [
        "",
        "gold",
        "found",
        "right",
        "P before",
        "R before",
        "F before",
        "P after",
        "R after",
        "F after",
    ]
    lines = [f"On {len(after.gold):,} held-out texts, in percent. The counts are from after the training.\n"]
    lines.append(table([header, *_rows(before, after, [layer for layer in layers if layer in after.layers])]))
    if scarce := list(_scarce(after, layers)):
        lines.append(
            f"Too few held-out examples to judge by, so these figures may be far off: {', '.join(scarce)}.\n"
        )
    return "\n".join(lines)
