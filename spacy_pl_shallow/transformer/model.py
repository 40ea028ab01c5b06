"""All that was learned, as plain values. It holds nothing of the encoder's own weights, and needs no PyTorch."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from .. import storage
from ..errors import InputError
from ..storage import State

KIND = "pl_transformer"  # of its file
_LARGE = 10_000  # weights


class Model(NamedTuple):
    encoder: str  # its name on the Hugging Face Hub, or its folder
    checksum: int  # of the encoder's weights and pieces
    rank: int
    hidden: int
    features: str  # a name on each line
    categories: dict[str, list[str]]  # of each layer of phrases and names
    relations: list[str]  # the labels of arcs; none if it learned no trees
    weights: dict[str, np.ndarray]
    words: int = 0  # how many it has learned from, repeats included

    def rounded(self) -> "Model":
        """With its large matrices in float16, which halves the file."""
        weights = {
            name: array.astype(np.float16) if array.size > _LARGE else array
            for name, array in self.weights.items()
        }
        return self._replace(weights=weights)

    def state(self) -> State:
        return {"model": self._asdict()}

    @classmethod
    def restore(cls, state: State) -> "Model":
        return cls(**state["model"])


def read_model(folder: Path) -> Model:
    """From the folder of a saved pl_transformer."""
    file = folder / "model"
    if not (state := storage.unpack(KIND, file.read_bytes(), file))["model"]:
        raise InputError(file, "this network is not trained")
    return Model.restore(state)
