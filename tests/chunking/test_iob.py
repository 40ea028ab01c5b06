"""Phrases and their IOB2 labels."""

from itertools import pairwise

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.chunking import iob
from spacy_pl_shallow.chunking._phrases import phrases_in


@given(st.sets(st.integers(0, 20)), st.lists(st.sampled_from([None, 0, 1, 2]), min_size=20, max_size=20))
def test_phrases_come_back_from_their_labels(cuts, categories):
    phrases = [[a, b, own] for (a, b), own in zip(pairwise(sorted(cuts)), categories) if own is not None]
    labels = np.zeros(20, dtype=np.int32)
    iob.encode(phrases, labels)
    assert phrases_in(labels).tolist() == phrases


def test_layers_lie_side_by_side():
    layers = {"chunks": ["NP", "VP"], "agp": ["AgP"]}
    assert [iob.label_columns(layers, name) for name in layers] == [slice(0, 5), slice(5, 8)]
