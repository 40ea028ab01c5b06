"""What all components share: batching, and saving in the one model format."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from inspect import getfullargspec
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import srsly
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import raise_error

from .. import storage
from ..documents._handover import Sender, take
from ..documents.batch import DocBatch
from ..documents.handover import Group, Stream, groups_in
from ..documents.origin import origin_of
from ..documents.results import scored_alike
from ..errors import InputError, PlShallowError
from ..files import whole_file
from ..pipelines import Pipeline, pipeline_of
from ..storage import State

GetExamples = Callable[[], Iterable[Example]]
_EXCLUDED = "excluded"  # in a state: the parts that were not saved, and so stay as they are on loading
Self = TypeVar("Self", bound="Stored")


class Stored:
    """Saves, loads and pickles through `state` and `restore`."""

    kind: ClassVar[str]
    name: str

    def state(self) -> State:
        return {}

    def restore(self, state: State) -> None:
        pass

    def check_settings(self, source: object) -> None:
        """Raises an error if the config asks for what the model from this source lacks."""

    def settings(self) -> dict[str, Any]:
        """The arguments that make an untrained copy: those of the constructors that it keeps as attributes."""
        constructors = [vars(cls).get("__init__") for cls in type(self).__mro__ if issubclass(cls, Stored)]
        names = {
            name for constructor in constructors if constructor for name in getfullargspec(constructor).args
        }
        return {name: getattr(self, name) for name in names if hasattr(self, name)}

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        state = self.state()
        if excluded := sorted(state.keys() & set(exclude)):
            state = {key: part for key, part in state.items() if key not in excluded} | {_EXCLUDED: excluded}
        return storage.pack(self.kind, state)

    def from_bytes(self: Self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        return self._load(data, f"the bytes of {self.name}", exclude)

    def _load(self: Self, data: bytes, source: object, exclude: Iterable[str]) -> Self:
        """`restore` replaces attributes and changes none in place, so a refused model can be undone."""
        state, before = storage.unpack(self.kind, data, source), dict(vars(self))
        try:
            if kept := (state.keys() & set(exclude)).union(state.pop(_EXCLUDED, ())):
                state = {key: part for key, part in state.items() if key not in kept}
                state |= {key: part for key, part in self.state().items() if key in kept}
            self.restore(state)
            self.check_settings(source)
        except BaseException as error:
            vars(self).clear()
            vars(self).update(before)
            is_unexplained = isinstance(error, (KeyError, TypeError, IndexError, ValueError, AttributeError))
            if is_unexplained and not isinstance(error, PlShallowError):
                raise InputError(source, f"the model does not fit {self.name}: {error}") from None
            raise
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        with whole_file(Path(path) / "model") as stream:
            stream.write(self.to_bytes(exclude=exclude))

    def from_disk(self: Self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        file = Path(path) / "model"
        if _is_left_out(Path(path)):
            return self
        try:
            data = file.read_bytes()
        except OSError as error:
            raise InputError(file, f"the model of {self.name} cannot be read: {error.strerror}") from None
        return self._load(data, file, exclude)

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), self.settings(), self.state())


def _is_left_out(folder: Path) -> bool:
    """Whether a pipeline was saved without the component of this folder, as an earlier release's may be.

    `nlp.from_bytes` leaves such a component as it is. A folder that was saved and is now missing is an error.
    """
    meta = folder.with_name("meta.json")
    if folder.exists() or folder.name == "tokenizer" or not meta.is_file():
        return False
    return folder.name not in srsly.read_json(meta).get("components", [folder.name])


def _rebuild(cls: Any, settings: dict[str, Any], state: State) -> Stored:
    stored = cls(**settings)
    stored.restore(state)
    return stored


class Component(Stored, Pipe):
    """A pipeline component that works on many Docs at once."""

    _maker: Language | None = None

    def made_by(self, nlp: Language) -> "Component":
        """For a component that looks at its neighbours, also when it is called directly."""
        self._maker = nlp
        return self

    def pipeline(self, vocab: Any = None) -> Pipeline:
        return pipeline_of(self, self._maker, vocab)

    def annotate(self, batch: DocBatch) -> None:
        """It must leave the batch true to its Docs, for the next component."""
        raise NotImplementedError

    def annotated_apart(self, batch: DocBatch) -> bool:
        """If the Docs were not all scored alike, annotates each kind by itself, and says so."""
        if len(batch.docs) == 1 or len(kinds := scored_alike(batch)) <= 1:
            return False
        for docs in kinds:
            self.annotate(DocBatch(docs))
        batch.read_again()
        return True

    @cached_property
    def _sender(self) -> Sender:
        return Sender()

    def __call__(self, doc: Doc) -> Doc:
        self.annotate(batch := take([doc]))
        (doc,) = batch.docs
        self._sender.send(batch)
        return doc

    def pipe(self, docs: Iterable[Doc], batch_size: int = 256) -> Iterator[Doc]:
        yield from Stream(self._survivors(groups_in(docs, batch_size)), self._sender)

    def _survivors(self, groups: Iterable[Group]) -> Iterator[Group]:
        """A batch that fails is done again a Doc at a time, so that the error handler gets only those at fault."""
        for docs, batch in groups:
            try:
                self.annotate(batch := take(docs) if batch is None else batch)
                docs = list(batch.docs)
            except Exception as error:
                if len(docs) == 1 or self.get_error_handler() is raise_error:
                    self.get_error_handler()(self.name, self, docs, error)
                    continue
                alone = self._survivors(([doc], None) for doc in docs)
                docs, batch = [doc for (doc,), _ in alone], None
            if docs:
                yield docs, batch

    def __reduce__(self) -> tuple[Any, ...]:
        return *super().__reduce__(), self.get_error_handler()

    def __setstate__(self, error_handler: Callable[..., Any]) -> None:
        self.set_error_handler(error_handler)

    def untrained(self) -> PlShallowError:
        return PlShallowError(
            f"{self.name} is not trained. Train it with nlp.initialize(get_examples), or take the shipped one: "
            f'nlp.add_pipe("{self.kind}", source=spacy.load("pl_shallow"))'
        )

    def nothing_to_learn(self, needed: str, is_trained: bool) -> None:
        """`nlp.initialize` reaches every component, also when the examples are meant for a new one."""
        if not is_trained:
            raise PlShallowError(f"{self.name} cannot be trained: the examples have no {needed}")
        warnings.warn(f"{self.name} keeps its weights: the examples have no {needed}", stacklevel=3)


def trusted(examples: Iterable[Example]) -> list[Example]:
    """Without those whose tags and lemmas are a tagger's output."""
    return [example for example in examples if not origin_of(example.reference).get("automatic_tags")]


def references(get_examples: GetExamples) -> list[Doc]:
    """The gold Docs, each once."""
    return list({id(example.reference): example.reference for example in get_examples()}.values())
