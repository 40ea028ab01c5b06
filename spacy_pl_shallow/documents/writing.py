"""Writing a batch's sentences, tags, lemmas and phrases to its Docs, in bulk."""

from bisect import bisect_right
from collections.abc import Collection, Iterable
from functools import cache
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, MORPH, ORTH, POS, SENT_START, TAG
from spacy.parts_of_speech import IDS as PARTS_OF_SPEECH
from spacy.strings import get_string_id
from spacy.tokens import MorphAnalysis
from spacy.vocab import Vocab

from ..lexicon._columns import STRINGS, Column
from ..lexicon._types import Lexicon
from ..tagset import NKJP
from ..tagset.ud import decisive, to_ud
from . import links
from ._writing import add_phrases, sentence_marks, set_morphs
from .batch import DocBatch
from .layers import Phrase, set_layer, store_layer

_TAGS = [*NKJP.tags, "_SP"]
_BLANK, _TAG_BITS = len(NKJP.tags), 16
# A lemma's hash, and the number of its `decisive` form.
_LEMMAS = Column(np.uint64, 2, keys=STRINGS, holds=STRINGS, held_at=1)
# By that number and a tag: the tag's hash, the POS, and the features' hash.
_NUMBERS = Column(np.uint64, 3, keys=STRINGS, shift=_TAG_BITS)
_features: dict[int, str] = {}


@cache
def _ud_numbers(pos: str, features: str) -> tuple[int, int]:
    key = get_string_id(features or "_")
    _features[key] = features
    return PARTS_OF_SPEECH[pos], key


def _numbers(lexicon: Lexicon, keys: list[int]) -> list[int]:
    found: list[int] = []
    for key in keys:
        lemma, tag = lexicon.text(key >> _TAG_BITS), _TAGS[key % (1 << _TAG_BITS)]
        found += get_string_id(tag), *_ud_numbers(*to_ud(tag, lemma))
    return found


def _lemma_numbers(lexicon: Lexicon, numbers: list[int]) -> list[tuple[int, int]]:
    lemmas = list(map(lexicon.text, numbers))
    return list(zip(map(get_string_id, lemmas), map(lexicon.number, map(decisive, lemmas))))


def _write(batch: DocBatch, attributes: list[int], array: np.ndarray) -> None:
    for doc, start, end in zip(batch.docs, batch.token_offsets, batch.token_offsets[1:]):
        if end > start:
            doc.from_array(attributes, array[start:end])
    for attribute, values in zip(attributes, array.T):
        batch.note_written(attribute, values)


def _add_strings(batch: DocBatch, strings: Collection[str]) -> None:
    """For every batch, since a memory zone forgets them."""
    for vocab in {doc.vocab for doc in batch.docs}:
        list(map(vocab.strings.add, strings))


def write_sentences(batch: DocBatch, starts: list[int]) -> None:
    """Starts sentences at these segments, and nowhere else that is undecided."""
    _write(batch, [SENT_START], sentence_marks(batch.column(SENT_START), batch.places, starts))


def write_phrases(batch: DocBatch, layer: str, types: list[str], labels: np.ndarray) -> None:
    _add_strings(batch, set(types))
    groups = [store_layer(doc, layer) for doc in batch.docs]
    add_phrases(groups, batch, labels, list(map(get_string_id, types)))
    batch.layers[layer] = types, labels


def insert_phrases(batch: DocBatch, layer: str, label: str, edges: Iterable[tuple[int, int]]) -> None:
    """Adds phrases, by their segments, each before those that it contains."""
    added: dict[int, list[Phrase]] = {}
    for start, end in edges:
        phrase = Phrase(int(batch.indices[start]), int(batch.indices[end - 1]) + 1, label)
        added.setdefault(bisect_right(batch.doc_offsets, start) - 1, []).append(phrase)
    batch.layers.pop(layer, None)
    for i, phrases in added.items():
        phrases += [Phrase(span.start, span.end, span.label_) for span in batch.docs[i].spans[layer]]
        set_layer(batch.docs[i], layer, sorted(phrases, key=lambda phrase: (phrase.start, -phrase.end)))


def write_links(batch: DocBatch, edges: np.ndarray, roles: np.ndarray) -> None:
    """`edges` has the start and the end of each link's verb and argument, in the order of the arguments."""
    starts, lasts = edges[:, :, 0], edges[:, :, 1] - 1
    rows = np.empty((len(roles), links.ROW), dtype="<i4")
    rows[:, 0], rows[:, 1::3] = roles, batch.characters[starts]
    rows[:, 2::3] = batch.characters[lasts] + batch.lengths[lasts]
    rows[:, 3::3] = batch.column(ORTH)[batch.places[starts]] & links.WORD_CHECK
    cuts = starts[:, 1].searchsorted(batch.doc_offsets).tolist()
    for doc, first, last in zip(batch.docs, cuts, cuts[1:]):
        if links.LAYER in doc.spans.data:
            links.store_rows(doc, rows[first:last].tobytes())


class _Analyses(dict):
    """One Vocab's objects for the features, by their hashes."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab

    def __missing__(self, key: int) -> Any:
        return self.setdefault(
            key, MorphAnalysis.from_id(self.vocab, self.vocab.morphology.add(_features[key] or "_"))
        )


class TokenWriter:
    def __init__(self) -> None:
        self._analyses: _Analyses | None = None

    def _analyses_in(self, vocab: Vocab) -> _Analyses:
        analyses = self._analyses
        if analyses is None or analyses.vocab is not vocab:
            analyses = self._analyses = _Analyses(vocab)
        return analyses

    def _write(self, batch: DocBatch, attribute: int, numbers: np.ndarray) -> None:
        _write(batch, [attribute, POS], numbers[:, :2].copy())
        morphs = numbers[:, 2].view(np.int64)
        old = batch.column(MORPH) if attribute == LEMMA else None  # lemmas change the features of few tokens
        set_morphs(batch.docs, batch.token_offsets, old, morphs, self._analyses_in)
        batch.note_written(MORPH, morphs)

    def tags(self, batch: DocBatch, tags: np.ndarray) -> None:
        """With the part of speech and the features that a tag alone gives. The lemma may refine them."""
        keys = batch.per_token(tags.astype(np.int64), _BLANK)
        _add_strings(batch, {_TAGS[tag] for tag in set(keys.tolist())})
        self._write(batch, TAG, _NUMBERS.take(batch.lexicon, keys, _numbers))

    def lemmas(self, batch: DocBatch, lemmas: np.ndarray) -> None:
        hashes, kinds = _LEMMAS.take(batch.lexicon, lemmas, _lemma_numbers).T
        keys = batch.per_token(kinds.view(np.int64) << _TAG_BITS | batch.tags, _BLANK)
        numbers = _NUMBERS.take(batch.lexicon, keys, _numbers)
        numbers[:, 0] = batch.column(ORTH).view(np.uint64)  # a blank token is its own lemma
        _add_strings(batch, batch.lexicon.texts(np.unique(lemmas[hashes != numbers[batch.places, 0]])))
        numbers[batch.places, 0] = hashes
        self._write(batch, LEMMA, numbers)
