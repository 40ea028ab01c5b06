"""`config`."""

from argparse import Namespace

from ..jobs.job import load_pipeline
from ..training.on_top import config_on_top
from .inputs import network_settings
from .output import emit


def config(arguments: Namespace) -> None:
    base = load_pipeline(arguments.model, **network_settings(arguments))
    found = config_on_top(base, arguments.model, arguments.components)
    emit(f"{found.to_str(interpolate=False)}\n", arguments.output)
