"""Choosing the part of a large text that is worth a teacher's time."""

import random
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from ..decoding import lines
from ..formats.sources import layer_name, list_files, open_sources

_WORD = re.compile(r"[^\W\d_]+")
_LONGEST = 5000  # characters; a longer line is seldom prose
_FAMILIAR = 3  # occurrences
_WORDS_A_NEW_ONE = 15


def has_text(folder: Path) -> bool:
    return folder.is_dir() and bool(list_files(folder))


def _paragraphs(folder: Path) -> dict[str, list[str]]:
    """The distinct lines of each source: a file or a subfolder, named up to the first dot."""
    found: dict[str, dict[str, None]] = {}
    for path in list_files(folder) if folder.is_dir() else ():
        distinct = found.setdefault(layer_name(path.relative_to(folder).parts[0]).partition(".")[0], {})
        for source in open_sources(path):
            distinct.update((line.strip(), None) for line in lines(source.text()) if len(line) <= _LONGEST)
    return {name: list(filter(_WORD.search, distinct)) for name, distinct in found.items()}


def _novel(paragraphs: list[str], words: float) -> Iterator[str]:
    """Paragraphs that bring new words, which boilerplate does not."""
    seen: Counter[str] = Counter()
    for paragraph in paragraphs:
        in_paragraph = _WORD.findall(paragraph)
        if words > 0 and sum(seen[word] < _FAMILIAR for word in in_paragraph) * _WORDS_A_NEW_ONE >= len(
            in_paragraph
        ):
            seen.update(in_paragraph)
            words -= len(in_paragraph)
            yield paragraph


def choose(folder: Path, words: int, weights: Mapping[str, float]) -> dict[str, list[str]]:
    """About so many words. A source's share grows with the root of its size, so that small ones are heard."""
    sources = _paragraphs(folder)
    sizes = {name: sum(map(len, paragraphs)) for name, paragraphs in sources.items()}
    claims = {name: weights.get(name, 1) * size**0.5 for name, size in sizes.items()}
    chosen = {}
    # What a small source cannot fill goes to those after it.
    waiting = sorted(filter(claims.get, claims), key=lambda name: sizes[name] / claims[name])
    for i, name in enumerate(waiting):
        random.Random(0).shuffle(sources[name])
        chosen[name] = list(
            _novel(sources[name], words * claims[name] / sum(map(claims.__getitem__, waiting[i:])))
        )
        words -= sum(len(_WORD.findall(paragraph)) for paragraph in chosen[name])
    return {name: paragraphs for name, paragraphs in chosen.items() if paragraphs}


def runs(paragraphs: list[str], characters: int) -> Iterator[list[str]]:
    """Neighbours, of about so many characters in all."""
    places = np.cumsum(list(map(len, paragraphs))) // characters
    cuts = [0, *(np.flatnonzero(np.diff(places)) + 1).tolist(), len(paragraphs)]
    return (paragraphs[start:end] for start, end in zip(cuts, cuts[1:]))
