"""Between a batch and the parser: the evidence that its Docs hold, their gold trees, and writing ours."""

from collections.abc import Iterable, Sequence

import numpy as np
from spacy.attrs import LOWER, POS
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ..internals._tokens import Attribute, read_tokens
from ..network.predicting import sequences
from ..syntax import guidelines
from ..syntax.arcs import Trees
from ..syntax.features import Evidence
from ..tagset import NKJP
from ._spans import read_phrases
from .batch import DocBatch
from .layers import AGP, CHUNKS, NAMES, PHRASES
from .links import link_rows
from .trees import ROOT, gold_arcs, set_tree

_LAYERS = CHUNKS, PHRASES, AGP, NAMES
# From spaCy's numbers to those of the guidelines.
_PART_OF_SPEECH = np.zeros(max(POS_IDS.values()) + 1, np.intp)
_PART_OF_SPEECH[list(map(POS_IDS.get, guidelines.PARTS_OF_SPEECH))] = range(len(guidelines.PARTS_OF_SPEECH))


def lemma_hashes(batch: DocBatch) -> np.ndarray:
    """Without pl_lemmatizer, those of the words in lower case."""
    lemmas = batch.hashes(Attribute.LEMMA).view(np.uint64)
    if np.count_nonzero(lemmas) == len(lemmas):
        return lemmas
    lower = np.concatenate([doc.to_array(LOWER) for doc in batch.docs])
    return np.where(lemmas, lemmas, lower[batch.places])


def _links(batch: DocBatch) -> np.ndarray:
    found = [np.empty((0, 3), np.int64)]
    for doc, start, end in batch.each_doc():
        if end > start and len(rows := link_rows(doc)):
            firsts = batch.characters[start:end].searchsorted(rows[:, [1, 4]]).clip(max=end - start - 1)
            found.append(np.column_stack([start + firsts, rows[:, 0]]))
    return np.concatenate(found)


def evidence_in(batch: DocBatch, name: str) -> Evidence:
    layers = {layer: batch.phrases.get(layer) or read_phrases(batch, layer) for layer in _LAYERS}
    tags = batch.required_tags(name)
    return Evidence(
        batch.sentences, batch.texts, batch.glued, tags, lemma_hashes(batch), layers, _links(batch)
    )


def gold_trees(batch: DocBatch, gold: Iterable[Doc], labels: dict[str, int]) -> Trees:
    """It takes a gold Doc with the same tokens for each of the batch's, and adds new labels to the dict.

    An arc that leaves what the network reads as one teaches nothing.
    """
    heads, numbers = np.arange(len(batch)), np.full(len(batch), -2)
    for (_, start, end), doc in zip(batch.each_doc(), gold):
        segments = {token: i for i, token in enumerate(batch.indices[start:end].tolist(), start)}
        for token, (head, label) in gold_arcs(doc).items():
            if token in segments and head in segments:
                heads[segments[token]] = segments[head]
                numbers[segments[token]] = -1 if head == token else labels.setdefault(label, len(labels))
    dependants, bounds = np.arange(len(batch)), sequences(batch)
    is_inside = bounds.searchsorted(heads, "right") == bounds.searchsorted(dependants, "right")
    return Trees((heads - dependants) * is_inside, np.where(is_inside, numbers, -2))


def _whole_sentences(batch: DocBatch, heads: np.ndarray) -> np.ndarray:
    """Each segment's head. A long sentence is parsed in parts, whose roots then hang from the first."""
    heads = np.arange(len(batch)) + heads
    roots = np.flatnonzero(heads == np.arange(len(batch)))
    sentence_of = batch.sentences.searchsorted(roots, "right")
    heads[roots] = roots[sentence_of.searchsorted(sentence_of)]
    return heads


def _heads_of_blanks(batch: DocBatch, heads: np.ndarray) -> None:
    """A blank hangs from the word before it in its sentence, or else from the one after. -1 marks it in `heads`."""
    is_start = batch.tokens[:, Attribute.SENT_START] == 1
    is_start[[offset for offset in batch.token_offsets if offset < len(heads)]] = True
    starts = np.flatnonzero(is_start)
    blanks, places = np.flatnonzero(heads < 0), np.r_[-1, batch.places, len(heads)]
    sentence, following = starts.searchsorted(blanks, "right"), places.searchsorted(blanks)
    first, end = starts[sentence - 1], np.r_[starts, len(heads)][sentence]
    before, after = places[following - 1], places[following]
    heads[blanks] = np.where(before >= first, before, np.where(after < end, after, first))


def _parts_of_speech(batch: DocBatch) -> np.ndarray:
    return _PART_OF_SPEECH[np.concatenate([doc.to_array(POS) for doc in batch.docs])[batch.places]]


def possible_labels(names: Sequence[str]) -> Sequence[str]:
    """Those of a network, and then those that its trees may gain as they are written."""
    names = [*names, guidelines.UNSPECIFIED, ROOT]
    return guidelines.with_added_labels(names) if guidelines.are_universal(names) else names


def _mend(batch: DocBatch, heads: np.ndarray, labels: np.ndarray, names: Sequence[str]) -> None:
    are_negations = (lemma_hashes(batch) == get_string_id("nie")) & (batch.tags == NKJP.ids["qub"])
    words = guidelines.Words(
        heads, labels, _parts_of_speech(batch), batch.tags, are_negations, batch.sentences
    )
    guidelines.mend(words, tuple(names))


def write_trees(batch: DocBatch, trees: Trees, names: Sequence[str]) -> None:
    """`trees` has one for each of the batch's `sequences`, with the numbers of labels among the `names`."""
    unspecified, root, names = len(names), len(names) + 1, possible_labels(names)
    found_heads = _whole_sentences(batch, trees.heads)
    found_labels = np.where(trees.labels >= 0, trees.labels, unspecified)
    found_labels[found_heads == np.arange(len(batch))] = root
    if guidelines.are_universal(names):
        _mend(batch, found_heads, found_labels, names)
    heads, labels = np.full(len(batch.tokens), -1), np.full(len(batch.tokens), unspecified)
    heads[batch.places], labels[batch.places] = batch.places[found_heads], found_labels
    if len(batch) < len(heads):
        _heads_of_blanks(batch, heads)
    distances = heads - np.arange(len(heads))
    used, labels = np.unique(np.where(distances == 0, root, labels), return_inverse=True)
    names = [names[number] for number in used.tolist()]
    for doc, start, end in zip(batch.docs, batch.token_offsets, batch.token_offsets[1:]):
        if end > start:
            set_tree(doc, distances[start:end], labels[start:end], names)
    batch.follow(read_tokens(batch.docs)[0])  # a tree settles the sentences that were left open
