"""Line breaks, and what PDFs and chat do to words."""

import textwrap

import pytest
import spacy
from conftest import tags
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.morphology import abbreviations
from spacy_pl_shallow.morphology.forms import form_of

PROSE = (
    "Wczoraj wieczorem burmistrz spotkał się z mieszkańcami osiedla przy ul. Długiej, którzy od miesięcy skarżą się na "
    "hałas. Obiecał, że napisze do Ministerstwa Infrastruktury i poprosi o pieniądze na ekrany. Termin prac poda Anna "
    "Kowalska, która kieruje wydziałem dróg."
)
LINES = "Wstęp\nMieszkam w\nKrakowie."


def sentences(doc):
    return [" ".join(sentence.text.split()) for sentence in doc.sents]


@pytest.mark.parametrize("width", [30, 41, 55, 72, 100])
@pytest.mark.parametrize("end", ["\n", "\r\n", " \n  "])
def test_wrapping_changes_nothing(nlp, width, end):
    doc, plain = nlp(end.join(textwrap.wrap(PROSE, width))), nlp(PROSE)
    assert (sentences(doc), tags(doc)) == (sentences(plain), tags(plain))


@pytest.mark.parametrize(
    "lines",
    [
        ["mleko", "chleb razowy", "masło", "dwa jogurty"],
        ["Oferujemy:", "• stałą pensję", "• prywatną opiekę"],
        ["REGULAMIN SKLEPU", "§ 1. Sklep prowadzi spółka", "§ 2. Klient płaci kartą"],
        [PROSE.split(". O")[0], "Pogoda na jutro", "Będzie padać"],
    ],
)
def test_lines_that_stand_alone(nlp, lines):
    assert sentences(nlp("\n".join(lines))) == lines


@pytest.mark.parametrize(("reading", "count"), [("auto", 2), ("end", 3), ("wrap", 1)])
def test_a_setting_and_a_flag_force_the_reading(cli, tmp_path, reading, count):
    nlp = spacy.load("pl_shallow", config={"components.pl_senter.line_breaks": reading}, enable="pl_senter")
    assert len(sentences(nlp(LINES))) == count
    (tmp_path / "a.txt").write_text(LINES, encoding="utf-8")
    assert (
        cli("parse", tmp_path / "a.txt", "-f", "conllu", "--line-breaks", reading)[1].count("# text") == count
    )


def test_a_wrong_setting_is_refused():
    with pytest.raises(PlShallowError, match="choose from auto, end, wrap"):
        spacy.blank("pl").add_pipe("pl_senter", config={"line_breaks": "never"})


def test_the_evaluation_sets_paragraphs_out_in_lines(fresh, gold):
    auto = evaluate(fresh, gold, variants=True)["layouts"]
    fresh.get_pipe("pl_senter").line_breaks = "wrap"
    joined = evaluate(fresh, gold, variants=True)["layouts"]
    fresh.get_pipe("pl_senter").line_breaks = "end"
    cut = evaluate(fresh, gold, variants=True)["layouts"]
    assert joined["lines_no_stops"]["sentences"] < 90 < auto["lines_no_stops"]["sentences"]
    assert cut["wrapped"]["sentences"] < 90 < auto["wrapped"]["sentences"]


@pytest.mark.parametrize(
    "typed",
    [
        "Nowa \ufb01rma zrobi-\nłaby żółtą kładkę.",
        "No-\r\n  wa fir\xad\nma zrobiłaby żół-\ntą kład\u2010\nkę.",
        "Nowa firma zro\xadbiłaby z\u0307o\u0301-\nłtą kładkę.",
        "Nooowa firma zrobiiiłaby żółtąąąą kładkę.",
    ],
)
def test_a_word_is_analysed_as_the_clean_one(nlp, typed):
    doc, plain = nlp(typed), nlp("Nowa firma zrobiłaby żółtą kładkę.")
    assert doc.text == typed
    assert [(t.tag_, t.lemma_, t._.analyses, t._.confidence) for t in doc] == [
        (t.tag_, t.lemma_, t._.analyses, t._.confidence) for t in plain
    ]


@pytest.mark.parametrize(
    "segments",
    [
        "biało|-|\n|czerwony",
        "Bielsko|-|\n|Biała",
        "dom |-|\n|ogród",
        "infor|-|\n\n|macji",
        "Zucker-\nberga",
        "3,5|,|ser|:|kawa",
        "12|osób |nr|5",
        "10letni",
        "5tych",
        "mp3",
    ],
)
def test_what_is_joined_and_what_is_cut(nlp, segments):
    assert "|".join(token.text_with_ws for token in nlp.make_doc(segments.replace("|", ""))) == segments


@pytest.mark.parametrize("word", ["VIII", "AAA", "www", "IEEE", "yyy", "1000"])
def test_some_repeated_letters_are_no_stretch(word):
    assert form_of(word) == word


@pytest.mark.parametrize("format", ["conllu", "ccl", "xces", "jsonl", "spacy"])
def test_a_broken_word_survives_a_file(nlp, tmp_path, format):
    doc = nlp("Zebrano dużo infor-\nmacji.")
    write([doc], tmp_path / "out", format)
    (again,) = read(tmp_path / "out", nlp)
    assert again.text == doc.text
    assert [(t.lemma_, t.tag_) for t in again] == [(t.lemma_, t.tag_) for t in doc]
    assert [t.lemma_ for t in nlp(again)] == [t.lemma_ for t in doc]


PIECES = [
    "kot",
    "Pies",
    "r",
    "1",
    "-\n",
    "\xad",
    "\n",
    " ",
    ".",
    "*",
    "[2]",
    "¹",
    "”",
    '"',
    "😊",
    "aaa",
    "\ufb01",
    "§",
    ",",
]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_stays_whole_and_its_phrases_in_their_sentences(nlp, text):
    doc = nlp(text)
    assert doc.text == text and "".join(sentence.text_with_ws for sentence in doc.sents) == text
    assert all(span[0].sent == span[-1].sent for span in doc._.chunks)
    assert all(token._.confidence is not None for token in doc.copy())


@pytest.mark.parametrize(
    ("text", "sense"),
    [
        ("Bieg trwał 12 [s] .", "sekunda"),
        ("Patrz [s] . 12 .", "strona"),
        ("Rocznik 2004 [t] . 2", "tom"),
        ("Waży 3 [t] . Za dużo", "tona"),
        ("Polna 7 [m] . 12", "mieszkanie"),
        ("Ma 7 [m] 12 cm", "metr"),
        ("Jest 70 ° [F]", "Fahrenheit"),
        ("Wieś w [pow] . słupskim", "powiat"),
        ("Dom o [pow] . 90 m", "powierzchnia"),
        ("Ma 40 [l] . i psa", None),
        ("Pisze [S] . Lem", None),
    ],
)
def test_abbreviations_by_their_neighbours(text, sense):
    forms = [form.strip("[]") for form in text.split()]
    assert abbreviations.usual_sense(forms, text[: text.index("[")].count(" "), 0, len(forms)) == sense


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Zespół Wham! nagrał tę płytę.", 1),
        ("Mam prawo jazdy kategorii C. Kurs trwał rok.", 2),
        ("Poparł plan L. Nowaka, który był dobry.", 1),
    ],
)
def test_marks_and_letters_in_names(nlp, text, count):
    assert len(list(nlp(text).sents)) == count
