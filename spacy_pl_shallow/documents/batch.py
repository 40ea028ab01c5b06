"""Docs as flat arrays over their segments. Blank tokens are left out, so no window sees them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from spacy.attrs import IDX, LEMMA, ORTH, SENT_START, SPACY, TAG
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ..errors import PlShallowError
from ..features.table import offsets
from ..lexicon.candidates import CACHE_SIZE
from ..morphology.analysis import is_glued_in_print
from ..morphology.spelling import clean
from ..tagset import NKJP

BATCH_TOKENS = 8000
LINE_BREAK = re.compile("\r\n|[\n\r\x0b\x85\u2028]")
TAG_HASHES = np.array([get_string_id(tag) for tag in NKJP.tags], dtype=np.uint64)
_TAG_ORDER = TAG_HASHES.argsort()
_SORTED_TAGS = TAG_HASHES[_TAG_ORDER]
_COLUMNS = [ORTH, SPACY, SENT_START, IDX, TAG, LEMMA]
_recent: dict[str, tuple[bytes, np.ndarray, list[str]]] = {}
_forms: dict[int, str] = {}  # by the hash of the token's text, which is the same in every Vocab


def ends_paragraph(whitespace: str) -> bool:
    return len(LINE_BREAK.findall(whitespace)) > 1 or "\f" in whitespace or "\u2029" in whitespace


class Batch:
    def __init__(self, docs: Sequence[Doc]) -> None:
        self.docs = docs
        self._tokens = np.concatenate([doc.to_array(_COLUMNS).reshape(-1, len(_COLUMNS)) for doc in docs])
        self.token_offsets = offsets([len(doc) for doc in docs])
        self.places, self.forms = self._find_segments()
        self._segments = self._tokens if len(self.forms) == len(self._tokens) else self._tokens[self.places]
        self.doc_offsets = self.places.searchsorted(self.token_offsets)

    def _find_segments(self) -> tuple[np.ndarray, list[str]]:
        """Each segment's place among all the tokens, and its form. The next component gets the same answer."""
        key = self._tokens[:, 0].tobytes()
        known = _recent.get("batch")
        if known is None or known[0] != key:
            forms = self._all_forms()
            places = np.flatnonzero(list(map(bool, forms))) if "" in forms else np.arange(len(forms))
            known = _recent["batch"] = (key, places, list(filter(None, forms)))
        return known[1:]

    def __len__(self) -> int:
        return len(self.forms)

    def _all_forms(self) -> list[str]:
        orths = self._tokens[:, 0].tolist()
        forms: list[Any] = list(map(_forms.get, orths))
        if None in forms:
            if len(_forms) > 2 * CACHE_SIZE:
                _forms.clear()
            for doc, (start, end) in zip(self.docs, pairwise(self.token_offsets.tolist())):
                for i in [i for i in range(start, end) if forms[i] is None]:
                    forms[i] = _forms[orths[i]] = _forms.get(orths[i]) or clean(doc.vocab.strings[orths[i]])
        return forms

    def each_doc(self) -> Iterator[tuple[Doc, int, int]]:
        """Each Doc with the range of its segments."""
        bounds = self.doc_offsets.tolist()
        return zip(self.docs, bounds, bounds[1:])

    @cached_property
    def indices(self) -> np.ndarray:
        """Each segment's `token.i`."""
        return self.places - self.token_offsets[:-1].repeat(np.diff(self.doc_offsets))

    @property
    def characters(self) -> np.ndarray:
        """Each segment's `token.idx`."""
        return self._segments[:, 3].astype(np.int32)

    @cached_property
    def glued(self) -> np.ndarray:
        """Whether each segment follows the previous one with no whitespace."""
        glued = np.zeros(len(self) + 1, dtype=bool)
        glued[1:-1] = (self._segments[:-1, 1] == 0) & (self.places[1:] - self.places[:-1] == 1)
        for doc, start, end in self.each_doc():
            if doc.has_unknown_spaces and end > start:
                glued[start + 1 : end] = list(
                    map(is_glued_in_print, self.forms[start:end], self.forms[start + 1 : end])
                )
        glued[self.doc_offsets] = False
        return glued[:-1]

    @cached_property
    def given_boundaries(self) -> np.ndarray:
        """1 where a sentence is set to start, -1 where it is set not to, 0 where nothing is set."""
        marks = self._tokens[:, 2].astype(np.int64)
        result = marks[self.places]
        following = self.places.searchsorted(np.flatnonzero(marks == 1))  # a blank passes its mark on
        result[following[following < len(self)]] = 1
        return result

    @cached_property
    def sentences(self) -> np.ndarray:
        """The offsets of the sentences."""
        starts = np.ones(len(self) + 1, dtype=bool)
        starts[:-1] = self.given_boundaries == 1
        starts[self.doc_offsets] = True
        return np.flatnonzero(starts).astype(np.int32)

    @cached_property
    def paragraphs(self) -> list[int]:
        """The offsets of the paragraphs: a Doc or a blank line starts one."""
        starts = set(self.doc_offsets.tolist())
        for i in (np.flatnonzero(self.places[1:] - self.places[:-1] > 1) + 1).tolist():
            if i not in starts:
                doc = self.docs[int(self.doc_offsets.searchsorted(i, "right")) - 1]
                if ends_paragraph(doc[int(self.indices[i - 1]) + 1 : int(self.indices[i])].text):
                    starts.add(i)
        return sorted(starts)

    @cached_property
    def tags(self) -> np.ndarray:
        """Each segment's tag, by its number in the tagset; -1 where it has no NKJP tag."""
        hashes = self._segments[:, 4]
        nearest = np.minimum(_SORTED_TAGS.searchsorted(hashes), len(_SORTED_TAGS) - 1)
        return np.where(_SORTED_TAGS[nearest] == hashes, _TAG_ORDER[nearest], -1).astype(np.int32)

    def required_tags(self, name: str) -> np.ndarray:
        if (self.tags < 0).any():
            i = int(self.tags.argmin())
            tag = self.strings(4)[i]
            found = f"has the tag {tag!r}" if tag else "has no tag"
            raise PlShallowError(
                f"{name} needs NKJP tags, but {self.forms[i]!r} {found}. Put pl_tagger before it"
            )
        return self.tags

    def gold_tags(self, name: str) -> np.ndarray:
        """As `tags`, but a tag from another tagset is an error."""
        foreign = np.flatnonzero((self.tags < 0) & (self._segments[:, 4] != 0))
        if len(foreign):
            i = foreign[0]
            raise PlShallowError(f"{name} learns NKJP tags, but {self.forms[i]!r} has {self.strings(4)[i]!r}")
        return self.tags

    @property
    def lemmas(self) -> list[str]:
        return self.strings(5)

    def strings(self, column: int) -> list[str]:
        hashes = self._segments[:, column].tolist()
        return [doc.vocab.strings[key] for doc, start, end in self.each_doc() for key in hashes[start:end]]

    def token_array(self, values: np.ndarray, blank: Any) -> np.ndarray:
        """Values for the segments, spread over all tokens, with `blank` for the others."""
        if len(self) == len(self._tokens):
            return values
        result = np.empty((len(self._tokens), *values.shape[1:]), dtype=values.dtype)
        result[:] = blank
        result[self.places] = values
        return result

    @property
    def orths(self) -> np.ndarray:
        """The hash of every token's text, blanks included."""
        return self._tokens[:, 0]

    def add_boundaries(self, starts: list[int]) -> None:
        """Starts sentences at these segments, and nowhere else that is undecided."""
        given = self._tokens[:, 2].astype(np.int64)
        marks = np.full(len(given), -1, dtype=np.int64)
        marks[self.places[starts]] = 1
        self.write([SENT_START], np.where(given, given, marks).astype(np.uint64))

    def write(self, attributes: list[int], array: np.ndarray) -> None:
        """Sets attributes from an array with a row for every token."""
        for doc, (start, end) in zip(self.docs, pairwise(self.token_offsets.tolist())):
            if end > start:
                doc.from_array(attributes, array[start:end])


def batches(docs: Iterable[Doc], most_docs: int = 1000, most_tokens: int = BATCH_TOKENS) -> Iterator[Batch]:
    group: list[Doc] = []
    tokens = 0
    for doc in docs:
        group.append(doc)
        tokens += len(doc)
        if tokens >= most_tokens or len(group) >= most_docs:
            yield Batch(group)
            group, tokens = [], 0
    if group:
        yield Batch(group)
