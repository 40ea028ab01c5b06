"""The arguments of spaCy's calls that are in progress, read from the stack.

It rests on the names of local variables: `self` and `disable` in `Language.__call__` and `Language.pipe`, `ensure_doc`
and `pipes` in a worker of `n_process`, and `config_path` and `overrides` in `load_model_from_path`.
"""

import inspect
from collections.abc import Collection, Iterator
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

import spacy.language
import spacy.util
from spacy.language import Language

_SPACYS_GLOBALS = vars(spacy.language)


class PipelineCall(NamedTuple):
    nlp: Language
    skipped: Collection[str]  # the names of the components that this call disables


class LoadCall(NamedTuple):
    config_path: Path
    overrides: dict[str, Any]  # by their dotted names


def _callers() -> Iterator[FrameType]:
    """The innermost first."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        yield frame


def pipeline_calls() -> Iterator[PipelineCall]:
    """The innermost first."""
    for frame in _callers():
        if frame.f_globals is _SPACYS_GLOBALS:
            arguments = frame.f_locals
            if isinstance(arguments.get("self"), Language):
                yield PipelineCall(arguments["self"], arguments.get("disable", ()))
            elif "ensure_doc" in arguments:  # a worker, which is given the enabled components
                nlp = arguments["ensure_doc"].__self__
                used = {pipe.keywords["name"] for pipe in arguments["pipes"]}
                yield PipelineCall(nlp, set(nlp.pipe_names) - used)


def load_call() -> LoadCall | None:
    """That of the saved pipeline that is being loaded, if one is."""
    for frame in _callers():
        if frame.f_code is spacy.util.load_model_from_path.__code__:
            return LoadCall(frame.f_locals["config_path"], frame.f_locals["overrides"])
    return None


def source_of(docs: Iterator[Any]) -> object:
    """The iterator that these Docs come straight from.

    It rests on `nlp.pipe` wrapping each component's `pipe` in a generator that is only `yield from`. Such a
    generator passes each item on, and runs no code of its own.
    """
    source: object = docs
    while inspect.isgenerator(source):
        source = source.gi_yieldfrom
    return source
