"""Lexical attributes that suit NKJP's segments."""

from collections.abc import Callable
from functools import partial
from typing import Any, Protocol, cast

from spacy.attrs import IS_STOP, LIKE_NUM
from spacy.lang.pl.lex_attrs import like_num as polish_like_num
from spacy.vocab import Vocab

from ..dictionary.dictionary import shipped
from ..internals._getters import shortcut
from ..internals.getters import ReplacedGetter, getters_of
from ..morphology.context import CLITICS

# `by` and `że` are in spaCy's list, from which a user may remove them.
_ENDINGS = frozenset({*CLITICS, "ń"} - {"by", "że", "ze", "z"})
_NUMBERS = frozenset(
    """zero pół półtora jeden dwa trzy cztery pięć sześć siedem osiem dziewięć dziesięć jedenaście dwanaście trzynaście
    czternaście piętnaście szesnaście siedemnaście osiemnaście dziewiętnaście dwadzieścia trzydzieści czterdzieści
    pięćdziesiąt sześćdziesiąt siedemdziesiąt osiemdziesiąt dziewięćdziesiąt sto dwieście trzysta czterysta pięćset
    sześćset siedemset osiemset dziewięćset tysiąc milion miliard bilion biliard trylion tryliard kwadrylion""".split()
)
_BEGINNINGS = frozenset({number[:2] for number in _NUMBERS} | {"oś", "se", "tr"})


class Lookup(Protocol):
    def lookup(self, form: str) -> Any: ...


def _is_stop(spacys: Callable[[str], bool], text: str) -> bool:
    return spacys(text) or text.lower() in _ENDINGS


def _like_num(spacys: Callable[[str], bool], text: str, dictionary: Lookup | None = None) -> bool:
    """Inflected numerals too, by the pipeline's dictionary."""
    if not text.isalpha():
        return spacys(text)
    if text[:2].lower() not in _BEGINNINGS:
        return spacys is not polish_like_num and spacys(text)
    return spacys(text) or not _NUMBERS.isdisjoint((dictionary or shipped()).lookup(text).lemmas)


_EXTENDED: dict[int, Callable[..., bool]] = {IS_STOP: _is_stop, LIKE_NUM: _like_num}


def adapted(attribute: int, spacys: Callable[[str], Any]) -> Any:
    """The getter that we use in place of spaCy's."""
    getter = shortcut(attribute, spacys)
    if attribute in _EXTENDED:
        getter = partial(_EXTENDED[attribute], getter)
    if getter is spacys or not isinstance(getter, partial):  # no function of ours is in it
        return getter
    ours = ReplacedGetter(getter.func, *getter.args)
    ours.attribute, ours.spacys = attribute, spacys
    return ours


def is_adapted(vocab: Vocab) -> bool:
    """Whether it serves a pipeline with our tokenizer."""
    return getattr(getters_of(vocab).get(LIKE_NUM), "func", None) is _like_num


def find_numerals_in(vocab: Vocab, dictionary: Lookup) -> None:
    if is_adapted(vocab):
        cast(partial, getters_of(vocab)[LIKE_NUM]).keywords["dictionary"] = dictionary


def adapt(vocab: Vocab) -> None:
    """Extends the Vocab's getters, once, and corrects the words that it already has."""
    getters = getters_of(vocab)
    for attribute, spacys in list(getters.items()):
        if getattr(spacys, "func", None) in _EXTENDED.values():
            continue
        getters[attribute] = getter = adapted(attribute, spacys)
        for lexeme in vocab if attribute in _EXTENDED else ():
            if getter(lexeme.text) and not spacys(lexeme.text):
                lexeme.set_flag(attribute, True)
