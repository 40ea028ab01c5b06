"""Decision trees, stored as arrays."""

import numpy as np

from .base import Learner, class_counts, gain_ratios
from .linear import one_hot


class IGTree(Learner):
    """Tests the features in the order of their gain ratio, and stops at the first that it cannot follow."""

    def _fit(self, codes: np.ndarray, y: np.ndarray, bounds: np.ndarray | None) -> dict[str, np.ndarray]:
        values, classes = len(self.codebook), len(self.classes)
        order = np.argsort(
            -gain_ratios(class_counts(codes, y, values, classes), self.codebook.starts), kind="stable"
        )
        # An edge is `parent * values + value`. Edge i leads to node i + 1, so the edges stay sorted.
        edges, counts = [], [np.bincount(y, minlength=classes)[None]]
        nodes, size = np.zeros(len(y), dtype=np.int64), 1
        for feature in order:
            keys, children = np.unique(nodes * values + codes[:, feature], return_inverse=True)
            edges.append(keys)
            counts.append(class_counts(children[:, None], y, len(keys), classes).astype(np.int64))
            mixed = ((counts[-1] > 0).sum(axis=1) > 1)[children]
            codes, y, nodes, size = codes[mixed], y[mixed], size + children[mixed], size + len(keys)
        all_counts = np.concatenate(counts).astype(np.int32)
        return {"order": order, "edges": np.concatenate(edges), "counts": all_counts}

    def _probabilities(self, codes: np.ndarray) -> np.ndarray:
        edges = self.arrays["edges"]
        nodes, moving = np.zeros(len(codes), dtype=np.int64), np.arange(len(codes))
        for feature in self.arrays["order"]:
            keys = nodes[moving] * len(self.codebook) + codes[moving, feature]
            places = np.minimum(edges.searchsorted(keys), len(edges) - 1)
            found = (edges[places] == keys) & (codes[moving, feature] >= 0)
            moving = moving[found]
            nodes[moving] = places[found] + 1
            if not len(moving):
                break
        counts = self.arrays["counts"][nodes]
        return counts / counts.sum(axis=1, keepdims=True)


class DecisionTree(Learner):
    """scikit-learn's tree, whose tests ask whether a feature has one value."""

    def __init__(self, min_leaf: int = 5) -> None:
        self.min_leaf = min_leaf

    def _fit(self, codes: np.ndarray, y: np.ndarray, bounds: np.ndarray | None) -> dict[str, np.ndarray]:
        from sklearn.tree import DecisionTreeClassifier

        model = DecisionTreeClassifier(criterion="entropy", min_samples_leaf=self.min_leaf, random_state=0)
        tree = model.fit(one_hot(codes, len(self.codebook)), y).tree_
        children = np.column_stack([tree.children_left, tree.children_right])
        shares = tree.value[:, 0].astype(np.float32)
        return {"tests": tree.feature.copy(), "children": children, "shares": shares}

    def _probabilities(self, codes: np.ndarray) -> np.ndarray:
        tests = self.arrays["tests"]
        nodes, moving = np.zeros(len(codes), dtype=np.int64), np.arange(len(codes))
        while len(moving := moving[tests[nodes[moving]] >= 0]):
            value = tests[nodes[moving]]
            has_it = codes[moving, self.codebook.starts.searchsorted(value, "right") - 1] == value
            nodes[moving] = self.arrays["children"][nodes[moving], has_it.astype(int)]
        return self.arrays["shares"][nodes]
