"""Finding names. One that is found once makes its other forms in the same Doc likelier to be names of that type."""

from collections.abc import Callable, Hashable, Sequence

import numpy as np

from ..chunking import iob
from ..chunking._phrases import phrases_in
from ..features.batch import Batch
from ..learners.linear import softmax
from ..lexicon._columns import Memo
from ._capitals import capitalised_words

_WEIGHT, _TOUCHING = 2, 1.5  # chosen on dev


@Memo
def stem(lemma: str) -> str:
    """The guessed lemmas of one name often differ in their last letter."""
    return lemma.lower()[: max(4, len(lemma) - 1)]


def with_repeats(
    scores: np.ndarray, labels: np.ndarray, places: list[int], keys: Sequence[Hashable]
) -> np.ndarray | None:
    """New scores, or None if nothing repeats. Of the segments at `places`, those with one key are one word."""
    if len(set(keys)) == len(keys):
        return None
    numbers: dict[Hashable, int] = {}
    words = [numbers.setdefault(key, len(numbers)) for key in keys]
    odds, is_found = softmax(scores[places]), labels[places, None] > 0
    evidence = np.hstack([odds[:, 1::2] + odds[:, 2::2], np.ones_like(odds[:, :1])]) * is_found
    totals = np.zeros((len(numbers), evidence.shape[1]))
    np.add.at(totals, words, evidence)
    others = totals[words] - evidence  # the odds of each type, then the count
    scores = scores.copy()
    scores[places, 1:] += (_WEIGHT * others[:, :-1] / np.maximum(others[:, -1:], 1)).repeat(2, axis=1)
    return scores


def without_needless_cuts(scores: np.ndarray, labels: np.ndarray, sentences: np.ndarray) -> np.ndarray:
    """The network scores each word alone. Unsure where a name starts, it starts one at both `Morze` and `Białe`.

    Two names of one type seldom touch, so a sentence that has such a pair is decoded again, at a cost for each.
    """
    types = (labels + 1) >> 1
    cuts = np.flatnonzero((types[1:] == types[:-1]) & (labels[1:] & 1 > 0)) + 1
    for sentence in set(sentences.searchsorted(cuts, "right").tolist()):
        start, end = sentences[sentence - 1 : sentence + 1].tolist()
        labels[start:end] = iob.decode_apart(scores[start:end], _TOUCHING)
    return labels


def find_names(
    scores: np.ndarray, batch: Batch, doc_offsets: list[int], lemmas_at: Callable[[list[int]], list[str]]
) -> np.ndarray:
    """The outermost names, from the scores of their IOB2 labels."""
    labels = iob.decode(scores, batch.sentences)
    words = capitalised_words(batch.texts, labels, doc_offsets)
    places = [i for _, i in words]
    keys = [(doc, stem(lemma or batch.texts[i])) for (doc, i), lemma in zip(words, lemmas_at(places))]
    better = with_repeats(scores, labels, places, keys)
    if better is not None:
        scores, labels = better, iob.decode(better, batch.sentences)
    return phrases_in(without_needless_cuts(scores, labels, batch.sentences))
