"""K-fold cross-validation by document, and the paired t-test (Radziszewski §3.3)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import mean
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import get_sourced_components, load_model_from_config
from thinc.api import Config

from ..documents.gold import segments_only
from ..documents.origin import origin_of
from ..errors import PlShallowError
from .scoring import evaluate


def folds(docs: Sequence[Doc], count: int) -> Iterator[tuple[list[Doc], list[Doc]]]:
    """Training and test parts of similar sizes, with each document whole in one test part."""
    names = [origin_of(doc).get("document") or f"#{i}" for i, doc in enumerate(docs)]
    sizes: Counter[str] = Counter()
    for name, doc in zip(names, docs):
        sizes[name] += len(doc)
    if not 2 <= count <= len(sizes):
        raise PlShallowError(
            f"cannot make {count} folds of {len(sizes)} documents: it takes at least 2, and a document for each"
        )
    loads, fold_of = [0] * count, {}
    for name, size in sizes.most_common():
        fold_of[name] = loads.index(min(loads))
        loads[fold_of[name]] += size
    for fold in range(count):
        training = [doc for name, doc in zip(names, docs) if fold_of[name] != fold]
        yield training, [doc for name, doc in zip(names, docs) if fold_of[name] == fold]


def fit(config: Config, docs: Sequence[Doc]) -> Language:
    """The config's pipeline, fitted to these Docs. Sourced components stay as they are."""
    nlp = load_model_from_config(config, auto_fill=True)
    sourced = list(get_sourced_components(config))
    examples = [Example(segments_only(doc), doc) for doc in docs]
    for name, component in [("", nlp.tokenizer), *nlp.pipeline]:
        if name in sourced or not hasattr(component, "initialize"):
            continue
        if getattr(component, "is_trainable", False):
            raise PlShallowError(
                f"{name} needs `spacy train`; train it apart and give it a source in the config"
            )
        component.initialize(
            lambda: examples, nlp=nlp, **nlp.config["initialize"]["components"].get(name, {})
        )
    return nlp


def headline(scores: dict[str, Any]) -> dict[str, float]:
    """The figures that systems are compared by."""
    found = {"tags": scores["tags"]["lower"], "lemmas": scores["lemmas"]}
    found["sentences"] = scores["sentences"]["f"]
    for layer, labels in scores["phrases"].items():
        found |= {f"{layer} {label}": of_label["f"] for label, of_label in labels.items()}
    return {name: value for name, value in found.items() if value is not None}


def cross_validate(
    config: Config, docs: Sequence[Doc], count: int, mode: str = "raw", tokenizer: Any = None
) -> Iterator[dict[str, float]]:
    """The figures of each fold. A trained `tokenizer` replaces the config's."""
    for training, test in folds(docs, count):
        nlp = fit(config, training)
        nlp.tokenizer = nlp.tokenizer if tokenizer is None else tokenizer
        yield headline(evaluate(nlp, test, mode))


def paired_test(
    first: Sequence[dict[str, float]], second: Sequence[dict[str, float]]
) -> dict[str, dict[str, float]]:
    """For each figure: both means, Student's t for the paired folds, and its two-sided p."""
    from scipy.stats import ttest_rel

    results = {}
    for name in dict.fromkeys(name for fold in first for name in fold):
        pairs = [(a[name], b[name]) for a, b in zip(first, second) if name in a and name in b]
        if len(pairs) > 1 and any(map(any, pairs)):
            a, b = zip(*pairs)
            t, p = (0.0, 1.0) if a == b else ttest_rel(b, a)
            results[name] = {"first": mean(a), "second": mean(b), "t": float(t), "p": float(p)}
    return results
