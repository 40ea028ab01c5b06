"""`pl_analyser`: the candidates of every token."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..decoding import read_lines
from ..documents import annotations
from ..documents.batch import Batch, batches
from ..errors import InputError, PlShallowError
from ..lexicon.candidates import GIVEN, one_line, parse_row
from ..morphology.analysis import Analyser, GoldParagraph, fold_of
from ..morphology.spelling import clean
from ..storage import State
from ..tagset import NKJP
from ..tagset.morfeusz import plain_lemma, to_nkjp
from .base import Component, GetExamples, references


def _fold(doc: Doc) -> int:
    return fold_of(annotations.origin_of(doc).get("document") or doc.text.lower())


def _is_given(row: str) -> bool:
    """Whether the input brought real candidates, and not just `ign`."""
    entry = parse_row(row)
    return GIVEN in entry.flags and any(analysis.tag != "ign" for analysis in entry.analyses())


class AnalyserComponent(Component):
    kind = "pl_analyser"

    def __init__(self, name: str, dictionary: str | None = None, guess: bool = True) -> None:
        self.name = name
        self.analyser = Analyser(guess=guess)
        # A saved pipeline holds the words itself, so a missing file is an error only if nothing is loaded.
        self._missing = dictionary if dictionary and not Path(dictionary).exists() else None
        if dictionary and not self._missing:
            self.add_dictionary(dictionary)

    def add_dictionary(self, path: str | Path) -> None:
        """Adds the words of a file with a form, a lemma and a tag on each line, separated by tabs."""
        words = []
        for number, line in enumerate(read_lines(path), 1):
            if not line.strip() or (line.startswith("#") and line.count("\t") != 2):
                continue
            fields = [clean(field) for field in (line.strip().split("\t") if "\t" in line else line.split())]
            if len(fields) != 3 or not all(fields):
                raise InputError(path, "expected a form, a lemma and a tag, separated by tabs", number)
            try:
                words += [(fields[0], [one_line(plain_lemma(fields[1])), tag]) for tag in to_nkjp(fields[2])]
            except PlShallowError as error:
                raise InputError(path, str(error), number) from None
        for form, pair in words:
            if pair not in self.analyser.user.setdefault(form, []):
                self.analyser.user[form].append(pair)
        self.analyser.forget()

    def _rows(self, batch: Batch, folds: list[int] | None = None) -> list[str]:
        if self._missing:
            raise InputError(self._missing, f"the dictionary of {self.name} does not exist")
        rows: list[str] = []
        glued = batch.glued.tolist()
        for start, end in pairwise(batch.paragraphs):
            fold = folds[batch.doc_offsets.searchsorted(start, "right") - 1] if folds else None
            rows += self.analyser.rows(batch.forms[start:end], glued[start:end], fold)
        return rows

    def annotate(self, batch: Batch) -> None:
        rows, characters = self._rows(batch), batch.characters
        for doc, start, end in batch.each_doc():
            own = rows[start:end]
            if stored := annotations.record(doc):
                slots = [annotations.slot(doc[i]) for i in batch.indices[start:end].tolist()]
                given = ["" if slot is None else stored["rows"][slot] for slot in slots]
                own = [old if _is_given(old) else new for old, new in zip(given, own)]
            annotations.set_rows(doc, own, characters[start:end])
            if stored and own != rows[start:end]:
                annotations.record(doc)["own_rows"] = rows[start:end]

    def reanalyse(self, batch: Batch) -> list[str]:
        """Rows for training text, as if the lexicon had never seen its document (Radziszewski §2.9)."""
        return self._rows(batch, [_fold(doc) for doc in batch.docs])

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        self.analyser.fit(self._gold_paragraphs(annotations.with_gold_tags(references(get_examples))))

    def _gold_paragraphs(self, docs: list[Doc]) -> Iterator[GoldParagraph]:
        for batch in batches(docs):
            tags = [NKJP.tags[tag] if tag >= 0 else "" for tag in batch.gold_tags(self.name).tolist()]
            forms, glued, lemmas = batch.forms, batch.glued.tolist(), batch.lemmas
            for doc, start, end in batch.each_doc():
                yield forms[start:end], glued[start:end], lemmas[start:end], tags[start:end], _fold(doc)

    def settings(self) -> dict[str, Any]:
        return {"name": self.name, "guess": self.analyser.guess}

    def state(self) -> State:
        return self.analyser.state()

    def restore(self, state: State) -> None:
        configured = self.analyser.user
        self.analyser = Analyser(state, self.analyser.guess)
        if self.analyser.user:
            self._missing = None
        for form, pairs in configured.items():
            saved = self.analyser.user.get(form, [])
            self.analyser.user[form] = pairs + [pair for pair in saved if pair not in pairs]


def analyser_in(nlp: Language | None, name: str) -> AnalyserComponent:
    for _, component in nlp.components if nlp else []:
        if isinstance(component, AnalyserComponent):
            return component
    raise PlShallowError(f"{name} learns from the candidates of pl_analyser. Put pl_analyser before it")
