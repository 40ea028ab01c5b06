"""All that a newly pickled Doc names in this package. People store Docs that way, so nothing here may change.

A pickled Doc holds its Vocab's functions by their names. These only pass the call on, so the rest of the code can
move. tests/documents/test_stored.py lists the names in the pickles of earlier releases.
"""

from collections.abc import Callable, Iterator
from typing import Any


def noun_chunks(doclike: Any) -> Iterator[tuple[int, int, int]]:
    from .documents import extensions

    return extensions.noun_chunks(doclike)


def lexical_getter(
    attribute: int, spacys: Callable[[str], Any], keywords: dict[str, Any] | None = None
) -> Any:
    """Ours, in place of spaCy's getter for the attribute."""
    from .documents.lexemes import adapted

    getter = adapted(attribute, spacys)
    if keywords:
        getter.keywords.update(keywords)
    return getter


def attached_dictionary(compiled: bytes) -> Any:
    from .dictionary.dictionary import Dictionary
    from .documents.pipeline_dictionary import AttachedDictionary

    return AttachedDictionary(Dictionary(compiled))
