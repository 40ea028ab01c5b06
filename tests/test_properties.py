import pytest
from conftest import analysis
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.tagset import NKJP

PIECES = (
    "kot Ala ma zrobiłbym w domu nowej się 12 r . , ? - „ ” "
    "PRL-u zolta vlogerkę www.a.pl 😀 \u0301 \xad \u200b \0"
).split(" ")
polish = st.lists(
    st.tuples(st.sampled_from(PIECES), st.sampled_from([" ", " ", " ", "", "\n", "\n\n", "\xa0"])),
    max_size=25,
)
texts = st.one_of(st.text(max_size=40), polish.map(lambda pairs: "".join(map("".join, pairs))))


@pytest.fixture(params=["nlp", "paper"], scope="module")
def pipeline(request):
    return request.getfixturevalue(request.param)


@given(texts)
def test_any_text_is_kept_and_gets_valid_annotation(pipeline, text):
    doc = pipeline(text)
    assert doc.text == text
    for token in doc:
        assert token.tag_ == "_SP" if token.is_space else token.tag_ in {*NKJP.ids, "_SP"}
        assert token.lemma_ and 0 <= token._.confidence <= 1
        if token.tag_ != "_SP":
            assert token.tag_ in {candidate.tag for candidate in token._.analyses}
    for group in doc.spans.values():
        assert all(first.end <= second.start for first, second in zip(group, list(group)[1:]))
        for span in group:
            assert span[0].sent == span[-1].sent
            assert span.start <= span._.head.i < span.end
            assert isinstance(span._.lemma, str)


@given(st.lists(texts, max_size=6), st.integers(1, 4))
def test_batching_changes_nothing(pipeline, batch, size):
    assert [analysis(doc) for doc in pipeline.pipe(batch, batch_size=size)] == [
        analysis(pipeline(text)) for text in batch
    ]


def test_a_known_word_gets_a_lemma_of_the_dictionary(nlp, gold):
    known = [
        token
        for doc in nlp.pipe(d.text for d in gold)
        for token in doc
        if token.is_alpha and not token._.is_unknown
    ]
    assert len(known) > 300
    assert all(token.lemma_ in {candidate.lemma for candidate in token._.analyses} for token in known)


@pytest.mark.parametrize("piece", ["a", "ż", "1", "a-", "a\u0301", "a@", "www.a"])
def test_a_word_of_a_megabyte(nlp, piece):
    text = piece * (990_000 // len(piece))
    assert [token.text for token in nlp(text)] == [text]


def test_a_long_text_without_punctuation(nlp):
    doc = nlp("stary kot śpi w domu " * 2000)
    assert [token.lemma_ for token in doc[5000:5005]] == ["stary", "kot", "spać", "w", "dom"]
