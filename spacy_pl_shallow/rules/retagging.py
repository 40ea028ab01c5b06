"""Brill's transformations: where a condition on the chosen tags holds, another candidate takes a tag's place."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..features.batch import Batch
from ..features.program import Program
from ..features.scanner import Scanner
from ..features.table import Table
from ..features.wccl import Feature, Node
from ..lexicon._columns import Memo
from ..lexicon._types import CandidateSet
from ..tagset import NKJP

_CLASS_WEIGHT = 4  # in values


class Retag(NamedTuple):
    condition: Node
    classes: int  # the masks of what the new tag must have
    values: int


@Memo
def _nearest(candidates: CandidateSet, old: int, classes: int, values: int) -> int:
    def distance(tag: int) -> int:
        changed = int(NKJP.value_bits[tag] ^ NKJP.value_bits[old]).bit_count()
        return changed + _CLASS_WEIGHT * (NKJP.class_of[tag] != NKJP.class_of[old])

    fitting = (tag for tag in (old, *candidates.tags) if int(NKJP.value_bits[tag]) & values == values)
    fitting = (tag for tag in fitting if not classes or int(NKJP.class_bits[tag]) & classes)
    return min(fitting, key=distance, default=old)


class Retagging:
    def __init__(self, rules: Sequence[Retag], scanner: Scanner) -> None:
        self._rules = rules
        self._program = Program([Feature("", rule.condition) for rule in rules], scanner)

    def changes(self, table: Table) -> Iterable[tuple[np.ndarray, np.ndarray]]:
        """The tokens of each rule in turn, with their new tags. A rule sees what has been done to the table."""
        machine, batch = self._program.bind(table, lazy=True), table.batch
        for number, (_, classes, values) in enumerate(self._rules):
            if tokens := machine.where(number):
                found = zip(batch.lexicon.words(batch.types[tokens]), table.tags[tokens].tolist())
                tags = [_nearest(word.candidates, old, classes, values) for word, old in found]
                yield np.array(tokens), np.array(tags)

    def apply(self, batch: Batch, tags: np.ndarray) -> np.ndarray:
        table = Table(batch, tags.astype(np.int32))
        for change in self.changes(table):
            table.retag(*change)
        return table.tags
