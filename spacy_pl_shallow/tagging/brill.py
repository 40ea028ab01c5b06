"""Brill's transformation-based learning (Dębowski §1.12). A rule changes some values of a tag, not a whole tag.

Each round counts what every instance of every template would gain. The best are then tried in turn, as rules
in WCCL, and kept if they still gain about as much.
"""

from collections.abc import Iterator
from heapq import nlargest
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..features.batch import Batch
from ..features.program import Program
from ..features.scanner import Scanner
from ..features.table import Table
from ..features.wccl import STRINGS, TRUTH, Feature
from ..learners._index import Index, combine
from ..rules.retagging import Retagging
from ..rules.wccl import WcclRules
from ..storage import State
from ..tagset import NKJP
from .unigrams import Unigrams

_TRIED = 600  # in one round
_STILL = 0.7  # of the counted gain
_ROUNDS = 15


class Proposal(NamedTuple):
    gain: int
    token: int  # one that it would mend
    tag: int
    columns: list[int]


def _compiled(rules: str) -> Retagging | None:
    return WcclRules(Scanner(rules, "<Brill's rules>")).retagging


def _proposals(
    table: Table, gold: np.ndarray, values: np.ndarray, templates: list[list[int]]
) -> Iterator[Proposal]:
    """Each change that would mend a token or spoil one, by what it takes away and brings, under each template."""
    candidates = table.batch.candidates
    owners = candidates.owners()
    gains = (candidates.tags == gold[owners]).astype(np.int8) - (table.tags == gold)[owners]
    tokens, new, gains = (each[gains != 0] for each in (owners, candidates.tags, gains))
    old = table.tags[tokens]
    masks = [
        bits[a] & ~bits[b] for bits in (NKJP.class_bits, NKJP.value_bits) for a, b in ((old, new), (new, old))
    ]
    changes, mends = _row_keys(np.stack(masks, axis=1)), np.flatnonzero(gains > 0)
    for columns in templates if len(mends) else ():
        keys = _row_keys(values[:, columns])[tokens] + changes
        kinds, examples = np.unique(keys[mends], return_index=True)
        numbers = Index(kinds, np.array([0, len(kinds)], dtype=np.int32)).find(keys[:, None])[:, 0]
        totals = np.bincount(numbers + 1, gains, len(kinds) + 1)[1:]
        for best in np.argsort(-totals, kind="stable")[:_TRIED]:
            example = mends[examples[best]]
            yield Proposal(int(totals[best]), int(tokens[example]), int(new[example]), columns)


def _row_keys(rows: np.ndarray) -> np.ndarray:
    parts = np.array([(0, 0, column) for column in range(rows.shape[1])], dtype=np.int32)
    return combine(np.ascontiguousarray(rows), np.array([0, len(rows)], dtype=np.int32), parts, 1)[:, 0]


def _test(feature: Feature, value: str | bool) -> str:
    if feature.node.type == TRUTH:
        return feature.name if value else f"not({feature.name})"
    if feature.node.type != STRINGS:
        return f"equal({feature.name}, {{{','.join(str(value).split())}}})"
    escaped = str(value).replace("\\", "\\\\").replace('"', '\\"')
    return f'equal({feature.name}, ["{escaped}"])' if value else f"empty({feature.name})"


def _rule(old: int, new: int, context: list[str]) -> tuple[str, str]:
    """Its title, and the rest of its text."""
    before, after = (NKJP.parse(NKJP.tags[tag]) for tag in (old, new))
    gone = {name: value for name, value in before.items() if after.get(name) != value}
    come = [value for name, value in after.items() if before.get(name) != value] or [after["class"]]
    tests = dict.fromkeys([*(f"equal({name}[0], {{{value}}})" for name, value in gone.items()), *context])
    title = f"{':'.join(gone.values()) or 'add'} > {':'.join(come)}"
    return title, f"  and({', '.join(tests)}),\n  retag({{{','.join(come)}}})"


class Transformations:
    def __init__(self, words: Unigrams, rules: str) -> None:
        self._words, self.rules, self._retagging = words, rules, _compiled(rules)

    def tags(self, batch: Batch) -> np.ndarray:
        first = np.array(list(map(self._words.best, batch.words)), dtype=np.int32)
        return self._retagging.apply(batch, first) if self._retagging else first

    @classmethod
    def fit(
        cls, batch: Batch, gold: np.ndarray, program: Program, most: int, threshold: int
    ) -> "Transformations":
        """Each section of the program is a template. A token's first tag is chosen as if it had not been seen."""
        words = Unigrams.fit(zip(batch.words, gold.tolist()))
        table = Table(batch, np.array(list(map(words.best, batch.words, gold.tolist())), dtype=np.int32))
        features, names, rules = program.features, program.string_names(batch), list[str]()
        templates = [
            list(numbers) for _, numbers in groupby(range(len(features)), lambda i: features[i].section or i)
        ]
        for _ in range(_ROUNDS if most else 0):
            values, old = program.bind(table).values(np.arange(len(table), dtype=np.int32)), table.tags.copy()
            count = len(rules)
            for gain, token, tag, columns in nlargest(_TRIED, _proposals(table, gold, values, templates)):
                if gain < threshold or len(rules) == most:
                    break
                if table.tags[token] != old[token]:  # most likely by a rule for the same errors
                    continue
                described = (
                    program.describe(values[token].tolist(), names)[features[i].name] for i in columns
                )
                title, body = _rule(
                    old[token], tag, [_test(features[i], value) for i, value in zip(columns, described)]
                )
                retagging = _compiled(f'rule("", {body})')
                for tokens, tags in retagging.changes(table) if retagging else ():
                    won = int((tags == gold[tokens]).sum() - (table.tags[tokens] == gold[tokens]).sum())
                    if won >= max(threshold, _STILL * gain):
                        table.retag(tokens, tags)
                        rules.append(f'rule("{title}, gains {won}",\n{body}\n)\n')
            if len(rules) in (count, most):
                break
        return cls(words, "".join(rules))

    def state(self) -> State:
        return {"words": self._words.state(), "rules": self.rules}

    @classmethod
    def restore(cls, state: State) -> "Transformations":
        return cls(Unigrams.restore(state["words"]), state["rules"])
