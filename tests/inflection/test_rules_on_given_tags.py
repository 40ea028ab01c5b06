"""Each rule where it applies and where it just fails to. `form=tag` sets a tag, so these do not depend on the model."""

import pytest

from spacy_pl_shallow.dictionary.dictionary import shipped
from spacy_pl_shallow.inflection import heads, numerals, people, phrases, places
from spacy_pl_shallow.inflection.generation import inflected, parse_values
from spacy_pl_shallow.inflection.words import GEOGRAPHY, ORGANISATION, PERSON, PLACE, Word
from spacy_pl_shallow.names.base_forms import name_base


@pytest.mark.parametrize(
    ("text", "values", "expected"),
    [
        ("2,5=num:pl:inst:m3:congr litra=litr=subst:sg:gen:m3", "nom", "2,5 litra"),
        ("2=num:pl:dat:m3:congr tys=brev:pun osób=osoba=subst:pl:gen:f", "inst", "2 tys osób"),
        ("5=num:pl:inst:m2:congr kotami=kot=subst:pl:inst:m2", "acc", "5 kotów"),
        ("3=num:pl:inst:m2:congr kotami=kot=subst:pl:inst:m2", "nom", "3 koty"),
        ("114=num:pl:inst:m2:congr kotami=kot=subst:pl:inst:m2", "nom", "114 kotów"),
        ("3=num:pl:dat:m1:congr synom=syn=subst:pl:dat:m1", "nom", "3 synów"),
        ("5=num:pl:nom:m2:rec kotów=kot=subst:pl:gen:m2", "acc", "5 kotów"),
        ("pięciu=pięć=num:pl:dat:m2:congr kotom=kot=subst:pl:dat:m2", "voc", "pięć kotów"),
        ("dwojgu=dwa=numcol:pl:dat:n:congr dzieciom=dziecko=subst:pl:dat:n", "inst", "dwojgiem dzieci"),
        ("stół=subst:sg:nom:m3 i=conj fotel=subst:sg:acc:m3", "inst", "stołem i fotelem"),
        ("stół=subst:sg:nom:m3 i=conj fotela=fotel=subst:sg:gen:m3", "inst", "stołem i fotela"),
        ("dom=subst:sg:nom:m3 i=conj szybko=adv:pos", "gen", "domu i szybko"),
        ("Annę=Anna=subst:sg:acc:f Kowalską=Kowalska=subst:sg:acc:f", "dat", "Annie Kowalskiej"),
        ("dr=brev:npun Annę=Anna=subst:sg:acc:f Nowak=subst:sg:nom:m1", "inst", "dr Anną Nowak"),
    ],
)
def test_phrases(words, text, values, expected):
    assert phrases.inflect(words(text), parse_values(values)) == expected


def test_a_merged_token_has_only_its_own_form_and_its_base_form():
    merged = [Word("starego psa", "stary pies", "subst:sg:gen:m2")]
    found = [phrases.inflect(merged, parse_values(values)) for values in ("nom", "sg:gen", "dat", "pl:nom")]
    assert found == ["stary pies", "starego psa", None, None]


@pytest.mark.parametrize(
    ("text", "head"),
    [
        ("wydany=ppas:sg:nom:m3:perf:aff przez=prep:acc:nwok sąd=subst:sg:acc:m3 wyrok=subst:sg:nom:m3", 3),
        (
            "wydany=ppas:sg:nom:m3:perf:aff przez=prep:acc:nwok sąd=subst:sg:acc:m3 i=conj wyrok=subst:sg:nom:m3",
            0,
        ),
        ("wydany=ppas:sg:nom:m3:perf:aff przez=prep:acc:nwok sąd=subst:sg:acc:m3 , wyrok=subst:sg:nom:m3", 0),
        (
            "wydany=ppas:sg:nom:m3:perf:aff przez=prep:acc:nwok sąd=subst:sg:acc:m3 że=comp wyrok=subst:sg:nom:m3",
            0,
        ),
        ("wydany=ppas:sg:nom:m3:perf:aff przez=prep:acc:nwok Sąd=subst:sg:acc:m3 Wyrok=subst:sg:nom:m3", 0),
        ("wydany=ppas:sg:nom:m3:perf:aff przez=prep:acc:nwok sąd=subst:sg:acc:m3 ustawa=subst:sg:nom:f", 0),
        ("wydany=ppas:sg:nom:m3:perf:aff na=prep:acc wyrok=subst:sg:nom:m3", 0),
        ("wydany=ppas:sg:nom:m3:perf:aff w=prep:loc:nwok r=brev:pun na=prep:acc wyrok=subst:sg:nom:m3", 0),
        ("znana=adj:sg:nom:f:pos z=prep:gen:nwok filmów=subst:pl:gen:m3 aktorka=subst:sg:nom:f", 3),
        ("jedna=jeden=adj:sg:nom:f:pos z=prep:gen:nwok córek=subst:pl:gen:f aktorka=subst:sg:nom:f", 0),
        ("starszej=adj:sg:gen:f:com z=prep:gen:nwok córek=subst:pl:gen:f sąsiadki=subst:sg:gen:f", 0),
    ],
)
def test_the_head_after_an_adjectives_complement(words, text, head):
    assert heads.head_of(words(text)) == head


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("trwały=praet:pl:m3:imperf dopływ=subst:sg:nom:m3", "adj:sg:nom"),
        ("mama=fin:sg:ter:imperf", "subst:sg:nom:f"),
        ("ciepło=adv:pos", "subst:sg:nom:n"),
        ("ciepło=adv:pos ubrany=adj:sg:nom:m1:pos", "adv:pos"),
        ("czyta=fin:sg:ter:imperf", "fin"),
    ],
)
def test_a_phrase_alone_is_read_as_a_nominative(words, text, tag):
    assert heads.as_nominal(words(text))[0].tag.startswith(tag)


def test_a_head_is_read_again_only_for_an_adjective_that_is_its_own(words):
    assert heads.reread(words("okna=okno=subst:pl:nom:n nowego=adj:sg:gen:n:pos"), 0).reading == (
        "okno",
        "subst:sg:gen:n",
    )
    of_next_noun = words("okna=okno=subst:pl:nom:n nowego=adj:sg:gen:m3:pos domu=subst:sg:gen:m3")
    assert heads.reread(of_next_noun, 0).tag == "subst:pl:nom:n"


def test_a_numeral_counts_a_genitive_after_its_unit(words):
    two, unit, persons = words("2=num:pl:nom:m3:rec tys=brev:pun osób=subst:pl:gen:f")
    assert numerals.counts_the_head(two, [unit], persons)


@pytest.mark.parametrize(
    ("text", "name_type", "case"),
    [
        ("Żanettą Zawadzką=Zawadzka=subst:sg:inst:f", "", "inst"),
        ("Żanetty Nowickiej=Nowicka=subst:sg:gen:f", "", "gen"),
        ("Żanetta Nowickiej=Nowicka=subst:sg:gen:f", "", None),
        ("Żanetta Lipa=Lipa=subst:sg:nom:f", "", None),
        ("Nowickiej=Nowicka=subst:sg:gen:f", PERSON, "gen"),
        ("Nowickiej=Nowicka=subst:sg:gen:f", PLACE, None),
    ],
)
def test_the_case_of_a_womans_surname(words, text, name_type, case):
    assert people.case_by_surname(words(text, name_type)) == case


def test_the_words_of_a_womans_name(words):
    assert people.case_by_forename(words("Mario=Maria=subst:sg:voc:f Rossi")) is None
    assert not people.has_bare_surname(words("Zając"))
    known, bare = words("Xqzowej=Xqzowa=adj:sg:dat:f:pos Xqz=subst:sg:dat:f")
    assert people.reading_in_womans_name(known, "dat") == ("Xqzowa", "adj:sg:dat:f:pos")
    assert people.reading_in_womans_name(bare, "dat") is None
    assert [people.is_title(word, "dat") for word in words("dr=brev:npun . oraz=conj")] == [True, True, False]


@pytest.mark.parametrize(
    ("text", "confidence", "expected"),
    [
        ("Xavieri=Xavier=subst:pl:gen:m1", 1, True),
        ("Xavierów=Xavier=subst:pl:gen:m1", 1, False),
        ("Xaviere=Xavier=subst:sg:voc:m1", 1, True),
        ("Xavieri=Xavier=subst:sg:loc:m1 i=conj", 0, True),
        ("Xavieri=Xavier=subst:sg:loc:m1 i=conj", 1, False),
        ("Xavierowi=Xavier=subst:sg:dat:m1 i=conj", 0, False),
        ("Marku=Marek=subst:sg:voc:m1", 0, True),
        ("Marku=Marek=subst:sg:voc:m1", 1, False),
        ("Kocie=kot=subst:sg:voc:m2", 1, False),
    ],
)
def test_a_doubtful_name_is_taken_as_it_is_written(words, text, confidence, expected):
    name = [word._replace(confidence=confidence) for word in words(text)]
    assert phrases.is_name_taken_for_inflected(name, 0) == expected


@pytest.mark.parametrize(
    ("text", "name_type", "expected"),
    [("Nowy Angeles", PLACE, False), ("Pueblo Los", PLACE, True), ("Pueblo Los", PERSON, False)],
)
def test_a_foreign_second_word_counts_only_in_a_place(words, text, name_type, expected):
    assert places.starts_with_foreign_word(words(text, name_type)) == expected


def test_both_parts_of_a_double_surname_keep_its_gender():
    name = Word("Nowak-Kowalskiej", "Nowak-Kowalska", "subst:sg:gen:f", name_type=PERSON)
    assert [part.reading for part in places.hyphenated_parts(name)] == [
        ("Nowak", "subst:sg:gen:f"),
        ("Kowalska", "subst:sg:gen:f"),
    ]


@pytest.mark.parametrize(
    ("text", "name_type", "expected"),
    [
        ("polsko=polski=adja", PLACE, "polski"),
        ("polsku=polski=adjp", PLACE, "polski"),
        ("Łódzkiej=łódzki=adj:sg:gen:f:pos", PLACE, "łódzki"),
        ("Nowickiej=Nowicki=adj:sg:gen:f:pos", PERSON, "Nowicka"),
        ("Polek=Polka=subst:pl:gen:f", PLACE, "Polka"),
        ("Polek=Polka=subst:pl:gen:f", ORGANISATION, "Polki"),
        ("Polaki=Polak=depr:pl:nom:m2", PLACE, "Polak"),
        ("Kowalskich=Kowalski=subst:pl:gen:m1", PERSON, "Kowalscy"),
        ("krakowie=Kraków=subst:sg:loc:m3", PLACE, "Kraków"),
        (
            "Jana=Jan=subst:sg:gen:m1 Kochanowskiego=Kochanowski=subst:sg:gen:m1",
            GEOGRAPHY,
            "Jana Kochanowskiego",
        ),
        (
            "kościele=kościół=subst:sg:loc:m3 Św=brev:pun Anny=Anna=subst:sg:gen:f",
            GEOGRAPHY,
            "kościół Św Anny",
        ),
        ("Fabio=Fabia=subst:sg:voc:f Qwertini=subst:sg:nom:m1", PERSON, "Fabio Qwertini"),
        ("Adamem=Adam=subst:sg:inst:m1 Xem=Xem=subst:sg:nom:m1", PERSON, "Adam Xem"),
    ],
)
def test_base_forms_by_the_type_of_a_name(words, text, name_type, expected):
    assert name_base(words(text, name_type), name_type) == expected


@pytest.mark.parametrize(
    ("word", "values", "expected"),
    [
        ("Qxz Qxz subst:sg:nom:m3", "pl:gen:f", None),
        ("Gruau Gruau subst:sg:gen:m1", "inst:m1", "Gruau"),
        ("12 12 adj:sg:nom:m3:pos", "gen:f", "12"),
        ("12 12 adj:sg:nom:m3:pos", "pri", None),
        ("Florbatowi Florbat subst:sg:dat:m1", "nom", "Florbat"),
    ],
)
def test_words_that_the_dictionary_lacks(word, values, expected):
    found = inflected(shipped(), *word.split(), parse_values(values))
    assert (found and found[0]) == expected
