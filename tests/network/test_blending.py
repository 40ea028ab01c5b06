import numpy as np
import pytest

from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.results import load_types
from spacy_pl_shallow.features.batch import Candidates
from spacy_pl_shallow.network.blending import blended
from spacy_pl_shallow.network.scores import Proposal, Scores, adopt
from spacy_pl_shallow.tagset import NKJP

CANDIDATES = Candidates(np.array([0, 2, 3]), np.arange(3), np.zeros(3))


def scores(odds, categories, label, proposals=()):
    labels = np.full((2, sum(2 * len(kinds) + 1 for kinds in categories.values())), label, np.float32)
    return Scores(np.array(odds, np.float32), list(proposals), categories, labels)


def test_odds_are_blended_geometrically_and_keep_the_room_for_other_tags():
    later = scores([0.1, 0.9, 0.2], {}, 0, [Proposal(1, 7, 0.8)])
    found = blended(scores([0.5, 0.5, 1], {}, 0), later, {}, CANDIDATES)
    assert found.odds == pytest.approx([0.25, 0.75, 0.6]) and found.proposals == [(1, 7, 0.4)]
    assert blended(scores([0.5, 0.5, 1], {}, 0), later, {"tags": 1}, CANDIDATES).odds == pytest.approx(
        later.odds
    )


def test_a_layer_is_blended_only_where_both_have_its_categories():
    earlier = scores([1, 1, 1], {"both": ["A"], "other": ["A"], "earlier": ["A"]}, 1)
    later = scores([1, 1, 1], {"later": ["A"], "other": ["B", "C"], "both": ["A"]}, 5)
    found = blended(earlier, later, {"both": 0.75}, CANDIDATES)
    assert dict(zip(found.categories, found.labels[0, ::3])) == {
        "both": 4,
        "other": 1,
        "earlier": 1,
        "later": 5,
    }
    assert found.categories["other"] == ["A"] and found.labels.shape == (2, 12)


def test_a_proposal_joins_the_candidates_only_if_it_beats_them(paper):
    batch = DocBatch([paper("kot pies")])
    load_types(batch)
    odds, tag = np.full(len(batch.candidates.tags), 0.3, np.float32), NKJP.ids["interj"]
    adopt(batch, Scores(odds, [Proposal(0, tag, 0.2), Proposal(1, tag, 0.4)], {}, np.empty((2, 0))))
    assert (batch.candidates.tags == tag).sum() == 1 and batch.candidates.best(batch.odds)[0][1] == tag
