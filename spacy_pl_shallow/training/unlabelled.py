"""Choosing the part of a large text that is worth a teacher's time."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from random import Random

import numpy as np

from ..decoding import lines
from ..formats.sources import layer_name, list_files, open_sources

_WORD = re.compile(r"[^\W\d_]+")
_LONGEST = 5000  # characters; a longer line is seldom prose
_FAMILIAR = 3  # occurrences
_WORDS_A_NEW_ONE = 15


def has_text(folder: Path) -> bool:
    return folder.is_dir() and bool(list_files(folder))


def paragraphs_in(folder: Path) -> dict[str, list[str]]:
    """The distinct lines of each source: a file or a subfolder, named up to the first dot."""
    found: dict[str, dict[str, None]] = {}
    for path in list_files(folder) if folder.is_dir() else ():
        distinct = found.setdefault(layer_name(path.relative_to(folder).parts[0]).partition(".")[0], {})
        for source in open_sources(path):
            distinct.update((line.strip(), None) for line in lines(source.text()) if len(line) <= _LONGEST)
    sources = {name: list(filter(_WORD.search, distinct)) for name, distinct in found.items()}
    return {name: paragraphs for name, paragraphs in sources.items() if paragraphs}


def _novel(sentences: list[str], words: float) -> Iterator[str]:
    """The first sentences that bring new words, which boilerplate does not."""
    seen: Counter[str] = Counter()
    for sentence in sentences:
        if words <= 0:
            return
        found = _WORD.findall(sentence)
        if found and sum(seen[word] < _FAMILIAR for word in found) * _WORDS_A_NEW_ONE >= len(found):
            seen.update(found)
            words -= len(found)
            yield sentence


def choose(
    sources: Mapping[str, list[str]], words: int, weights: Mapping[str, float]
) -> dict[str, list[str]]:
    """About so many words, from the start of each source's sentences.

    A source's share grows with the root of its size, so that small ones are heard.
    """
    sizes = {name: sum(map(len, sentences)) for name, sentences in sources.items()}
    claims = {name: weights.get(name, 1) * size**0.5 for name, size in sizes.items()}
    chosen = {}
    # What a small source cannot fill goes to those after it.
    waiting = sorted(filter(claims.get, claims), key=lambda name: sizes[name] / claims[name])
    for i, name in enumerate(waiting):
        share = claims[name] / sum(map(claims.__getitem__, waiting[i:]))
        chosen[name] = list(_novel(sources[name], words * share))
        words -= sum(len(_WORD.findall(sentence)) for sentence in chosen[name])
        Random(0).shuffle(chosen[name])
    return {name: sentences for name, sentences in chosen.items() if sentences}


def runs(paragraphs: list[str], characters: int) -> Iterator[list[str]]:
    """Neighbours, of about so many characters in all."""
    places = np.cumsum(list(map(len, paragraphs))) // characters
    cuts = [0, *(np.flatnonzero(np.diff(places)) + 1).tolist(), len(paragraphs)]
    return (paragraphs[start:end] for start, end in zip(cuts, cuts[1:]))
