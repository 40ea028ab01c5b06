"""The vertical format, which NoSketch Engine and the IMS Corpus Workbench index. It is only written."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from spacy.tokens import Doc, Token

from ...documents.layers import CHUNKS, NAMES
from ...documents.origin import origin_of
from ...documents.trees import has_tree
from ...errors import warn
from ...lexicon.candidates import one_line
from ...morphology.spelling import WORD_BREAK, without_polish_letters
from ..places import placed
from ..tables.records import distinct, record_in
from ..view import Style, file_of, iob_labels, is_glued, sentences
from ..xml import escaped, quote

_END = b"</doc>\n"
_NONE = "_"
_LONGEST = 600  # characters. Escaped, they stay under the Workbench's limit of 4,095 bytes for a value.


def _attribute_name(column: str) -> str:
    """The Workbench takes only ASCII letters, digits and underscores."""
    plain = unicodedata.normalize("NFKD", without_polish_letters(column.lower())).encode("ascii", "ignore")
    name = re.sub(r"\W+", "_", plain.decode()).strip("_")
    return name if name[:1].isalpha() else f"column_{name}".rstrip("_")


def _on_one_line(text: str) -> str:
    text = one_line(text)
    if len(text) > _LONGEST:
        warn("the vertical file", f"a value is cut at {_LONGEST} characters: {text[:30]!r}…")
    return text[:_LONGEST]


def _attribute(value: Any) -> str:
    if value is None:
        return ""
    text = _on_one_line(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
    if text.endswith("\\"):  # NoSketch Engine would take the closing quote for an escaped one
        text += " "
    return quote(text)


def _opening(doc: Doc, file: str, number: int) -> str:
    """A row's other columns follow `id` and `file`. Its own `id` is kept."""
    record, origin = record_in(doc), origin_of(doc)
    columns = {
        name: value
        for name, value in record.fields.items()
        if name not in (record.column, record.column.partition(".")[0])
    }
    own = next((name for name in columns if name.lower() == "id"), None)
    is_row = "fields" in origin
    usual = f"{file}:{number}" if is_row else origin.get("document", file)
    attributes = {"id": usual if own is None else columns.pop(own), "file": file}
    attributes |= zip(distinct(map(_attribute_name, columns), attributes), columns.values())
    return "<doc" + "".join(f' {name}="{_attribute(value)}"' for name, value in attributes.items()) + ">\n"


def _cell(text: str) -> str:
    if text.isalnum() and len(text) <= _LONGEST:
        return text
    return escaped(_on_one_line(WORD_BREAK.sub("", text))) or _NONE


def _sentence(words: list[Token], layers: list[list[str]], is_parsed: bool) -> Iterator[str]:
    numbers = {word.i: str(number) for number, word in enumerate(words, 1)}
    yield "<s>\n"
    for word in words:
        if word is not words[0] and is_glued(word):
            yield "<g/>\n"
        tree = [_NONE, _NONE]
        if is_parsed:
            tree = ["root", "0"] if word.head.i == word.i else [word.dep_, numbers.get(word.head.i, _NONE)]
        cells = [word.text, word.lemma_, word.tag_, word.pos_, *(labels[word.i] for labels in layers), *tree]
        yield "\t".join(map(_cell, cells)) + "\n"
    yield "</s>\n"


def write_vertical(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    """The last document is left open, since a text may be written in parts. `closed` ends it."""
    last = (style.source, 1) if style.first > 1 else None
    for name, of_file in groupby(docs, file_of):
        file = name or style.source
        for doc, place in placed(of_file):
            if not (words := list(sentences(doc))):
                continue
            if (file, place.document) != last:
                yield (_END.decode() if last else "") + _opening(doc, file, place.paragraph)
                last = file, place.document
            layers, is_parsed = [iob_labels(doc, CHUNKS), iob_labels(doc, NAMES)], has_tree(doc)
            lines = (line for sentence in words for line in _sentence(sentence, layers, is_parsed))
            yield f"<p>\n{''.join(lines)}</p>\n"


def closed(pieces: Iterable[bytes]) -> Iterator[bytes]:
    is_open = False
    for piece in pieces:
        is_open = is_open or bool(piece)
        yield piece
    if is_open:
        yield _END
