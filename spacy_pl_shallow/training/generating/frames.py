"""Examples from a grammar of frames. configs/names.yml explains its notation."""

import re
from pathlib import Path
from random import Random

import regex
import srsly

from ...errors import InputError
from .sample import Sample
from .stock import KINDS, Stock

_SLOT = regex.compile(r"\{((?:[^{}]|(?R))*)\}")
_RANGE = re.compile(r"(\d+)-(\d+)")
_LABEL = re.compile(r"(?:pers|place|geog|org)Name\w*|(?:date|time)\b")
_RELATION = re.compile(r"([a-z:.]+)<(.*)", re.DOTALL)
_INFLECTED = re.compile(r"\+[^\W\d]+(:\w+)*")  # among alternatives it needs no braces of its own
_DEEPEST = 30
GENDERS = ("m1", "f")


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
        for name, alternatives in rules.items():
            if not (
                alternatives
                and isinstance(alternatives, list)
                and all(isinstance(item, str) for item in alternatives)
            ):
                raise InputError(path, f"the rule {name!r} must be a list of quoted strings")
        self._rules: dict[str, list[str]] = rules

    def sample(self, rule: str = "example") -> Sample:
        self._sample, self._gender, self._is_in_name = Sample(), self._random.choice(GENDERS), False
        try:
            self._apply(rule, "nom", 0)
            self._sample.arcs()
        except LookupError as error:
            raise InputError(self._path, str(error)) from None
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
        if dependant := _RELATION.fullmatch(slot):
            with self._sample.phrase(dependant[1]):
                return self._expand(dependant[2], case, depth)
        by_gender = _split(slot, "/")
        options = _split(by_gender[GENDERS.index(self._gender)] if len(by_gender) == 2 else slot, "|")
        if options != [slot]:
            option = self._random.choice(options)
            self._expand(f"{{{option}}}" if _INFLECTED.fullmatch(option) else option, case, depth)
        elif numbers := _RANGE.fullmatch(slot):
            self._sample.add(str(self._random.randint(*map(int, numbers.groups()))).zfill(len(numbers[1])))
        elif len(fields := _split(slot, "~")) == 3:
            word, lemma, tag = fields
            self._add_tagged(word, lemma, tag, case, depth)
        else:
            name, _, given_case = slot.partition(":")
            start = len(self._sample.text)
            if name.startswith(("=", "+")):
                self._add_inflected(name[1:], given_case or case, is_title=name[0] == "=")
            else:
                self._apply(name[:1].lower() + name[1:], given_case or case, depth)
            if name.lstrip("=+")[:1].isupper():
                self._sample.recase(start, start + 1, "upper")

    def _add_inflected(self, word: str, case: str, is_title: bool) -> None:
        """A man's title does not inflect for a woman. Any other word must, and an adjective is feminine."""
        genders = [(self._gender,)] if is_title else [("f",), ("m3", "n"), ("m1", "m2")]
        forms = (
            self._stock.form(lemma, case, gender) for lemma in (word, word.lower()) for gender in genders
        )
        if (found := next(filter(None, forms), None)) is None and not is_title:
            raise InputError(self._path, f"the dictionary has no {word!r} in the case {case}")
        self._sample.add(*found or (word,))

    def _add_tagged(self, pattern: str, lemma: str, tag: str, case: str, depth: int) -> None:
        start = len(self._sample.text)
        self._expand(pattern, case, depth)
        word = self._sample.text[start:]
        ending, is_change, replacement = lemma.partition(">")
        lemma = word.removesuffix(ending) + replacement if is_change else lemma or word
        self._sample.mark_word(start, tag.replace("*", case), lemma)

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
        if rule.partition(".")[0] == "sentence":
            sample.sentences.append((start, len(sample.text), rule))
        if label:
            start = len(sample.text) - len(sample.text[start:].lstrip())
            (sample.parts if was_in_name else sample.names).append((start, len(sample.text), label[0]))
