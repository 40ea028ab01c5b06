"""Putting the real data back, also in a new text, where the pseudonyms stand in other cases."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InflectionError
from ...formats.editing.texts import Edit
from ...inflection.words import FORENAME
from ...inflection.words import PERSON as PERSON_NAME
from ...templates import Inflector
from ..finding import cues
from ..finding.endings import FAMILY, GENDERS, MAN, WOMAN, owners
from ..finding.found import NUMBERS, PERSON
from ..finding.lexicon import Lexicon
from ..finding.passages import Passage, fold
from ..finding.register import tagged_gender
from ..finding.words import Words
from .declension import Declension, written_like
from .fakes import in_shape_of
from .key import Faked, Key, Marked, Renamed
from .marks import MARK, name_of
from .prepositions import with_preposition
from .pseudonyms import initials_key, nominative_of

_CHUNK = re.compile(r"\d+|[^\W\d_]+")
_PREFIX = re.compile(r"^(?:pl|0048|48|0)")
_LONGEST_VALUE, _LONGEST_GAP = 40, 2  # characters


class _Form(NamedTuple):
    """One that a pseudonym has."""

    entry: Renamed
    gender: str
    case: str


def _plain(text: str) -> str:
    return "".join(_CHUNK.findall(fold(text)))


class Restorer:
    def __init__(self, key: Key, lexicon: Lexicon, declension: Declension, inflect: Inflector) -> None:
        self._key, self._lexicon, self._declension, self._inflect = key, lexicon, declension, inflect
        self._values = {_plain(each.fake): each for each in key.values}
        self._pseudonyms = {fold(each.pseudonym): each for each in key.names}
        self._written = {form: each for each in key.names for form in each.forms}
        self._forms: defaultdict[str, list[_Form]] = defaultdict(list)
        for entry in key.names:
            for gender in [entry.gender] if entry.role == FORENAME else GENDERS:
                for case, form in declension.forms(
                    nominative_of(entry, gender, declension), entry.role, gender
                ).items():
                    self._forms[fold(form)].append(_Form(entry, gender, case))
        self.unknown_marks = 0

    def _real_nominative(self, entry: Renamed, gender: str) -> str:
        known = entry.nominatives
        if gender == WOMAN:
            return known.get(WOMAN) or self._declension.feminine(known[MAN])
        return known.get(MAN) or self._lexicon.masculine(known[WOMAN])

    def _real_form(self, form: _Form) -> str:
        return self._declension.forms(
            self._real_nominative(form.entry, form.gender), form.entry.role, form.gender
        )[form.case]

    def _likeliest(self, words: Words, i: int, forms: list[_Form]) -> _Form:
        """By the forename or the title before it, and then by the tagger."""
        grammar = words.grammar(i)
        tagged = tagged_gender(grammar)
        neighbours = (j for j in (i - 1, i + 1) if words.is_joined(max(i, j)))
        beside = {
            (each.gender, each.case) for j in neighbours for each in self._forms.get(words.folded(j), ())
        }
        title = cues.title_of(words, i - 1) if words.gap(i) == " " else None
        titles_case = words.grammar(i - 1).case if title is not None else ""

        def fit(form: _Form) -> tuple[bool, ...]:
            is_met = (MAN if form.gender == FAMILY else form.gender) in form.entry.nominatives
            agrees = (form.gender, form.case) in beside
            return (
                agrees,
                form.gender == title,
                form.case == titles_case,
                is_met,
                form.case == grammar.case,
                form.gender == tagged,
            )

        return max(forms, key=fit)

    def _name(self, words: Words, i: int) -> tuple[Renamed, str] | None:
        written = words.forms[i]
        forms, entry = self._forms.get(words.folded(i)), self._written.get(written)
        seen = entry.forms[written] if entry else []
        if forms and (seen or words.has_capital(i) or not words.entries[i].is_common):
            real = written_like(written, self._real_form(form := self._likeliest(words, i, forms)))
            alike = [each for each in seen if fold(each) == fold(real)]
            possible = {fold(self._real_form(each)) for each in forms}
            # Where the form can stand for only one thing, it comes back as it was written.
            is_sure = len(possible) == 1 or possible.isdisjoint(map(fold, seen))
            as_written = alike or (seen if is_sure else [])
            return form.entry, as_written[0] if as_written else real
        if entry:
            return entry, seen[0]
        for owner, ending in owners(written) if words.has_capital(i) else ():
            if entry := self._pseudonyms.get(fold(owner)):
                gender = entry.gender or MAN
                return entry, self._declension.derived(
                    self._real_nominative(entry, gender), entry.role, gender, ending
                )
        return None

    def _run_of_initials(
        self, words: Words, first: int, end: int, names: dict[int, tuple[Renamed, str]]
    ) -> Iterator[Edit]:
        """They are known by the name beside them. Those that stand alone are known only as a whole."""
        initials, forms = self._key.initials, words.forms[first:end]
        neighbours = (j for j in (end, first - 1) if j in names and words.is_joined(max(j, first)))
        besides = [names[j][0].pseudonym for j in neighbours]
        whole = (
            ""
            if besides or not words.has_capital(first)
            else initials.get(initials_key("", "".join(forms)), "")
        )
        for i, form in enumerate(forms):
            known = (initials.get(initials_key(beside, form)) for beside in besides)
            if real := next(filter(None, known), whole[i : i + 1]):
                yield Edit(*words.spans[first + i], real.lower() if form.islower() else real)

    def _initials(self, words: Words, names: dict[int, tuple[Renamed, str]]) -> Iterator[Edit]:
        first = 0
        while first < len(words) and self._key.initials:
            end = first
            while end < len(words) and words.is_initial(end) and (end == first or words.is_joined(end)):
                end += 1
            if end > first:
                yield from self._run_of_initials(words, first, end, names)
            first = max(end, first + 1)

    def _real_value(self, entry: Faked, written: str) -> str:
        return entry.forms.get(written) or (
            in_shape_of(written, entry.id) if entry.label in NUMBERS else entry.text
        )

    def _numbers(self, passage: Passage) -> Iterator[Edit]:
        """However they are spaced."""
        chunks, i = list(_CHUNK.finditer(passage.folded)) if self._values else [], 0
        while i < len(chunks):
            plain, start = "", chunks[i].start()
            for j in range(i, min(i + _LONGEST_VALUE, len(chunks))):
                if len(plain) > _LONGEST_VALUE or (
                    j > i and chunks[j].start() - chunks[j - 1].end() > _LONGEST_GAP + 1
                ):
                    break
                plain += chunks[j][0]
                if entry := self._values.get(plain) or self._values.get(_PREFIX.sub("", plain)):
                    written = passage.text[start : chunks[j].end()]
                    is_number = entry.label in NUMBERS and (
                        written in entry.forms or len(plain) >= len(entry.id)
                    )
                    yield Edit(
                        start,
                        chunks[j].end(),
                        in_shape_of(written, entry.id) if is_number else self._real_value(entry, written),
                    )
                    i = j
                    break
            i += 1

    def _person(self, marked: Marked, words: Words, start: int) -> str:
        """A mark has no case, so the name takes that of a preposition or a title before it."""
        before = next((i for i in range(len(words) - 1, -1, -1) if words.spans[i][1] == start - 1), None)
        if before is None or not (
            words.grammar(before).class_ == "prep" or cues.title_of(words, before) is not None
        ):
            return marked.text
        try:
            gender = marked.gender if marked.gender in (MAN, WOMAN) else None
            return self._inflect(marked.text, words.grammar(before).case or "nom", gender, PERSON_NAME)
        except InflectionError:
            return marked.text

    def _marks(self, words: Words) -> Iterator[Edit]:
        for mark in MARK.finditer(words.passage.text):
            if marked := self._key.marks.get(name_of(mark)):
                yield Edit(
                    *mark.span(),
                    self._person(marked, words, mark.start()) if marked.label == PERSON else marked.text,
                )
            else:
                self.unknown_marks += 1

    def edits(self, passage: Passage) -> list[Edit]:
        words = Words(passage, self._lexicon)
        names = {i: found for i in range(len(words)) if self._forms and (found := self._name(words, i))}
        of_names = (Edit(*words.spans[i], real) for i, (_, real) in names.items())
        kept: list[Edit] = []
        for edit in sorted(
            [*self._marks(words), *self._numbers(passage), *of_names, *self._initials(words, names)],
            key=lambda edit: (edit.start, -edit.end),
        ):
            if not kept or kept[-1].end <= edit.start:
                widened = with_preposition(passage, edit)
                kept.append(widened if not kept or kept[-1].end <= widened.start else edit)
        return kept
