"""`pl_scorer`: a network's probabilities for tag candidates and chunk labels."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.training import Example
from thinc.api import Model, Optimizer

from ..chunking import iob
from ..documents import annotations, results
from ..documents.batch import DocBatch, batches
from ..documents.gold import aligned, gold_labels, phrase_types, trusted_tags
from ..errors import InputError
from ..network import outputs
from ..network.embedding import update_embeddings
from ..network.learning import learn, outline, start
from ..network.predicting import Scoring
from ..network.weights import dump_model, load_model, round_embeddings
from ..storage import State
from .analyser import analyser_in
from .base import Component, GetExamples, references


class Scorer(Component):
    kind = "pl_scorer"
    is_trainable = True

    def __init__(self, name: str, model: Model, layers: list[str] | None = None) -> None:
        self.name, self.model, self.layers = name, model, layers
        self.types: dict[str, list[str]] = {}
        self.steps = 0
        self._stage: Scoring | None = None

    def _columns(self) -> dict[str, tuple[list[str], slice]]:
        """The phrase types of each layer, and its labels' place in the network's output."""
        columns, end = {}, outputs.chunk_column(self.model)
        for layer, types in self.types.items():
            first, end = end, end + iob.label_count(types)
            columns[layer] = types, slice(first, end)
        return columns

    def annotate(self, batch: DocBatch) -> None:
        if self._stage is None and not self.model.has_param("W"):
            raise self.untrained()
        stage = self._stage = self._stage or Scoring(self.model)
        if len(batch):
            results.load_types(batch, self.name)
            stage.score(batch, results.familiar_types(batch), self._columns())
            results.store_scores(batch)

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, checkpoint: str | None = None
    ) -> None:
        """With a `checkpoint`, carries on from the training saved in that folder."""
        gold = references(get_examples)
        tags = {
            tag
            for batch in batches(annotations.with_gold_tags(gold))
            for tag in batch.gold_tags(self.name).tolist()
        }
        if not tags - {-1}:
            raise self.nothing_to_learn("NKJP tags")
        analyser = analyser_in(nlp, self.name)
        rows = [row for batch in batches(gold) for row in batch.lexicon.rows(analyser.reanalyse(batch))]
        # One example of each variant of spelling, so that the vocabulary has their features too.
        variants = {
            id(eg.predicted): annotations.record(eg.predicted).get("rows", []) for eg in get_examples()
        }
        rows += sorted({row for found in list(variants.values())[::7] for row in found}.difference(rows))
        self.types, self.steps = phrase_types(gold, self.layers), 0
        start(self.model, rows, sorted(tags - {-1}), sum(map(iob.label_count, self.types.values())))
        self._stage = None
        if checkpoint:
            self._resume(Path(checkpoint))

    def _resume(self, checkpoint: Path) -> None:
        expected = self.types, outline(self.model)
        self.from_disk(checkpoint)
        if expected != (self.types, outline(self.model)):
            raise InputError(
                checkpoint, "this unfinished training had other data or settings; delete it to start anew"
            )

    def _batches(self, examples: list[Example]) -> tuple[DocBatch, np.ndarray, dict[str, np.ndarray]]:
        """The predicted segments, with their gold tags and the gold labels of each layer."""
        batch, gold = DocBatch([eg.predicted for eg in examples]), DocBatch([eg.reference for eg in examples])
        labels = {
            name: aligned(batch, gold, gold_labels(gold, name, types)) for name, types in self.types.items()
        }
        return batch, aligned(batch, gold, trusted_tags(gold)), labels

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        losses = {} if losses is None else losses
        examples = [example for example in examples if len(example.predicted)]
        if not examples:
            return losses
        batch, tags, labels = self._batches(examples)
        results.load_types(batch, f"{self.name}, in training, with pl_analyser among annotating_components,")
        loss = learn(
            self.model, batch, tags, [(at, labels[name]) for name, (_, at) in self._columns().items()], drop
        )
        losses[self.name] = losses.get(self.name, 0.0) + loss
        if sgd:
            self.finish_update(sgd)
        return losses

    def finish_update(self, sgd: Optimizer) -> None:
        update_embeddings(self.model, sgd.learn_rate)
        self.model.finish_update(sgd)
        self.steps += 1
        self._stage = None

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, float]:
        """The network's own accuracy on tags and on labels, to follow the training."""
        batch, tags, labels = self._batches(list(examples))
        if not len(batch):
            return {}
        results.load_types(batch, self.name)
        pairs = {"tag": (batch.candidates.best(results.load_odds(batch)), tags)}
        for layer, types in self.types.items():
            pairs[layer] = results.load_label_scores(batch, layer, types).argmax(axis=1), labels[layer]
        return {
            f"scorer_{name}_acc": float((found == right).sum() / max((right >= 0).sum(), 1))
            for name, (found, right) in pairs.items()
        }

    def round_embeddings(self) -> None:
        round_embeddings(self.model)
        self._stage = None

    def settings(self) -> dict[str, Any]:
        return {"name": self.name, "model": self.model, "layers": self.layers}

    def state(self) -> State:
        return {"types": self.types, "steps": self.steps, "model": dump_model(self.model)}

    def restore(self, state: State) -> None:
        self.types = {layer: list(types) for layer, types in state["types"].items()}
        self.steps = state["steps"]
        load_model(self.model, state["model"])
        self._stage = Scoring(self.model) if self.model.has_param("W") else None
