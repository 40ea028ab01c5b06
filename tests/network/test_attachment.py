import numpy as np
import pytest

from spacy_pl_shallow.network.attachment import with_attachments
from spacy_pl_shallow.network.scores import ARCS_A_WORD, ScoredArcs, Scores

CATEGORIES = {"agp": ["AgP"], "phrases": ["AdjP", "NP"]}
COLUMNS = ["O", "B-AgP", "I-AgP", "O", "B-AdjP", "I-AdjP", "B-NP", "I-NP"]


@pytest.mark.parametrize(("relation", "raised"), [("nmod:arg", ["I-NP"]), ("obl", ["B-NP"]), ("conj", [])])
def test_a_preposition_follows_its_nouns_arc(relation, raised):
    """`dom na wzgórzu`"""
    columns = np.array([[0, 1, 2], [0, 2, 0], [0, 0, 0], [2, 0, 1]]).repeat(ARCS_A_WORD, axis=1)
    scores = Scores(
        np.empty(0), [], CATEGORIES, np.zeros((3, 8)), ScoredArcs(*columns, ["case", relation, "dep"])
    )
    words, labels = with_attachments(scores).labels.nonzero()
    assert [COLUMNS[label] for label in labels] == raised and set(words) <= {1}
