"""A concordance as one self-contained page, with no scripts."""

from collections.abc import Iterable, Iterator, Sequence

from ..xml import quote

_STYLE = """:root { color-scheme: light dark; }
body { font: 1rem/1.5 system-ui, sans-serif; margin: 1.5rem; }
h1 { font: 1.2rem ui-monospace, monospace; overflow-wrap: anywhere; }
table { border-collapse: collapse; width: 100%; }
th { font-size: .8rem; font-weight: normal; opacity: .7; }
th, td { padding: .2rem .4rem; text-align: left; vertical-align: top; }
tbody tr:nth-child(odd) { background: #8881; }
tr > :is(:nth-child(1), :nth-child(3)) {
  width: 40%; max-width: 0; white-space: nowrap; overflow: hidden; text-overflow: ellipsis;
}
tr > :nth-child(1) { text-align: right; direction: rtl; } /* so that its far end is cut off */
tr > :nth-child(2) { text-align: center; min-width: 9rem; }
td:nth-child(2) { font-weight: 600; color: light-dark(#b3261e, #ff9d94); }
td:nth-child(n+4) { font-size: .8rem; opacity: .7; overflow-wrap: anywhere; min-width: 7rem; }"""


def concordance_page(query: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """A row starts with the left context, the match and the right context."""
    yield f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{quote(query)}</title>
<style>
{_STYLE}
</style>
</head>
<body>
<h1>{quote(query)}</h1>
<table>
<thead><tr>{"".join(f"<th>{quote(name)}</th>" for name in header)}</tr></thead>
<tbody lang="pl">
"""
    count = 0
    for row in rows:
        count += 1
        yield f"<tr>{''.join(f'<td><bdi>{quote(cell)}</bdi></td>' for cell in row)}</tr>\n"
    yield f"</tbody>\n</table>\n<p>Matches: {count:,}</p>\n</body>\n</html>\n"
