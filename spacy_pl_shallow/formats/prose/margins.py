"""Page numbers, running headers and footers: lines at a page's edge that would cut a sentence of its text."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

_EDGE = 3  # lines at the top, and at the bottom, that may be such
_OF_ALL = r"(?: *(?:z|/|of) *\d{1,4})?"
_BARE_NUMBER = re.compile(rf"(?i)(?:[-–—] *)?(?:(?:str|s)\.? *)?(\w{{1,5}}?){_OF_ALL}(?: *[-–—])?")
_WORDED_NUMBER = re.compile(rf"(?i)[-–—,| ]*\b(?:strona|page) *\d{{1,4}}{_OF_ALL}(?: *[-–—])?")

Place = tuple[int, int]  # a page's index, and 0 for its first line or -1 for its last


def without_page_number(line: str, numbers: Sequence[str]) -> str:
    """Less `strona 3 z 9`; and empty if the line is only one of the page's `numbers`."""
    found = _BARE_NUMBER.fullmatch(line := " ".join(line.split()))
    return "" if found and found[1] in numbers else _WORDED_NUMBER.sub("", line).strip()


def _margins(pages: list[list[str]], labels: Sequence[str], with_text: int) -> dict[Place, str]:
    """Each with its text."""
    edges = {
        (i, end): without_page_number(lines[end], (str(i + 1), labels[i]))
        for i, lines in enumerate(pages)
        if lines
        for end in (0, -1)
    }
    found = {place: "" for place, line in edges.items() if not line}
    repeated: defaultdict[tuple[str, int], list[int]] = defaultdict(list)
    for (i, end), line in edges.items():
        if not line.isdecimal():
            repeated[line, end].append(i)
    for (line, end), indices in repeated.items():
        # A chapter's header is only on its own pages, and a book's only on every other one.
        has_run = any(third - first <= 4 for first, third in zip(indices, indices[2:]))
        if has_run or (len(indices) > 1 and 2 * len(indices) > with_text):
            found |= {(i, end): line for i in indices}
    return found


def without_margins(pages: list[list[str]], labels: Sequence[str]) -> tuple[list[list[str]], list[str]]:
    """The pages' other lines, and once each line that repeats. `labels` are the file's own page numbers."""
    kept, with_text = [list(lines) for lines in pages], sum(map(bool, pages))
    repeated: dict[str, None] = {}
    for _ in range(_EDGE):
        for (i, end), line in sorted(_margins(kept, labels, with_text).items()):
            if kept[i]:
                kept[i].pop(end)
                repeated[line] = None
    repeated.pop("", None)
    if sum(map(bool, kept)) * 2 <= with_text and repeated:  # the pages are alike, as copies of a form are
        return pages, []
    return kept, list(repeated)


def each_once(paragraphs: Iterable[str]) -> list[str]:
    """Of a word processor's headers and footers, less the page numbers that were saved in them."""
    texts = (without_page_number(text, re.findall(r"\d+", text)) for text in paragraphs)
    return list(dict.fromkeys(filter(None, texts)))
