"""`pl_scorer`: a network's probabilities for tag candidates and chunk labels."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.training import Example
from thinc.api import Model, Optimizer, set_dropout_rate

from ..chunking import iob
from ..documents import annotations
from ..documents.batch import Batch, batches
from ..documents.gold import gold_labels, phrase_types
from ..errors import InputError
from ..features.table import best_tags, candidate_arrays
from ..learners.linear import softmax
from ..lexicon.candidates import CLOSED, parse_row, with_tag
from ..network import outputs
from ..network.embedding import update_embeddings
from ..network.encoder import Sentences
from ..network.outputs import Candidates
from ..network.predicting import compiled, predict
from ..network.weights import dump_model, load_model
from ..storage import State
from ..tagset import NKJP
from .analyser import analyser_in
from .base import Component, GetExamples, references

MAX_SEQUENCE = 250  # the network reads a longer sentence in parts


def _sequences(batch: Batch) -> np.ndarray:
    bounds = batch.sentences
    long = np.flatnonzero(bounds[1:] - bounds[:-1] > MAX_SEQUENCE)
    cuts = [np.arange(bounds[i], bounds[i + 1], MAX_SEQUENCE, dtype=np.int32) for i in long]
    return np.unique(np.concatenate([bounds, *cuts])) if cuts else bounds


def _align(predicted: Batch, gold: Batch, values: np.ndarray) -> np.ndarray:
    """Gold values for the predicted segments; -1 where the segments differ."""
    if np.array_equal(predicted.characters, gold.characters):
        return values

    def keys(batch: Batch) -> list[tuple[int, int, int]]:
        docs = np.arange(len(batch.docs)).repeat(np.diff(batch.doc_offsets)).tolist()
        return list(zip(docs, batch.characters.tolist(), map(len, batch.forms)))

    known = dict(zip(keys(gold), values.tolist()))
    return np.array([known.get(key, -1) for key in keys(predicted)], dtype=np.int32)


class Scorer(Component):
    kind = "pl_scorer"
    is_trainable = True

    def __init__(self, name: str, model: Model, layers: list[str] | None = None) -> None:
        self.name, self.model, self.layers = name, model, layers
        self.types: dict[str, list[str]] = {}
        self.steps = 0
        self._predictor = None

    def _columns(self) -> Iterator[tuple[str, list[str], slice]]:
        start = outputs.chunk_column(self.model)
        for layer, types in self.types.items():
            yield layer, types, slice(start, start + iob.label_count(types))
            start += iob.label_count(types)

    def _outputs(self, rows: list[str], bounds: np.ndarray) -> np.ndarray:
        if not self.model.layers[0].attrs.get("reads_candidates"):
            return self.model.predict(Sentences(rows, bounds))
        self._predictor = self._predictor or compiled(self.model)
        return predict(self.model, self._predictor, Sentences(rows, bounds))

    def annotate(self, batch: Batch) -> None:
        if not self.model.has_param("W"):
            raise self.untrained()
        if not len(batch):
            return
        rows = annotations.batch_rows(batch, self.name)
        output = self._outputs(annotations.familiar_rows(batch, rows), _sequences(batch))
        candidates = Candidates(*candidate_arrays(rows))
        odds, starts = self._with_other_tags(rows, output, candidates)
        annotations.update_rows(batch, rows)
        chunk_scores = [
            (layer, types, np.ascontiguousarray(output[:, at])) for layer, types, at in self._columns()
        ]
        for doc, start, end in batch.each_doc():
            stored = annotations.record(doc)
            stored["scored_rows"] = stored["rows"]
            stored["scores"] = odds[starts[start] : starts[end]].tobytes()
            stored["chunk_scores"] = {
                layer: [types, s[start:end].tobytes()] for layer, types, s in chunk_scores
            }

    def _with_other_tags(
        self, rows: list[str], output: np.ndarray, candidates: Candidates
    ) -> tuple[np.ndarray, np.ndarray]:
        """Adds to `rows` the tags that beat all the candidates. Returns the probabilities and their offsets."""
        odds, outside = outputs.tag_probabilities(self.model, output, candidates)
        starts = candidates.starts.copy()
        best = np.maximum.reduceat(odds, starts[:-1])
        doubtful = [
            i for i in np.flatnonzero(outside > best).tolist() if CLOSED not in parse_row(rows[i]).flags
        ]
        if not doubtful:
            return odds, starts
        own = [candidates.tags[starts[i] : starts[i + 1]] for i in doubtful]
        places, added = [], []
        for i, tags, tag, share in zip(
            doubtful, own, *outputs.best_other_tags(self.model, output[doubtful], own)
        ):
            if outside[i] * share > best[i] and NKJP.tags[tags[0]] != "ign" != NKJP.tags[tag]:
                rows[i] = with_tag(rows[i], NKJP.tags[tag])
                places.append(candidates.starts[i] + tags.searchsorted(tag))
                added.append(outside[i] * share)
                starts[i + 1 :] += 1
        return np.insert(odds, np.array(places, dtype=int), added), starts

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
        rows = [row for batch in batches(gold) for row in analyser.reanalyse(batch)]
        # One example of each variant of spelling, so that the vocabulary has their features too.
        variants = {
            id(eg.predicted): annotations.record(eg.predicted).get("rows", []) for eg in get_examples()
        }
        rows += sorted({row for found in list(variants.values())[::7] for row in found}.difference(rows))
        self.types, self.steps = phrase_types(gold, self.layers), 0
        self.model.attrs.update(
            tags=sorted(tags - {-1}), chunk_labels=sum(map(iob.label_count, self.types.values()))
        )
        self.model.initialize(X=Sentences(rows, np.array([0, min(len(rows), 20)], dtype=np.int32)))
        self._predictor = None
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

    def _gold_tags(self, gold: Batch) -> np.ndarray:
        trusted = np.repeat([annotations.has_gold_tags(doc) for doc in gold.docs], np.diff(gold.doc_offsets))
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
        batch, gold = Batch([eg.predicted for eg in examples]), Batch([eg.reference for eg in examples])
        rows = annotations.batch_rows(
            batch, f"{self.name}, in training, with pl_analyser among annotating_components,"
        )
        set_dropout_rate(self.model, drop)
        output, backprop = self.model.begin_update(Sentences(rows, _sequences(batch)))
        tags = _align(batch, gold, self._gold_tags(gold))
        loss, gradient = outputs.tag_gradient(self.model, output, Candidates(*candidate_arrays(rows)), tags)
        for layer, types, columns in self._columns():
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
        self._predictor = None

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, float]:
        """The network's own accuracy on tags and on labels, to follow the training."""
        examples = list(examples)
        batch, gold = Batch([eg.predicted for eg in examples]), Batch([eg.reference for eg in examples])
        if not len(batch):
            return {}
        rows = annotations.batch_rows(batch, self.name)
        guesses = {"tag": (best_tags(rows, annotations.batch_scores(batch, rows)), self._gold_tags(gold))}
        for layer, types in self.types.items():
            scores = annotations.chunk_scores(batch, layer, types)
            guesses[layer] = (scores.argmax(axis=1), gold_labels(gold, layer, types))
        result = {}
        for name, (found, right) in guesses.items():
            right = _align(batch, gold, right)
            result[f"scorer_{name}_acc"] = float((found == right).sum() / max((right >= 0).sum(), 1))
        return result

    def settings(self) -> dict[str, Any]:
        return {"name": self.name, "model": self.model, "layers": self.layers}

    def state(self) -> State:
        return {"types": self.types, "steps": self.steps, "model": dump_model(self.model)}

    def restore(self, state: State) -> None:
        self.types = {layer: list(types) for layer, types in state["types"].items()}
        self.steps = state["steps"]
        load_model(self.model, state["model"])
        self._predictor = None
