"""The pipelines that a component is in, and its neighbours. spaCy tells it only of the pipeline that made it."""

from collections.abc import Iterable
from itertools import takewhile
from threading import Lock
from typing import Any
from weakref import WeakSet

_pipelines: WeakSet[Any] = WeakSet()
_lock = Lock()


def note(nlp: Any) -> None:
    """For each pipeline that makes our tokenizer, or a component that asks."""
    with _lock:
        _pipelines.add(nlp)


def pipelines_with(component: Any, vocab: Any = None) -> list[Any]:
    """Only those with this Vocab, if there are any."""
    with _lock:
        found = [nlp for nlp in _pipelines if any(own is component for _, own in nlp._components)]
    return [nlp for nlp in found if nlp.vocab is vocab] or found


def piped(component: Any, docs: Iterable[Any]) -> Iterable[Any]:
    """Through any component, in batches if it takes them."""
    return component.pipe(docs) if hasattr(component, "pipe") else map(component, docs)


def components_before(component: Any, nlp: Any) -> list[Any]:
    """None without an `nlp`."""
    components = (own for _, own in (nlp.components if nlp else []))
    return list(takewhile(lambda own: own is not component, components))
