"""What the features of a pair ask of tags and lemmas, as tables for the kernel."""

from collections.abc import Iterable

import numpy as np
from spacy.strings import get_string_id

from ..chunking.heads import rank
from ..tagset import NKJP
from ._pairs import Mark

LABELS = ("VP", "AdjP", "NP")  # the last stands for any other
_MARKED = {
    Mark.COMMA: ",",
    Mark.STOP: ": ;",
    Mark.DASH: "- – —",
    Mark.OPENING: "( [",
    Mark.CLOSING: ") ]",
    Mark.QUOTE: '" „ ” “ « »',
    Mark.RELATIVE: "który co jaki gdzie kto jak kiedy gdy",
    Mark.REFLEXIVE: "się",
    Mark.NEGATION: "nie",
    Mark.COPULA: "być bywać zostać zostawać pozostać pozostawać stać stawać okazać okazywać wydawać to",
    Mark.LIKENESS: "jako niż",
}
_MARKED_CLASSES = {
    Mark.CONJUNCTION: "conj",
    Mark.SUBORDINATOR: "comp",
    Mark.PREPOSITION: "prep",
    Mark.PUNCTUATION: "interp",
    Mark.ENDING: "aglt",
    Mark.FINITE: "fin praet bedzie winien impt pred imps",
    Mark.NONFINITE: "inf pcon pant",
    Mark.NUMERAL: "num numcol",
}


def _numbered(bits: np.ndarray, masks: Iterable[tuple[int, int]]) -> np.ndarray:
    """For each tag, the number whose mask it meets, or 0."""
    numbers = np.zeros(len(bits), dtype=np.int32)
    for number, mask in masks:
        numbers[bits & np.uint64(mask) > 0] = number
    return numbers


def _tag_fields() -> list[np.ndarray]:
    def mask(names: str) -> int:
        return sum(map(NKJP.class_bit.__getitem__, names.split()))

    values = (
        [NKJP.value_bit[value] for value in NKJP.attributes[name]] for name in ("cas", "nmb", "gnd", "per")
    )
    return [
        _numbered(NKJP.class_bits, enumerate(NKJP.class_bit.values())),
        _numbered(NKJP.class_bits, ((mark, mask(names)) for mark, names in _MARKED_CLASSES.items())),
        *(_numbered(NKJP.value_bits, enumerate(bits, 1)) for bits in values),
    ]


class Words:
    def __init__(self) -> None:
        self.tags = np.stack(_tag_fields(), axis=1)  # the kernel's `Tag`
        self.ranks = np.array(
            [[rank.__wrapped__(label, tag) for tag in NKJP.tags] for label in LABELS], dtype=np.int32
        )
        self.marks = {
            get_string_id(lemma): int(mark) for mark, lemmas in _MARKED.items() for lemma in lemmas.split()
        }
