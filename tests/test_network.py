import numpy as np
import pytest

from spacy_pl_shallow.documents import annotations
from spacy_pl_shallow.documents.batch import Batch
from spacy_pl_shallow.features.table import candidate_arrays
from spacy_pl_shallow.network.encoder import Sentences
from spacy_pl_shallow.network.lstm import BiLSTM, Packing, Sequences
from spacy_pl_shallow.network.outputs import Candidates, tag_probabilities
from spacy_pl_shallow.network.predicting import compiled, predict

BOUNDS = np.array([0, 3, 4, 9], dtype=np.int32)


@pytest.fixture
def lstm():
    np.random.seed(0)
    return BiLSTM(5, 6).initialize(), np.random.normal(size=(9, 5)).astype(np.float32)


def textbook(X, W, U, b):
    output = np.zeros((len(X), 12))
    for start, end in zip(BOUNDS, BOUNDS[1:]):
        for direction, tokens in enumerate([range(start, end), reversed(range(start, end))]):
            hidden = cell = np.zeros(6)
            for t in tokens:
                sums = ((X[t] @ W + b).reshape(2, -1)[direction] + hidden @ U[direction]).reshape(4, 6)
                enter, forget, leave = 1 / (1 + np.exp(-sums[:3]))
                cell = forget * cell + enter * np.tanh(sums[3])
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


def test_the_fast_network_gives_the_training_networks_scores(nlp, gold):
    batch = Batch(list(nlp.pipe(doc.text for doc in gold)))
    sentences = Sentences(annotations.batch_rows(batch), batch.sentences)
    model = nlp.get_pipe("pl_scorer").model
    fast, exact = predict(model, compiled(model), sentences), model.predict(sentences)
    assert (
        np.abs(fast[:, : exact.shape[1]] - exact).mean() < 0.02 * exact.std()
    )  # what rounding to bytes costs
    candidates = Candidates(*candidate_arrays(sentences.rows))
    fast, exact = (tag_probabilities(model, output, candidates)[0] for output in (fast, exact))
    assert np.abs(fast - exact).max() < 0.08 and np.abs(fast - exact).mean() < 0.001
