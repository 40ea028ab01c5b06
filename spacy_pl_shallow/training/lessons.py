"""What the large network learns from: the gold and the generated Docs, shuffled, and typed in several ways."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import count
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ..components.analyser import AnalyserComponent
from ..documents.batch import DocBatch, groups
from ..documents.gold import categories_of, gold_labels, is_for_phrases, segments_only, trusted_tags
from ..documents.parses import gold_trees
from ..documents.trees import ROOT, gold_arcs
from ..evaluation.variants import VARIANTS
from ..lexicon._types import WordType, word_of
from ..morphology.analysis import carelessly
from ..network.vocabulary import Vocabulary, commonest_features
from ..transformer.encoder import Encoder
from ..transformer.inputs import Text
from ..transformer.learning import Lesson
from ..transformer.model import Model
from .conventions import is_historical
from .readers import lower_and_plain, rare_forms

_TOKENS_A_LESSON = 20_000  # enough for groups of like length
_SAMPLED_DOCS = 8_000  # from which the features are chosen
_TYPINGS: dict[str, Callable[[str], str]] = VARIANTS | {
    "lower_and_plain": lower_and_plain,
    "careless": carelessly,
}


class Course:
    """`settings` is the section `[course]` of configs/transformer.cfg."""

    def __init__(
        self,
        gold: list[Doc],
        trees: list[Doc],
        generated: list[Doc],
        analyser: AnalyserComponent,
        settings: Any,
    ) -> None:
        self._gold, self._trees, self._analyser, self._settings = gold, trees, analyser, settings
        repeats = settings["repeats"]
        self._docs = [*gold, *trees, *generated]
        self._repeats = np.array(
            [
                *(repeats["phrases"] if is_for_phrases(doc) else 1 for doc in gold),
                *(repeats["historical_trees"] if is_historical(doc) else repeats["trees"] for doc in trees),
                *(repeats["generated"] for _ in generated),
            ]
        )
        self._rare = set(rare_forms(gold))

    @property
    def size(self) -> int:
        """The tokens of one pass."""
        return round(self._repeats @ np.array(list(map(len, self._docs))))

    def untrained(self, encoder: str, rank: int, hidden: int, features: int) -> Model:
        random = np.random.default_rng(0)
        sample = [self._docs[i] for i in random.permutation(len(self._docs))[:_SAMPLED_DOCS]]
        rows: Counter[str] = Counter()
        for docs in groups(sample):
            rows.update(word.row for word in self._as_typed(docs, random)[1])
        names = commonest_features(((word_of(row), uses) for row, uses in rows.items()), features)
        relations = {label for doc in self._trees for _, label in gold_arcs(doc).values()} - {ROOT}
        categories = categories_of(self._gold, None)
        return Model(encoder, 0, rank, hidden, "\n".join(names), categories, sorted(relations), {})

    def parts(self, seed: int) -> Iterator[list[Doc]]:
        """The Docs of each lesson, pass after pass."""
        for number in count():
            random = np.random.default_rng([seed, number])
            times = (self._repeats + random.random(len(self._repeats))).astype(int)
            order = random.permutation(np.arange(len(times)).repeat(times))
            yield from groups((self._docs[i] for i in order), _TOKENS_A_LESSON, _TOKENS_A_LESSON)

    def _as_typed(self, docs: list[Doc], random: np.random.Generator) -> tuple[DocBatch, list[WordType]]:
        """Some Docs are typed carelessly, and some rare words are given as if no dictionary knew them."""
        shares: Mapping[str, float] = self._settings["typing"]
        changes = [*map(_TYPINGS.__getitem__, shares), str]
        drawn = random.choice(len(changes), len(docs), p=[*shares.values(), 1 - sum(shares.values())])
        batch = DocBatch([segments_only(doc, changes[i]) for doc, i in zip(docs, drawn)])
        words = batch.lexicon.words(self._analyser.reanalyse(batch))
        for i in np.flatnonzero(random.random(len(words)) < self._settings["hiding"]):
            if words[i].form in self._rare:
                words[i] = word_of(self._analyser.analyser.as_unknown(words[i].form, words[i].flags))
        return batch, words

    def lesson(self, docs: list[Doc], model: Model, encoder: Encoder, random: np.random.Generator) -> Lesson:
        gold, (typed, words) = DocBatch(docs), self._as_typed(docs, random)
        relations = {label: i for i, label in enumerate(model.relations)}
        trees = gold_trees(gold, docs, relations)
        trees.labels[trees.labels >= len(model.relations)] = -2  # a model that began on other trees lacks it
        return Lesson(
            Text(words, typed.sentences, encoder, Vocabulary(model.features)),
            trusted_tags(gold),
            {layer: gold_labels(gold, layer, categories) for layer, categories in model.categories.items()},
            trees,
            gold.per_segment(list(map(is_historical, docs))),
        )
