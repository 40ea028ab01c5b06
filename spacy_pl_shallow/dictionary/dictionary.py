"""A compiled dictionary, opened: analysis and generation."""

from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from . import layout
from ._entries import Entries
from ._search import Searcher
from .readings import Form, Paradigm

SHIPPED = Path(__file__).with_name("sgjp.dictionary")


class Dictionary(Searcher):
    """It never changes. Its methods for analysis are those of the compiled `Searcher`."""

    def __init__(self, source: Path | bytes) -> None:
        self.source = source
        self.data = layout.mapped(source) if isinstance(source, Path) else source
        name = source if isinstance(source, Path) else "the pipeline's dictionary"
        self.checksum, sections = layout.unpack(self.data, name)
        super().__init__(Entries(sections, name))
        self.name, self.notice = map(self.entries.text, (layout.NAME, layout.NOTICE))
        self.paradigm = lru_cache(maxsize=4096)(self._paradigm)

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle may go to another machine, which has only the package's file."""
        return (shipped, ()) if self.source == SHIPPED else (Dictionary, (bytes(self.data),))

    def is_known(self, word: str) -> bool:
        """Whether the dictionary accounts for the whole word, in one segment or several."""
        return self.fits(word) or (
            not word.isalpha() and all(e.lemmas or e.is_number for e in self.graph(word))
        )

    def _listed_forms(self, lemma: str) -> list[Form]:
        forms = []
        for text in sorted(self.entries.forms_of(lemma)):  # so that the list's order settles no tie
            for written, listed_lemma, number in self.entries.listed(text):
                if listed_lemma == lemma and (group := self.group(number)).tags:
                    forms.append(
                        Form(written, group.tags, group.styles, f"{lemma}:{group.mark}", group.is_surname)
                    )
        return forms

    def _paradigm(self, lemma: str) -> Paradigm:
        """Every form of a lemma, which may be one that a rule makes with a prefix."""
        if forms := self._listed_forms(lemma):
            return tuple(forms)
        if lemma in self.lookup(lemma).lemmas:
            for cut in range(1, len(lemma)):
                for form in self._listed_forms(lemma[cut:]):
                    whole = form._replace(text=lemma[:cut] + form.text, lexeme=lemma[:cut] + form.lexeme)
                    if any(
                        r.lemma == lemma and form.tags[0] in r.tags.split()
                        for r in self.lookup(whole.text).readings
                    ):
                        forms.append(whole)
        return tuple(forms)


@cache
def shipped() -> Dictionary:
    """SGJP, as the package has it."""
    return Dictionary(SHIPPED)
