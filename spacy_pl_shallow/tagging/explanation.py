"""Why a token got its tag, layer by layer."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..features.batch import Batch
from ..features.table import Table
from ..tagset import NKJP
from .algorithm import Blend, disambiguate, sweep_over, unknown_words
from .lessons import Lesson
from .memories import Memories


@dataclass
class Neighbour:
    distance: float
    value: str
    features: dict[str, Any]


@dataclass
class Step:
    layer: str
    candidates: list[str]  # the tags still alive
    scores: dict[str, float]  # the scorer's probability of each value; empty without it
    votes: dict[str, float]  # the memory's share for each value
    chosen: str
    decided_by: str  # "scorer", "memory", "scorer and memory", or "candidates" if there was no choice
    features: dict[str, Any]
    neighbours: list[Neighbour]

    def __str__(self) -> str:
        lines = [f"{self.layer}: {self.chosen} (by {self.decided_by})"]
        if self.decided_by != "candidates":
            lines.append(f"  candidates  {' '.join(self.candidates)}")
        for title, shares in (("scorer", self.scores), ("memory", self.votes)):
            if shares:
                listed = ", ".join(f"{value} {share:.2f}" for value, share in shares.items())
                lines.append(f"  {title:<11} {listed}")
        for neighbour in self.neighbours:
            values = neighbour.features.items()
            other = [f"{name} = {value or '-'}" for name, value in values if value != self.features[name]]
            shown = "; ".join(other[:3]) + (f"; and {len(other) - 3} more" if len(other) > 3 else "")
            difference = f"differs in {shown}" if other else "the same features"
            lines.append(f"  at {neighbour.distance:.3f}    {neighbour.value}, {difference}")
        return "\n".join(lines)


@dataclass
class Explanation:
    form: str
    tag: str
    taught: str | None  # the context of the lesson that decided the tag, if one did
    layers: list[Step]

    def __str__(self) -> str:
        lesson = f" (taught in: {self.taught})" if self.taught else ""
        steps = [str(step) for step in self.layers if step.chosen != "-" or step.votes]
        return "\n".join([f"{self.form}: {self.tag}{lesson}", *steps])


def explain(
    table: Table,
    i: int,
    settled: Mapping[int, int],
    lesson: Lesson | None,
    memories: Memories,
    odds: np.ndarray | None,
    blend: Blend,
    neighbours: int,
) -> tuple[str | None, list[Step]]:
    """The context of the `lesson` that decided the table's token `i`, if one did, and each layer's step.

    `settled` has the tags of the other tokens that the layers do not decide.
    """
    batch = table.batch
    start, end = batch.sentences[table.sentence_of[i] :][:2]
    sentence = Batch.of_words(batch.lexicon.words(batch.types[start:end]))
    odds = None if odds is None else odds[table.starts[start] : table.starts[end]]
    settled = {j - start: tag for j, tag in settled.items() if start <= j < end}
    steps = list(_steps(sentence, i - start, settled, memories, odds, blend, neighbours))
    if lesson is None:
        return None, steps
    return " ".join([*lesson[0][:2], f"[{batch.texts[i]}]", *lesson[0][2:]]).strip(), steps


def _steps(
    sentence: Batch,
    token: int,
    settled: Mapping[int, int],
    memories: Memories,
    odds: np.ndarray | None,
    blend: Blend,
    count: int,
) -> Iterator[Step]:
    """Tags one sentence again, and rebuilds the table as it stood when each layer reached the token."""
    features, names = memories.features, memories.names
    after, before = Table(sentence), Table(sentence)
    for other, tag in settled.items():
        after.settle(other, tag)
    at, places = np.array([token], dtype=np.int32), slice(*after.starts[token : token + 2])
    for layer in memories.layers:
        for name in ("alive", "classes", "values"):
            getattr(before, name)[:] = getattr(after, name)
        tags, _ = disambiguate(after, [layer], features, odds, blend)
        for name, end in (("alive", places.start), ("classes", token), ("values", token)):
            getattr(before, name)[:end] = getattr(after, name)[:end]
        candidates = [NKJP.tags[tag] for tag in before.tags[places][before.alive[places] > 0]]
        chosen = layer.values[layer.value_of_tag[tags[token]]]
        step = Step(layer.name, candidates, {}, {}, chosen, "candidates", {}, [])
        sweep = sweep_over(before, odds, blend.margin)
        sweep.start(layer.value_of_tag)
        totals = sweep.totals(at, len(layer.values))
        possible = sorted(np.flatnonzero(totals[0]), key=lambda value: -totals[0, value])
        if len(possible) > 1:
            query = layer.queries(features.bind(before, lazy=True).values(at), totals)
            unknown = unknown_words(before, at)
            votes, memory = layer.votes(query, unknown)[0], layer.memory(bool(unknown[0]))
            step.votes = {layer.values[value]: float(votes[value]) for value in possible}
            step.features = features.describe(query[0, 1:].tolist(), names)
            step.decided_by = "memory"
            if odds is not None:
                step.scores = {
                    layer.values[value]: float(totals[0, value] / totals.sum()) for value in possible
                }
                close = totals[0, possible[0]] < np.exp(blend.margin) * totals[0, possible[1]]
                step.decided_by = "scorer and memory" if close else "scorer"
            for distance, value, vector in memory.neighbours(query[0], count) if memory else []:
                step.neighbours.append(
                    Neighbour(distance, layer.values[value], features.describe(vector[1:].tolist(), names))
                )
        yield step
