"""A positional tagset, read from a corpus2-style definition."""

from collections.abc import Iterable
from functools import reduce
from itertools import product
from math import prod
from operator import or_
from pathlib import Path

import numpy as np

from ..errors import InputError, PlShallowError

_MAX_SYMBOLS = 64
_MAX_TAGS = 60_000


class Tagset:
    """Numbers every valid tag, and gives it one bit for its class and one for each of its values."""

    def __init__(self, definition: str, source: object = "<tagset>") -> None:
        self.attributes: dict[str, list[str]] = {}
        self.classes: dict[str, list[tuple[str, bool]]] = {}  # each attribute, and whether it is optional
        self.attribute_of: dict[str, str] = {}
        self._read(definition, source)
        self.class_bit = {name: 1 << i for i, name in enumerate(self.classes)}
        self.value_bit = {name: 1 << i for i, name in enumerate(self.attribute_of)}
        if max(len(self.class_bit), len(self.value_bit)) > _MAX_SYMBOLS:
            raise InputError(source, f"more than {_MAX_SYMBOLS} classes or values")
        if not 0 < sum(prod(map(len, self._choices(name))) for name in self.classes) <= _MAX_TAGS:
            raise InputError(source, f"a tagset must define from 1 to {_MAX_TAGS} tags")
        fields = [
            (name, *filter(None, values)) for name in self.classes for values in product(*self._choices(name))
        ]
        self.tags = [":".join(parts) for parts in fields]
        self.ids = {tag: i for i, tag in enumerate(self.tags)}
        self.class_of = [parts[0] for parts in fields]
        self.class_bits = np.array([self.class_bit[name] for name in self.class_of], dtype=np.uint64)
        self.value_bits = np.array([sum(map(self.value_bit.__getitem__, f[1:])) for f in fields], np.uint64)

    @classmethod
    def from_file(cls, path: str | Path) -> "Tagset":
        """Reads a tagset's definition."""
        return cls(Path(path).read_text(encoding="utf-8-sig"), path)

    def _read(self, definition: str, source: object) -> None:
        section = ""
        for number, line in enumerate(definition.splitlines(), 1):
            name, *rest = line.partition("#")[0].split() or [""]
            if name.startswith("["):
                section = name
            elif not name or section == "[IGN]":
                continue
            elif name in self.attributes or name in self.classes:
                raise InputError(source, f"{name!r} is defined twice", number)
            elif section == "[ATTR]":
                for value in rest:
                    if value in self.attribute_of:
                        raise InputError(source, f"the value {value!r} is defined twice", number)
                    self.attribute_of[value] = name
                self.attributes[name] = rest
            elif section == "[POS]":
                self.classes[name] = [(word.strip("[]"), word.startswith("[")) for word in rest]
                for attribute, _ in self.classes[name]:
                    if attribute not in self.attributes:
                        raise InputError(source, f"unknown attribute {attribute!r}", number)
            else:
                raise InputError(source, "expected an [ATTR] or [POS] section", number)

    def _choices(self, name: str) -> list[list[str]]:
        return [
            self.attributes[attribute] + ([""] if optional else [])
            for attribute, optional in self.classes[name]
        ]

    def id_of(self, tag: str) -> int:
        if tag not in self.ids:
            raise PlShallowError(f"{tag!r} is not a tag of the tagset")
        return self.ids[tag]

    def parse(self, tag: str) -> dict[str, str]:
        """The tag's class, under "class", and the value of each of its attributes."""
        name, *values = self.tags[self.id_of(tag)].split(":")
        return {"class": name} | {self.attribute_of[value]: value for value in values}

    def mask(self, symbols: Iterable[str]) -> int:
        """The bits of these values. An attribute stands for all its values."""
        values = (value for symbol in symbols for value in self.attributes.get(symbol, [symbol]))
        try:
            return reduce(or_, (self.value_bit[value] for value in values), 0)
        except KeyError as error:
            raise PlShallowError(
                f"{error} is not one of the attributes {' '.join(self.attributes)}"
            ) from None

    def expand(self, name: str, values: Iterable[str]) -> list[str]:
        """The tags of a class that the values allow. A required attribute with no value may have any."""
        given = set(values)
        choices = [
            [value for value in self.attributes[attribute] if value in given]
            or ([""] if optional else self.attributes[attribute])
            for attribute, optional in self.classes[name]
        ]
        return [":".join((name, *filter(None, parts))) for parts in product(*choices)]
