"""Voting among taggers (Radziszewski §2.4)."""

import numpy as np


def vote(ballots: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """`ballots` has a row of tags for each tagger, with -1 for no vote. Of equals, the earlier tagger's wins."""
    support = np.einsum("j,ijk->ik", weights, ballots[:, None] == ballots[None])
    winners = np.where(ballots < 0, -1, support.round(9)).argmax(axis=0)
    return ballots[winners, np.arange(ballots.shape[1])]
