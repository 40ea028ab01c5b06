"""Kinds of fault that users of other Polish tools have reported."""

import unicodedata

import pytest
from conftest import tags


def token(nlp, text, word):
    return next(token for token in nlp(text) if token.text == word)


@pytest.mark.parametrize(
    ("text", "word", "lemma"),
    [
        ("Kocham życie.", "życie", "życie"),
        ("Kapela gra.", "Kapela", "kapela"),
        ("Mam dwa koty.", "Mam", "mieć"),
        ("Ludzie śpią.", "Ludzie", "człowiek"),
        ("Mieszkam w Łodzi.", "Łodzi", "Łódź"),
        ("Dziewczyna jest miła.", "jest", "być"),
        ("Stary sad kwitnie.", "sad", "sad"),
    ],
)
def test_no_rare_homographs(nlp, text, word, lemma):
    assert token(nlp, text, word).lemma_ == lemma


@pytest.mark.parametrize(
    ("text", "segments", "lemmas"),
    [
        ("Dostaliśmy list.", "Dostali śmy list .", "dostać być list ."),
        ("Poszłabym.", "Poszła by m .", "pójść by być ."),
        ("Mogłeś zadzwonić.", "Mogł eś zadzwonić .", "móc być zadzwonić ."),
        ("Zrobilibyście to?", "Zrobili by ście to ?", "zrobić by być to ?"),
    ],
)
def test_person_endings(nlp, text, segments, lemmas):
    assert [(t.text, t.lemma_) for t in nlp(text)] == list(zip(segments.split(), lemmas.split()))


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Dyrektor ds. kadr wyszedł w 2008 r. Wrócił.", 2),
        ("W 2008 r. wrócił do domu.", 1),
        ("Kosztuje 5 tys. zł. To dużo.", 2),
    ],
)
def test_dots(nlp, text, count):
    assert len(list(nlp(text).sents)) == count


@pytest.mark.parametrize("text", ["tanie loty", "dobra restauracja", "Kup nowy rower"])
def test_no_final_stop(nlp, text):
    assert nlp(text)[-1].pos_ == "NOUN"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\n\n", "\t", "  "])
def test_a_word_before_whitespace(nlp, ending):
    assert [t.tag_ for t in nlp(f"Widzę różę{ending}")][1:] == ["subst:sg:acc:f", "_SP"]


@pytest.mark.parametrize(
    ("text", "word", "lemma"),
    [
        ("Zhejtowali vlogerkę.", "Zhejtowali", "zhejtować"),
        ("Zhejtowali vlogerkę.", "vlogerkę", "vlogerka"),
        ("Rozmawiam z tiktokerami.", "tiktokerami", "tiktoker"),
        ("Nie mam krindżowego zdjęcia.", "krindżowego", "krindżowy"),
    ],
)
def test_new_words(nlp, text, word, lemma):
    assert token(nlp, text, word).lemma_ == lemma


@pytest.mark.parametrize(
    ("text", "word", "pos"),
    [
        ("Bilet jest dosć drogi.", "drogi", "ADJ"),
        ("Ten dom jest bardoz duży.", "duży", "ADJ"),
        ("Idę do skelpu po mleko.", "mleko", "NOUN"),
    ],
)
def test_a_typo_leaves_its_neighbours_alone(nlp, text, word, pos):
    assert token(nlp, text, word).pos_ == pos


@pytest.mark.parametrize(
    "text",
    [
        "",
        " ",
        "\n",
        "Super 😀👍🏽!",
        "#polska @ala",
        "a\0b \0",
        "Привет 你好 مرحبا",
        "\u200b",
        "\u0301",
        "İß ǅ",
        "_ | \\",
    ],
)
def test_odd_text_is_kept(nlp, paper, text):
    assert nlp(text).text == paper(text).text == text
    assert all(token.tag_ for token in nlp(text))


CLEAN = "Żółta łódź płynęła wczoraj po spokojnym jeziorze. Widzieliśmy ją z brzegu."


@pytest.mark.parametrize(
    "typed",
    [
        CLEAN.replace(" ", "\n"),
        CLEAN.replace(" po ", " \r\n  po "),
        CLEAN.replace(" ", "\xa0"),
        unicodedata.normalize("NFD", CLEAN),
        CLEAN.replace("spokojnym", "spo\xadkoj\xadnym").replace("liśmy", "li\xadśmy"),
        CLEAN.replace("jeziorze", "jezio\u200brze").replace("łódź", "łódź\u200b"),
        CLEAN.replace("wczoraj ", "wczoraj\u200b"),
        "\ufeff" + CLEAN,
    ],
)
def test_typography_changes_no_tag(nlp, typed):
    doc = nlp(typed)
    assert doc.text == typed
    assert tags(doc) == tags(nlp(CLEAN))


@pytest.mark.parametrize(
    "typed",
    [
        CLEAN.lower(),
        CLEAN.upper(),
        "zolta lodz plynela wczoraj po spokojnym jeziorze. widzielismy ja z brzegu.",
    ],
)
def test_text_as_people_type_it(nlp, typed):
    doc = nlp(typed)
    assert [t.lemma_.lower() for t in doc[:3]] == ["żółty", "łódź", "płynąć"]
    assert tags(doc)[:8] == tags(nlp(CLEAN))[:8]
