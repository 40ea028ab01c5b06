"""Counting a text's lemmas, and choosing the sentences that are worth a teacher's time."""

import json

import spacy
from conftest import ROOT

from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.lexicon.frequencies import read_frequencies
from spacy_pl_shallow.training.skimming import doubted_sentences, skim
from spacy_pl_shallow.training.unlabelled import choose, paragraphs_in

EASY, HARD = "Ona jest bardzo dobra.", "Kruszec Wody Zarzec wręczył Nowe Kozły grupie Sokoła."


def test_the_doubt_of_each_sentence(nlp):
    doc = nlp(f"{EASY} {HARD}\n\nThe quick 12 (3) xqz.")
    doubts = dict(doubted_sentences(DocBatch([doc]), {"tags": 1, "names": 1}))
    assert list(doubts) == [sentence.text.strip() for sentence in doc.sents]
    easy, hard, no_prose = doubts.values()
    assert no_prose == 0 < easy < hard / 5
    assert dict(doubted_sentences(DocBatch([doc]), {"tags": 1}))[HARD] < hard


def test_all_is_counted_and_the_doubted_is_chosen(tmp_path):
    config = spacy.util.load_config(ROOT / "configs" / "teacher.cfg")
    config["paths"]["skimmed"], config["text"]["words"] = str(tmp_path), 1
    config.to_disk(tmp_path / "teacher.cfg")
    (tmp_path / "text").mkdir()
    (tmp_path / "text" / "notes.txt").write_text(f"{EASY} {HARD}\nTo są dobre koty.", encoding="utf-8")
    skim(tmp_path / "teacher.cfg", tmp_path / "text")
    assert json.loads((tmp_path / "chosen.json").read_bytes()) == {"notes": [HARD]}
    frequencies = read_frequencies(tmp_path / "counts.tsv")
    assert [
        frequencies.level(*word) for word in [("dobry", "adj"), ("dobry", "subst"), ("kot", "subst")]
    ] == [2, 0, 0]


def test_the_shares_of_the_sources(tmp_path):
    words = [f"{a}{b}{c}" for a in "abcdefgh" for b in "ijklmnop" for c in "rstuwxyz"]
    (tmp_path / "big").mkdir()
    (tmp_path / "big" / "a.txt").write_text("\n".join(words * 2))
    (tmp_path / "forms.txt").write_text("\n".join(f"Sygnatura akt {i}" for i in range(500)))
    (tmp_path / "small.txt").write_text("Jedno zdanie.\r\n\r\n123\r\n")
    chosen = choose(sources := paragraphs_in(tmp_path), 100, {})
    assert chosen["small"] == ["Jedno zdanie."] and len(chosen["forms"]) == 3
    assert 20 < len(chosen["big"]) <= 98 and sorted(chosen["big"]) == words[: len(chosen["big"])]
    assert chosen == choose(sources, 100, {}) and "big" not in choose(sources, 100, {"big": 0})
