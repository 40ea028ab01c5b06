import json
from collections import Counter

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import DocBin

from spacy_pl_shallow.mining.names import EntityCounts
from spacy_pl_shallow.names.linking import Mention, link
from spacy_pl_shallow.names.shortening import is_same_person

PERSON, BODY, PLACE = "persName", "orgName", "placeName"


def linked(label, *texts, across_documents=False):
    mentions = Counter(Mention(text, label) for text in texts)
    return [own.text for own in link(mentions, across_documents).values()]


@pytest.mark.parametrize(
    ("label", "full", "short", "is_sure"),
    [
        (PERSON, "Jan Kowalski", "Kowalski", True),
        (PERSON, "Jan Kowalski", "J. Kowalski", True),
        (PERSON, "Jan Kowalski", "JAN KOWALSKI", True),
        (PERSON, "Jan Kowalski", "Jan", False),
        (PERSON, "Jan Kowalski", "Jan K.", False),
        (PERSON, "Jan Kowalski", "J.K.", False),
        (PERSON, "Jan Maria Kowalski", "Kowalski Jan", False),
        (PERSON, "Anna Sowa-Lis", "Sowa", False),
        (BODY, "Narodowy Fundusz Zdrowia", "NFZ", True),
        (BODY, "Ministerstwo Spraw Wewnętrznych i Administracji", "MSWiA", True),
        (BODY, "Urząd Ochrony Konkurencji i Konsumentów", "UOKiK", True),
        (BODY, "Polmlek Sp. z o.o.", "Polmlek", True),
        (BODY, "Polmlek Spółka Akcyjna", "Polmlek S.A.", True),
        (BODY, "PKN Orlen", "Orlen", False),
        (BODY, "Trybunał Konstytucyjny", "Trybunał", False),
        (BODY, "NSZZ „Solidarność”", "Solidarność", False),
        (PLACE, "Republika Południowej Afryki", "RPA", True),
    ],
)
def test_a_short_name_is_linked_and_across_documents_only_if_it_is_sure(label, full, short, is_sure):
    assert linked(label, short, full) == [full, full]
    assert linked(label, short, full, across_documents=True) == [full if is_sure else short, full]


@pytest.mark.parametrize(
    ("label", "texts"),
    [
        (PERSON, ["Jan Kowalski", "Adam Kowalski", "Kowalski"]),
        (PERSON, ["Jan Kowalski", "Józef Kowalski", "J. Kowalski"]),
        (PERSON, ["Jan Kowalski", "Kowalska", "A. Kowalski"]),
        (PERSON, ["Jan Kowalski", "Jan Kowalski junior"]),
        (PERSON, ["Jan Kowalski", "K. J."]),
        (BODY, ["Sąd Okręgowy", "Sąd Najwyższy", "Sąd"]),
        (BODY, ["Rada Bezpieczeństwa ONZ", "ONZ"]),
        (BODY, ["PKP Intercity", "PKP"]),
        (BODY, ["Klub Nowa Droga", "Nowa Droga"]),
        (PLACE, ["Europa Wschodnia", "Europa"]),
    ],
)
def test_others_stay_apart(label, texts):
    assert linked(label, *texts) == texts


@pytest.mark.parametrize(("count", "expected"), [(3, "ZN"), (30, "Związek Nauczycieli")])
def test_a_stray_rival_does_not_keep_an_acronym_from_its_body(count, expected):
    assert linked(BODY, *["Związek Nauczycieli"] * count, "Związku Nauczycieli", "ZN")[-1] == expected


def test_a_later_and_rarer_name_is_another_body():
    assert linked(BODY, "Lotos", "Lotos", "Lotos Kolej") == ["Lotos", "Lotos Kolej"]


def test_a_name_has_its_commonest_type():
    found = link({Mention("Polska", BODY): 1, Mention("Polska", PLACE): 2, Mention("Lis", PLACE): 1})
    assert [own.label for own in found.values()] == [PLACE] * 3


words = st.sampled_from(["Jan", "J.", "Anna", "Lis", "Sowa", "Bank", "BL", "S.A.", "II", "„", "-", "İ"])
mentions = st.builds(
    Mention,
    st.lists(words, min_size=1, max_size=3).map(" ".join),
    st.sampled_from([PERSON, BODY, PLACE, "date"]),
    st.sampled_from(["", "m1", "f"]),
)


@given(st.lists(mentions, max_size=12), st.booleans())
def test_each_mention_gets_a_name_from_the_text_under_one_type(mentions, across_documents):
    found = link(Counter(mentions), across_documents)
    assert found.keys() == set(mentions)
    assert {own.text for own in found.values()} <= {own.text for own in mentions}
    assert len({own[:2] for own in found.values()}) == len({own.text for own in found.values()})


@pytest.fixture(scope="module")
def linking():
    nlp = spacy.load("pl_shallow")
    nlp.enable_pipe("pl_entities")
    return nlp


def test_the_component_ships_disabled(nlp):
    assert "pl_entities" in nlp.disabled
    assert [span.id_ for span in nlp("Jan Kowalski wyszedł.").ents] == [""]


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        (
            "Rozmawiam z Janem Kowalskim. Kowalski mieszka w Krakowie.",
            ["Jan Kowalski", "Jan Kowalski", "Kraków"],
        ),
        (
            "Przyszli Jan Nowak i Anna Nowak. Pani Nowak usiadła, a pan Nowak wyszedł.",
            ["Jan Nowak", "Anna Nowak", "Anna Nowak", "Jan Nowak"],
        ),
        ("Piszę do Sojuszu Północnoatlantyckiego (NATO).", ["Sojusz Północnoatlantycki"] * 2),
        ("", []),
    ],
)
def test_the_component_sets_ids(linking, text, ids):
    doc = linking(text)
    (stored,) = DocBin(docs=[doc]).get_docs(linking.vocab)
    for spans in (doc.ents, doc.spans["names"], stored.ents, stored.spans["names"]):
        assert [span.id_ for span in spans] == ids


def test_a_rulers_id_stays(fresh):
    fresh.enable_pipe("pl_entities")
    ruler = fresh.add_pipe("entity_ruler", before="pl_ner")
    ruler.add_patterns([{"label": "orgName", "pattern": "Polmlek", "id": "client-7"}])
    doc = fresh("Polmlek działa w Krakowie. Poznałem Jana Nowaka i rozmawiałem z Nowakiem.")
    assert [span.id_ for span in doc.ents] == ["client-7", "Kraków", "Jan Nowak", "Jan Nowak"]


@pytest.fixture
def names(cli):
    def run(*arguments):
        status, output, errors = cli("names", *arguments, "-f", "jsonl")
        assert status == 0, errors
        return {row["name"]: list(row.values())[1:5] for row in map(json.loads, output.splitlines())}

    return run


def test_the_command_merges_within_and_across_files(names, tmp_path):
    texts = {
        "a": "Przemówił Jan Kowalski.\n\nPotem Kowalski wyszedł.",
        "b": "Polski rząd chwali Kowalskiego od 5 maja 2020 r.",
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    paths = tmp_path / "a", tmp_path / "b"
    assert names(*paths, "--proper") == {"Jan Kowalski": [PERSON, 3, 2, ["Kowalski"]]}
    assert names(*paths) == names(tmp_path, tmp_path / "a", "-j", 2)
    assert len(names(*paths)) == 3
    assert names(*paths, "--exclude", "pl_entities")["Kowalski"] == [PERSON, 2, 2, []]


@pytest.mark.parametrize(("alone", "rows"), [(1, 1), (4, 2)])
def test_a_bodys_short_name_goes_where_most_of_its_mentions_went(alone, rows):
    short, full = (Mention(text, "orgName") for text in ("Trybunał", "Trybunał Konstytucyjny"))
    counts = EntityCounts()
    counts.add(Counter({full: 1, short: 3}))
    counts.add(Counter({short: alone}))
    assert len(found := counts.entities()) == rows
    assert sum(entity.frequency for entity in found) == 4 + alone


def test_people_who_share_a_forename_are_not_compared_with_each_other(monkeypatch):
    compared = []
    monkeypatch.setattr(
        "spacy_pl_shallow.names.linking.is_same_person",
        lambda *pair: compared.append(pair) or is_same_person(*pair),
    )
    counts = EntityCounts()
    counts.add(Counter(Mention(text, PERSON) for i in range(300) for text in (f"Krzysztof Ko{i}", f"Ko{i}")))
    assert len(counts.entities()) == 300 and len(compared) == 300


def test_each_row_of_a_table_is_a_document(names, tmp_path):
    rows = [f"Przemówił {name} Kowalski. Potem Kowalski wyszedł." for name in ("Jan", "Adam", "Adam")]
    (tmp_path / "a.csv").write_text("\n".join(["text", *rows]), encoding="utf-8")
    found = names(tmp_path / "a.csv")
    assert {name: row[1:3] for name, row in found.items()} == {
        "Adam Kowalski": [4, 2],
        "Jan Kowalski": [2, 1],
    }


def test_a_long_file_is_one_document_for_any_number_of_workers(names, tmp_path):
    filler = f"Cisza.{' ' * 9_000}Koniec\n\n" * 30
    (tmp_path / "a").write_text(f"Przemówił Jan Kowalski.\n\n{filler}Potem Jan wyszedł.", encoding="utf-8")
    assert names(tmp_path / "a", "-j", 2) == {"Jan Kowalski": [PERSON, 2, 1, ["Jan"]]}
