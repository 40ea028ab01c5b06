"""A tagged paragraph as plain lists."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import DEP, HEAD, IDX, IS_SPACE, LEMMA, ORTH, POS, SENT_START, TAG
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ...documents.layers import AGP, CHUNKS, NAME_PARTS, NAMES, PHRASES, flat
from ...documents.origin import origin_of
from ...errors import PlShallowError
from ..corpora.paragraph import BLANK

NO_HEAD, ROOT = -1, "root"
_OF_THE_PIPELINE = (CHUNKS, PHRASES, AGP, NAMES, NAME_PARTS)

Stretch = tuple[int, int, str]  # a phrase's first word, the one after its last, and its label


class Needs(NamedTuple):
    """What is wanted besides tags and lemmas."""

    layers: tuple[str, ...] = ()
    trees: bool = False


class Tagged(NamedTuple):
    """Its *words* are its tokens that are not blank. The lists have an entry for each."""

    text: str
    starts: Sequence[int]  # in the text
    forms: Sequence[str]
    lemmas: Sequence[str]
    tags: Sequence[str]
    parts_of_speech: Sequence[str]  # of Universal Dependencies
    sentences: Sequence[int]  # the first word of each, and then the number of words
    layers: Mapping[str, Sequence[Stretch]]  # those that are needed. The phrases of one do not overlap.
    heads: Sequence[int]  # if trees are needed
    relations: Sequence[str]
    origin: Mapping[str, Any]  # as a Doc's

    def characters(self, start: int, end: int) -> tuple[int, int]:
        """Where these words are in the text."""
        return self.starts[start], self.starts[end - 1] + len(self.forms[end - 1])


def origin_in(paragraph: Doc | Tagged) -> Mapping[str, Any]:
    return paragraph.origin if isinstance(paragraph, Tagged) else origin_of(paragraph)


class Renumbering:
    """From tokens to words. `kept` are the indices of the tokens that are words."""

    def __init__(self, kept: Sequence[int]) -> None:
        self._kept = kept

    def word(self, token: int) -> int:
        """For a blank token, the next word."""
        return bisect_left(self._kept, token)

    def sentences(self, starts: Sequence[int]) -> list[int]:
        return sorted({0, *map(self.word, starts), len(self._kept)})

    def stretches(self, spans: Sequence[Stretch]) -> list[Stretch]:
        moved = ((self.word(start), self.word(end), label) for start, end, label in spans)
        return [span for span in moved if span[0] < span[1]]

    def tree(self, heads: Sequence[int], relations: Sequence[str]) -> tuple[list[int], list[str]]:
        """From the head and the relation of each word's token. A root is its own head."""
        is_root = [head == token for token, head in zip(self._kept, heads)]
        return (
            [NO_HEAD if root else self.word(head) for head, root in zip(heads, is_root)],
            [ROOT if root else relation for relation, root in zip(relations, is_root)],
        )


def _check(doc: Doc, needs: Needs) -> None:
    """Without what it needs, a search would find nothing, and not say why."""
    if not doc.has_annotation("TAG") or not doc.has_annotation("LEMMA"):
        raise PlShallowError("this needs tags and lemmas, but the pipeline gave none")
    for layer in needs.layers:
        if layer in _OF_THE_PIPELINE and layer not in doc.spans:
            raise PlShallowError(f"this needs the layer {layer!r}, but the pipeline did not give it")


def tagged_of(doc: Doc, needs: Needs) -> Tagged:
    tokens = doc.to_array([ORTH, LEMMA, TAG, POS, IDX, SENT_START, IS_SPACE])
    kept = np.flatnonzero((tokens[:, 2] != get_string_id(BLANK)) & (tokens[:, 6] == 0))
    if len(kept):
        _check(doc, needs)
    *columns, starts = tokens[kept, :5].T.tolist()
    string, numbers = doc.vocab.strings.__getitem__, Renumbering(kept.tolist())
    forms, lemmas, tags, parts_of_speech = (list(map(string, column)) for column in columns)
    layers = {
        layer: numbers.stretches([(span.start, span.end, span.label_) for span in flat(doc, layer)])
        for layer in needs.layers
    }
    heads: list[int] = []
    relations: list[str] = []
    if needs.trees:
        distances, labels = doc.to_array([HEAD, DEP])[kept].T
        heads, relations = numbers.tree(
            (kept + distances.astype(np.int64)).tolist(), list(map(string, labels.tolist()))
        )
    sentences = numbers.sentences(np.flatnonzero(tokens[:, 5] == 1).tolist())
    return Tagged(
        doc.text,
        starts,
        forms,
        lemmas,
        tags,
        parts_of_speech,
        sentences,
        layers,
        heads,
        relations,
        origin_of(doc),
    )
