"""`parse` and `convert`."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from ..errors import PlShallowError
from ..formats.view import Style
from ..formats.writing import write_pieces
from ..jobs.folders import is_done, output_of, plan, run_files, size_of
from ..jobs.job import Job
from .output import destination, progress_bar


def _wants_colour(arguments: Namespace) -> bool:
    on_screen = arguments.output is None and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    return arguments.color == "always" or (arguments.color == "auto" and on_screen)


def _parse_folder(job: Job, arguments: Namespace) -> int:
    files = plan(Path(arguments.input), arguments.output, job.format)
    left = {source: target for source, target in files.items() if not is_done(source, target)}
    failed = 0
    with progress_bar(sum(map(size_of, files)), sum(map(size_of, files.keys() - left.keys()))) as bar:
        for source, error in run_files(job, left, arguments.output, arguments.jobs, arguments.scheduler):
            bar.update(size_of(source))
            if error:
                failed += 1
                bar.write(f"pl-shallow: {error}", file=sys.stderr)
    print(
        f"{len(left) - failed} written, {len(files) - len(left)} already done, {failed} failed",
        file=sys.stderr,
    )
    return int(failed > 0)


def parse(arguments: Namespace) -> int:
    model = arguments.model
    job = Job(
        str(Path(model).resolve()) if model and model != "pl_shallow" and Path(model).is_dir() else model,
        tuple(arguments.exclude),
        arguments.encoding,
        arguments.input_format,
        arguments.format,
        Style(arguments.candidates, _wants_colour(arguments)),
        arguments.keep_tags,
        arguments.reanalyse,
        arguments.line_breaks,
    )
    source, target = Path(arguments.input), arguments.output
    if job.format == "spacy" and target is None and sys.stdout.isatty():
        raise PlShallowError("the spacy format is binary; name a file with --output")
    if target and target.exists() and source.is_file() and target.samefile(source):
        raise PlShallowError(f"{target}: the output would replace the input")
    if not arguments.scheduler:
        job.load()  # a bad pipeline is reported once, and not for each file
    if source.is_dir() and target and str(target) != "-":
        return _parse_folder(job, arguments)
    if arguments.input == "-" and sys.stdin.isatty():
        print("Type Polish text, and end it with Ctrl-D.", file=sys.stderr)
    with destination(target) as stream:
        write_pieces(output_of(job, arguments.input, arguments.jobs, arguments.scheduler), stream, job.format)
    return 0
