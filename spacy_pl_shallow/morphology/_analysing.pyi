from collections.abc import Iterator

from typing_extensions import disjoint_base

from ..dictionary._search import Searcher
from ..lexicon.candidates import Reading
from .analysis import Analyser

_Groups = tuple[tuple[str, str, str], ...]

@disjoint_base
class Readings:
    @property
    def lemmas(self) -> tuple[str, ...]: ...
    @property
    def groups(self) -> _Groups: ...
    @property
    def is_number(self) -> bool: ...
    def __iter__(self) -> Iterator[Reading]: ...

def dictionary_readings(dictionary: Searcher, form: str, flags: str, continuation: str) -> Readings: ...
def with_lost_letter(dictionary: Searcher, form: str) -> list[Reading]: ...
def analyse(
    analyser: Analyser, form: str, flags: str, continuation: str, fold: int | None = None
) -> tuple[str, tuple[str, ...], _Groups]: ...
