"""Memory-based learning: MVDM or overlap, gain-ratio weights, inverse-linear votes."""

import zlib
from itertools import pairwise
from typing import Any

import numpy as np

from ..errors import PlShallowError
from ..storage import State
from ._knn import Metric, classify
from .base import Learner, class_counts, gain_ratios

_CELL = 48  # instances for each pivot, on average


class NearestNeighbours(Learner):
    """Instances are sorted into cells around pivots, within each value of the first feature.

    `search` is how many instances a query looks at, nearest cell first. 0 is the exact mode: all of them.
    """

    most_values = 65_535

    def __init__(self, k: int = 11, metric: str = "mvdm", search: int = 400) -> None:
        if metric not in ("mvdm", "overlap") or not 0 < k <= 256 or search < 0:
            raise PlShallowError(
                'knn needs a metric of "mvdm" or "overlap", k from 1 to 256 and search from 0'
            )
        self.k, self.overlap, self.search = k, metric == "overlap", search

    def _fit(self, codes: np.ndarray, y: np.ndarray, bounds: np.ndarray | None) -> dict[str, np.ndarray]:
        starts = self.codebook.starts
        codes = np.where(codes < 0, starts[1:] - 1, codes)  # the rarest kept value stands for those dropped
        counts = class_counts(codes, y, len(self.codebook), len(self.classes))
        weights = gain_ratios(counts, starts)
        order = np.array([0, *(1 + np.argsort(-weights[1:], kind="stable"))], dtype=np.int32)
        values = np.concatenate([np.arange(starts[f], starts[f + 1]) for f in order])
        self.arrays = {
            "order": order,
            "weights": weights[order].astype(np.float32),
            "counts": np.ascontiguousarray(counts[values].T, dtype=np.int32),
        }
        self._prepare_metric()
        # Sorting merges duplicates, and leaves no trace of the order of the text.
        rows = np.ascontiguousarray(np.column_stack([(codes - starts[:-1])[:, order], y]), dtype=">u2")
        distinct, copies = np.unique(rows.view(f"V{rows.shape[1] * 2}").ravel(), return_counts=True)
        rows = distinct.view(">u2").reshape(len(distinct), -1).astype(np.uint16)
        place, cells = self._cluster(np.ascontiguousarray(rows[:, :-1]))
        columns = {
            "codes": rows[:, :-1],
            "labels": rows[:, -1].astype(np.int32),
            "copies": copies.astype(np.int32),
        }
        return (
            self.arrays
            | cells
            | {name: np.ascontiguousarray(column[place]) for name, column in columns.items()}
        )

    def _cluster(self, codes: np.ndarray) -> tuple[np.ndarray, dict[str, np.ndarray]]:
        """The order of the instances, cell by cell, and the cells."""
        random = np.random.default_rng(0)
        owners = np.empty(len(codes), dtype=np.int64)
        for start, end in pairwise(codes[:, 0].searchsorted(np.arange(self._starts[1] + 1)).tolist()):
            chosen = start + random.choice(end - start, -((start - end) // _CELL), replace=False)
            queries = (codes[chosen] + self._starts[:-1]).astype(np.int32)
            owners[start:end] = chosen[self._metric.nearest_pivots(queries, codes[start:end])[0]]
        place = np.argsort(owners, kind="stable")
        pivots, firsts = np.unique(owners[place], return_index=True)
        cells = np.append(firsts, len(codes)).astype(np.int32)
        return place, {"cells": cells, "pivots": place.argsort()[pivots].astype(np.int32)}

    def _prepare_metric(self) -> None:
        order, starts, counts = self.arrays["order"], self.codebook.starts, self.arrays["counts"]
        self._starts = np.cumsum([0, *np.diff(starts)[order]]).astype(np.int32)
        self._shifts = self._starts[:-1] - starts[order]
        profiles = (counts / np.maximum(counts.sum(axis=0), 1)).astype(np.float32)
        if profiles.shape != (len(self.classes), self._starts[-1]) or len(self.arrays["weights"]) != len(
            order
        ):
            raise ValueError("the memory's statistics do not match its features")
        self._metric = Metric(profiles, self.arrays["weights"], self._starts, self.overlap)

    def _prepare(self) -> None:
        self._prepare_metric()
        codes, labels, copies, cells = (self.arrays[name] for name in ("codes", "labels", "copies", "cells"))
        pivots = codes[self.arrays["pivots"]]
        sizes_fit = len(codes) == len(labels) == len(copies) == cells[-1] and len(pivots) == len(cells) - 1
        if not sizes_fit or labels.max() >= len(self.classes) or codes.shape[1] != len(self._shifts):
            raise ValueError("the memory's arrays do not match one another")
        cells_of_key = pivots[:, 0].searchsorted(np.arange(self._starts[1] + 1)).astype(np.int32)
        self._memory = (codes, labels, copies, pivots, cells, cells_of_key)
        self._prior = np.bincount(labels, copies, len(self.classes)) * (
            1e-11 / copies.sum()
        )  # the last tie-break

    def _queries(self, codes: np.ndarray) -> np.ndarray:
        codes = codes.take(self.arrays["order"], axis=1)
        return np.where(codes < 0, codes, codes + self._shifts)

    def _probabilities(self, codes: np.ndarray) -> np.ndarray:
        votes = classify(self._metric, self._queries(codes), self.k, self.search, *self._memory) + self._prior
        return votes / votes.sum(axis=1, keepdims=True)

    def neighbours(self, x: np.ndarray, count: int) -> list[tuple[float, int, np.ndarray]]:
        codes, labels = self._memory[:2]
        _, distances = self._metric.nearest_pivots(self._queries(self.codebook.encode(x[None])), codes)
        original = self.arrays["order"].argsort()
        return [
            (
                float(distances[i]),
                int(self.classes[labels[i]]),
                self.codebook.values[codes[i, original] + self.codebook.starts[:-1]],
            )
            for i in distances.argsort(kind="stable")[:count]
        ]

    def state(self) -> State:
        """Codes compress best column by column, a byte each where that is enough.

        They are compressed here, so that loading unpacks one memory at a time.
        """
        columns = [c.astype("u1" if c.max() < 256 else "<u2") for c in self.arrays["codes"].T]
        packed = [[column.dtype.str, zlib.compress(column.tobytes())] for column in columns]
        return super().state() | {"arrays": self.arrays | {"codes": packed}}

    def restore(self, state: dict[str, Any]) -> Learner:
        columns = [np.frombuffer(zlib.decompress(data), kind) for kind, data in state["arrays"]["codes"]]
        if (
            np.array([column.max() for column in columns])
            >= np.diff(state["starts"])[state["arrays"]["order"]]
        ).any():
            raise ValueError("the memory names values that it does not have")
        codes = np.empty((len(columns[0]), len(columns)), dtype=np.uint16)
        for start in range(0, len(codes), 4096):  # in blocks that fit the cache
            codes[start : start + 4096] = np.array([column[start : start + 4096] for column in columns]).T
        return super().restore(state | {"arrays": state["arrays"] | {"codes": codes}})
