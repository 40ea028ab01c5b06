"""Page numbers, running headers and footers: lines at a page's edge that are no part of its text."""

import re
from collections import defaultdict

_EDGE = 3  # lines at the top, and at the bottom, that may be such
_PAGE_NUMBER = re.compile(
    r"(?i)([-–—] *)?(str(?:ona|\.)? *|s\. *|page *)?(\d{1,4})( *(?:z|/|of) *\d{1,4})?(?: *[-–—])?"
)
_NUMBER = re.compile(r"(?<!\d)\d{1,4}(?!\d)")

Place = tuple[int, int]  # a page's index, and 0 for its first line or -1 for its last
#: A line's text around one of its numbers, and how far that number is ahead of the page's.
#: Lines that share it differ only in a number that follows the pages' order.
Shape = tuple[str, str, int | None]


def _shapes(line: str, page: int) -> list[Shape]:
    numbered = [(line[: n.start()], line[n.end() :], int(n[0]) - page) for n in _NUMBER.finditer(line)]
    return numbered + ([] if _PAGE_NUMBER.fullmatch(line) else [(line, "", None)])


def _is_own_number(line: str, page: int) -> bool:
    """It needs no other page to confirm it: it is the page's place in the file, or is worded as a page's number."""
    found = _PAGE_NUMBER.fullmatch(line)
    return bool(found and (int(found[3]) == page or line.lower().startswith(("strona", "page"))))


def _margins(pages: list[list[str]], with_text: int) -> set[Place]:
    edges = {
        (i, end): " ".join(lines[end].split()) for i, lines in enumerate(pages) if lines for end in (0, -1)
    }
    found = {(i, end) for (i, end), line in edges.items() if _is_own_number(line, i + 1)}
    groups: defaultdict[tuple[Shape, int], list[int]] = defaultdict(list)
    for (i, end), line in edges.items():
        for shape in _shapes(line, i + 1):
            groups[shape, end].append(i)
    for (_, end), own in groups.items():
        # A chapter's header is only on its own pages, and a book's only on every other one.
        runs = [own[i : i + 3] for i in range(len(own) - 2) if own[i + 2] - own[i] <= 4]
        is_usual = len(own) > 1 and 2 * len(own) > with_text
        found.update((i, end) for i in (own if is_usual or runs else ()))
    return found


def without_margins(pages: list[list[str]]) -> tuple[list[list[str]], list[str]]:
    """The pages' other lines, and an example of each line that was taken away and is more than a page's number."""
    kept, with_text = [list(lines) for lines in pages], sum(map(bool, pages))
    examples: dict[str, str] = {}
    for _ in range(_EDGE):
        for i, end in sorted(_margins(kept, with_text)):
            line = kept[i].pop(end).strip() if kept[i] else ""
            if line and not _PAGE_NUMBER.fullmatch(line):
                examples.setdefault(_NUMBER.sub("", line), line)
    if sum(map(bool, kept)) * 2 <= with_text and examples:  # the pages are alike, as copies of a form are
        return pages, []
    return kept, list(examples.values())
