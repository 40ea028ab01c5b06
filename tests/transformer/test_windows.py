import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.features.batch import offsets
from spacy_pl_shallow.transformer.windows import Window, by_length, shortened, windows

SENTENCES = st.lists(st.lists(st.integers(1, 200), min_size=1, max_size=60), min_size=1, max_size=4)


@given(SENTENCES, st.integers(16, 510))
def test_every_word_is_in_one_core_with_context_and_no_window_is_too_long(sentences, size):
    pieces = offsets([len(shortened([0] * count, size)) for sentence in sentences for count in sentence])
    bounds = offsets(list(map(len, sentences)))
    found = list(windows(bounds, pieces, size))
    assert [i for window in found for i in range(window.core_start, window.core_end)] == list(
        range(bounds[-1])
    )
    for window in found:
        assert window.pieces == pieces[window.end] - pieces[window.start] <= size
        assert not ((bounds > window.start) & (bounds < window.end)).any()
        assert window.core_end < window.end or window.end in bounds
    assert len(found) == len(sentences) or np.diff(pieces[bounds]).max() > size


def test_a_huge_word_keeps_both_its_ends():
    assert shortened(list(range(100)), 16) == [0, 1, 98, 99]


@given(st.lists(st.integers(1, 50)), st.integers(1, 100))
def test_groups_hold_each_window_once_within_their_size(lengths, most):
    found = [Window(i, i, i + 1, i + 1, length) for i, length in enumerate(lengths)]
    groups = by_length(found, most)
    assert sorted(window for group in groups for window in group) == found
    assert all(len(group) == 1 or len(group) * group[-1].length <= most for group in groups)
