"""`pl_lemmatizer`: the lemma that goes with each token's tag."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.pipeline.lemmatizer import lemmatizer_score
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import minibatch

from ..documents.batch import DocBatch, batches
from ..documents.gold import gold_labels
from ..documents.layers import NAMES
from ..documents.origin import with_gold_tags
from ..documents.pipeline_dictionary import dictionary_of
from ..documents.results import load_label_scores, load_types, scored_categories
from ..internals._writing import TokenWriter
from ..lexicon.frequencies import read_frequencies
from ..morphology.lemmas import NAME_KINDS, Lemmatizer, Occurrence, Place
from ..morphology.senses import Segments, Senses, Use, use_at
from ..storage import State
from ..tagging._lemmatising import Lemmatising, first_words, name_kinds
from ..tagset import NKJP
from .adapting import Plan
from .analyser import analyser_in
from .base import Component, GetExamples, references, trusted

_ABBREVIATIONS = NKJP.ids["brev:pun"], NKJP.ids["brev:npun"]


def _gold_names(batch: DocBatch) -> list[int]:
    return name_kinds(NAME_KINDS, gold_labels(batch, NAMES, list(NAME_KINDS))).tolist()


def _scored_names(batch: DocBatch) -> np.ndarray:
    if categories := scored_categories(batch).get(NAMES):
        return name_kinds(
            categories, load_label_scores(batch, NAMES, categories).argmax(axis=1).astype(np.int32)
        )
    return np.zeros(len(batch), dtype=np.int32)


class LemmatizerComponent(Component):
    kind = "pl_lemmatizer"

    def __init__(self, name: str) -> None:
        self.name = name
        self._writer = TokenWriter()
        self.restore({})

    def annotate(self, batch: DocBatch) -> None:
        if not self.lemmatizer.counts.is_trained:
            raise self.untrained()
        tags = batch.required_tags(self.name)
        load_types(batch, self.name)
        self._writer.lemmas(batch, self._stage.lemmas(batch, tags, _scored_names(batch)))

    def _occurrences(self, docs: list[Doc], nlp: Language | None) -> Iterator[Occurrence]:
        for batch in batches(docs):
            rows = batch.lexicon.rows(analyser_in(nlp, self.name).reanalyse(batch))
            tags, firsts, names = (
                batch.gold_tags(self.name).tolist(),
                set(first_words(batch)),
                _gold_names(batch),
            )
            for i, (row, tag, lemma) in enumerate(zip(rows, tags, batch.lemmas)):
                if tag >= 0 and lemma:
                    yield row, NKJP.tags[tag], Place(i in firsts, NAME_KINDS[names[i]]), lemma

    def _abbreviations(self, docs: list[Doc]) -> Iterator[tuple[Use, str]]:
        for batch in batches(docs):
            segments = Segments(batch.texts, batch.gold_tags(self.name).tolist(), _gold_names(batch))
            lemmas = batch.lemmas
            for start, end in pairwise(batch.sentences.tolist()):
                for i in range(start, end):
                    if segments.tags[i] in _ABBREVIATIONS and lemmas[i]:
                        yield use_at(segments, i, start, end), lemmas[i]

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        from_dictionary: bool = False,
        frequencies: str | None = None,
        generated: Callable[[Language], Iterable[Example]] | None = None,
    ) -> None:
        """With `from_dictionary`, the rules for unknown words also learn from it. `frequencies` is a file of counts.

        `generated` reads more examples, whose lemmas are not counted.
        """
        docs = with_gold_tags(references(get_examples))
        made_up = [example.reference for example in generated(nlp)] if generated and nlp else []
        lemmatizer = Lemmatizer()
        lemmatizer.frequencies = read_frequencies(frequencies)
        lemmatizer.senses = Senses.fit(self._abbreviations(docs + made_up))
        dictionary = dictionary_of(docs[0].vocab) if docs and from_dictionary else None
        lemmatizer.fit(self._occurrences(docs, nlp), self._occurrences(made_up, nlp), dictionary)
        if not lemmatizer.counts.is_trained:
            return self.nothing_to_learn("lemmas with NKJP tags", self.lemmatizer.counts.is_trained)
        self.restore(lemmatizer.state())

    def adapt(self, examples: Sequence[Example], plan: Plan) -> None:
        """It keeps a form's gold lemma where that is right more often than its own choice, given the gold tag."""
        uses: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        already_right = Counter[tuple[str, str]]()
        for group in minibatch(examples, 500):
            load_types(batch := DocBatch([example.predicted for example in group]))
            gold = DocBatch([example.reference for example in group])
            tags = np.where(gold.tags >= 0, gold.tags, batch.tags).astype(np.int32)
            ours = map(batch.lexicon.text, self._stage.lemmas(batch, tags, _scored_names(batch)).tolist())
            for form, tag, lemma, found in zip(batch.texts, tags.tolist(), gold.lemmas, ours):
                if lemma:
                    uses[key := (form, NKJP.tags[tag].partition(":")[0])][lemma] += 1
                    already_right[key] += lemma == found
        corrections = dict(self.lemmatizer.corrections)
        for (form, class_), lemmas in uses.items():
            ((lemma, count),) = lemmas.most_common(1)
            if count > already_right[form, class_]:
                corrections[form] = corrections.get(form, {}) | {class_: lemma}
        self.restore(self.state() | {"corrections": corrections})

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return lemmatizer_score(trusted(examples), **kwargs)

    def state(self) -> State:
        return self.lemmatizer.state()

    def restore(self, state: State) -> None:
        self.lemmatizer = Lemmatizer(state)
        self._stage = Lemmatising(self.lemmatizer)
