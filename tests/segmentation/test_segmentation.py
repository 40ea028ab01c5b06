import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_pl_shallow.errors import PlShallowError


@pytest.mark.parametrize(
    "segments",
    [
        "zrobił|by|m",
        "Podszedł do|ń",
        "biało|-|czerwony",
        "PRL-u",
        "w 2008 r|.",
        "m.in|.",
        "Miał|em psa",
        "Mam coś gdzieś",
        "żeby|śmy",
        "„|Tak|”|,",
        "(|https://example.org/a?b=1&c=2|)|.",
        "ala.kot@example.org|,",
        "zhejtowała|m",
        "zrobil|em",
        "kupili|smy",
        "super|:)",
        "👨‍👩‍👧|!",
    ],
)
def test_segments(nlp, segments):
    assert [token.text for token in nlp.make_doc(segments.replace("|", ""))] == segments.replace(
        "|", " "
    ).split()


def test_an_untrained_tokenizer_takes_the_shortest_path():
    nlp = spacy.blank("pl", config={"nlp": {"tokenizer": {"@tokenizers": "pl_shallow.Tokenizer.v1"}}})
    assert [token.text for token in nlp("Zrobiłbym coś.")] == ["Zrobił", "by", "m", "coś", "."]


def test_given_words(nlp):
    doc = nlp(Doc(nlp.vocab, words=["Dostali", "śmy", "list", "."], spaces=[False, True, False, False]))
    assert doc[1].tag_ == "aglt:pl:pri:imperf:nwok"


def test_given_words_without_spaces(nlp):
    doc = nlp(Doc(nlp.vocab, words=["Poszła", "by", "m", "do", "domu", "."]))
    assert doc[2].tag_ == "aglt:sg:pri:imperf:nwok"


def test_a_lone_surrogate_is_refused(nlp):
    with pytest.raises(PlShallowError, match="character 4 .* surrogate"):
        nlp("kot \ud800")


@pytest.mark.parametrize(
    "sentences",
    [
        ["Dyrektor ds. kadr wyszedł w 2008 r. ", "Wrócił."],
        ["Przyszedł prof. J. Nowak. ", "Usiadł."],
        ["Mieszkam przy ul. Długiej 5. ", "To blisko."],
        ["Kupił np. chleb, mleko itd. i wyszedł."],
        ["Kto to? ", "Nie wiem!"],
        ["Tytuł bez kropki\n\n", "dalszy ciąg"],
        ["Tytuł\r\n \r\n", "Tekst."],
        ["To zdanie jest\nzłamane w środku."],
        ["\n\n  Zaczyna się późno."],
    ],
)
def test_sentences(nlp, sentences):
    assert [sentence.text_with_ws for sentence in nlp("".join(sentences)).sents] == sentences


def test_given_boundaries_are_respected(nlp):
    doc = nlp.make_doc("Kot śpi. Pies je obiad i pije.")
    doc[3].is_sent_start, doc[6].is_sent_start = False, True
    assert [sentence.text for sentence in nlp(doc).sents] == ["Kot śpi. Pies je obiad", "i pije."]


@pytest.mark.parametrize(
    "text",
    [
        "zasądza od pozwanej M. C. na rzecz powoda kwotę 60 złotych.",
        "Wynika to z art. 446 § 2 zd. 1 k.c.",
        "Opisano to w pracy Budowa geologiczna Polski, t. IV, s. 12.",
        "Uczy w Zespole Szkół im. Armii Krajowej w Bielsku.",
        "P.S. Zadzwoń jutro.",
    ],
)
def test_stops_in_citations_and_names_end_nothing(nlp, text):
    assert [sentence.text for sentence in nlp(text).sents] == [text]


@given(
    st.text('„(«"[:', max_size=2),
    st.sampled_from(["kot", "2008", "glimp", "zglimpowałem", "czytałem", "suuuperem", "XIV", "5kg", ""]),
    st.text(',.!?…”»")]:;', max_size=3),
)
def test_the_scans_shortcuts_cut_as_the_model_does(nlp, before, word, after):
    segmenter, chunk = nlp.tokenizer.segmenter, before + word + after
    assert tuple(segmenter.split(chunk)[0]) == segmenter._cut_chunk(chunk, ("", "", ""))
