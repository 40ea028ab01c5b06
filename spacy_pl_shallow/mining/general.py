"""How often phrases occur in general Polish. Terms are those that a text uses far more often."""

from collections.abc import Mapping
from functools import cache
from math import log2
from pathlib import Path
from typing import NamedTuple

from .. import storage

Key = tuple[str, ...]  # a phrase's lemmas, in lower case

SHIPPED = Path(__file__).with_name("general.counts")
_KIND = "general phrases"
_LEAST_RATIO = 4  # a term is at least so many times commoner in its text
_PHRASE_BONUS = 3  # a recurring phrase is a term far more often than a single word is


class General(NamedTuple):
    tokens: int
    counts: Mapping[str, int]  # by a key's lemmas, joined with spaces

    def weight(self, key: Key, count: int, tokens: int) -> float:
        """For a phrase that occurs `count` times in so many tokens. It is 0 if that is nothing unusual."""
        expected = (self.counts.get(" ".join(key), 0) + 1) * tokens / self.tokens
        bonus = _PHRASE_BONUS if len(key) > 1 and count > 1 else 1
        return bonus * max(log2(count / expected / _LEAST_RATIO), 0)

    def to_bytes(self) -> bytes:
        return storage.pack(_KIND, self._asdict())


@cache
def general_polish() -> General:
    return General(**storage.unpack(_KIND, SHIPPED.read_bytes(), SHIPPED))
