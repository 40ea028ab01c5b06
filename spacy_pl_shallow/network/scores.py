"""What any scorer says of a batch, and how that becomes the batch's."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..features.batch import Batch
from ..lexicon.candidates import CLOSED
from ..tagset import NKJP

ARCS_A_WORD = 5  # it is part of the format of Docs
_IGN = NKJP.ids["ign"]


class Proposal(NamedTuple):
    """A tag beyond a segment's candidates."""

    segment: int
    tag: int
    odds: float


class ScoredArcs(NamedTuple):
    """The likeliest arcs, in the order of their dependants. A segment that is its own head is a root."""

    dependants: np.ndarray
    heads: np.ndarray
    scores: np.ndarray  # log-probabilities
    relations: np.ndarray  # the best label of each, by its number among the `names`
    names: Sequence[str]


class Scores(NamedTuple):
    odds: np.ndarray  # the probability of every candidate
    proposals: list[Proposal]  # in the order of their segments, one at most for each
    categories: Mapping[str, Sequence[str]]  # of each layer
    labels: np.ndarray  # for each segment, the scores of the IOB2 labels of all those layers, side by side
    arcs: ScoredArcs | None = None


def _wins(batch: Batch, proposal: Proposal, odds: np.ndarray) -> bool:
    """Candidates that came from the input, a rule or the user are closed to others."""
    starts, tags, _ = batch.candidates
    first, end = starts[proposal.segment : proposal.segment + 2]
    is_closed = CLOSED in batch.lexicon.view(batch.types[proposal.segment]).flags or tags[first] == _IGN
    return not is_closed and proposal.tag != _IGN and proposal.odds > float(odds[first:end].max())


def adopt(batch: Batch, scores: Scores) -> None:
    """A proposal that is likelier than every candidate joins them."""
    batch.odds, batch.categories, batch.label_scores = scores.odds, scores.categories, scores.labels
    if not (winners := [proposal for proposal in scores.proposals if _wins(batch, proposal, scores.odds)]):
        return
    (starts, tags, _), types, places = batch.candidates, batch.types.copy(), []
    for i, tag, _ in winners:
        types[i] = batch.lexicon.add_entry(batch.lexicon.view(types[i]).entry.with_tag(NKJP.tags[tag]))
        places.append(starts[i] + tags[starts[i] : starts[i + 1]].searchsorted(tag))
    batch.set_types(types, np.insert(scores.odds, places, [winner.odds for winner in winners]))
