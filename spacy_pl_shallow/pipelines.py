"""The pipeline that is running a component, and the component's neighbours in it.

spaCy tells a component only of the pipeline that made it. But `source=` puts the same object in several pipelines, and
a call may disable some of its neighbours. Only the call in progress knows both, so we read its arguments.
"""

import inspect
from collections.abc import Collection, Iterable, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

import spacy.language
from spacy.language import Language

_SPACYS_GLOBALS = vars(spacy.language)


class Pipeline(NamedTuple):
    nlp: Language | None = None  # None for a component that is in no pipeline
    enabled: Sequence[tuple[str, Any]] = ()  # the names and the components that this call runs
    later: Sequence[Any] = ()  # those of them that follow the component


def seen_from(component: Any, nlp: Language, skipped: Collection[str] = ()) -> Pipeline | None:
    """None if the pipeline lacks the component. `skipped` are the names that the call disables."""
    enabled = [pair for pair in nlp.pipeline if pair[0] not in skipped]
    running = [own for _, own in enabled]
    if component in running:
        return Pipeline(nlp, enabled, running[running.index(component) + 1 :])
    components = [own for _, own in nlp.components]
    if component in components:
        following = components[components.index(component) + 1 :]
        return Pipeline(nlp, enabled, [own for own in running if own in following])
    return None


def pipeline_of(component: Any, maker: Language | None, vocab: Any = None) -> Pipeline:
    """The one that is calling the component. In a direct call it is the `maker`, unless `vocab` is another's."""
    frame, found = inspect.currentframe(), None
    while not found and (frame := frame and frame.f_back):
        if frame.f_globals is _SPACYS_GLOBALS:
            arguments = frame.f_locals
            if isinstance(arguments.get("self"), Language):
                found = seen_from(component, arguments["self"], arguments.get("disable", ()))
            elif "ensure_doc" in arguments:  # a worker of `n_process`, which is given the enabled components
                nlp = arguments["ensure_doc"].__self__
                used = {own.keywords["name"] for own in arguments["pipes"]}
                found = seen_from(component, nlp, set(nlp.pipe_names) - used)
    if not found and maker is not None and (vocab is None or vocab is maker.vocab):
        found = seen_from(component, maker)
    return found or Pipeline()


def piped(docs: Iterable[Any], *components: Any) -> Iterable[Any]:
    """Through any components, in batches where they take them."""
    for component in components:
        docs = component.pipe(docs) if hasattr(component, "pipe") else map(component, docs)
    return docs


def components_before(component: Any, nlp: Any) -> list[Any]:
    """None without an `nlp`."""
    components = (own for _, own in (nlp.components if nlp else []))
    return list(takewhile(lambda own: own is not component, components))
