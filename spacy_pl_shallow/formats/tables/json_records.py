"""The records of a JSON file, also where one object wraps them."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from ...errors import InputError, warn
from .json_values import json_values
from .records import Fields, value_of
from .text_column import SAMPLE, is_prose, is_text_name

_DEEPEST = 4  # objects around a list of records

Numbered = tuple[int, Fields]  # a line and a record


def _record(value: Any, wanted: str | None, name: str, line: int) -> Numbered:
    if value is None or isinstance(value, str):
        return line, {wanted or "text": value}
    if not isinstance(value, dict):
        raise InputError(name, f"expected an object with a text, found {json.dumps(value)[:30]}", line)
    return line, value


def json_records(text: Iterable[str], name: str, wanted: str | None) -> Iterator[Numbered]:
    return (_record(value, wanted, name, line) for line, value in json_values(text, name))


def _lists(fields: Fields, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], list[Any]]]:
    """Those that may be of records, each with the keys that lead to it."""
    for key, value in fields.items():
        if isinstance(value, dict) and len(path) < _DEEPEST:
            yield from _lists(value, (*path, key))
        elif (
            value
            and isinstance(value, list)
            and all(item is None or isinstance(item, (dict, str)) for item in value)
        ):
            yield (*path, key), value


def _amount_of_text(item: Any, wanted: str | None, depth: int = 0) -> int:
    """In characters: of the wanted field, or else of all that looks like text."""
    if not isinstance(item, dict):
        return len(item) if not wanted and is_prose(item) else 0
    if wanted and isinstance(value := value_of(item, wanted), str):
        return len(value) + 1
    return sum(
        len(value)
        if isinstance(value, str) and is_text_name(key, wanted)
        else _amount_of_text(value, wanted, depth + 1)
        for key, value in item.items()
        if depth < _DEEPEST
    )


def _fullest_list(fields: Fields, wanted: str | None) -> tuple[tuple[str, ...], list[Any], int]:
    """The keys that lead to the list with the most text, its items, and the amount of that text."""
    found = (
        (path, items, sum(_amount_of_text(item, wanted) for item in items[:SAMPLE]))
        for path, items in _lists(fields)
    )
    return max(
        found, key=lambda candidate: (candidate[2], isinstance(candidate[1][0], dict)), default=((), [], 0)
    )


def _is_one_record(fields: Fields, wanted: str | None) -> bool:
    """It is if it has the field that was asked for, or `text`, or if its own text is longer than any list's."""
    _, items, amount = _fullest_list(fields, wanted)
    amount_here = sum(
        len(value) for key, value in fields.items() if isinstance(value, str) and is_text_name(key, wanted)
    )
    has_records = amount or any(isinstance(item, dict) for item in items)
    return isinstance(value_of(fields, wanted or "text"), str) or amount_here > amount or not has_records


def _keys_to_read(fields: Fields, wanted: str | None, name: str) -> list[str]:
    """Those of the lists with any text. A warning names what stands beside them."""
    keys = [
        ".".join(path)
        for path, items in _lists(fields)
        if any(_amount_of_text(item, wanted) for item in items[:SAMPLE])
    ] or [".".join(_fullest_list(fields, wanted)[0])]
    if beside := [repr(key) for key in _keys_beside(fields, keys)]:
        read, left_out = ", ".join(map(repr, keys)), ", ".join(beside[:30])
        warn(name, f"the records are read from {read}; left out beside them: {left_out}")
    return keys


def unwrapped(only: Numbered, name: str, wanted: str | None, chosen: str | None) -> dict[str, list[Numbered]]:
    """The lists of records in a file that is one object, by their keys. That may also be a record itself.

    `chosen` names the one list to read.
    """
    (line, fields), asked = only, None if (wanted or "0").isdecimal() else wanted
    lists = {".".join(path): items for path, items in _lists(fields)}
    if chosen is None and _is_one_record(fields, asked):
        return {"": [only]}
    if chosen is not None and chosen not in lists:
        raise InputError(
            name, f"there is no list {chosen!r}; the lists are {', '.join(map(repr, lists)) or 'none'}"
        )
    keys = _keys_to_read(fields, asked, name) if chosen is None else [chosen]
    return {key: [_record(item, asked, name, line) for item in lists[key]] for key in keys}


def _keys_beside(fields: Fields, read: list[str], prefix: str = "") -> Iterator[str]:
    for key, value in fields.items():
        if any(path.startswith(f"{prefix}{key}.") for path in read) and isinstance(value, dict):
            yield from _keys_beside(value, read, f"{prefix}{key}.")
        elif prefix + key not in read:
            yield prefix + key


def warn_of_inner_records(sample: list[Numbered], name: str) -> None:
    """The user who has named no field may have meant those."""
    for line, fields in sample[:SAMPLE]:
        path, items, amount = _fullest_list(fields, None)
        if amount and isinstance(items[0], dict):
            warn(name, f"the texts in the list {'.'.join(path)!r} pass through, and are not parsed", line)
            return
