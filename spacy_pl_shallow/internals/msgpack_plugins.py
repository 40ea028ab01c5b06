"""The one patch to a dependency: srsly remembers its list of plugins.

srsly searches the installed packages and all of spaCy's registries for them whenever it packs or unpacks anything,
and spaCy has it do so nine times for each of our Docs. That took five times as long as tagging the Doc.

It rests on srsly asking `get_all` of its two registries, and on catalogue keeping all functions in `REGISTRY`.
"""

from collections.abc import Callable
from typing import Any

import catalogue
from srsly.msgpack import msgpack_decoders, msgpack_encoders


class _Remembered:
    """It searches again once any function has been registered, or one of srsly's replaced."""

    def __init__(self, registry: catalogue.Registry) -> None:
        self._registry = registry
        self._registered = -1
        self._plugins: dict[str, Any] = {}
        self._entries: list[tuple[tuple[str, ...], Any]] = []

    def _is_current(self) -> bool:
        everything = catalogue.REGISTRY
        return len(everything) == self._registered and all(
            everything.get(key) is function for key, function in self._entries
        )

    def __call__(self) -> dict[str, Any]:
        if not self._is_current():
            registered = len(catalogue.REGISTRY)
            self._plugins = catalogue.Registry.get_all(self._registry)
            keys = [(*self._registry.namespace, name) for name in self._plugins]
            self._entries = [(key, catalogue.REGISTRY.get(key)) for key in keys]
            self._registered = registered
        return dict(self._plugins)


def remember_plugins() -> None:
    for registry in (msgpack_encoders, msgpack_decoders):
        if "get_all" not in vars(registry):
            registry.get_all = _Remembered(registry)


def pack_as(kind: type, stored_form: Callable[[Any], Any]) -> None:
    """Has srsly store an object of this kind in another form. This is its documented way."""

    def encode(value: Any, chain: Callable[[Any], Any] | None = None) -> Any:
        if type(value) is kind:
            return stored_form(value)
        return chain(value) if chain else value

    msgpack_encoders.register(f"pl_shallow.{kind.__name__}", func=encode)
