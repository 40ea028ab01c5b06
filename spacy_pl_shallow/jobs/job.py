"""One run of a command over texts, as a value that can be sent to another process."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import groupby
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from .. import large
from ..components.senter import Senter
from ..corpus.processing import complete, process
from ..errors import InputError, PlShallowError
from ..formats.options import Options
from ..formats.reading import read_path
from ..formats.tagged.paragraph import Needs, Tagged, tagged_of
from ..formats.tagged.reading import read_tagged
from ..formats.view import Style
from ..formats.writing import render
from ..transformer.model import KIND as TRANSFORMER
from .zones import in_zones

# Memory zones belong to a whole pipeline, so a worker with threads takes one task at a time.
ONE_AT_A_TIME = threading.Lock()


def model_folder(model: str) -> Path:
    return spacy.util.get_package_path(model) if spacy.util.is_package(model) else Path(model)


def model_files(model: str | None) -> list[Path]:
    """With those of the components that the large pipeline takes from the small one."""
    names = [large.NAME, large.BASE] if model == large.NAME else [model or large.BASE]
    found = (path for name in names for path in sorted(model_folder(name).rglob("*")))
    return [path for path in found if path.is_file() and "__pycache__" not in path.parts]


def model_stamp(model: str | None) -> int:
    """It changes with the model's files. A cluster's worker outlives a run, and must then load them again."""
    return hash(tuple((path.stat().st_size, path.stat().st_mtime_ns) for path in model_files(model)))


def _saved_components(model: str) -> list[str]:
    return spacy.util.get_model_meta(model_folder(model))["components"]


def _overrides(model: str, **settings: str | None) -> dict[str, str]:
    """Of the settings of pl_transformer that flags give."""
    given = {name: value for name, value in settings.items() if value}
    if given and TRANSFORMER not in _saved_components(model):
        raise InputError(
            model, f"--{next(iter(given))} is for a pipeline with {TRANSFORMER}, such as {large.NAME}"
        )
    return {f"components.{TRANSFORMER}.{name}": value for name, value in given.items()}


def fresh_pipeline(
    model: str, exclude: tuple[str, ...] = (), encoder: str | None = None, device: str | None = None
) -> Language:
    """One that the caller may change."""
    try:
        return spacy.load(
            model, exclude=list(exclude), config=_overrides(model, encoder=encoder, device=device)
        )
    except PlShallowError:
        raise
    except Exception as error:  # spaCy and its parsers have many ways to say that a file is damaged
        cause = " ".join(str(error).split())[:300]
        raise InputError(model, f"cannot load this pipeline: {cause}") from None


@lru_cache(maxsize=4)
def load_pipeline(
    model: str | None,
    exclude: tuple[str, ...] = (),
    line_breaks: str | None = None,
    parse: bool = False,
    prefers_trees: bool = False,
    keeps_trees: bool = False,
    stamp: int = 0,
    encoder: str | None = None,
    device: str | None = None,
) -> Language:
    """Loaded once a process, for each `stamp`. With no model, a pipeline that only tokenises.

    `parse` demands the parser, and `prefers_trees` turns it on if it is there. With neither, `keeps_trees` turns it
    off, so that the input's trees stay.
    """
    if model is None:
        return load_pipeline("pl_shallow", tuple(_saved_components("pl_shallow")))
    nlp = fresh_pipeline(model, exclude, encoder, device)
    for name in set(exclude) - set(_saved_components(model) if exclude else ()):
        raise InputError(
            model, f"there is no component {name!r} to exclude; it has {', '.join(nlp.pipe_names)}"
        )
    if parse and "pl_parser" not in nlp.component_names:
        raise InputError(
            model, "--parse needs the component pl_parser, which is not in this pipeline or is excluded"
        )
    if (parse or prefers_trees) and "pl_parser" in nlp.component_names:
        nlp.enable_pipe("pl_parser")
    elif keeps_trees and "pl_parser" in nlp.pipe_names:
        nlp.disable_pipe("pl_parser")
    for _, component in nlp.components:
        if isinstance(component, Senter):
            component.line_breaks = line_breaks or component.line_breaks
    return nlp


@contextmanager
def _naming(path: str | Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except PlShallowError as error:
        raise InputError(path, str(error)) from None


@dataclass(frozen=True)
class Job:
    model: str | None = "pl_shallow"
    exclude: tuple[str, ...] = ()
    options: Options = Options()
    format: str = "text"
    style: Style = Style()
    keep_tags: bool = False
    reanalyse: bool = False
    line_breaks: str | None = None
    parse: bool = False
    prefers_trees: bool = False
    completes: bool = False  # whether to keep all the annotation that the input has
    model_stamp: int = field(default=0, repr=False)
    # These change no result, so a repeated run does not mind them.
    encoder: str | None = field(default=None, repr=False)
    device: str | None = field(default=None, repr=False)

    def load(self) -> Language:
        wanted = self.line_breaks, self.parse, self.prefers_trees, self.keep_tags
        return load_pipeline(self.model, self.exclude, *wanted, self.model_stamp, self.encoder, self.device)

    def _processed(self, docs: Iterator[Doc]) -> Iterator[Doc]:
        nlp = self.load()
        if self.model is None:
            return in_zones(nlp, docs, iter)
        if self.completes:
            return in_zones(nlp, docs, partial(complete, nlp))
        return in_zones(nlp, docs, partial(process, nlp, keep_tags=self.keep_tags, reanalyse=self.reanalyse))

    def docs(self, path: str | Path) -> Iterator[Doc]:
        """The processed paragraphs of a path. Each must be used before the next is asked for."""
        with _naming(path):
            yield from self._processed(read_path(path, self.load(), self.options, skip_bad_files=True))

    def text_docs(self, texts: Iterable[str]) -> Iterator[Doc]:
        return self._processed(map(self.load().tokenizer, texts))

    def paragraphs(self, path: str, texts: Iterable[str] | None) -> Iterator[Any]:
        """Those of a path; or these texts, which are a part of it."""
        return self.docs(path) if texts is None else self.text_docs(texts)

    def render_texts(self, first: int, texts: Iterable[str]) -> bytes:
        """The output for some paragraphs of a plain text, the first of which has this number."""
        with ONE_AT_A_TIME:
            return b"".join(render(self.text_docs(texts), self.format, self.style._replace(first=first)))


@dataclass(frozen=True)
class TaggedJob(Job):
    """Its paragraphs are plain lists, and not Docs."""

    needs: Needs = Needs()

    def paragraphs(self, path: str, texts: Iterable[str] | None) -> Iterator[Tagged]:
        convert = partial(tagged_of, needs=self.needs)
        if texts is not None or not self.completes:
            yield from map(convert, super().paragraphs(path, texts))
            return
        with _naming(path):
            read = read_tagged(path, self.load(), self.options, self.needs)
            for kind, run in groupby(read, type):
                alike: Iterator[Any] = run
                yield from alike if kind is Tagged else map(convert, self._processed(alike))


def unneeded_components(model: str, needs: Needs) -> tuple[str, ...]:
    """Only of the shipped pipelines: in a user's own, any component may depend on any other."""
    if model not in (large.NAME, large.BASE) or needs.trees:
        return ()
    return ("pl_links", "pl_parser") if needs.layers else ("pl_ner", "pl_chunker", "pl_links", "pl_parser")
