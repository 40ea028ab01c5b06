"""From Docs to a batch. Blank tokens are left out, so no window sees them."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from spacy.attrs import IDX, LEMMA, MORPH, ORTH, SENT_START, SPACY, TAG
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ..errors import PlShallowError
from ..features.batch import Batch
from ..lexicon._columns import Column
from ..lexicon._types import Lexicon, current
from ..morphology.context import is_glued_in_print
from ..morphology.spelling import clean
from ..tagset import NKJP
from ._tokens import changed_columns, find_segments, find_sentences

BATCH_TOKENS = 8000
LINE_BREAK = re.compile("\r\n|[\n\r\x0b\x85\u2028]")
_ATTRIBUTES = [ORTH, SPACY, SENT_START, IDX, TAG, MORPH]
_COLUMN = {attribute: i for i, attribute in enumerate(_ATTRIBUTES)}
_TAG_NUMBERS = {get_string_id(tag): i for i, tag in enumerate(NKJP.tags)}
_FORMS, _TAGS = Column(np.int64), Column(np.int32)  # by spaCy's hashes, which are the same in every Vocab


def ends_paragraph(whitespace: str) -> bool:
    return len(LINE_BREAK.findall(whitespace)) > 1 or "\f" in whitespace or "\u2029" in whitespace


def _read(docs: Sequence[Doc]) -> tuple[np.ndarray, list[int]]:
    """A row of attributes for every token, and the offsets of the Docs."""
    arrays = [doc.to_array(_ATTRIBUTES) for doc in docs]
    tokens = arrays[0] if len(arrays) == 1 else np.concatenate(arrays)
    return tokens.view(np.int64), [0, *accumulate(map(len, arrays))]


def _tag_numbers(lexicon: Lexicon, hashes: list[int]) -> list[int]:
    return [_TAG_NUMBERS.get(key, -1) for key in hashes]


class DocBatch(Batch):
    """A batch that knows where its segments are in its Docs."""

    def __init__(self, docs: Sequence[Doc]) -> None:
        self.docs, lexicon = docs, current()
        self._tokens, self.token_offsets = _read(docs)
        forms = _FORMS.take(lexicon, self.column(ORTH), self._form_numbers)
        # `places` are among all the tokens, and `indices` are `token.i`.
        self.doc_offsets, self.places, self.indices, self.glued, after_blanks = find_segments(
            forms, self.column(SPACY), self.token_offsets
        )
        super().__init__(lexicon, forms[self.places], self._read_sentences())
        self.characters = self.column(IDX)[self.places].astype(np.int32)
        self.paragraphs = self._find_paragraphs(after_blanks)
        self._tags: np.ndarray | None = None
        self._guessed_spaces = [doc.has_unknown_spaces for doc in docs]
        if any(self._guessed_spaces):
            self._guess_glue()

    def forget_results(self) -> None:
        super().forget_results()
        #: What the Docs store, while the batch's results are known to be the same.
        self.records: list[dict[str, Any]] | None = None

    def adopt(self, docs: Sequence[Doc]) -> bool:
        """Makes this the batch of these Docs, with their sentences and tags, if it has just their tokens."""
        tokens, token_offsets = _read(docs)
        if token_offsets != self.token_offsets or self._guessed_spaces != [
            d.has_unknown_spaces for d in docs
        ]:
            return False
        changed = changed_columns(self._tokens, tokens)
        if changed & (1 << _COLUMN[ORTH] | 1 << _COLUMN[SPACY]):
            return False
        self.docs, self._tokens = docs, tokens
        if changed >> _COLUMN[SENT_START] & 1:
            self.sentences = self._read_sentences()
        if changed >> _COLUMN[TAG] & 1:
            self._tags = None
        return True

    def column(self, attribute: int) -> np.ndarray:
        """An attribute of every token, blanks included, as it was when the batch was made or adopted."""
        return self._tokens[:, _COLUMN[attribute]]

    def _form_numbers(self, lexicon: Lexicon, orths: list[int]) -> list[int]:
        strings = self.docs[0].vocab.strings
        try:
            texts = [strings[orth] for orth in orths]
        except KeyError:  # the Docs have several vocabularies
            texts = list(
                map({token.orth: token.text for doc in self.docs for token in doc}.__getitem__, orths)
            )
        return list(map(lexicon.number, map(clean, texts)))

    def _read_sentences(self) -> np.ndarray:
        self.given_boundaries, sentences = find_sentences(
            self.column(SENT_START), self.places, self.doc_offsets
        )
        return sentences

    def _find_paragraphs(self, after_blanks: list[int]) -> list[int]:
        """A Doc or a blank line starts one."""
        starts = set(self.doc_offsets)
        for i in after_blanks:
            doc = self.docs[bisect_right(self.doc_offsets, i) - 1]
            if ends_paragraph(doc[int(self.indices[i - 1]) + 1 : int(self.indices[i])].text):
                starts.add(i)
        return sorted(starts)

    def _guess_glue(self) -> None:
        for doc, start, end in self.each_doc():
            if doc.has_unknown_spaces and end > start:
                texts = self.texts[start:end]
                self.glued[start + 1 : end] = list(map(is_glued_in_print, texts, texts[1:]))

    def each_doc(self) -> Iterator[tuple[Doc, int, int]]:
        """Each Doc with the range of its segments."""
        return zip(self.docs, self.doc_offsets, self.doc_offsets[1:])

    def per_segment(self, values: Sequence[Any]) -> np.ndarray:
        """A value for each Doc, repeated over its segments."""
        return np.repeat(values, np.diff(self.doc_offsets))

    def per_token(self, values: np.ndarray, blank: int) -> np.ndarray:
        """Values for the segments, spread over all tokens, with `blank` for the others."""
        if len(self) == len(self._tokens):
            return values
        result = np.full(len(self._tokens), blank, dtype=values.dtype)
        result[self.places] = values
        return result

    @property
    def tags(self) -> np.ndarray:
        """Each segment's tag, by its number in the tagset; -1 where it has no NKJP tag."""
        if self._tags is None:
            self._tags = _TAGS.take(self.lexicon, self.column(TAG)[self.places], _tag_numbers)
        return self._tags

    def required_tags(self, name: str) -> np.ndarray:
        if len(self) and self.tags[i := int(self.tags.argmin())] < 0:
            tag = self._strings(TAG)[i]
            found = f"has the tag {tag!r}" if tag else "has no tag"
            raise PlShallowError(
                f"{name} needs NKJP tags, but {self.texts[i]!r} {found}. Put pl_tagger before it"
            )
        return self.tags

    def gold_tags(self, name: str) -> np.ndarray:
        """As `tags`, but a tag from another tagset is an error."""
        foreign = np.flatnonzero((self.tags < 0) & (self.column(TAG)[self.places] != 0))
        if len(foreign):
            i = foreign[0]
            raise PlShallowError(
                f"{name} learns NKJP tags, but {self.texts[i]!r} has {self._strings(TAG)[i]!r}"
            )
        return self.tags

    @property
    def lemmas(self) -> list[str]:
        return self._strings(LEMMA)

    def _strings(self, attribute: int) -> list[str]:
        hashes = np.concatenate([doc.to_array(attribute) for doc in self.docs])[self.places].tolist()
        return [doc.vocab.strings[key] for doc, start, end in self.each_doc() for key in hashes[start:end]]


def groups(
    docs: Iterable[Doc], most_docs: int = 1000, most_tokens: int = BATCH_TOKENS
) -> Iterator[list[Doc]]:
    group: list[Doc] = []
    tokens = 0
    for doc in docs:
        group.append(doc)
        tokens += len(doc)
        if tokens >= most_tokens or len(group) >= most_docs:
            yield group
            group, tokens = [], 0
    if group:
        yield group


def batches(
    docs: Iterable[Doc], most_docs: int = 1000, most_tokens: int = BATCH_TOKENS
) -> Iterator[DocBatch]:
    return map(DocBatch, groups(docs, most_docs, most_tokens))
