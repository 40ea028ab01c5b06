"""Running a command so that users see progress and messages, and not tracebacks."""

import errno
import io
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr
from functools import partial
from typing import Any, TextIO, TypeVar, cast

from .errors import Message, PlShallowError, listening, noting_failures

Item = TypeVar("Item")


class _ReaderHasGone(Exception):
    """Whoever read our standard output, such as `head`, has had enough."""


@contextmanager
def _noticing_a_closed_pipe() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL):
            raise _ReaderHasGone from None
        raise


class StandardOutput(io.RawIOBase):
    """For a command's results. Only a closed pipe here is a quiet end."""

    def write(self, data: Any) -> int:
        with _noticing_a_closed_pipe():
            rest = memoryview(data)
            while rest:  # an unbuffered stream may take only a part
                rest = rest[sys.stdout.buffer.write(rest) :]
        return len(data)


def complain(message: object) -> None:
    from tqdm import tqdm

    tqdm.write(f"pl-shallow: {message}", sys.stderr)  # above any progress bar


def _show(recent_notes: deque[Message], message: Message) -> None:
    """A note that each part of a run would repeat is shown once."""
    if message not in recent_notes:
        complain(f"warning: {message.text}" if message.kind == "warning" else message.text)
    if message.kind == "note":
        recent_notes.append(message)


class _Diagnostics:
    """Standard error, but a failure to write there is no reason to abandon the work."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream or io.StringIO()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError:
            _discard(self._stream)
        return len(text)


def _discard(stream: Any) -> None:
    """What is written from now on, and what Python flushes when it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class _Terminated(KeyboardInterrupt):
    pass


@contextmanager
def _terminating_as_on_ctrl_c() -> Iterator[None]:
    """So that partial files are removed, and workers stopped."""

    def terminate(*_: object) -> None:
        raise _Terminated

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, terminate)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _status(command: Callable[[], int | None]) -> int:
    failures: list[Message] = []
    try:
        with listening(partial(_show, deque(maxlen=8))), noting_failures() as failures:
            status = command()
        with _noticing_a_closed_pipe():
            sys.stdout.flush()
        return status or int(bool(failures))
    except _ReaderHasGone:
        _discard(sys.stdout)
        return int(bool(failures))
    except PlShallowError as error:
        complain(error)
    except OSError as error:
        complain(f"{error.filename}: {error.strerror}" if error.filename else error)
    except KeyboardInterrupt as error:
        return 128 + (signal.SIGTERM if isinstance(error, _Terminated) else signal.SIGINT)
    return 1


def run(command: Callable[[], int | None]) -> int:
    """The command's exit status. Faults of the user's are printed without a traceback."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    with redirect_stderr(cast(TextIO, _Diagnostics(sys.stderr))), _terminating_as_on_ctrl_c():
        return _status(command)


def progress(items: Sequence[Item], title: str) -> Iterable[Item]:
    """Shows a bar once the work has lasted a few seconds."""
    from tqdm import tqdm

    return tqdm(items, title, delay=3, mininterval=1)
