"""Loading `pl_shallow_trf`, whose package has only its config and its large network."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from spacy import util
from spacy.language import Language

from .transformer.model import KIND

NAME, BASE = "pl_shallow_trf", "pl_shallow"


def load_large(
    folder: Path, *, config: Any = None, exclude: str | Iterable[str] = (), **settings: Any
) -> Language:
    """The arguments are those of `spacy.load`. The other components are read from the files of `pl_shallow`."""
    excluded = [exclude] if isinstance(exclude, str) else list(exclude)
    overrides = util.dict_to_dot(config or {}, for_overrides=True)
    nlp = util.load_model_from_config(
        util.load_config(folder / "config.cfg", overrides=overrides),
        meta=util.get_model_meta(folder),
        exclude=excluded,
        **settings,
    )
    nlp.from_disk(util.get_package_path(BASE) / "pipeline", exclude=[*excluded, "config", "meta", KIND])
    if KIND in nlp.component_names:
        nlp.get_pipe(KIND).from_disk(folder / KIND)
    return nlp
