"""What `pl_chunker` and `pl_ner` share: a learner for each layer of spans, over WCCL features."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

import numpy as np
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example

from ..chunking.iob import Layers
from ..chunking.model import Chunking, Features, LayerModel
from ..documents.batch import DocBatch, batches
from ..documents.gold import gold_labels
from ..documents.layers import get_layer
from ..documents.results import tuning_of
from ..features.batch import Batch, offsets
from ..features.program import frequent_forms, read_features
from ..features.table import Table
from ..learners.choice import make_learner
from ..lexicon._types import word_of
from ..lexicon.candidates import given_row
from ..pipelines import components_before
from ..running import progress
from ..storage import State
from .base import Component
from .layer_names import check_learned, check_loaded


def layer_scores(examples: list[Example], layers: Iterable[str]) -> dict[str, Any]:
    scores: dict[str, Any] = {}
    for name in layers:
        of_layer = Scorer.score_spans(
            [eg for eg in examples if name in eg.reference.spans], name, getter=get_layer
        )
        scores |= of_layer | {
            f"spans_{key}": value for key, value in of_layer.items()
        }  # as a spancat names them
    return scores


class Layered(Component):
    #: How many features `_evidence` adds after those of the WCCL file.
    added_features: ClassVar[int] = 0

    def __init__(
        self,
        name: str,
        layers: list[str] | None,
        features_file: str,
        templates_file: str | None,
        learner: dict[str, Any],
    ) -> None:
        make_learner(learner)
        self.name, self.layers, self.learner = name, layers, learner
        self.features_file, self.templates_file = features_file, templates_file
        self.features: Features | None = None
        self.models: dict[str, LayerModel] = {}
        self._trained_with = learner
        self._stage: Chunking | None = None

    @property
    def labels(self) -> tuple[str, ...]:
        models = self._stage.models.values() if self._stage else ()
        return tuple(sorted({label for model in models for label in model.categories}))

    def _evidence(self, batch: DocBatch) -> np.ndarray | None:
        return None

    def _values(self, batch: DocBatch, features: Features) -> np.ndarray:
        tags = batch.required_tags(self.name)
        words: Batch = batch
        if features.program.reads_lemmas:
            rows = [given_row(form, [(lemma, "ign")]) for form, lemma in zip(batch.texts, batch.lemmas)]
            words = Batch.of_words(list(map(word_of, rows)), batch.sentences)
        return features.of(Table(words, tags), self._evidence(batch))

    def _phrases(self, batch: DocBatch, scores: Mapping[str, np.ndarray]) -> Layers:
        """`scores` has the scorer's, for any of the layers."""
        assert self._stage
        values, weights = self._values(batch, self._stage.features), tuning_of(batch).get("weights", {})
        return self._stage.phrases(values, batch.sentences, scores, weights)

    def _prepare(self) -> None:
        models = {
            name: model for name, model in self.models.items() if self.layers is None or name in self.layers
        }
        self._stage = Chunking(self.features, models) if self.features else None

    def _fit(self, docs: list[Doc], categories: dict[str, list[str]]) -> None:
        check_learned(self.name, self.layers, docs)
        wccl, path = read_features(self.features_file)
        templates, templates_path = (
            read_features(self.templates_file) if self.templates_file else (None, None)
        )
        frequent = frequent_forms(form for batch in batches(docs) for form in batch.texts)
        features = Features(wccl, templates, frequent, self.added_features, (path, templates_path))
        models = {}
        for name in progress(list(categories), "Training the layers"):
            parts = [batch for batch in batches(doc for doc in docs if name in doc.spans) if len(batch)]
            X = np.concatenate([self._values(batch, features) for batch in parts])
            y = np.concatenate([gold_labels(batch, name, categories[name]) for batch in parts])
            bounds = offsets(np.concatenate([np.diff(batch.sentences) for batch in parts]))
            models[name] = LayerModel(categories[name], make_learner(self.learner).fit(X, y, bounds))
        self.features, self.models, self._trained_with = features, models, self.learner
        self._prepare()

    def _processed(self, gold: Doc, nlp: Language | None) -> Doc:
        """A copy with the gold spans, and the results of the components before this one."""
        doc = gold.copy()
        for component in components_before(self, nlp):
            doc = component(doc)
        for name in [name for name in doc.spans if name not in gold.spans]:
            del doc.spans[name]
        for name, group in gold.spans.items():
            doc.spans[name] = group.copy(doc=doc)
        return doc

    def check_settings(self, source: object) -> None:
        if self.models:
            check_loaded(self.name, self.layers, self.models, source)

    def state(self) -> State:
        features = self.features and self.features.definition
        models = {name: model.state() for name, model in self.models.items()}
        return {"features": features, "learner": self._trained_with, "models": models}

    def restore(self, state: State) -> None:
        self.models = {
            name: LayerModel.restore(model, state["learner"]) for name, model in state["models"].items()
        }
        self.features = None
        if state["features"]:
            wccl, templates, frequent = state["features"]
            self.features = Features(wccl, templates, frequent, self.added_features)
        self._trained_with = state["learner"]
        self._prepare()
