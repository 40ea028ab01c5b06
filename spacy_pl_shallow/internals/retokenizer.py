"""A retokenizer that lets us fill in attributes, and mend the Doc afterwards.

spaCy has no hook that a deserialised Doc would keep. This rests on `Doc.retokenize` looking up the name `Retokenizer`
in its own module at each call, and on that class applying all its changes in `__exit__`.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import spacy.tokens.doc
from spacy.attrs import intify_attrs
from spacy.tokens import Doc, Span, Token
from spacy.tokens._retokenize import Retokenizer as SpacyRetokenizer


class Part(NamedTuple):
    """A token that a split will make, and the values to set on it."""

    offset: int
    values: dict[str, Any]


class Hooks(NamedTuple):
    """`of_merged` and `of_parts` are also given the attributes that the user has set."""

    applies_to: Callable[[Doc], bool]
    of_merged: Callable[[Span, set[int]], dict[int, Any]]
    of_parts: Callable[[Token, list[str], set[int]], list[Part]]
    mend: Callable[[Doc], None]


def _named(attrs: Mapping[Any, Any]) -> set[int]:
    return set(intify_attrs({key: 0 for key in attrs if key != "_"}))


class Retokenizer(SpacyRetokenizer):
    def __init__(self, doc: Doc, hooks: Hooks) -> None:
        super().__init__(doc)
        self._doc, self._hooks = doc, hooks
        self._parts: list[Part] = []

    def merge(self, span: Span, attrs: Mapping[Any, Any] = {}) -> None:  # noqa: B006
        super().merge(span, self._hooks.of_merged(span, _named(attrs)) | dict(attrs))

    def split(self, token: Token, orths: list[str], heads: Any, attrs: Mapping[Any, Any] = {}) -> None:  # noqa: B006
        super().split(token, orths, heads, attrs)
        self._parts += self._hooks.of_parts(token, orths, _named(attrs))

    def __exit__(self, *arguments: Any) -> None:
        parts, self._parts = self._parts, []
        try:
            super().__exit__(*arguments)
        finally:
            self._hooks.mend(self._doc)
        tokens = {token.idx: token for token in self._doc} if parts else {}
        for offset, values in parts:
            for name, value in values.items():
                setattr(tokens[offset], name, value)


def install(hooks: Hooks) -> None:
    """Docs that the hooks do not apply to keep spaCy's own retokenizer."""

    def retokenizer(doc: Doc) -> SpacyRetokenizer:
        return Retokenizer(doc, hooks) if hooks.applies_to(doc) else SpacyRetokenizer(doc)

    spacy.tokens.doc.Retokenizer = retokenizer
