"""Recognising a file by its content, and reading it as Docs."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain, groupby
from pathlib import Path
from typing import TypeVar

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ..documents import extensions, retokenising
from ..documents.layers import AGP, PHRASES, set_layer
from ..documents.links import has_links, set_links
from ..documents.origin import note_origin, origin_of
from ..errors import InputError, Message, fail, listening, tell, warn
from .corpora.ccl import OTHER_CHANNELS, read_ccl
from .corpora.conllu import read_conllu
from .corpora.dag import read_dag
from .corpora.iob import read_iob
from .corpora.paragraph import Paragraph
from .corpora.tei import read_tei
from .corpora.xces import read_xces
from .options import ANNOTATED, INPUT_FORMATS, QUOTINGS, TAG_MODES, Options, is_separator
from .prose.mail import read_mail
from .prose.open_document import read_odt
from .prose.pdf import read_pdf
from .prose.plain import read_paragraphs
from .prose.subtitles import read_subtitles
from .prose.web import read_html
from .prose.word import read_docx
from .recognising import HEAD, binary_format, text_format
from .sources import RELATIONS, Source, layer_name, list_files, open_sources, source_name
from .tables.delimited import csv_rows
from .tables.jsonl import KEY, read_json
from .tables.rows import table_docs
from .tables.sheets import parquet_docs, xlsx_docs
from .view import file_of

_CORPORA: dict[str, Callable[[Iterable[str], str], Iterator[Paragraph]]] = {
    "xces": read_xces,
    "conllu": read_conllu,
    "dag": read_dag,
    "iob": read_iob,
}
_BINARY = ("spacy", "xlsx", "parquet", "docx", "odt", "pdf", "eml")
_PROSE = ("text", "html", "srt", "vtt", "docx", "odt", "pdf", "eml")
_CORPUS_SUFFIX = re.compile(r"\.(xml|conllu|ccl|xces|dag|jsonl|spacy|gz|xz|bz2|tar|zip|7z|rar|zst)$")

Item = TypeVar("Item")


def _read_docbin(source: Source, nlp: Language) -> Iterator[Doc]:
    data = b"".join(source.blocks())
    try:
        docs = DocBin().from_bytes(data)
    except (ValueError, KeyError, TypeError):
        raise InputError(source.name, "this .spacy file is truncated or corrupt") from None
    # Through a Vocab of their own: a DocBin adds all its strings at once, and a memory zone would drop them.
    for doc in docs.get_docs(Vocab()):
        # First, or a zone would drop their strings while the Vocab's table of features keeps them.
        for features in set(doc.to_array("MORPH").tolist()):
            nlp.vocab.morphology.add(doc.vocab.strings[features])
        yield Doc(nlp.vocab).from_bytes(doc.to_bytes())


class Input:
    """A file whose format is known."""

    def __init__(self, source: Source, options: Options) -> None:
        if source.error:
            raise source.error
        self.source, self.name, self.options = source, source.name, options
        self.format, self.head = options.format or binary_format(source), ""
        self.text: Iterator[str] = iter(())
        if source.office and self.format not in _BINARY:
            raise InputError(self.name, f"this is a {source.office.upper()} file, not text")
        if self.format not in _BINARY:
            pieces = source.text(options.encoding)
            while len(self.head) < HEAD and (piece := next(pieces, None)) is not None:
                self.head += piece
            self.text = chain([self.head], pieces)
            self.format = self.format or (
                text_format(self.head, self.name, options) if self.head.strip() else "text"
            )

    def prose(self) -> Iterator[str]:
        if self.format in ("text", "pdf"):
            return read_paragraphs(self.text if self.format == "text" else read_pdf(self.source), self.name)
        if self.format in ("docx", "odt"):
            blocks = read_docx(self.source) if self.format == "docx" else read_odt(self.source)
        elif self.format == "eml":
            blocks = read_mail(self.source, self.options.encoding)
        elif self.format == "html":
            blocks = read_html(self.text, self.name)
        else:
            blocks = read_subtitles(self.text, self.format == "vtt")
        return (paragraph for block in blocks for paragraph in read_paragraphs([block], self.name))

    def _corpus(self, vocab: Vocab) -> Iterator[Doc]:
        if self.format == "tei":
            paragraphs = read_tei(self.source, self.text, self.options.encoding)
        elif self.format == "ccl":
            paragraphs = read_ccl(self.text, self.name, self.source.layers.get(RELATIONS))
        else:
            paragraphs = _CORPORA[str(self.format)](self.text, self.name)
        return (self.doc_of(paragraph, vocab) for paragraph in paragraphs)

    @property
    def document(self) -> str:
        """Its name, if the file gives none."""
        return layer_name(self.name).partition(".")[0]

    def doc_of(self, paragraph: Paragraph, vocab: Vocab) -> Doc:
        paragraph.origin.setdefault("document", self.document)
        paragraph.settle_tags(self.options.tags, self.name)
        return paragraph.to_doc(vocab)

    def docs(self, nlp: Language) -> Iterator[Doc]:
        format, name, options = self.format, self.name, self.options
        if format == "xml":
            raise InputError(
                name, "this XML is not XCES, CCL or NKJP's morphosyntax; --from text reads it as text"
            )
        if format != "ccl" and (relations := self.source.layers.get(RELATIONS)):
            warn(relations.name, f"these relations are left out, since their text is {format}, and not CCL")
        if format in _PROSE:
            return map(nlp.tokenizer, self.prose())
        if format in ("json", "jsonl"):
            return read_json(self.text, name, options, nlp.tokenizer)
        if format in ("csv", "tsv"):
            rows = csv_rows(self.text, name, options, "," if format == "csv" else "\t")
            return table_docs(rows, name, options, nlp.tokenizer)
        if format == "xlsx":
            return xlsx_docs(self.source, options, nlp.tokenizer)
        if format == "parquet":
            return parquet_docs(self.source, options, nlp.tokenizer)
        return _read_docbin(self.source, nlp) if format == "spacy" else self._corpus(nlp.vocab)


def whole_input(file: Input, read: Callable[[Input], Iterator[Item]]) -> Iterator[Item]:
    """The paragraphs that `read` finds. It is an error if it finds none in a file that is not empty."""
    is_empty = True
    for paragraph in read(file):
        is_empty = False
        yield paragraph
    if is_empty and file.format != "spacy" and (file.head.strip() or file.format in _BINARY):
        raise InputError(file.name, f"the file is not empty, but read as {file.format} it has no text")


def read_source(source: Source, nlp: Language, options: Options) -> Iterator[Doc]:
    yield from whole_input(Input(source, options), lambda file: file.docs(nlp))


def _passing_over_faults(files: Iterable[Iterator[Item]], container: object) -> Iterator[Item]:
    """The paragraphs of the files of an archive or a folder. It is an error only if none can be read."""
    has_text, has_faults = False, False
    for paragraphs in files:
        is_begun = False
        try:
            for paragraph in paragraphs:
                has_text = is_begun = True
                yield paragraph
        except InputError as error:
            has_faults = True
            fail(f"{error}. The rest of this file is left out" if is_begun else error)
    if has_faults and not has_text:
        raise InputError(container, "none of its files could be read")


def _walk_file(file: Path, top: Path, read: Callable[[Source, str], Iterator[Item]]) -> Iterator[Item]:
    def read_named(source: Source) -> Iterator[Item]:
        is_top = source.name == source_name(top)
        return read(source, "" if is_top else source.name.removeprefix(f"{source_name(top)}/"))

    for is_member, sources in groupby(
        open_sources(file), lambda member: member.name.startswith(f"{source_name(file)}/")
    ):
        files = map(read_named, sources)
        yield from _passing_over_faults(files, source_name(file)) if is_member else chain.from_iterable(files)


def walk(
    path: str | Path, read: Callable[[Source, str], Iterator[Item]], skip_bad_files: bool
) -> Iterator[Item]:
    """`read` is given each file, and its name below the path, if it is below it.

    A bad member of an archive is reported and passed over. So, on request, is a bad file in a folder.
    """
    extensions.register()
    retokenising.install()
    top = Path(path)
    if not top.is_dir():
        return _walk_file(top, top, read)
    files = (_walk_file(file, top, read) for file in list_files(top))
    return _passing_over_faults(files, top) if skip_bad_files else chain.from_iterable(files)


def in_file(doc: Doc, name: str) -> Doc:
    if name:
        note_origin(doc, file="/".join(filter(None, [name, file_of(doc)])))
    return doc


def read_path(
    path: str | Path, nlp: Language, options: Options, skip_bad_files: bool = False
) -> Iterator[Doc]:
    def read_docs(source: Source, name: str) -> Iterator[Doc]:
        return (in_file(doc, name) for doc in read_source(source, nlp, options))

    return walk(path, read_docs, skip_bad_files)


def _gold_docs(source: Source, nlp: Language, encoding: str | None, is_alone: bool) -> Iterable[Doc]:
    """A file that holds no annotation is passed over, as corpora come with such files.

    So is an annotation tool's export, unless it is named alone.
    """
    try:
        file = Input(source, Options(encoding))
    except InputError:
        if _CORPUS_SUFFIX.search(source.name):
            raise
        return ()
    is_annotated = file.format in ANNOTATED or (
        file.format == "json" and (is_alone or f'"{KEY}"' in file.head)
    )
    return file.docs(nlp) if is_annotated else ()


def read(
    path: str | Path,
    nlp: Language,
    encoding: str | None = None,
    format: str | None = None,
    text_column: str | None = None,
    separator: str | None = None,
    sheet: str | None = None,
    tags: str = "nkjp",
    header_row: int | None = None,
    no_header: bool = False,
    quoting: str | None = None,
    hidden: bool = False,
) -> Iterator[Doc]:
    """Yields a Doc for each paragraph or row, with all the annotation that it came with.

    What is passed over gives an `InputWarning`, and a file that cannot be read raises an `InputError`.

    Args:
        path: A file, an archive or a folder.
        nlp: Its tokenizer cuts plain text. No other component is run.
        encoding: By default it is recognised.
        format: A name that `--from` takes, such as "conllu" or "csv". By default it is recognised.
        text_column: The column of a table, or the field of JSON, that has the text.
        separator: The character between the cells of a table.
        sheet: The one sheet of a workbook to read. By default all the visible ones are read.
        tags: With "nkjp", a corpus's tags are turned into NKJP's. "keep" leaves them as they are, and "drop"
            leaves out those that are neither NKJP's nor Morfeusz's.
        header_row: The row that has a table's header, counted from 1.
        no_header: Whether a table has no header.
        quoting: How a table quotes its cells: "double", "backslash", "single" or "none".
        hidden: Whether to read a workbook's hidden rows and columns too.
    """
    for what, value, choices in (
        ("format", format or "text", INPUT_FORMATS),
        ("value of tags", tags, TAG_MODES),
        ("quoting", quoting or "double", QUOTINGS),
    ):
        if value not in choices:
            raise InputError(path, f"unknown {what} {value!r}; choose from {', '.join(choices)}")
    if separator is not None and not is_separator(separator):
        raise InputError(
            path, f"the separator must be one character, and no quote or line end; it is {separator!r}"
        )
    if header_row is not None and (header_row < 1 or no_header):
        raise InputError(path, "header_row counts from 1, and does not go with no_header")
    column = None if text_column is None else str(text_column)
    options = Options(
        encoding, format, column, separator, sheet, tags, header_row, no_header, quoting, hidden
    )
    yield from read_path(path, nlp, options)


def plain_paragraphs(path: str | Path, options: Options) -> Iterator[str] | None:
    """The paragraphs of a file that is one plain text; None for any other file."""
    sources = open_sources(path)
    source = next(sources, None)
    if source is None or source.name != Path(path).as_posix():
        return None
    messages: list[Message] = []
    with listening(messages.append):  # any other file is opened again, and says them then
        if (file := Input(source, options)).format != "text":
            return None

    def paragraphs() -> Iterator[str]:
        for message in messages:
            tell(message)
        with closing(sources):
            yield from file.prose()

    return paragraphs()


def read_gold(
    path: str | Path,
    nlp: Language,
    encoding: str | None = None,
    wanted: Callable[[str], bool] = bool,
    has_automatic_tags: Callable[[str], bool] = lambda name: False,
) -> Iterator[tuple[str, list[Doc]]]:
    """The documents of a corpus: the name of each one's file, and its paragraphs.

    The two functions are given a file's name. Automatic tags are a tagger's, and are neither learned nor scored.
    """
    found = False
    for source in (source for source in open_sources(path) if wanted(source.name)):
        paragraphs = _gold_docs(source, nlp, encoding, source.name == source_name(Path(path)))
        for _, group in groupby(paragraphs, key=lambda doc: origin_of(doc).get("document")):
            for docs in _in_parts(group):
                _complete_layers(docs, has_automatic_tags(source.name))
                found = True
                yield source.name, docs
    if not found:
        raise InputError(path, "no annotated text here: expected NKJP TEI, XCES, CCL, CoNLL-U, DAG or .spacy")


def _in_parts(docs: Iterator[Doc], most: int = 1000) -> Iterator[list[Doc]]:
    while part := [doc for _, doc in zip(range(most), docs)]:
        yield part


def _complete_layers(docs: list[Doc], is_automatic: bool) -> None:
    """A layer found anywhere in a document is annotated in all of it, though CCL omits empty channels."""
    layers = {layer for doc in docs for layer in doc.spans}
    if layers & {PHRASES, AGP} and is_automatic:
        layers |= {PHRASES, AGP}
    is_linked = any(map(has_links, docs))
    for doc in docs:
        for layer in sorted(layers - set(doc.spans)):
            set_layer(doc, layer, [])
        if is_linked and not has_links(doc):
            set_links(doc, [])
        if is_automatic:
            note_origin(doc, automatic_tags=True)
            doc.spans.pop(OTHER_CHANNELS, None)
