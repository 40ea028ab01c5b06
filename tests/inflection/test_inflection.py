"""Words and phrases in other forms."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_pl_shallow.dictionary.dictionary import shipped
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.inflection import analogy
from spacy_pl_shallow.inflection.generation import inflected
from spacy_pl_shallow.inflection.phrases import base_form
from spacy_pl_shallow.inflection.words import Word
from spacy_pl_shallow.morphology.lemmas import Place
from spacy_pl_shallow.tagset import NKJP


@pytest.mark.parametrize(
    ("text", "values", "expected"),
    [
        ("Stary [pies] śpi.", "pl:gen", "psów"),
        ("[PIES] ŚPI.", "dat", "PSU"),
        ("Nie znam [kosztów].", "nom", "koszty"),
        ("Nie ma [cudów].", "nom", "cuda"),
        ("[Polska] leży nad Wisłą.", "loc", "Polsce"),
        ("Boli mnie [oko].", "pl:nom", "oczy"),
        ("To [dobry] pomysł.", "f:sup", "najlepsza"),
        ("On [czyta] książkę.", "pl:pri", "czytamy"),
        ("On [czyta] książkę.", "inf", "czytać"),
        ("Ona [napisała] list.", "pl:m1", "napisali"),
        ("Widzę [go] dziś.", "dat", "mu"),
        ("Zamknij te [drzwi].", "sg", None),
        ("On [czyta] książkę.", "gen", None),
        ("Mam [psa].", "f", None),
        ("Idę [do] domu.", "pl", None),
        ("Mam psa[.]", "gen", None),
    ],
)
def test_a_token(marked, text, values, expected):
    assert marked(text)[0]._.inflect(values) == expected


@pytest.mark.parametrize(
    ("text", "values", "expected"),
    [
        ("Widzę [starą czerwoną łódź].", "loc", "starej czerwonej łodzi"),
        ("[Nowy dyrektor szkoły] przyszedł.", "pl:dat", "Nowym dyrektorom szkoły"),
        ("Mieszka [w Zielonej Górze].", "gen", "Zielonej Góry"),
        ("To [Anna Kowalska].", "inst", "Anną Kowalską"),
        ("Tu śpi [pięć czarnych kotów].", "dat", "pięciu czarnym kotom"),
        ("Pomógł [pięciu czarnym kozom].", "acc", "pięć czarnych kóz"),
        ("Mam [jej żółtą torbę i ostre noże].", "inst", "jej żółtą torbą i ostrymi nożami"),
        ("Tu leży [gmina Alwernia].", "loc", "gminie Alwernia"),
        (
            "Zajął się [złożonymi w urzędzie przez powoda dokumentami].",
            "nom",
            "złożone w urzędzie przez powoda dokumenty",
        ),
        ("Mówił o [położonej w górnej dolinie osadzie].", "nom", "położona w górnej dolinie osada"),
        ("Pomógł [zainteresowanym ofertą klientom].", "gen", "zainteresowanych ofertą klientów"),
        ("Cieszy się [zbudowanym w dwa dni domem].", "dat", "zbudowanemu w dwa dni domowi"),
        ("To koniec [trwającego kilka lat sporu].", "nom", "trwający kilka lat spór"),
        ("Nie znam [jednej z córek sąsiadki].", "nom", "jedna z córek sąsiadki"),
        ("Uznał ją za [sprzeczną z nową ustawą].", "nom", "sprzeczna z nową ustawą"),
        ("[trwały dopływ]", "gen", "trwałego dopływu"),
        ("Widzę [starą łódź].", "pri", None),
        ("Tu śpi [pięć kotów].", "sg", None),
        ("On [szybko biegnie].", "gen", None),
    ],
)
def test_a_span(marked, text, values, expected):
    assert marked(text)._.inflect(values) == expected


@pytest.mark.parametrize(
    ("word", "tag", "values", "expected"),
    [
        ("vlogerka", "subst:sg:nom:f", "pl:gen", "vlogerek"),
        ("Zorbix", "subst:sg:nom:m1", "dat", "Zorbixowi"),
        ("glimpot", "subst:sg:nom:m3", "loc", "glimpocie"),
        ("Glimpski", "subst:sg:nom:m1", "gen", "Glimpskiego"),
        ("glimpowy", "adj:sg:nom:m3:pos", "f:inst", "glimpową"),
        ("glimpować", "inf:imperf", "fin:sg:pri", "glimpuję"),
        ("QXF", "subst:sg:nom:m3", "inst", "QXF-em"),
        ("Zorke", "subst:sg:nom:m1", "gen", "Zorke'a"),
        ("Zorbix", "subst:sg:nom:f", "dat", "Zorbix"),
        ("glimpu", "subst:sg:nom:n", "pl:inst", "glimpu"),
    ],
)
def test_unknown_words_inflect_by_analogy(nlp, word, tag, values, expected):
    assert not shipped().is_known(word)
    doc = Doc(nlp.vocab, words=[word, "."], tags=[tag, "interp"], lemmas=[word, "."])
    assert doc[0]._.inflect(values) == expected


def test_every_model_has_a_paradigm():
    models = [(model, kind) for kind, words in analogy._MODELS.items() for model in words.split()]
    assert [pair for pair in models if len(analogy._of_kind(shipped(), *pair)) < 5] == []


@pytest.mark.parametrize("values", ["genitive", "sg:pl", ""])
def test_wrong_values_are_refused(nlp, values):
    with pytest.raises(PlShallowError, match="cannot inflect"):
        nlp("Kot")[0]._.inflect(values)


@given(
    st.text("aekKoyż-'1", min_size=1, max_size=6),
    st.sampled_from(NKJP.tags),
    st.sampled_from(NKJP.attributes["cas"]),
)
def test_a_word_without_a_case_gets_none_and_any_other_the_wanted_one(word, tag, case):
    found = inflected(shipped(), word, word, tag, {"cas": case})
    values = NKJP.parse(tag)
    if "cas" not in values:
        assert found is None
    elif not any(map(str.isalpha, word)):
        assert found == (word, tag)
    elif found or (values["class"] == "subst" and not shipped().is_known(word)):
        assert found[0] and NKJP.parse(found[1])["cas"] == case


@pytest.mark.parametrize("lemma", ["dobry", "tani", "wielki", "swój", "ten", "kot", "ręka", "okno"])
def test_a_guessed_nominative_is_one_of_the_paradigm(lemma):
    paradigm = {(form.text, tag) for form in shipped().paradigm(lemma) for tag in form.tags}
    nominal = [(text, tag) for text, tag in paradigm if tag.startswith(("adj:", "subst:"))]
    found = {inflected(shipped(), text, lemma, tag, {"cas": "nom"}) for text, tag in nominal}
    assert found and found <= {(text, tag) for text, tag in paradigm if ":nom:" in tag}


def test_any_span_of_the_sample_keeps_its_number_of_words_in_another_case(gold):
    spans = [doc[i : i + n] for doc in gold[:12] for i in range(len(doc)) for n in (1, 3, 6)]
    spans = [span for span in spans if span[0].tag_.startswith(("subst", "adj:"))]
    pairs = [(span.text, found) for span in spans if (found := span._.inflect("inst")) is not None]
    assert all(len(text.split()) == len(found.split()) for text, found in pairs)
    assert sum(text != found for text, found in pairs) > 0.8 * len(spans) > 100
    assert (gold[0][:0]._.inflect("inst"), gold[0][:0]._.lemma) == (None, "")


def test_a_possessive_is_no_head(nlp):
    assert [span._.head.text for span in nlp("Znam jego żonę, a jego nie.")._.chunks if span.label_ == "NP"][
        0
    ] == "żonę"


@pytest.mark.parametrize(
    ("text", "base"),
    [
        ("Mieszka na [al. Piłsudskiego].", "al. Piłsudskiego"),
        ("Wrócił [3 maja].", "3 maja"),
        ("Wierzy w [Jezusa Chrystusa].", "Jezus Chrystus"),
        ("Oglądam serial [Na Wspólnej].", "Na Wspólnej"),
        ("To decyzja [Prezesa Rady Ministrów].", "Prezes Rady Ministrów"),
        ("Grali z [FC Barceloną].", "FC Barcelona"),
        ("Pisał o [mieszankach i pojedynczych kolorach].", "mieszanki i pojedyncze kolory"),
    ],
)
def test_base_forms_of_names(marked, text, base):
    assert marked(text)._.lemma == base


@pytest.mark.parametrize(
    ("text", "label", "base"),
    [
        ("Rozmawiam z [Janem Kowalskim].", "persName", "Jan Kowalski"),
        ("Rozmawiam z [ANNĄ NOWAK].", "persName", "Anna Nowak"),
        ("Mieszka w [Stanach Zjednoczonych].", "placeName", "Stany Zjednoczone"),
        ("Mieszka w [Kielcach].", "placeName", "Kielce"),
        ("Lubię [Francuzów].", "placeName", "Francuz"),
        ("Lubię kuchnię [włoską].", "placeName", "włoski"),
        ("[Gmina Zawoja] ma las.", "placeName", "gmina Zawoja"),
        ("Szukam [ulicy Jana Matejki].", "geogName", "ulica Jana Matejki"),
        ("[Senat] obraduje.", "orgName", "Senat"),
        ("Pomoc z [PUP] doszła.", "orgName", "PUP"),
        ("Było to w [maju 2020 roku].", "date", "maj 2020 roku"),
    ],
)
def test_the_base_form_of_a_name_goes_by_its_type(nlp, text, label, base):
    doc = nlp(text.replace("[", "").replace("]", ""))
    assert doc.char_span(text.index("["), text.index("]") - 1, label)._.lemma == base


@pytest.mark.parametrize(
    ("form", "tag", "lemma"),
    [
        ("CSKA", "subst:sg:gen:n", "CSKA"),
        ("Teemu", "subst:sg:dat:m1", "Teemu"),
        ("Lévai", "subst:sg:gen:m1", "Lévai"),
        ("Brlakowi", "subst:sg:dat:m1", "Brlak"),
    ],
)
def test_a_guess_does_not_garble_a_name(nlp, form, tag, lemma):
    assert nlp.get_pipe("pl_lemmatizer").lemmatizer.guess(form, tag, Place(False, "orgName")) == lemma


def test_a_common_noun_with_a_capital_inflects_though_its_tag_is_unsure():
    head = Word("Warsztatów", "warsztat", "subst:pl:gen:m3", confidence=0.4)
    assert base_form([head, Word("Terapii", "terapia", "subst:sg:gen:f")]) == "Warsztaty Terapii"


def test_a_particle_in_a_name_is_not_taken_for_a_first_name():
    words = [Word("Halle", "Halle", "subst:sg:loc:n"), Word("an", "Andrzej", "subst:sg:loc:f")]
    assert base_form(words) == "Halle an"
