"""Mining's plain copies of Docs, against spaCy's own objects."""

import pytest
from conftest import TEXT
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.mining._plain import PlainDoc, Strings

ATTRIBUTES = "i idx text lower_ lemma_ tag_ whitespace_ is_space".split()
PLACES = st.none() | st.integers(-30, 30)


@pytest.fixture(scope="module")
def pair(nlp):
    return (doc := nlp(f" {TEXT}")), PlainDoc(doc, Strings())


def test_tokens_have_spacys_values(pair):
    doc, plain = pair
    assert plain.text == doc.text and len(plain) == len(doc)
    for token, copy in zip(doc, plain):
        assert [getattr(copy, name) for name in ATTRIBUTES] == [getattr(token, name) for name in ATTRIBUTES]
        assert (copy.is_sent_start, copy.real) == (bool(token.is_sent_start), token)
    assert (plain[1].class_, plain[1].gender) == ("praet", "f")


@given(PLACES, PLACES, PLACES, PLACES)
def test_slices_are_spacys(pair, a, b, c, d):
    span, copy = (doc[a:b][c:d] for doc in pair)
    assert (copy.text, [token.i for token in copy]) == (span.text, [token.i for token in span])


def test_a_place_beyond_the_end_is_an_error(pair):
    _, plain = pair
    assert plain[2:4][-1] is plain[3]
    for reach in (lambda: plain[2:4][2], lambda: plain[0].nbor(-1), lambda: plain[len(plain)]):
        with pytest.raises(IndexError):
            reach()
