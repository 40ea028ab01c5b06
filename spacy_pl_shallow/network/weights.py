"""Saving a thinc model as arrays, compactly where its weights have been rounded."""

from typing import Any

import numpy as np
from thinc.api import Model

from .embedding import float_table, resize
from .encoder import build_encoder
from .outputs import build_network

_STEPS = (32, 64)
_OUR_ENCODER = "candidate_bilstm"


def round_embeddings(root: Model) -> None:
    """Rounds the embedding tables, which are most of the weights, so that a byte holds each number."""
    for model in root.walk():
        if model.name == "bag_embed":
            table = float_table(model)
            step = max((s for s in _STEPS if np.abs(table).max() * s <= 127), default=_STEPS[0])
            model.set_param("E", np.clip(np.rint(table * step), -127, 127) / step)


def _compact(weights: np.ndarray | None) -> Any:
    """Lossless: bytes and their step if these give the weights back, or else the weights."""
    if weights is not None and weights.dtype == np.float32 and weights.size > 10_000:
        for step in _STEPS:
            scaled = weights * step
            if np.array_equal(scaled, np.clip(np.rint(scaled), -127, 127)):
                return {"bytes": scaled.astype(np.int8), "step": step}
    return weights


def dump_model(model: Model) -> dict[str, Any]:
    state = model.to_dict()
    for node, params in zip(model.walk(), state["params"]):
        if node.name == "bag_embed" and params["E"] is not None:
            params["E"] = float_table(node)
        params.update({name: _compact(value) for name, value in params.items()})
    return state


def _loaded(node: Model, stored: Any) -> np.ndarray | None:
    if not isinstance(stored, dict):
        return stored
    if node.name != "bag_embed":
        return stored["bytes"] * np.float32(1 / stored["step"])
    node.attrs["step"].size = 1 / stored["step"]
    return stored["bytes"]


def fitted_to(model: Model, state: dict[str, Any]) -> Model:
    """A network to load the state into. With our encoder it has the stored shape, so any release's weights fit it."""
    stored = [(node["name"], node["dims"].get("nO")) for node in state["nodes"]]
    is_trained = state["params"][0]["W"] is not None
    if not (is_trained and stored[1][0] == model.layers[0].name == _OUR_ENCODER):
        return model.copy()
    _, _, (_, tag_width), (_, width), *layers = stored
    hidden, bias = layers[0][1] // 2, state["params"][-1]["b"]
    is_coupled, is_narrowed = bias is not None and len(bias) == 6 * hidden, "P" in state["params"][1]
    return build_network(build_encoder(width, hidden, len(layers), 0, 0, is_coupled, is_narrowed), tag_width)


def load_model(model: Model, state: dict[str, Any]) -> None:
    if len(state["params"]) != len(list(model.walk())):
        raise ValueError("its network has other layers")
    model.to_cpu()  # after `spacy.prefer_gpu()`, thinc would put the weights where our kernels cannot read them
    params = []
    for node, stored, stored_params in zip(model.walk(), state["nodes"], state["params"]):
        if node.name == "bag_embed" and stored["dims"]["nV"]:
            resize(node, stored["dims"]["nV"])
        params.append({name: _loaded(node, value) for name, value in stored_params.items()})
    model.from_dict(state | {"params": params})
