"""Recognising a file by its content, and reading it as Docs."""

import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain, groupby
from pathlib import Path, PurePosixPath

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ..documents import annotations, extensions
from ..documents.annotations import origin_of
from ..documents.layers import AGP, PHRASES, store_layer
from ..errors import InputError
from .ccl import OTHER_CHANNELS, read_ccl
from .conllu import read_conllu
from .dag import read_dag
from .jsonl import read_jsonl
from .paragraph import Paragraph
from .plain import read_paragraphs
from .sources import Source, layer_name, open_sources
from .tei import read_tei
from .xces import read_xces

_READERS: dict[str, Callable[[Iterable[str], str], Iterator[Paragraph]]] = {
    "xces": read_xces,
    "ccl": read_ccl,
    "conllu": read_conllu,
    "dag": read_dag,
}
INPUT_FORMATS = ("text", "jsonl", "tei", "spacy", *_READERS)
_PROLOGUE = re.compile(r"(?s)(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)*")
_SIGNATURES = {
    "conllu": re.compile(r"\d+(-\d+)?(\t[^\t]+){9}$"),
    "dag": re.compile(r"\d+\t\d+\t[^\t]+\t[^\t]+\t[a-z]"),
    "jsonl": re.compile(r'\s*\{\s*"'),
}


def _is_docbin(head: bytes) -> bool:
    try:
        start = zlib.decompressobj().decompress(head, 64)
    except zlib.error:
        return False
    return b"version" in start or b"attrs" in start


def _recognise(head: str) -> str:
    """The format of a text file, or "xml" for XML that is no corpus."""
    prologue = _PROLOGUE.match(head)
    assert prologue
    root = re.match(r"<([\w:.-]+)", head[prologue.end() :])
    if root and root[1] in ("cesAna", "chunkList"):
        return "ccl" if re.search(r"<sentence[\s>]", head) else "xces"
    if root and root[1] in ("teiCorpus", "TEI"):
        return "tei" if 'type="morph"' in head else "xml"
    if head.lstrip().startswith(("<?xml", "<!DOCTYPE")):
        return "xml"
    if re.match(r"\s*# ?(sent_id|newdoc|newpar|global\.columns)\b", head):
        return "conllu"
    line = next((line for line in re.split("[\r\n]", head) if line.strip() and not line.startswith("#")), "")
    return next((name for name, signature in _SIGNATURES.items() if signature.match(line)), "text")


def _read_docbin(source: Source, nlp: Language) -> Iterator[Doc]:
    data = b"".join(source.blocks())
    try:
        docs = DocBin().from_bytes(data)
    except (ValueError, KeyError, TypeError):
        raise InputError(source.name, "this .spacy file is truncated or corrupt") from None
    # Through a Vocab of their own: a DocBin adds all its strings at once, and a memory zone would drop them.
    return (Doc(nlp.vocab).from_bytes(doc.to_bytes()) for doc in docs.get_docs(Vocab()))


def _peek(pieces: Iterator[str]) -> tuple[str, Iterator[str]]:
    head = ""
    while len(head) < 8000 and (piece := next(pieces, None)) is not None:
        head += piece
    return head, chain([head], pieces)


def read_source(
    source: Source, nlp: Language, encoding: str | None = None, format: str | None = None, gold: bool = False
) -> Iterator[Doc]:
    """With `gold`, a file that holds no annotation is passed over, as corpora come with such files."""
    if format == "spacy" or (format is None and _is_docbin(source.head)):
        yield from _read_docbin(source, nlp)
        return
    try:
        head, text = _peek(source.text(encoding))
    except InputError:
        if gold and not re.search(r"\.(xml|conllu|ccl|xces|dag|jsonl|spacy|gz|xz|bz2|tar|zip)$", source.name):
            return
        raise
    format = format or ("tei" if layer_name(source.name) == "ann_morphosyntax.xml" else _recognise(head))
    if format in ("text", "xml") and gold:
        return
    if format == "xml":
        raise InputError(
            source.name, "this XML is not XCES, CCL or NKJP's morphosyntax; --from text reads it as text"
        )
    if format == "text":
        yield from map(nlp.tokenizer, read_paragraphs(text, source.name))
    elif format == "jsonl":
        yield from read_jsonl(text, source.name, nlp.tokenizer)
    else:
        paragraphs = (
            read_tei(source, text, encoding) if format == "tei" else _READERS[format](text, source.name)
        )
        for paragraph in paragraphs:
            paragraph.origin.setdefault("document", layer_name(source.name).partition(".")[0])
            yield paragraph.to_doc(nlp.vocab)


def read(
    path: str | Path, nlp: Language, encoding: str | None = None, format: str | None = None
) -> Iterator[Doc]:
    """The paragraphs of a file, an archive or a folder, with all the annotation that they came with.

    Plain text is tokenised by `nlp`, and no other component is run.
    """
    if format not in (None, *INPUT_FORMATS):
        raise InputError(path, f"unknown format {format!r}; choose from {', '.join(INPUT_FORMATS)}")
    extensions.register()
    for source in open_sources(path):
        yield from read_source(source, nlp, encoding, format)


def plain_paragraphs(path: str | Path, encoding: str | None, format: str | None) -> Iterator[str] | None:
    """The paragraphs of a file that is one plain text; None for any other file."""
    sources = open_sources(path)
    source = next(sources, None)
    if source is None or source.name != Path(path).as_posix() or _is_docbin(source.head):
        return None
    head, text = _peek(source.text(encoding))

    def paragraphs() -> Iterator[str]:
        with closing(sources):
            yield from read_paragraphs(text, source.name)

    return paragraphs() if (format or _recognise(head)) == "text" else None


def _is_kpwr(source: Source) -> bool:
    return any(part.lower().startswith("kpwr") for part in PurePosixPath(source.name).parts)


def read_gold(
    path: str | Path, nlp: Language, encoding: str | None = None, wanted: Callable[[str], bool] = bool
) -> Iterator[tuple[str, list[Doc]]]:
    """The documents of a corpus: the name of each one's file, and its paragraphs. `wanted` picks files by name."""
    found = False
    for source in (source for source in open_sources(path) if wanted(source.name)):
        paragraphs = read_source(source, nlp, encoding, gold=True)
        for _, group in groupby(paragraphs, key=lambda doc: origin_of(doc).get("document")):
            for docs in _in_parts(group):
                _complete_layers(docs, _is_kpwr(source))
                found = True
                yield source.name, docs
    if not found:
        raise InputError(path, "no annotated text here: expected NKJP TEI, XCES, CCL, CoNLL-U, DAG or .spacy")


def _in_parts(docs: Iterator[Doc], most: int = 1000) -> Iterator[list[Doc]]:
    while part := [doc for _, doc in zip(range(most), docs)]:
        yield part


def _complete_layers(docs: list[Doc], kpwr: bool) -> None:
    """A layer found anywhere in a document is annotated in all of it, though CCL omits empty channels."""
    layers = {layer for doc in docs for layer in doc.spans}
    if layers & {PHRASES, AGP} and kpwr:
        layers |= {PHRASES, AGP}
    for doc in docs:
        for layer in sorted(layers - set(doc.spans)):
            store_layer(doc, layer)
        if kpwr:
            annotations.origin(doc)["automatic_tags"] = True
            doc.spans.pop(OTHER_CHANNELS, None)
