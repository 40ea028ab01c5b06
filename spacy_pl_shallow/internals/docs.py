"""The undocumented parts of a Doc."""

from collections.abc import Callable
from typing import Any

from spacy.tokens import Doc

_MARK = "._."


def extension_key(name: str) -> tuple[str, str, int, None]:
    """A key of `user_data` like that of an extension's value for a Doc's first token.

    It rests on `Doc.from_docs` keeping, and `Span.as_doc` shifting, the keys of this shape.
    """
    return _MARK, name, 0, None


def is_extension_key(key: Any) -> bool:
    """Whether spaCy takes this key of `user_data` for an extension's: a mark, a name, a start and an end."""
    return type(key) is tuple and len(key) == 4 and key[0] == _MARK


def set_noun_chunks(doc: Doc, find: Callable[..., Any]) -> None:
    """It rests on each Doc copying its Vocab's function when it is made, so that both need the new one."""
    doc.noun_chunks_iterator = doc.vocab.get_noun_chunks = find


def copy_unserialised(source: Doc, target: Doc) -> None:
    """What `to_bytes` leaves out. It rests on `nlp.pipe(as_tuples=True)` keeping each Doc's context in `_context`."""
    for name in ("user_hooks", "user_span_hooks", "user_token_hooks", "_context"):
        setattr(target, name, getattr(source, name))
