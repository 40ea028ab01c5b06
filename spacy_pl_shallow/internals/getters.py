"""A Vocab's getters: the functions that give a new word its lexical attributes.

It rests on `vocab.lex_attr_getters` being a dict by attribute, which is pickled with the Vocab but never saved, and on
spaCy ignoring a getter that returns None.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from spacy.attrs import IDS
from spacy.vocab import Vocab

from .. import pickled

Getter = Callable[[str], Any]
NULL_ATTR = IDS[""]


class ReplacedGetter(partial):
    """It is pickled as the getter of spaCy's that it replaces, and made anew from that one."""

    attribute: int
    spacys: Getter

    def __reduce__(self) -> tuple[Any, ...]:
        return pickled.lexical_getter, (self.attribute, self.spacys, self.keywords)


def getters_of(vocab: Vocab) -> dict[int, Getter]:
    return vocab.lex_attr_getters


class Attachment:
    """An object that goes wherever a Vocab goes, also to another process. It poses as the getter of no attribute."""

    def __call__(self, text: str) -> None:
        return None


def attach(vocab: Vocab, attachment: Attachment) -> None:
    vocab.lex_attr_getters[NULL_ATTR] = attachment


def attachment_of(vocab: Vocab) -> Any:
    return vocab.lex_attr_getters.get(NULL_ATTR)
