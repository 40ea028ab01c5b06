"""The `Anonymiser`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from random import Random, SystemRandom
from typing import Any, NamedTuple, TypeVar

from spacy.language import Language

from ..documents.pipeline_dictionary import dictionary_of
from ..formats.editing.spliced import paragraphs
from ..formats.editing.texts import Edit, Text, with_edits
from ..templates import Inflector
from .component import passage_of
from .finding.endings import FAMILY
from .finding.finder import Finder, Finding
from .finding.found import PERSON, Found
from .finding.passages import WORD, Passage, fold
from .replacing.declension import Declension
from .replacing.fakes import Fakes
from .replacing.key import Key, Marked
from .replacing.marks import Marks
from .replacing.prepositions import with_preposition
from .replacing.pseudonyms import Pseudonyms
from .replacing.restoring import Restorer
from .replacing.stock import Stock

#: The components whose results it does not read.
UNNEEDED = ("pl_agreement", "pl_chunker", "pl_links", "pl_parser", "pl_entities", "pl_personal")
_SURROGATE = re.compile("[\ud800-\udfff]")
_CHARACTERS_AT_A_TIME = 300_000
_PLAIN_FROM = 200  # characters. A file so long with no Polish letter was typed without them.

Placed = TypeVar("Placed", Found, Edit)


class Replacement(NamedTuple):
    found: Found
    edits: list[Edit]


class Anonymiser:
    """Finds the personal data in texts, and hides it, replaces it or puts it back.

    One person or number gets the same mark or pseudonym in all the texts that it is given.

    Args:
        nlp: A pipeline, such as `spacy.load("pl_shallow")`.
        pseudonyms: Put in invented names and numbers, and not marks such as `[OSOBA_1]`.
        key: That of earlier texts. It is added to, and is then the attribute `key`.
        seed: Makes the pseudonyms repeatable.
        labels: Hide only these kinds of data, such as `["PERSON", "PESEL"]`.
        hide: Phrases to always hide, in any inflected form.
        keep: Phrases to always keep.
    """

    def __init__(
        self,
        nlp: Language,
        pseudonyms: bool = False,
        key: Key | None = None,
        seed: int | None = None,
        labels: Iterable[str] | None = None,
        hide: Iterable[str] = (),
        keep: Iterable[str] = (),
    ) -> None:
        self.key = key or Key()
        self._nlp, self._has_pseudonyms = nlp, pseudonyms
        self._finder = Finder(dictionary_of(nlp.vocab), labels, hide, keep)
        self._declension = Declension(self._finder.lexicon.dictionary)
        self._random = SystemRandom() if seed is None else Random(seed)
        self._marks, self._fakes = Marks(self.key), Fakes(self.key, self._random)
        self._stock = Stock(self._finder.lexicon, self._declension, self._random, self._is_famous)
        people = (each.id for each in self.key.marks.values() if each.label == PERSON)
        self._met = {each.root for each in self.key.names}.union(*(fold(name).split() for name in people))
        self._restorer = lru_cache(maxsize=1)(self._make_restorer)

    def _is_famous(self, surname: str) -> bool:
        """The text that the pipeline learned from has it."""
        components: dict[str, Any] = dict(self._nlp.components)
        return (
            "pl_lemmatizer" in components
            and components["pl_lemmatizer"].lemmatizer.frequencies.level(surname, "subst") > 0
        )

    @cached_property
    def _pseudonyms(self) -> Pseudonyms:
        return Pseudonyms(self.key, self._finder.lexicon, self._declension, self._stock, self._random)

    def _make_restorer(self, sizes: tuple[int, ...]) -> Restorer:
        """For the key at these sizes."""
        return Restorer(self.key, self._finder.lexicon, self._declension, Inflector(self._nlp, strict=True))

    def _tagged(self, values: Sequence[str]) -> dict[str, Passage]:
        """A text with no word needs no tags. The pipeline forgets the others' words, which are the secret."""
        wordy = [value for value in dict.fromkeys(values) if WORD.search(value)]
        with self._nlp.memory_zone():
            # A text that is too long for it is cut at that length, and the rest is searched without tags.
            texts = (_SURROGATE.sub("\ufffd", value[: self._nlp.max_length]) for value in wordy)
            docs = self._nlp.pipe(texts, disable=[name for name in UNNEEDED if name in self._nlp.pipe_names])
            return {value: passage_of(doc, value) for doc, value in zip(docs, wordy)}

    def _passages(self, texts: Sequence[Text]) -> Iterator[Passage]:
        rest = iter(texts)
        while part := list(_some(rest)):
            tagged = self._tagged(part)
            yield from (tagged.get(value) or Passage(value) for value in part)

    def avoid(self, texts: Iterable[str]) -> None:
        """No later mark or pseudonym will be one that these texts have."""
        for text in texts:
            self._marks.avoid([text])
            if self._has_pseudonyms:
                self._stock.taken.update(WORD.findall(Passage(text).folded))

    def _mark(self, finding: Finding, text: str) -> str:
        found = finding.found
        if finding.mention and finding.gender == FAMILY:
            name = finding.mention.names[0]
            text = self._declension.forms(name.nominative, name.role, FAMILY)["nom"]
        elif finding.mention:
            text = found.id
        return self._marks.of(Marked(found.label, found.id, text, finding.gender))

    def _edits(self, passage: Passage, finding: Finding, is_plain: bool) -> Iterable[Edit]:
        found, text = finding.found, passage.text[finding.found.start : finding.found.end]
        if self._has_pseudonyms and finding.mention:
            first, *rest = self._pseudonyms.edits(finding.mention, found.id, is_plain)
            return [with_preposition(passage, first), *rest]
        fake = self._fakes.of(found, text) if self._has_pseudonyms else None
        return [Edit(found.start, found.end, fake or self._mark(finding, text))]

    def replacements(self, texts: Sequence[Text]) -> list[list[Replacement]]:
        """For each text of one file."""
        self.avoid(text.value for text in texts)
        results = self._finder.find(texts, self._passages(texts), self._met)
        mentions = [each.mention for _, findings in results for each in findings if each.mention]
        self._met.update(name.root for mention in mentions for name in mention.names)
        if self._has_pseudonyms:
            self._pseudonyms.expect(mentions)
            for mention in mentions:  # so that an initial can follow a name that comes after it
                self._pseudonyms.prepare(mention)
        is_plain = (
            all(passage.lacks_polish_letters for passage, _ in results)
            and sum(len(text.value) for text in texts) > _PLAIN_FROM
        )
        return [
            [
                Replacement(
                    _in_original(passage, each.found),
                    [_in_original(passage, edit) for edit in self._edits(passage, each, is_plain)],
                )
                for each in findings
            ]
            for passage, findings in results
        ]

    def restorations(self, texts: Sequence[Text]) -> tuple[list[list[Edit]], int]:
        """For each text of one file; and how many of their marks the key lacks."""
        key = self.key
        restorer = self._restorer(
            (len(key.values), len(key.names), sum(len(each.forms) for each in key.names))
        )
        before = restorer.unknown_marks
        edits = [
            [_in_original(passage, edit) for edit in restorer.edits(passage)]
            for passage in self._passages(texts)
        ]
        return edits, restorer.unknown_marks - before

    def find(self, text: str) -> list[Found]:
        """The personal data of a text, in its order."""
        starts, texts = _parts(text)
        results = zip(starts, self._finder.find(texts, self._passages(texts)))
        return [
            _moved(_in_original(passage, each.found), start)
            for start, (passage, findings) in results
            for each in findings
        ]

    def anonymise(self, text: str) -> str:
        """The text with marks or pseudonyms in place of its personal data."""
        starts, texts = _parts(text)
        results = zip(starts, self.replacements(texts))
        return with_edits(
            text, (_moved(edit, start) for start, found in results for each in found for edit in each.edits)
        )

    def restore(self, text: str) -> str:
        """The text with the real data in place of the key's marks and pseudonyms, in whatever case they stand."""
        starts, texts = _parts(text)
        results = zip(starts, self.restorations(texts)[0])
        return with_edits(text, (_moved(edit, start) for start, edits in results for edit in edits))


def _some(texts: Iterator[Text]) -> Iterator[str]:
    size = 0
    for text in texts:
        yield text.value
        if (size := size + len(text.value) + 1) >= _CHARACTERS_AT_A_TIME:
            return


def _parts(text: str) -> tuple[list[int], list[Text]]:
    found = list(paragraphs(text, "the text"))
    return [start for start, _ in found], [each for _, each in found]


def _in_original(passage: Passage, placed: Placed) -> Placed:
    start, end = passage.in_original(placed.start, placed.end)
    return placed._replace(start=start, end=end)


def _moved(placed: Placed, by: int) -> Placed:
    return placed._replace(start=placed.start + by, end=placed.end + by)
