"""`pl_scorer`: a network's probabilities for tag candidates and chunk labels."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.training import Example
from thinc.api import Model, Optimizer, set_dropout_rate

from ..chunking import iob
from ..documents import annotations, results
from ..documents.batch import DocBatch, batches
from ..documents.gold import gold_labels, phrase_types
from ..errors import InputError
from ..learners.linear import softmax
from ..lexicon._types import word_of
from ..network import outputs
from ..network.embedding import update_embeddings
from ..network.encoder import Sentences
from ..network.predicting import Scoring, sequences
from ..network.weights import dump_model, load_model, round_embeddings
from ..storage import State
from .analyser import analyser_in
from .base import Component, GetExamples, references


def _align(predicted: DocBatch, gold: DocBatch, values: np.ndarray) -> np.ndarray:
    """Gold values for the predicted segments; -1 where the segments differ."""
    if np.array_equal(predicted.characters, gold.characters):
        return values

    def keys(batch: DocBatch) -> list[tuple[int, int, int]]:
        docs = batch.per_segment(range(len(batch.docs))).tolist()
        return list(zip(docs, batch.characters.tolist(), map(len, batch.texts)))

    known = dict(zip(keys(gold), values.tolist()))
    return np.array([known.get(key, -1) for key in keys(predicted)], dtype=np.int32)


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
            start, end = end, end + iob.label_count(types)
            columns[layer] = types, slice(start, end)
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
        self.model.attrs.update(
            tags=sorted(tags - {-1}), chunk_labels=sum(map(iob.label_count, self.types.values()))
        )
        words = {row: word_of(row) for row in dict.fromkeys(rows)}
        self.model.initialize(
            X=Sentences([words[row] for row in rows], np.array([0, min(len(rows), 20)], dtype=np.int32))
        )
        self._stage = None
        if checkpoint:
            self._resume(Path(checkpoint))

    def _resume(self, checkpoint: Path) -> None:
        def outline() -> list[Any]:
            return [
                (n.attrs.get("features"), [n.get_param(p).shape for p in n.param_names])
                for n in self.model.walk()
            ]

        expected = (self.types, outline())
        self.from_disk(checkpoint)
        if expected != (self.types, outline()):
            raise InputError(
                checkpoint, "this unfinished training had other data or settings; delete it to start anew"
            )

    def _gold_tags(self, gold: DocBatch) -> np.ndarray:
        trusted = gold.per_segment([annotations.has_gold_tags(doc) for doc in gold.docs])
        return np.where(trusted, gold.tags, -1)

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
        batch, gold = DocBatch([eg.predicted for eg in examples]), DocBatch([eg.reference for eg in examples])
        results.load_types(batch, f"{self.name}, in training, with pl_analyser among annotating_components,")
        set_dropout_rate(self.model, drop)
        output, backprop = self.model.begin_update(Sentences(batch.words, sequences(batch)))
        tags = _align(batch, gold, self._gold_tags(gold))
        loss, gradient = outputs.tag_gradient(self.model, output, batch.candidates, tags)
        for layer, (types, columns) in self._columns().items():
            labels = _align(batch, gold, gold_labels(gold, layer, types))
            taught = np.flatnonzero(labels >= 0)
            odds = softmax(output[taught, columns])
            loss -= float(np.log(odds[np.arange(len(taught)), labels[taught]] + 1e-12).sum())
            odds[np.arange(len(taught)), labels[taught]] -= 1
            gradient[taught, columns] = odds
        backprop(gradient)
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
        examples = list(examples)
        batch, gold = DocBatch([eg.predicted for eg in examples]), DocBatch([eg.reference for eg in examples])
        if not len(batch):
            return {}
        results.load_types(batch, self.name)
        guesses = {"tag": (batch.candidates.best(results.load_odds(batch)), self._gold_tags(gold))}
        for layer, types in self.types.items():
            scores = results.load_label_scores(batch, layer, types)
            guesses[layer] = (scores.argmax(axis=1), gold_labels(gold, layer, types))
        result = {}
        for name, (found, right) in guesses.items():
            right = _align(batch, gold, right)
            result[f"scorer_{name}_acc"] = float((found == right).sum() / max((right >= 0).sum(), 1))
        return result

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
