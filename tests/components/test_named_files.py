"""A saved pipeline uses what it stored, and a path that is given on loading overrides that."""

from pathlib import Path

import pytest
import spacy

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.training.dictionary import compile_dictionary

TOKENIZER = {"@tokenizers": "pl_shallow.Tokenizer.v2"}


def write_file(kind, label):
    if kind == "pl_rules":
        Path("file").write_text(f"Match: [orth~glimp]; Eval: group({label}, 1);")
        return
    Path("words" if kind == "tokenizer" else "file").write_text(f"glimp\t{label}\tsubst:sg:nom:m2\n")
    if kind == "tokenizer":
        compile_dictionary(Path("words"), Path("file"))


def label_in(nlp):
    doc = nlp("glimp")
    return (
        doc.spans["groups"][0].label_
        if "groups" in doc.spans
        else " ".join(a.lemma for a in doc[0]._.analyses)
    )


@pytest.mark.parametrize(
    ("kind", "key"),
    [
        ("tokenizer", "nlp.tokenizer.dictionary"),
        ("pl_analyser", "components.pl_analyser.dictionary"),
        ("pl_rules", "components.pl_rules.path"),
    ],
)
def test_a_file_of_the_same_name_is_read_only_on_request(tmp_path, monkeypatch, kind, key):
    monkeypatch.chdir(tmp_path)
    write_file(kind, "stored")
    nlp = spacy.blank(
        "pl",
        config={"nlp": {"tokenizer": TOKENIZER | {"dictionary": "file" if kind == "tokenizer" else None}}},
    )
    nlp.add_pipe("pl_analyser", config={"dictionary": "file" if kind == "pl_analyser" else None})
    if kind == "pl_rules":
        nlp.add_pipe("pl_rules", config={"path": "file"})
    nlp.to_disk(saved := tmp_path / "saved")
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    Path("file").write_text("Match: [ not what it should be")
    assert label_in(spacy.load(saved)) == "stored"
    Path("file").unlink()
    with pytest.raises(InputError, match="file"):
        spacy.load(saved, config={key: "file"})
    write_file(kind, "other")
    assert label_in(spacy.load(saved)) == "stored"
    assert label_in(overridden := spacy.load(saved, config={key: "file"})) == "other"
    overridden.to_disk(tmp_path / "again")
    monkeypatch.chdir(tmp_path)
    assert label_in(spacy.load(tmp_path / "again")) == "other"


def test_a_mistyped_rule_stops_a_new_pipeline():
    with pytest.raises(InputError, match="csae"):
        spacy.blank("pl").add_pipe("pl_rules").add_rules("Match: [csae~nom]; Eval: group(G, 1);")
