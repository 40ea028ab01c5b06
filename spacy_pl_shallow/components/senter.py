"""`pl_senter`: sentence boundaries."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from spacy.attrs import SENT_START
from spacy.language import Language
from spacy.pipeline.senter import senter_score
from spacy.tokens import Doc
from spacy.training import Example

from ..decoding import read_lines
from ..dictionary.dictionary import shipped
from ..documents.batch import DocBatch, batches
from ..documents.origin import origin_of
from ..documents.pipeline_dictionary import dictionary_of
from ..errors import PlShallowError
from ..internals._writing import write_sentences
from ..segmentation.sentences import LINE_BREAKS, Boundaries
from ..storage import State
from .analyser import check_tags
from .base import Component, GetExamples, references


def _running_text(docs: list[Doc]) -> list[Doc]:
    """Leaves out documents that are lists of single sentences, and those split by a program."""
    docs = [doc for doc in docs if not origin_of(doc).get("automatic_tags")]
    names = [origin_of(doc).get("document") for doc in docs]
    running = {name for name, doc in zip(names, docs) if (doc.to_array(SENT_START) == 1).sum() > 1}
    return [doc for name, doc in zip(names, docs) if name in running]


class Senter(Component):
    kind = "pl_senter"

    def __init__(self, name: str, line_breaks: str = "auto") -> None:
        if line_breaks not in LINE_BREAKS:
            raise PlShallowError(
                f"line_breaks of {name} is {line_breaks!r}; choose from {', '.join(LINE_BREAKS)}"
            )
        self.name, self.line_breaks = name, line_breaks
        self.boundaries = Boundaries()

    def annotate(self, batch: DocBatch) -> None:
        if not self.boundaries.ranker.is_trained:
            raise self.untrained()
        write_sentences(batch, self.boundaries.starts(batch.dictionary, batch, self.line_breaks))

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, sentences: str | None = None
    ) -> None:
        """`sentences` is a file of more examples, with a whole sentence on each line."""
        from ..segmentation.learning import fit_boundaries, in_paragraphs, paragraphs_of

        docs = references(get_examples)
        check_tags(nlp, docs)
        documents: defaultdict[str | None, list[Any]] = defaultdict(list)
        for batch in batches(_running_text(docs)):
            for doc, start, end in batch.each_doc():
                documents[origin_of(doc).get("document")] += paragraphs_of(batch, start, end)
        listed = [
            text
            for batch in batches(map(nlp.make_doc, read_lines(sentences)) if nlp and sentences else ())
            for _, start, end in batch.each_doc()
            for text in paragraphs_of(batch, start, end)
        ]
        dictionary = dictionary_of(docs[0].vocab) if docs else shipped()
        boundaries = fit_boundaries(dictionary, list(documents.values()), list(in_paragraphs(listed)))
        if not boundaries.ranker.is_trained:
            return self.nothing_to_learn("paragraphs of several sentences", self.boundaries.ranker.is_trained)
        self.boundaries = boundaries

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return senter_score(examples, **kwargs)

    def state(self) -> State:
        return self.boundaries.state()

    def restore(self, state: State) -> None:
        self.boundaries = Boundaries(state)
