"""`pl_personal`: writes the personal data of each Doc to `doc.spans["personal"]`."""

from collections.abc import Sequence
from functools import lru_cache

from spacy.tokens import Doc, Span

from ..components.base import Component
from ..dictionary.dictionary import Dictionary, shipped
from ..documents.batch import DocBatch
from ..documents.layers import NAMES, store_layer
from ..documents.pipeline_dictionary import dictionary_of
from ..documents.record import record_of
from ..errors import PlShallowError
from ..formats.editing.texts import Text
from .finding.finder import Finder
from .finding.passages import Passage

LAYER = "personal"


def passage_of(doc: Doc, text: str | None = None) -> Passage:
    """Without tags and names, much would be missed in silence."""
    if len(doc) and (NAMES not in doc.spans or not doc.has_annotation("TAG")):
        raise PlShallowError("finding personal data needs pl_tagger and pl_ner, earlier in the pipeline")
    return Passage(doc.text if text is None else text, doc)


class Personal(Component):
    kind = "pl_personal"

    def __init__(
        self, name: str, labels: Sequence[str] | None, hide: Sequence[str], keep: Sequence[str]
    ) -> None:
        self.name, self.wanted, self.hide, self.keep = name, labels, hide, keep
        self._finder = lru_cache(maxsize=2)(self._make_finder)
        self._finder(shipped())  # so that a wrong setting shows now

    def _make_finder(self, dictionary: Dictionary) -> Finder:
        return Finder(dictionary, self.wanted, self.hide, self.keep)

    def settings(self) -> dict[str, object]:
        return {"name": self.name, "labels": self.wanted, "hide": self.hide, "keep": self.keep}

    def annotate(self, batch: DocBatch) -> None:
        for doc in batch.docs:
            ((passage, findings),) = self._finder(dictionary_of(doc.vocab)).find(
                [Text("")], [passage_of(doc)]
            )
            spans: list[Span] = []
            for start, end, label, id in (each.found for each in findings):
                span = doc.char_span(*passage.in_original(start, end), alignment_mode="expand")
                first = max(span.start, spans[-1].end) if spans else span.start  # a token may hold two
                if first < span.end:
                    spans.append(Span(doc, first, span.end, label, span_id=id))
            store_layer(doc, record_of(doc, to_write=True), LAYER).extend(spans)
