import subprocess

import numpy as np
import pycrfsuite
import pytest
import srsly
from conftest import need
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.chunking import iob
from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.features.table import Table
from spacy_pl_shallow.learners._codes import Codes
from spacy_pl_shallow.learners._viterbi import viterbi
from spacy_pl_shallow.learners.base import Codebook
from spacy_pl_shallow.learners.choice import LEARNERS, make_learner
from spacy_pl_shallow.learners.ranking import Ranker
from spacy_pl_shallow.tagging.algorithm import instances


def noisy(rows, seed):
    """Labels 1, 3 and 4 that depend on three of ten features, with a fifth of them random."""
    random = np.random.default_rng(seed)
    X = np.column_stack([random.zipf(1.5, rows) % size for size in (3, 4, 5, 2, 7, 30, 300, 6, 9, 2)]).astype(
        np.uint64
    )
    y = np.where(X[:, 0] == 1, X[:, 1] % 2, 2 * (X[:, 2] > 1)).astype(int)
    return X, np.array([1, 3, 4])[np.where(random.random(rows) < 0.2, random.integers(0, 3, rows), y)]


@pytest.mark.parametrize("name", LEARNERS)
def test_every_learner_learns_and_is_stored_as_arrays(name):
    learner = make_learner({"name": name}).fit(*noisy(3000, 0))
    X, y = noisy(500, 1)
    shares = learner.probabilities(X, 5)
    assert np.allclose(shares.sum(axis=1), 1, atol=1e-4) and not shares[:, [0, 2]].any()
    assert (shares.argmax(axis=1) == y).mean() > np.bincount(y).max() / len(y) + 0.1
    restored = make_learner({"name": name}).restore(srsly.msgpack_loads(srsly.msgpack_dumps(learner.state())))
    assert np.array_equal(restored.probabilities(X, 5), shares)


def timbl(folder, train, test, metric):
    need("timbl")
    for name, data in (("train", train), ("test", test)):
        np.savetxt(folder / name, np.column_stack([data[0], data[1].astype(np.uint64)]), fmt="v%u")
    subprocess.run(
        ["timbl", "-f", "train", "-t", "test", "-o", "out", metric, "-k11", "-dIL"],
        cwd=folder,
        check=True,
        capture_output=True,
    )
    return np.array([int(line.split()[-1][1:]) for line in (folder / "out").read_text().splitlines()])


@pytest.mark.parametrize(("metric", "flag"), [("mvdm", "-mM"), ("overlap", "-mO")])
def test_exact_search_agrees_with_timbl(tmp_path, metric, flag):
    train, test = noisy(4000, 0), noisy(1500, 1)
    ours = make_learner({"name": "knn", "metric": metric, "search": 0}).fit(*train).probabilities(test[0], 5)
    assert (ours.argmax(axis=1) == timbl(tmp_path, train, test, flag)).mean() >= 0.995


def test_exact_search_agrees_with_timbl_on_the_taggers_instances(nlp, gold, tmp_path):
    tagger, batch = nlp.get_pipe("pl_tagger"), DocBatch(gold)
    batch.set_types(nlp.get_pipe("pl_analyser").reanalyse(batch))
    table = Table(batch)
    found = [
        (X, y)
        for layer, X, y, _ in instances(table, tagger.memories.layers, tagger.memories.features, batch.tags)
        if layer.name == "cas"
    ]
    X, y = map(np.concatenate, zip(*found))
    train, test = (X[::2].copy(), y[::2]), (X[1::2].copy(), y[1::2])
    ours = make_learner({"name": "knn", "search": 0}).fit(*train).probabilities(test[0], 8)
    assert len(ours) > 50 and (ours.argmax(axis=1) == timbl(tmp_path, train, test, "-mM")).mean() >= 0.995


def test_the_decoder_gives_crfsuites_labels(tmp_path):
    X, y = noisy(3000, 0)
    y[1::2] = np.where(y[::2] == 1, 3, y[1::2])  # so that the transitions matter
    bounds = np.arange(0, 3001, 10, dtype=np.int32)
    crf = make_learner({"name": "crf"}).fit(X, y, bounds)
    test = noisy(3000, 1)[0]
    ours = viterbi(crf.log_scores(test, 5), bounds, np.zeros(5, dtype=np.float32), crf.transitions(5))
    assert (ours != crf.log_scores(test, 5).argmax(axis=1)).any()

    crf.codebook = Codebook.fit(X, fewest=crf.fewest_uses)
    crf.train_file(crf.codebook.encode(X), y, bounds, tmp_path / "model")
    theirs = pycrfsuite.Tagger()
    theirs.open(str(tmp_path / "model"))
    sentences = crf.codebook.encode(test).astype(str).reshape(300, 10, -1).tolist()
    assert ours.tolist() == [int(label) for sentence in sentences for label in theirs.tag(sentence)]


def test_the_crf_trains_for_a_user_with_a_polish_name(tmp_path, monkeypatch):
    (tmp_path / "Michał").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "Michał"))
    monkeypatch.chdir(tmp_path / "Michał")
    X, y = noisy(300, 0)
    assert (make_learner({"name": "crf"}).fit(X, y).log_scores(X, 5).argmax(axis=1) == y).mean() > 0.5
    assert not list((tmp_path / "Michał").iterdir())


@pytest.mark.parametrize("count", [1, 3, 13])
def test_the_quick_decoder_of_phrases_finds_what_viterbi_does(count):
    scores = np.random.default_rng(count).integers(-3, 3, (200, count)).astype(np.float32)
    bounds = np.array([0, 1, 1, 30, 200], dtype=np.int32)
    assert np.array_equal(iob.decode(scores, bounds), viterbi(scores, bounds, *iob.constraints(count)))


@given(st.lists(st.integers(1, 65_535), min_size=1, max_size=12))
def test_packed_codes_come_back(sizes):
    rows = np.random.default_rng(0).integers(0, sizes, (9, len(sizes))).astype(np.uint16)
    rows[0] = np.array(sizes) - 1
    codes = Codes(len(rows), sizes)
    for feature, column in enumerate(rows.T):
        codes.put(feature, column)
    assert np.array_equal(codes.array(), rows) and np.array_equal(codes.take([4, 0]).array(), rows[[4, 0]])


@given(
    st.dictionaries(st.text("aż\0 ", max_size=4), st.integers(-9, 9).map(float)),
    st.lists(st.text("aż\0 ", max_size=4)),
)
def test_hashed_weights_add_up_as_a_dict_does(weights, names):
    ranker = Ranker(weights)
    assert ranker.score(names) == sum(weights.get(name, 0) for name in names) and ranker.weights == weights


@given(st.integers(0, 10**6))
def test_viterbi_adds_scores_and_skips_sequences_as_numpy_would(seed):
    random = np.random.default_rng(seed)
    wide, added = random.normal(size=(20, 8)).astype("f"), random.normal(size=(20, 5)).astype("f")
    bounds, transitions = np.array([0, 4, 4, 11, 15, 20], dtype=np.int32), iob.constraints(5)
    expected = viterbi(wide[:, 2:7] + np.float32(3) * added, bounds, *transitions)
    assert np.array_equal(viterbi(wide[:, 2:7], bounds, *transitions, False, 1, added, 3), expected)
    expected[11:15] = 0
    assert np.array_equal(viterbi(wide[:, 2:7], bounds, *transitions, False, 2, added, 3), expected)
