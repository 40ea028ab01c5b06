"""A query, as the parser leaves it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..formats.tagged.paragraph import Needs
from ..rules.automaton import Pattern
from ..rules.conditions import Conditions
from .fields import FIELDS, Structure


class Edges(NamedTuple):
    """The bits of the places at which a structure starts and ends."""

    start: int
    end: int


@dataclass
class Query:
    pattern: Pattern = field(default_factory=lambda: Pattern("sequence"))
    conditions: Conditions = field(default_factory=Conditions)
    #: For each variable, and each field that is compared with it, the atom that says that they are equal.
    variables: dict[str, dict[str, int]] = field(default_factory=dict)
    edges: dict[Structure, Edges] = field(default_factory=dict)
    within: list[Structure] = field(default_factory=list)
    containing: list["Query"] = field(default_factory=list)

    @property
    def needs(self) -> Needs:
        names = [*self.conditions.fields, *(name for atoms in self.variables.values() for name in atoms)]
        all_needs = [
            *(FIELDS[name].needs for name in names),
            *(each.needs for each in (*self.edges, *self.within, *self.containing)),  # type: ignore[attr-defined]
        ]
        layers = sorted({layer for needs in all_needs for layer in needs.layers})
        return Needs(tuple(layers), any(needs.trees for needs in all_needs))
