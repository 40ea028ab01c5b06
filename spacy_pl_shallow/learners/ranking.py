"""Choosing among a few options, each described by named features."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import srsly

from ._weights import Weights

Features = tuple[str, ...]


class Ranker:
    def __init__(self, weights: dict[str, float] | None = None) -> None:
        self.is_trained = bool(weights)
        self.score: Callable[[Iterable[str]], float] = Weights(weights or {}).total
        self._stored = srsly.msgpack_dumps(weights or {})

    @property
    def weights(self) -> dict[str, float]:
        return srsly.msgpack_loads(self._stored)

    @classmethod
    def fit(
        cls, choices: Iterable[tuple[Sequence[Features], int]], c: float, floor: float = 0.03
    ) -> "Ranker":
        """Logistic regression on the differences between the right option and each of the others.

        Weights smaller than `floor` are dropped.
        """
        from sklearn.feature_extraction import DictVectorizer
        from sklearn.linear_model import LogisticRegression

        pairs = Counter[tuple[Features, Features]]()
        for options, right in choices:
            pairs.update((options[right], other) for i, other in enumerate(options) if i != right)
        if len(pairs) < 2:
            return cls()

        def difference(number: int, good: Features, bad: Features) -> dict[str, int]:
            first, second = (good, bad) if number % 2 else (bad, good)  # so that there are two classes
            counts = Counter(first)
            counts.subtract(second)
            return {name: count for name, count in counts.items() if count}

        vectorizer = DictVectorizer()
        X = vectorizer.fit_transform(difference(i, *pair) for i, pair in enumerate(pairs))
        if not X.shape[1]:
            return cls()
        model = LogisticRegression(C=c, fit_intercept=False, solver="newton-cg", max_iter=300, tol=1e-7)
        model.fit(X, [i % 2 for i in range(len(pairs))], sample_weight=list(pairs.values()))
        weights = zip(vectorizer.feature_names_, model.coef_[0].round(3).tolist())
        return cls({name: weight for name, weight in weights if abs(weight) >= floor})
