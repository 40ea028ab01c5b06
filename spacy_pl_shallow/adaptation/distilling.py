"""`--text`: the large pipeline labels the user's raw text, for the small one to learn from."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ..errors import InputError
from ..formats.options import Options
from ..formats.reading import read_path
from ..formats.sources import list_files
from ..network.blending import TAGS as SCORED_TAGS
from ..running import progress
from ..training.skimming import Skimming
from ..training.unlabelled import choose, runs
from .gold import OF_SPANS, TAGS, TREES, only

TEACHABLE = (*OF_SPANS, TAGS, TREES)
_SKIMMED = 8  # words, for each that the teacher reads
_FEWEST_OF_A_FILE = 2000  # words
_CHARACTERS_A_DOC, _DOCS_AT_A_TIME = 600, 40


def _first_paragraphs(file: Path, nlp: Language, words: int) -> Iterator[str]:
    for doc in read_path(file, nlp, Options(tags="drop")):
        if text := doc.text.strip():
            yield text
        if (words := words - len(doc)) <= 0:
            return


def raw_texts(path: Path, nlp: Language, words: int) -> dict[str, list[str]]:
    """The start of each file, in any format that we read: enough to choose so many words from."""
    files = list_files(path) if path.is_dir() else [path]
    share = max(_SKIMMED * words // max(len(files), 1), _FEWEST_OF_A_FILE)
    files = files[:: max(share * len(files) // (_SKIMMED * words), 1)] if words else []
    texts = {
        str(file): list(_first_paragraphs(file, nlp, share)) for file in progress(files, "Reading the text")
    }
    if not any(texts.values()):
        raise InputError(path, "there is no text here")
    return {name: paragraphs for name, paragraphs in texts.items() if paragraphs}


def least_sure(
    student: Language, texts: dict[str, list[str]], layers: Sequence[str], words: int
) -> list[str]:
    """The sentences in which the student most doubts these layers. Its doubts of tags stand for those of trees."""
    weights = {SCORED_TAGS: float(TAGS in layers or TREES in layers)} | {
        layer: 1.0 for layer in layers if layer in OF_SPANS
    }
    skimming = Skimming(student, weights)
    sentences = {
        "text": skimming.by_doubt("the text", [paragraph for each in texts.values() for paragraph in each])
    }
    return choose(sentences, words, {}).get("text", [])


def labelled_by(
    teacher: Language, sentences: list[str], layers: Sequence[str], student: Language
) -> list[Doc]:
    """With its answers as their gold, in the student's Vocab."""
    texts, docs = ["\n\n".join(run) for run in runs(sentences, _CHARACTERS_A_DOC)], []
    for first in progress(range(0, len(texts), _DOCS_AT_A_TIME), "Labelling the text"):
        labelled = (only(doc, layers) for doc in teacher.pipe(texts[first : first + _DOCS_AT_A_TIME]))
        docs += [Doc(student.vocab).from_bytes(doc.to_bytes()) for doc in labelled]
    return docs
