"""The `encode`, `teacher` and `label` steps. Without unlabelled text they do nothing, and need no PyTorch."""

import json
from importlib import import_module
from pathlib import Path
from typing import Any

from ..errors import PlShallowError
from ..files import whole_file
from .sources import text_credits
from .unlabelled import choose, has_text


def _load_config(path: Path) -> Any:
    from spacy.util import load_config

    return load_config(path)


def with_torch(module: str = "teacher") -> Any:
    try:
        return import_module(f".{module}", __package__)
    except ModuleNotFoundError as error:
        raise PlShallowError(f'the teacher needs {error.name}: run pip install ".[teacher]"') from None


def encode(config: Path, unlabelled: Path) -> None:
    if not has_text(unlabelled):
        print(f"There is no text in {unlabelled}, so the scorer will learn without a teacher.")
        return
    for _ in with_torch().Encoding(_load_config(config)).encoded():
        pass


def teacher(config: Path, unlabelled: Path) -> None:
    if has_text(unlabelled):
        steps = with_torch().Steps(_load_config(config))
        steps.train()
        steps.measure()


def label(config: Path, unlabelled: Path) -> None:
    settings = _load_config(config)
    folder, tokens, sources = Path(settings["paths"]["labelled"]), 0, []
    if chosen := choose(unlabelled, **settings["text"]):
        tokens = with_torch().Steps(settings).label(chosen)
        sources = text_credits(chosen, settings["encoder"]["name"])
        print(f"The teacher has labelled {tokens:,} tokens from {', '.join(sorted(chosen))}.")
    else:
        for path in folder.glob("*.spacy"):
            path.unlink()
    files = sorted(path.name for path in folder.glob("*.spacy"))  # their names tell what made them
    with whole_file(folder / "summary.json") as stream:
        stream.write(json.dumps({"tokens": tokens, "sources": sources, "files": files}, indent=2).encode())
