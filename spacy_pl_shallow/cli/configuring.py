"""`config`."""

from argparse import Namespace

from ..jobs.job import load_pipeline
from ..training.on_top import config_on_top
from .output import destination


def config(arguments: Namespace) -> None:
    found = config_on_top(load_pipeline(arguments.model), arguments.model, arguments.components)
    with destination(arguments.output) as stream:
        stream.write(f"{found.to_str(interpolate=False)}\n".encode())
