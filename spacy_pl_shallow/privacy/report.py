"""A page that shows every replacement in its context, for review. It has no scripts."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ..formats.editing.texts import Edit, Text, with_edits
from ..formats.xml import quote
from .anonymiser import Replacement

_HEADER = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Replacements to review</title>
<style>
:root { color-scheme: light dark; }
body { font: 1rem/1.6 system-ui, sans-serif; max-width: 62rem; margin: 1.5rem auto; padding: 0 1rem; }
h2 { overflow-wrap: anywhere; margin-bottom: 0; }
table { border-collapse: collapse; width: 100%; table-layout: fixed; }
th, td { text-align: left; vertical-align: top; padding: .4rem .6rem .4rem 0; border-top: 1px solid #8885; }
th { width: 9rem; font-weight: normal; font-size: .85rem; opacity: .7; overflow-wrap: anywhere; }
td { white-space: pre-wrap; overflow-wrap: anywhere; }
del { background: #e5484d33; text-decoration-color: #e5484d99; }
ins { background: #30a46c40; text-decoration: none; margin-left: .2em; }
small { opacity: .7; margin-left: .2em; font-size: .7rem; }
</style>
</head>
<body>
<h1>Replacements to review</h1>
<p><strong>This page holds the personal data. Do not pass it on with the result.</strong></p>
<p>What is struck out was replaced by what follows it. Only the paragraphs and cells with a replacement are shown,
so read the result too: something may have been missed.</p>
"""


def is_report(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(len(_HEADER)).startswith(_HEADER[: _HEADER.index("</title>")].encode())


def _marked_up(text: str, replacements: Sequence[Replacement]) -> Iterator[str]:
    done = 0
    for (start, end, label, _), edits in replacements:
        start = min(start, edits[0].start)  # a preposition may change too
        new = with_edits(
            text[start:end], (Edit(first - start, last - start, new) for first, last, new in edits)
        )
        yield quote(text[done:start])
        yield f"<del>{quote(text[start:end])}</del><ins>{quote(new)}</ins><small>{label}</small>"
        done = end
    yield quote(text[done:])


class Report:
    def __init__(self) -> None:
        self._sections: list[str] = []

    def add(self, file: str, texts: Sequence[Text], replacements: Sequence[Sequence[Replacement]]) -> None:
        rows = (
            f'<tr><th>{quote(text.place)}</th><td lang="pl">{"".join(_marked_up(text.value, its))}</td></tr>\n'
            for text, its in zip(texts, replacements)
            if its
        )
        count = sum(map(len, replacements))
        self._sections.append(
            f"<h2>{quote(file)}</h2>\n<p>Replacements: {count:,}</p>\n<table>\n{''.join(rows)}</table>\n"
        )

    def add_failure(self, message: str) -> None:
        self._sections.append(f"<h2>No output</h2>\n<p>{quote(message)}</p>\n")

    def to_bytes(self) -> bytes:
        return f"{_HEADER}{''.join(self._sections)}</body>\n</html>\n".encode("utf-8", "replace")
