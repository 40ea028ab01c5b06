"""`pl_senter`: sentence boundaries."""

from collections.abc import Iterable
from typing import Any

from spacy.attrs import SENT_START
from spacy.language import Language
from spacy.pipeline.senter import senter_score
from spacy.tokens import Doc
from spacy.training import Example

from ..documents import annotations
from ..documents.batch import DocBatch, batches
from ..documents.writing import write_sentences
from ..learners.ranking import Ranker
from ..segmentation.sentences import find_starts, fit_boundaries
from ..storage import State
from .analyser import check_tags
from .base import Component, GetExamples, references


def _running_text(docs: list[Doc]) -> list[Doc]:
    """Leaves out documents that are lists of single sentences, and those split by a program."""
    docs = [doc for doc in docs if not annotations.origin_of(doc).get("automatic_tags")]
    names = [annotations.origin_of(doc).get("document") for doc in docs]
    running = {name for name, doc in zip(names, docs) if (doc.to_array(SENT_START) == 1).sum() > 1}
    return [doc for name, doc in zip(names, docs) if name in running]


class Senter(Component):
    kind = "pl_senter"

    def __init__(self, name: str) -> None:
        self.name = name
        self.ranker = Ranker()
        self.settled: dict[str, bool] = {}

    def annotate(self, batch: DocBatch) -> None:
        if not self.ranker.is_trained:
            raise self.untrained()
        write_sentences(batch, find_starts(batch, self.ranker, self.settled))

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        docs = references(get_examples)
        check_tags(nlp, docs)
        ranker, settled = fit_boundaries(batches(_running_text(docs)))
        if not ranker.is_trained:
            return self.nothing_to_learn("paragraphs of several sentences", self.ranker.is_trained)
        self.ranker, self.settled = ranker, settled

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return senter_score(examples, **kwargs)

    def state(self) -> State:
        return {"weights": self.ranker.weights, "settled": self.settled}

    def restore(self, state: State) -> None:
        self.ranker, self.settled = Ranker(state["weights"]), state["settled"]
