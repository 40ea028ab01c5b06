"""The text layer of a PDF file."""

import logging
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from ...errors import InputError, warn
from ..runs import LOWERED, RAISED, Run, plain_text
from ..sources import Source, damaged, needs
from .margins import without_margins

MAX_PAGES = 10_000
_SMALL = 0.8  # of the height of the text before
_PASSWORD = 1 << 13  # among a field's flags


class _Piece(NamedTuple):
    """Text in one font."""

    text: str
    height: float
    baseline: float


def _page_lines(page: Any) -> list[str]:
    """pypdf joins a raised or lowered number to the text before it. Such a number is in a smaller font."""
    pieces: list[_Piece] = []

    def visit(text: str, page_matrix: Any, matrix: Any, font: Any, size: float) -> None:
        if text:
            height = size * math.hypot(*matrix[2:4]) * math.hypot(*page_matrix[2:4])
            pieces.append(_Piece(text, height, matrix[5] * page_matrix[3] + page_matrix[5]))

    text, done = page.extract_text(visitor_text=visit), 0
    for before, piece in pairwise(pieces):
        is_small = piece.height < _SMALL * before.height and piece.text.split("\n")[0].strip().isalnum()
        joined = before.text[-10:] + piece.text
        if is_small and piece.text[0].isdigit() and (start := text.find(joined, done)) >= 0:
            position = LOWERED if piece.baseline < before.baseline else RAISED
            apart = plain_text([Run(before.text[-10:]), Run(piece.text, position)])
            text, done = text[:start] + apart + text[start + len(joined) :], start + len(apart)
    return text.strip().splitlines()


def _filled_fields(reader: Any) -> list[str]:
    """What was typed or chosen in a form."""
    values = []
    for field in (reader.get_fields() or {}).values():
        if field.get("/FT") in ("/Tx", "/Ch") and not field.get("/Ff", 0) & _PASSWORD and "/V" in field:
            values += field["/V"] if isinstance(field["/V"], list) else [field["/V"]]
    return [value for value in values if isinstance(value, str) and value.strip()]


def read_pdf(source: Source) -> Iterator[str]:
    """The lines of each page; then a form's fields, and the running headers and footers.

    Nothing marks a page's end, since a sentence may go on.
    """
    pypdf = needs("pypdf", "pdf", source.name)
    if not (log := logging.getLogger("pypdf")).handlers:
        log.addHandler(logging.NullHandler())  # it reports each flaw that it has mended
    with damaged(source.name, "PDF file"):
        reader = pypdf.PdfReader(source.whole())
        if reader.is_encrypted and not reader.decrypt(""):
            raise InputError(source.name, "this PDF file needs a password; save it without one")
        if len(reader.pages) > MAX_PAGES:
            raise InputError(source.name, f"a PDF file may have at most {MAX_PAGES:,} pages")
        pages = list(map(_page_lines, reader.pages))
        fields, labels = _filled_fields(reader), reader.page_labels
    blank = [number for number, lines in enumerate(pages, 1) if not lines]
    if len(blank) == len(pages) and not fields:
        raise InputError(source.name, "this PDF file has no text layer; if it is a scan, run OCR on it first")
    if blank:
        warn(source.name, f"{len(blank)} of its pages, from page {blank[0]}, have no text; they may be scans")
    pages, repeated = without_margins(pages, labels)
    yield from ("".join(f"{line}\n" for line in lines) for lines in pages)
    yield from (f"\n\n{paragraph}" for paragraph in [*fields, *repeated])
