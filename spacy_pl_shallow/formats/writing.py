"""The output formats."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from spacy.tokens import Doc, DocBin

from ..errors import PlShallowError
from ..files import whole_file
from .corpora import ccl, vertical, xces
from .corpora.columns import write_iob, write_text
from .corpora.conllu import write_conllu
from .page import html
from .tables.cells import write_cells
from .tables.jsonl import write_jsonl
from .tables.writing import encoded
from .view import Style


class Format(NamedTuple):
    suffix: str
    body: Callable[[Iterable[Doc], Style], Iterator[str] | Iterator[bytes]]
    header: str = ""
    footer: str = ""
    arranged: Callable[[Iterable[bytes]], Iterable[bytes]] = iter  # sees the whole body
    is_binary: bool = False  # so it cannot be shown, nor joined from parts


def _write_docbin(docs: Iterable[Doc], style: Style) -> Iterator[bytes]:
    yield DocBin(store_user_data=True, docs=docs).to_bytes()


def _write_objects(docs: Iterable[Doc], style: Style) -> Iterator[str] | Iterator[bytes]:
    return write_cells("jsonl", docs, style) if style.rows else write_jsonl(docs, style)


FORMATS = {
    "text": Format(".txt", write_text),
    "conllu": Format(".conllu", write_conllu),
    "ccl": Format(".ccl.xml", ccl.write_ccl, ccl.HEADER, ccl.FOOTER, ccl.with_relations_last),
    "xces": Format(".xces.xml", xces.write_xces, xces.HEADER, xces.FOOTER),
    "iob": Format(".iob", write_iob),
    "vertical": Format(".vert", vertical.write_vertical, arranged=vertical.closed),
    "jsonl": Format(".jsonl", _write_objects),
    "csv": Format(".csv", partial(write_cells, "csv")),
    "tsv": Format(".tsv", partial(write_cells, "tsv")),
    "xlsx": Format(".xlsx", partial(write_cells, "xlsx"), is_binary=True),
    "spacy": Format(".spacy", _write_docbin, is_binary=True),
    "html": Format(".html", html.write_html, html.HEADER, html.FOOTER),
}


# `.txt` is left out, as people give that name to any format.
_SUFFIXES = {writer.suffix: name for name, writer in FORMATS.items() if name != "text"}
_SUFFIXES |= {
    ".conll": "conllu",
    ".ccl": "ccl",
    ".xces": "xces",
    ".xml": "ccl",
    ".json": "jsonl",
    ".htm": "html",
}
_SUFFIXES |= {".ndjson": "jsonl", ".tab": "tsv", ".vrt": "vertical"}
_NOT_WRITTEN = tuple(
    ".xls .xlsm .xlsb .ods .parquet .doc .docx .odt .rtf .pdf .gz .bz2 .xz .zst .zip .tar".split()
)


def format_of(path: str | Path, default: str, choices: Collection[str] = FORMATS) -> str:
    """The format that a file's name asks for. It is an error if that is not among the choices."""
    name = Path(path).name.lower()
    found = next((format for suffix, format in _SUFFIXES.items() if name.endswith(suffix)), None)
    if name.endswith(_NOT_WRITTEN) or (found and found not in choices):
        raise PlShallowError(
            f"{path}: cannot write {Path(name).suffix} files; the formats are {', '.join(choices)}"
        )
    return found or default


def render(docs: Iterable[Doc], format: str, style: Style) -> Iterator[bytes]:
    """The output between the format's header and its footer."""
    for piece in FORMATS[format].body(docs, style):
        yield piece if isinstance(piece, bytes) else encoded(piece)


def write_pieces(pieces: Iterator[bytes], stream: BinaryIO, format: str) -> None:
    first = next(pieces, b"")  # so that unreadable input leaves no header behind
    stream.write(FORMATS[format].header.encode())
    for piece in FORMATS[format].arranged(chain([first], pieces)):
        stream.write(piece)
    stream.write(FORMATS[format].footer.encode())


def write(
    docs: Iterable[Doc],
    output: str | Path | BinaryIO,
    format: str | None = "conllu",
    candidates: bool = False,
    rows: bool = False,
    separator: str | None = None,
) -> None:
    """Writes Docs in one of our formats.

    Args:
        docs: They are written as they come.
        output: A binary stream, or the path of a file, which appears whole or not at all.
        format: A name that `--format` takes, such as "ccl" or "xlsx". None takes it from the file's name.
        candidates: Whether to list every candidate of a word, and not only the chosen one.
        rows: Whether a table has a row for each Doc, in place of one for each token.
        separator: The character between the cells of a table.
    """
    format = format or (format_of(output, "conllu") if isinstance(output, (str, Path)) else "conllu")
    if format not in FORMATS:
        raise PlShallowError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    pieces = render(
        [docs] if isinstance(docs, Doc) else docs, format, Style(candidates, rows=rows, separator=separator)
    )
    if isinstance(output, (str, Path)):
        with whole_file(Path(output)) as stream:
            write_pieces(pieces, stream, format)
    else:
        write_pieces(pieces, output, format)
