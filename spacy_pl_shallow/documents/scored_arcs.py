"""The arcs that a scorer found likeliest: into the Docs' tables, and back for pl_parser."""

from collections.abc import Sequence

import numpy as np

from ..network.scores import ARCS_A_WORD, ScoredArcs
from .batch import DocBatch

# A table has `ARCS_A_WORD` of these for each entry. `distance` is to the head, in entries to the right.
_STORED = np.dtype([("distance", "<i2"), ("relation", "<i2"), ("score", "<f4")])


def store_arcs(batch: DocBatch, arcs: ScoredArcs) -> None:
    stored = np.empty(len(arcs.heads), _STORED)
    stored["distance"], stored["relation"], stored["score"] = (
        arcs.heads - arcs.dependants,
        arcs.relations,
        arcs.scores,
    )
    for record, start, end in batch.each_record():
        record.write(arcs=stored[ARCS_A_WORD * start : ARCS_A_WORD * end].tobytes(), relations=arcs.names)


def load_arcs(batch: DocBatch) -> ScoredArcs | None:
    """Of Docs scored alike. A merged token has the arcs that leave it, and a split one's go to its first part."""
    parts = []
    names: Sequence[str] = ()
    for record, start, end in batch.each_record():
        if end == start or not record.arcs:
            continue
        stored, names = np.frombuffer(record.arcs, _STORED), record.relations
        offsets = np.frombuffer(record.offsets, np.int32)
        segments = start + (batch.characters[start:end].searchsorted(offsets, "right") - 1).clip(min=0)
        entries = np.arange(len(offsets)).repeat(ARCS_A_WORD)
        head_entries = entries + stored["distance"]
        dependants, heads = segments[entries], segments[head_entries.clip(0, len(offsets) - 1)]
        is_in_doc = (head_entries >= 0) & (head_entries < len(offsets))
        kept = is_in_doc & ((dependants != heads) | (stored["distance"] == 0))
        parts.append((dependants[kept], heads[kept], stored["score"][kept], stored["relation"][kept]))
    return ScoredArcs._make([*map(np.concatenate, zip(*parts)), names]) if parts else None
