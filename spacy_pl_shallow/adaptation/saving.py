"""Writing the trained pipeline, whole or not at all, with no word of the training text among its strings."""

import re
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from spacy.language import Language
from spacy.vocab import Vocab

from ..errors import InputError
from ..files import check_place, replacing_folder
from ..morphology.spelling import without_polish_letters
from .judging import Judgement


def page_beside(folder: Path) -> Path:
    """It quotes the held-out texts, so it stays out of the folder that people pass on."""
    return folder.resolve().with_name(f"{folder.resolve().name}-mistakes.html")


def check_folder(folder: Path, may_overwrite: bool, inputs: Sequence[Path]) -> None:
    check_place(folder)
    if folder.is_file():
        raise InputError(folder, "this is a file; name a folder for the pipeline")
    for path in (path for path in (Path.cwd(), *inputs) if path.resolve().is_relative_to(folder.resolve())):
        raise InputError(folder, f"replacing this folder would delete {path}; name another")
    is_used = folder.is_dir() and any(folder.iterdir())
    if is_used and not all((folder / name).is_file() for name in ("config.cfg", "meta.json")):
        raise InputError(folder, "this folder holds no pipeline, so it is not replaced; name another")
    if (is_used or page_beside(folder).exists()) and not may_overwrite:
        raise InputError(folder if is_used else page_beside(folder), "it exists; --overwrite replaces it")


def _name(folder: Path) -> str:
    """One that `spacy package` takes, and that does not stand in for one of our own packages."""
    name = re.sub("[^a-z0-9]+", "_", without_polish_letters(folder.resolve().name).lower()).strip("_")
    name = name.removeprefix("pl_")
    return f"own_{name}" if name in ("", "shallow", "shallow_trf") else name


def save(nlp: Language, vocab: bytes, scores: Judgement, folder: Path) -> None:
    """`vocab` is the pipeline's from before it read any text."""
    nlp.meta.update(
        name=_name(folder),
        version="0.0.1",
        author="",
        description="Trained with pl-shallow train. The scores are on its held-out texts, in percent.",
        performance={layer: round(scores.score(layer), 2) for layer in scores.layers},
        requirements=[f"pl-shallow>={version('pl-shallow')}"],
    )
    with replacing_folder(folder) as fresh:
        nlp.to_disk(fresh, exclude=["vocab"])
        Vocab().from_bytes(vocab).to_disk(fresh / "vocab")
