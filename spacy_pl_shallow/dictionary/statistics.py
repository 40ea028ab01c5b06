"""The whole dictionary at once, for training: counts by suffix, and the words of some kind."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple, TypeVar

from ._entries import MAX_WORD
from .dictionary import Dictionary

Item = TypeVar("Item", bound=Hashable)


class Ending(NamedTuple):
    """What a form's last letters mean."""

    tag: str
    is_capitalised: bool
    dropped: int  # letters, for the lemma
    added: str


def suffix_counts(
    dictionary: Dictionary, longest: int, describe: Callable[[Ending], Item], fewest: int
) -> Iterator[tuple[str, dict[Item, int]]]:
    """For each suffix, the number of forms with each description. Shorter suffixes come first, from the empty one.

    A count below `fewest` is left out.
    """
    from scipy.sparse import csr_matrix

    entries, numbers = dictionary.entries, dict[Item, int]()

    def matrix(counts: dict[tuple[int, int], int], columns: int) -> csr_matrix:
        rows = max((row for row, _ in counts), default=0) + 1
        return csr_matrix(
            (list(counts.values()), tuple(zip(*counts)) or ([], [])), (rows, columns), dtype=int
        )

    described = {
        (value, numbers.setdefault(describe(Ending(tag, is_capitalised, dropped, added)), len(numbers))): 1
        for value in range(entries.value_count)
        for dropped, added, is_capitalised, group in entries.changes(value)
        for tag in dictionary.group(group).tags
    }
    by_value, items = matrix(described, len(numbers)), list(numbers)
    forms = entries.suffixes(longest, b"\1" * by_value.shape[0])
    for length in range(longest + 1):
        suffixes: dict[str, int] = {}
        counts: defaultdict[tuple[int, int], int] = defaultdict(int)
        for (letters, value), count in forms.items():
            if len(letters) >= length:
                counts[suffixes.setdefault(letters[len(letters) - length :], len(suffixes)), value] += count
        table = matrix(counts, by_value.shape[0]) @ by_value
        table.data[table.data < fewest] = 0
        table.eliminate_zeros()
        columns, found = table.indices.tolist(), table.data.tolist()
        for suffix, (start, end) in zip(suffixes, pairwise(table.indptr.tolist())):
            if end > start:
                yield suffix, dict(zip(map(items.__getitem__, columns[start:end]), found[start:end]))


def lemmas_with(dictionary: Dictionary, label: str) -> list[str]:
    """Those that have a reading with this label, in lower case."""
    entries = dictionary.entries

    def is_wanted(value: int) -> bool:
        return any(
            not dropped and not added and label in dictionary.group(group).shared[1].split()
            for dropped, added, _, group in entries.changes(value)
        )

    return [form for form, _ in entries.suffixes(MAX_WORD, bytes(map(is_wanted, range(entries.value_count))))]
