"""The values of JSON Lines, or of a JSON array, read one at a time."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any

import ijson

# Its C backend turns half of a surrogate pair into `?`, and fails on large integers.
from ijson.backends.python import basic_parse_coro

from ...decoding import lines
from ...errors import InputError

MAX_DEPTH = 200
_STRAY = (
    "\ufeff\x1a \t"  # files that were joined keep their byte-order marks, and DOS ends a file with Ctrl-Z
)
_DEPTH_CHANGES = {"start_map": 1, "start_array": 1, "end_map": -1, "end_array": -1}
_TOO_DEEP = "the JSON is nested too deeply"

Numbered = tuple[int, Any]  # a line and a value


def _value_of(line: str, name: str, number: int) -> Any:
    try:
        return json.loads(line)
    except json.JSONDecodeError as error:
        cause = f"invalid JSON: {error.msg.removesuffix(' at')}, found {line[error.pos : error.pos + 20]!r}"
        raise InputError(name, cause, number, error.colno) from None
    except (RecursionError, ValueError):
        raise InputError(name, f"{_TOO_DEEP}, or a number is too long", number) from None


def _line_values(text: Iterable[str], name: str) -> Iterator[Numbered]:
    for number, line in enumerate(lines(text), 1):
        if line := line.strip(_STRAY):
            yield number, _value_of(line, name, number)


def _events(text: Iterable[str], name: str) -> Iterator[tuple[int, str, Any]]:
    """ijson's, each with its line."""
    events, line = ijson.sendable_list(), 1
    parser = basic_parse_coro(events, multiple_values=True, use_float=True)
    try:
        for part in chain.from_iterable(re.findall(r".*\n|.+", piece) for piece in text):
            parser.send(part.encode())
            yield from ((line, event, value) for event, value in events)
            events.clear()
            line += part.endswith("\n")
        parser.close()
    except (ijson.JSONError, ValueError) as error:
        raise InputError(name, f"invalid JSON: {str(error)[:100]}", line) from None
    finally:
        # Left open, it complains of an unfinished file when it is collected.
        with suppress(ijson.JSONError, ValueError):
            parser.close()
    yield from ((line, event, value) for event, value in events)


def _streamed_values(text: Iterable[str], name: str) -> Iterator[Numbered]:
    builder, depth, is_in_array, first_line = ijson.ObjectBuilder(), 0, False, 1
    for line, event, value in _events(text, name):
        if not depth and event == ("end_array" if is_in_array else "start_array"):
            is_in_array = not is_in_array
            continue
        if not depth:
            builder, first_line = ijson.ObjectBuilder(), line
        builder.event(event, value)
        depth += _DEPTH_CHANGES.get(event, 0)
        if depth > MAX_DEPTH:
            raise InputError(name, _TOO_DEEP, line)
        if not depth:
            yield first_line, builder.value


def _is_json_lines(head: str) -> bool:
    """Whether the first line is a whole object, or starts one that is longer than the head."""
    first = next(lines([start := head.lstrip()]), "")
    return first.startswith("{") and (first.rstrip().endswith("}") or first == start)


def json_values(text: Iterable[str], name: str) -> Iterator[Numbered]:
    """An array at the top gives its items. The first piece of the text must not be a very short one."""
    pieces = iter(text)
    head = next(pieces, "")
    read = _line_values if _is_json_lines(head) else _streamed_values
    return read(chain([head], pieces), name)
