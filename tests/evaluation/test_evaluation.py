import json

import pytest
import spacy
from conftest import SAMPLE
from spacy.tokens import Doc, Span

from spacy_pl_shallow.documents.origin import origin_of
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.evaluation.comparison import folds, paired_test


def test_bounds_and_phrases_by_hand():
    nlp = spacy.blank("pl")
    gold = Doc(
        nlp.vocab, words=["w", "PRL-u", "kot", "zzxq"], tags=["prep:loc", "subst:sg:loc:m3", "qub", "xxx"]
    )
    gold.spans["chunks"] = [Span(gold, 0, 2, "NP"), Span(gold, 2, 3, "NP")]
    words, spaces = ["w", "PRL", "-", "u", "kot", "zzxq"], [True, False, False, True, True, True]
    found = Doc(nlp.vocab, words=words, spaces=spaces, tags=["prep:loc", "xxx", "xxx", "xxx", "adv", "xxx"])
    found.spans["chunks"] = [Span(found, 0, 4, "NP"), Span(found, 4, 5, "VP"), Span(found, 5, 6, "NP")]
    nlp.tokenizer = lambda text: found
    scores = evaluate(nlp, [gold])
    assert scores["tags"] == pytest.approx({"lower": 50, "upper": 75, "known": 100 / 3, "unknown": 100})
    assert scores["segments"] == pytest.approx({"p": 50, "r": 75, "f": 60, "gold": 4})
    assert scores["phrases"]["chunks"]["NP"]["f"] == 50 and scores["confusions"] == [["qub", "adv", 1]]


def test_the_command(cli):
    status, output, _ = cli("evaluate", SAMPLE, "--exclude", "pl_scorer", "--json")
    scores = json.loads(output)
    assert status == 0 and 85 < scores["tags"]["lower"] < 100
    assert set(scores["variants"]) == {"lower", "capitals", "plain"}
    left = [stage["tags"] for stage in scores["stages"].values()]
    assert left == sorted(left, reverse=True) and left[0] > 3 and left[-1] == 1
    assert "tags, lower bound       100.00" in cli("evaluate", SAMPLE, "--mode", "tags")[1]


def test_plain_text_is_no_corpus(cli, tmp_path):
    (tmp_path / "a.txt").write_text("Kot.")
    assert cli("evaluate", tmp_path / "a.txt")[::2] == (
        1,
        f"pl-shallow: {tmp_path / 'a.txt'}: no annotated text here: "
        "expected NKJP TEI, XCES, CCL, CoNLL-U, DAG or .spacy\n",
    )


def test_folds_keep_documents_whole(gold):
    parts = list(folds(gold, 3))
    assert sum(len(test) for _, test in parts) == len(gold)
    for training, test in parts:
        assert not {origin_of(doc)["document"] for doc in training} & {
            origin_of(doc)["document"] for doc in test
        }


def test_the_paired_test():
    result = paired_test([{"f": 1}, {"f": 2}, {"f": 3}], [{"f": 2}, {"f": 4}, {"f": 6}])["f"]
    assert (result["t"], result["p"]) == pytest.approx((2 * 3**0.5, 0.0742), abs=1e-4)
