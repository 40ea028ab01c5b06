"""From a model and its encoder's folder to a network: one that predicts, or one that learns."""

from pathlib import Path

import torch
from torch import nn

from ..chunking.iob import label_count
from ..errors import InputError
from ..network.vocabulary import Vocabulary
from .adapters import Adapted, merged
from .encoder import Encoder, MakeLayer
from .model import Model
from .network import Network, Sizes
from .products import product

_IN_ENCODER = "encoder.model."


def _network(model: Model, folder: Path, make_layer: MakeLayer) -> Network:
    """With random weights around the encoder. Making them leaves the program's random numbers as they were."""
    vocabulary, labels = Vocabulary(model.features), sum(map(label_count, model.categories.values()))
    sizes = Sizes(model.hidden, vocabulary.size, vocabulary.lexical, labels, len(model.relations))
    with torch.random.fork_rng(devices=[]):
        torch.default_generator.manual_seed(0)
        network = Network(Encoder(folder, make_layer), sizes)
    if model.weights and network.encoder.checksum != model.checksum:
        raise InputError(
            folder, f"this is not the encoder that the adapters were trained on, {model.encoder}"
        )
    return network


def _load(network: Network, model: Model) -> None:
    for name, weights in network.learned().items():
        weights.copy_(torch.tensor(model.weights[name]))


def for_predicting(model: Model, folder: Path, precision: str) -> Network:
    def make_layer(name: str, weight: torch.Tensor, bias: torch.Tensor) -> nn.Module:
        down, up = (model.weights.get(f"{_IN_ENCODER}{name}.{part}") for part in ("down", "up"))
        # Another encoder may have other layers. Its checksum is known, and refused, only once it has been read.
        if down is not None and up is not None and weight.shape == (len(up), down.shape[1]):
            weight = merged(weight, torch.tensor(down).float(), torch.tensor(up).float())
        return product(weight, bias, precision, for_training=False)

    _load(network := _network(model, folder, make_layer), model)
    return network.requires_grad_(False)


def for_training(model: Model, folder: Path, precision: str) -> Network:
    """A model without weights gets random ones."""

    def make_layer(name: str, weight: torch.Tensor, bias: torch.Tensor) -> nn.Module:
        frozen = product(weight, bias, precision, for_training=True)
        return Adapted(frozen, weight.shape[1], len(weight), model.rank)

    network = _network(model, folder, make_layer)
    if model.weights:
        _load(network, model)
    return network


def with_weights_of(network: Network, model: Model) -> Model:
    weights = {name: tensor.cpu().numpy().copy() for name, tensor in network.learned().items()}
    return model._replace(checksum=network.encoder.checksum, weights=weights)
