"""The scorer's own encoder: each word type as a sum of embeddings, read by a BiLSTM."""

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..lexicon._types import WordType
from .embedding import BagEmbed, Bags, resize
from .lstm import BiLSTM, Packing, Sequences
from .vocabulary import Vocabulary, commonest_features

_random = np.random.default_rng(0)


class Sentences(NamedTuple):
    words: list[WordType]
    bounds: np.ndarray


def build_encoder(
    width: int, hidden: int, depth: int, rows: int, word_dropout: float
) -> Model[Sentences, np.ndarray]:
    layers = [BagEmbed(width, 0.04), *(BiLSTM(2 * hidden if i else width, hidden) for i in range(depth))]
    attrs = {"reads_candidates": True, "features": "", "rows": rows}
    attrs |= {"word_dropout": word_dropout, "dropout_rate": 0.0}
    return Model(
        "candidate_bilstm", _forward, init=_init, layers=layers, dims={"nO": 2 * hidden}, attrs=attrs
    )


def _init(model: Model, X: Sentences | None = None, Y: Any = None) -> None:
    kept = commonest_features(Counter(X.words if X else []).items(), model.attrs["rows"])
    model.attrs["features"] = "\n".join(kept)
    resize(model.layers[0], max(len(kept), 1))
    for layer in model.layers:
        layer.initialize()


def vocabulary_of(model: Model) -> Vocabulary:
    vocabulary = model.attrs.get("vocabulary")
    if vocabulary is None or vocabulary.names is not model.attrs["features"]:
        vocabulary = model.attrs["vocabulary"] = Vocabulary(model.attrs["features"])
    return vocabulary


def _dropout_mask(shape: tuple[int, ...], rate: float) -> np.ndarray:
    keep = _random.integers(0, 256, shape, dtype=np.uint8) >= round(rate * 256)
    return keep * np.float32(1 / (1 - rate))


def _forward(model: Model, X: Sentences, is_train: bool) -> tuple[np.ndarray, Callable]:
    embedding, *layers = model.layers
    vocabulary, packing = vocabulary_of(model), Packing(X.bounds)
    rate = model.attrs["dropout_rate"] if is_train else 0
    ids, starts = vocabulary.bags(X.words)
    anonymous = (_random.random(len(X.words)) < model.attrs["word_dropout"] * (rate > 0)).repeat(
        np.diff(starts)
    )
    dropped = (anonymous & (ids < vocabulary.lexical)) | (_random.random(len(ids)) < rate / 5)
    vectors, embed_backprop = embedding(Bags(np.where(dropped, -1, ids), starts), True)
    steps = []
    for i, layer in enumerate(layers):
        mask = _dropout_mask(vectors.shape, rate)
        output, layer_backprop = layer(Sequences(vectors * mask, packing), True)
        vectors = vectors + output if i else output
        steps.append((i, mask, layer_backprop))
    last_mask = _dropout_mask(vectors.shape, rate)

    def backprop(gradient: np.ndarray) -> None:
        gradient = gradient * last_mask
        for i, mask, layer_backprop in reversed(steps):
            through = layer_backprop(gradient) * mask
            gradient = gradient + through if i else through
        embed_backprop(gradient)

    return vectors * last_mask, backprop
