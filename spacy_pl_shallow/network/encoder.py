"""The scorer's own encoder: each word type as a sum of embeddings, read by a BiLSTM."""

import zlib
from array import array
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..lexicon import candidates as c
from ..lexicon.candidates import CACHE_SIZE, parse_row
from ..morphology.spelling import shape, without_polish_letters
from .embedding import BagEmbed, Bags
from .lstm import BiLSTM, Packing, Sequences

_LEXICAL = ("w", "l")  # the features that name one word, which training drops at random
_KINDS = {c.USER: c.DICTIONARY}
_random = np.random.default_rng(0)


class Sentences(NamedTuple):
    rows: list[str]
    bounds: np.ndarray


def _tag_features(groups: tuple[tuple[str, str], ...]) -> list[str]:
    found = []
    for source, tags in groups:
        found += [f"t{source} {tag}" for tag in tags.split()]
        found += [f"v{source} {value}" for value in tags.replace(":", " ").split()]
    dictionary = sorted({tag for source, tags in groups if source == c.DICTIONARY for tag in tags.split()})
    return [*found, f"a {zlib.crc32(' '.join(dictionary).encode()):x}"]


@lru_cache(maxsize=8192)
def _label_features(labels: str, tags: str) -> list[str]:
    return [
        f"N {labels} {tags.partition(' ')[0].rpartition(':')[2]}",
        *(f"n {label}" for label in labels.split()),
    ]


def _word_features(row: str) -> tuple[list[str], tuple[tuple[str, str], ...]]:
    """The features of the word itself, and the tags by source, whose features many words share."""
    form, flags, readings = parse_row(row)
    word = form[-40:].lower()
    plain = without_polish_letters(word)
    found = [f"w {plain}", f"s {word[-1:]}", f"s {word[-2:]}", f"s {word[-3:]}", f"S {plain[-4:]}"]
    found += [f"p {plain[:2]}", f"p {plain[:3]}", f"h {shape(form)}", *map("f ".__add__, flags)]
    if form[:1].isdigit():
        found.append(f"d {min(len(form), 6)}")
    if c.UNKNOWN in flags and all(reading.source != c.LEXICON for reading in readings):
        del found[0]  # a really new word has no embedding of its own, so training must not rely on one
    groups = []
    for source, lemma, labels, tags in readings:
        if source not in (c.GUESS, c.ADDED):
            groups.append((_KINDS.get(source, source), tags))
            found.append(f"l {lemma.lower()}")
            if labels:
                found += _label_features(labels, tags)
    return found, tuple(groups)


class _Vocabulary:
    """Numbers the features of a row, once a word type."""

    def __init__(self, names: str) -> None:
        self.names = names
        self.ids = {name: i for i, name in enumerate(names.split("\n"))}
        self.lexical = sum(name[:1] in _LEXICAL for name in self.ids)  # these come first
        self.bag = lru_cache(maxsize=CACHE_SIZE)(self._bag)
        self._shared = lru_cache(maxsize=CACHE_SIZE // 4)(lambda groups: self._pack(_tag_features(groups)))

    def __reduce__(self) -> tuple[Any, ...]:
        return _Vocabulary, (self.names,)

    def _pack(self, names: list[str]) -> bytes:
        return array("i", sorted(map(self.ids.__getitem__, self.ids.keys() & names))).tobytes()

    def _bag(self, row: str) -> bytes:
        own, groups = _word_features(row)
        return self._pack(own) + self._shared(groups)


def build_encoder(
    width: int, hidden: int, depth: int, rows: int, word_dropout: float
) -> Model[Sentences, np.ndarray]:
    layers = [BagEmbed(width, 0.04), *(BiLSTM(2 * hidden if i else width, hidden) for i in range(depth))]
    attrs = {
        "reads_candidates": True,
        "features": "",
        "rows": rows,
        "word_dropout": word_dropout,
        "dropout_rate": 0.0,
    }
    return Model(
        "candidate_bilstm", _forward, init=_init, layers=layers, dims={"nO": 2 * hidden}, attrs=attrs
    )


def _init(model: Model, X: Sentences | None = None, Y: Any = None) -> None:
    counts: Counter[str] = Counter()
    shared: Counter[tuple[tuple[str, str], ...]] = Counter()
    for row, count in Counter(X.rows if X else []).items():
        own, groups = _word_features(row)
        counts.update(dict.fromkeys(own, count))
        shared[groups] += count
    for groups, count in shared.items():
        counts.update(dict.fromkeys(_tag_features(groups), count))
    kept = sorted(counts, key=lambda name: (-counts[name], name))[: model.attrs["rows"]]
    model.attrs["features"] = "\n".join(sorted(kept, key=lambda name: name[0] not in _LEXICAL))
    model.layers[0].set_dim("nV", max(len(kept), 1), force=True)
    for layer in model.layers:
        layer.initialize()


def _vocabulary(model: Model) -> _Vocabulary:
    vocabulary = model.attrs.get("vocabulary")
    if vocabulary is None or vocabulary.names is not model.attrs["features"]:
        vocabulary = model.attrs["vocabulary"] = _Vocabulary(model.attrs["features"])
    return vocabulary


def embed(model: Model, rows: Iterable[str]) -> np.ndarray:
    """The input vector of each word type."""
    return model.layers[0].predict(Bags.join(list(map(_vocabulary(model).bag, rows))))


def _dropout_mask(shape: tuple[int, ...], rate: float) -> np.ndarray:
    keep = _random.integers(0, 256, shape, dtype=np.uint8) >= round(rate * 256)
    return keep * np.float32(1 / (1 - rate))


def _forward(model: Model, X: Sentences, is_train: bool) -> tuple[np.ndarray, Callable]:
    embedding, *layers = model.layers
    vocabulary, rate, packing = _vocabulary(model), model.attrs["dropout_rate"] * is_train, Packing(X.bounds)
    ids, starts = Bags.join(list(map(vocabulary.bag, X.rows)))
    anonymous = (_random.random(len(X.rows)) < model.attrs["word_dropout"] * (rate > 0)).repeat(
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
