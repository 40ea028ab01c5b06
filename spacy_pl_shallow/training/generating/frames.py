"""Examples from a grammar of frames. configs/names.yml explains its notation."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

import regex
import srsly

from ...errors import InputError
from .stock import KINDS, Stock

Stretch = tuple[int, int, str]  # two offsets in a text, and a label or a tag

_SLOT = regex.compile(r"\{((?:[^{}]|(?R))*)\}")
_RANGE = re.compile(r"(\d+)-(\d+)")
_LABEL = re.compile(r"(?:pers|place|geog|org)Name\w*|(?:date|time)\b")
_DEEPEST = 30
GENDERS = ("m1", "f")


@dataclass
class Sample:
    text: str = ""
    names: list[Stretch] = field(default_factory=list)
    parts: list[Stretch] = field(default_factory=list)
    tags: list[Stretch] = field(default_factory=list)

    def add(self, text: str, tag: str = "") -> None:
        self.tags += [(len(self.text), len(self.text) + len(text), tag)] if tag else []
        self.text += text

    def recase(self, start: int, end: int, change: str) -> None:
        """`change` names a method of strings. Offsets must hold, so one that changes the length is not made."""
        changed = getattr(self.text[start:end], change)()
        if len(changed) == end - start:
            self.text = self.text[:start] + changed + self.text[end:]


def _split(slot: str, separator: str) -> list[str]:
    """At those that are in no inner slot."""
    hidden = _SLOT.sub(lambda inner: " " * len(inner[0]), slot)
    cuts = [-1, *(i for i, letter in enumerate(hidden) if letter == separator), len(slot)]
    return [slot[start + 1 : end] for start, end in zip(cuts, cuts[1:])]


class Frames:
    def __init__(self, path: Path, stock: Stock, random: Random) -> None:
        self._path, self._stock, self._random = path, stock, random
        try:
            rules = srsly.read_yaml(path)
        except ValueError as error:
            raise InputError(path, " ".join(str(error).split())) from None
        if not isinstance(rules, dict) or "example" not in rules:
            raise InputError(path, "expected rules, of which one is named `example`")
        for name, own in rules.items():
            if not (own and isinstance(own, list) and all(isinstance(item, str) for item in own)):
                raise InputError(path, f"the rule {name!r} must be a list of quoted strings")
        self._rules: dict[str, list[str]] = rules

    def sample(self) -> Sample:
        self._sample, self._gender, self._is_in_name = Sample(), self._random.choice(GENDERS), False
        self._expand("{example}", "nom", 0)
        return self._sample

    def _expand(self, pattern: str, case: str, depth: int) -> None:
        if depth > _DEEPEST:
            raise InputError(self._path, f"the rules go round in a circle, through {pattern!r}")
        for i, piece in enumerate(_SLOT.split(pattern)):
            if i % 2:
                self._fill(piece, case, depth + 1)
            else:
                self._sample.add(piece)
                if "\n" in piece or ";" in piece:  # another person may follow
                    self._gender = self._random.choice(GENDERS)

    def _fill(self, slot: str, case: str, depth: int) -> None:
        by_gender = _split(slot, "/")
        options = _split(by_gender[GENDERS.index(self._gender)] if len(by_gender) == 2 else slot, "|")
        if options != [slot]:
            self._expand(self._random.choice(options), case, depth)
        elif numbers := _RANGE.fullmatch(slot):
            self._sample.add(str(self._random.randint(*map(int, numbers.groups()))).zfill(len(numbers[1])))
        elif slot.startswith("="):  # a man's title does not inflect for a woman
            self._sample.add(*self._stock.form(slot[1:], case, (self._gender,)) or (slot[1:],))
        else:
            name, _, own_case = slot.partition(":")
            start = len(self._sample.text)
            self._apply(name[:1].lower() + name[1:], own_case or case, depth)
            if name[:1].isupper():
                self._sample.recase(start, start + 1, "upper")

    def _apply(self, rule: str, case: str, depth: int) -> None:
        sample = self._sample
        if rule in KINDS:
            return sample.add(*self._stock.draw(rule, case, self._gender))
        if rule not in self._rules:
            raise InputError(self._path, f"there is no rule {rule!r}")
        label, start, was_in_name = _LABEL.match(rule), len(sample.text), self._is_in_name
        self._is_in_name = was_in_name or bool(label)
        self._expand(self._random.choice(self._rules[rule]), case, depth)
        self._is_in_name = was_in_name
        if label:
            start = len(sample.text) - len(sample.text[start:].lstrip())
            (sample.parts if was_in_name else sample.names).append((start, len(sample.text), label[0]))
