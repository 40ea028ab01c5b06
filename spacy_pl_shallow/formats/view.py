"""What every writer asks of a Doc."""

import json
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from spacy.attrs import MORPH
from spacy.tokens import Doc, Span, Token

from ..documents.extensions import analyses
from ..documents.layers import flat
from ..documents.origin import origin_of
from ..lexicon.candidates import Analysis


class Style(NamedTuple):
    candidates: bool = False  # list them all, where the format can
    colour: bool = False
    first: int = 1  # the number of the first paragraph
    rows: bool = False  # a table has the input's rows, and not one for each token
    separator: str | None = None
    source: str = "text"  # the name of the file that was read, for the Docs that do not say theirs


def extras_of(doc: Doc) -> dict[int, dict[str, Any]]:
    """What the source format said of each token, by `token.idx`."""
    return dict(origin_of(doc).get("extras", []))


def file_of(doc: Doc) -> str:
    """Its file's name within the folder or archive that was read; none if that was one file."""
    return origin_of(doc).get("file", "")


def row_id(doc: Doc) -> str:
    """The value in the column `id` of the row that it came from; none if there is no such column."""
    origin = origin_of(doc)
    fields = json.loads(origin.get("fields", "{}"))
    value = next((value for key, value in fields.items() if key.lower() == "id"), origin.get("row"))
    return "" if value is None else str(value).strip()


def with_headings(docs: Iterable[Doc]) -> Iterator[tuple[str, Doc]]:
    """Each Doc with its file's name if it is the first with words from that file, and else with none."""
    last = ""
    for doc in docs:
        if file_of(doc) != last and not all(token.is_space for token in doc):
            last = file_of(doc)
            yield last, doc
        else:
            yield "", doc


def sentences(doc: Doc) -> Iterator[list[Token]]:
    """The sentences, without whitespace tokens."""
    sentence: list[Token] = []
    for token in doc:
        if token.is_sent_start and sentence:
            yield sentence
            sentence = []
        if not token.is_space:
            sentence.append(token)
    if sentence:
        yield sentence


def space_after(token: Token) -> str:
    space, doc, i = token.whitespace_, token.doc, token.i + 1
    while i < len(doc) and doc[i].is_space:
        space += doc[i].text_with_ws
        i += 1
    return space


def is_glued(token: Token) -> bool:
    """Whether the token follows another with no whitespace between them."""
    if token.i == 0:
        return False
    previous = token.doc[token.i - 1]
    return not previous.whitespace_ and not previous.is_space


def features_of(doc: Doc) -> list[str]:
    """Each token's `str(token.morph)`, in a fraction of the time."""
    strings = doc.vocab.strings
    return ["" if (text := strings[key]) == "_" else text for key in doc.to_array(MORPH).tolist()]


def iob_labels(doc: Doc, layer: str, spans: Iterable[Span] | None = None) -> list[str]:
    """A label for each token. `spans` are the layer's `flat` ones, if they are at hand."""
    labels = ["O"] * len(doc)
    for span in flat(doc, layer) if spans is None else spans:
        start, end, label = span.start, span.end, span.label_
        labels[start:end] = [f"I-{label}"] * (end - start)
        labels[start] = f"B-{label}"
    return labels


def readings(token: Token, every: bool) -> list[tuple[Analysis, bool]]:
    """The chosen analysis and, on request or when there is none, the other candidates."""
    chosen = [Analysis(token.lemma_ or token.text, token.tag_)] if token.tag_ else []
    others = [a for a in analyses(token) if a not in chosen] if every or not chosen else []
    return [(a, True) for a in chosen] + [(a, False) for a in others] or [
        (Analysis(token.text, "ign"), False)
    ]
