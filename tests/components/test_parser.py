"""pl_parser: the shipped one, and one trained on our own few trees."""

import json
import pickle

import conllu
import pytest
import spacy
from conftest import ROOT, TEXT, analysis
from hypothesis import given
from hypothesis import strategies as st
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc
from spacy.training import Example

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.documents.trees import gold_arcs
from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.evaluation import evaluate

pytestmark = pytest.mark.xdist_group("parser")
TREES = ROOT / "assets" / "trees.conllu"
ORDER = "Kasiu, podaj mi sól."


def tree(doc):
    return [(token.dep_, token.head.i) for token in doc]


@pytest.fixture(scope="module")
def parsing():
    nlp = spacy.load("pl_shallow", exclude=["pl_parser"])
    parser = nlp.add_pipe("pl_parser", config={"width": 32, "hidden": 24, "epochs": 12})
    parser.initialize(lambda: [Example(doc, doc) for doc in read(TREES, nlp)], nlp=nlp)
    return nlp


@pytest.fixture(scope="module")
def saved(parsing, tmp_path_factory):
    folder = tmp_path_factory.mktemp("parsing")
    with parsing.select_pipes(disable=["pl_parser"]):
        parsing.to_disk(folder)
    return folder


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("Bardzo stary dom stoi nad rzeką.", "advmod amod nsubj ROOT case obl punct"),
        ("Czy kupiłeś już bilety?", "advmod ROOT aux advmod obj punct"),
        ("Tomku, przynieś mi herbatę!", "vocative punct ROOT iobj obj punct"),
        ("Niech sąsiad zamknie bramę.", "aux nsubj ROOT obj punct"),
        ("Mam jutro czas.", "ROOT advmod iobj punct"),  # in PDB, what one has is no `obj`
        pytest.param(
            "hej masz jutro czas",
            "discourse ROOT advmod iobj",
            marks=pytest.mark.xfail(reason="the parser takes it for an obj", strict=True),
        ),
    ],
)
def test_the_shipped_parser(with_parser, text, labels):
    assert [token.dep_.partition(":")[0] for token in with_parser(text)] == labels.split()


def test_it_ships_disabled_and_gives_chunks_their_roots(nlp, with_parser):
    text = "Widzę bardzo stary dom."
    assert not nlp(text).has_annotation("DEP")
    assert [chunk.root.text for chunk in with_parser(text).noun_chunks] == ["dom"]
    assert any("PUD" in source["name"] for source in nlp.meta["sources"])


def test_it_learns_its_trees(parsing):
    assert tree(parsing(ORDER)) == [
        ("vocative", 2),
        ("punct", 0),
        ("ROOT", 2),
        ("iobj", 2),
        ("obj", 2),
        ("punct", 2),
    ]
    scores = evaluate(parsing, read(TREES, parsing))["trees"]
    assert 100 >= scores["uas"] >= scores["las_main"] >= scores["las"] > 80
    assert parsing.evaluate([Example(parsing.make_doc(ORDER), parsing(ORDER))])["dep_las"] == 1


@given(
    st.lists(
        st.sampled_from(["Kot", "śpi", "w", "domu", ".", "?", " ", " ", "\n", "\n\n", "\t", "\u200b"]),
        max_size=25,
    )
)
def test_it_changes_nothing_else_and_gives_each_sentence_one_root(parsing, words):
    text = " ".join(words)
    doc, plain = parsing(text), parsing(text, disable=["pl_parser"])
    assert [s.text for s in doc.sents] == [s.text for s in plain.sents] and analysis(doc) == analysis(plain)
    for sentence in doc.sents:
        assert [token.dep_ for token in sentence].count("ROOT") == 1
        assert len(list(sentence.root.subtree)) == len(sentence)
        if sentence.text.strip(" \n\t\u200b"):
            assert not any(token.head.is_space for token in sentence)


def test_a_batch_is_parsed_as_its_docs_are(parsing):
    texts = [TEXT, "", " \n", ORDER, "  Kot śpi.  "]
    assert list(map(tree, parsing.pipe(texts))) == [tree(parsing(text)) for text in texts]


def test_a_very_long_sentence_is_one_tree(parsing):
    doc = parsing(" i ".join(["stary kot śpi"] * 200))
    assert len(list(doc.sents)) == 1 and len(list(doc[:].root.subtree)) == len(doc) == 799


def test_it_needs_only_tags(parsing):
    doc = parsing(ORDER, disable=["pl_senter", "pl_lemmatizer", "pl_ner", "pl_chunker", "pl_links"])
    assert doc.has_annotation("DEP", require_complete=True) and len(list(doc.sents)) == 1


def test_it_is_saved_disabled_and_pickled(parsing, saved):
    loaded = spacy.load(saved)
    assert not loaded(TEXT).has_annotation("DEP")
    loaded.enable_pipe("pl_parser")
    copy = pickle.loads(pickle.dumps(parsing.get_pipe("pl_parser")))
    assert tree(loaded(TEXT)) == tree(copy(parsing(TEXT, disable=["pl_parser"]))) == tree(parsing(TEXT))


def test_spacys_tools_read_the_tree(parsing):
    matcher = DependencyMatcher(parsing.vocab)
    verb = {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "podać"}}
    matcher.add(
        "gift",
        [[verb, {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "what", "RIGHT_ATTRS": {"DEP": "obj"}}]],
    )
    assert [tokens for _, tokens in matcher(parsing(ORDER))] == [[2, 4]]
    assert ">vocative<" in displacy.render(parsing(ORDER), style="dep")


def test_merging_noun_chunks_keeps_the_tree(saved):
    nlp = spacy.load(saved)
    nlp.enable_pipe("pl_parser")
    nlp.add_pipe("merge_noun_chunks")
    merged = nlp("Kupiłam wczoraj nowe buty.")[3]
    assert (merged.text, merged.dep_, merged.head.text) == ("nowe buty", "obj", "Kupiła")


def test_conllu_has_the_tree(parsing, tmp_path):
    doc = parsing(TEXT)
    write([doc], tmp_path / "out.conllu")
    sentences = conllu.parse((tmp_path / "out.conllu").read_text(encoding="utf-8"))
    assert [own.to_tree().token["form"] for own in sentences] == [own.root.text for own in doc.sents]
    (again,) = read(tmp_path / "out.conllu", parsing)
    assert gold_arcs(again) == gold_arcs(doc)


def test_a_flat_tree_is_not_written(tmp_path):
    nlp = spacy.load("pl_shallow", config={"components.pl_chunker.set_deps": True})
    write([nlp(TEXT)], tmp_path / "out.conllu")
    assert "\troot\t" not in (tmp_path / "out.conllu").read_text(encoding="utf-8")


def test_json_lines_keep_the_tree(parsing, tmp_path):
    write([doc := parsing(TEXT)], path := tmp_path / "out.jsonl", "jsonl")
    assert tree(next(iter(read(path, parsing)))) == tree(doc)
    record = json.loads(path.read_bytes())
    for head, cause in ((1, "in a circle"), (999, "out of range"), (None, "another type")):
        first, second, *_ = record["pl_shallow"]["tokens"]
        first["head"], second["head"] = head, 0
        path.write_text(json.dumps(record))
        with pytest.raises(InputError, match=cause):
            list(read(path, parsing))


def test_the_page_draws_the_tree_and_quotes_its_labels(nlp, tmp_path):
    write(
        [Doc(nlp.vocab, ["Kot", "śpi"], heads=[1, 1], deps=['<b>"', "ROOT"])], tmp_path / "out.html", "html"
    )
    assert "<p class=ao1>&lt;b&gt;" in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_the_commands_turn_it_on(cli, saved, tmp_path):
    status, output, _ = cli("evaluate", TREES, "--model", saved, "--parse")
    assert status == 0 and "trees, LAS" in output
    (tmp_path / "order.txt").write_text(ORDER, encoding="utf-8")
    assert (
        "\tvocative\t" in cli("parse", tmp_path / "order.txt", "--model", saved, "--parse", "-f", "conllu")[1]
    )
    status, _, errors = cli("parse", TREES, "--model", saved, "--parse", "--exclude", "pl_parser")
    assert status == 1 and "--parse needs the component pl_parser" in errors


def test_spacy_explains_every_label(parsing):
    labels = [
        label
        for name in ("pl_tagger", "pl_ner", "pl_chunker", "pl_links", "pl_parser")
        for label in parsing.get_pipe(name).labels
    ]
    assert [label for label in labels if label not in spacy.glossary.GLOSSARY] == []
    assert spacy.explain("subst:pl:gen:f") == "noun, plural, genitive, feminine"
    assert spacy.explain("conj") == "conjunct"  # spaCy's own entry


def test_displacy_colours_names(nlp):
    assert "#aa9cfc" in displacy.render(nlp("Przyszła Anna Nowak."), style="ent")
