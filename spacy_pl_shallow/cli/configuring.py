"""`config`."""

from argparse import Namespace

from ..jobs.job import load_pipeline
from ..training.on_top import config_on_top
from .output import emit


def config(arguments: Namespace) -> None:
    found = config_on_top(load_pipeline(arguments.model), arguments.model, arguments.components)
    emit(f"{found.to_str(interpolate=False)}\n", arguments.output)
