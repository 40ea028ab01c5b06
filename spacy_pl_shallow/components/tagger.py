"""`pl_tagger`: the layered memory-based tagger, which users can teach."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.pipeline.morphologizer import morphologizer_score
from spacy.pipeline.tagger import tagger_score
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..documents.batch import DocBatch, batches
from ..documents.corrections import taught_tokens
from ..documents.origin import with_gold_tags
from ..documents.record import is_scored
from ..documents.results import load_odds, load_types, store_tags, tuning_of
from ..features.program import frequent_forms, join_features
from ..features.table import Table
from ..internals._writing import TokenWriter
from ..learners.choice import make_learner
from ..running import progress
from ..storage import State
from ..tagging._concord import with_concord
from ..tagging.algorithm import Blend, disambiguate, doubtful_words
from ..tagging.explanation import Explanation, explain
from ..tagging.layer import Layer
from ..tagging.lessons import Lesson, Lessons
from ..tagging.memories import Learners, Memories
from ..tagset import NKJP
from .analyser import analyser_in
from .base import Component, GetExamples, references, trusted

UNCALIBRATED = [[0.0, 1.0], [0.0, 1.0]]


def _table(batch: DocBatch, taught: dict[int, Lesson]) -> Table:
    table = Table(batch)
    for i, (_, tag) in taught.items():
        table.settle(i, NKJP.ids[tag])
    return table


class Tagger(Component):
    kind = "pl_tagger"

    def __init__(self, name: str, config: dict[str, Any]) -> None:
        self.name, self.config = name, config
        for learner in self._learners():
            make_learner(learner)  # so that a mistake shows before any training
        for layer in config["layers"]:
            Layer(layer)
        self.memories: Memories | None = None
        self.lessons = Lessons()
        self.tuned = Blend(1.0, 1.0)
        #: Points of the curve from raw confidence to probability, without the scorer and with it.
        self.calibration = [UNCALIBRATED, UNCALIBRATED]
        self._writer = TokenWriter()

    def _learners(self) -> Learners:
        return [self.config["learner"], self.config["unknown_learner"] or self.config["learner"]]

    @property
    def labels(self) -> tuple[str, ...]:
        """Any candidate may win, seen in training or not."""
        return tuple(NKJP.tags) if self.memories else ()

    def _blend(self, batch: DocBatch) -> Blend:
        margin, weight = self.config["margin"], self.config["weight"]
        tuned = Blend(*tuning_of(batch).get("blend", self.tuned))
        blend = tuned if margin is None else Blend(margin, tuned.weight)
        return blend if weight is None else blend._replace(weight=weight)

    def _trained(self) -> Memories:
        if self.memories is None:
            raise self.untrained()
        return self.memories

    def annotate(self, batch: DocBatch) -> None:
        memories = self._trained()
        if self.annotated_apart(batch):
            return
        blend, scored = self._blend(batch), any(record.odds for record in batch.records)
        odds, taught = self._evidence(batch, scored, blend)
        if odds is None or blend.margin:
            tags, raw = disambiguate(_table(batch, taught), memories.layers, memories.features, odds, blend)
        else:  # the layers would only follow the odds
            tags, raw = batch.candidates.best(odds)
            if blend.unknown_margin and (doubtful := doubtful_words(batch, raw, blend.unknown_margin)):
                table = _table(batch, {})
                table.settle_all(tags, but=doubtful)
                tags, raw = disambiguate(table, memories.layers, memories.features, odds, blend.for_unknown())
        points, probabilities = tuning_of(batch).get("calibration", self.calibration[scored])
        confidence = np.interp(raw, points, probabilities).astype(np.float32)
        for i, (_, tag) in taught.items():
            tags[i], confidence[i] = NKJP.ids[tag], 1
        self._writer.tags(batch, tags)
        store_tags(batch, tags, confidence)

    def _evidence(
        self, batch: DocBatch, scored: bool, blend: Blend
    ) -> tuple[np.ndarray | None, dict[int, Lesson]]:
        """The scorer's odds, and the lessons that decide tokens."""
        load_types(batch, self.name)
        taught = self.lessons.apply(batch)
        odds = load_odds(batch) if scored else None
        if odds is not None and not blend.margin:  # otherwise the memory's features see to agreement
            odds = with_concord(batch.texts, *batch.candidates, batch.sentences, odds)
        return odds, taught

    def narrowing(self, batch: DocBatch) -> Iterator[tuple[str, Table]]:
        """The table after each layer, for the evaluation. The Docs are not changed."""
        blend = self._blend(batch)
        odds, taught = self._evidence(batch, any(map(is_scored, batch.docs)), blend)
        table = _table(batch, taught)
        for layer in self._trained().layers:
            disambiguate(table, [layer], self._trained().features, odds, blend)
            yield layer.name, table

    def remember(self, docs: Doc | Iterable[Doc]) -> int:
        """Learns the tags that were changed since tagging, and returns how many there were.

        In a Doc that has no record of its tagging, every tag counts as a correction.
        """
        return self.lessons.learn(list(taught_tokens([docs] if isinstance(docs, Doc) else docs, self.name)))

    def explain(self, token: Token, neighbours: int = 3) -> Explanation:
        """Shows how a token got its tag. Print the result.

        For each attribute it has the candidates, their scores, and the nearest remembered examples.
        `neighbours` is the number of those.
        """
        memories, batch = self._trained(), DocBatch([token.doc])
        if token.i not in batch.indices:
            return Explanation(token.text, "_SP", None, [])
        blend = self._blend(batch)
        odds, taught = self._evidence(batch, is_scored(token.doc), blend)
        table = _table(batch, taught)
        i, others = int(batch.indices.searchsorted(token.i)), None
        if odds is not None and blend.unknown_margin and not blend.margin:
            tags, raw = batch.candidates.best(odds)
            if i in (doubtful := doubtful_words(batch, raw, blend.unknown_margin)):
                blend, others = (
                    blend.for_unknown(),
                    {j: tag for j, tag in enumerate(tags.tolist()) if j not in doubtful},
                )
        settled = others or {j: NKJP.ids[tag] for j, (_, tag) in taught.items() if j != i}
        lesson = taught.get(i)
        return Explanation(
            token.text, token.tag_, *explain(table, i, settled, lesson, memories, odds, blend, neighbours)
        )

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, reanalyse: bool = True
    ) -> None:
        """Without `reanalyse`, learns from the candidates that the corpus itself lists."""
        parts = list(batches(with_gold_tags(references(get_examples)), 10_000, 50_000))
        if not parts:
            return self.nothing_to_learn("NKJP tags", self.memories is not None)
        analyser = analyser_in(nlp, self.name)

        def examples() -> Iterator[tuple[DocBatch, np.ndarray]]:
            for batch in progress(parts, "Collecting examples"):
                types = analyser.reanalyse(batch)
                if not reanalyse:  # the corpus's unknown words still need their guesses
                    listed = load_types(batch)
                    types = np.where([word.is_unknown for word in batch.words], types, listed)
                batch.set_types(types)
                yield batch, batch.gold_tags(self.name)

        text = join_features(self.config["features"])
        frequent = frequent_forms(form for batch in parts for form in batch.texts)
        self.memories = Memories.fit(examples(), self.config["layers"], self._learners(), text, frequent)

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        gold = trusted(examples)
        return tagger_score(gold, **kwargs) | morphologizer_score(gold, **kwargs)

    def state(self) -> State:
        tuned = {"lessons": self.lessons.state(), "blend": list(self.tuned), "calibration": self.calibration}
        return (self.memories.state() if self.memories else {"features": ""}) | tuned

    def restore(self, state: State) -> None:
        self.memories = Memories.restore(state, self._learners()) if state["features"] else None
        self.lessons, self.tuned = Lessons(state["lessons"]), Blend(*state["blend"])
        self.calibration = list(state["calibration"])
