"""A frozen, pretrained transformer, as a vector for each segment."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import torch
from transformers import AutoModel, AutoTokenizer, logging

from ..errors import InputError
from ..features.batch import Batch
from ..kernels._native import chosen
from ..network.predicting import sequences
from ..transformer.threads import run_all, usual_threads
from .short_layers import turn_to_shorts

_PIECES = 1024  # in one pass
_MOST_PIECES = 500  # of one sentence; segments beyond them share the last piece


def has_quick_halves() -> bool:
    """Whether the processor multiplies bfloat16 itself, which doubles the speed."""
    return bool(torch.cpu._is_avx512_bf16_supported())


def _passes(lengths: list[int]) -> Iterator[list[int]]:
    """Sentences of like length."""
    group: list[int] = []
    for i in np.argsort(lengths, kind="stable").tolist():
        if group and lengths[i] * (len(group) + 1) > _PIECES:
            yield group
            group = []
        group.append(i)
    yield group


class Pretrained:
    """A segment's vector is the mean of its pieces at `layer`, and its last piece at `ending_layer`."""

    def __init__(self, name: str, layer: int, ending_layer: int) -> None:
        logging.set_verbosity_error()  # it would list the layers that we leave out
        logging.disable_progress_bar()
        self._layers = layer, ending_layer
        try:
            self._tokenizer = AutoTokenizer.from_pretrained(name)
            self._model = AutoModel.from_pretrained(name, num_hidden_layers=max(self._layers))
        except (OSError, ValueError) as error:
            raise InputError(
                name, f"cannot load this encoder: {' '.join(str(error).split())[:300]}"
            ) from None
        self._model.to(torch.bfloat16 if has_quick_halves() else torch.float32).eval()
        if chosen() in ("avx2", "avx512vnni") and not has_quick_halves():
            turn_to_shorts(self._model)
        self.width = 2 * self._model.config.hidden_size

    def vectors(self, batch: Batch) -> np.ndarray:
        bounds = list(pairwise(sequences(batch).tolist()))
        spaced = [text if glued else f" {text}" for text, glued in zip(batch.texts, batch.glued)]
        texts = [[batch.texts[start], *spaced[start + 1 : end]] for start, end in bounds]
        pieces = self._tokenizer(
            list(map("".join, texts)), truncation=True, max_length=_MOST_PIECES, return_offsets_mapping=True
        )
        vectors = np.empty((len(batch), self.width), dtype=np.float16)

        @torch.inference_mode()
        def encode(group: list[int]) -> None:
            padded = self._tokenizer.pad(
                {"input_ids": [pieces["input_ids"][i] for i in group]}, return_tensors="pt"
            )
            states = self._model(**padded, output_hidden_states=True).hidden_states
            whole, ending = (states[layer].float() for layer in self._layers)
            for row, i in enumerate(group):
                shares, last = piece_shares(texts[i], pieces["offset_mapping"][i])
                own = [torch.from_numpy(shares) @ whole[row, : shares.shape[1]], ending[row, last]]
                vectors[slice(*bounds[i])] = torch.cat(own, dim=1).half().numpy()

        run_all(encode, list(_passes(list(map(len, pieces["input_ids"])))), usual_threads())
        return vectors


def piece_shares(texts: list[str], offsets: list[tuple[int, int]]) -> tuple[np.ndarray, np.ndarray]:
    """Each piece's share in each segment, and each segment's last piece. A text may start with its space."""
    ends = np.cumsum(list(map(len, texts)))[:, None]
    starts = ends - np.array([[len(text.lstrip(" "))] for text in texts])
    first, after = np.array(offsets).T
    inside = (first < ends) & (after > starts)
    last = (((first < ends) & (after > first)) * np.arange(len(offsets))).max(axis=1)
    inside[np.arange(len(texts)), last] = True
    return (inside / inside.sum(axis=1, keepdims=True)).astype(np.float32), last
