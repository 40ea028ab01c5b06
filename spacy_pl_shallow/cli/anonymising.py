"""`anonymise`."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from tqdm import tqdm

from ..decoding import read_lines
from ..errors import InputError, PlShallowError, fail, listening
from ..files import check_place, partial_file, publish, whole_file
from ..formats.options import Options
from ..formats.sources import Source, list_files, open_sources, source_name
from ..jobs.job import load_pipeline
from ..privacy import Anonymiser, Key
from ..privacy.files import Files, Result
from ..privacy.finding.numbers import check_libraries
from ..privacy.messages import discreetly, without_quotations
from ..privacy.report import Report, is_report
from ..running import complain
from .inputs import network_settings, regular_file
from .output import destination

_BINARY = b"PK\x03\x04"
_OFFICE_SUFFIXES = (".docx", ".xlsx")
_OTHER_SUFFIXES = (".pdf", ".odt", ".parquet", ".eml", ".gz", ".bz2", ".xz", ".zip", ".tar")


def _is_inside(path: Path, folder: Path) -> bool:
    return folder.resolve() in (path.resolve(), *path.resolve().parents)


def _check_flags(arguments: Namespace) -> None:
    if arguments.restore and not arguments.key:
        raise PlShallowError("--restore needs the --key that the text was anonymised with")
    for flag in ("pseudonyms", "report", "labels", "hide", "keep") if arguments.restore else ():
        if getattr(arguments, flag):
            raise PlShallowError(f"--{flag} does not go with --restore")
    if Path(arguments.input).is_dir() and not arguments.output:
        raise PlShallowError("the input is a folder; name one for the output with --output")


def _check_places(arguments: Namespace) -> None:
    """Nothing that is written may replace what is read, or lie where it would be read or passed on."""
    read = [Path(each) for each in (arguments.input, arguments.hide, arguments.keep) if each]
    written = {flag: path for flag in ("output", "key", "report") if (path := getattr(arguments, flag))}
    streams = [(path, sys.stdin) for path in read] + [(arguments.output, sys.stdout)]
    for flag, path in written.items():
        others = [*read, *(each for other, each in written.items() if other != flag)]
        if any(_is_inside(path, other) or _is_inside(other, path) for other in others if str(other) != "-"):
            raise PlShallowError(f"{path}: --{flag} must lie apart from the input and from the other outputs")
        if flag != "output":
            if path.is_dir() or str(path) == "-":
                raise PlShallowError(f"{path}: --{flag} must name a file")
            its, files = regular_file(path, None), filter(None, (regular_file(*each) for each in streams))
            if its and any(os.path.samestat(its, each) for each in files):
                raise PlShallowError(f"{path}: --{flag} would replace the input or the output")
        if flag == "report" and path.is_file() and not is_report(path):
            raise PlShallowError(f"{path}: --report would replace a file that is no report")
        if str(path) != "-" and not (flag == "key" and arguments.restore):
            check_place(path)


def _kind_of(result: Result) -> str:
    if result.content.startswith(_BINARY):
        return "an office file"
    return "JSON Lines" if result.suffix == ".jsonl" else "text"


def _phrases(path: Path | None) -> list[str]:
    with discreetly(str(path)):
        return [line for line in read_lines(path) if any(map(str.isalnum, line))] if path else []


class _Run:
    """Outputs wait under hidden names until the key is saved, since none can be restored without it."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments, self._top = arguments, Path(arguments.input)
        has_key = arguments.key and (arguments.restore or arguments.key.exists())
        key = Key.load(arguments.key) if has_key else None
        self._key_as_read = arguments.key.read_bytes() if has_key else None
        lists = _phrases(arguments.hide), _phrases(arguments.keep)
        nlp = load_pipeline(arguments.model, **network_settings(arguments))
        self._anonymiser = Anonymiser(
            nlp, arguments.pseudonyms, key, arguments.seed, arguments.labels, *lists
        )
        self._report = Report() if arguments.report else None
        options = Options(
            arguments.encoding,
            arguments.input_format,
            separator=arguments.separator,
            header_row=arguments.header_row,
            no_header=arguments.no_header,
            quoting=arguments.quoting,
        )
        keeps_pictures = arguments.keep_pictures or arguments.restore
        self._files = Files(self._anonymiser, nlp, options, arguments.columns, keeps_pictures, self._report)
        self._inputs = list_files(self._top) if self._top.is_dir() else [self._top]
        self._waiting: dict[Path, Path] = {}  # the hidden file of each output
        self._alone: Result | None = None  # of an input that is one file
        self._replacements = 0

    def _fail(self, error: InputError) -> None:
        discreet = InputError(error.file, without_quotations(error.cause), error.line, error.column)
        message = f"{discreet}. It gets no output"
        fail(message)
        if self._report:
            self._report.add_failure(message)

    def _path_of(self, source: Source) -> PurePosixPath:
        """Within the input, and empty for an input that is one file. An archive's member cannot lead outside."""
        inner = source.name.removeprefix(source_name(self._top)) if str(self._top) != "." else source.name
        return PurePosixPath(
            *(part for part in inner.replace("\\", "/").split("/") if part not in ("", ".", ".."))
        )

    def _avoid_all_names(self) -> None:
        """A pseudonym for the first file must not be a name in the last."""
        with listening(lambda _: None):  # the second reading says it all
            for file in self._inputs:
                with suppress(InputError):
                    for source in open_sources(file):
                        with suppress(InputError):
                            if self._path_of(source).name:
                                self._anonymiser.avoid(
                                    text.value for text in self._files.open(source).file.texts
                                )

    def _hold(self, result: Result, name: str) -> None:
        if not result.path.name:
            self._alone = result
            return
        if (folder := self._arguments.output) is None or str(folder) == "-" or folder.is_file():
            raise PlShallowError("the input is an archive; name a folder for the output with --output")
        if (target := folder / result.path) in self._waiting:
            raise InputError(name, "its output would have the same name as another file's")
        if _is_inside(target, self._top) or (target.exists() and not self._arguments.overwrite):
            raise InputError(name, "its output is there already; --overwrite replaces it")
        with partial_file(target) as stream:
            stream.write(result.content)
        self._waiting[target] = Path(stream.name)

    def _sources(self) -> Iterator[Source]:
        for file in tqdm(self._inputs, unit=" files", disable=len(self._inputs) < 2 or None):
            try:
                yield from open_sources(file)
            except InputError as error:
                self._fail(error)

    def _save_key(self, path: Path) -> None:
        if (path.read_bytes() if path.exists() else None) != self._key_as_read:
            raise InputError(
                path, "another run has changed the key meanwhile, so nothing is written; run this one again"
            )
        self._anonymiser.key.save(path)

    def _check_name(self, result: Result) -> None:
        output, is_office = self._arguments.output, result.content.startswith(_BINARY)
        if is_office and str(output or "-") == "-" and sys.stdout.isatty():
            raise PlShallowError("the output is an office file; name it with --output")
        if output and output.is_dir():
            raise PlShallowError(f"{output}: this is a folder; name a file in it")
        suffix = output.suffix.lower() if output else ""
        if suffix in _OTHER_SUFFIXES or (suffix in _OFFICE_SUFFIXES and not is_office):
            raise PlShallowError(
                f"{output}: this input comes out as {_kind_of(result)}; give the output a name that says so"
            )

    def _write(self) -> None:
        arguments = self._arguments
        if self._alone:
            self._check_name(self._alone)
        if arguments.key and not arguments.restore and (self._alone or self._waiting):
            self._save_key(arguments.key)
        if self._alone:
            with destination(arguments.output) as stream:
                stream.write(self._alone.content)
        for target, waiting in self._waiting.items():
            publish(waiting, target)
        if self._report:
            with whole_file(arguments.report, is_private=True) as stream:
                stream.write(self._report.to_bytes())

    def run(self) -> None:
        arguments = self._arguments
        if not self._inputs:
            raise InputError(self._top, "there is no file here")
        if arguments.pseudonyms and (self._top.is_dir() or self._top.is_file()):
            self._avoid_all_names()
        try:
            for source in self._sources():
                try:
                    result = self._files.result(source, self._path_of(source), arguments.restore)
                    self._hold(result, source.name)
                    self._replacements += result.replacements
                except InputError as error:
                    self._fail(error)
            self._write()
        finally:
            for waiting in self._waiting.values():
                waiting.unlink(missing_ok=True)
        if self._alone or self._waiting:
            advice = "" if arguments.restore else ". Some personal data may be left, so read the result"
            complain(f"replacements: {self._replacements:,}{advice}")


def anonymise(arguments: Namespace) -> None:
    _check_flags(arguments)
    _check_places(arguments)
    check_libraries()
    _Run(arguments).run()
