"""Gold Docs as the inputs and the labels that components learn from."""

from collections.abc import Callable, Sequence

import numpy as np
from spacy.strings import get_string_id
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from ..chunking import iob
from .batch import DocBatch
from .layers import NAME_PARTS, NAMES, get_layer, get_links
from .links import GoldLink, Ranges
from .origin import has_gold_tags, note_origin, origin_of


def categories_of(docs: Sequence[Doc], layers: Sequence[str] | None) -> dict[str, list[str]]:
    """The labels in each of these layers, or in every layer. A layer with no spans is left out."""
    names = dict.fromkeys(name for doc in docs for name in doc.spans) if layers is None else layers
    categories = {
        name: sorted({span.label_ for doc in docs for span in get_layer(doc, name)}) for name in names
    }
    return {name: labels for name, labels in categories.items() if labels}


def with_entities_as(layer: str, doc: Doc) -> Doc:
    """The Doc or, if it lacks the layer and has `ents`, a copy with those in it."""
    if layer in doc.spans or not doc.has_annotation("ENT_IOB"):
        return doc
    copy = doc.copy()
    copy.spans[layer] = list(copy.ents)
    return copy


def gold_labels(batch: DocBatch, layer: str, categories: list[str]) -> np.ndarray:
    """Each segment's IOB2 label, or -1 in a Doc that lacks the layer."""
    labels = np.full(len(batch), -1, dtype=np.int32)
    kinds = {get_string_id(name): i for i, name in enumerate(categories)}
    for doc, start, end in batch.each_doc():
        if layer in doc.spans:
            labels[start:end] = 0
            spans = [(span.start, span.end, kinds.get(span.label)) for span in get_layer(doc, layer)]
            edges = batch.indices[start:end].searchsorted([span[:2] for span in spans]).tolist()
            phrases = [(a, b, kind) for (a, b), (_, _, kind) in zip(edges, spans) if kind is not None]
            iob.encode(phrases, labels[start:end], innermost=layer == NAME_PARTS)
    # A phrase never crosses a sentence boundary, so its second part starts anew.
    first = batch.sentences[:-1]
    labels[first] -= (labels[first] > 0) & (labels[first] % 2 == 0)
    return labels


def gold_links(doc: Doc) -> list[GoldLink]:
    split = origin_of(doc).get("split_phrases", [])
    whole = {(start, end): list(map(tuple, pieces)) for pieces in split for start, end in pieces}

    def ranges(span: Span) -> Ranges:
        ends = span.start_char, span.end_char
        return whole.get(ends, [ends])

    return [GoldLink(ranges(verb), ranges(argument), role) for verb, argument, role in get_links(doc)]


def segments_only(gold: Doc, change: Callable[[str], str] = str, vocab: Vocab | None = None) -> Doc:
    """A Doc with the same segments and sentences, and no other annotation."""
    words, spaces = [change(token.text) for token in gold], [bool(token.whitespace_) for token in gold]
    doc = Doc(gold.vocab if vocab is None else vocab, words=words, spaces=spaces)
    if len(doc):
        doc.from_array(["SENT_START"], gold.to_array(["SENT_START"]))
    if document := origin_of(gold).get("document"):
        note_origin(doc, document=document)
    return doc


def alignment(predicted: DocBatch, gold: DocBatch) -> np.ndarray | None:
    """The place of each predicted segment among the gold ones, or -1. None if they are the same."""
    if np.array_equal(predicted.characters, gold.characters):
        return None

    def keys(batch: DocBatch) -> list[tuple[int, int, int]]:
        docs = batch.per_segment(range(len(batch.docs))).tolist()
        return list(zip(docs, batch.characters.tolist(), map(len, batch.texts)))

    known = {key: i for i, key in enumerate(keys(gold))}
    return np.array([known.get(key, -1) for key in keys(predicted)], dtype=np.int32)


def trusted_tags(gold: DocBatch) -> np.ndarray:
    """The tags, or -1 in a Doc whose tags are a tagger's output."""
    return np.where(gold.per_segment(list(map(has_gold_tags, gold.docs))), gold.tags, -1)


def is_for_phrases(doc: Doc) -> bool:
    """Whether the Doc has phrases but no gold tags, as in KPWr. Such text is scarce, so training repeats it."""
    return not has_gold_tags(doc) and not doc.spans.keys() <= {NAMES, NAME_PARTS}
