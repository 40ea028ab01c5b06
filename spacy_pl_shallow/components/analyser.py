"""`pl_analyser`: the candidates of every token."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from ..decoding import read_lines
from ..dictionary.dictionary import Dictionary
from ..documents.batch import DocBatch, batches
from ..documents.origin import origin_of, with_gold_tags
from ..documents.pipeline_dictionary import dictionary_of
from ..documents.results import store_analysis
from ..errors import InputError, PlShallowError
from ..morphology.analysis import Analyser, GoldParagraph, fold_of
from ..morphology.dictionary import read_dictionary
from ..pipelines import NO_FILE, NamedFile
from ..storage import State
from ..tagging._analysing import Analysing
from ..tagset import NKJP
from .base import Component, GetExamples, references


def _fold(doc: Doc) -> int:
    return fold_of(origin_of(doc).get("document") or doc.text.lower())


class AnalyserComponent(Component):
    kind = "pl_analyser"

    def __init__(self, name: str, dictionary: NamedFile = NO_FILE, guess: bool = True) -> None:
        self.name, self.guess, self._file = name, guess, dictionary
        self.analyser = Analyser(guess=guess)
        self._changed()
        # Words may yet be loaded, so a missing file is an error only when the component is used.
        self._missing = dictionary.path
        if not dictionary.is_saved:
            self._read_file()

    def _read_file(self) -> None:
        if (path := self._file.path) and (self._file.is_override or Path(path).exists()):
            self.add_dictionary(path)
            self._missing = None

    def add_dictionary(self, path: str | Path) -> None:
        """Adds the words of a file with a form, a lemma and a tag on each line, separated by tabs."""
        for form, *pair in list(read_dictionary(path)):
            if pair not in self.analyser.user.setdefault(form, []):
                self.analyser.user[form].append(pair)
        self._changed()

    def _changed(self) -> None:
        self.analyser.forget()
        self._stages: dict[Dictionary, Analysing] = {}  # pipelines that share us may differ in it

    def _types(self, batch: DocBatch, folds: np.ndarray | None = None) -> np.ndarray:
        if self._missing:
            raise InputError(self._missing, f"the dictionary of {self.name} does not exist")
        if (dictionary := batch.dictionary) not in self._stages:
            self._stages[dictionary] = Analysing(self.analyser.using(dictionary))
        return self._stages[dictionary].types(batch, folds)

    def annotate(self, batch: DocBatch) -> None:
        store_analysis(batch, self._types(batch))

    def reanalyse(self, batch: DocBatch) -> np.ndarray:
        """Types for training text, as if the lexicon had never seen its document (Radziszewski §2.9)."""
        return self._types(batch, batch.per_segment([_fold(doc) for doc in batch.docs]))

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        from_dictionary: bool = False,
        foreign_words: str | None = None,
    ) -> None:
        """With `from_dictionary`, the guesser also learns from it. `foreign_words` is a file with one on each line."""
        docs = with_gold_tags(references(get_examples))
        if not docs:  # untrained, it still has the dictionary
            return self.nothing_to_learn("NKJP tags", True) if self.analyser.guesser.tags else None
        analyser = Analyser({"user": self.analyser.user}, self.guess).using(dictionary_of(docs[0].vocab))
        if foreign_words:
            analyser.learn_foreign(map(str.strip, read_lines(foreign_words)))
        analyser.fit(self._gold_paragraphs(docs), from_dictionary)
        self.analyser = analyser
        self._changed()

    def _gold_paragraphs(self, docs: list[Doc]) -> Iterator[GoldParagraph]:
        for batch in batches(docs):
            tags = [NKJP.tags[tag] if tag >= 0 else "" for tag in batch.gold_tags(self.name).tolist()]
            forms, glued, lemmas = batch.texts, batch.glued, batch.lemmas
            for doc, start, end in batch.each_doc():
                yield forms[start:end], glued[start:end], lemmas[start:end], tags[start:end], _fold(doc)

    def state(self) -> State:
        return self.analyser.state()

    def restore(self, state: State) -> None:
        configured = self.analyser.user
        self.analyser = Analyser(state, self.guess)
        if self._file.is_override or (self._file.path and not self.analyser.user):
            self.analyser.user = configured
        if self.analyser.user:
            self._missing = None
        elif self._file.is_saved:  # the setting was written into its config later
            self._read_file()
        self._changed()


def analyser_in(nlp: Language | None, name: str) -> AnalyserComponent:
    for _, component in nlp.components if nlp else []:
        if isinstance(component, AnalyserComponent):
            return component
    raise PlShallowError(f"{name} learns from the candidates of pl_analyser. Put pl_analyser before it")


def check_tags(nlp: Language | None, docs: list[Doc]) -> None:
    """Raises the error that the analyser would, before an earlier component has replaced its weights."""
    for name, component in nlp.pipeline if nlp else []:
        if isinstance(component, AnalyserComponent):
            for batch in batches(with_gold_tags(docs)):
                batch.gold_tags(name)
