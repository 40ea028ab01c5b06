"""`pl_chunker`: layers of phrases, from IOB2 labels."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from spacy.attrs import SENT_START, TAG
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Span
from spacy.training import Example

from ..chunking.model import Chunking, Features, LayerModel
from ..documents.batch import DocBatch, batches
from ..documents.extensions import enable_noun_chunks
from ..documents.gold import gold_labels, phrase_types
from ..documents.layers import CHUNKS, get_layer
from ..documents.results import load_label_scores
from ..documents.trees import set_flat_tree
from ..documents.writing import write_phrases
from ..features.batch import Batch, offsets
from ..features.program import frequent_forms, read_features
from ..features.table import Table
from ..learners.choice import make_learner
from ..lexicon._types import word_of
from ..lexicon.candidates import given_row
from ..running import progress
from ..storage import State
from .base import Component, GetExamples, references


def _add_entities(doc: Doc, spans: Iterable[Span]) -> None:
    taken = doc.to_array("ENT_TYPE")
    doc.set_ents([span for span in spans if not taken[span.start : span.end].any()], default="unmodified")


def _spans_of_others(nlp: Language | None) -> set[str | None]:
    """The keys that a spancat or a span_finder in the pipeline learns."""
    return {
        getattr(component, "cfg", {}).get("spans_key") for _, component in (nlp.components if nlp else [])
    }


class Chunker(Component):
    kind = "pl_chunker"
    reads = (SENT_START, TAG)

    def __init__(
        self,
        name: str,
        layers: list[str] | None,
        features: str,
        templates: str | None,
        learner: dict[str, Any],
        set_ents: bool,
        set_deps: bool | Callable[[], bool] = False,
    ) -> None:
        make_learner(learner)
        self.name, self.layers, self.learner, self.set_ents = name, layers, learner, set_ents
        self._set_deps = set_deps
        self._files = (features, templates)
        self.features: Features | None = None
        self.models: dict[str, LayerModel] = {}
        self._trained_with = learner
        self._stage: Chunking | None = None

    @property
    def set_deps(self) -> bool:
        return self._set_deps() if callable(self._set_deps) else self._set_deps

    @property
    def labels(self) -> tuple[str, ...]:
        models = self._stage.models.values() if self._stage else ()
        return tuple(sorted({label for model in models for label in model.types}))

    def _table(self, batch: DocBatch, features: Features) -> Table:
        tags = batch.required_tags(self.name)
        if not features.program.reads_lemmas:
            return Table(batch, tags)
        rows = [given_row(form, [(lemma, "ign")]) for form, lemma in zip(batch.texts, batch.lemmas)]
        return Table(Batch.of_words(list(map(word_of, rows)), batch.sentences), tags)

    def annotate(self, batch: DocBatch) -> None:
        if self._stage is None:
            raise self.untrained()
        models = self._stage.models
        scores = [load_label_scores(batch, name, model.types) for name, model in models.items()]
        found = self._stage.labels(self._table(batch, self._stage.features), scores)
        for (name, model), labels in zip(models.items(), found):
            write_phrases(batch, name, model.types, labels)
        set_deps = self.set_deps
        for doc in batch.docs:
            if set_deps:
                set_flat_tree(doc)
            if CHUNKS in models:
                enable_noun_chunks(doc)
            if self.set_ents and models:
                _add_entities(doc, get_layer(doc, CHUNKS if CHUNKS in models else next(iter(models))))

    def _prepare(self) -> None:
        models = {
            name: model for name, model in self.models.items() if self.layers is None or name in self.layers
        }
        self._stage = Chunking(self.features, models) if self.features else None

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        docs = references(get_examples)
        taken = _spans_of_others(nlp) if self.layers is None else ()
        types = {name: own for name, own in phrase_types(docs, self.layers).items() if name not in taken}
        if not types:
            return self.nothing_to_learn("spans in doc.spans", self.features is not None)
        docs = [self._tagged(doc, nlp) for doc in docs if any(name in doc.spans for name in types)]
        wccl, path = read_features(self._files[0])
        templates, templates_path = read_features(self._files[1]) if self._files[1] else (None, None)
        frequent = frequent_forms(form for batch in batches(docs) for form in batch.texts)
        features = Features(wccl, templates, frequent, (path, templates_path))
        models = {}
        for name in progress(list(types), "Training the layers"):
            parts = [batch for batch in batches(doc for doc in docs if name in doc.spans) if len(batch)]
            X = np.concatenate([features.of(self._table(batch, features)) for batch in parts])
            y = np.concatenate([gold_labels(batch, name, types[name]) for batch in parts])
            bounds = offsets(np.concatenate([np.diff(batch.sentences) for batch in parts]))
            models[name] = LayerModel(types[name], make_learner(self.learner).fit(X, y, bounds))
        self.features, self.models, self._trained_with = features, models, self.learner
        self._prepare()

    def _tagged(self, gold: Doc, nlp: Language | None) -> Doc:
        """A gold Doc that has only spans gets its tags from the components before this one."""
        if gold.has_annotation("TAG") or nlp is None:
            return gold
        doc = gold.copy()
        for _, component in nlp.components:
            if component is self:
                break
            doc = component(doc)
        for name, group in gold.spans.items():
            doc.spans[name] = group.copy(doc=doc)
        return doc

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        examples = list(examples)
        scores: dict[str, Any] = {}
        for name in self.models:
            own = Scorer.score_spans(
                [eg for eg in examples if name in eg.reference.spans], name, getter=get_layer
            )
            scores |= own | {f"spans_{key}": value for key, value in own.items()}  # as a spancat names them
        return scores

    def settings(self) -> dict[str, Any]:
        files = dict(zip(("features", "templates"), self._files))
        return {
            "name": self.name,
            "layers": self.layers,
            "learner": self.learner,
            "set_ents": self.set_ents,
            "set_deps": self.set_deps,
            **files,
        }

    def state(self) -> State:
        return {
            "features": self.features and self.features.definition,
            "learner": self._trained_with,
            "models": {name: model.state() for name, model in self.models.items()},
        }

    def restore(self, state: State) -> None:
        self.models = {
            name: LayerModel.restore(model, state["learner"]) for name, model in state["models"].items()
        }
        self.features = state["features"] and Features(*state["features"])
        self._trained_with = state["learner"]
        self._prepare()
