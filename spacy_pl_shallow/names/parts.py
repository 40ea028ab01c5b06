"""The parts of names."""

import numpy as np

from ..chunking import iob
from ..chunking._phrases import phrases_in
from ..chunking.iob import Layer
from .base_forms import PERSON


def parts_of(names: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """The innermost parts. Each name is decoded alone, so no part reaches beyond it."""
    return phrases_in(iob.decode(scores, names[:, :2].flatten(), step=2)) if len(names) else names


def with_people(names: Layer, parts: Layer) -> Layer:
    """Adds the people after whom other things are named: each run of forenames and surnames in such a name."""
    name_categories, outer, categories, inner = names[0], names[1].tolist(), parts[0], parts[1].tolist()
    people: list[list[int]] = []
    name = 0
    for start, end, kind in inner:
        while outer[name][1] <= start:
            name += 1
        if name_categories[outer[name][2]] != PERSON and categories[kind].startswith(f"{PERSON}_"):
            goes_on = people and people[-1][1] == start != outer[name][0]
            people.append([people.pop()[0] if goes_on else start, end, len(categories)])
    if not people:
        return parts
    return [*categories, PERSON], np.array(
        sorted(people + inner, key=lambda part: (part[0], -part[1])), np.int32
    )
