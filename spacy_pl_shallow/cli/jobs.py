"""The jobs of the commands that search and count. They keep the annotation that their input has."""

from argparse import Namespace
from typing import Any

from ..formats.tagged.paragraph import Needs
from ..jobs.job import Job, TaggedJob, unneeded_components
from .inputs import network_settings, options_of


def _settings(arguments: Namespace) -> dict[str, Any]:
    return network_settings(arguments) | {
        "model": arguments.model,
        "exclude": tuple(arguments.exclude),
        "options": options_of(arguments, "drop"),
        "reanalyse": arguments.reanalyse,
        "completes": not arguments.reanalyse,
        "line_breaks": arguments.line_breaks,
        "parse": arguments.parse,
    }


def mining_job(arguments: Namespace) -> Job:
    job = Job(**_settings(arguments), prefers_trees=arguments.run == "mining.triples")
    job.load()  # a bad pipeline is reported once, and not for each file
    return job


def tagged_job(arguments: Namespace, needs: Needs) -> TaggedJob:
    settings = _settings(arguments)
    settings.update(
        exclude=(*arguments.exclude, *unneeded_components(arguments.model, needs)), parse=needs.trees
    )
    job = TaggedJob(**settings, needs=needs)
    job.load()
    return job
