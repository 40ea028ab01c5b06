"""The large network as a scorer: a function from a batch to odds of tags, scores of labels and scores of arcs."""

import os
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from thinc.util import get_torch_default_device

from ..chunking.iob import label_count
from ..errors import PlShallowError
from ..features.batch import Batch
from ..network.attachment import with_attachments
from ..network.scores import ARCS_A_WORD, Proposal, ScoredArcs, Scores
from ..network.vocabulary import Vocabulary
from .building import for_predicting
from .inputs import Inputs, Text, segments_of
from .memory import release_free_pages
from .model import Model
from .network import Words
from .products import best_precision
from .threads import run_all, usual_threads
from .windows import Window, by_length

_PIECES, _PIECES_ON_A_GPU = 640, 8192  # in one pass
_WORTH_PROPOSING = 0.02


def device_named(name: str | None) -> torch.device:
    """With no name, the GPU that `spacy.prefer_gpu` chose, if it did."""
    try:
        device = get_torch_default_device() if name is None else torch.device(name)
        torch.zeros(1, device=device)
    except (RuntimeError, AssertionError, ImportError) as error:
        reason = str(error).splitlines()[0].partition(". ")[0]
        raise PlShallowError(
            f"PyTorch cannot use the device {name or 'that spaCy chose'}: {reason}"
        ) from None
    return device


class _Results(NamedTuple):
    """Arrays over a batch, which the passes fill."""

    odds: np.ndarray
    other_tags: np.ndarray  # the best beyond each segment's candidates
    other_odds: np.ndarray
    labels: np.ndarray
    heads: np.ndarray
    arc_scores: np.ndarray
    relations: np.ndarray


class Predictor:
    def __init__(
        self, model: Model, folder: Path, device: torch.device, precision: str | None = None
    ) -> None:
        self._model, self._device, self._vocabulary = model, device, Vocabulary(model.features)
        self.network = for_predicting(model, folder, precision or best_precision(device)).to(device)
        self._tag_vectors, self._process = self.network.tags.vectors(), os.getpid()

    def _tags(
        self,
        words: Words,
        inputs: Inputs,
        batch: Batch,
        segments: np.ndarray,
        is_core: np.ndarray,
        to: _Results,
    ) -> None:
        odds = self.network.tags(words, inputs, self._tag_vectors).softmax(dim=1).cpu().numpy()
        starts, tags, _ = batch.candidates
        for row, segment in zip(np.flatnonzero(is_core).tolist(), segments[is_core].tolist()):
            candidates = slice(starts[segment], starts[segment + 1])
            to.odds[candidates] = odds[row, tags[candidates]]
            odds[row, tags[candidates]] = 0
        to.other_tags[segments[is_core]] = odds.argmax(axis=1)[is_core]
        to.other_odds[segments[is_core]] = odds.max(axis=1)[is_core]

    def _arcs(
        self, words: Words, inputs: Inputs, segments: np.ndarray, is_core: np.ndarray, to: _Results
    ) -> None:
        arcs, (windows, places) = self.network.arcs, inputs.is_word.nonzero(as_tuple=True)
        sides = arcs(words)
        scores = arcs.head_scores(sides, inputs.is_word).log_softmax(dim=1)
        # A window of few words has too few heads, so its least likely one is repeated.
        ranks = torch.arange(ARCS_A_WORD, device=self._device).minimum(
            inputs.is_word.sum(dim=1)[windows, None] - 1
        )
        best = scores.topk(min(ARCS_A_WORD, scores.shape[1])).indices.gather(1, ranks)
        dependants = torch.arange(len(best), device=self._device)[:, None].expand_as(best)
        heads = dependants + best - places[:, None]
        relations = arcs.relation_scores(sides, dependants, heads).argmax(dim=2)
        core = segments[is_core]
        to.heads[core] = segments[heads.cpu().numpy()[is_core]]
        to.arc_scores[core] = scores.gather(1, best).cpu().numpy()[is_core]
        to.relations[core] = relations.cpu().numpy()[is_core]

    @torch.inference_mode()
    def _predict(self, batch: Batch, text: Text, to: _Results, group: list[Window]) -> None:
        inputs, segments = text.inputs(group).to(self._device), segments_of(group)
        is_core = np.concatenate([window.is_core() for window in group])
        words = self.network(inputs)
        self._tags(words, inputs, batch, segments, is_core, to)
        labels = self.network.labels(words.hidden).cpu().numpy()
        to.labels[segments[is_core]] = labels[is_core, : to.labels.shape[1]]
        if self._model.relations:
            self._arcs(words, inputs, segments, is_core, to)

    def _empty_results(self, batch: Batch) -> _Results:
        labels, arcs = sum(map(label_count, self._model.categories.values())), (len(batch), ARCS_A_WORD)
        return _Results(
            odds=np.empty(len(batch.candidates.tags), np.float32),
            other_tags=np.empty(len(batch), np.int32),
            other_odds=np.empty(len(batch), np.float32),
            labels=np.empty((len(batch), labels), np.float32),
            heads=np.empty(arcs, np.int32),
            arc_scores=np.empty(arcs, np.float32),
            relations=np.empty(arcs, np.int32),
        )

    def _fill(self, found: _Results, batch: Batch, inputs: np.ndarray, threads: int) -> None:
        text = Text(batch.lexicon.words(inputs), batch.sentences, self.network.encoder, self._vocabulary)
        pieces = _PIECES_ON_A_GPU
        if self._device.type == "cpu":  # a short text is shared among the threads too
            pieces = min(_PIECES, sum(window.length for window in text.windows) // threads + 1)
        longest_first = by_length(text.windows, pieces)[::-1]  # so that the threads finish together
        run_all(partial(self._predict, batch, text, found), longest_first, threads)
        if len(longest_first) > threads:  # after a short text it would cost more time than it is worth
            release_free_pages()

    def scores(self, batch: Batch, inputs: np.ndarray, threads: int | None = None) -> Scores:
        """The network reads the types `inputs`."""
        if self._device.type != "cpu" and os.getpid() != self._process:
            raise PlShallowError(
                "a forked process cannot use the GPU. Leave out n_process: one keeps it busy"
            )
        found = self._empty_results(batch)
        if len(batch):
            self._fill(
                found, batch, inputs, (threads or usual_threads()) if self._device.type == "cpu" else 1
            )
        doubted = np.flatnonzero(found.other_odds > _WORTH_PROPOSING).tolist()
        proposals = [Proposal(i, int(found.other_tags[i]), float(found.other_odds[i])) for i in doubted]
        arcs = None
        if names := self._model.relations:
            dependants = np.arange(len(batch)).repeat(ARCS_A_WORD)
            arcs = ScoredArcs(
                dependants, found.heads.ravel(), found.arc_scores.ravel(), found.relations.ravel(), names
            )
        return with_attachments(Scores(found.odds, proposals, self._model.categories, found.labels, arcs))
