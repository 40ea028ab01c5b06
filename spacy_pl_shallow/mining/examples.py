"""A sentence that shows a name or a term in use."""

from typing import NamedTuple

from spacy.tokens import Span

_REACH = 200  # characters of the sentence on either side


class Example(NamedTuple):
    paragraph: int
    before: str
    phrase: str
    after: str
    file: str = ""

    def in_file(self, file: str, first: int) -> "Example":
        """`first` is the number of the paragraph that was counted as 1."""
        return self._replace(file=file, paragraph=first - 1 + self.paragraph)

    @property
    def place(self) -> str:
        return f"{self.file}:{self.paragraph}"

    def text(self, reach: int = _REACH) -> str:
        """It is cut at a space, if it goes further than that from the phrase."""
        before, after = self.before, self.after
        if len(before) > reach:
            before = f"…{before[-reach:].partition(' ')[2]}"
        if len(after) > reach:
            after = f"{after[:reach].rpartition(' ')[0]}…"
        return " ".join(f"{before}{self.phrase}{after}".split())


def example_of(span: Span, text: str, paragraph: int) -> Example:
    """`text` is that of the span's Doc."""
    doc, first, end = span.doc, span.start, span.end
    while first and not doc[first].is_sent_start and span.start - first <= _REACH:
        first -= 1
    while end < len(doc) and not doc[end].is_sent_start and end - span.end <= _REACH:
        end += 1
    sentence, start, stop = doc[first:end], span.start_char, span.end_char
    before = text[max(sentence.start_char, start - _REACH - 1) : start]
    return Example(
        paragraph, before, text[start:stop], text[stop : min(sentence.end_char, stop + _REACH + 1)]
    )
