"""From Docs to a batch. Blank tokens are left out, so no window sees them."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from spacy.strings import get_string_id
from spacy.tokens import Doc, Token

from ..chunking.iob import Layers
from ..dictionary.dictionary import Dictionary
from ..errors import PlShallowError
from ..features.batch import Batch
from ..internals._tokens import Attribute, find_segments, find_sentences, read_tokens
from ..lexicon._columns import STRINGS, Column
from ..lexicon._types import Lexicon, current
from ..morphology.context import is_glued_in_print
from ..morphology.forms import form_of
from ..tagset import NKJP
from .pipeline_dictionary import dictionary_of
from .record import Record, record_of

BATCH_TOKENS = 6000
LINE_BREAK = re.compile("\r\n|[\n\r\x0b\x85\u2028]")
_TAG_NUMBERS = {get_string_id(tag): i for i, tag in enumerate(NKJP.tags)}
# By spaCy's hashes, which are the same in every Vocab: a token's form and its own length, and a tag's number.
_FORMS, _TAGS = Column(np.int64, 2, holds=STRINGS), Column(np.int32)


def ends_paragraph(whitespace: str) -> bool:
    return len(LINE_BREAK.findall(whitespace)) > 1 or "\f" in whitespace or "\u2029" in whitespace


def _tag_numbers(lexicon: Lexicon, hashes: list[int]) -> list[int]:
    return [_TAG_NUMBERS.get(key, -1) for key in hashes]


class DocBatch(Batch):
    """A batch that knows where its segments are in its Docs."""

    def __init__(self, docs: Sequence[Doc]) -> None:
        self.docs, self.records, lexicon = docs, [record_of(doc, to_write=True) for doc in docs], current()
        #: The attributes of every token, blanks included. Writing to the Docs keeps them up to date.
        self.tokens, self.token_offsets = read_tokens(docs)
        words = _FORMS.take(lexicon, self.tokens[:, Attribute.ORTH], self._form_numbers)
        self.token_lengths = words[:, 1]
        # `places` are among all the tokens, and `indices` are `token.i`.
        self.doc_offsets, after_blanks, columns = find_segments(self.tokens, words, self.token_offsets)
        self.places, self.indices, forms, self.characters, self.ends, self.glued = columns
        self.given_boundaries, sentences = find_sentences(self.tokens, self.places, self.doc_offsets)
        super().__init__(lexicon, forms, sentences)
        self.paragraphs, self.lines = self._find_breaks(after_blanks)
        self.known_tags: np.ndarray | None = None
        #: The layers that were written since the Docs came.
        self.phrases: Layers = {}
        #: The types that the Docs' tables are known to have, and their rows.
        self.stored_types: np.ndarray | None = None
        self.stored_rows: tuple[str, ...] = ()
        for doc, start, end in self.each_doc():
            if doc.has_unknown_spaces and end > start:
                texts = self.texts[start:end]
                self.glued[start + 1 : end] = list(map(is_glued_in_print, texts, texts[1:]))

    def follow(self, tokens: np.ndarray) -> bool:
        """Takes over the sentences, tags and lemmas of these tokens, if their words and spacing are the same."""
        if not np.array_equal(tokens[:, : Attribute.SENT_START], self.tokens[:, : Attribute.SENT_START]):
            return False
        self.tokens, self.known_tags = tokens, None
        self.given_boundaries, self.sentences = find_sentences(tokens, self.places, self.doc_offsets)
        return True

    def read_again(self) -> None:
        """After a component has changed the Docs by any other way than through this batch."""
        self.__init__(self.docs)  # type: ignore[misc]

    @property
    def dictionary(self) -> Dictionary:
        return dictionary_of(self.docs[0].vocab)

    def hashes(self, attribute: Attribute) -> np.ndarray:
        """For each segment."""
        return self.tokens[self.places, attribute]

    def _form_numbers(self, lexicon: Lexicon, orths: list[int]) -> list[tuple[int, int]]:
        try:
            texts = list(map(self.docs[0].vocab.strings.__getitem__, orths))
        except KeyError:  # the Docs have several vocabularies
            texts = list(
                map({token.orth: token.text for doc in self.docs for token in doc}.__getitem__, orths)
            )
        return list(zip(map(lexicon.number, map(form_of, texts)), map(len, texts)))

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

    def each_doc(self) -> Iterator[tuple[Doc, int, int]]:
        """Each Doc with the range of its segments."""
        return zip(self.docs, self.doc_offsets, self.doc_offsets[1:])

    def each_record(self) -> Iterator[tuple[Record, int, int]]:
        return zip(self.records, self.doc_offsets, self.doc_offsets[1:])

    def token(self, segment: int) -> Token:
        return self.docs[bisect_right(self.doc_offsets, segment) - 1][int(self.indices[segment])]

    def per_segment(self, values: Sequence[Any]) -> np.ndarray:
        """A value for each Doc, repeated over its segments."""
        return np.repeat(values, np.diff(self.doc_offsets))

    @property
    def tags(self) -> np.ndarray:
        """Each segment's tag, by its number in the tagset; -1 where it has no NKJP tag."""
        if self.known_tags is None:
            self.known_tags = _TAGS.take(self.lexicon, self.hashes(Attribute.TAG), _tag_numbers)
        return self.known_tags

    def required_tags(self, name: str) -> np.ndarray:
        tags = self.tags
        if len(tags) and tags[i := tags.argmin()] < 0:
            tag = self._strings(Attribute.TAG)[i]
            found = f"has the tag {tag!r}" if tag else "has no tag"
            raise PlShallowError(
                f"{name} needs NKJP tags, but {self.texts[i]!r} {found}. Put pl_tagger before it"
            )
        return tags

    def gold_tags(self, name: str) -> np.ndarray:
        """As `tags`, but a tag from another tagset is an error."""
        foreign = np.flatnonzero((self.tags < 0) & (self.hashes(Attribute.TAG) != 0))
        if len(foreign):
            i = foreign[0]
            raise PlShallowError(
                f"{name} learns NKJP tags, but {self.texts[i]!r} has {self._strings(Attribute.TAG)[i]!r}"
            )
        return self.tags

    @property
    def lemmas(self) -> list[str]:
        return self._strings(Attribute.LEMMA)

    def lemmas_at(self, segments: list[int]) -> list[str]:
        keys = self.tokens[self.places[segments], Attribute.LEMMA].view(np.uint64).tolist()
        stores, offsets = [doc.vocab.strings for doc in self.docs], self.doc_offsets
        return [stores[bisect_right(offsets, i) - 1][key] for i, key in zip(segments, keys)]

    def _strings(self, attribute: Attribute) -> list[str]:
        hashes = self.hashes(attribute).view(np.uint64).tolist()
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
