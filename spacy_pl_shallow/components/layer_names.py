"""Checking the setting `layers`, so that a mistyped name does not leave a component doing nothing."""

from collections.abc import Collection, Sequence
from pathlib import Path

from spacy.tokens import Doc
from spacy.util import load_config

from ..documents.layers import AGP, CHUNKS, NAME_PARTS, NAMES, PHRASES
from ..errors import PlShallowError, warn

_STANDARD = (CHUNKS, PHRASES, AGP, NAMES, NAME_PARTS)  # a config may list them all, whichever its corpus has


def check_layers(
    name: str,
    wanted: Sequence[str] | None,
    known: Collection[str],
    owner: str,
    optional: Collection[str] = _STANDARD,
) -> None:
    for layer in wanted or ():
        if layer not in known and layer not in optional:
            listed = ", ".join(map(repr, sorted(known)))
            raise PlShallowError(f"{name} asks for the layer {layer!r}, but {owner} only {listed}")


def check_learned(name: str, wanted: Sequence[str] | None, gold: Sequence[Doc]) -> None:
    check_layers(name, wanted, {layer for doc in gold for layer in doc.spans}, "the examples have")


def _saved_layers(model_file: object) -> list[str]:
    """The component's layers in the config of the saved pipeline that has this file."""
    if not isinstance(model_file, Path) or not (config := model_file.parent.parent / "config.cfg").is_file():
        return []
    components = load_config(config, interpolate=True).get("components", {})
    return components.get(model_file.parent.name, {}).get("layers") or []


def check_loaded(name: str, wanted: Sequence[str] | None, known: Collection[str], source: object) -> None:
    """0.2 saved pipelines with any names in `layers`. These must still load, so they only get a warning."""
    if not (missing := [layer for layer in wanted or () if layer not in known]):
        return
    saved = _saved_layers(source)
    is_of_use = len(missing) < len(wanted or ())
    check_layers(name, missing, known, "its model has", [*saved, *(_STANDARD if is_of_use else ())])
    for layer in missing:
        if layer not in _STANDARD:
            warn(source, f"{name} has not learned the layer {layer!r}, and does not write it")
