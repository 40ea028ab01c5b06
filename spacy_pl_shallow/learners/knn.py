"""Memory-based learning: MVDM or overlap, gain-ratio weights, inverse-linear votes."""

import zlib
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from zlib_ng import zlib_ng

from ..errors import PlShallowError
from ._codes import Codes
from ._knn import Metric, classify
from .base import Learner, class_counts, gain_ratios

_CELL = 48  # instances for each pivot, on average


def _compressed(columns: np.ndarray) -> Any:
    """Codes compress best column by column, a byte each where that is enough."""
    narrow = (column.astype("u1" if column.max() < 256 else "<u2") for column in columns)
    return [[column.dtype.str, zlib.compress(column.tobytes())] for column in narrow]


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
        packed = self._packed(len(rows), rows.T[:-1])
        place, cells = self._cluster(packed)
        instances = {"labels": rows[place, -1].astype(np.int32), "copies": copies[place].astype(np.int32)}
        return self.arrays | cells | instances | {"codes": _compressed(rows[place, :-1].T)}

    def _packed(self, count: int, columns: Iterable[np.ndarray]) -> Codes:
        codes = Codes(count, np.diff(self._starts))
        for feature, column in zip(range(codes.features), columns, strict=True):
            codes.put(feature, column)
        return codes

    def _cluster(self, codes: Codes) -> tuple[np.ndarray, dict[str, np.ndarray]]:
        """The order of the instances, cell by cell, and the cells."""
        random = np.random.default_rng(0)
        owners = np.empty(codes.count, dtype=np.int64)
        for start, end in pairwise(codes.column(0).searchsorted(np.arange(self._starts[1] + 1)).tolist()):
            chosen = start + random.choice(end - start, -((start - end) // _CELL), replace=False)
            queries = (codes.take(chosen).array() + self._starts[:-1]).astype(np.int32)
            owners[start:end] = chosen[self._metric.nearest_pivots(queries, codes.take(slice(start, end)))[0]]
        place = np.argsort(owners, kind="stable")
        pivots, firsts = np.unique(owners[place], return_index=True)
        cells = np.append(firsts, codes.count).astype(np.int32)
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
        labels, copies, cells, pivots = (
            self.arrays[name] for name in ("labels", "copies", "cells", "pivots")
        )
        sizes_fit = len(labels) == len(copies) == cells[-1] and len(pivots) == len(cells) - 1
        if (
            not sizes_fit
            or labels.max() >= len(self.classes)
            or len(self.arrays["codes"]) != len(self._shifts)
        ):
            raise ValueError("the memory's arrays do not match one another")
        self._prior = np.bincount(labels, copies, len(self.classes)) * (1e-11 / copies.sum())  # breaks ties
        self.__dict__.pop("_memory", None)

    @cached_property
    def _memory(self) -> tuple[Any, ...]:
        """Unpacked at the first query, since a tagger that has a scorer may never make one."""
        labels, copies, cells = (self.arrays[name] for name in ("labels", "copies", "cells"))
        columns = (np.frombuffer(zlib_ng.decompress(data), kind) for kind, data in self.arrays["codes"])
        codes = self._packed(len(labels), columns)
        pivots = codes.take(self.arrays["pivots"])
        cells_of_key = pivots.column(0).searchsorted(np.arange(self._starts[1] + 1)).astype(np.int32)
        return codes, labels, copies, pivots, cells, cells_of_key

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
        found = []
        for i in distances.argsort(kind="stable")[:count]:
            features = self.codebook.values[codes.take([i]).array()[0, original] + self.codebook.starts[:-1]]
            found.append((float(distances[i]), int(self.classes[labels[i]]), features))
        return found
