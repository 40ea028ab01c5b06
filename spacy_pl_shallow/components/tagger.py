"""`pl_tagger`: the layered memory-based tagger, which users can teach."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..documents import annotations
from ..documents.batch import DocBatch, batches
from ..documents.results import load_odds, load_types, store_tags
from ..documents.writing import TokenWriter
from ..features.batch import Batch
from ..features.program import Program, frequent_forms, join_features
from ..features.table import Table
from ..learners.choice import make_learner
from ..storage import State
from ..tagging.algorithm import Blend, disambiguate, instances
from ..tagging.explanation import Explanation, explain_layers
from ..tagging.layer import Layer
from ..tagging.lessons import Lesson, Lessons, context_at
from ..tagset import NKJP
from .analyser import analyser_in
from .base import Component, GetExamples, progress, references

UNCALIBRATED = [[0.0, 1.0], [0.0, 1.0]]


class Tagger(Component):
    kind = "pl_tagger"

    def __init__(self, name: str, config: dict[str, Any]) -> None:
        self.name, self.config = name, config
        #: The settings of the learners for known and for unknown words.
        self.learners = self._configured_learners()
        self.layers = [Layer(layer) for layer in config["layers"]]
        self.features: Program | None = None
        self.lessons = Lessons()
        self.tuned = Blend(1.0, 1.0)
        #: Points of the curve from raw confidence to probability, without the scorer and with it.
        self.calibration = [UNCALIBRATED, UNCALIBRATED]
        self._writer = TokenWriter()
        self._feature_text = ""
        self._frequent: list[str] = []
        self._names: dict[int, str] = {}

    def _configured_learners(self) -> list[dict[str, Any]]:
        learners = [self.config["learner"], self.config["unknown_learner"] or self.config["learner"]]
        for learner in learners:
            make_learner(learner)  # so that a mistake shows before any training
        return learners

    @property
    def blend(self) -> Blend:
        return self.tuned._replace(
            **{key: self.config[key] for key in Blend._fields if self.config[key] is not None}
        )

    def _trained_features(self) -> Program:
        if self.features is None:
            raise self.untrained()
        return self.features

    def annotate(self, batch: DocBatch) -> None:
        features = self._trained_features()
        kinds = {annotations.is_scored(doc) for doc, start, end in batch.each_doc() if end > start}
        if len(kinds) > 1:
            for kind in kinds:
                self.annotate(DocBatch([doc for doc in batch.docs if annotations.is_scored(doc) == kind]))
            return
        table, odds, taught = self._table(batch, any(kinds))
        tags, raw = disambiguate(table, self.layers, features, odds, self.blend)
        points, probabilities = self.calibration[any(kinds)]
        confidence = np.interp(raw, points, probabilities).astype(np.float32)
        for i in taught:
            confidence[i] = 1
        self._writer.tags(batch, tags)
        store_tags(batch, tags, confidence)

    def _table(self, batch: DocBatch, scored: bool) -> tuple[Table, np.ndarray | None, dict[int, Lesson]]:
        """The table with the lessons applied, the scorer's odds, and those lessons."""
        load_types(batch, self.name)
        taught = self.lessons.apply(batch)
        table = Table(batch)
        for i, (_, tag) in taught.items():
            table.settle(i, NKJP.ids[tag])
        return table, load_odds(batch) if scored else None, taught

    def narrowing(self, batch: DocBatch) -> Iterator[tuple[str, Table]]:
        """The table after each layer, for the evaluation. The Docs are not changed."""
        table, odds, _ = self._table(batch, any(map(annotations.is_scored, batch.docs)))
        for layer in self.layers:
            disambiguate(table, [layer], self._trained_features(), odds, self.blend)
            yield layer.name, table

    def remember(self, docs: Doc | Iterable[Doc]) -> int:
        """Learns the tags that were changed since tagging, and returns how many there were.

        In a Doc that has no record of its tagging, every tag counts as a correction.
        """
        found = []
        for batch in batches([docs] if isinstance(docs, Doc) else docs):
            tags = batch.gold_tags(self.name).tolist()
            for doc, start, end in batch.each_doc():
                given = np.frombuffer(annotations.record(doc).get("tags", b""), dtype=np.int32)
                for i in [i for i in range(start, end) if tags[i] >= 0]:
                    slot = annotations.slot(doc[int(batch.indices[i])]) if len(given) else None
                    corrected = slot is None or given[slot] != tags[i]
                    found.append(
                        (
                            corrected,
                            batch.texts[i],
                            context_at(batch.texts, batch.sentences, i),
                            NKJP.tags[tags[i]],
                        )
                    )
        # Where a corrected word was left as it was, that is a counter-example.
        words = {form.lower() for corrected, form, _, _ in found if corrected}
        for _, form, context, tag in sorted(found, key=lambda lesson: lesson[0]):
            if form.lower() in words:
                self.lessons.add(form, context, tag)
        return sum(lesson[0] for lesson in found)

    def explain(self, token: Token, neighbours: int = 3) -> Explanation:
        """For each layer: the candidates, their scores, and the nearest remembered examples."""
        features, batch = self._trained_features(), DocBatch([token.doc])
        if token.i not in batch.indices:
            return Explanation(token.text, "_SP", None, [])
        i = int(batch.indices.searchsorted(token.i))
        whole, odds, taught = self._table(batch, annotations.is_scored(token.doc))
        start, end = batch.sentences[whole.sentence_of[i] :][:2]
        odds = None if odds is None else odds[whole.starts[start] : whole.starts[end]]
        settled = {j - start: NKJP.ids[tag] for j, (_, tag) in taught.items() if start <= j < end and j != i}
        steps = explain_layers(
            Batch.of_words(batch.lexicon.words(batch.types[start:end])),
            i - start,
            settled,
            self.layers,
            features,
            odds,
            self.blend,
            self._names,
            neighbours,
        )
        lesson = (
            " ".join([*taught[i][0][:2], f"[{batch.texts[i]}]", *taught[i][0][2:]]).strip()
            if i in taught
            else None
        )
        return Explanation(token.text, token.tag_, lesson, list(steps))

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, reanalyse: bool = True
    ) -> None:
        """Without `reanalyse`, learns from the candidates that the corpus itself lists."""
        parts = list(batches(annotations.with_gold_tags(references(get_examples)), 10_000, 50_000))
        if not parts:
            raise self.nothing_to_learn("NKJP tags")
        analyser = analyser_in(nlp, self.name)
        self._feature_text = join_features(self.config["features"])
        self._frequent = frequent_forms(form for batch in parts for form in batch.texts)
        features = Program.from_text(self._feature_text, frequent=self._frequent)
        cases = defaultdict(list)
        for batch in progress(parts, "Collecting examples"):
            types = analyser.reanalyse(batch)
            if not reanalyse:  # the corpus's unknown words still need their guesses
                listed = load_types(batch)
                types = np.where([word.is_unknown for word in batch.words], types, listed)
            batch.set_types(types)
            table = Table(batch)
            self._names |= features.string_names(batch)
            for layer, X, y, unknown in instances(table, self.layers, features, batch.gold_tags(self.name)):
                for kind in (False, True):
                    cases[layer, kind].append((X[unknown == kind], y[unknown == kind]))
        for layer in self.layers:
            layer.memories = [None, None]
        self.learners = self._configured_learners()
        for layer, kind in progress(list(cases), "Building memories"):
            X, y = map(np.concatenate, zip(*cases.pop((layer, kind))))
            layer.memories[kind] = make_learner(self.learners[kind]).fit(X, y) if len(y) else None
        self.features = features

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return Scorer.score_token_attr(
            [eg for eg in examples if annotations.has_gold_tags(eg.reference)], "tag"
        )

    def settings(self) -> dict[str, Any]:
        return {"name": self.name, "config": self.config}

    def state(self) -> State:
        return {
            "layers": [
                [layer.name, [memory and memory.state() for memory in layer.memories]]
                for layer in self.layers
            ],
            "learners": self.learners,
            "features": self._feature_text,
            "frequent": self._frequent,
            "names": list(self._names.items()),
            "lessons": self.lessons.state(),
            "blend": list(self.tuned),
            "calibration": self.calibration,
        }

    def restore(self, state: State) -> None:
        # How widely to search may be changed on loading; the kind of learner may not.
        learners = [
            saved | (configured if configured["name"] == saved["name"] else {})
            for saved, configured in zip(state["learners"], self._configured_learners())
        ]
        layers = [Layer(name) for name, _ in state["layers"]]
        for layer, (_, memories) in zip(layers, state["layers"]):
            layer.memories = [
                m and make_learner(learner).restore(m) for m, learner in zip(memories, learners)
            ]
        text, self._frequent, self._names = state["features"], state["frequent"], dict(state["names"])
        self._feature_text = text
        self.features = Program.from_text(text, frequent=self._frequent) if text else None
        self.layers, self.learners, self.lessons = layers, learners, Lessons(state["lessons"])
        self.tuned, self.calibration = Blend(*state["blend"]), list(state["calibration"])
