"""`pl_links`."""

import pickle

import pytest
import spacy
from conftest import TEXT, shell
from lxml import etree
from spacy.training import Example

from spacy_pl_shallow.corpus import read
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.evaluation import evaluate


def links(doc):
    return [(link.role, link.verb._.head.text, link.argument._.head.text) for link in doc._.links]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Stary pies goni kota.", "subject goni pies, object goni kota"),
        ("Książkę napisała moja siostra.", "object napisała Książkę, subject napisała siostra"),
        ("Moja siostra jest lekarką.", "subject jest siostra, predicative jest lekarką"),
        ("Zupa była bardzo słona.", "subject była Zupa, predicative była słona"),
        ("Poszłabym do kina.", "object Poszła kina"),
        (
            "Uczeń, który zdał egzamin, dostał nagrodę.",
            "subject dostał Uczeń, subject zdał który, object zdał egzamin, object dostał nagrodę",
        ),
        ("Drogę przecina pięć rzek.", "object przecina Drogę, subject przecina rzek"),
        ("Jako dyrektor współtworzył teatr.", "object współtworzył dyrektor, object współtworzył teatr"),
        ("Potwierdza to różnica cen.", "object Potwierdza to, subject Potwierdza różnica"),
        ("Dotyczy to wielu osób.", "subject Dotyczy to, object Dotyczy osób"),
        ("Pies i kot śpią.", "subject śpią Pies, subject śpią kot"),
        ("  Pies \t goni   kota.", "subject goni Pies, object goni kota"),
        ("Duży dom. Pada.", ""),
        ("", ""),
    ],
)
def test_links(nlp, text, expected):
    assert ", ".join(map(" ".join, links(nlp(text)))) == expected


def test_a_batch_gives_what_single_calls_do(nlp):
    texts = [TEXT, "", "Pies goni kota.", " ", TEXT]
    assert list(map(links, nlp.pipe(texts))) == [links(nlp(text)) for text in texts]


@pytest.mark.parametrize(
    ("name", "count"), [("pl_chunker", 0), ("pl_links", 0), ("pl_lemmatizer", 2), ("pl_scorer", 2)]
)
def test_other_components_may_be_left_out(nlp, name, count):
    assert len(nlp("Moja siostra napisała książkę.", disable=[name])._.links) == count


def test_it_links_the_phrases_that_the_doc_has_now(nlp):
    doc = nlp("Stary pies goni kota.")
    assert not nlp.get_pipe("pl_chunker")(doc)._.links
    doc.spans["phrases"] = list(doc.spans["phrases"])[:2]
    assert links(nlp.get_pipe("pl_links")(doc)) == [("subject", "goni", "pies")]


def test_it_learns_from_examples_and_is_saved(nlp, gold, tmp_path):
    labelled = list(nlp.pipe(doc.text for doc in gold))
    own = spacy.load("pl_shallow", exclude=["pl_links"])
    component = own.add_pipe("pl_links", config={"learner": {"name": "maxent", "c": 5}})
    with pytest.raises(PlShallowError, match="pl_links is not trained"):
        own("Pies śpi.")
    with pytest.raises(PlShallowError, match="the examples have no links"):
        component.initialize(lambda: [Example(doc, doc) for doc in gold], nlp=own)
    component.initialize(lambda: [Example(doc, doc) for doc in labelled], nlp=own)
    own.to_disk(tmp_path)
    loaded = spacy.load(tmp_path)
    assert evaluate(loaded, labelled)["links"]["subject"]["f"] > 95
    assert loaded.evaluate([Example(loaded.make_doc(doc.text), doc) for doc in labelled])["links_f"] > 0.95
    assert component.score([Example(doc, doc) for doc in gold])["links_f"] is None
    assert links(pickle.loads(pickle.dumps(component))(own(TEXT))) == links(own(TEXT))


def test_workers_write_one_list_of_relations(nlp, tmp_path):
    (tmp_path / "a.txt").write_text(f"Pies goni kota.{' ' * 9_000}Koniec\n\n" * 30, encoding="utf-8")
    assert not shell("parse", tmp_path / "a.txt", "-j", 2, "-o", tmp_path / "a.ccl").returncode
    assert [child.tag for child in etree.parse(tmp_path / "a.ccl").getroot()] == ["chunk"] * 30 + [
        "relations"
    ]
    assert [len(doc._.links) for doc in read(tmp_path / "a.ccl", nlp)] == [2] * 30


def test_evaluate_reports_links(cli, tmp_path):
    (tmp_path / "a.txt").write_text("Pies śpi. Kot pije mleko. Dzieci biegną.", encoding="utf-8")
    cli("parse", tmp_path / "a.txt", "-o", tmp_path / "a.conllu")
    lines = cli("evaluate", tmp_path / "a.conllu", "--no-variants")[1].splitlines()
    assert [line.split()[2:] for line in lines if line.startswith("links subject")] == [
        ["100.00"] * 3 + ["3"]
    ]
