"""How to read a file."""

from typing import NamedTuple

ANNOTATED = ("conllu", "xces", "ccl", "tei", "dag", "spacy", "jsonl")
INPUT_FORMATS = (
    "text",
    *ANNOTATED,
    "json",
    "csv",
    "tsv",
    "xlsx",
    "parquet",
    "html",
    "srt",
    "vtt",
    "docx",
    "odt",
    "pdf",
)
TAG_MODES = ("nkjp", "keep", "drop")


class Options(NamedTuple):
    encoding: str | None = None
    format: str | None = None
    text_column: str | None = None
    separator: str | None = None
    sheet: str | None = None
    tags: str = "nkjp"


def is_separator(text: str) -> bool:
    return len(text) == 1 and text not in '"\r\n'
