"""`parse` and `convert`."""

import sys
from argparse import Namespace
from contextlib import closing
from pathlib import Path

from ..errors import PlShallowError, fail, noting_failures
from ..files import publish
from ..formats.tables.writing import TABLE_FORMATS
from ..formats.view import Style
from ..formats.writing import format_of, write_pieces
from ..jobs.folders import Written, output_of, plan, run_files, size_of
from ..jobs.job import Job, model_stamp
from ..jobs.ledger import Ledger
from .inputs import location, network_settings, options_of
from .output import check_output, destination, progress_bar, wants_colour


def _names_a_file(path: Path) -> bool:
    return not path.is_dir() and bool(format_of(path, ""))


def _may_write(target: Path, ledger: Ledger, overwrite: bool) -> bool:
    if objection := None if overwrite else ledger.objection(target):
        fail(f"{target}: not replaced, since {objection}; --overwrite replaces it")
    return not objection


def _publish(written: Written, target: Path, ledger: Ledger, overwrite: bool) -> bool:
    if written.content is None or not _may_write(
        target, ledger, overwrite
    ):  # it may have been edited meanwhile
        return False
    ledger.add(written.source, target, written.content, written.is_whole)
    try:
        publish(written.content, target)
    except OSError as error:
        fail(f"{target}: cannot be written: {error.strerror}")
        return False
    return True


def _parse_folder(job: Job, arguments: Namespace) -> None:
    with noting_failures() as failures:
        files = plan(Path(arguments.input), arguments.output, job.format)
        ledger, folder = Ledger(arguments.output, job), Path(arguments.input).resolve()
        for target in files.values():
            if target.exists() and target.resolve().is_relative_to(folder) and not ledger.knows(target):
                raise PlShallowError(f"{target}: the output would replace a file in the input folder")
        due = {source: target for source, target in files.items() if not ledger.is_done(source, target)}
        left = {source: file for source, file in due.items() if _may_write(file, ledger, arguments.overwrite)}
        count = 0
        with (
            progress_bar(sum(map(size_of, files)), sum(map(size_of, files.keys() - left.keys()))) as bar,
            closing(run_files(job, left, arguments.output, arguments.jobs, arguments.scheduler)) as outputs,
        ):
            for written in outputs:
                count += _publish(written, left[written.source], ledger, arguments.overwrite)
                bar.update(size_of(written.source))
    print(f"{count} written, {len(files) - len(due)} already done, {len(failures)} failed", file=sys.stderr)
    if orphans := ledger.orphans(files.values()):
        print(f"These outputs stay, though their input is gone: {', '.join(orphans)}", file=sys.stderr)


def parse(arguments: Namespace) -> None:
    model, source, target = arguments.model, Path(arguments.input), arguments.output
    format = arguments.format or (
        format_of(target, arguments.usual_format) if target else arguments.usual_format
    )
    if arguments.rows and format not in TABLE_FORMATS:
        raise PlShallowError(f"--rows is for the formats {', '.join(TABLE_FORMATS)}")
    check_output(arguments, format)
    job = Job(
        location(model),
        tuple(arguments.exclude),
        options_of(
            arguments,
            "keep" if model is None else "drop" if arguments.reanalyse else "nkjp",
            format == "xlsx",
        ),
        format,
        Style(
            arguments.candidates or (model is None and format != "html"),  # `convert` keeps all that it read
            wants_colour(arguments),
            rows=arguments.rows,
            separator=arguments.output_separator,
        ),
        arguments.keep_tags,
        arguments.reanalyse,
        arguments.line_breaks,
        arguments.parse,
        model_stamp=model_stamp(model),
        **network_settings(arguments),
    )
    if not arguments.scheduler:
        job.load()  # a bad pipeline is reported once, and not for each file
    if source.is_dir() and target and str(target) != "-" and not _names_a_file(target):
        return _parse_folder(job, arguments)
    if arguments.input == "-" and sys.stdin.isatty():
        print("Type Polish text, and end it with Ctrl-D.", file=sys.stderr)
    with destination(target) as stream:
        write_pieces(output_of(job, arguments.input, arguments.jobs, arguments.scheduler), stream, job.format)
