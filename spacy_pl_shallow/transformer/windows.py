"""What the encoder reads at once: a sentence or, if that is too long for it, overlapping parts."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

_MARKS = 2  # the pieces that open and close a window


class Window(NamedTuple):
    """The segments from `start` to `end`. It gives the results of its core, and the rest is context."""

    start: int
    core_start: int
    core_end: int
    end: int
    pieces: int

    @property
    def length(self) -> int:
        return self.pieces + _MARKS

    def is_core(self) -> np.ndarray:
        segments = np.arange(self.start, self.end)
        return (segments >= self.core_start) & (segments < self.core_end)


def shortened(pieces: list[int], size: int) -> list[int]:
    """A word of very many pieces, such as a long address, is read by its two ends. `size` is the window's."""
    half = max(size // 8, 1)
    return pieces if len(pieces) <= 2 * half else pieces[:half] + pieces[-half:]


def windows(sentences: np.ndarray, offsets: np.ndarray, size: int) -> Iterator[Window]:
    """Each segment is in the core of one. `offsets` tell where each segment's pieces start."""
    margin = size // 6

    def last_before(piece: int) -> int:
        return int(offsets.searchsorted(piece, "right")) - 1

    for first, last in pairwise(sentences.tolist()):
        core_start = first
        while core_start < last:
            start = max(int(offsets.searchsorted(offsets[core_start] - margin)), first)
            end = min(last_before(offsets[start] + size), last)
            core_end = last if end == last else max(last_before(offsets[end] - margin), core_start + 1)
            yield Window(start, core_start, core_end, end, int(offsets[end] - offsets[start]))
            core_start = core_end


def by_length(found: Sequence[Window], most_pieces: int) -> list[list[Window]]:
    """Groups of like length, so that little is padding. Windows of one length stay in their order."""
    groups: list[list[Window]] = []
    for window in sorted(found, key=lambda window: window.length):
        if not groups or window.length * (len(groups[-1]) + 1) > most_pieces:
            groups.append([])
        groups[-1].append(window)
    return groups
