"""The `._` attributes. All are computed on demand, from what a Doc already stores."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from spacy.tokens import Doc, Span, Token

from .. import pickled
from ..chunking.heads import find_head
from ..errors import PlShallowError
from ..features.agreement import ATTRIBUTES, agree
from ..inflection.generation import parse_values
from ..inflection.phrases import base_form, inflect, inflect_alone, is_title, joined, rough_confidence
from ..inflection.words import Word
from ..internals.docs import set_noun_chunks
from ..lexicon._types import WordType, word_of
from ..lexicon.candidates import Analysis, analyses_in, given_row
from ..morphology.forms import form_of
from ..names import base_forms
from ..tagset import NKJP
from ._entries import confidence, token_row
from .layers import CHUNKS, get_layer, get_links, given_head
from .pipeline_dictionary import dictionary_of
from .record import record_of

_LONGEST_REMEMBERED = 8  # words of a phrase whose base form is kept


def analyses(token: Token) -> list[Analysis]:
    """The token's candidates, each with a `lemma` and a `tag`."""
    return list(analyses_in(token_row(token)))


def is_unknown(token: Token) -> bool:
    """Whether the word has letters, and the dictionary lacks it."""
    return word_of(token_row(token)).is_unknown


def _current_word(token: Token) -> WordType:
    """The token's tag once it has one, and its candidates until then."""
    if token.tag_ in NKJP.ids:
        return word_of(given_row("", [("", token.tag_)]))
    row = token_row(token)
    if "\n" not in row and form_of(token.text):
        raise PlShallowError(
            f"agreement needs tags or candidates, but {token.text!r} has none. Run pl_analyser"
        )
    return word_of(row)


def _attributes(doc: Doc, given: Sequence[str] | None) -> Sequence[str]:
    return given or record_of(doc).agreement or ATTRIBUTES


def agrees_with(token: Token, other: Token, attributes: Sequence[str] | None = None) -> bool:
    """Whether both tokens have the same values of the attributes, which by default are number, case and gender."""
    return agree([_current_word(token), _current_word(other)], _attributes(token.doc, attributes))


def agrees(span: Span) -> bool:
    """Whether the span agrees, from its first to its last word that has all the attributes."""
    attributes = _attributes(span.doc, None)
    words = [_current_word(token) for token in span if form_of(token.text)]
    masks = [np.uint64(NKJP.mask([attribute])) for attribute in attributes]

    def inflects(word: WordType) -> bool:
        values = NKJP.value_bits[word.candidates.tags]
        return bool(np.all([values & mask != 0 for mask in masks], axis=0).any())

    full = [i for i, word in enumerate(words) if inflects(word)]
    return bool(full) and agree(words[full[0] : full[-1] + 1], attributes)


def head_index(span: Span) -> int:
    """Of an empty span, its start."""
    start = span.start
    if span.end - start < 2:
        return start
    given = given_head(span)
    return start + find_head(span.label_, [token.tag_ for token in span]) if given is None else given


def head(span: Span) -> Token | None:
    """The phrase's main word, or None for an empty span."""
    return span.doc[head_index(span)] if len(span) else None


def opens_sentence(token: Token) -> bool:
    """Whether only punctuation stands before the token in its sentence."""
    while not token.is_sent_start and token.i and not token.nbor(-1).is_alpha:
        token = token.nbor(-1)
    return bool(token.is_sent_start)


def words_of(span: Span, label: str = "") -> list[Word]:
    words: list[Word] = []
    dictionary, label = dictionary_of(span.vocab), (label or span.label_).partition("_")[0]
    for token in span:
        if form := form_of(token.text):
            if (tag := token.tag_) not in NKJP.ids:
                raise PlShallowError(f"inflection needs tags, but {form!r} has none. Run pl_tagger first")
            lemma, space = token.lemma_ or form, token.whitespace_
            sure = rough_confidence(confidence(token) or 1)
            kind = label if label in base_forms.TYPES else token.ent_type_
            words.append(
                Word(form, lemma, tag, space, opens_sentence(token), token_row(token), sure, dictionary, kind)
            )
        elif words:
            words[-1] = words[-1]._replace(space=" ")
    return words


@lru_cache(maxsize=8192)
def _base(words: tuple[Word, ...], kind: str) -> str:
    return base_forms.name_base(words, kind) if kind else base_form(words)


def span_lemma(span: Span) -> str:
    """The phrase's base form, without a leading preposition: `nowa biblioteka` for `do nowej biblioteki`."""
    words, kind = words_of(span), span.label_.partition("_")[0]
    if kind not in base_forms.TYPES or not words or " " in words[0].form:
        if len(words) > 1 and is_title(words):
            return joined(words)
        bare, kind = without_preposition(span), ""
        words = words if bare.start == span.start else words_of(bare)
    return (_base if len(words) <= _LONGEST_REMEMBERED else _base.__wrapped__)(tuple(words), kind)


def shown_base_form(span: Span) -> str:
    """On one line. It is the base form or, without the tags that it needs, the text."""
    is_tagged = all(token.tag_ in NKJP.ids or token.is_space for token in span)
    return " ".join((span_lemma(span) if is_tagged else span.text).split())


def inflect_span(span: Span, values: str) -> str | None:
    """The phrase in a case and a number, such as "pl:gen", or None if it has no such form."""
    words, wanted = words_of(without_preposition(span), span.label_), parse_values(values)
    is_alone = len(span) == len(span.doc) and words and "cas" in wanted
    return (inflect_alone if is_alone else inflect)(words, wanted)


def inflect_token(token: Token, values: str) -> str | None:
    """The word with these values, such as "pl:pri", or None if it has no such form. Its other values stay."""
    return inflect_span(token.doc[token.i : token.i + 1], values)


def chunks(doc: Doc) -> tuple[Span, ...]:
    """The Doc's chunks: phrases that do not overlap."""
    return tuple(get_layer(doc, CHUNKS))


def _chunk_of(token: Token) -> Span | None:
    group = get_layer(token.doc, CHUNKS)
    low, high = 0, len(group)
    while low < high:  # bisect, so that a loop over a long Doc stays fast
        middle = (low + high) // 2
        low, high = (middle + 1, high) if group[middle].end <= token.i else (low, middle)
    return group[low] if low < len(group) and group[low].start <= token.i else None


def chunk_iob(token: Token) -> str:
    """It is "B" at the start of a chunk, "I" further inside one, "O" outside, and empty until the chunker has run."""
    if CHUNKS not in token.doc.spans:
        return ""
    chunk = _chunk_of(token)
    return "O" if chunk is None else "B" if chunk.start == token.i else "I"


def chunk_type(token: Token) -> str:
    """The label of the token's chunk, or an empty string."""
    chunk = _chunk_of(token)
    return "" if chunk is None else chunk.label_


def noun_chunks(doclike: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """The NPs of `chunks`, less a leading preposition."""
    doc = doclike.doc
    if CHUNKS not in doc.spans and len(doc):
        raise PlShallowError(f'doc.noun_chunks needs doc.spans["{CHUNKS}"]. Run pl_chunker first')
    for span in get_layer(doc, CHUNKS):
        if span.label_ == "NP":
            yield without_preposition(span).start, span.end, span.label


def enable_noun_chunks(doc: Doc) -> None:
    """On the Doc and on its Vocab, which a sourced component has never seen."""
    set_noun_chunks(doc, pickled.noun_chunks)


def head_or_first(span: Span) -> Token:
    return span.doc[head_index(span)]


def without_preposition(span: Span) -> Span:
    """Also drops what stands before the preposition (`nawet w`, `zgodnie z`, `co do`), if it is no nominal."""
    start, doc = span.start, span.doc
    for i in range(start, span.end - 1):
        name = doc[i].tag_.partition(":")[0]
        if name == "prep" or (name == "_SP" and i == start):
            start = i + 1
        elif name not in ("qub", "adv", "_SP") and (doc[i].lower_, doc[i + 1].lower_) != ("co", "do"):
            break
    return doc[start : span.end]


_EXTENSIONS: list[tuple[Any, str, dict[str, Any]]] = [
    (Token, "analyses", {"getter": analyses}),
    (Token, "is_unknown", {"getter": is_unknown}),
    (Token, "confidence", {"getter": confidence}),
    (Token, "agrees_with", {"method": agrees_with}),
    (Token, "chunk_iob", {"getter": chunk_iob}),
    (Token, "chunk_type", {"getter": chunk_type}),
    (Token, "inflect", {"method": inflect_token}),
    (Span, "inflect", {"method": inflect_span}),
    (Span, "agrees", {"getter": agrees}),
    (Span, "head", {"getter": head}),
    (Span, "lemma", {"getter": span_lemma}),
    (Doc, "chunks", {"getter": chunks}),
    (Doc, "links", {"getter": get_links}),
]


def register() -> None:
    """Leaves alone any extension of the same name that the user has set."""
    for owner, name, definition in _EXTENSIONS:
        if not owner.has_extension(name):
            owner.set_extension(name, **definition)
