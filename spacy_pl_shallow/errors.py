"""Errors and messages that users are meant to read."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple


class PlShallowError(ValueError):
    """Bad input or a misused component. It is a `ValueError`, which the commands print without a traceback."""


class InputError(PlShallowError):
    """A fault in a `file`, with its `cause`, and its `line` and `column` when they are known."""

    def __init__(self, file: object, cause: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(str(file), cause, line, column)
        self.file, self.cause, self.line, self.column = str(file), cause, line, column

    def __str__(self) -> str:
        place = "".join(f", {unit} {n}" for unit, n in (("line", self.line), ("column", self.column)) if n)
        return f"{self.file}{place}: {self.cause}"


class InputWarning(UserWarning):
    """Something in a file that was passed over, while the rest was read."""


class InflectionError(PlShallowError):
    """A field has no sure form, and the `Inflector` is strict."""


class InflectionWarning(UserWarning):
    """A field has no sure form, and was left as it is."""


class Message(NamedTuple):
    """A note says what was guessed. A failure is an error after which the work went on."""

    kind: Literal["note", "warning", "failure"]
    text: str


Listener = Callable[[Message], None]


def _as_python_warning(message: Message) -> None:
    if message.kind != "note":
        warnings.warn(message.text, InputWarning, stacklevel=2)


_listener: ContextVar[Listener] = ContextVar("pl_shallow_listener", default=_as_python_warning)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Within the block, and in this thread only, messages go to the listener."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def noting_failures() -> Iterator[list[Message]]:
    """A list of the block's failures. They still reach whoever was listening."""
    failures: list[Message] = []
    outer = _listener.get()

    def listen(message: Message) -> None:
        if message.kind == "failure":
            failures.append(message)
        outer(message)

    with listening(listen):
        yield failures


def tell(message: Message) -> None:
    _listener.get()(message)


def note(file: object, text: str) -> None:
    tell(Message("note", f"{file}: {text}"))


def warn(file: object, cause: str, line: int | None = None) -> None:
    tell(Message("warning", str(InputError(file, cause, line))))


def fail(error: object) -> None:
    tell(Message("failure", str(error)))
