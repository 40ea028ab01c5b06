"""The file of how often each lemma occurs as each class of word: a line for each, with tabs between the three."""

from collections.abc import Mapping
from pathlib import Path

from ..decoding import read_lines
from ..errors import InputError
from ..files import whole_file
from ._frequencies import Frequencies

_FEWEST = 2  # half of all lemmas occur once, which says little more than that they are rare


def write_counts(counts: Mapping[tuple[str, str], int], path: Path) -> None:
    lines = (
        f"{lemma}\t{name}\t{count}\n" for (lemma, name), count in sorted(counts.items()) if count >= _FEWEST
    )
    with whole_file(path) as stream:
        stream.write("".join(lines).encode())


def read_frequencies(path: str | Path | None) -> Frequencies:
    """With no path, every lemma is unseen."""
    counts = {}
    for number, line in enumerate(read_lines(path) if path else (), 1):
        if line.strip():
            *key, count = line.strip().split("\t")
            if len(key) != 2 or not count.isdecimal():
                raise InputError(
                    path, "expected a lemma, a class and a count, with tabs between them", number
                )
            counts[key[0], key[1]] = int(count)
    return Frequencies.of_counts(counts)
