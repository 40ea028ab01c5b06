"""Two scorers' scores as one. The weighted geometric mean is right more often than either."""

from collections.abc import Mapping

import numpy as np

from ..chunking.iob import label_columns
from ..features.batch import Candidates
from .scores import Scores

TAGS = "tags"  # among the names of the layers
_EQUAL = 0.5
_LEAST = 1e-12


def _odds(earlier: np.ndarray, later: np.ndarray, share: float, candidates: Candidates) -> np.ndarray:
    """A word's odds add up to less than 1 where its tag may be beyond its candidates. That part is averaged."""
    firsts = candidates.starts[:-1]
    mean = np.maximum(earlier, _LEAST) ** (1 - share) * np.maximum(later, _LEAST) ** share
    inside = np.add.reduceat((1 - share) * earlier + share * later, firsts)
    return (mean * (inside / np.add.reduceat(mean, firsts))[candidates.owners()]).astype(np.float32)


def blended(earlier: Scores, later: Scores, shares: Mapping[str, float], candidates: Candidates) -> Scores:
    """`shares` has the later scorer's, from 0 to 1, in the tags and in each layer. The earlier's proposals are settled.

    Where the two have other categories in a layer, the earlier's stay: the later components were trained with those.
    """
    categories = {**later.categories, **earlier.categories}
    layers = [np.empty((len(later.labels), 0), np.float32)]
    for layer, kinds in categories.items():
        first, *second = (
            scores.labels[:, label_columns(scores.categories, layer)]
            for scores in (earlier, later)
            if list(scores.categories.get(layer, ())) == list(kinds)
        )
        share = shares.get(layer, _EQUAL)
        layers.append((1 - share) * first + share * second[0] if second else first)
    share = shares.get(TAGS, _EQUAL)
    return later._replace(
        odds=_odds(earlier.odds, later.odds, share, candidates),
        proposals=[proposal._replace(odds=share * proposal.odds) for proposal in later.proposals],
        categories=categories,
        labels=np.hstack(layers),
    )
