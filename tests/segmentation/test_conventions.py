"""Cuts that rules settle. `|` marks each boundary."""

import pytest


@pytest.mark.parametrize(
    "text",
    [
        "Wyrok w spr. KIO 123/20 jest prawomocny.",
        "Złożono wniosek w spr. Jana Nowaka.",
        "Pismo od kierown. Działu Kadr przyszło wczoraj.",
        "Zainstaluj npm.|Serwer ruszy sam.",
        "Poloz to na stol.|Kot tam nie wejdzie.",
        "Biuro jest przy ul. Długiej 12a.|Anna czeka od rana.",
        "Mieszka przy ul. Lipowej 5 m. 3.|Jan go odwiedza.",
        "Siedziba: al. Róż 7B.|Telefon działa.",
        "Sklep jest na ul. Cichej 12 A.|Otwarte do wieczora.",
        "Mieszkam w lok. 7.|Dzwonek nie działa.",
        "Mieszkam na os. Słonecznym 4.",
        "Dostawcą jest ALFAMEX SP. Z O.O. z Płocka.",
    ],
)
def test_sentences(nlp, text):
    assert "|".join(sentence.text for sentence in nlp(text.replace("|", " ")).sents) == text


@pytest.mark.parametrize(
    "text",
    [
        "Wóz z miałem stoi",
        "Palimy miałem węglowym",
        "Ogrzewa dom miałem|.",
        "Taki plan miał|em|.",
        "wiesz miał|em wypadek",
        "Mówię|, że miał|em|.",
        "Miał|em tym razem rację",
    ],
)
def test_a_noun_that_looks_like_a_verb(nlp, text):
    assert [token.text for token in nlp.make_doc(text.replace("|", ""))] == text.replace("|", " ").split()
