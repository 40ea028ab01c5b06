"""Sums of embeddings for thinc, updated only in the rows that a batch touched."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..learners._bags import spread_rows, sum_byte_rows, sum_rows

_DECAY = 0.998


class Bags(NamedTuple):
    ids: np.ndarray  # -1 is no row
    starts: np.ndarray

    @classmethod
    def join(cls, packs: list[bytes]) -> "Bags":
        starts = np.zeros(len(packs) + 1, dtype=np.int32)
        np.add.accumulate(
            np.fromiter(map(len, packs), np.int32, len(packs)) >> 2, out=starts[1:], dtype=np.int32
        )
        return cls(np.frombuffer(b"".join(packs), dtype=np.int32), starts)


class _Progress:
    """What training keeps between updates. It is not saved."""

    def __init__(self) -> None:
        self.pending: list[tuple[np.ndarray, np.ndarray]] = []
        self.squares = np.zeros(0, dtype=np.float32)
        self.updates = 0


class Step:
    """A loaded table stays in bytes until it learns: this is what 1 stands for. thinc does not save it."""

    size = 1.0


def BagEmbed(width: int, spread: float) -> Model[Bags, np.ndarray]:
    """`spread` is the deviation of the first weights. Call `resize` before initialising."""
    attrs = {"spread": spread, "progress": _Progress(), "step": Step()}
    return Model(
        "bag_embed", _forward, init=_init, dims={"nO": width, "nV": None}, params={"E": None}, attrs=attrs
    )


def resize(model: Model, rows: int) -> None:
    """Drops the table, since thinc lets no dimension change under one."""
    model.set_param("E", None)
    model.set_dim("nV", rows, force=True)
    model.attrs["progress"] = _Progress()


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    shape = (model.get_dim("nV"), model.get_dim("nO"))
    model.set_param("E", np.random.normal(0, model.attrs["spread"], shape).astype(np.float32))


def sum_bags(model: Model, bags: Bags) -> np.ndarray:
    table = model.get_param("E")
    if table.dtype == np.int8:
        return sum_byte_rows(table, model.attrs["step"].size, *bags)
    return sum_rows(table, *bags)


def float_table(model: Model) -> np.ndarray:
    table = np.asarray(model.get_param("E"))
    return table * np.float32(model.attrs["step"].size) if table.dtype == np.int8 else table


def _forward(model: Model, bags: Bags, is_train: bool) -> tuple[np.ndarray, Callable]:
    def backprop(d_sums: np.ndarray) -> None:
        rows, local = np.unique(bags.ids, return_inverse=True)
        gradient = spread_rows(np.ascontiguousarray(d_sums), local.astype(np.int32), bags.starts, len(rows))
        skip = int(len(rows) and rows[0] < 0)
        model.attrs["progress"].pending.append((rows[skip:], gradient[skip:]))

    return sum_bags(model, bags), backprop


def update_embeddings(root: Model, learn_rate: float) -> None:
    """RMSProp with one running square a row. thinc's optimisers would visit every row at every step."""
    for model in root.walk():
        if model.name != "bag_embed":
            continue
        table, progress = float_table(model), model.attrs["progress"]
        model.set_param("E", table)
        if len(progress.squares) != len(table):
            progress.squares = np.zeros(len(table), dtype=np.float32)
        for rows, gradient in progress.pending:
            progress.updates += 1
            progress.squares *= _DECAY
            progress.squares[rows] += (
                (1 - _DECAY) * np.einsum("ij,ij->i", gradient, gradient) / table.shape[1]
            )
            scale = np.sqrt(progress.squares[rows] / (1 - _DECAY**progress.updates))
            # The floor keeps a rare row that is already right from being thrown about by a tiny gradient.
            gradient *= (learn_rate / (scale + 1e-3))[:, None]
            table[rows] -= gradient
        progress.pending.clear()
