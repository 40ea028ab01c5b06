"""The tags and lemmas that Spejd's actions give."""

from itertools import product
from math import prod
from typing import NamedTuple

from ..errors import PlShallowError
from ..features.scanner import Scanner, Slip
from ..tagset import NKJP
from ..tagset.morfeusz import to_nkjp
from .conditions import ATTRIBUTES

_MOST_TAGS = 5000

Fields = list[list[str]]  # the alternatives for each part of a tag


class Reference(NamedTuple):
    """A part of a lemma: the `orth` or the `base` of an element. Element 0 is the whole match."""

    field: str
    element: int | None = None  # None for the reading at hand


Lemma = list[str | Reference]


class TagText:
    """A tag as a rule writes it, with alternatives (`nom.acc`) and wildcards (`case*`)."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner, self._at = scanner, scanner.start
        self.text = scanner.string().strip() if scanner.at_string() else scanner.name("a tag")
        while scanner.word in (":", ".", "*", "-"):
            self.text += scanner.take()
            if self.text[-1] != "*" and scanner.word != "*":
                self.text += scanner.take() if scanner.word.isdecimal() else scanner.name("a value")
        self.fields = [self._alternatives(field, i) for i, field in enumerate(self.text.split(":"))]
        if len(self.text.split()) != 1 or prod(map(len, self.fields)) > _MOST_TAGS:
            raise self._unknown()

    def _unknown(self) -> PlShallowError:
        return self._scanner.error(f"expected an NKJP tag, found {self.text[:60]!r}", self._at, Slip)

    def _alternatives(self, field: str, place: int) -> list[str]:
        if not field.endswith("*"):
            return [
                "com" if value == "comp" and place else value for value in field.split(".")
            ]  # IPI PAN's degree
        if field == "*":  # puddle's: the attribute that has this place in the tags of the class
            attributes = NKJP.classes.get(self.text.partition(":")[0], [])
            if 0 < place <= len(attributes):
                return NKJP.attributes[attributes[place - 1][0]]
        if field[:-1] not in ATTRIBUTES:
            raise self._unknown()
        return NKJP.attributes[ATTRIBUTES[field[:-1]]]

    def tags(self, any_class: bool) -> tuple[str, ...]:
        try:
            return to_nkjp(":".join(map(".".join, self.fields)))
        except PlShallowError:
            if not any_class or any(value.isdecimal() for field in self.fields for value in field):
                raise self._unknown() from None
        return tuple(map(":".join, product(*self.fields)))

    def changes(self) -> Fields:
        """As changes to another tag: values, after a new class or alone."""
        if not all(value in NKJP.attribute_of for field in self.fields[1:] for value in field):
            raise self._unknown()
        return self.fields


def changed_tags(tag: str, changes: Fields) -> list[str]:
    """A value replaces that of its attribute, or is added. Anything else replaces the class."""
    name, *values = tag.split(":")
    present = {"class": name} | {NKJP.attribute_of.get(value, value): value for value in values}
    options = ({NKJP.attribute_of.get(value, "class"): value for value in each} for each in product(*changes))
    return [":".join((present | option).values()) for option in options]
