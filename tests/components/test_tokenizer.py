"""The tokenizer's special cases and explanations, and the attributes of its words."""

import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.attrs import IS_STOP, LIKE_NUM, NORM, ORTH

from spacy_pl_shallow.components.tokenizer import Tokenizer
from spacy_pl_shallow.dictionary.dictionary import shipped
from spacy_pl_shallow.documents import lexemes
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.lexicon._columns import Memo
from spacy_pl_shallow.segmentation._scan import Scanner

CASES = {
    "C++": [{ORTH: "C++"}],
    "niewiem": [{"ORTH": "nie"}, {"orth": "wiem", "NORM": "wiedzieć"}],
    "Nowy Sącz": [{ORTH: "Nowy Sącz"}],
    "Nowy": [{ORTH: "No"}, {ORTH: "wy"}],
    "miał": [{ORTH: "mi"}, {ORTH: "ał"}],
}


@pytest.fixture(scope="module")
def tokenizer(nlp):
    tokenizer = Tokenizer(nlp.vocab).from_bytes(nlp.tokenizer.to_bytes())
    for case in CASES.items():
        tokenizer.add_special_case(*case)
    return tokenizer


@pytest.mark.parametrize(
    "expected",
    [
        "(|C++|)|, |C++|.",
        "nie|wiem|!",
        "Niewiem",
        "Nowy Sącz |i |No|wy |Targ",
        "No|wy |Sączek",
        "miał|by |mi|ał",
    ],
)
def test_special_cases(tokenizer, expected):
    assert "|".join(token.text_with_ws for token in tokenizer(expected.replace("|", ""))) == expected


@given(st.lists(st.sampled_from([*CASES, " ", "  ", "\n", "+", "a", "Sącz", ".", "www.a.pl"])).map("".join))
def test_special_cases_keep_the_text_and_explain_has_its_tokens(tokenizer, text):
    doc = tokenizer(text)
    assert doc.text == text
    assert [word for _, word in tokenizer.explain(text)] == [
        token.text for token in doc if not token.is_space
    ]


@pytest.mark.parametrize(
    "tokens",
    [[], [{ORTH: "a"}], [{ORTH: "ab", "LEMMA": "x"}], [{ORTH: ""}, {ORTH: "ab"}], [{ORTH: "ab", NORM: 1}]],
)
def test_a_wrong_special_case_is_refused(tokenizer, tokens):
    with pytest.raises(PlShallowError, match="special case 'ab'"):
        tokenizer.add_special_case("ab", tokens)
    assert "ab" not in tokenizer.rules


def test_special_cases_are_saved_and_outlive_training(tmp_path, gold):
    nlp = spacy.blank("pl", config={"nlp": {"tokenizer": {"@tokenizers": "pl_shallow.Tokenizer.v1"}}})
    nlp.tokenizer.rules = CASES
    nlp.initialize(lambda: [spacy.training.Example(doc, doc) for doc in gold])
    nlp.to_disk(tmp_path)
    for copy in (spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        assert [token.norm_ for token in copy("niewiem C++")] == ["nie", "wiedzieć", "c++"]
        assert copy.tokenizer.rules["niewiem"] == [{ORTH: "nie"}, {ORTH: "wiem", NORM: "wiedzieć"}]


def test_explain(tokenizer):
    assert [
        " ".join(pair) for pair in tokenizer.explain("(Zrobiłbym)  biało-czerwony niewiem www.a.pl –")
    ] == [
        *["PREFIX (", "SEGMENT-1 Zrobił", "SEGMENT-2 by", "SEGMENT-3 m", "SUFFIX )"],
        *[
            "TOKEN biało",
            "INFIX -",
            "TOKEN czerwony",
            "SPECIAL-1 nie",
            "SPECIAL-2 wiem",
            "URL_MATCH www.a.pl",
            "TOKEN –",
        ],
    ]


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("Kupiliśmy chleb", ["kupić", "chleb"]),
        ("Kupiłbym", ["kupić"]),
        ("KUPIŁEŚ doń", ["kupić"]),
        ("Kupże", ["kupić"]),
    ],
)
def test_endings_are_stop_words(nlp, text, kept):
    assert [token.lemma_ for token in nlp(text) if not token.is_stop] == kept


def test_every_form_of_a_numeral_is_like_a_number(nlp):
    for lemma in lexemes._NUMBERS:
        forms = [
            form
            for form, tags, *_ in shipped().paradigm(lemma)
            if tags[0].startswith(("num", "subst", "adj:"))
        ]
        assert forms and [form for form in forms if not nlp.vocab[form].like_num] == []
    assert [token.text for token in nlp("Siedmiu z 12 stoi, a kilku siedzi") if token.like_num] == [
        "Siedmiu",
        "12",
    ]


def test_a_given_vocab_is_adapted_and_others_are_not():
    vocab = spacy.blank("pl").vocab
    assert not vocab["śmy"].is_stop and not vocab["siedmiu"].like_num
    vocab["że"].is_stop = False
    Tokenizer(vocab)
    assert vocab["śmy"].is_stop and vocab["siedmiu"].like_num and not vocab["że"].is_stop
    assert not spacy.blank("pl").vocab["śmy"].is_stop


@given(st.text(" \n\t\u00a0\x1caż.,„(”-", max_size=30))
def test_the_scan_finds_spacys_whitespace(text):
    words, spaces = Scanner(shipped(), {}, bool, Memo(tuple), None, lambda *_: False).split(text)
    assert "".join(word + " " * space for word, space in zip(words, spaces)) == text
    assert "".join(word for word in words if not word.isspace()) == "".join(text.split())
    assert not any(a.isspace() and (space or b.isspace()) for a, b, space in zip(words, words[1:], spaces))


@given(
    st.text(min_size=1, max_size=6)
    | st.sampled_from(
        ["Żółw", "www.a.pl", "a@b.pl", "„", "$", "12", "ǅ", "McDONALDowie", "a" * 99, "a" * 100, "’s"]
    )
)
def test_other_lexical_attributes_are_those_of_spacy(nlp, blank, text):
    own = blank.vocab.lex_attr_getters | {key: nlp.vocab.lex_attr_getters[key] for key in (IS_STOP, LIKE_NUM)}
    assert {key: get(text) for key, get in nlp.vocab.lex_attr_getters.items()} == {
        key: get(text) for key, get in own.items()
    }
