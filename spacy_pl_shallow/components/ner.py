"""`pl_ner`: names, from the scorer's network or, for labels of your own, from a learner on top of it."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from spacy.attrs import LEMMA
from spacy.language import Language
from spacy.strings import get_string_id
from spacy.training import Example

from ..chunking import iob
from ..documents import annotations
from ..documents.batch import DocBatch
from ..documents.gold import phrase_types, with_entities_as
from ..documents.layers import NAME_PARTS, NAMES
from ..documents.results import load_label_scores, scored_layers, scored_types
from ..documents.sharing import share_layer, users_spans
from ..documents.writing import insert_phrases, write_phrases
from ..errors import PlShallowError
from ..lexicon._columns import STRINGS, Column
from ..lexicon._types import Lexicon
from ..morphology.name_bases import PERSON
from ..names.parts import part_labels, people_within
from ..names.repeats import stem, with_repeats
from ..pipelines import Pipeline
from ..storage import State
from .base import GetExamples, references
from .entities import are_left_to_others, share_with_rulers
from .layer_names import check_layers
from .layered import Layered, layer_scores
from .scorer import Scorer

_CAPITALISED = Column(np.int8, keys=STRINGS)


def _are_capitalised(lexicon: Lexicon, forms: list[int]) -> list[bool]:
    return [text[0].isupper() and len(text) > 2 for text in map(lexicon.text, forms)]


def _capitalised(batch: DocBatch, names: np.ndarray) -> tuple[np.ndarray, list[tuple[int, str]]]:
    """The places of such words in the Docs that have a name, and for each its Doc and its stem."""
    places = np.flatnonzero(_CAPITALISED.take(batch.lexicon, batch.forms, _are_capitalised))
    docs = np.searchsorted(batch.doc_offsets, places, "right") - 1
    has_name = np.zeros(len(batch.docs), dtype=bool)
    has_name[docs[names[places] > 0]] = True
    places, docs = places[has_name[docs]], docs[has_name[docs]]
    lemmas = batch.column(LEMMA)[batch.places[places]].view(np.uint64).tolist()
    words = zip(docs.tolist(), lemmas, batch.lexicon.texts(batch.forms[places]))
    return places, [(d, stem(batch.docs[d].vocab.strings[lemma] or form)) for d, lemma, form in words]


class Ner(Layered):
    kind = "pl_ner"
    writes_through_batch = True
    added_features = 1
    layers: list[str]

    def __init__(self, set_ents: bool | None, **settings: Any) -> None:
        super().__init__(**settings)
        if not self.layers:
            raise PlShallowError(f"{self.name} needs a name in `layers`")
        self.set_ents = set_ents
        self.scorers_labels: list[str] | None = None  # until it is initialised or loaded

    @property
    def labels(self) -> tuple[str, ...]:
        model = self.models.get(self.layers[0])
        return tuple(model.types if model else self.scorers_labels or ())

    def _sets_entities(self, pipeline: Pipeline | None) -> bool:
        return not are_left_to_others(pipeline) if self.set_ents is None else self.set_ents

    def _evidence(self, batch: DocBatch) -> np.ndarray:
        """The scorer's label of each segment among the names that it knows."""
        if not (types := scored_types(batch, NAMES)):
            return np.zeros((len(batch), 1), dtype=np.uint64)
        values = [get_string_id(f"{mark}-{kind}") for kind in ("", *types) for mark in "BI"][1:]
        labels = iob.decode(load_label_scores(batch, NAMES, types), batch.sentences)
        return np.array(values, dtype=np.uint64)[labels, None]

    def _write_scorers(self, batch: DocBatch, types: list[str]) -> None:
        layer, *inner = self.layers
        scores = load_label_scores(batch, layer, types)
        names = iob.decode(scores, batch.sentences)
        if (better := with_repeats(scores, names, *_capitalised(batch, names))) is not None:
            names = iob.decode(better, batch.sentences)
        write_phrases(batch, layer, types, names)
        for layer in inner:
            own = scored_types(batch, layer) or []
            parts = part_labels(load_label_scores(batch, layer, own), names)
            write_phrases(batch, layer, own, parts)
            if layer == NAME_PARTS:
                insert_phrases(batch, layer, PERSON, people_within(names, types, parts, own))

    def _write_names(self, batch: DocBatch) -> list[str]:
        """Returns the layers that it wrote."""
        if self._stage:
            self._write_layers(batch, [np.zeros(1, dtype=np.float32)] * len(self._stage.models))
            return list(self._stage.models)
        if self.scorers_labels is not None and (scored := scored_layers(batch)):
            check_layers(self.name, self.layers, scored, "pl_scorer has")
        if types := scored_types(batch, self.layers[0]):
            self._write_scorers(batch, types)
            return self.layers
        if self.scorers_labels is None and any(map(annotations.is_scored, batch.docs)):
            raise self.untrained()
        return []  # without pl_scorer, the pipeline is the dissertation's, which has no names

    def annotate(self, batch: DocBatch) -> None:
        users = [{layer: users_spans(doc, layer) for layer in self.layers} for doc in batch.docs]
        if not (written := self._write_names(batch)):
            return
        if self._sets_entities(pipeline := self.pipeline(batch.docs[0].vocab)):
            share_with_rulers(batch.docs, self.layers[0], pipeline.after(self) if pipeline else [])
        for layer in written:
            batch.layers.pop(layer, None)
        for doc, own in zip(batch.docs, users):
            blocking = list(own[self.layers[0]])
            for layer in written:  # a name that gives way to the user's takes its parts with it
                blocking += share_layer(doc, layer, own[layer], blocking)

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        """It learns nothing itself where a new scorer is about to learn the same names."""
        docs, layer = references(get_examples), self.layers[0]
        pipeline = Pipeline(nlp) if nlp else self.pipeline()
        nlp = pipeline.nlp if pipeline else None
        if not are_left_to_others(pipeline):  # or else the entities are meant for the other component
            docs = [with_entities_as(layer, doc) for doc in docs]
        docs = [doc for doc in docs if layer in doc.spans]
        types = phrase_types(docs, self.layers)
        scorer = next((own for _, own in (nlp.components if nlp else []) if isinstance(own, Scorer)), None)
        known = scorer.types.get(layer, []) if scorer else []
        if layer in types and not (scorer and not scorer.steps and known == types[layer]):
            self._fit([self._processed(doc, nlp) for doc in docs], types)
        elif scorer and (layer in types or not self.models):
            self.restore(self.state() | {"features": None, "models": {}, "labels": known})
        elif self.models or self.scorers_labels is None:
            self.nothing_to_learn(f'names in doc.ents or doc.spans["{layer}"]', bool(self.models))

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        examples = list(examples)
        if not self._sets_entities(self.pipeline()):
            return layer_scores(examples, self.layers)
        scores = layer_scores(
            [Example(eg.predicted, with_entities_as(self.layers[0], eg.reference)) for eg in examples],
            self.layers,
        )
        return scores | {
            f"ents_{key}": scores[f"{self.layers[0]}_{key}"] for key in ("p", "r", "f", "per_type")
        }

    def settings(self) -> dict[str, Any]:
        return super().settings() | {"set_ents": self.set_ents}

    def state(self) -> State:
        return super().state() | {"labels": self.scorers_labels}

    def restore(self, state: State) -> None:
        super().restore(state)
        self.scorers_labels = state["labels"]
