"""Dependency trees on Docs: those that a parser wrote, those that a corpus gave, and a flat stand-in."""

from collections.abc import Sequence

import numpy as np
from spacy.attrs import DEP, HEAD, SENT_START
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ..syntax.guidelines import UNSPECIFIED
from .extensions import head_index
from .layers import CHUNKS, get_layer
from .origin import note_origin, origin_of

ROOT = "ROOT"  # as in spaCy
TREE_EXTRAS = ("tree", "place", "empty_nodes", "first_empty_nodes")  # what CoNLL-U says of a token's tree

Arcs = dict[int, tuple[int, str]]  # for a token's index, that of its head and its label


def set_tree(doc: Doc, distances: np.ndarray, labels: np.ndarray, names: Sequence[str]) -> None:
    """Each token's head is so far to its right, and its label is a number among the `names`."""
    hashes = np.array([doc.vocab.strings.add(name) for name in names], dtype=np.uint64)
    doc.from_array([HEAD, DEP], np.column_stack([distances.astype(np.uint64), hashes[labels]]))


def is_forest(heads: np.ndarray) -> bool:
    """Whether the heads, which are indices, lead every token to a root."""
    roots = heads
    for _ in range(len(heads).bit_length()):  # each turn doubles the steps towards the root
        roots = roots[roots]
    return bool((heads[roots] == roots).all())


def set_given_tree(doc: Doc) -> None:
    """Puts the tree that came in CoNLL-U on the tokens, if every sentence has a whole one."""
    arcs = gold_arcs(doc)
    if not arcs or any(arcs.get(token.i, (0, "_"))[1] == "_" for token in doc if not token.is_space):
        return
    indices = np.arange(len(doc))
    heads, labels = zip(*(arcs.get(i, (i - 1, UNSPECIFIED)) for i in range(len(doc))))
    roots = sum(label == ROOT for label in labels)
    if roots == sum(1 for _ in doc.sents) and is_forest(np.array(heads)):
        set_tree(doc, np.array(heads) - indices, indices, labels)


def drop_tree(doc: Doc) -> None:
    """From its tokens, and from what came with it in CoNLL-U. Its sentences stay."""
    if doc.has_annotation("DEP"):
        starts, zeros = doc.to_array([SENT_START]), np.zeros(len(doc), dtype=np.uint64)
        set_tree(doc, zeros, zeros, [ROOT])  # so that spaCy forgets each token's descendants
        doc.from_array([DEP], zeros)
        doc.from_array([SENT_START], starts)
    if extras := origin_of(doc).get("extras"):
        kept = [[at, {key: extra[key] for key in extra if key not in TREE_EXTRAS}] for at, extra in extras]
        note_origin(doc, extras=kept)


def has_tree(doc: Doc) -> bool:
    """A flat stand-in is none."""
    if not doc.has_annotation("DEP", require_complete=True) or not len(doc):
        return False
    others = set(doc.to_array(DEP).tolist()) - {get_string_id(ROOT), get_string_id(UNSPECIFIED)}
    return bool(others) or all(token.is_space or token.head == token for token in doc)


def gold_arcs(doc: Doc) -> Arcs:
    """Those of its tokens or, if they have none, those that came with it in CoNLL-U."""
    if doc.has_annotation("DEP"):
        return {token.i: (token.head.i, token.dep_) for token in doc if token.dep and not token.is_space}
    extras = dict(origin_of(doc).get("extras", []))
    words, arcs = [token for token in doc if token.idx in extras and not token.is_space], {}
    for i, token in enumerate(words):
        head, label, _ = extras[token.idx].get("tree", "___")
        place, size = extras[token.idx].get("place", (0, 0))
        if head.isdecimal() and int(head) <= size and place <= i and i - place + size <= len(words):
            arcs[token.i] = (words[i - place + int(head) - 1].i, label) if int(head) else (token.i, ROOT)
    return arcs


def has_arcs(doc: Doc) -> bool:
    return any(token != head for token, (head, _) in gold_arcs(doc).items())


def set_flat_tree(doc: Doc) -> None:
    """Each chunk hangs from its head, and all else from the head of the sentence's first chunk.

    It is for spaCy components that do nothing without a tree.
    """
    if not len(doc) or doc.has_annotation("DEP"):
        return
    heads = np.full(len(doc), -1)
    for span in get_layer(doc, CHUNKS):
        heads[span.start : span.end] = head_index(span)
    starts = [token.i for token in doc if token.is_sent_start]
    indices = np.arange(len(doc))
    for start, end in zip(starts, [*starts[1:], len(doc)]):
        part = heads[start:end]
        part[(part < 0) | (part == indices[start:end])] = next(iter(part[part >= 0]), start)
    set_tree(doc, heads - indices, (heads == indices) * 1, (UNSPECIFIED, ROOT))
