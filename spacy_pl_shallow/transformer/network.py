"""What is learned around the encoder: the features that go into it, and the outputs for tags, labels and arcs."""

from typing import NamedTuple

import torch
from torch import nn
from torch.nn.functional import gelu, layer_norm

from ..lexicon.candidates import SOURCE_OF
from ..network.embedding import Bags
from ..network.outputs import tag_parts
from .encoder import Encoder
from .inputs import Inputs

_FEATURES, _TAGS, _ARCS, _RELATIONS = 128, 128, 256, 128  # the widths of their vectors
_REACH = 24  # longer arcs share a bonus
_IMPOSSIBLE = -1e4


class Sizes(NamedTuple):
    hidden: int
    features: int
    lexical: int  # the first features, which name one word
    labels: int  # of all the layers
    relations: int  # the labels of arcs


class Dropout:
    """With a generator of its own, so that training in several threads is repeatable."""

    def __init__(self, rate: float, seed: int) -> None:
        self._rate, self._random = rate, torch.Generator().manual_seed(seed)

    def kept(self, like: torch.Tensor, times: float = 1.0) -> torch.Tensor:
        """A mask of this shape, which drops so many times the usual share."""
        return (torch.rand(like.shape, generator=self._random) >= self._rate * times).to(like.device)

    def __call__(self, states: torch.Tensor, times: float = 1.0) -> torch.Tensor:
        return states * self.kept(states, times) / (1 - self._rate * times) if self._rate else states


NO_DROPOUT = Dropout(0, 0)


class Words(NamedTuple):
    """A vector of each kind for every word."""

    hidden: torch.Tensor
    middle: torch.Tensor  # from two thirds of the way up the encoder, where syntax shows best


class Reader(nn.Module):
    """From inputs to words. The sum of a word's features goes into the encoder with its pieces, and also around it."""

    def __init__(self, width: int, sizes: Sizes) -> None:
        super().__init__()
        self._lexical = sizes.lexical
        self.features = nn.EmbeddingBag(sizes.features, _FEATURES, mode="sum", include_last_offset=True)
        self.to_pieces = nn.Linear(_FEATURES, width, bias=False)
        self.hidden = nn.Linear(3 * width + _FEATURES, sizes.hidden)
        # A few of a transformer's dimensions dwarf the others, so each is standardised.
        self.register_buffer("mean", torch.zeros(3 * width))
        self.register_buffer("scale", torch.ones(3 * width))
        nn.init.normal_(self.features.weight, std=0.05)
        nn.init.zeros_(self.to_pieces.weight)  # at first the encoder reads what it is used to

    def _bags(self, inputs: Inputs, dropout: Dropout) -> torch.Tensor:
        kept = None
        if dropout is not NO_DROPOUT:
            is_named = dropout.kept(inputs.firsts, 2.5).repeat_interleave(inputs.feature_starts.diff())
            kept = ((is_named | (inputs.features >= self._lexical)) & dropout.kept(is_named, 0.3)).float()
        return layer_norm(self.features(inputs.features, inputs.feature_starts, kept), [_FEATURES])

    def states(self, encoder: Encoder, inputs: Inputs, bags: torch.Tensor) -> torch.Tensor:
        """Of each word: the mean of its two end pieces in the middle layer, and each of them in the last."""
        added = nn.functional.pad(self.to_pieces(bags / 4), (0, 0, 1, 0))[inputs.owners]
        layers = encoder(inputs.pieces, inputs.is_piece, added)
        middle, last = (layers[number].flatten(0, 1) for number in (2 * encoder.depth // 3, encoder.depth))
        ends = (middle[inputs.firsts] + middle[inputs.lasts]) / 2
        return torch.cat([ends, last[inputs.firsts], last[inputs.lasts]], dim=1)

    @torch.no_grad()
    def standardise_by(self, encoder: Encoder, sample: list[Inputs]) -> None:
        states = torch.cat(
            [self.states(encoder, inputs, self._bags(inputs, NO_DROPOUT)) for inputs in sample]
        )
        self.mean.copy_(states.mean(dim=0))
        self.scale.copy_(0.5 / (states.std(dim=0) + 0.01))

    def forward(self, encoder: Encoder, inputs: Inputs, dropout: Dropout = NO_DROPOUT) -> Words:
        bags = self._bags(inputs, dropout)
        states = dropout((self.states(encoder, inputs, bags) - self.mean) * self.scale)
        hidden = gelu(self.hidden(torch.cat([states, bags], dim=1)))
        return Words(dropout(hidden), states[:, : encoder.width])


class Tags(nn.Module):
    """The score of every tag: the sum of its parts' scores, plus a bonus by its source if it is a candidate."""

    def __init__(self, sizes: Sizes) -> None:
        super().__init__()
        bags, parts = tag_parts()
        for name, array in Bags.join(bags)._asdict().items():
            self.register_buffer(name, torch.tensor(array), persistent=False)
        self.parts = nn.EmbeddingBag(parts, _TAGS, mode="sum", include_last_offset=True)
        self.query, self.bonuses = nn.Linear(sizes.hidden, _TAGS), nn.Linear(sizes.hidden, len(SOURCE_OF))
        nn.init.normal_(self.parts.weight, std=0.02)
        nn.init.constant_(self.bonuses.bias, 9)  # there are thousands of other tags

    def vectors(self) -> torch.Tensor:
        return self.parts(self.ids, self.starts)

    def forward(self, words: Words, inputs: Inputs, vectors: torch.Tensor) -> torch.Tensor:
        owners, tags, sources = inputs.candidates
        bonuses = self.bonuses(words.hidden)[owners, sources]
        return (self.query(words.hidden) @ vectors.T).index_put_((owners, tags), bonuses, accumulate=True)


class Sides(NamedTuple):
    """Each word as a dependant and as a head: for finding arcs, and for labelling them."""

    dependant: torch.Tensor
    head: torch.Tensor
    labelled_dependant: torch.Tensor
    labelled_head: torch.Tensor


class Arcs(nn.Module):
    """A biaffine parser (Dozat and Manning, 2017), with a bonus for each distance."""

    def __init__(self, width: int, sizes: Sizes) -> None:
        super().__init__()
        self.sides = nn.Linear(sizes.hidden + width, 2 * _ARCS + 2 * _RELATIONS)
        self.historical = nn.Parameter(torch.zeros(self.sides.out_features))
        self.wanted_head, self.as_root = nn.Linear(_ARCS, _ARCS), nn.Linear(_ARCS, 1)
        self.distances = nn.Parameter(-torch.arange(-_REACH, _REACH + 1).abs().clamp(min=1).log())
        self.relations = nn.Linear(3 * _RELATIONS, max(sizes.relations, 1))
        nn.init.zeros_(self.wanted_head.weight)

    def forward(
        self, words: Words, is_historical: torch.Tensor | None = None, dropout: Dropout = NO_DROPOUT
    ) -> Sides:
        """Training marks the words of an old text, so that what is peculiar to its trees stays with the mark."""
        sums = self.sides(dropout(torch.cat(words, dim=1)))
        if is_historical is not None:
            sums = sums + is_historical[:, None] * self.historical
        return Sides(*dropout(gelu(sums), 2).split([_ARCS, _ARCS, _RELATIONS, _RELATIONS], dim=1))

    def head_scores(self, sides: Sides, is_word: torch.Tensor) -> torch.Tensor:
        """For each word, the score of each place in its window as its head. Its own place stands for the root."""

        def padded(values: torch.Tensor) -> torch.Tensor:
            return values.new_zeros(*is_word.shape, values.shape[1]).index_put((is_word,), values)

        places = torch.arange(is_word.shape[1], device=is_word.device)
        distances = places - places[:, None]
        scores = padded(self.wanted_head(sides.dependant)) @ padded(sides.head).transpose(1, 2)
        scores = scores + self.distances[distances.clamp(-_REACH, _REACH) + _REACH]
        scores = torch.where(distances == 0, padded(self.as_root(sides.dependant)), scores)
        return scores.masked_fill(~is_word[:, None], _IMPOSSIBLE)[is_word]

    def relation_scores(self, sides: Sides, words: torch.Tensor, heads: torch.Tensor) -> torch.Tensor:
        dependant, head = sides.labelled_dependant[words], sides.labelled_head[heads]
        return self.relations(torch.cat([dependant, head, dependant * head], dim=-1))


class Network(nn.Module):
    def __init__(self, encoder: Encoder, sizes: Sizes) -> None:
        super().__init__()
        self.encoder, self.reader = encoder, Reader(encoder.width, sizes)
        self.tags, self.arcs = Tags(sizes), Arcs(encoder.width, sizes)
        self.labels = nn.Linear(sizes.hidden, max(sizes.labels, 1))

    def forward(self, inputs: Inputs, dropout: Dropout = NO_DROPOUT) -> Words:
        return self.reader(self.encoder, inputs, dropout)

    def learned(self) -> dict[str, torch.Tensor]:
        """All but the encoder's own weights: its adapters, and everything around it."""
        adapters = {name for name, weights in self.named_parameters() if weights.requires_grad}
        return {
            name: weights
            for name, weights in self.state_dict().items()
            if name in adapters or not name.startswith("encoder.")
        }
