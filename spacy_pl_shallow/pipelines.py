"""The pipeline that is running a component, and the component's neighbours in it.

spaCy tells a component only of the pipeline that made it. But `source=` puts the same object in several pipelines, and
a call may disable some of its neighbours. Only the call in progress knows both, so we read its arguments.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.util import dict_to_dot, load_config

from .internals.calls import load_call, pipeline_calls


class Pipeline(NamedTuple):
    nlp: Language | None = None  # None for a component that is in no pipeline
    enabled: Sequence[tuple[str, Any]] = ()  # the names and the components that this call runs
    later: Sequence[Any] = ()  # those of them that follow the component


def seen_from(component: Any, nlp: Language, skipped: Collection[str] = ()) -> Pipeline | None:
    """None if the pipeline lacks the component. `skipped` are the names that the call disables."""
    enabled = [pair for pair in nlp.pipeline if pair[0] not in skipped]
    running = [pipe for _, pipe in enabled]
    if component in running:
        return Pipeline(nlp, enabled, running[running.index(component) + 1 :])
    components = [pipe for _, pipe in nlp.components]
    if component in components:
        following = components[components.index(component) + 1 :]
        return Pipeline(nlp, enabled, [pipe for pipe in running if pipe in following])
    return None


def pipeline_of(component: Any, maker: Language | None, vocab: Any = None) -> Pipeline:
    """The one that is calling the component. In a direct call it is the `maker`, unless `vocab` is another's."""
    for call in pipeline_calls():
        if found := seen_from(component, call.nlp, call.skipped):
            return found
    if maker is not None and (vocab is None or vocab is maker.vocab):
        return seen_from(component, maker) or Pipeline()
    return Pipeline()


def piped(docs: Iterable[Any], *components: Any) -> Iterable[Any]:
    """Through any components, in batches where they take them."""
    for component in components:
        docs = component.pipe(docs) if hasattr(component, "pipe") else map(component, docs)
    return docs


def components_before(component: Any, nlp: Any) -> list[Any]:
    """None without an `nlp`."""
    components = (pipe for _, pipe in (nlp.components if nlp else []))
    return list(takewhile(lambda pipe: pipe is not component, components))


class NamedFile(NamedTuple):
    """A file that a component's setting names, and whose content a saved pipeline holds."""

    path: str | None = None
    is_saved: bool = False  # the setting is the loaded pipeline's, so what that stored comes first
    is_override: bool = False  # the user gave it to `spacy.load`, so it comes first


NO_FILE = NamedFile()


def named_file(path: str | None, section: str, setting: str) -> NamedFile:
    """For a factory, which spaCy does not tell where a setting comes from. Only the call of `spacy.load` knows."""
    if not path or (call := load_call()) is None:
        return NamedFile(path)
    key, saved = f"{section}.{setting}", dict_to_dot(load_config(call.config_path, interpolate=True))
    is_given = key in call.overrides or section in call.overrides or saved.get(key) != path
    return NamedFile(path, is_saved=not is_given, is_override=is_given)
