"""The `skim` step: the last small pipeline reads all the plain text, which the teacher has no time for.

It counts the lemmas, and chooses the sentences that it is least sure of.
"""

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from random import Random

import numpy as np
import spacy
from spacy.language import Language
from spacy.util import load_config

from ..documents import results
from ..documents.batch import DocBatch, batches
from ..files import whole_file
from ..learners.linear import softmax
from ..lexicon.frequencies import write_counts
from ..network.blending import TAGS
from ..running import progress
from ..tagset import NKJP
from .unlabelled import choose, paragraphs_in, runs

CHOSEN, COUNTS = "chosen.json", "counts.tsv"

_NEEDED = ("pl_senter", "pl_analyser", "pl_scorer", "pl_tagger", "pl_lemmatizer")
_CHARACTERS_AT_A_TIME = 50_000
_ADDED_LENGTH = 10  # segments. Without them, one doubtful word would put a short line first
_LEAST_KNOWN = 0.55  # the share of known words in prose, as against tables and other languages
_LEAST_LUCK = (
    0.4  # each doubt is multiplied by a random number from this to 1, so that some plain text is heard too
)


def _doubts(batch: DocBatch, weights: Mapping[str, float]) -> np.ndarray:
    """For each segment, the scorer's odds against its own best tag and labels, added up with these weights."""
    doubts = weights[TAGS] * (1 - batch.candidates.best(results.load_odds(batch))[1])
    for layer, categories in results.scored_categories(batch).items():
        if layer in weights:
            odds = softmax(results.load_label_scores(batch, layer, categories))
            doubts += weights[layer] * (1 - odds.max(axis=1))
    return doubts


def doubted_sentences(batch: DocBatch, weights: Mapping[str, float]) -> Iterator[tuple[str, float]]:
    """Each sentence of a batch of one Doc, with the doubt for each of its segments. That of no prose is 0."""
    results.load_types(batch)
    starts, lengths = batch.sentences[:-1], np.diff(batch.sentences)
    is_known = [word.form.isalpha() and not word.is_unknown for word in batch.words]
    is_prose = np.add.reduceat(is_known, starts, dtype=int) >= _LEAST_KNOWN * lengths
    doubts = is_prose * np.add.reduceat(_doubts(batch, weights), starts) / (lengths + _ADDED_LENGTH)
    text = batch.docs[0].text
    edges = pairwise([*batch.characters[starts].tolist(), len(text)])
    return zip((text[start:end].strip() for start, end in edges), doubts.tolist())


class Skimming:
    def __init__(self, student: Language, weights: Mapping[str, float]) -> None:
        self._student, self._weights, self._random = student, weights, Random(0)
        self.counts = Counter[tuple[str, str]]()

    def by_doubt(self, source: str, paragraphs: list[str]) -> list[str]:
        """Their distinct sentences, the most doubted first."""
        doubts: dict[str, float] = {}
        classes = [tag.partition(":")[0] for tag in NKJP.tags]
        for part in progress(list(runs(paragraphs, _CHARACTERS_AT_A_TIME)), f"Skimming {source}"):
            for batch in batches([self._student("\n\n".join(part))]):
                self.counts.update(zip(batch.lemmas, map(classes.__getitem__, batch.tags.tolist())))
                for sentence, doubt in doubted_sentences(batch, self._weights):
                    doubts[sentence] = doubt * self._random.uniform(_LEAST_LUCK, 1)
        return sorted(doubts, key=doubts.__getitem__, reverse=True)


def skim(config: Path, unlabelled: Path) -> None:
    """Without text, it leaves empty files."""
    settings = load_config(config)
    chosen, counts = {}, Counter[tuple[str, str]]()
    if sources := paragraphs_in(unlabelled):
        student = spacy.load(settings["paths"]["student"])
        student.select_pipes(enable=_NEEDED)
        skimming = Skimming(student, settings["doubts"])
        sentences = {name: skimming.by_doubt(name, paragraphs) for name, paragraphs in sources.items()}
        chosen, counts = choose(sentences, **settings["text"]), skimming.counts
        print(f"Counted {counts.total():,} tokens, and chose {sum(map(len, chosen.values())):,} sentences.")
    folder = Path(settings["paths"]["skimmed"])
    write_counts(counts, folder / COUNTS)
    with whole_file(folder / CHOSEN) as stream:
        stream.write(json.dumps(chosen, ensure_ascii=False, indent=0).encode())
