"""What a gold Doc teaches. Each kind of annotation is a *layer* here, and not only those of spans."""

from collections.abc import Collection, Iterable

import numpy as np
from spacy.tokens import Doc

from ..documents.gold import segments_only
from ..documents.layers import AGP, CHUNKS, ENTITIES, NAME_PARTS, NAMES, PHRASES, Phrase, get_layer, set_layer
from ..documents.origin import has_gold_tags
from ..documents.trees import UNSPECIFIED, gold_arcs, has_arcs, set_tree

TAGS, LEMMAS, TREES, CATEGORIES = "tags", "lemmas", "trees", "categories"
OF_SPANS = (ENTITIES, NAMES, NAME_PARTS, CHUNKS, PHRASES, AGP)
LAYERS = (*OF_SPANS, TAGS, LEMMAS, TREES, CATEGORIES)


def layers_in(docs: Iterable[Doc]) -> list[str]:
    found: set[str] = set()
    for doc in docs:
        found.update(layer for layer in OF_SPANS if len(get_layer(doc, layer)))
        is_tagged = has_gold_tags(doc)
        has = {
            TAGS: is_tagged,
            LEMMAS: is_tagged and doc.has_annotation("LEMMA"),
            TREES: has_arcs(doc),
            CATEGORIES: doc.cats,
        }
        found.update(filter(has.get, has))
    return [layer for layer in LAYERS if layer in found]


def phrases_of(doc: Doc, layer: str) -> list[Phrase]:
    return [Phrase(span.start, span.end, span.label_) for span in get_layer(doc, layer)]


def labels_in(docs: Iterable[Doc]) -> set[tuple[str, str]]:
    """Those of spans, each with its layer."""
    return {(layer, span.label_) for doc in docs for layer in OF_SPANS for span in get_layer(doc, layer)}


def add_unmarked(gold: Doc, found: Doc, marked: Collection[tuple[str, str]]) -> None:
    """Someone who marks only people does not say that there are no places. So those that were found count as gold."""
    for layer in (layer for layer in OF_SPANS if layer in gold.spans):
        phrases = phrases_of(gold, layer)
        taken = {i for phrase in phrases for i in range(phrase.start, phrase.end)}
        others = [
            phrase
            for phrase in phrases_of(found, layer)
            if (layer, phrase.label) not in marked and taken.isdisjoint(range(phrase.start, phrase.end))
        ]
        set_layer(gold, layer, sorted(phrases + others))


def only(gold: Doc, layers: Collection[str]) -> Doc:
    """A copy with the same segments and sentences, and those of these layers that it has."""
    doc = segments_only(gold)
    for token, right in zip(doc, gold) if has_gold_tags(gold) else ():
        token.tag = right.tag if TAGS in layers or LEMMAS in layers else 0
        token.lemma = right.lemma if LEMMAS in layers else 0
    for layer in OF_SPANS:
        if layer in layers and layer in gold.spans:
            set_layer(doc, layer, phrases_of(gold, layer))
    if TREES in layers and _has_whole_tree(gold, arcs := gold_arcs(gold)):
        heads, labels = zip(*(arcs.get(i, (max(i - 1, 0), UNSPECIFIED)) for i in range(len(doc))))
        set_tree(doc, np.array(heads) - np.arange(len(doc)), np.arange(len(doc)), labels)
    if CATEGORIES in layers:
        doc.cats = dict(gold.cats)
    return doc


def _has_whole_tree(gold: Doc, arcs: Collection[int]) -> bool:
    return bool(arcs) and all(token.i in arcs or token.is_space for token in gold)
