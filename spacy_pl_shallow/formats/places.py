"""Where a paragraph stands in its file, and which group it is counted in."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from spacy.tokens import Doc

from ..errors import PlShallowError
from ..lexicon.candidates import one_line
from .tables.records import value_of
from .tagged.paragraph import Tagged, origin_in

FILE = "file"
#: A value for each of the columns that the user has named. None stands for the name of the file.
Group = tuple[str | None, ...]
Item = TypeVar("Item", Doc, Tagged)


class NoSuchColumn(PlShallowError):
    """Whoever knows the file's name adds it."""


class Place(NamedTuple):
    paragraph: int  # or row, from 1. The parts of a huge cell share one.
    document: int  # a row, a document of a corpus, or else the whole file
    group: Group


def _columns(origin: Mapping[str, Any]) -> dict[str, Any]:
    """Those of its row; and what a corpus says of it."""
    of_corpus = {
        name: origin[key] for name, key in (("id", "row"), ("document", "document")) if key in origin
    }
    return of_corpus | json.loads(origin.get("fields", "{}"))


def _cell(columns: dict[str, Any], name: str) -> str | None:
    """None if there is no such column. Its name may be in another letter case."""
    alike = (column for column in columns if column.casefold() == name.casefold())
    column = name if name in columns else next(alike, name)
    if (value := value_of(columns, column)) is None:
        return "" if column in columns else None
    return one_line(value) if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def placed(paragraphs: Iterable[Item], by: Sequence[str] = ()) -> Iterator[tuple[Item, Place]]:
    """For the paragraphs of one file. It is an error if none of them has one of the columns."""
    number = document = 0
    last_name, unseen = None, set(by) - {FILE}
    columns: dict[str, Any] = {}
    for paragraph in paragraphs:
        origin = origin_in(paragraph)
        if not number or origin.get("part", [1])[0] == 1:
            number += 1
            is_row = "fields" in origin or "row" in origin
            if is_row or not document or origin.get("document") != last_name:
                document += 1
        last_name, group = origin.get("document"), []
        columns = _columns(origin) if by else {}
        for name in by:
            if (cell := _cell(columns, name)) is not None:
                unseen.discard(name)
            group.append(cell if name == FILE else cell or "")
        yield paragraph, Place(number, document, tuple(group))
    if number and unseen:
        choices = ", ".join(map(repr, dict.fromkeys([*columns, FILE])))
        raise NoSuchColumn(f"it has no column {min(unseen)!r} to group by; choose from {choices}")


def in_full(group: Group, file: str) -> tuple[str, ...]:
    return tuple(file if value is None else value for value in group)
