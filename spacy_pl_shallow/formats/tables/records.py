"""Rows of a table and objects of JSON as Docs, which carry the fields beside the text."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from spacy.tokens import Doc

from ...documents.origin import note_origin, origin_of
from ...errors import InputError, PlShallowError, warn
from ..prose.plain import shorten
from .annotation_tools import marks_in
from .entities import add_entities
from .markup import visible_text

MOST_WARNINGS = 5
HUGE_TEXT = 1_000_000  # characters; a longer text is cut, as spaCy takes no more in one Doc

Fields = dict[str, Any]
Tokenize = Callable[[str], Doc]
Result = TypeVar("Result")


def distinct(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """A name that repeats gets a number."""
    used, found = set(taken), []
    for name in names:
        numbered = (f"{name}_{n}" if n > 1 else name for n in range(1, len(used) + 2))
        found.append(next(each for each in numbered if each not in used))
        used.add(found[-1])
    return found


def value_of(fields: Fields, column: str) -> Any:
    """`user.bio` is a field in a nested object."""
    if column in fields:
        return fields[column]
    value: Any = fields
    for key in column.split("."):
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _with_value(fields: Fields, column: str, value: str) -> Fields:
    """A copy, in which a field that is there has another value."""
    if column in fields:
        return fields | {column: value}
    outer, _, inner = column.partition(".")
    return fields | {outer: _with_value(fields[outer], inner, value)}


def _jsonable(value: Any) -> str:
    """For dates and the like, which a workbook or Parquet may hold."""
    return value.isoformat() if hasattr(value, "isoformat") else str(value)


_encode = json.JSONEncoder(default=_jsonable).encode


def carrying(doc: Doc, fields: Fields, column: str) -> Doc:
    """The fields are kept as JSON text, because msgpack cannot hold all that JSON can."""
    if column == "text" and fields.get(column) == doc.text:
        note_origin(doc, fields=_encode(fields | {"text": ""}))
    else:
        note_origin(doc, fields=_encode(fields), column=column)
    return doc


class Record(NamedTuple):
    fields: Fields  # with the text
    column: str  # the text's field
    header: dict[str, str]  # the names that the table had for the columns that we renamed
    file: str
    looks: dict[str, Any]  # of a workbook's row; see looks.py


def record_in(doc: Doc) -> Record:
    origin = origin_of(doc)
    fields = json.loads(origin.get("fields", "{}"))
    fields = fields if "column" in origin else fields | {"text": doc.text}
    if "fields" not in origin and "row" in origin:
        fields = {"id": origin["row"]} | fields
    column, header = origin.get("column", "text"), origin.get("header", {})
    return Record(fields, column, header, origin.get("file", ""), origin.get("looks", {}))


def part_of(doc: Doc) -> Sequence[int]:
    """The Doc's number among the parts of a huge text, and how many they are."""
    return origin_of(doc).get("part", (1, 1))


def _rejoined(records: list[Record]) -> Record:
    first, *others = records
    if not others:
        return first
    text = "".join(value_of(part.fields, part.column) for part in records)
    return first._replace(fields=_with_value(first.fields, first.column, text))


def whole_records(
    docs: Iterable[Doc], describe: Callable[[Doc], Result]
) -> Iterator[tuple[Record, list[Result]]]:
    """Each record, with what `describe` says of each of its Docs. Only a huge text has several."""
    records: list[Record] = []
    results: list[Result] = []
    for doc in docs:
        number, count = part_of(doc)
        if records and number == 1:  # the caller has dropped the last parts of a text
            yield _rejoined(records), results
            records, results = [], []
        records.append(record_in(doc))
        results.append(describe(doc))
        if number == count:
            yield _rejoined(records), results
            records, results = [], []
    if records:
        yield _rejoined(records), results


def text_of(fields: Fields, column: str, name: str, line: int | None) -> str:
    value = value_of(fields, column)
    if isinstance(value, (dict, list, bytes)):
        hint = '. From pandas, save with orient="records"' if isinstance(value, dict) else ""
        raise InputError(
            name, f"expected {column!r} to be a string, but it is a {type(value).__name__}{hint}", line
        )
    return "" if value is None or value != value else _jsonable(value)  # NaN is pandas's null


def _text_docs(fields: Fields, column: str, text: str, name: str, tokenize: Tokenize) -> Iterator[Doc]:
    """`text` is that of the field, perhaps without its markup."""
    if len(text) <= HUGE_TEXT:
        yield carrying(tokenize(text), fields, column)
        return
    parts, whole = list(filter(None, shorten(text, name))), value_of(fields, column)
    shares = parts if text == whole else [whole, *[""] * (len(parts) - 1)]
    for number, (part, share) in enumerate(zip(parts, shares), 1):
        doc = carrying(tokenize(part), _with_value(fields, column, share), column)
        note_origin(doc, part=[number, len(parts)])
        yield doc


def record_docs(
    records: Iterable[tuple[int, Fields]],
    column: str,
    name: str,
    tokenize: Tokenize,
    restore: Callable[[Fields, str], Doc | None] = lambda fields, text: None,
) -> Iterator[Doc]:
    """From line numbers and records. `restore` makes the Doc of a record that already has results."""
    missing = 0
    for line, fields in records:
        text = text_of(fields, column, name, line)
        if not text and value_of(fields, column) != "" and (missing := missing + 1) <= MOST_WARNINGS:
            warn(name, f"{column!r} is null or missing; the record is kept, with no tokens", line)
        entities = marks_in(fields)  # whose offsets count any markup too
        try:
            docs: Iterable[Doc]
            if (doc := restore(fields, text)) is not None:
                docs = [carrying(doc, fields, column)]
            else:
                docs = _text_docs(
                    fields, column, text if entities else visible_text(text, name), name, tokenize
                )
            for doc in docs:
                if part_of(doc)[1] == 1:
                    add_entities(doc, entities, name, line)
                yield doc
        except PlShallowError as error:
            raise InputError(name, getattr(error, "cause", str(error)), line) from None
    if missing > MOST_WARNINGS:
        warn(name, f"{missing:,} records in all have no {column!r}")
