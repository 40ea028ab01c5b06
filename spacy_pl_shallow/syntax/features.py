"""What the parser reads of each segment: its lemma, its tag, its place in phrases and names, and its link."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from ..chunking.iob import Layers
from ..features.batch import offsets
from ..links.model import with_heads
from ..network.embedding import Bags
from ..tagset import NKJP

# The parts of a tag that each get an embedding. Their order is part of the model format.
_TAG_PARTS = ("class",), ("cas",), ("nmb", "gnd"), ("class", "cas"), ("class", "per", "nmb")
_PLACES = 8  # in a phrase: a bit each for its first word, its last and its head
_ROLES, _SPELLINGS = 4, 6
_FEWEST_USES = 2  # of a lemma with an embedding


class Evidence(NamedTuple):
    """What the earlier stages found in a batch."""

    sentences: np.ndarray
    texts: list[str]
    glued: np.ndarray
    tags: np.ndarray
    lemmas: np.ndarray  # spaCy's hashes
    layers: Layers
    links: np.ndarray  # the first segment of each one's verb and of its argument, and its role


class Inputs(NamedTuple):
    ids: np.ndarray  # a row of embeddings for each segment; -1 is none
    linked: np.ndarray  # how far to the right the verb is whose argument this segment heads; 0 for no link
    bounds: np.ndarray  # the offsets of what the network reads as one

    @property
    def bags(self) -> Bags:
        return Bags(self.ids.ravel(), np.arange(len(self.ids) + 1, dtype=np.int32) * self.ids.shape[1])

    @classmethod
    def join(cls, parts: Sequence["Inputs"]) -> "Inputs":
        ids, linked, bounds = zip(*parts)
        return cls(
            np.concatenate(ids), np.concatenate(linked), offsets(np.concatenate(list(map(np.diff, bounds))))
        )


@cache
def _tag_rows() -> np.ndarray:
    """For each tag, its own row and then those of its parts."""
    numbers: dict[object, int] = {tag: i for i, tag in enumerate(NKJP.tags)}
    parsed = map(NKJP.parse, NKJP.tags)
    parts = [
        [numbers.setdefault((part, *map(tag.get, part)), len(numbers)) for part in _TAG_PARTS]
        for tag in parsed
    ]
    return np.column_stack([np.arange(len(parts)), parts]).astype(np.int32)


class Features:
    """Numbers the embeddings. The lemmas come first."""

    def __init__(self, lemmas: np.ndarray, categories: Mapping[str, Sequence[str]]) -> None:
        self.lemmas, self.categories = lemmas, categories

    @cached_property
    def _starts(self) -> np.ndarray:
        """Of each kind of embedding. Found on first use, so that a disabled parser loads quickly."""
        sizes = [
            _tag_rows().max() + 1,
            _SPELLINGS,
            _ROLES,
            *(1 + _PLACES * len(kinds) for kinds in self.categories.values()),
        ]
        return len(self.lemmas) + offsets(sizes)

    @property
    def rows(self) -> int:
        return int(self._starts[-1])

    @classmethod
    def fit(cls, batches: Iterable[Evidence], most_lemmas: int) -> "Features":
        counts: Counter[int] = Counter()
        categories: dict[str, set[str]] = {}
        for batch in batches:
            counts.update(batch.lemmas.tolist())
            for layer, (kinds, _) in batch.layers.items():
                categories.setdefault(layer, set()).update(kinds)
        kept = sorted(lemma for lemma, uses in counts.most_common(most_lemmas) if uses >= _FEWEST_USES)
        return cls(
            np.array(kept, dtype=np.uint64), {layer: sorted(kinds) for layer, kinds in categories.items()}
        )

    def _lemma_rows(self, lemmas: np.ndarray) -> np.ndarray:
        if not len(self.lemmas):
            return np.full(len(lemmas), -1)
        places = self.lemmas.searchsorted(lemmas) % len(self.lemmas)
        return np.where(self.lemmas[places] == lemmas, places, -1)

    def _places(self, batch: Evidence, layer: str) -> tuple[np.ndarray, np.ndarray]:
        """Each segment's category and place in this layer, as one number; and at each phrase's start, its head."""
        names, spans = batch.layers.get(layer, ((), np.empty((0, 3), np.int32)))
        known = self.categories[layer]
        kinds = np.array([known.index(name) if name in known else -1 for name in names], dtype=np.int32)
        spans = spans[kinds[spans[:, 2]] >= 0]
        starts, ends, heads, _ = with_heads(names, spans, batch.sentences, batch.tags).T
        steps, heads_at = np.zeros(len(batch.tags) + 1, np.int32), np.full(len(batch.tags), -1)
        values = 1 + _PLACES * kinds[spans[spans[:, 0].searchsorted(starts), 2]]
        steps[starts] += values
        steps[ends] -= values
        places = steps[:-1].cumsum()
        for bit, segments in enumerate((starts, ends - 1, heads)):
            places[segments] += 1 << bit
        heads_at[starts] = heads
        return places, heads_at

    def inputs(self, batch: Evidence, linked_layer: str, bounds: np.ndarray) -> Inputs:
        layers = {layer: self._places(batch, layer) for layer in self.categories}
        roles, linked = np.zeros((2, len(batch.tags)), np.int32)
        if linked_layer in layers:
            verbs, arguments = layers[linked_layer][1][batch.links[:, :2].T]
            found = (verbs >= 0) & (arguments >= 0)
            roles[arguments[found]], linked[arguments[found]] = (
                1 + batch.links[found, 2],
                (verbs - arguments)[found],
            )
        capitals = np.array(
            [text[0].isupper() + 2 * text[0].isdigit() for text in batch.texts], dtype=np.int32
        )
        columns = [
            _tag_rows()[batch.tags],
            2 * capitals + batch.glued,
            roles,
            *(places for places, _ in layers.values()),
        ]
        rows = [column + start for column, start in zip(columns, self._starts.tolist())]
        return Inputs(
            np.column_stack([self._lemma_rows(batch.lemmas), *rows]).astype(np.int32), linked, bounds
        )
