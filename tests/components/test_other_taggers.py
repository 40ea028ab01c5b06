"""`pl_hmm`, `pl_brill`, `pl_vote`, and the `retag` rules that Brill's learner writes."""

import pickle
from itertools import product
from math import prod

import numpy as np
import pytest
import spacy
from conftest import TEXT, tags
from spacy.language import Language
from spacy.training import Example

from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.results import load_types
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.tagging.hmm import EDGE
from spacy_pl_shallow.tagging.voting import vote


def trained(nlp, gold, factory, **config):
    own = spacy.blank("pl")
    own.tokenizer = nlp.tokenizer.__class__(own.vocab).from_bytes(nlp.tokenizer.to_bytes())
    for name in ("pl_senter", "pl_analyser"):
        own.add_pipe(name, source=nlp)
    own.config["nlp"]["tokenizer"] = nlp.config["nlp"]["tokenizer"]
    own.add_pipe(factory, config=config).initialize(lambda: [Example(doc, doc) for doc in gold], nlp=own)
    return own


@pytest.fixture(scope="module")
def hmm(nlp, gold):
    return trained(nlp, gold, "pl_hmm")


@pytest.fixture(scope="module")
def brill(nlp, gold):
    return trained(nlp, gold, "pl_brill", threshold=2)


@pytest.mark.parametrize("name", ["hmm", "brill"])
def test_they_learn_and_are_saved(request, name, gold, tmp_path):
    own = request.getfixturevalue(name)
    own.to_disk(tmp_path)
    assert evaluate(own, gold)["tags"]["lower"] > 90
    assert tags(spacy.load(tmp_path)(TEXT)) == tags(own(TEXT)) == tags(list(own.pipe(["", " ", TEXT]))[2])
    assert own(TEXT)[0]._.confidence is None and own(TEXT)[0].pos_ == "VERB"


@pytest.mark.parametrize("text", ["Mam dwie mamy", "Bez nowej drogi.", "je"])
def test_viterbi_finds_the_likeliest_tags(hmm, text):
    load_types(batch := DocBatch([hmm(text)]))
    model = hmm.get_pipe("pl_hmm").model
    options = [dict(model.emissions(word)) for word in batch.words]

    def odds(path):
        steps = map(model.transition, [EDGE, EDGE, *path], [EDGE, *path], [*path, EDGE])
        return prod(steps) * prod(own[tag] for own, tag in zip(options, path))

    assert odds(model.viterbi(batch.words, 10_000)) == pytest.approx(max(map(odds, product(*options))), abs=0)


def test_the_hmm_takes_a_very_long_sentence(hmm):
    assert set(tags(hmm("do nowej biblioteki " * 400))[2::3]) == {"subst:sg:gen:f"}


def test_pl_rules_runs_brills_rules(nlp, gold, brill):
    rules, first = brill.get_pipe("pl_brill").rules, trained(nlp, gold, "pl_brill", most_rules=0)
    text = " ".join(["Bez starej mapy nie trafimy do małej wsi. Widzę duże domy i nowe okna.", TEXT])
    before = tags(first(text))
    first.add_pipe("pl_rules", config={"strict": True}).add_rules(rules)
    assert before != tags(first(text)) == tags(brill(text))
    assert rules.count("retag(") == rules.count("gains ") > 5


@pytest.mark.parametrize("place", [{"before": "pl_lemmatizer"}, {"last": True}])
def test_retag_takes_the_nearest_candidate(fresh, place):
    rules = 'rule("", equal(orth[-1], "Widzę"), retag({gen})) rule("", equal(orth[0], "mamy"), retag({fin}))'
    fresh.add_pipe("pl_rules", **place).add_rules(rules)
    doc = fresh("Widzę kota. Widzę dom. Nie ma mamy.")
    assert [(t.tag_, t.lemma_, t.pos_) for t in (doc[1], doc[4], doc[8])] == [
        ("subst:sg:gen:m2", "kot", "NOUN"),
        ("subst:sg:acc:m3", "dom", "NOUN"),
        ("fin:pl:pri:imperf", "mieć", "VERB"),
    ]
    with pytest.raises(PlShallowError, match="retag, in pl_rules, needs NKJP tags"):
        fresh("Widzę kota.", disable=["pl_tagger", "pl_lemmatizer", "pl_chunker"])


def test_votes_are_weighed_and_the_first_breaks_a_tie():
    ballots = np.array([[1, 1, -1, 1, -1], [2, 2, -1, 1, -1], [2, 3, 5, 4, -1]])
    assert vote(ballots, np.ones(3)).tolist() == [2, 1, 5, 1, -1]
    assert vote(ballots, np.array([1, 1, 2.5])).tolist() == [2, 3, 5, 4, -1]


@Language.component("all_foreign")
def all_foreign(doc):
    for token in doc:
        token.tag_ = "xxx"
    return doc


def test_any_component_may_vote(fresh, hmm, tmp_path):
    expected = [(t.tag_, t.lemma_) for t in fresh("Stary pies śpi.")]
    fresh.add_pipe("pl_hmm", source=hmm, after="pl_tagger")
    fresh.add_pipe("all_foreign", after="pl_hmm")
    voters = ["all_foreign", "pl_tagger", "pl_hmm"]
    voting = fresh.add_pipe(
        "pl_vote", after="all_foreign", config={"taggers": voters, "weights": [1, 1.5, 1]}
    )
    fresh.select_pipes(disable=voters)
    fresh.to_disk(tmp_path)
    for own in (fresh, spacy.load(tmp_path), pickle.loads(pickle.dumps(fresh))):
        assert [(t.tag_, t.lemma_) for t in own("Stary pies śpi.")] == expected
    voting.weights = [3, 1, 1]
    assert set(tags(fresh("Stary pies śpi."))) == {"xxx"}
    fresh.remove_pipe("pl_hmm")
    with pytest.raises(PlShallowError, match="'pl_hmm', which is not in the pipeline"):
        fresh("Kot.")


@pytest.mark.parametrize("config", [{}, {"taggers": ["a"], "weights": [1, 2]}, {"taggers": ["pl_vote"]}])
def test_a_vote_needs_voters(config):
    with pytest.raises(PlShallowError, match="pl_vote needs"):
        spacy.blank("pl").add_pipe("pl_vote", config=config)


def test_a_beam_of_nothing_is_refused_at_once():
    with pytest.raises(PlShallowError, match="the beam of pl_hmm must be 1 or more; it is 0"):
        spacy.blank("pl").add_pipe("pl_hmm", config={"beam": 0})
