"""What the commands read, and keeping their output off it."""

import os
import stat
import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..errors import PlShallowError
from ..files import check_place
from ..formats.options import Options


def options_of(arguments: Namespace, tags: str, can_hide: bool = False) -> Options:
    """An output that `can_hide` cells gets the hidden ones too."""
    return Options(
        arguments.encoding,
        arguments.input_format,
        arguments.text_column,
        arguments.separator,
        arguments.sheet,
        tags,
        arguments.header_row,
        arguments.no_header,
        arguments.quoting,
        arguments.hidden or can_hide,
    )


def regular_file(path: Path | str | None, stream: object) -> os.stat_result | None:
    """That at the path, or else the one that the shell has put behind the stream."""
    with suppress(OSError, ValueError, AttributeError):
        found = os.fstat(stream.fileno()) if str(path or "-") == "-" else os.stat(str(path))  # type: ignore[attr-defined]
        return found if stat.S_ISREG(found.st_mode) else None
    return None


def check_output_place(arguments: Namespace) -> None:
    if (output := arguments.output) is None or str(output) == "-":
        return
    may_fill_folder = Path(getattr(arguments, "input", "-")).is_dir() or getattr(arguments, "unpacks", False)
    if output.is_dir() and not may_fill_folder:
        raise PlShallowError(f"{output}: this is a folder; name a file in it")
    check_place(output)


def refuse_to_replace_input(arguments: Namespace) -> None:
    output = regular_file(arguments.output, sys.stdout)
    named = [
        getattr(arguments, key, None)
        for key in ("input", "corpus", "contrast", "splits", "model", "encoder", "forms", "aliases")
    ]
    named += [*getattr(arguments, "inputs", ()), *getattr(arguments, "configs", ())]
    for path in filter(None, named) if output else ():
        source = regular_file(path, sys.stdin)
        is_inside = arguments.output and Path(path).resolve() in arguments.output.resolve().parents
        if output and ((source and os.path.samestat(source, output)) or is_inside):
            raise PlShallowError(f"{arguments.output or path}: the output would replace the input")


def location(name: str | None) -> str | None:
    """A package's name as it is, and a folder by its whole path, since a cluster's workers start elsewhere."""
    from spacy.util import is_package

    return str(Path(name).resolve()) if name and Path(name).is_dir() and not is_package(name) else name


def network_settings(arguments: Namespace) -> dict[str, Any]:
    """Those of the large pipeline, for `Job` or `load_pipeline`."""
    device = getattr(arguments, "device", None)
    if device not in (None, "cpu") and getattr(arguments, "jobs", 1) > 1:
        raise PlShallowError(f"--jobs does not go with --device {device}: one process keeps a GPU busy")
    return {"encoder": location(getattr(arguments, "encoder", None)), "device": device}
