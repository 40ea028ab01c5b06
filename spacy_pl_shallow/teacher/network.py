"""The teacher's network: a wide BiLSTM over the scorer's features, letters and a pretrained encoder's vectors."""

from typing import NamedTuple

import torch
from torch import nn

from ..lexicon.candidates import SOURCE_OF
from ..network.embedding import Bags
from ..network.outputs import tag_parts
from .inputs import LETTERS, Inputs

_FEATURE_WIDTH, _LETTER_WIDTH, _FILTERS, _TAG_WIDTH = 128, 24, 96, 192


class Shape(NamedTuple):
    features: int
    lexical: int  # the first features, which name one word
    vector_width: int
    hidden: int
    tags: list[int]
    labels: int


class Dropout:
    """With a generator of its own, so that networks in several threads are trained repeatably."""

    def __init__(self, rate: float, seed: int) -> None:
        self.rate, self._random = rate, torch.Generator().manual_seed(seed)

    def kept(self, *shape: int, share: float = 1.0) -> torch.Tensor:
        return torch.rand(shape, generator=self._random) >= self.rate * share

    def __call__(self, states: torch.Tensor) -> torch.Tensor:
        return states * (self.kept(*states.shape) / (1 - self.rate)).to(states.dtype)


class Network(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape, width = shape, 2 * shape.hidden
        self.features = nn.EmbeddingBag(shape.features, _FEATURE_WIDTH, mode="sum", include_last_offset=True)
        self.letters = nn.Embedding(LETTERS, _LETTER_WIDTH)
        self.filters = nn.Linear(3 * _LETTER_WIDTH, _FILTERS)
        self.narrow = nn.Linear(shape.vector_width, shape.hidden)
        inputs = _FEATURE_WIDTH + _FILTERS + shape.hidden
        self.layers = nn.ModuleList(
            nn.LSTM(size, shape.hidden, batch_first=True, bidirectional=True) for size in (inputs, width)
        )
        self.shortcut = nn.Linear(inputs, width)
        self.output = nn.Linear(width, _TAG_WIDTH + len(SOURCE_OF) + 1 + shape.labels)
        bags, parts = tag_parts()
        self.parts = nn.EmbeddingBag(parts, _TAG_WIDTH, mode="sum", include_last_offset=True)
        self._parts = [torch.tensor(array) for array in Bags.join([bags[tag] for tag in shape.tags])]
        # A few of a transformer's dimensions dwarf the others, so each is standardised.
        self.register_buffer("mean", torch.zeros(shape.vector_width))
        self.register_buffer("scale", torch.ones(shape.vector_width))
        nn.init.normal_(self.features.weight, std=0.04)
        nn.init.zeros_(self.parts.weight)
        with torch.no_grad():
            self.output.bias[_TAG_WIDTH] = -5  # the bonus of a tag that is no candidate

    def _embedded(self, inputs: Inputs, dropout: Dropout | None) -> torch.Tensor:
        kept = None
        if dropout:
            named = dropout.kept(len(inputs.letters)).repeat_interleave(inputs.starts.diff())
            kept = (
                (named | (inputs.features >= self.shape.lexical)) & dropout.kept(len(named), share=0.2)
            ).float()
        features = self.features(inputs.features, inputs.starts, kept)
        letters = self.filters(self.letters(inputs.letters).unfold(1, 3, 1).flatten(2)).amax(dim=1).tanh()
        vectors = self.narrow((inputs.vectors.flatten(0, 1) - self.mean) * self.scale)
        if dropout:  # so that the encoder, which is quick to fit, does not crowd out the rest
            vectors = vectors * dropout.kept(len(vectors), 1, share=0.3)
        return torch.cat([features.to(vectors.dtype), letters, vectors], dim=1)

    def forward(self, inputs: Inputs, dropout: Dropout | None = None) -> tuple[torch.Tensor, torch.Tensor]:
        """The scores of the tags, and of the labels of all layers, for each segment."""
        thinned = dropout or nn.Identity()
        words = thinned(self._embedded(inputs, dropout).unflatten(0, inputs.vectors.shape[:2]))
        states = self.layers[0](words)[0] + self.shortcut(words)
        states = states + self.layers[1](thinned(states))[0]
        sizes = [_TAG_WIDTH, len(SOURCE_OF) + 1, self.shape.labels]
        queries, bonuses, labels = self.output(thinned(states).flatten(0, 1)).split(sizes, dim=1)
        tags = queries @ self.parts(*self._parts).T
        return tags.float() + bonuses.float().gather(1, inputs.sources.long()), labels.float()
