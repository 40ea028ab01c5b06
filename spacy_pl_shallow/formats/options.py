"""How to read a file."""

from typing import NamedTuple

ANNOTATED = ("conllu", "xces", "ccl", "tei", "dag", "iob", "spacy", "jsonl")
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
    "eml",
)
QUOTINGS = ("double", "backslash", "single", "none")
TAG_MODES = ("nkjp", "keep", "drop")


class Options(NamedTuple):
    encoding: str | None = None
    format: str | None = None
    text_column: str | None = None
    separator: str | None = None
    sheet: str | None = None
    tags: str = "nkjp"
    header_row: int | None = None
    no_header: bool = False
    quoting: str | None = None
    hidden: bool = False  # whether to read a workbook's hidden rows and columns

    @property
    def text_name(self) -> str | None:
        """The name to look for in a header. A number is a column's place, and is not looked for."""
        return None if (self.text_column or "0").isdecimal() else self.text_column


def is_separator(text: str) -> bool:
    return len(text) == 1 and text not in '"\r\n'
