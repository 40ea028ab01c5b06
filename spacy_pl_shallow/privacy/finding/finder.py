"""Finding the personal data in all the texts of a file. One pass learns the names, and another finds their repeats."""

from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...dictionary.dictionary import Dictionary
from ...errors import PlShallowError
from ...formats.editing.texts import Text
from . import fields, numbers
from .found import LABELS, NUMBERS, OTHER, PERSON, PHONE, Found, identity, is_within, without_overlaps
from .lexicon import Lexicon
from .lists import Phrases
from .mentions import Mention, identities
from .notes import Notes
from .passages import Passage
from .register import Register
from .words import Words

_MOST_WORDS_OF_A_NAME = 3


class Finding(NamedTuple):
    """Its places count in its passage's text."""

    found: Found
    mention: Mention | None = None  # of a person whose name could be read
    gender: str = ""


def _identity(passage: Passage, found: Found, label: str) -> str:
    return identity(label, passage.folded[found.start : found.end])


def _add_repeated_numbers(all_notes: Sequence[Notes]) -> None:
    """One that has its name in one place is personal in the others."""
    known = {
        _identity(notes.passage, each, PHONE): each.label
        for notes in all_notes
        for each in reversed(notes.found)
        if each.label in NUMBERS
    }
    for notes in all_notes if known else ():
        for run in numbers.RUN.finditer(notes.passage.folded):
            if label := known.get(identity(PHONE, run[0])):
                notes.found.append(Found(*run.span(), label))


class Finder:
    def __init__(
        self, dictionary: Dictionary, labels: Iterable[str] | None, hide: Iterable[str], keep: Iterable[str]
    ) -> None:
        numbers.check_libraries()
        for name, value in (("labels", labels), ("hide", hide), ("keep", keep)):
            if isinstance(value, str):
                raise PlShallowError(f"{name} must be a list of strings, and not one string")
        self._labels = set(LABELS if labels is None else labels)
        for label in sorted(self._labels.difference(LABELS)):
            raise PlShallowError(f"there is no label {label!r}; choose from {', '.join(LABELS[:-1])}")
        self.lexicon = Lexicon(dictionary)
        self._hide, self._keep = Phrases(hide, self.lexicon), Phrases(keep, self.lexicon)

    def _first_pass(self, texts: Sequence[Text], passages: Iterable[Passage]) -> list[Notes]:
        all_notes, columns, unexplained = [], fields.Columns(), []
        for text, field, passage in zip(texts, fields.fields_of(texts), passages):
            words = Words(passage, self.lexicon)
            all_notes.append(notes := Notes(words, self.lexicon, list(self._keep.find(passage))))
            if field:
                notes.fill(words, field)
            elif text.table and fields.field_named(text.value):
                notes.forget_people()
            elif text.column:
                may_be_name = 0 < len(words) <= _MOST_WORDS_OF_A_NAME and all(
                    each.may_be_name for each in words.entries
                )
                columns.add(text, label := notes.whole_label(words), may_be_name)
                if not label:
                    unexplained.append((text, notes))
        for text, notes in unexplained:
            if field := columns.label_of(text):
                notes.fill(Words(notes.passage, self.lexicon), field)
        return all_notes

    def _findings(self, notes: Notes, names: Iterator[tuple[str, str]]) -> list[Finding]:
        """It takes from `names` the name and the gender of each of its mentions."""
        people = {}
        for mention, (name, gender) in zip(notes.mentions, names):
            person = Found(mention.words[0].start, mention.words[-1].end, PERSON, name)
            people[person] = Finding(person, mention, gender)
        others = (each for each in notes.found if not is_within(each.start, each.end, notes.kept))
        found = [each for each in (*others, *people) if each.label in self._labels]
        found += (Found(*place, OTHER) for place in self._hide.find(notes.passage))
        return [
            people.get(each) or Finding(each._replace(id=_identity(notes.passage, each, each.label)))
            for each in without_overlaps(found, notes.passage.text)
        ]

    def find(
        self, texts: Sequence[Text], passages: Iterable[Passage], met: Container[str] = ()
    ) -> list[tuple[Passage, list[Finding]]]:
        """Each text's passage, with its findings in their order. `met` is as in `Register`."""
        all_notes = self._first_pass(texts, passages)
        register = Register(self.lexicon, [each for notes in all_notes for each in notes.mentions], met)
        for notes in all_notes:
            notes.add_repeats(Words(notes.passage, self.lexicon), register)
        _add_repeated_numbers(all_notes)
        names = iter(identities([each for notes in all_notes for each in notes.mentions]))
        return [(notes.passage, self._findings(notes, names)) for notes in all_notes]
