"""The pipeline that is running a component, and the component's neighbours in it.

spaCy tells a component only of the pipeline that made it. But `source=` puts the same object in several pipelines, and
a call may disable some of its neighbours. Only the call in progress knows both, so we read its arguments.
"""

import inspect
from collections.abc import Iterable, Iterator
from itertools import dropwhile, takewhile
from typing import Any, NamedTuple

import spacy.language
from spacy.language import Language


class Pipeline(NamedTuple):
    nlp: Language
    skipped: Any = ()  # the names that this call disables

    def has(self, component: Any) -> bool:
        return any(own is component for _, own in self.nlp.components)

    def enabled(self) -> list[tuple[str, Any]]:
        return [(name, own) for name, own in self.nlp.pipeline if name not in self.skipped]

    def after(self, component: Any) -> list[Any]:
        """The enabled components that follow this one."""
        later = dropwhile(lambda pair: pair[1] is not component, self.nlp.components)
        names = {name for name, _ in list(later)[1:]}
        return [own for name, own in self.enabled() if name in names]


def _calls_in_progress() -> Iterator[Pipeline]:
    """The calls of a pipeline's methods in this thread, from the innermost."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        if frame.f_globals is vars(spacy.language):
            arguments = frame.f_locals
            if isinstance(arguments.get("self"), Language):
                yield Pipeline(arguments["self"], arguments.get("disable", ()))
            elif "ensure_doc" in arguments:  # a worker of `n_process`, which is given the enabled components
                nlp, used = (
                    arguments["ensure_doc"].__self__,
                    {own.keywords["name"] for own in arguments["pipes"]},
                )
                yield Pipeline(nlp, set(nlp.pipe_names) - used)


def pipeline_of(component: Any, maker: Language | None, vocab: Any = None) -> Pipeline | None:
    """The one that is calling the component. In a direct call it is the `maker`, unless `vocab` is another's."""
    for pipeline in _calls_in_progress():
        if pipeline.has(component):
            return pipeline
    if maker is not None and (vocab is None or vocab is maker.vocab) and Pipeline(maker).has(component):
        return Pipeline(maker)
    return None


def piped(component: Any, docs: Iterable[Any]) -> Iterable[Any]:
    """Through any component, in batches if it takes them."""
    return component.pipe(docs) if hasattr(component, "pipe") else map(component, docs)


def components_before(component: Any, nlp: Any) -> list[Any]:
    """None without an `nlp`."""
    components = (own for _, own in (nlp.components if nlp else []))
    return list(takewhile(lambda own: own is not component, components))
