from collections.abc import Callable
from typing import Any, final

from ..dictionary._search import Searcher
from ..lexicon._columns import Memo

_Segments = tuple[str, ...]

@final
class Scanner:
    def __init__(
        self,
        dictionary: Searcher,
        exceptions: dict[str, Any],
        may_hide_endings: Callable[[str], Any],
        cut_alone: Memo[..., _Segments | None],
        cut_between: Callable[[str, str, str], _Segments | None],
        is_broken: Callable[[str, str, str], bool],
    ) -> None: ...
    def split(self, text: str) -> tuple[list[str], list[bool]]: ...
