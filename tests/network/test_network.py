import numpy as np
import pytest

from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.results import load_types
from spacy_pl_shallow.lexicon._frequencies import Frequencies
from spacy_pl_shallow.network._odds import best_other_tag, candidate_odds
from spacy_pl_shallow.network.encoder import Sentences, build_encoder, vocabulary_of
from spacy_pl_shallow.network.lstm import BiLSTM, Packing, Sequences
from spacy_pl_shallow.network.outputs import tag_gradient, tag_probabilities, tag_vectors
from spacy_pl_shallow.network.predicting import Scoring
from spacy_pl_shallow.network.targets import Targets
from spacy_pl_shallow.network.vocabulary import Vocabulary, commonest_features, own_features, shared_features
from spacy_pl_shallow.tagset import NKJP

BOUNDS = np.array([0, 3, 4, 9], dtype=np.int32)


@pytest.fixture(params=[False, True], ids=["free", "coupled"])
def lstm(request):
    np.random.seed(0)
    return BiLSTM(5, 6, request.param).initialize(), np.random.normal(size=(9, 5)).astype(np.float32)


def textbook(X, W, U, b):
    output = np.zeros((len(X), 12))
    for start, end in zip(BOUNDS, BOUNDS[1:]):
        for direction, tokens in enumerate([range(start, end), reversed(range(start, end))]):
            hidden = cell = np.zeros(6)
            for t in tokens:
                sums = ((X[t] @ W + b).reshape(2, -1)[direction] + hidden @ U[direction]).reshape(-1, 6)
                *enter, forget, leave = 1 / (1 + np.exp(-sums[:-1]))
                cell = forget * cell + (enter[0] if enter else 1 - forget) * np.tanh(sums[-1])
                hidden = output[t, 6 * direction : 6 * direction + 6] = leave * np.tanh(cell)
    return output


def test_the_kernel_computes_an_lstm(lstm):
    model, X = lstm
    expected = textbook(X, *map(model.get_param, "WUb"))
    assert np.allclose(model.begin_update(Sequences(X, Packing(BOUNDS)))[0], expected, atol=1e-5)


def test_its_gradients_are_the_numerical_ones(lstm):
    model, X = lstm
    weights = np.random.normal(size=(9, 12)).astype(np.float32)
    d_X = model.begin_update(Sequences(X, Packing(BOUNDS)))[1](weights)
    values = [array.astype(float) for array in (X, *map(model.get_param, "WUb"))]
    for i, gradient in enumerate([d_X, *map(model.get_grad, "WUb")]):
        step = np.random.normal(size=gradient.shape) * 1e-5
        moved = [value + step if j == i else value for j, value in enumerate(values)]
        change = ((textbook(*moved) - textbook(*values)) * weights).sum()
        assert change == pytest.approx((gradient * step).sum(), rel=1e-2)


@pytest.fixture(scope="module")
def batch(nlp, gold):
    odd = "ŻÓŁĆ İstanbul 12 1234567 x²! aa Glimpami zolc www.a.pl " + "prze" * 15
    batch = DocBatch(list(nlp.pipe([*(doc.text for doc in gold), odd, "zazolc gesla jazn"])))
    load_types(batch)
    return batch


@pytest.mark.parametrize("narrowed", [False, True])
def test_the_encoders_gradients_are_the_numerical_ones(batch, narrowed):
    np.random.seed(0)
    X = Sentences(batch.words[:9], BOUNDS)
    model = build_encoder(6, 5, 3, 500, 0, True, narrowed).initialize(X)
    weights = np.random.normal(size=(9, 10)).astype(np.float32)
    model.begin_update(X)[1](weights)
    ((rows, d_rows),) = model.layers[0].attrs["progress"].pending
    d_table = np.zeros_like(model.layers[0].get_param("E"))
    d_table[rows] = d_rows
    for node in model.walk():
        for name in node.param_names:
            values, gradient = node.get_param(name), d_table if name == "E" else node.get_grad(name)
            step, losses = gradient * np.float32(0.01 / np.linalg.norm(gradient)), []
            for moved in (values + step, values - step, values):
                node.set_param(name, moved)
                losses.append((model.predict(X) * weights).sum())
            assert (losses[0] - losses[1]) / 2 == pytest.approx((gradient * step).sum(), rel=0.02)


def test_the_fast_network_gives_the_training_networks_scores(nlp, batch):
    model = nlp.get_pipe("pl_scorer").model
    exact = model.predict(Sentences(batch.words, batch.sentences))
    fast = Scoring(model, {}).outputs(batch.lexicon, batch.types, batch.sentences)
    assert (
        np.abs(fast[:, : exact.shape[1]] - exact).mean() < 0.02 * exact.std()
    )  # what rounding to bytes costs
    fast, exact = (tag_probabilities(model, output, batch.candidates)[0] for output in (fast, exact))
    assert np.abs(fast - exact).max() < 0.08 and np.abs(fast - exact).mean() < 0.001


def test_the_odds_are_those_of_training(nlp, batch):
    model = nlp.get_pipe("pl_scorer").model
    output = np.random.default_rng(0).normal(size=(len(batch), 160)).astype(np.float32)
    vectors, odds = (
        tag_vectors(model, np.arange(len(NKJP.tags)))[0],
        np.empty(len(batch.candidates.tags), "f"),
    )
    doubtful = candidate_odds(output, vectors, *batch.candidates, odds)
    inside, outside = tag_probabilities(model, output, batch.candidates)
    best = np.maximum.reduceat(inside, batch.candidates.starts[:-1])
    assert np.allclose(odds, inside, atol=1e-5)
    assert np.allclose(doubtful, [(i, outside[i]) for i in np.flatnonzero(outside > best)], atol=1e-5)

    shares = np.exp(vectors[[3, 9, 20]] @ output[0, : vectors.shape[1]])
    known = np.array([3, 5, 9, 20], dtype=np.int32)
    tag, share = best_other_tag(output[0], vectors, known, np.array([1, 5, 30], dtype=np.int32))
    assert (tag, share) == ([3, 9, 20][shares.argmax()], pytest.approx(shares.max() / shares.sum(), rel=1e-4))
    assert best_other_tag(output[0], vectors, known, known) == (-1, 0)


@pytest.mark.parametrize("is_shipped", [True, False])
def test_hashing_finds_the_features_that_training_names(nlp, batch, is_shipped):
    vocabulary = vocabulary_of(nlp.get_pipe("pl_scorer").model.layers[0])
    if not is_shipped:
        lemmas = sorted({analysis.lemma for word in batch.words for analysis in word.entry.analyses()})
        counted = Frequencies.of_counts({(lemma, "subst"): 3 ** (i % 7) for i, lemma in enumerate(lemmas)})
        features = commonest_features([(word, 1) for word in batch.words], 10_000, counted)
        vocabulary = Vocabulary("\n".join(features), counted)
    names = vocabulary.names.split("\n")
    known, (ids, starts) = set(names), vocabulary.bags(batch.words)
    for word, bag in zip(batch.words, np.split(ids, starts[1:-1])):
        expected = known.intersection(
            own_features(word, vocabulary.frequencies) + shared_features(word.candidates)
        )
        assert sorted(names[i] for i in bag) == sorted(expected)
    assert [name[0] in "wlu" for name in names] == [i < vocabulary.lexical for i in range(len(names))]


@pytest.mark.parametrize(
    ("of_verb", "expected"),
    [
        (900, []),
        (200, ["r1 subst:sg:acc:m3", "r1 subst:sg:nom:m3", "r2 impt:sg:sec:imperf"]),
        (0, ["r1 subst:sg:acc:m3", "r1 subst:sg:nom:m3", "r3 impt:sg:sec:imperf"]),
    ],
)
def test_each_tag_tells_how_common_its_lemma_is(nlp, of_verb, expected):
    load_types(batch := DocBatch([nlp("ból minął, Ewo.")]))
    counted = Frequencies.of_counts({("ból", "subst"): 1000, ("boleć", "impt"): of_verb})
    features = own_features(batch.words[0], counted)
    assert sorted(name for name in features if name[0] == "r") == expected and "q5 d0 subst" in features
    assert not any(name[0] in "qrR" for name in own_features(batch.words[0], Frequencies()))


def test_the_gradient_of_uncertain_tags_is_the_numerical_one(nlp, batch, monkeypatch):
    model, random = nlp.get_pipe("pl_scorer").model.copy(), np.random.default_rng(0)
    output = random.normal(0, 0.3, (len(batch), 160)).astype(np.float32)
    starts, tags, _ = batch.candidates
    wanted = np.stack([tags[starts[:-1]], tags[starts[1:] - 1], np.full(len(batch), NKJP.ids["burk"])], 1)
    targets = Targets(wanted, random.dirichlet([1, 1, 1], len(batch)).astype(np.float32), {})
    monkeypatch.setattr(np.random, "random", lambda size: np.full(size, 2))  # no token trains all tags
    _, gradient = tag_gradient(model, output, batch.candidates, targets)
    step = np.sign(gradient) * np.float32(1e-3)
    up, down = (tag_gradient(model, output + sign * step, batch.candidates, targets)[0] for sign in (1, -1))
    assert (up - down) / 2 == pytest.approx((gradient * step).sum(), rel=0.02)
