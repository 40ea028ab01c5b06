import numpy as np
import pytest

from spacy_pl_shallow.network.muon import Muon, orthogonalised


@pytest.mark.parametrize("shape", [(8, 40), (40, 8), (2, 6, 30)])
def test_singular_values_come_near_one_and_directions_stay(shape):
    matrices = np.random.default_rng(0).normal(size=shape) * 50
    left, _, right = np.linalg.svd(matrices, full_matrices=False)
    inner = left.swapaxes(-2, -1) @ orthogonalised(matrices) @ right.swapaxes(-2, -1)
    assert np.abs(inner - np.eye(min(shape[-2:]))).max() < 0.35


def test_it_solves_a_regression():
    random = np.random.default_rng(0)
    X, wanted = random.normal(size=(50, 6)).astype("f"), random.normal(size=(6, 4)).astype("f")
    weights, bias, optimizer = np.zeros_like(wanted), np.zeros(4, "f"), Muon(0.1, L2=0.0)
    for step in range(400):
        errors, optimizer.learn_rate = X @ weights + bias - (X @ wanted + 1), 0.1 * (1 - step / 400)
        weights, _ = optimizer((0, "W"), weights, X.T @ errors)
        bias, _ = optimizer((0, "b"), bias, errors.sum(axis=0))
    assert np.allclose(weights, wanted, atol=0.02) and np.allclose(bias, 1, atol=0.02)
