"""The table of candidates for a batch of sentences, as flat arrays."""

from collections.abc import Sequence

import numpy as np

from ..lexicon.candidates import GUESS, RESPELLED, SOURCES, packed
from ..tagset import NKJP

# Without the scorer, how much a vote counts for a candidate of each source. Chosen on dev.
_TRUST = np.array([{RESPELLED: 0.5, GUESS: 0.15}.get(source, 1) for source in SOURCES], dtype=np.float32)


def offsets(lengths: Sequence[int] | np.ndarray) -> np.ndarray:
    """Where each run of these lengths starts, and where the last one ends."""
    result = np.zeros(len(lengths) + 1, dtype=np.int32)
    np.add.accumulate(lengths, out=result[1:], dtype=np.int32)
    return result


def candidate_arrays(rows: Sequence[str]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Where each token's candidates start, then the tag and the source of every candidate."""
    packs = list(map(packed, rows))
    pairs = np.frombuffer(b"".join(packs), dtype=np.int32)
    starts = offsets(np.fromiter(map(len, packs), dtype=np.int32, count=len(packs)) >> 3)
    return starts, pairs[::2].copy(), pairs[1::2].copy()


def best_tags(rows: Sequence[str], scores: np.ndarray) -> np.ndarray:
    """Each token's tag with the highest score."""
    starts, tags, _ = candidate_arrays(rows)
    return tags[np.lexsort((-scores, np.arange(len(rows)).repeat(np.diff(starts))))[starts[:-1]]]


class Table:
    """Token `i` has the candidates `starts[i]:starts[i + 1]`. Striking one out clears its `alive`."""

    def __init__(
        self,
        rows: Sequence[str],
        sentences: np.ndarray,
        tags: np.ndarray | None = None,
        starts: np.ndarray | None = None,
    ) -> None:
        """`sentences` holds their offsets. Given `tags` replace those of the rows: one a token, or by `starts`."""
        self.rows = rows
        self.sentences = sentences
        if tags is None:
            self.starts, self.tags, sources = candidate_arrays(rows)
            self.trust = _TRUST[sources]
        else:
            self.starts = np.arange(len(rows) + 1, dtype=np.int32) if starts is None else starts
            self.tags, self.trust = tags, np.ones(len(tags), dtype=np.float32)
        self.alive = np.ones(len(self.tags), dtype=np.uint8)
        self.tag_classes, self.tag_values = NKJP.class_bits, NKJP.value_bits
        # For each token, the union over its living candidates.
        self.classes = np.bitwise_or.reduceat(self.tag_classes[self.tags], self.starts[:-1])
        self.values = np.bitwise_or.reduceat(self.tag_values[self.tags], self.starts[:-1])
        lengths = sentences[1:] - sentences[:-1]
        self.sentence_of = np.arange(len(lengths), dtype=np.int32).repeat(lengths)

    def __len__(self) -> int:
        return len(self.rows)

    def row(self, token: int, candidate: int = -1) -> str:
        """The row whose lemmas WCCL sees. A table that tracks lemmas narrows it, to one `candidate` if given."""
        return self.rows[token]

    def settle(self, token: int, tag: int) -> None:
        """Strikes out all of the token's candidates but this one."""
        own = slice(self.starts[token], self.starts[token + 1])
        if tag in self.tags[own]:
            self.alive[own] = self.tags[own] == tag
            self.classes[token], self.values[token] = self.tag_classes[tag], self.tag_values[tag]
