"""Going on with a trained scorer: new labels, and the steps of a short training."""

from collections.abc import Mapping, Sequence

import numpy as np
from thinc.api import Model

from ..chunking.iob import label_columns, label_count

Categories = Mapping[str, Sequence[str]]

_UNLIKELY = -4.0  # the bias of a new label, so that at first nothing is found
_IMPOSSIBLE = -12.0
_LOOSENESS = 1.0  # the inverse of a regression's penalty


def with_more(known: Categories, wanted: Categories) -> dict[str, list[str]]:
    """New layers and categories come after those that are known."""
    return {
        layer: list(dict.fromkeys([*known.get(layer, ()), *wanted.get(layer, ())]))
        for layer in {**known, **wanted}
    }


def widened(
    weights: np.ndarray, bias: np.ndarray, known: Categories, wider: Categories
) -> tuple[np.ndarray, np.ndarray]:
    """Of the `known` labels, by input and label, with columns for those of the `wider` categories."""
    count = sum(map(label_count, wider.values()))
    new_weights, new_bias = (
        np.zeros((len(weights), count), weights.dtype),
        np.full(count, _UNLIKELY, bias.dtype),
    )
    for layer in wider:
        first = label_columns(wider, layer).start
        new_bias[first] = 0
        if layer in known:
            old = label_columns(known, layer)
            new = slice(first, first + old.stop - old.start)
            new_weights[:, new], new_bias[new] = weights[:, old], bias[old]
    return new_weights, new_bias


def widen_scorer(model: Model, first: int, known: Categories, wider: Categories) -> None:
    """Its labels start at the column `first`."""
    weights, bias = (np.asarray(model.get_param(name)) for name in "Wb")
    of_labels, their_bias = widened(weights[:, first:], bias[first:], known, wider)
    model.set_param("W", np.hstack([weights[:, :first], of_labels]))
    model.set_param("b", np.concatenate([bias[:first], their_bias]))
    model.attrs["chunk_labels"] = len(their_bias)


def fit_labels(model: Model, states: np.ndarray, labels: np.ndarray, columns: slice) -> None:
    """One layer's weights alone, on the encoder's states. So no other output changes."""
    from sklearn.linear_model import LogisticRegression

    weights, bias = (np.array(model.get_param(name)) for name in "Wb")
    weights[:, columns], bias[columns] = 0, _IMPOSSIBLE
    if len(seen := np.unique(labels)) > 1:
        regression = LogisticRegression(C=_LOOSENESS, max_iter=300, tol=1e-3).fit(states, labels)
        bias[columns.start + seen] = 0
        fitted = columns.start + seen[-len(regression.coef_) :]  # two classes get one column of weights
        weights[:, fitted], bias[fitted] = regression.coef_.T, regression.intercept_
    else:
        bias[columns.start + seen] = 0
    model.set_param("W", weights)
    model.set_param("b", bias)


def lower_score(model: Model, column: int, by: float) -> None:
    bias = np.array(model.get_param("b"))
    bias[column] -= by
    model.set_param("b", bias)
