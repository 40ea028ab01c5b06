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
        name_start, _, name_kind = outer[name]
        if name_categories[name_kind] == PERSON or not categories[kind].startswith(f"{PERSON}_"):
            continue
        if people and people[-1][1] == start != name_start:  # the same person goes on
            people[-1][1] = end
        else:
            people.append([start, end, len(categories)])
    if not people:
        return parts
    ordered = sorted(people + inner, key=lambda part: (part[0], -part[1]))
    return [*categories, PERSON], np.array(ordered, np.int32)
