"""Reading the counts that `pl-shallow pairs` wrote, in any of its formats."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain

from ..errors import InputError, listening
from ..formats.options import Options
from ..formats.recognising import binary_format
from ..formats.sources import Source, open_sources
from ..formats.tables.delimited import csv_rows
from ..formats.tables.json_values import json_values
from ..formats.tables.rows import Row
from ..formats.tables.sheets import first_sheets_rows
from ..formats.tables.writing import unguarded
from .pairs import Pair

COLUMNS = ["head", "word", "relation", "count"]
WITH_SCORE = [*COLUMNS, "logdice"]
_HEADER = re.compile(r'"?head"?(.)"?word"?\1"?relation"?\1"?count"?(?:\1"?logdice"?)?\s*$', re.MULTILINE)
_SCORE = re.compile(r"logdice|-?\d+(?:[.,]\d+)?")
_OBJECT = re.compile(r'\{\s*"head":.*"word":.*"relation":.*"count":')


def _rows(source: Source, encoding: str | None) -> Iterator[Row] | None:
    if source.office == "xlsx":
        rows = first_sheets_rows(source)
        with listening(lambda message: None):  # a workbook of text is read again, and warns then
            is_ours = next(rows, (0, []))[1] in (COLUMNS, WITH_SCORE)
        return rows if is_ours else None
    if binary_format(source):
        return None
    text = source.text(encoding)
    head = next(text, "")
    if header := _HEADER.match(head):
        options = Options(separator=header[1], header_row=1)
        found = csv_rows(chain([head], text), source.name, options, header[1])
        return ((line, list(map(unguarded, cells))) for line, cells in found)
    if _OBJECT.match(head):
        values = json_values(chain([head], text), source.name)
        return (
            (line, list(map(value.get, COLUMNS)) if isinstance(value, dict) else [value])
            for line, value in values
        )
    return None


def read_pairs(path: str, encoding: str | None) -> Counter[Pair] | None:
    """None if it is some other file."""
    counts: Counter[Pair] = Counter()
    for source in open_sources(path):
        if source.error or (rows := _rows(source, encoding)) is None:
            return None
        for line, cells in rows:
            texts = [str(cell).removeprefix("\ufeff") for cell in cells if cell is not None]
            if len(texts) == len(WITH_SCORE) and _SCORE.fullmatch(texts[-1]):
                texts.pop()
            if len(texts) == len(COLUMNS) and texts[-1].isdecimal() and int(texts[-1]):
                counts[Pair(*texts[:-1])] += int(texts[-1])
            elif "".join(texts).strip() and texts != COLUMNS:  # files that were joined repeat the header
                raise InputError(source.name, "expected a head, a word, a relation and a count", line)
    return counts
