"""The scorer's network: from any encoder to probabilities of tag candidates and chunk labels.

A token's output row holds a vector to multiply with tag vectors, a bonus for each source of candidates,
a score for "none of the candidates", and the scores of the chunk labels. A tag's vector is the sum of
those of its parts. All tags are scored only for the few tokens whose candidates look wrong.
"""

from array import array
from collections.abc import Callable
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np
from spacy.tokens import Doc
from spacy.vocab import Vocab
from thinc.api import Model

from ..features.batch import Candidates
from ..learners._bags import dot_rows, spread_rows, sum_rows
from ..learners.linear import softmax
from ..lexicon.candidates import GRADE_OF, SOURCE_OF, SOURCES
from ..tagset import NKJP
from .embedding import BagEmbed, Bags, resize
from .encoder import Sentences
from .targets import Targets

_OPEN_SAMPLE = 12  # one token in so many also trains the scores of all tags
#: Added to the score of a candidate from each source, so that the network need not learn the suffixes again.
PRIORS = (-0.5 * GRADE_OF).astype(np.float32)


@cache
def tag_parts() -> tuple[list[bytes], int]:
    numbers: dict[Any, int] = {}
    bags = []
    for tag in NKJP.tags:
        fields = tag.split(":")
        parts = [(tag,), *fields, *combinations(fields[:4], 2)]
        bags.append(array("i", [numbers.setdefault(part, len(numbers)) for part in parts]).tobytes())
    return bags, len(numbers)


def build_network(encoder: Model, tag_width: int) -> Model[Sentences, np.ndarray]:
    if not encoder.attrs.get("reads_candidates"):
        encoder = Model("with_docs", _docs_forward, init=_docs_init, layers=[encoder])
    layers, params = [encoder, BagEmbed(tag_width, 0.0)], {"W": None, "b": None}
    attrs = {"tag_width": tag_width, "chunk_labels": 0, "tags": []}
    return Model("pl_scorer", _forward, init=_init, layers=layers, params=params, attrs=attrs)


def _as_docs(X: Sentences) -> list[Doc]:
    """A spaCy tok2vec gets each sentence as a Doc of clean forms, so it too sees no whitespace."""
    vocab, forms = _scratch_vocab(), [word.form for word in X.words]
    return [Doc(vocab, words=forms[start:end]) for start, end in zip(X.bounds, X.bounds[1:])]


@cache
def _scratch_vocab() -> Vocab:
    from spacy.lang.pl import Polish

    return Polish().vocab


def _docs_init(model: Model, X: Sentences, Y: Any = None) -> None:
    model.layers[0].initialize(X=_as_docs(Sentences(X.words, X.bounds[:20])))


def _docs_forward(model: Model, X: Sentences, is_train: bool) -> tuple[np.ndarray, Callable]:
    outputs, backprop = model.layers[0](_as_docs(X), is_train)
    return np.concatenate(outputs), lambda gradient: backprop(np.split(gradient, X.bounds[1:-1]))


def _init(model: Model, X: Sentences, Y: Any = None) -> None:
    encoder, tags = model.layers
    encoder.initialize(X=X)
    resize(tags, tag_parts()[1])
    tags.initialize()
    inputs = encoder.predict(Sentences(X.words[: X.bounds[1]], X.bounds[:2])).shape[1]
    weights = np.zeros((inputs, chunk_column(model) + model.attrs["chunk_labels"]), dtype=np.float32)
    weights[:, : model.attrs["tag_width"]] = np.random.normal(
        0, inputs**-0.5, (inputs, model.attrs["tag_width"])
    )
    model.set_param("W", weights)
    model.set_param("b", np.zeros(weights.shape[1], dtype=np.float32))


def _forward(model: Model, X: Sentences, is_train: bool) -> tuple[np.ndarray, Callable]:
    vectors, encoder_backprop = model.layers[0](X, is_train)
    weights = np.asarray(model.get_param("W"))
    output = vectors @ weights
    output += model.get_param("b")

    def backprop(gradient: np.ndarray) -> None:
        model.inc_grad("W", vectors.T @ gradient)
        model.inc_grad("b", gradient.sum(axis=0))
        encoder_backprop(gradient @ weights.T)

    return output, backprop


def chunk_column(model: Model) -> int:
    return model.attrs["tag_width"] + len(SOURCES) + 1


def tag_vectors(model: Model, tags: np.ndarray) -> tuple[np.ndarray, np.ndarray, Callable]:
    """The vectors of the distinct tags, each tag's place among them, and their backprop."""
    places = np.zeros(len(NKJP.tags), dtype=np.int32)
    places[tags] = 1
    distinct = np.flatnonzero(places)
    places[distinct] = np.arange(len(distinct))
    vectors, backprop = model.layers[1](
        Bags.join(list(map(tag_parts()[0].__getitem__, distinct.tolist()))), True
    )
    return vectors, places[tags], backprop


def _probabilities(
    output: np.ndarray, vectors: np.ndarray, places: np.ndarray, candidates: Candidates
) -> tuple[np.ndarray, np.ndarray]:
    width, owners, starts = vectors.shape[1], candidates.owners(), candidates.starts
    scores = dot_rows(vectors, places, starts, output) + output[owners, width + SOURCE_OF[candidates.sources]]
    scores += PRIORS[candidates.sources]
    outside = output[:, width + len(SOURCES)]
    top = np.maximum(np.maximum.reduceat(scores, starts[:-1]), outside)
    scores, outside = np.exp(np.maximum(scores - top[owners], -40)), np.exp(np.maximum(outside - top, -40))
    total = np.add.reduceat(scores, starts[:-1]) + outside
    return scores / total[owners], outside / total


def tag_probabilities(
    model: Model, output: np.ndarray, candidates: Candidates
) -> tuple[np.ndarray, np.ndarray]:
    """The probability of each candidate, and for each token that of a tag beyond its candidates."""
    vectors, places, _ = tag_vectors(model, candidates.tags)
    return _probabilities(output, vectors, places, candidates)


def tag_gradient(
    model: Model, output: np.ndarray, candidates: Candidates, targets: Targets
) -> tuple[float, np.ndarray]:
    """The cross-entropy and its gradient on `output`."""
    known = np.array(model.attrs["tags"], dtype=np.int32)
    vectors, places, backprop = tag_vectors(model, np.concatenate([candidates.tags, known]))
    places, known_places = places[: len(candidates.tags)], places[len(candidates.tags) :]
    inside, outside = _probabilities(output, vectors, places, candidates)
    owners, starts, width = candidates.owners(), candidates.starts, vectors.shape[1]
    right = np.einsum("ij,ij->i", targets.tags[owners] == candidates.tags[:, None], targets.odds[owners])
    taught = targets.odds.sum(axis=1)
    missed = np.maximum(taught - np.add.reduceat(right, starts[:-1]), 0)
    loss = -float(right @ np.log(inside) + missed @ np.log(outside))

    d_scores = inside * taught[owners] - right
    gradient = np.zeros_like(output)
    gradient[:, :width] = sum_rows(vectors, places, starts, d_scores)
    bonuses = np.bincount(
        owners * len(SOURCES) + SOURCE_OF[candidates.sources], d_scores, len(output) * len(SOURCES)
    )
    gradient[:, width : width + len(SOURCES)] = bonuses.reshape(len(output), -1)
    gradient[:, width + len(SOURCES)] = outside * taught - missed
    queries = np.ascontiguousarray(output[:, :width])
    d_vectors = spread_rows(queries, places, starts, len(vectors), d_scores)

    sample = np.flatnonzero(np.random.random(len(output)) < missed + taught / _OPEN_SAMPLE)
    columns = known.searchsorted(targets.tags[sample]) % len(known)
    odds = targets.odds[sample] * (known[columns] == targets.tags[sample])
    d_open = softmax(queries[sample] @ vectors[known_places].T) * odds.sum(axis=1, keepdims=True)
    np.subtract.at(d_open, (np.arange(len(sample))[:, None], columns), odds)
    gradient[sample, :width] += d_open @ vectors[known_places]
    d_vectors[known_places] += d_open.T @ queries[sample]
    backprop(d_vectors)
    return loss, gradient
