"""The format of a file: by its content or, where that cannot tell, by its name."""

import codecs
import re
import zlib
from pathlib import PurePosixPath

from ..errors import InputError
from .corpora.iob import is_iob
from .options import Options
from .prose.subtitles import TIMING
from .sources import TEI_MAIN, Source, layer_name
from .tables.delimited import has_telling_header

HEAD = 8000  # characters that tell a text file's format
_PROLOGUE = re.compile(r"(?is)(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)*")
_HTML = frozenset(
    "html head body meta title div p h1 h2 table article section ul span script style link".split()
)
_PDF = re.compile(
    rb"(?s)%PDF-|.{1,1024}?%PDF-\d\.\d[^\r\n]{0,20}[\r\n].{0,200}?\d+ \d+ obj\b"
)  # readers allow a preamble
_SIGNATURES = {
    "conllu": re.compile(r"\d+([-.]\d+)?(\t[^\t]+){9}$"),
    "dag": re.compile(r"\d+\t\d+\t[^\t]+\t[^\t]+\t[a-z]"),
}
_JSON = re.compile(r'\s*(\[\s*)?\{\s*("|\}\s*[,\n{])|\s*\[\s*"(?:[^"\\]|\\.)*"\s*(,\s*"|\]\s*$)')
_SUFFIXES = {"json": "json", "jsonl": "json", "ndjson": "json", "csv": "csv", "tsv": "tsv", "tab": "tsv"}
_IOB_SUFFIXES = ("iob", "iob2", "bio")
_HTML_SUFFIXES = ("html", "htm", "xhtml")
_SUFFIXES |= dict.fromkeys(_HTML_SUFFIXES, "html") | {"srt": "srt", "vtt": "vtt"}
_MARKDOWN_SUFFIXES = ("md", "markdown", "mdx", "mkd", "rmd", "qmd", "rst")
_MARKDOWN = re.compile(r"\n[ \t\r]*\n(?:#{1,6} \S|```)|\[[^\[\]\n]+\]\(\w[^ ()]*\)")
_MAIL_FIELDS = re.compile(r"(?:From .*\n)?(?:[!-9;-~]+:.*(?:\n|\Z)(?:[ \t].*(?:\n|\Z))*)+")
_MAIL_ONLY = re.compile(r"(?im)^(?:mime-version|message-id|received|return-path|content-transfer-encoding):")
# Text files that would be parsed with all their markup.
_UNREAD = {
    re.compile(r"(?:\{\d+\}\{\d*\}.*\s*){2}|\{\d+\}\{\d*\}.*\s*\Z"): "subtitles in the MicroDVD format",
    re.compile(r"(?:\[\d+\]\[\d*\].*\s*){2}"): "subtitles in the MPL2 format",
    re.compile(r"(?:\d\d?:\d\d:\d\d[:=]\S.*\s*){2}"): "subtitles in the TMPlayer format",
    re.compile(r"(?i)\[Script Info\]"): "subtitles in the SubStation format",
    re.compile(r"(?i)<SAMI>"): "subtitles in the SAMI format",
    re.compile(r"BEGIN:VCARD"): "a vCard",
    re.compile(r"BEGIN:VCALENDAR"): "an iCalendar file",
    re.compile(r"\{\\rtf"): "an RTF file",
    re.compile(r"From: <Saved by Blink>"): "a web archive (MHTML)",
    re.compile(r"%!PS"): "a PostScript file",
    re.compile(r"(?:%.*\s*)*\\documentclass\b"): "a LaTeX file",
}


def suffix_of(name: str) -> str:
    return PurePosixPath(layer_name(name)).suffix[1:].lower()


def _is_mail(source: Source) -> bool:
    """Without the name `.eml`, a letter that only starts with `From:` and `Subject:` is text."""
    fields = _MAIL_FIELDS.match(source.head.removeprefix(codecs.BOM_UTF8).lstrip().decode("latin-1"))
    return bool(fields and (suffix_of(source.name) in ("eml", "mbox") or _MAIL_ONLY.search(fields[0])))


def binary_format(source: Source) -> str | None:
    """Mail counts as binary, since each of its parts has an encoding of its own."""
    if source.office:
        return source.office
    if source.head.startswith(b"\xd0\xcf\x11\xe0"):
        cause = "this is an old Word or Excel file (.doc, .xls), or one with a password"
        raise InputError(source.name, f"{cause}; save it as DOCX or XLSX, without one")
    if _PDF.match(source.head):
        return "pdf"
    if _is_mail(source):
        return "eml"
    if source.head.startswith((b"PAR1\x15", b"PAR1\x19")):
        return "parquet"
    try:
        start = zlib.decompressobj().decompress(source.head, 64)
    except zlib.error:
        return None
    return "spacy" if b"version" in start or b"attrs" in start else None


def _markup_format(head: str, suffix: str) -> str | None:
    prologue = _PROLOGUE.match(head)
    assert prologue
    found = re.match(r"<(?:[\w.-]+:)?([\w.-]+)[\s/>]", head[prologue.end() :])
    root, start = found[1] if found else "", head.lstrip()[:20].lower()
    if root in ("cesAna", "chunkList"):
        return "ccl" if re.search(r"<(\w+:)?sentence[\s>]", head) else "xces"
    if root in ("teiCorpus", "TEI"):
        return "tei" if 'type="morph"' in head else "xml"
    if root.lower() == "html" or re.match(r"<!doctype\s+html", start):
        return "html"
    if start.startswith(("<?xml", "<!doctype")):
        return "xml"
    if root.lower() in _HTML:  # a fragment of a page, or only a text that starts with a tag
        is_text = suffix not in _HTML_SUFFIXES and (suffix in _SUFFIXES or _MARKDOWN.search(head))
        return None if is_text or (suffix == "txt" and not _is_all_markup(head)) else "html"
    is_xml = suffix == "xml" or "xmlns" in head.partition(">")[0] or _is_all_markup(head)
    return "xml" if root and is_xml and suffix not in _SUFFIXES else None


def _is_all_markup(head: str) -> bool:
    """Whether no block of lines stands outside tags."""
    blocks = [block.strip() for block in re.split(r"\n\s*\n", head) if block.strip()]
    is_cut = len(head) >= HEAD
    is_closed = "</" in head and (is_cut or blocks[-1].endswith(">"))
    return is_closed and all(block.startswith("<") for block in blocks)


def _refuse_unread(head: str, name: str) -> None:
    for signature, kind in _UNREAD.items():
        if signature.match(head.lstrip()):
            raise InputError(name, f"this is {kind}, which we do not read; --from text reads it as it stands")


def text_format(head: str, name: str, options: Options) -> str:
    """It is "xml" for XML that is no corpus."""
    suffix = suffix_of(name)
    if suffix in _MARKDOWN_SUFFIXES:
        return "text"
    if found := "tei" if layer_name(name) == TEI_MAIN else _markup_format(head, suffix):
        return found
    if re.match(r"\s*# ?(sent_id|newdoc|newpar|global\.columns)\b", head):
        return "conllu"
    lines = [line for line in re.split("[\r\n]", head) if line.strip() and not line.startswith("#")][:2] or [
        ""
    ]
    if found := next((name for name, signature in _SIGNATURES.items() if signature.match(lines[0])), None):
        return found
    if suffix in _IOB_SUFFIXES or is_iob(head):
        return "iob"
    if _JSON.match(head):
        return "json"
    if lines[0].startswith("WEBVTT"):
        return "vtt"
    if TIMING.match(lines[-1] if lines[0].strip().isdecimal() else lines[0]):
        return "srt"
    _refuse_unread(head, name)
    return _SUFFIXES.get(suffix) or ("csv" if has_telling_header(head, options) else "text")
