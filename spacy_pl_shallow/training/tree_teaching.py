"""Training the teacher of trees, and having it label text."""

from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from ..components.parser import analysed, treebank_of
from ..documents.batch import DocBatch, batches
from ..documents.layers import PHRASES
from ..documents.parses import evidence_in, write_trees
from ..network.predicting import sequences
from ..running import progress
from ..syntax.network import Shape
from ..teacher.pretrained import Pretrained
from ..teacher.trees import TreeTeacher
from .unlabelled import runs

_NAME = "the teacher of trees"
_PART = 100_000  # characters that are labelled at a time
_DOC_LENGTH = 600


class Teaching:
    def __init__(
        self,
        nlp: Language,
        encoder: dict[str, Any],
        gold: list[Doc],
        width: int,
        hidden: int,
        depth: int,
        lemmas: int,
        **schedule: Any,
    ) -> None:
        """`nlp` finds what the teacher reads, also in the gold sentences: their own tags are not used."""
        self._nlp, self._encoder = nlp, Pretrained(**encoder)
        parts = list(analysed(gold, [component for _, component in nlp.pipeline]))
        treebank, self._features, self._labels = treebank_of(parts, gold, lemmas, _NAME)
        treebank = treebank._replace(vectors=np.concatenate(list(map(self._encoder.vectors, parts))))
        shape = Shape(width, hidden, depth)
        self._teacher = TreeTeacher.fit(treebank, self._features, len(self._labels), shape, **schedule)

    def annotate(self, batch: DocBatch) -> None:
        inputs = self._features.inputs(evidence_in(batch, _NAME), PHRASES, sequences(batch))
        write_trees(batch, self._teacher.trees(inputs, self._encoder.vectors(batch)), self._labels)

    def label(self, paragraphs: list[str]) -> list[Doc]:
        """Docs with only their words and trees."""
        labelled: list[Doc] = []
        for part in progress(list(runs(paragraphs, _PART)), "Labelling"):
            docs = list(self._nlp.pipe(map("\n\n".join, runs(part, _DOC_LENGTH))))
            for batch in batches(docs, _PART, _PART):
                self.annotate(batch)
            for doc in docs:
                doc.user_data.clear()
                doc.spans.clear()
            labelled += docs
        return labelled
