"""`pl_ner`: names, from the scorer's network or, for labels of your own, from a learner on top of it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.strings import get_string_id
from spacy.training import Example

from ..chunking import iob
from ..chunking.iob import Layers
from ..documents._spans import write_phrases
from ..documents.batch import DocBatch
from ..documents.gold import categories_of, with_entities_as
from ..documents.layers import NAME_PARTS, NAMES, get_layer
from ..documents.record import is_scored
from ..documents.results import load_label_scores, scored_categories
from ..documents.sharing import share_layer, users_spans
from ..errors import PlShallowError
from ..names.calendar import without_impossible
from ..names.finding import find_names
from ..names.parts import parts_of, with_people
from ..network.adapting import with_more
from ..pipelines import Pipeline
from ..storage import State
from .adapting import Plan
from .base import GetExamples, references
from .entities import are_left_to_others, entity_scores, share_with_rulers
from .layer_names import check_layers
from .layered import Layered, layer_scores
from .scorer import Scorer


class Ner(Layered):
    kind = "pl_ner"
    added_features = 1
    layers: list[str]

    def __init__(self, set_ents: bool | None, **settings: Any) -> None:
        super().__init__(**settings)
        if not self.layers:
            raise PlShallowError(f"{self.name} needs a name in `layers`")
        self.set_ents = set_ents
        self.scorers_labels: list[str] | None = None  # until it is initialised or loaded
        self.blends = False  # whether a network has learned its labels too, and has a say

    @property
    def labels(self) -> tuple[str, ...]:
        model = self.models.get(self.layers[0])
        return tuple(model.categories if model else self.scorers_labels or ())

    def _sets_entities(self, pipeline: Pipeline) -> bool:
        return not are_left_to_others(pipeline) if self.set_ents is None else self.set_ents

    def _evidence(self, batch: DocBatch) -> np.ndarray:
        """The scorer's label of each segment among the names that it knows."""
        if not (categories := scored_categories(batch).get(NAMES)):
            return np.zeros((len(batch), 1), dtype=np.uint64)
        values = [get_string_id(f"{mark}-{kind}") for kind in ("", *categories) for mark in "BI"][1:]
        labels = iob.decode(load_label_scores(batch, NAMES, categories), batch.sentences)
        return np.array(values, dtype=np.uint64)[labels, None]

    def _scorers_names(self, batch: DocBatch, scored: Mapping[str, Sequence[str]]) -> Layers:
        outer, *inner = self.layers
        scores = load_label_scores(batch, outer, scored[outer])
        names = find_names(scores, batch, batch.doc_offsets, batch.lemmas_at)
        names = without_impossible(names, scored[outer], batch.texts, batch.glued)
        layers: Layers = {outer: (scored[outer], names)}
        for layer in inner:
            categories = scored.get(layer, [])
            layers[layer] = categories, parts_of(names, load_label_scores(batch, layer, categories))
            if layer == NAME_PARTS:
                layers[layer] = with_people(layers[outer], layers[layer])
        return layers

    def _names(self, batch: DocBatch) -> Layers:
        if self._stage:
            layers = self._stage.categories if self.blends else {}
            return self._phrases(
                batch, {name: load_label_scores(batch, name, kinds) for name, kinds in layers.items()}
            )
        scored = scored_categories(batch)
        if self.scorers_labels is not None and scored:
            check_layers(self.name, self.layers, scored, "pl_scorer has")
        if scored.get(self.layers[0]):
            return self._scorers_names(batch, scored)
        if self.scorers_labels is None and any(map(is_scored, batch.docs)):
            raise self.untrained()
        return {}  # without pl_scorer, the pipeline is the dissertation's, which has no names

    def annotate(self, batch: DocBatch) -> None:
        if not (layers := self._names(batch)):
            return
        users = [
            (doc, {name: users_spans(doc, name) for name in self.layers}) for doc in batch.docs if doc.spans
        ]
        write_phrases(batch, layers, shared=True)
        if self._sets_entities(pipeline := self.pipeline(batch.docs[0].vocab)):
            share_with_rulers(batch.docs, self.layers[0], pipeline.later)
        for doc, users_layers in users:
            batch.phrases.clear()
            blocking = list(users_layers[self.layers[0]])
            for layer in layers:  # a name that gives way to the user's takes its parts with it
                blocking += share_layer(doc, layer, users_layers[layer], blocking)

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        """It learns nothing itself where a new scorer is about to learn the same names."""
        docs, layer = references(get_examples), self.layers[0]
        pipeline = Pipeline(nlp, nlp.pipeline) if nlp else self.pipeline()
        nlp = pipeline.nlp
        if not are_left_to_others(pipeline):  # or else the entities are meant for the other component
            docs = [with_entities_as(layer, doc) for doc in docs]
        docs = [doc for doc in docs if layer in doc.spans]
        categories = categories_of(docs, self.layers)
        scorer = next((pipe for _, pipe in (nlp.components if nlp else []) if isinstance(pipe, Scorer)), None)
        known = scorer.categories.get(layer, []) if scorer else []
        if layer in categories and not (scorer and not scorer.steps and known == categories[layer]):
            self._fit([self._processed(doc, nlp) for doc in docs], categories)
        elif scorer and (layer in categories or not self.models):
            self.restore(self.state() | {"features": None, "models": {}, "labels": known})
        elif self.models or self.scorers_labels is None:
            self.nothing_to_learn(f'names in doc.ents or doc.spans["{layer}"]', bool(self.models))

    def adapt(self, examples: Sequence[Example], plan: Plan) -> None:
        """It learns anew, and blends its scores with those of any network that has the same labels."""
        layer, docs = self.layers[0], []
        for example in (example for example in examples if layer in example.reference.spans):
            docs.append(doc := example.predicted.copy())
            doc.spans[layer] = example.reference.spans[layer].copy(doc=doc)
        known = {layer: self.labels}
        self._fit(docs, with_more(known, categories_of(docs, [layer])))
        self.blends = True

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        examples = list(examples)
        if not self._sets_entities(self.pipeline()):
            return layer_scores(examples, self.layers)
        as_layer = [Example(eg.predicted, with_entities_as(self.layers[0], eg.reference)) for eg in examples]
        has_its_labels = any(
            span.label_ in self.labels for eg in as_layer for span in get_layer(eg.reference, self.layers[0])
        )
        scores = layer_scores(as_layer if has_its_labels else examples, self.layers)
        if any(example.reference.ents for example in examples):
            return scores | entity_scores(examples)
        return scores | {
            f"ents_{key}": scores[f"{self.layers[0]}_{key}"] for key in ("p", "r", "f", "per_type")
        }

    def state(self) -> State:
        return super().state() | {"labels": self.scorers_labels, "blends": self.blends}

    def restore(self, state: State) -> None:
        super().restore(state)
        self.scorers_labels = state["labels"]
        self.blends = state.get("blends", False)
