"""`pl_parser`: dependency trees, with the labels of Universal Dependencies."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.language import Language
from spacy.pipeline.dep_parser import parser_score
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Model

from ..documents.batch import DocBatch, batches
from ..documents.gold import segments_only
from ..documents.layers import PHRASES
from ..documents.parses import evidence_in, gold_trees, possible_labels, write_trees
from ..documents.rehearsal import origins_of, rehearsed_trees
from ..documents.results import tuning_of
from ..documents.scored_arcs import load_arcs
from ..documents.trees import has_arcs
from ..network.predicting import sequences
from ..network.weights import dump_model, load_model, round_embeddings
from ..pipelines import components_before, piped
from ..storage import State
from ..syntax import network
from ..syntax.arcs import Trees
from ..syntax.features import Features, Inputs
from ..syntax.predicting import Parsing
from ..syntax.spanning import best_trees
from ..syntax.treebank import Treebank
from .adapting import Plan
from .base import Component, GetExamples, references

_ADAPTING_RATE = 0.0007


def _analysed(gold: list[Doc], components: list[Any]) -> Iterator[DocBatch]:
    """The gold segments and sentences, with what the components find in them. With none, the gold tags count."""
    return batches(piped(map(segments_only, gold), *components) if components else gold)


def _treebank_of(
    parts: Iterable[DocBatch], gold: list[Doc], most_lemmas: int, name: str
) -> tuple[Treebank, Features, list[str]]:
    """What a network learns from, how its inputs are numbered, and its labels."""
    labels: dict[str, int] = {}
    remaining = iter(gold)
    found = [
        (evidence_in(batch, name), sequences(batch), gold_trees(batch, remaining, labels)) for batch in parts
    ]
    features = Features.fit((evidence for evidence, _, _ in found), most_lemmas)
    inputs = Inputs.join([features.inputs(evidence, PHRASES, bounds) for evidence, bounds, _ in found])
    trees = Trees(*map(np.concatenate, zip(*(arcs for _, _, arcs in found))))
    return Treebank(inputs, trees), features, list(labels)


class _Trained(NamedTuple):
    shape: network.Shape
    network: Model
    features: Features
    labels: list[str]
    arcs_may_cross: bool = True


class Parser(Component):
    kind = "pl_parser"

    def __init__(
        self, name: str, width: int, hidden: int, depth: int, lemmas: int, epochs: int, dropout: float
    ) -> None:
        self.name, self.width, self.hidden, self.depth = name, width, hidden, depth
        self.lemmas, self.epochs, self.dropout = lemmas, epochs, dropout
        self._trained: _Trained | None = None
        self._stage: Parsing | None = None  # made on first use, since the component is usually disabled

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted(set(possible_labels(self._trained.labels)))) if self._trained else ()

    def annotate(self, batch: DocBatch) -> None:
        if self.annotated_apart(batch):
            return
        if arcs := load_arcs(batch):  # the large network has scored them already
            share = tuning_of(batch).get("parser_share", 0)
            if share and self._trained and (batch.tags >= 0).all():
                stage, inputs = self._reading(batch, self._trained)
                arcs = stage.blended(arcs, inputs, share)
            return write_trees(batch, best_trees(arcs, sequences(batch)), arcs.names)
        if self._trained is None:
            raise self.untrained()
        stage, inputs = self._reading(batch, self._trained)
        write_trees(batch, stage.trees(inputs), self._trained.labels)

    def _reading(self, batch: DocBatch, trained: _Trained) -> tuple[Parsing, Inputs]:
        stage = self._stage = self._stage or Parsing(trained.network, trained.arcs_may_cross)
        return stage, trained.features.inputs(evidence_in(batch, self.name), PHRASES, sequences(batch))

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        from ..syntax.learning import train

        if not (gold := list(filter(has_arcs, references(get_examples)))):
            return self.nothing_to_learn("dependency trees", self._trained is not None)
        parts = _analysed(gold, components_before(self, nlp))
        treebank, features, labels = _treebank_of(parts, gold, self.lemmas, self.name)
        shape = network.Shape(self.width, self.hidden, self.depth)
        network.start(model := network.build(shape), features.rows, len(features.lemmas), max(len(labels), 1))
        train(model, treebank, self.epochs, self.dropout)
        round_embeddings(model)
        self._trained, self._stage = _Trained(shape, model, features, labels), None

    def adapt(self, examples: Sequence[Example], plan: Plan) -> None:
        from ..syntax.learning import train

        if (trained := self._trained) is None:
            raise self.untrained()
        labels = {label: i for i, label in enumerate(trained.labels)}
        batch = DocBatch([example.predicted for example in examples])
        treebank = Treebank(self._reading(batch, trained)[1], rehearsed_trees(examples, batch, labels))
        network.copy_labels(trained.network, origins_of(examples, list(labels), len(trained.labels)))
        train(trained.network, treebank, plan.passes, self.dropout, _ADAPTING_RATE, plan.seed)
        round_embeddings(trained.network)
        self._trained, self._stage = trained._replace(labels=list(labels), arcs_may_cross=True), None

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        scores = parser_score(examples, **kwargs)
        return {name: value for name, value in scores.items() if name.startswith("dep_")}

    def state(self) -> State:
        if self._trained is None:
            return {"model": None}
        shape, model, features, labels, arcs_may_cross = self._trained
        numbering = [features.lemmas, features.categories]
        stored = {"shape": shape, "network": dump_model(model), "features": numbering, "labels": labels}
        return {"model": stored | {"arcs_may_cross": arcs_may_cross}}

    def restore(self, state: State) -> None:
        self._trained = self._stage = None
        if stored := state["model"]:
            load_model(model := network.build(shape := network.Shape(*stored["shape"])), stored["network"])
            features, arcs_may_cross = Features(*stored["features"]), stored.get("arcs_may_cross", False)
            self._trained = _Trained(shape, model, features, stored["labels"], arcs_may_cross)
