"""Gold Docs as the inputs and the labels that components learn from."""

from collections.abc import Callable, Sequence

import numpy as np
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..chunking import iob
from . import annotations
from .batch import DocBatch
from .layers import get_layer


def phrase_types(docs: Sequence[Doc], layers: Sequence[str] | None) -> dict[str, list[str]]:
    """The labels in each of these layers, or in every layer. A layer with no spans is left out."""
    names = dict.fromkeys(name for doc in docs for name in doc.spans) if layers is None else layers
    types = {name: sorted({span.label_ for doc in docs for span in get_layer(doc, name)}) for name in names}
    return {name: labels for name, labels in types.items() if labels}


def gold_labels(batch: DocBatch, layer: str, types: list[str]) -> np.ndarray:
    """Each segment's IOB2 label, or -1 in a Doc that lacks the layer."""
    labels = np.full(len(batch), -1, dtype=np.int32)
    for doc, start, end in batch.each_doc():
        if layer in doc.spans:
            labels[start:end] = 0
            spans = [span for span in get_layer(doc, layer) if span.label_ in types]
            edges = batch.indices[start:end].searchsorted([(span.start, span.end) for span in spans]).tolist()
            iob.encode(
                [(a, b, types.index(span.label_)) for (a, b), span in zip(edges, spans)], labels[start:end]
            )
    # A phrase never crosses a sentence boundary, so its second part starts anew.
    first = batch.sentences[:-1]
    labels[first] -= (labels[first] > 0) & (labels[first] % 2 == 0)
    return labels


def segments_only(gold: Doc, change: Callable[[str], str] = str, vocab: Vocab | None = None) -> Doc:
    """A Doc with the same segments and sentences, and no other annotation."""
    words, spaces = [change(token.text) for token in gold], [bool(token.whitespace_) for token in gold]
    doc = Doc(gold.vocab if vocab is None else vocab, words=words, spaces=spaces)
    if len(doc):
        doc.from_array(["SENT_START"], gold.to_array(["SENT_START"]))
    if document := annotations.origin_of(gold).get("document"):
        annotations.origin(doc)["document"] = document
    return doc


def aligned(predicted: DocBatch, gold: DocBatch, values: np.ndarray) -> np.ndarray:
    """Gold values for the predicted segments; -1 where the segments differ."""
    if np.array_equal(predicted.characters, gold.characters):
        return values

    def keys(batch: DocBatch) -> list[tuple[int, int, int]]:
        docs = batch.per_segment(range(len(batch.docs))).tolist()
        return list(zip(docs, batch.characters.tolist(), map(len, batch.texts)))

    known = dict(zip(keys(gold), values.tolist()))
    return np.array([known.get(key, -1) for key in keys(predicted)], dtype=np.int32)


def trusted_tags(gold: DocBatch) -> np.ndarray:
    """The tags, or -1 in a Doc whose tags are a tagger's output."""
    return np.where(gold.per_segment(list(map(annotations.has_gold_tags, gold.docs))), gold.tags, -1)
