"""The folder that the teacher writes: parts of the plain text, a subfolder with parts of train, and a summary."""

import json
from pathlib import Path

SUMMARY = "summary.json"


def train_folder(folder: Path) -> Path:
    return folder / "train"


def train_parts(folder: Path) -> list[Path]:
    return sorted(train_folder(folder).glob("*.spacy"))


def text_parts(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.spacy"))


def labelled_tokens(folder: str | Path | None) -> int:
    """Those of the plain text. There are none until the teacher has finished."""
    if folder is None or not (summary := Path(folder) / SUMMARY).is_file():
        return 0
    return json.loads(summary.read_bytes())["tokens"]
