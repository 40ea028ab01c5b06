"""The one writer of tables: CSV, TSV, JSON Lines and XLSX."""

import codecs
import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from .workbooks import SheetRow, workbook_bytes

TABLE_FORMATS = ("csv", "tsv", "jsonl", "xlsx")
_SEPARATORS = {"csv": ",", "tsv": "\t"}
_ROWS_AT_ONCE = 500
# Escaped in JSON, because many readers take them for line ends.
_LINE_ENDS = {character: f"\\u{ord(character):04x}" for character in "\x85\u2028\u2029"}

_RISKY = re.compile(r"[-=+@\t\r]")
_FORMULA = re.compile(r"[\t\r]|\s*[-=+@]")
# A sign alone, or before a number with a unit or an exponent: `-`, `+48 600 100 200`, `-5 zł`.
_INERT = re.compile(r" *(?:[-+]+ *|[-+] ?[.,]?\d[\d., \xa0]*(?:[eE][-+]?\d+|%|[^\W\d_]{1,3})?)")
# What becomes a cell of its own when the file is opened with another separator.
_INNER_CELL = re.compile(r'([,;\t\r\n])(?=[ "]*([-=+@][^;\t\r\n]{0,2000})(?=([^;\t\r\n]?)))')
_WORDS = re.compile(r"[-+@] ?[^\W\d_][^(|\[=+*&^]*")  # a line of dialogue, an item of a list, or a mention
# An apostrophe that may be ours. One that the text had in such a place is doubled, so that the two can be told apart.
_GUARD = re.compile(r"""(?<![^,;\t\r\n])'(?=[\s"']*[-=+@]|'*[\t\r])""")


def unguarded(text: str) -> str:
    """The text that `harmless` was given."""
    return _GUARD.sub("", text)


def harmless(text: str, separator: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell, or a part of it, as a formula."""

    def guarded(found: re.Match[str]) -> str:
        before, inner, unseen = found.groups()
        is_inert = not unseen and (_INERT.fullmatch(inner) or _WORDS.fullmatch(inner))
        return before if is_inert or before == separator else f"{before}'"

    if not _RISKY.search(text) or _INERT.fullmatch(text):
        return text
    safe = _INNER_CELL.sub(guarded, _GUARD.sub("''", text))
    return f"'{safe}" if _FORMULA.match(text) else safe


def encoded(text: str) -> bytes:
    """A lone surrogate can stand only in a JSON string that passes through, where this escape is right."""
    return text.encode("utf-8", "backslashreplace")


def json_line(fields: dict[str, Any]) -> str:
    line = json.dumps(fields, ensure_ascii=False, check_circular=False)
    for character, escaped in _LINE_ENDS.items():
        line = line.replace(character, escaped)
    return line + "\n"


def _text(value: Any) -> str:
    if type(value) is int:
        return str(value)
    text = value if isinstance(value, str) else "" if value is None else json.dumps(value, ensure_ascii=False)
    return text.replace("\0", "\ufffd")


def _delimited(rows: Iterator[Sequence[Any]], separator: str, line_end: str) -> Iterator[bytes]:
    while part := list(islice(rows, _ROWS_AT_ONCE)):
        buffer = io.StringIO()
        writer = csv.writer(buffer, delimiter=separator, lineterminator=line_end)
        writer.writerows([harmless(_text(value), separator) for value in row] for row in part)
        yield encoded(buffer.getvalue())


def table_bytes(
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    format: str,
    separator: str | None = None,
    for_excel: bool = True,
    with_header: bool = True,
) -> Iterator[bytes]:
    """`for_excel`, CSV and TSV have CR LF, and the byte-order mark that tells Excel that they are UTF-8."""
    if format == "jsonl":
        yield from (encoded(json_line(dict(zip(header, row)))) for row in rows)
    elif format == "xlsx":
        yield from workbook_bytes(header, (SheetRow(row, {}) for row in rows))
    else:
        if with_header and for_excel:
            yield codecs.BOM_UTF8
        lines = chain([header] if with_header else [], rows)
        yield from _delimited(lines, separator or _SEPARATORS[format], "\r\n" if for_excel else "\n")
