"""The table of how common lemmas are, against a plain dict."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.lexicon._frequencies import Frequencies
from spacy_pl_shallow.lexicon.frequencies import read_frequencies, write_counts

WORDS = st.tuples(st.text("abół", min_size=1, max_size=3), st.sampled_from(["subst", "adj", "fin"]))


@given(st.dictionaries(WORDS, st.integers(1, 100_000)), st.lists(WORDS))
def test_a_level_is_the_number_of_bits_in_the_count(counts, others):
    frequencies = pickle.loads(pickle.dumps(Frequencies.of_counts(counts)))
    for lemma, name in [*counts, *others]:
        expected = min(counts.get((lemma, name), 0).bit_length(), 15)
        assert frequencies.level(lemma, name) == frequencies.level(lemma, f"{name}:sg adv") == expected


def test_the_file(tmp_path):
    write_counts(
        {("ból", "subst"): 300, ("na przykład", "brev"): 2, ("Bola", "subst"): 1}, tmp_path / "a.tsv"
    )
    found = read_frequencies(tmp_path / "a.tsv")
    assert (len(found), found.level("ból", "subst"), found.level("na przykład", "brev")) == (2, 9, 2)
    assert not read_frequencies(None)


@pytest.mark.parametrize("line", ["ból\t300", "ból\tsubst\tdużo"])
def test_a_bad_line(tmp_path, line):
    (tmp_path / "a.tsv").write_text(f"kot\tsubst\t5\n{line}\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"a\.tsv, line 2: expected a lemma"):
        read_frequencies(tmp_path / "a.tsv")
