"""The text layer of a PDF file."""

import logging
from collections.abc import Iterator

from ...errors import InputError, warn
from ..sources import Source, damaged, needs
from .margins import without_margins

MAX_PAGES = 10_000


def read_pdf(source: Source) -> Iterator[str]:
    """The lines of each page. Nothing marks a page's end, since a sentence may go on."""
    pypdf = needs("pypdf", "pdf", source.name)
    if not (log := logging.getLogger("pypdf")).handlers:
        log.addHandler(logging.NullHandler())  # it reports each flaw that it has mended
    with damaged(source.name, "PDF file"):
        reader = pypdf.PdfReader(source.whole())
        if reader.is_encrypted and not reader.decrypt(""):
            raise InputError(source.name, "this PDF file needs a password; save it without one")
        if len(reader.pages) > MAX_PAGES:
            raise InputError(source.name, f"a PDF file may have at most {MAX_PAGES:,} pages")
        pages = [page.extract_text().strip().splitlines() for page in reader.pages]
    blank = [number for number, lines in enumerate(pages, 1) if not lines]
    if len(blank) == len(pages):
        raise InputError(source.name, "this PDF file has no text layer; if it is a scan, run OCR on it first")
    if blank:
        warn(source.name, f"{len(blank)} of its pages, from page {blank[0]}, have no text; they may be scans")
    pages, repeated = without_margins(pages)
    if repeated:
        shown = ", ".join(map(repr, repeated))
        cause = "these lines repeat at the top or the bottom of its pages, and are left out"
        warn(source.name, f"{cause}: {shown}")
    yield from ("".join(f"{line}\n" for line in lines) for lines in pages)
