"""The `pl-shallow` command."""

import gc
import os
from argparse import Namespace
from collections.abc import Sequence
from importlib import import_module

from ..running import run
from .arguments import make_parser
from .inputs import check_output_place, refuse_to_replace_input

COLLECT_AFTER = 20_000  # new objects; we make many short-lived ones, and few cycles


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # the process is ours, and not that of a program that calls us
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # in training, whose matrices are small
        gc.set_threshold(COLLECT_AFTER)
    return run(lambda: _dispatch(make_parser().parse_args(argv)))


def _dispatch(arguments: Namespace) -> int | None:
    refuse_to_replace_input(arguments)
    check_output_place(arguments)
    module, function = arguments.run.split(".")  # imported late, so that --help is quick
    return getattr(import_module(f".{module}", __package__), function)(arguments)
