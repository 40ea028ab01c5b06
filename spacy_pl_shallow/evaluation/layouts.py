"""Gold paragraphs set out in lines, as users' files have them. Only whitespace and a last full stop change."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from spacy.tokens import Doc, Token

from ..documents.origin import origin_of

_WIDTH = 72

Entry = tuple[Token, str]  # a gold segment, and the whitespace after it


def _entries(doc: Doc, with_stop: bool = True) -> list[Entry]:
    """The paragraph on one line, with the line's break."""
    tokens = [token for token in doc if not token.is_space]
    if not with_stop and len(tokens) > 1 and tokens[-1].text == ".":
        tokens.pop()
    spaces = [
        " " if following.idx > token.idx + len(token) else "" for token, following in zip(tokens, tokens[1:])
    ]
    return list(zip(tokens, [*spaces, "\n"]))


def _wrapped(entries: list[Entry]) -> list[Entry]:
    entries, column, last_space = list(entries), 0, None
    for i, (token, space) in enumerate(entries):
        column += len(token)
        if column > _WIDTH and last_space is not None:
            entries[last_space] = entries[last_space][0], "\n"
            column, last_space = sum(len(word) for word, _ in entries[last_space + 1 : i + 1]), None
        if space:
            column, last_space = column + 1, i
    return entries


def _doc(entries: Sequence[Entry]) -> Doc:
    rows = []
    for token, space in entries:
        rows.append((token.text, space == " ", token.tag_, token.lemma_, bool(token.is_sent_start)))
        if space == "\n":
            rows.append(("\n", False, "_SP", "\n", False))
    words, spaces, tags, lemmas, starts = map(list, zip(*rows))
    return Doc(entries[0][0].vocab, words, spaces, tags=tags, lemmas=lemmas, sent_starts=starts)


def _files(gold: Sequence[Doc], lay_out: Callable[[Doc], list[Entry]]) -> Iterator[Doc]:
    """A Doc for each document, with no blank line between its paragraphs."""
    for _, docs in groupby(gold, lambda doc: origin_of(doc).get("document")):
        if entries := [entry for doc in docs for entry in lay_out(doc)]:
            yield _doc(entries)


#: "no_stops" is what "lines_no_stops" is compared with: the same paragraphs, one at a time.
LAYOUTS: dict[str, Callable[[Sequence[Doc]], Iterator[Doc]]] = {
    "lines": lambda gold: _files(gold, _entries),
    "wrapped": lambda gold: _files(gold, lambda doc: _wrapped(_entries(doc))),
    "lines_no_stops": lambda gold: _files(gold, lambda doc: _entries(doc, False)),
    "no_stops": lambda gold: (
        joined for doc in gold for joined in _files([doc], lambda doc: _entries(doc, False))
    ),
}
