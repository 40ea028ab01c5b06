"""Text that two corpora have: one with its tags, and the other with its phrases or names."""

from collections import defaultdict

from spacy.attrs import ORTH
from spacy.tokens import Doc

from ..documents.layers import Phrase, given_head, set_layer


def without_shared_sentences(docs: list[Doc]) -> list[Doc]:
    """An untagged Doc gives its layers to a tagged one with the same words, and is left out."""
    tagged: defaultdict[bytes, list[Doc]] = defaultdict(list)
    for doc in docs:
        if doc.has_annotation("TAG"):
            tagged[doc.to_array(ORTH).tobytes()].append(doc)
    kept = []
    for doc in docs:
        alike = [] if doc.has_annotation("TAG") else tagged.get(doc.to_array(ORTH).tobytes(), [])
        if (
            twin := next((other for other in alike if other.spans.keys().isdisjoint(doc.spans)), None)
        ) is None:
            kept.append(doc)
            continue
        for layer, spans in doc.spans.items():
            set_layer(twin, layer, [Phrase(s.start, s.end, s.label_, given_head(s)) for s in spans])
    return kept
