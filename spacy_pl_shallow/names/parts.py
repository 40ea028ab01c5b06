"""The parts of names."""

from collections.abc import Sequence

import numpy as np

from ..chunking import iob
from ..chunking._phrases import phrases_in
from ..chunking.iob import Phrase
from ..morphology.name_bases import PERSON

Layer = tuple[Sequence[str], list[Phrase]]


def parts_of(names: list[Phrase], scores: np.ndarray) -> list[Phrase]:
    """The innermost parts. Each name is decoded alone, so no part reaches beyond it."""
    edges = [edge for name in names for edge in name[:2]]
    return phrases_in(iob.decode(scores, np.array(edges, dtype=np.int32), step=2)) if names else []


def with_people(names: Layer, parts: Layer) -> Layer:
    """Adds the people after whom other things are named: each run of forenames and surnames in such a name."""
    (name_types, outer), (types, inner) = names, parts
    people: list[Phrase] = []
    name = 0
    for start, end, kind in inner:
        while outer[name][1] <= start:
            name += 1
        if name_types[outer[name][2]] != PERSON and types[kind].startswith(f"{PERSON}_"):
            goes_on = people and people[-1][1] == start != outer[name][0]
            people.append((people.pop()[0] if goes_on else start, end, len(types)))
    return [*types, PERSON], sorted(people + inner, key=lambda part: (part[0], -part[1])) if people else inner
