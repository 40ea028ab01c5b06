"""The table of candidates for a batch, as the tagger and WCCL narrow it."""

import numpy as np

from ..tagset import NKJP
from ._unions import summarise
from .batch import Batch


class Table:
    """Token `i` has the candidates `starts[i]:starts[i + 1]`. Striking one out clears its `alive`."""

    def __init__(
        self, batch: Batch, tags: np.ndarray | None = None, starts: np.ndarray | None = None
    ) -> None:
        """Given `tags` replace the batch's candidates: one a token, or by `starts`."""
        self.batch, self.sentences = batch, batch.sentences
        if tags is None:
            starts, tags, _ = batch.candidates
        self.starts = np.arange(len(batch) + 1, dtype=np.int32) if starts is None else starts
        self.tags = tags
        self.tag_classes, self.tag_values = NKJP.class_bits, NKJP.value_bits
        # For each token, `classes` and `values` are the unions over its living candidates.
        self.alive, self.classes, self.values, self.sentence_of = summarise(
            self.starts, tags, self.sentences, self.tag_classes, self.tag_values
        )

    def __len__(self) -> int:
        return len(self.batch)

    def narrowed_type(self, token: int, candidate: int) -> int:
        """The type whose lemmas WCCL sees. A table that tracks lemmas narrows it, to one `candidate` unless -1."""
        return int(self.batch.types[token])

    def settle(self, token: int, tag: int) -> None:
        """Strikes out all of the token's candidates but this one."""
        candidates = slice(self.starts[token], self.starts[token + 1])
        if tag in self.tags[candidates]:
            self.alive[candidates] = self.tags[candidates] == tag
            self.classes[token], self.values[token] = self.tag_classes[tag], self.tag_values[tag]

    def settle_all(self, tags: np.ndarray, but: list[int]) -> None:
        """Leaves each token only its tag among these, which must be one of its candidates."""
        is_settled = np.ones(len(self), dtype=bool)
        is_settled[but] = False
        counts = np.diff(self.starts)
        self.alive[is_settled.repeat(counts) & (self.tags != tags.repeat(counts))] = 0
        self.classes[is_settled] = self.tag_classes[tags[is_settled]]
        self.values[is_settled] = self.tag_values[tags[is_settled]]

    def retag(self, tokens: np.ndarray, tags: np.ndarray) -> None:
        """In a table that was given one tag a token."""
        self.tags[tokens] = tags
        self.classes[tokens], self.values[tokens] = self.tag_classes[tags], self.tag_values[tags]
