"""`doc.retokenize()` for Docs that have our annotations.

spaCy's leaves span groups at the old indices, and gives the parts of a split token the tags of the tokens after it.
`install` mends both for our Docs. Other Docs see no change.
"""

from typing import Any

from spacy.attrs import LEMMA, MORPH, POS, SENT_START, TAG
from spacy.tokens import Doc, Span, Token

from ..inflection.phrases import has_base_form
from ..internals import retokenizer
from ..internals.retokenizer import Part
from ..tagset import NKJP
from . import extensions, lexemes
from .layers import has_layers, realign
from .record import record_of


def _is_tagged(tokens: Doc | Span) -> bool:
    return all(token.tag_ in NKJP.ids for token in tokens if token.tag_ != "_SP") and any(
        token.tag_ != "_SP" for token in tokens
    )


def _is_ours(doc: Doc) -> bool:
    """Whether we made or read it."""
    if has_layers(doc) or vars(record_of(doc)):
        return True
    # A slice, or a Doc from a plain DocBin, keeps only the pipeline's Vocab and what its tagger wrote on the tokens.
    return lexemes.is_adapted(doc.vocab) and doc.has_annotation("MORPH") and _is_tagged(doc[:5])


def _of_merged(span: Span, given: set[int]) -> dict[int, Any]:
    """The phrase's base form and, where no tree has a root for spaCy to go by, its head's tag."""
    if len(span) < 2 or not _is_tagged(span):
        return {}
    found: dict[int, Any] = {}
    if (
        LEMMA not in given
        and all(token.lemma for token in span)
        and has_base_form(token.tag_ for token in span)
    ):
        found[LEMMA] = extensions.span_lemma(span)
    if (
        TAG not in given
        and not any(token.dep for token in span)
        and (head := extensions.head(span)) is not None
    ):
        found |= {TAG: head.tag_, POS: head.pos, MORPH: str(head.morph)}
    return {key: value for key, value in found.items() if key not in given}


def _parts(token: Token, orths: list[str], given: set[int]) -> list[Part]:
    parts, offset = [], token.idx
    for orth in orths:
        inherited = {
            TAG: ("tag", token.tag),
            POS: ("pos", token.pos),
            MORPH: ("morph", token.morph),
            LEMMA: ("lemma_", orth if token.lemma else ""),
        }
        if offset > token.idx and not token.dep:
            inherited[SENT_START] = "is_sent_start", None if token.doc[-1].is_sent_start is None else False
        parts.append(Part(offset, dict(value for key, value in inherited.items() if key not in given)))
        offset += len(orth)
    return parts


def _realign_layers(doc: Doc) -> None:
    for name in doc.spans:
        realign(doc, name)


def install() -> None:
    retokenizer.install(retokenizer.Hooks(_is_ours, _of_merged, _parts, _realign_layers))
