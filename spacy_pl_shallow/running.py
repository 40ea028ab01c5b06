"""Running a command so that users see progress and messages, and not tracebacks."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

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
            return sys.stdout.buffer.write(data)


def complain(message: object) -> None:
    from tqdm import tqdm

    tqdm.write(f"pl-shallow: {message}", sys.stderr)  # above any progress bar


def _show(message: Message) -> None:
    complain(f"warning: {message.text}" if message.kind == "warning" else message.text)


def run(command: Callable[[], int | None]) -> int:
    """The command's exit status. Faults of the user's are printed without a traceback."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        with listening(_show), noting_failures() as failures:
            status = command()
        with _noticing_a_closed_pipe():
            sys.stdout.flush()
        return status or int(bool(failures))
    except _ReaderHasGone:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except PlShallowError as error:
        complain(error)
    except OSError as error:
        complain(f"{error.filename}: {error.strerror}" if error.filename else error)
    except KeyboardInterrupt:
        return 130
    return 1


def progress(items: Sequence[Item], title: str) -> Iterable[Item]:
    """Shows a bar once the work has lasted a few seconds."""
    from tqdm import tqdm

    return tqdm(items, title, delay=3, mininterval=1)
