"""`pl_lemmatizer`: the lemma that goes with each token's tag."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.training import Example

from ..documents import annotations
from ..documents.batch import Batch, batches
from ..documents.writing import Described, describe, write_lemmas
from ..lexicon.candidates import CACHE_SIZE
from ..morphology.lemmas import Lemmatizer, Occurrence
from ..storage import State
from ..tagset import NKJP
from .analyser import analyser_in
from .base import Component, GetExamples, references


def _first_words(batch: Batch) -> list[bool]:
    """Where a capital letter says nothing: on the first word of a sentence."""
    first = [False] * len(batch)
    forms, bounds = batch.forms, batch.sentences.tolist()
    for i, end in zip(bounds, bounds[1:]):
        while i + 1 < end and not forms[i][0].isalpha():
            i += 1
        first[i] = True
    return first


class LemmatizerComponent(Component):
    kind = "pl_lemmatizer"

    def __init__(self, name: str) -> None:
        self.name = name
        self.restore({})

    def _describe(self, row: str, tag: int, first: bool) -> Described:
        lemma = self.lemmatizer.lemma(row, NKJP.tags[tag], first)
        return describe(lemma, NKJP.tags[tag], lemma)

    def annotate(self, batch: Batch) -> None:
        if not self.lemmatizer.counts:
            raise self.untrained()
        tags, rows = batch.required_tags(self.name).tolist(), annotations.batch_rows(batch, self.name)
        write_lemmas(batch, list(map(self._described, rows, tags, _first_words(batch))))

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        def occurrences() -> Iterator[Occurrence]:
            for batch in batches(annotations.with_gold_tags(references(get_examples))):
                rows, tags = analyser_in(nlp, self.name).reanalyse(batch), batch.gold_tags(self.name).tolist()
                for row, tag, first, lemma in zip(rows, tags, _first_words(batch), batch.lemmas):
                    if tag >= 0 and lemma:
                        yield row, NKJP.tags[tag], first, lemma

        lemmatizer = Lemmatizer()
        lemmatizer.fit(occurrences())
        if not lemmatizer.counts:
            raise self.nothing_to_learn("lemmas with NKJP tags")
        self.restore(lemmatizer.state())

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return Scorer.score_token_attr(
            [eg for eg in examples if annotations.has_gold_tags(eg.reference)], "lemma"
        )

    def state(self) -> State:
        return self.lemmatizer.state()

    def restore(self, state: State) -> None:
        self.lemmatizer = Lemmatizer(state)
        self._described = lru_cache(maxsize=CACHE_SIZE)(self._describe)
