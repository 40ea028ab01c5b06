"""A record's fields as they are stored: each row once, and the scores of a tagged Doc in a byte each.

A probability is stored as its log-odds, in steps to either side of even odds. A label's score is stored as the
steps by which it falls short of its layer's best, with the gap from the last label that was stored. Most labels
fall far short, and are left out.

A Doc that is not tagged yet keeps its scores exactly, since the tagger has still to read them.
"""

import numpy as np

from ..chunking.iob import label_count
from ._packing import EVEN, MOST_STEPS, ODDS_STEP, SCORE_STEP, distances, numbered, odds_in_bytes, shortfalls
from .joining import Fields

_ROWS = ("rows", "own_rows", "scored_rows")
_PACKED = "packed"
_PROBABILITIES = (1 / (1 + np.exp((EVEN - np.arange(256)) * ODDS_STEP))).astype(np.float32)


def _sizes(fields: Fields) -> list[int]:
    return list(map(label_count, fields["categories"].values()))


def packed(fields: Fields) -> Fields:
    stored = dict(fields)
    if not (rows := stored.get("rows")):
        return stored
    numbers: dict[str, int] = {}
    small: Fields = {"rows": numbered(stored.pop("rows"), numbers)}
    for name in ("own_rows", "scored_rows"):
        if others := stored.pop(name, None):
            small[name] = None if others == rows else numbered(others, numbers)
    small["distinct"] = list(numbers)
    if between := distances(stored["offsets"]):
        small["distances"] = between
        del stored["offsets"]
    if stored.get("tags") and stored.get("odds"):
        small["odds"] = odds_in_bytes(stored.pop("odds"))
        if stored.get("label_scores"):
            small["gaps"], small["steps"] = shortfalls(stored.pop("label_scores"), _sizes(stored))
    stored[_PACKED] = small
    return stored


def _label_scores(small: Fields, count: int) -> bytes:
    steps = np.full(count, MOST_STEPS, np.float32)
    steps[np.frombuffer(small["gaps"], np.uint8).cumsum(dtype=np.int64) - 1] = np.frombuffer(
        small["steps"], np.uint8
    )
    return (steps * -SCORE_STEP).tobytes()


def unpacked(stored: Fields) -> Fields:
    """Fields that were never packed come back as they are."""
    if _PACKED not in stored:
        return stored
    fields = dict(stored)
    small = fields.pop(_PACKED)
    if "distances" in small:
        fields["offsets"] = np.frombuffer(small["distances"], np.uint8).cumsum(dtype=np.int32).tobytes()
    entries = len(fields["offsets"]) // 4
    for name in small.keys() & _ROWS:
        data = small[name] or small["rows"]
        numbers = np.frombuffer(data, "u1" if len(data) == entries else "<u4")
        fields[name] = tuple([small["distinct"][number] for number in numbers.tolist()])
    if "odds" in small:
        fields["odds"] = _PROBABILITIES[np.frombuffer(small["odds"], np.uint8)].tobytes()
    if "gaps" in small:
        fields["label_scores"] = _label_scores(small, entries * sum(_sizes(fields)))
    return fields
