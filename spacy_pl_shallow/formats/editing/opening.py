"""Opening any file that we read, for editing. A format that cannot come out as itself becomes text."""

import io
import json
from dataclasses import replace
from typing import NamedTuple

from spacy.language import Language

from ...decoding import Decoded, decode_whole
from ...errors import InputError
from ..options import Options
from ..reading import Input, read_source
from ..sources import Source
from ..tables.sheets import parquet_records
from .office import WordFile, Workbook
from .spliced import delimited_file, json_file, plain_file
from .texts import Editable


class Opened(NamedTuple):
    file: Editable
    format: str  # the input's
    suffix: str = ""  # of the output's name, if it is in another format


def _text_file(format: str, file: Decoded, name: str, options: Options) -> Editable:
    if format in ("csv", "tsv"):
        return delimited_file(file, name, options, "," if format == "csv" else "\t")
    return plain_file(file, name) if format == "text" else json_file(file, name)


def open_editable(source: Source, nlp: Language, options: Options, keeps_pictures: bool = False) -> Opened:
    """The file is held in memory."""
    name = source.name
    if source.office:
        format = Input(source, options).format
        if format in ("docx", "xlsx") and format != source.office:
            raise InputError(name, f"this is a {source.office.upper()} file, not {format.upper()}")
        if format == "docx":
            return Opened(WordFile(source, keeps_pictures), format)
        if format == "xlsx":
            return Opened(Workbook(source, options, keeps_pictures), format)
    else:
        data = b"".join(source.blocks())

        def again() -> Source:
            return replace(source, rest=io.BytesIO(data[len(source.head) :]), seekable=False)

        format, source = Input(again(), options).format, again()
        if format in ("text", "csv", "tsv", "json", "jsonl"):
            return Opened(
                _text_file(format, decode_whole(data, name, options.encoding), name, options), format
            )
        if format in ("docx", "xlsx"):
            raise InputError(name, f"this is no {format.upper()} file")
    if format == "parquet":
        records = (json.dumps(record, ensure_ascii=False, default=str) for record in parquet_records(source))
        return Opened(
            json_file(Decoded("".join(f"{record}\n" for record in records)), name), format, ".jsonl"
        )
    paragraphs = (doc.text.strip() for doc in read_source(source, nlp, options._replace(tags="drop")))
    return Opened(
        plain_file(Decoded("\n\n".join(filter(None, paragraphs)) + "\n"), name), str(format), ".txt"
    )
