"""`pl-shallow train`, as a user runs it."""

import json
from itertools import product

import pytest
import spacy
from conftest import ROOT, SAMPLE
from spacy.tokens import DocBin

from spacy_pl_shallow.adaptation import saving
from spacy_pl_shallow.cli import main
from spacy_pl_shallow.cli import training as command
from spacy_pl_shallow.corpus import write

pytestmark = pytest.mark.xdist_group("train")

FRAMES = ["Lekarz zalecił {} na noc.", "Anna Nowak bierze {} od maja.", "Czy {} jest <b>na receptę</b>?"]
DRUGS = ["Zorbalex", "Kraków Forte", "Miprofen", "Teldarin Max", "Oksavit", "Lumiprazol", "Dermilon"]


def record(frame, drug, label="DRUG"):
    start = frame.index("{")
    return {"text": frame.format(drug), "label": [[start, start + len(drug), label]]}


def saved(path, records):
    path.write_text("".join(json.dumps(each) + "\n" for each in records), encoding="utf-8")
    return path


def ents(nlp, text):
    return [(span.text, span.label_) for span in nlp(text).ents]


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def labels(tmp_path_factory):
    records = [record(*pair) for pair in product(FRAMES, DRUGS)]
    return saved(tmp_path_factory.mktemp("labels") / "labels.jsonl", records)


@pytest.fixture(scope="module")
def trained(labels):
    assert main(["train", str(labels), "-o", str(folder := labels.with_name("leki"))]) == 0
    return folder


def test_the_users_labels_win_and_our_names_fill_the_rest(trained, nlp):
    own, text = spacy.load(trained), "Anna Nowak bierze Kraków Forte od maja."
    assert ("Kraków Forte", "DRUG") in ents(own, text)
    assert ents(own, text)[0] == ("Anna Nowak", "persName")
    assert ents(own, "Lekarz zalecił Fiberol na noc.") == [("Fiberol", "DRUG")]
    assert [token.tag_ for token in own(text)] == [token.tag_ for token in nlp(text)]


def test_the_strings_gain_no_word_of_the_examples(trained, nlp):
    strings = json.loads((trained / "vocab" / "strings.json").read_bytes())
    assert not {"Zorbalex", "zorbalex", "zalecił", "receptę"} & set(strings)


def test_the_same_seed_gives_the_same_pipeline_and_report(cli, labels, trained, tmp_path):
    status, output, _ = cli("train", labels, "-o", tmp_path / "leki")
    assert status == 0
    assert files(tmp_path / "leki") == files(trained)
    row = next(line.split() for line in output.splitlines() if "DRUG" in line)
    assert row[:4] == ["DRUG", "4", "4", "4"] and row[-1] == "100.00"
    assert "Too few held-out examples to judge by, so these figures may be far off: DRUG (4)" in output


def test_a_second_training_keeps_the_first_labels(cli, trained, tmp_path):
    frame = "Na {} lekarz zalecił Miprofen na noc."
    illnesses = ["grypę", "anginę", "migrenę", "astmę", "ospę", "odrę"]
    more = saved(tmp_path / "more.jsonl", [record(frame, each, "ILLNESS") for each in illnesses * 2])
    dev = saved(
        tmp_path / "dev.jsonl", [record(frame, "świnkę", "ILLNESS"), record("<i>{}</i>", "x", "ILLNESS")]
    )
    arguments = "--model", trained, "--dev", dev, "--no-names"
    assert cli("train", more, "-o", tmp_path / "both", *arguments)[0] == 0
    both = spacy.load(tmp_path / "both")
    assert ents(both, frame.format("różyczkę")) == [("różyczkę", "ILLNESS"), ("Miprofen", "DRUG")]
    doc = both("Było to w maju 2020 roku.")
    assert doc.spans["names"][0].label_ == "date" and "date" not in [span.label_ for span in doc.ents]
    page = (tmp_path / "both-mistakes.html").read_text(encoding="utf-8")
    assert "&lt;" in page and "<i>" not in page and "<td>ILLNESS<td>nothing" in page


def test_corrected_tags_and_lemmas_from_a_table(cli, nlp, tmp_path):
    texts = [
        f"{who} kupuje {what} na targu." for who, what in product(["Mama", "Tata", "Brat"], ["ser", "miód"])
    ]
    write(nlp.pipe(texts * 3), table := tmp_path / "tokens.csv", "csv")
    corrected = table.read_text("utf-8-sig").replace(
        "targu,targ,subst:sg:loc:m3", "targu,TARG,subst:sg:gen:m3"
    )
    table.write_text(corrected, "utf-8-sig")
    assert cli("train", table, "-o", tmp_path / "own", "--only", "tags", "--only", "lemmas")[0] == 0
    doc = spacy.load(tmp_path / "own")("Siostra kupuje chleb na targu.")
    assert (doc[4].lemma_, doc[4].tag_, doc[2].tag_) == ("TARG", "subst:sg:gen:m3", "subst:sg:acc:m3")


def test_a_layer_that_comes_out_worse_is_kept_as_it_was(cli, with_parser, tmp_path):
    right = (ROOT / "assets" / "trees.conllu").read_text(encoding="utf-8")
    (tmp_path / "wrong.conllu").write_text(right.replace("\tobj\t", "\tnsubj:odd\t"), encoding="utf-8")
    arguments = tmp_path / "wrong.conllu", "--dev", ROOT / "assets" / "trees.conllu", "-o", tmp_path / "own"
    status, output, errors = cli("train", *arguments)
    assert status == 0
    assert "Kept as before, since learning made the held-out texts worse: trees" in output
    assert "texts of --dev are among the examples too" in errors
    assert (
        spacy.load(tmp_path / "own").get_pipe("pl_parser").to_bytes()
        == with_parser.get_pipe("pl_parser").to_bytes()
    )


def test_a_few_trees_adapt_the_parser_and_do_not_replace_it(cli, tmp_path):
    trees = (ROOT / "assets" / "trees.conllu").read_text(encoding="utf-8").replace("\tobj\t", "\tobj:own\t")
    (tmp_path / "trees.conllu").write_text(trees, encoding="utf-8")
    assert cli("train", tmp_path / "trees.conllu", "-o", tmp_path / "own")[0] == 0
    doc = spacy.load(tmp_path / "own")("Nowy minister finansów podpisał ważną umowę.")
    assert [token.dep_.partition(":")[0] for token in doc] == [
        "amod",
        "nsubj",
        "nmod",
        "ROOT",
        "amod",
        "obj",
        "punct",
    ]
    assert doc[5].dep_ == "obj:own"


def test_categories(cli, tmp_path):
    words = {"GOOD": ["świetny", "wspaniały"], "BAD": ["okropny", "brudny"]}
    records = [
        {"text": f"{thing} był {word}.", "label": [label]}
        for thing, label in product(["Hotel", "Pokój", "Basen", "Obiad", "Parking", "Ogród"] * 4, words)
        for word in words[label]
    ]
    assert cli("train", saved(tmp_path / "a.jsonl", records), "-o", tmp_path / "own")[0] == 0
    own = spacy.load(tmp_path / "own")
    assert own("Dworzec był brudny.").cats["BAD"] > 0.5 > own("Dworzec był świetny.").cats["BAD"]


def test_the_large_pipeline_teaches_the_small_one(cli, labels, large_name, tmp_path):
    arguments = "--text", ROOT / "assets" / "demo.txt", "--teacher", large_name, "--words", 100
    status, _, errors = cli("train", labels, "-o", tmp_path / "own", *arguments)
    assert status == 0
    assert "the large pipeline learns the examples" in errors
    own = spacy.load(tmp_path / "own")
    assert "pl_transformer" not in own.component_names
    assert ents(own, "Lekarz zalecił Fiberol na noc.") == [("Fiberol", "DRUG")]


def test_text_without_the_large_pipeline(cli, labels, tmp_path, monkeypatch):
    monkeypatch.setattr(command, "is_package", lambda name: False)
    status, _, errors = cli("train", labels, "-o", tmp_path / "own", "--text", labels)
    assert status == 1
    assert "pip install . ./pl_shallow_trf" in errors


def test_bad_labels_are_listed_and_counted(cli, tmp_path):
    text = "Lekarz zalecił Apap Noc."
    marks = [[[16, 19, "A"]], [[15, 19, "A"], [15, 23, "B"]], [[40, 44, "A"]]]
    path = saved(tmp_path / "bad.jsonl", [{"text": text, "label": each} for each in marks])
    status, _, errors = cli("train", path, "-o", tmp_path / "own")
    assert "bad.jsonl, line 1: widened to whole tokens: the entity 'pap' is now 'Apap'" in errors
    assert "bad.jsonl, line 2: left out for an overlap" in errors
    assert "1 widened to whole tokens; 1 left out for an overlap; 1 left out as misplaced" in errors
    assert status == 1 and "too few to hold some out" in errors


def test_an_unknown_tag_is_an_error(cli, nlp, tmp_path):
    (tmp_path / "a.conllu").write_text(SAMPLE.read_text("utf-8").replace("adv:pos", "adv:xyz"), "utf-8")
    (doc := nlp("Pies śpi."))[0].tag_ = "NN"
    DocBin(docs=[doc]).to_disk(tmp_path / "a.spacy")
    for name, tag in ("a.conllu", "adv:xyz"), ("a.spacy", "NN"):
        status, _, errors = cli("train", tmp_path / name, "-o", tmp_path / "own")
        assert status == 1 and name in errors and tag in errors
    assert not (tmp_path / "own").exists()


def test_what_is_in_the_way_is_not_replaced(cli, labels, trained, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert "--overwrite replaces it" in cli("train", labels, "-o", trained)[2]
    assert "holds no pipeline" in cli("train", labels, "-o", tmp_path, "--overwrite")[2]
    assert "would delete" in cli("train", labels, "-o", labels.parent, "--overwrite")[2]


def test_an_interrupted_run_leaves_the_old_pipeline(cli, labels, trained, monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    before = files(trained.parent)
    monkeypatch.setattr(saving, "Vocab", interrupt)
    assert cli("train", labels, "-o", trained, "--overwrite")[0] != 0
    assert files(trained.parent) == before
