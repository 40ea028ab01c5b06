"""The scorer's own encoder: each word type as a sum of embeddings, read by a BiLSTM."""

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..kernels.packing import Layer
from ..lexicon._frequencies import Frequencies
from ..lexicon._types import WordType
from .embedding import BagEmbed, Bags, resize
from .lstm import BiLSTM, Packing, Sequences
from .vocabulary import Vocabulary, commonest_features

_random = np.random.default_rng(0)


def seed_dropout(seed: int) -> None:
    _random.bit_generator.state = np.random.PCG64(seed).state


class Sentences(NamedTuple):
    words: list[WordType]
    bounds: np.ndarray


def build_encoder(
    width: int, hidden: int, depth: int, rows: int, word_dropout: float, coupled: bool, narrowed: bool
) -> Model[Sentences, np.ndarray]:
    """The layers' outputs are added up. A later layer reads the sum so far or, if `narrowed`, the embedding plus a
    projection of that sum, which takes fewer products.
    """
    inputs = [width, *[width if narrowed else 2 * hidden] * (depth - 1)]
    layers = [BagEmbed(width, 0.04), *(BiLSTM(size, hidden, coupled) for size in inputs)]
    params = {"P": None} if narrowed and depth > 1 else {}
    attrs = {"reads_candidates": True, "features": "", "frequencies": b"", "rows": rows}
    attrs |= {"word_dropout": word_dropout, "dropout_rate": 0.0}
    dims = {"nO": 2 * hidden}
    return Model(
        "candidate_bilstm", _forward, init=_init, layers=layers, dims=dims, params=params, attrs=attrs
    )


def _init(model: Model, X: Sentences | None = None, Y: Any = None) -> None:
    words, frequencies = Counter(X.words if X else []), Frequencies(model.attrs["frequencies"])
    kept = commonest_features(words.items(), model.attrs["rows"], frequencies)
    model.attrs["features"] = "\n".join(kept)
    start_layers(model, max(len(kept), 1))


def start_layers(model: Model, rows: int) -> None:
    """Random weights, with so many embeddings."""
    resize(model.layers[0], rows)
    for layer in model.layers:
        layer.initialize()
    if "P" in model.param_names:
        shape = len(model.layers) - 2, model.get_dim("nO"), model.layers[0].get_dim("nO")
        model.set_param("P", np.random.normal(0, shape[1] ** -0.5, shape).astype(np.float32))


def _narrowings(model: Model) -> list[np.ndarray | None]:
    """The projection before each layer, if it has one."""
    return [None, *model.get_param("P")] if "P" in model.param_names else [None] * (len(model.layers) - 1)


def layers_to_pack(model: Model) -> list[Layer]:
    parts = zip(model.layers[1:], _narrowings(model))
    return [Layer._make([*map(layer.get_param, "WUb"), narrowing]) for layer, narrowing in parts]


def vocabulary_of(model: Model) -> Vocabulary:
    vocabulary = model.attrs.get("vocabulary")
    if vocabulary is None or vocabulary.names is not model.attrs["features"]:
        frequencies = Frequencies(model.attrs["frequencies"])
        vocabulary = model.attrs["vocabulary"] = Vocabulary(model.attrs["features"], frequencies)
    return vocabulary


def _dropout_mask(shape: tuple[int, ...], rate: float) -> np.ndarray:
    keep = _random.integers(0, 256, shape, dtype=np.uint8) >= round(rate * 256)
    return keep * np.float32(1 / (1 - rate))


def embed(model: Model, bags: Bags, lexical: int, rate: float) -> tuple[np.ndarray, Callable]:
    """With dropout, some words lose their first `lexical` features, which name them, and any feature may be lost."""
    ids, starts = bags
    anonymous = _random.random(len(starts) - 1) < model.attrs["word_dropout"] * (rate > 0)
    dropped = (anonymous.repeat(np.diff(starts)) & (ids < lexical)) | (_random.random(len(ids)) < rate / 5)
    return model.layers[0](Bags(np.where(dropped, -1, ids), starts), True)


def read(model: Model, words: np.ndarray, bounds: np.ndarray, rate: float) -> tuple[np.ndarray, Callable]:
    """The BiLSTM's output, and the function from its gradient to that of the `words`."""
    layers, packing = model.layers[1:], Packing(bounds)
    vectors, steps = words, []
    for i, (layer, narrowing) in enumerate(zip(layers, _narrowings(model))):
        inputs = vectors if narrowing is None else words + vectors @ narrowing
        mask = _dropout_mask(inputs.shape, rate)
        output, layer_backprop = layer(Sequences(inputs * mask, packing), True)
        steps.append((i, vectors, narrowing, mask, layer_backprop))
        vectors = vectors + output if i else output
    last_mask = _dropout_mask(vectors.shape, rate)

    def backprop(gradient: np.ndarray) -> np.ndarray:
        gradient = gradient * last_mask
        d_words, d_narrowings = np.zeros_like(words), list[np.ndarray]()
        for i, before, narrowing, mask, layer_backprop in reversed(steps):
            d_inputs = layer_backprop(gradient) * mask
            if narrowing is not None:
                d_narrowings.insert(0, before.T @ d_inputs)
                gradient += d_inputs @ narrowing.T
            if narrowing is not None or not i:
                d_words += d_inputs
            else:
                gradient += d_inputs
        if d_narrowings:
            model.inc_grad("P", np.stack(d_narrowings))
        return d_words

    return vectors * last_mask, backprop


def _forward(model: Model, X: Sentences, is_train: bool) -> tuple[np.ndarray, Callable]:
    vocabulary, rate = vocabulary_of(model), model.attrs["dropout_rate"] if is_train else 0
    words, embed_backprop = embed(model, vocabulary.bags(X.words), vocabulary.lexical, rate)
    vectors, read_backprop = read(model, words, X.bounds, rate)
    return vectors, lambda gradient: embed_backprop(read_backprop(gradient))
