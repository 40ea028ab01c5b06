"""Anonymising or restoring one file. It gives the whole result or an error."""

import re
from collections.abc import Collection, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from spacy.language import Language

from ..errors import InputError, note, warn
from ..formats.editing.opening import Opened, open_editable
from ..formats.editing.texts import Edit, Text, with_edits
from ..formats.options import Options
from ..formats.sources import Source, layer_name
from .anonymiser import Anonymiser
from .finding.passages import fold
from .messages import discreetly
from .report import Report

_TABLES = ("csv", "tsv", "xlsx", "parquet", "json", "jsonl")
_NOT_IN_A_NAME = re.compile(r'[\\/:*?"<>|\0-\x1f]')


class Result(NamedTuple):
    content: bytes
    path: PurePosixPath  # within the output's folder
    suffix: str  # of its format, if that is not the input's
    replacements: int


class Files:
    def __init__(
        self,
        anonymiser: Anonymiser,
        nlp: Language,
        options: Options,
        columns: Collection[str] = (),
        keeps_pictures: bool = False,
        report: Report | None = None,
    ) -> None:
        self._anonymiser, self._nlp, self._options, self._report = anonymiser, nlp, options, report
        self._columns, self._keeps_pictures = [fold(name.strip()) for name in columns], keeps_pictures

    def open(self, source: Source) -> Opened:
        with discreetly(source.name) as messages:
            opened = open_editable(source, self._nlp, self._options, self._keeps_pictures)
        kinds = {message.kind for message in messages}
        if "failure" in kinds or (opened.format == "pdf" and "warning" in kinds):
            raise InputError(source.name, "a part of it cannot be read")
        return opened

    def _chosen(self, texts: Sequence[Text], name: str) -> list[int]:
        """All the texts, but for the cells of the columns that the user has not named."""
        names = [{fold(text.heading), fold(text.column)} if text.column else set() for text in texts]
        present = set().union(*names)
        for place, column in enumerate(self._columns, 1):
            if column not in present:
                raise InputError(name, f"it has no cells under the name that --column number {place} gives")
        return [i for i, its in enumerate(names) if not its or not its.isdisjoint(self._columns)]

    def result(self, source: Source, path: PurePosixPath, restores: bool) -> Result:
        """The names in the file's `path` are among its texts."""
        file, format, suffix = self.open(source)
        has_columns = bool(self._columns) and format in _TABLES
        chosen = self._chosen(file.texts, source.name) if has_columns else list(range(len(file.texts)))
        path = path.with_name(layer_name(path.name)) if path.name else path
        parts = [*path.parent.parts, path.stem] if path.name else []
        texts = [*(file.texts[i] for i in chosen), *(Text(part, "the file's name") for part in parts)]
        if restores:
            edits, unknown = self._anonymiser.restorations(texts)
            count = sum(map(len, edits))
            if unknown:
                warn(source.name, f"{unknown:,} of its marks are not in the key, and stay")
        else:
            replacements = self._anonymiser.replacements(texts)
            edits = [[edit for each in found for edit in each.edits] for found in replacements]
            count = sum(map(len, replacements))
        with discreetly(source.name):
            content = file.edited({number: its for number, its in zip(chosen, edits) if its})
        if self._report and not restores:
            self._report.add(source.name, texts, replacements)
        if parts:
            *folders, stem = map(_renamed, parts, edits[len(chosen) :])
            path = PurePosixPath(*folders, stem + path.suffix + suffix)
            if any(edits[len(chosen) :]) and not restores:
                note(path, "its name had personal data, which is replaced too")
        return Result(content, path, suffix, count)


def _renamed(name: str, edits: Sequence[Edit]) -> str:
    return with_edits(name, (edit._replace(new=_NOT_IN_A_NAME.sub("-", edit.new)) for edit in edits))
