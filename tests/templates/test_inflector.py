"""Fields in other cases. `fields.jsonl` is model-labelled; a field with `fails` is a known fault."""

import datetime
import json
import warnings
from decimal import Decimal
from pathlib import Path

import jinja2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.errors import InflectionError, InflectionWarning, PlShallowError
from spacy_pl_shallow.tagset.grammar import CASES
from spacy_pl_shallow.templates import Inflector
from spacy_pl_shallow.templates.counts import Counted
from spacy_pl_shallow.templates.number_words import by_cldr, cardinal

FIELDS = list(map(json.loads, Path(__file__).with_name("fields.jsonl").read_text("utf-8").splitlines()))
WORDS = "Anna jan NOWAK i dr ul pani Droga 5 3 maja - . , ( „ Zorbenko Manager of II Państwo im e-mail 😀 ó".split()


@pytest.fixture(scope="module")
def inflect(nlp):
    return Inflector(nlp, strict=True)


@pytest.mark.parametrize("kind", dict.fromkeys(field["kind"] for field in FIELDS))
def test_fields(inflect, kind):
    wrong = []
    for field in (field for field in FIELDS if field["kind"] == kind):
        hints = {key: field[key] for key in ("gender", "label", "count", "words") if key in field}
        found = inflect(field["text"], field["case"], **hints)
        if (found in field["expected"]) == field.get("fails", False):
            wrong.append((field["text"], found))
    assert not wrong


@pytest.mark.parametrize(
    ("field", "argument"),
    [
        ("Nowak", 'gender="f"'),
        ("A. Nowak", 'gender="m"'),
        ("dr Nowak", "gender"),
        ("Andrea Brown", "gender"),
        ("sędzia", "gender"),
        ("Jarosław", 'label="placeName"'),
        ("Zorbex", 'label="orgName"'),
        ("Jana Kowalskiego", "forms"),
        ("bardzo szybko biegnie", "forms"),
    ],
)
def test_a_guess_is_left_as_it_was(inflect, field, argument):
    for _ in range(2):  # also when it is remembered
        with pytest.warns(InflectionWarning, match=argument) as caught:
            assert inflect(field, "loc" if field == "Jarosław" else "gen", strict=False) == field
        assert caught[0].filename == __file__
    with pytest.raises(InflectionError, match=argument):
        inflect(field, "loc" if field == "Jarosław" else "gen")


def test_no_warning_where_all_senses_agree(inflect):
    assert (inflect("Sikora", "dat"), inflect("Kuba", "inst")) == ("Sikorze", "Kubą")


@pytest.mark.parametrize("empty", ["", "  ", None, float("nan"), jinja2.Undefined()])
def test_an_empty_field_stays_empty(inflect, empty):
    expected = empty if isinstance(empty, str) else ""
    assert inflect(empty, "gen") == inflect(empty, "gen", count=3) == inflect.agree(empty, "f") == expected
    assert inflect.gender(empty) is None


def test_what_does_not_inflect_stays_as_it_was_typed(inflect):
    assert inflect("  Anna\xa0 McDonald\n", "dat") == "  Annie\xa0 McDonald\n"
    assert inflect("umowa  o prace\u0328", "gen") == "umowy  o prace\u0328"


@given(
    st.lists(st.sampled_from(WORDS), max_size=6), st.sampled_from(CASES), st.sampled_from([None, "m", "f"])
)
def test_any_field_keeps_its_spacing(inflect, words, case, gender):
    field = "  ".join(words)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = inflect(field, case, gender, strict=False)
        assert len(found.split("  ")) == len(field.split("  "))
        assert found == field or not (caught or case == "nom")
        assert inflect(field, case, count=2, strict=False).startswith("2 " if words else "")
        inflect.agree(field, "f", strict=False), inflect.gender(field)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"case": "genitive"}, "case must be one of nom, gen"),
        ({"case": "gen", "gender": "k"}, "gender must be one of m, f"),
        ({"case": "gen", "label": "LOC"}, "label must be one of persName"),
        ({"case": "gen", "count": "pięć"}, "count must be a number"),
        ({"case": "gen", "count": True}, "count must be a number"),
        ({"case": "gen", "count": 10**30, "words": True}, "count must be a number"),
        ({"case": "gen", "words": True}, "give one"),
    ],
)
def test_wrong_arguments(inflect, arguments, message):
    with pytest.raises(PlShallowError, match=message):
        inflect("plik", **arguments)


def test_the_users_forms_come_first(nlp):
    forms = {
        "Kozioł": {"gen": "Kozioła", "gender": "m"},
        "Końskie": {"loc": "Końskich"},
        "mysz": {"pl:gen": "myszek"},
    }
    inflect = Inflector(nlp, forms, strict=True)
    assert [inflect(name, "gen") for name in ("Jan Kozioł", "KOZIOŁ", "Ewa Kozioł")] == [
        "Jana Kozioła",
        "KOZIOŁA",
        "Ewy Kozioł",
    ]
    assert inflect("Kozioł", "gen", gender="f") == "Kozioł"
    assert (inflect("Końskie", "loc"), inflect("szara mysz", "nom", count=5)) == (
        "Końskich",
        "5 szarych myszek",
    )
    with pytest.raises(PlShallowError, match="the forms of 'a' have 'genitive'"):
        Inflector(nlp, {"a": {"genitive": "b"}})


def test_counts_of_other_types(inflect):
    counts = 2.0, "2", "2,50", Decimal("2.00"), -1, -5
    expected = ["2 metry", "2 metry", "2,50 metra", "2,00 metra", "-1 metr", "-5 metrów"]
    assert [inflect("metr", "nom", count=count) for count in counts] == expected


@given(st.integers(0, 100_000), st.sampled_from(CASES), st.sampled_from(["m1", "m2", "m3", "f", "n"]))
def test_number_words_are_cldrs_but_for_men(number, case, gender):
    differs = gender == "m1" and (
        (case in ("nom", "voc") and number in (2, 3, 4)) or (case, number) == ("acc", 0)
    )
    assert (cardinal(Decimal(number), case, Counted(gender)) != by_cldr(number, case, gender)) == differs


def test_amounts(inflect):
    assert inflect.amount(1234.5) == "tysiąc dwieście trzydzieści cztery złote pięćdziesiąt groszy"
    assert inflect.amount("0,02", "gen") == "dwóch groszy"
    assert inflect.amount(1, "acc") == "jeden złoty"
    assert inflect.amount(Decimal("2.005"), fraction=True, currency="EUR") == "dwa euro 01/100"
    assert inflect.amount(-21.01, currency="USD") == "minus dwadzieścia jeden dolarów jeden cent"
    assert inflect.amount(0) == "zero złotych"
    for currency in ("GBP", "CHF", "CZK", "UAH"):
        assert len(inflect.amount(5.22, currency=currency).split()) == 5


def test_dates_and_ordinals(inflect):
    assert inflect.date(datetime.date(2026, 5, 5), year=False) == "piątego maja"
    assert inflect.date("2000-02-21", "nom") == "dwudziesty pierwszy lutego dwutysięcznego roku"
    assert inflect.date(datetime.datetime(1999, 9, 1, 12), words=False) == "1 września 1999 roku"
    assert inflect.ordinal(3, "loc", of="równa rata") == "trzeciej równej racie"
    assert inflect.ordinal(40, "gen", of="urodziny") == "czterdziestych urodzin"
    assert [inflect.ordinal(101, "acc", gender=each) for each in (None, "m", "f")] == [
        "sto pierwszy",
        "sto pierwszego",
        "sto pierwszą",
    ]
    with pytest.raises(PlShallowError, match="expected a date such as"):
        inflect.date("5.05.2026")


@given(st.integers(0, 999), st.sampled_from([1, 1000, 10**6]), st.sampled_from(CASES))
def test_every_ordinal_has_its_words(inflect, number, size, case):
    assert inflect.ordinal(number * size, case, gender="f")[-1] in "aąj"


def test_the_gender_of_a_name(inflect):
    names = (
        "Kuba Sowa|anna nowak|Kowalska|Nowak Jan|Pani Nowak|Dmytro Bondarenko|Nowak|J. Lis|Anna i Jan Lisowie"
    )
    assert list(map(inflect.gender, names.split("|"))) == ["m", "f", "f", "m", "f", "m", None, None, None]


@pytest.mark.parametrize(
    ("mans", "womans"),
    [
        ("zapisał", "zapisała"),
        ("Szanowny", "Szanowna"),
        ("Kowalski", "Kowalska"),
        ("ZAWADZKI-LIS", "ZAWADZKA-LIS"),
        ("Nowak", "Nowak"),
        ("mogłeś", "mogłaś"),
        ("wziąłem", "wzięłam"),
        ("poszedłbyś", "poszłabyś"),
        ("powinieneś", "powinnaś"),
        ("Szanowny Panie,", "Szanowna Pani,"),
        ("został Pan zapisany na nowy kurs", "została Pani zapisana na nowy kurs"),
        ("dodał nowy plik", "dodała nowy plik"),
    ],
)
def test_forms_for_a_gender(inflect, mans, womans):
    assert [inflect.agree(text, "f") for text in (mans, womans)] == [womans, womans]
    assert [inflect.agree(text, "m") for text in (mans, womans)] == [mans, mans]


def test_an_unknown_gender_changes_no_form(inflect):
    with pytest.warns(InflectionWarning, match="the gender is unknown"):
        assert inflect.agree("zapisał", None, strict=False) == "zapisał"


def test_results_stay_escaped_in_jinja(inflect):
    environment = jinja2.Environment(autoescape=True)
    environment.filters.update(inflect.filters)
    template = environment.from_string(
        '{{ field | safe | inflect("nom") }} {{ field | inflect("nom") }} {{ field | inflect("gen") }}'
    )
    assert template.render(field="plik <b>") == "plik &lt;b&gt; plik &lt;b&gt; pliku &lt;b&gt;"


def test_a_span_shares_the_rules(nlp):
    fields = {"Droga Anna": "voc", "Project Manager": "inst", "pan prezes": "dat", "dzień roboczy": "pl:nom"}
    found = [nlp(text)[:]._.inflect(values) for text, values in fields.items()]
    assert found == ["Droga Anno", "Project Managerem", "panu prezesowi", "dni robocze"]
    assert nlp("Przyszedł dr Dmytro Bondarenko.")[1:4]._.inflect("gen") == "dr. Dmytra Bondarenki"
