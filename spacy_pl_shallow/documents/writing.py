"""Writing tags, lemmas and their UD forms to the tokens of a batch."""

import struct
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import itemgetter

import numpy as np
from spacy.attrs import LEMMA, MORPH, POS, TAG
from spacy.parts_of_speech import IDS as PARTS_OF_SPEECH
from spacy.strings import get_string_id

from ..tagset import NKJP
from ..tagset.ud import to_ud
from .batch import Batch

Described = tuple[str, str, bytes]  # a string and features for the Vocab, and the numbers that a token stores

_HASH = struct.Struct("Q")


@lru_cache(maxsize=16384)
def _ud_numbers(pos: str, features: str) -> bytes:
    return _HASH.pack(PARTS_OF_SPEECH[pos]) + _HASH.pack(get_string_id(features or "_"))


def describe(string: str, tag: str, lemma: str) -> Described:
    pos, features = to_ud(tag, lemma)
    return string, features or "_", _HASH.pack(get_string_id(string)) + _ud_numbers(pos, features)


@lru_cache(maxsize=len(NKJP.tags))
def _describe_tag(tag: int) -> Described:
    return describe(NKJP.tags[tag], NKJP.tags[tag], "")


_BLANK = describe("_SP", "_SP", "")


def _numbers(batch: Batch, described: Sequence[Described]) -> np.ndarray:
    """A row for every token, once the strings behind the numbers are in the Vocab."""
    described = [*described, _BLANK]
    for vocab in {id(doc.vocab): doc.vocab for doc in batch.docs}.values():
        for string in set(map(itemgetter(0), described)):
            vocab.strings.add(string)
        for features in set(map(itemgetter(1), described)):
            vocab.morphology.add(features)
    table = np.frombuffer(b"".join(map(itemgetter(2), described)), dtype=np.uint64).reshape(-1, 3)
    return batch.token_array(table[:-1], table[-1])


def write_tags(batch: Batch, tags: Iterable[int]) -> None:
    """With the part of speech and the features that a tag alone gives. The lemma may refine them."""
    batch.write([TAG, POS, MORPH], _numbers(batch, list(map(_describe_tag, tags))))


def write_lemmas(batch: Batch, described: Sequence[Described]) -> None:
    array = _numbers(batch, described)
    if len(array) > len(batch):  # a blank token is its own lemma
        lemmas = batch.orths.copy()
        lemmas[batch.places] = array[batch.places, 0]
        array[:, 0] = lemmas
    batch.write([LEMMA, POS, MORPH], array)
