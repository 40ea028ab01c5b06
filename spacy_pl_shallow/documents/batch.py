"""From Docs to a batch. Blank tokens are left out, so no window sees them."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from spacy.attrs import IDX, LEMMA, ORTH, SENT_START, SPACY, TAG
from spacy.strings import get_string_id
from spacy.tokens import Doc, Token

from ..dictionary.dictionary import Dictionary
from ..errors import PlShallowError
from ..features.batch import Batch
from ..lexicon._columns import STRINGS, Column
from ..lexicon._types import Lexicon, current
from ..morphology.context import is_glued_in_print
from ..morphology.forms import form_of
from ..tagset import NKJP
from ._tokens import find_segments, find_sentences
from .lexemes import dictionary_of

BATCH_TOKENS = 6000
LINE_BREAK = re.compile("\r\n|[\n\r\x0b\x85\u2028]")
_TAG_NUMBERS = {get_string_id(tag): i for i, tag in enumerate(NKJP.tags)}
# By spaCy's hashes, which are the same in every Vocab: a token's form and its own length, and a tag's number.
_FORMS, _TAGS = Column(np.int64, 2, holds=STRINGS), Column(np.int32)


def ends_paragraph(whitespace: str) -> bool:
    return len(LINE_BREAK.findall(whitespace)) > 1 or "\f" in whitespace or "\u2029" in whitespace


def _read(docs: Sequence[Doc], attributes: Sequence[int]) -> dict[int, np.ndarray]:
    arrays = [doc.to_array(attributes) for doc in docs]
    tokens = (arrays[0] if len(arrays) == 1 else np.concatenate(arrays)).view(np.int64)
    if len(attributes) == 1:
        return {attributes[0]: tokens}
    return {attribute: tokens[:, i] for i, attribute in enumerate(attributes)}


def _same(first: np.ndarray, second: np.ndarray) -> bool:
    return first.tobytes() == second.tobytes()


def _tag_numbers(lexicon: Lexicon, hashes: list[int]) -> list[int]:
    return [_TAG_NUMBERS.get(key, -1) for key in hashes]


class DocBatch(Batch):
    """A batch that knows where its segments are in its Docs."""

    def __init__(self, docs: Sequence[Doc], needed: Sequence[int] = ()) -> None:
        self.docs, lexicon = docs, current()
        self.token_offsets = [0, *accumulate(map(len, docs))]
        self._columns = _read(docs, list({ORTH, SPACY, SENT_START, IDX, *needed}))
        forms = _FORMS.take(lexicon, self.column(ORTH), self._form_numbers)
        # `places` are among all the tokens, and `indices` are `token.i`.
        self.doc_offsets, self.places, self.indices, self.glued, after_blanks = find_segments(
            forms[:, 0], self.column(SPACY), self.token_offsets
        )
        forms = self._without_blanks(forms)
        self.lengths = forms[:, 1]
        super().__init__(lexicon, forms[:, 0], self._read_sentences())
        self.characters = self._without_blanks(self.column(IDX)).astype(np.int32)
        self.paragraphs, self.lines = self._find_breaks(after_blanks)
        self._tags: np.ndarray | None = None
        self.is_true = True  # to its Docs, as far as the component that has it knows
        #: The types and the labels of the layers that were written since the Docs came.
        self.layers: dict[str, tuple[list[str], np.ndarray]] = {}
        self._guess_glue()

    def forget_results(self) -> None:
        super().forget_results()
        #: What the Docs store, while the batch's results are known to be the same.
        self.records: list[dict[str, Any]] | None = None
        self.stored_types, self.stored_rows = self.types, tuple[str, ...]()

    def adopt(self, docs: Sequence[Doc], needed: Sequence[int]) -> bool:
        """Takes its Docs back, unless their tokens have changed. Its sentences follow theirs only if `needed`."""
        columns, offsets = _read(docs, [ORTH, *needed]), [0, *accumulate(map(len, docs))]
        if offsets != self.token_offsets or not _same(columns[ORTH], self._columns[ORTH]):
            return False
        if TAG not in columns or TAG not in self._columns or not _same(columns[TAG], self._columns[TAG]):
            self._tags = None
        self.docs, self._columns, self.layers = docs, columns, {}
        if SENT_START in columns and not _same(columns[SENT_START], self._marks):
            self.sentences = self._read_sentences()
        return True

    @property
    def dictionary(self) -> Dictionary:
        return dictionary_of(self.docs[0].vocab)

    def column(self, attribute: int) -> np.ndarray:
        """An attribute of every token, blanks included, as it was first read or last written since the Docs came."""
        if attribute not in self._columns:
            self._columns |= _read(self.docs, [attribute])
        return self._columns[attribute]

    def note_written(self, attribute: int, values: np.ndarray) -> None:
        """Tells the batch what every token now has."""
        self._columns[attribute] = values.view(np.int64)
        if attribute == TAG:
            self._tags = None
        elif attribute == SENT_START:
            self.sentences = self._read_sentences()

    def _form_numbers(self, lexicon: Lexicon, orths: list[int]) -> list[tuple[int, int]]:
        try:
            texts = list(map(self.docs[0].vocab.strings.__getitem__, orths))
        except KeyError:  # the Docs have several vocabularies
            texts = list(
                map({token.orth: token.text for doc in self.docs for token in doc}.__getitem__, orths)
            )
        return list(zip(map(lexicon.number, map(form_of, texts)), map(len, texts)))

    def _read_sentences(self) -> np.ndarray:
        self._marks = self.column(SENT_START)
        self.given_boundaries, sentences = find_sentences(self._marks, self.places, self.doc_offsets)
        return sentences

    def _find_breaks(self, after_blanks: list[int]) -> tuple[list[int], list[int]]:
        """Where paragraphs start, after a blank line or with a Doc, and where the other lines do."""
        starts, lines = set(self.doc_offsets), []
        for i in after_blanks:
            doc = self.docs[bisect_right(self.doc_offsets, i) - 1]
            whitespace = doc[int(self.indices[i - 1]) + 1 : int(self.indices[i])].text
            if ends_paragraph(whitespace):
                starts.add(i)
            elif LINE_BREAK.search(whitespace):
                lines.append(i)
        return sorted(starts), lines

    def _guess_glue(self) -> None:
        for doc, start, end in self.each_doc():
            if doc.has_unknown_spaces and end > start:
                texts = self.texts[start:end]
                self.glued[start + 1 : end] = list(map(is_glued_in_print, texts, texts[1:]))

    def each_doc(self) -> Iterator[tuple[Doc, int, int]]:
        """Each Doc with the range of its segments."""
        return zip(self.docs, self.doc_offsets, self.doc_offsets[1:])

    def token(self, segment: int) -> Token:
        return self.docs[bisect_right(self.doc_offsets, segment) - 1][int(self.indices[segment])]

    def per_segment(self, values: Sequence[Any]) -> np.ndarray:
        """A value for each Doc, repeated over its segments."""
        return np.repeat(values, np.diff(self.doc_offsets))

    def _without_blanks(self, values: np.ndarray) -> np.ndarray:
        return values if len(values) == len(self.places) else values[self.places]

    def per_token(self, values: np.ndarray, blank: int) -> np.ndarray:
        """Values for the segments, spread over all tokens, with `blank` for the others."""
        if len(self) == self.token_offsets[-1]:
            return values
        result = np.full(self.token_offsets[-1], blank, dtype=values.dtype)
        result[self.places] = values
        return result

    @property
    def tags(self) -> np.ndarray:
        """Each segment's tag, by its number in the tagset; -1 where it has no NKJP tag."""
        if self._tags is None:
            self._tags = _TAGS.take(self.lexicon, self._without_blanks(self.column(TAG)), _tag_numbers)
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
        hashes = self.column(attribute)[self.places].view(np.uint64).tolist()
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
