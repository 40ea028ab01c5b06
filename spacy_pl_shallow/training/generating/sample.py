"""A generated text, with what is known about it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ...documents.trees import ROOT

Stretch = tuple[int, int, str]  # two offsets in a text, and a label, a tag or a lemma


@dataclass
class _Phrase:
    """Its `path` is its relation to the phrase around it, after those that lead from there to its head."""

    path: str = ROOT
    word: int | None = None  # the offset of the word that heads it
    inner: list["_Phrase"] = field(default_factory=list)

    def _dependant(self, relation: str) -> "_Phrase":
        for phrase in self.inner:
            if phrase.path == relation:
                return phrase
        raise LookupError(f"a phrase depends on an {relation} that its frame lacks")

    def arcs(self) -> Iterator[tuple[int | None, int | None, str]]:
        for phrase in self.inner:
            head, (*steps, relation) = self, phrase.path.split(".")
            for step in steps:
                head = head._dependant(step)
            yield phrase.word, head.word, relation
            yield from phrase.arcs()


@dataclass
class Sample:
    text: str = ""
    names: list[Stretch] = field(default_factory=list)
    parts: list[Stretch] = field(default_factory=list)
    tags: list[Stretch] = field(default_factory=list)
    lemmas: list[Stretch] = field(default_factory=list)
    sentences: list[Stretch] = field(default_factory=list)  # those that must stay whole
    _open: list[_Phrase] = field(default_factory=lambda: [_Phrase()])

    def add(self, text: str, tag: str = "", lemma: str = "") -> None:
        start, phrase = len(self.text), self._open[-1]
        self.text += text
        if phrase.word is None and text.strip():
            phrase.word = len(self.text) - len(text.lstrip())
        self.mark_word(start, tag, lemma)

    def mark_word(self, start: int, tag: str, lemma: str) -> None:
        """The one from this offset to the end of the text."""
        if tag:
            self.tags.append((start, len(self.text), tag))
        if lemma:
            self.lemmas.append((start, len(self.text), lemma))

    def recase(self, start: int, end: int, change: str) -> None:
        """`change` names a method of strings. Offsets must hold, so one that changes the length is not made."""
        changed = getattr(self.text[start:end], change)()
        if len(changed) == end - start:
            self.text = self.text[:start] + changed + self.text[end:]

    @contextmanager
    def phrase(self, path: str) -> Iterator[None]:
        """What is added meanwhile depends on the present phrase. Its first word outside any inner one heads it."""
        self._open[-1].inner.append(phrase := _Phrase(path))
        self._open.append(phrase)
        yield
        self._open.pop()

    def arcs(self) -> dict[int | None, tuple[int | None, str]]:
        """For each word's offset, that of its head and its relation."""
        top = self._open[0]
        return {top.word: (top.word, ROOT)} | {word: (head, relation) for word, head, relation in top.arcs()}
