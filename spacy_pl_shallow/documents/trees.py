"""A flat stand-in for a dependency tree, for spaCy components that do nothing without one."""

import numpy as np
from spacy.attrs import DEP, HEAD
from spacy.tokens import Doc

from .extensions import head_index
from .layers import CHUNKS, get_layer


def set_flat_tree(doc: Doc) -> None:
    """Each chunk hangs from its head, and all else from the head of the sentence's first chunk."""
    if not len(doc) or doc.has_annotation("DEP"):
        return
    heads = np.full(len(doc), -1)
    for span in get_layer(doc, CHUNKS):
        heads[span.start : span.end] = head_index(span)
    starts = [token.i for token in doc if token.is_sent_start]
    own = np.arange(len(doc))
    for start, end in zip(starts, [*starts[1:], len(doc)]):
        part = heads[start:end]
        part[(part < 0) | (part == own[start:end])] = next(iter(part[part >= 0]), start)
    labels = np.array([doc.vocab.strings.add(label) for label in ("dep", "ROOT")], dtype=np.uint64)
    doc.from_array(
        [HEAD, DEP], np.column_stack([(heads - own).astype(np.uint64), labels[(heads == own) * 1]])
    )
