"""The trained network at work: in bytes, on the processor's own kernels."""

import numpy as np
from thinc.api import Model

from ..kernels._native import Predictor, layout
from ..kernels.packing import Layer, pack
from .encoder import Sentences, embed


def compiled(model: Model) -> Predictor:
    layers = [Layer(*map(layer.get_param, "WUb")) for layer in model.layers[0].layers[1:]]
    return Predictor(*pack(layers, model.get_param("W"), model.get_param("b"), *layout()))


def predict(model: Model, predictor: Predictor, X: Sentences) -> np.ndarray:
    types = {row: i for i, row in enumerate(dict.fromkeys(X.rows))}
    inputs = predictor.round(embed(model.layers[0], types))
    return predictor.predict(inputs[list(map(types.__getitem__, X.rows))], X.bounds)
