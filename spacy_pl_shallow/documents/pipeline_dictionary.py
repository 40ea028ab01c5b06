"""The dictionary of a Doc's pipeline. The tokenizer owns it, and attaches it to the Vocab, where any Doc finds it."""

from typing import Any

from spacy.attrs import LIKE_NUM
from spacy.vocab import Vocab

from .. import pickled
from ..dictionary.dictionary import Dictionary, shipped
from ..internals.getters import Attachment, attach, attachment_of, getters_of
from .lexemes import find_numerals_in


class AttachedDictionary(Attachment):
    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary

    def lookup(self, form: str) -> Any:
        return self.dictionary.lookup(form)

    def __reduce__(self) -> tuple[Any, ...]:
        return pickled.attached_dictionary, (bytes(self.dictionary.data),)


def set_dictionary(vocab: Vocab, dictionary: Dictionary | None) -> None:
    """SGJP needs no attaching."""
    if dictionary:
        attach(vocab, attached := AttachedDictionary(dictionary))
        find_numerals_in(vocab, attached)


def _of_old_pickle(vocab: Vocab) -> Dictionary | None:
    """A Doc that 0.3 pickled has it as an argument of one of its getters."""
    return getattr(getters_of(vocab).get(LIKE_NUM), "keywords", {}).get("dictionary")


def dictionary_of(vocab: Vocab) -> Dictionary:
    attached = attachment_of(vocab)
    return attached.dictionary if attached else _of_old_pickle(vocab) or shipped()
