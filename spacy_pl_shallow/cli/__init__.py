"""The `pl-shallow` command."""

import gc
import os
from collections.abc import Sequence
from importlib import import_module

from ..running import run
from .arguments import make_parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = make_parser().parse_args(argv)
    # Our matrices are small, so more threads only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(20_000)  # we make many short-lived objects, and almost no cycles
    module, function = arguments.run.split(".")  # imported late, so that --help is quick
    return run(lambda: getattr(import_module(f".{module}", __package__), function)(arguments))
