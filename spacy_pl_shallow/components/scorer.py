"""`pl_scorer`: a network's probabilities for tag candidates and chunk labels."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import create_default_optimizer, minibatch
from thinc.api import Model, Optimizer

from ..chunking import iob
from ..documents import results
from ..documents.batch import DocBatch, batches
from ..documents.gold import alignment, categories_of, gold_labels
from ..documents.layers import ENTITIES
from ..documents.origin import with_gold_tags
from ..documents.record import is_scored, record_of
from ..documents.rehearsal import rehearsed_targets
from ..documents.targets import targets_of
from ..errors import InputError
from ..lexicon.frequencies import read_frequencies
from ..network import outputs
from ..network.adapting import fit_labels, lower_score, widen_scorer, with_more
from ..network.embedding import update_embeddings
from ..network.encoder import Sentences
from ..network.muon import Muon, decay
from ..network.predicting import Scoring, sequences
from ..network.targets import Targets
from ..network.weights import dump_model, fitted_to, load_model, round_embeddings
from ..running import progress
from ..storage import State
from .adapting import Plan, is_enough_to_rehearse, steps_of
from .analyser import analyser_in
from .base import GetExamples, references
from .base_scorer import BaseScorer, ScoreFunction
from .layer_names import check_learned, check_loaded

# For adapting. They were chosen on the train and dev parts of KPWr's products, and on PUD.
_RATE, _RATE_FOR_MUCH, _EMBEDDING_FACTOR, _DROPOUT = 0.00025, 0.0005, 4.0, 0.1
_STEPS_A_PASS, _SMALLEST_STEP, _LARGEST_STEP = 12, 10, 2000  # the last two in tokens
_EAGERNESS, _EAGERNESS_AFTER_MUCH = 2.2, 3.2
_MOST_TO_FIT, _DOCS_AT_A_TIME = 2000, 50  # Docs


def _without_entities(gold: Doc) -> Doc:
    doc = gold.copy()
    doc.spans.pop(ENTITIES, None)
    return doc


class Scorer(BaseScorer):
    kind = "pl_scorer"
    is_trainable = True

    def __init__(self, name: str, model: Model, layers: list[str] | None = None) -> None:
        self.name, self.model, self.layers = name, model, layers
        self.categories: dict[str, list[str]] = {}
        self.steps = 0
        self._has_learned = False  # since the last step
        self._stage: Scoring | None = None

    def _columns(self) -> dict[str, slice]:
        """The place of each layer's labels in the network's output."""
        first = outputs.chunk_column(self.model)
        places = {layer: iob.label_columns(self.categories, layer) for layer in self.categories}
        return {layer: slice(first + at.start, first + at.stop) for layer, at in places.items()}

    def score_function(self) -> ScoreFunction:
        if self._stage is None and not self.model.has_param("W"):
            raise self.untrained()
        stage = self._stage = self._stage or Scoring(self.model, self.categories)
        return stage.scores

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        checkpoint: str | None = None,
        frequencies: str | None = None,
    ) -> None:
        """With a `checkpoint`, carries on from the training saved in that folder. `frequencies` is a file of counts."""
        from ..network.learning import start

        gold = references(get_examples)
        tags = {tag for batch in batches(with_gold_tags(gold)) for tag in batch.gold_tags(self.name).tolist()}
        if not tags - {-1}:
            return self.nothing_to_learn("NKJP tags", self.model.has_param("W"))
        analyser = analyser_in(nlp, self.name)
        rows = [row for batch in batches(gold) for row in batch.lexicon.rows(analyser.reanalyse(batch))]
        # One example of each variant of spelling, so that the vocabulary has their features too.
        variants = {id(eg.predicted): record_of(eg.predicted).rows for eg in get_examples()}
        rows += sorted({row for found in list(variants.values())[::7] for row in found}.difference(rows))
        fresh = Scorer(self.name, self.model.copy(), self.layers)
        fresh.categories = categories_of(gold, self.layers)
        check_learned(self.name, self.layers, gold)
        if frequencies:
            fresh.model.layers[0].attrs["frequencies"] = read_frequencies(frequencies).table
        start(fresh.model, rows, sorted(tags - {-1}), sum(map(iob.label_count, fresh.categories.values())))
        if checkpoint:
            fresh._resume(Path(checkpoint))
        self.model, self.categories, self.steps = fresh.model, fresh.categories, fresh.steps
        self._stage = None

    def _resume(self, checkpoint: Path) -> None:
        from ..network.learning import outline

        expected = self.categories, outline(self.model)
        self.from_disk(checkpoint)
        if expected != (self.categories, outline(self.model)):
            raise InputError(
                checkpoint, "this unfinished training had other data or settings; delete it to start anew"
            )

    def _batches(self, examples: list[Example]) -> tuple[DocBatch, Targets]:
        """The predicted segments, and what the references teach about them."""
        batch, gold = DocBatch([eg.predicted for eg in examples]), DocBatch([eg.reference for eg in examples])
        return batch, targets_of(gold, self.categories).at(alignment(batch, gold))

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        from ..network.learning import learn

        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        examples = [example for example in examples if len(example.predicted)]
        if not examples:
            return losses
        batch, targets = self._batches(examples)
        if not any(odds.any() for odds in (targets.odds, *targets.labels.values())):
            return losses
        self._has_learned = True
        results.load_types(batch, f"{self.name}, in training, with pl_analyser among annotating_components,")
        losses[self.name] += learn(self.model, batch, targets, self._columns(), drop)
        if sgd:
            self.finish_update(sgd)
        return losses

    def finish_update(self, sgd: Optimizer) -> None:
        if self._has_learned:
            update_embeddings(self.model, sgd.learn_rate)
            self.model.finish_update(sgd)
            self.steps, self._stage, self._has_learned = self.steps + 1, None, False

    def _train_on(self, examples: Sequence[Example], plan: Plan) -> None:
        from ..network.learning import learn

        size = sum(len(example.predicted) for example in examples)
        steps = list(steps_of(examples, plan, min(max(size // _STEPS_A_PASS, _SMALLEST_STEP), _LARGEST_STEP)))
        is_much = is_enough_to_rehearse(examples)
        optimizer = Muon(decay(_RATE_FOR_MUCH if is_much else _RATE, len(steps)), 0.0)
        for step in progress(steps, f"Adapting {self.name}"):
            learn(self.model, *rehearsed_targets(step, self.categories), self._columns(), _DROPOUT)
            update_embeddings(self.model, _EMBEDDING_FACTOR * optimizer.learn_rate)
            self.model.finish_update(optimizer)
            optimizer.step_schedules()
        self.round_embeddings()

    def _fit_layer(self, layer: str, examples: Sequence[Example]) -> None:
        states, labels = [], []
        marked = (example for example in examples if layer in example.reference.spans)
        for group in minibatch(islice(marked, _MOST_TO_FIT), _DOCS_AT_A_TIME):
            results.load_types(batch := DocBatch([example.predicted for example in group]))
            states.append(self.model.layers[0].predict(Sentences(batch.words, sequences(batch))))
            labels.append(
                gold_labels(DocBatch([example.reference for example in group]), layer, self.categories[layer])
            )
        fit_labels(self.model, np.concatenate(states), np.concatenate(labels), self._columns()[layer])

    def adapt(self, examples: Sequence[Example], plan: Plan) -> None:
        """The user's entities are too far from what it knows to be learned from few examples without forgetting.

        So unless there is much to rehearse on, only their own weights learn them.
        """
        gold = [example.reference for example in examples]
        wider = with_more(self.categories, taught := categories_of(gold, None))
        widen_scorer(self.model, outputs.chunk_column(self.model), self.categories, wider)
        self.categories, self._stage = wider, None
        if is_much := is_enough_to_rehearse(examples):
            if ENTITIES in taught:
                self._fit_layer(ENTITIES, examples)
            self._train_on(examples, plan)
        else:
            if taught.keys() - {ENTITIES} or with_gold_tags(gold):
                self._train_on(
                    [Example(eg.predicted, _without_entities(eg.reference)) for eg in examples], plan
                )
            if ENTITIES in taught:
                self._fit_layer(ENTITIES, examples)
        if ENTITIES in taught:
            eagerness = _EAGERNESS_AFTER_MUCH if is_much else _EAGERNESS
            lower_score(self.model, self._columns()[ENTITIES].start, eagerness * plan.eagerness)

    def create_optimizer(self) -> Optimizer:
        return create_default_optimizer()

    def use_params(self, params: dict[Any, Any]) -> Iterator[None]:
        """A bare generator, which is what `nlp.use_params` expects."""
        with self.model.use_params(params):
            self._stage = None
            yield
        self._stage = None

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, float | None]:
        """The network's own accuracy on tags and on labels, to follow the training."""
        scores: dict[str, float | None] = {f"scorer_{name}_acc": None for name in ("tag", *self.categories)}
        if not (examples := [example for example in examples if is_scored(example.predicted)]):
            return scores
        batch, targets = self._batches(examples)
        results.load_types(batch, self.name)
        best, _ = batch.candidates.best(results.load_odds(batch))
        outcomes = {"tag": (targets.tags == best[:, None], targets.odds)}
        for layer, categories in self.categories.items():
            found = results.load_label_scores(batch, layer, categories)
            outcomes[layer] = found == found.max(axis=1, keepdims=True), targets.labels[layer]
        for name, (chosen, odds) in outcomes.items():
            if odds.any():
                scores[f"scorer_{name}_acc"] = float(odds[chosen].sum() / odds.sum())
        return scores

    def round_embeddings(self) -> None:
        round_embeddings(self.model)
        self._stage = None

    def check_settings(self, source: object) -> None:
        if self.model.has_param("W"):
            check_loaded(self.name, self.layers, self.categories, source)

    def state(self) -> State:
        return {"types": self.categories, "steps": self.steps, "model": dump_model(self.model)}

    def restore(self, state: State) -> None:
        self.categories = {layer: list(categories) for layer, categories in state["types"].items()}
        self.steps = state["steps"]
        self.model = fitted_to(self.model, state["model"])
        load_model(self.model, state["model"])
        self._stage = Scoring(self.model, self.categories) if self.model.has_param("W") else None
