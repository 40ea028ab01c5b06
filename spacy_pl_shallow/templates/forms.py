"""From the text of a field to its new form, or to the reason why there is no sure one."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from spacy.language import Language

from ..documents.extensions import words_of
from ..errors import PlShallowError
from ..inflection.fields.declining import by_owner, declined
from ..inflection.fields.reading import senses_of
from ..inflection.fields.words import (
    FAMILY,
    MAN,
    PLACE_KIND,
    THING,
    WOMAN,
    FieldWord,
    Hints,
    Sense,
    field_of,
)
from ..inflection.generation import Values
from ..inflection.phrases import changed_with_numeral
from ..inflection.words import PERSON, Word
from ..morphology.forms import form_of
from .counts import Counted, counted, in_digits, values_after
from .gender_forms import for_gender
from .number_words import cardinal
from .overrides import Overrides

_LONGEST = 500  # characters
_REMEMBERED = 1024  # fields, which are often wanted in several cases
_SETTLED_BY = {
    MAN: 'gender="m"',
    WOMAN: 'gender="f"',
    FAMILY: 'label="persName"',
    PLACE_KIND: 'label="placeName"',
    THING: 'label="orgName"',
}


class Result(NamedTuple):
    text: str
    doubt: str = ""


class _Typed(NamedTuple):
    """A field as it was typed."""

    text: str
    places: list[tuple[int, int]]  # of the tagged words
    tagged: list[Word]
    words: list[FieldWord]

    def with_forms(self, forms: Mapping[int, str]) -> str:
        text = self.text
        for i in sorted(forms, reverse=True):
            if forms[i] != self.tagged[i].form:
                text = text[: self.places[i][0]] + forms[i] + text[self.places[i][1] :]
        return text


def _doubt(text: str, senses: Sequence[Sense]) -> str:
    kinds = list(dict.fromkeys(sense.kind for sense in senses))
    options = " or ".join(f"a {kind}" for kind in kinds)
    advice = " or ".join(_SETTLED_BY[kind] for kind in kinds)
    return f"{text.strip()!r} may be {options}, so it is left as it is; pass {advice}"


class Forms:
    def __init__(self, nlp: Language, overrides: Overrides) -> None:
        if "pl_lemmatizer" not in getattr(nlp, "pipe_names", ()):
            raise PlShallowError(
                'an Inflector needs a pipeline with pl_lemmatizer, such as spacy.load("pl_shallow")'
            )
        component: Any = nlp.get_pipe("pl_lemmatizer")
        self._nlp, self._overrides, self._frequencies = nlp, overrides, component.lemmatizer.frequencies
        self._typed = lru_cache(_REMEMBERED)(self._read)

    def _read(self, text: str) -> _Typed:
        doc = self._nlp(text if len(text) <= _LONGEST else "")
        places = [(token.idx, token.idx + len(token)) for token in doc if form_of(token.text)]
        return _Typed(text, places, tagged := words_of(doc[:]), field_of(tagged))

    def _is_met(self, lemma: str) -> bool:
        """A pipeline without counts may have met any."""
        return not len(self._frequencies) or self._frequencies.level(lemma, "subst") > 0

    def _senses(self, typed: _Typed, gender: str, label: str) -> list[Sense]:
        return senses_of(typed.words, Hints(gender, label, self._is_met)) if typed.words else []

    def _in_sense(self, typed: _Typed, sense: Sense, wanted: Values) -> str | None:
        forms = declined(typed.words, sense, wanted, self._overrides.of_word)
        return None if forms is None else typed.with_forms(forms)

    def _sure(self, text: str, senses: Sequence[Sense], options: Sequence[str | None]) -> Result:
        if len(set(options)) > 1:
            return Result(text, _doubt(text, senses))
        if options and options[0] is not None:
            return Result(options[0])
        cause = "has no such form" if senses else "is no phrase in the nominative that can be declined"
        return Result(
            text, f"{text.strip()[:_LONGEST]!r} {cause}, so it is left as it is; give its form in `forms`"
        )

    def _noun(self, typed: _Typed, sense: Sense) -> Counted:
        """A unit that is written short has the gender of its word."""
        head, first = sense.head, typed.tagged[0]
        if head is None and first.class_ == "brev":
            whole = field_of([first._replace(form=first.lemma)])[0]
            head = next(iter(whole.common_nouns), None)
        return counted(head, first.dictionary)

    def _with_count(
        self, text: str, case: str, gender: str, label: str, count: Decimal, words: bool
    ) -> Result:
        typed, options = self._typed(text), list[str | None]()
        senses = self._senses(typed, gender, label)
        senses = [sense for sense in senses if sense.head] or senses  # what is counted is no surname
        for sense in senses:
            wanted = values_after(count, case, noun := self._noun(typed, sense))
            field = self._overrides.of(text.strip(), gender, wanted) or self._in_sense(typed, sense, wanted)
            options.append(
                field and f"{cardinal(count, case, noun) if words else in_digits(count)} {field.lstrip()}"
            )
        result = self._sure(text, senses, options)
        return result._replace(text=f"{in_digits(count)} {text.lstrip()}") if result.doubt else result

    def inflected(
        self, text: str, case: str, gender: str, label: str, count: Decimal | None, words: bool
    ) -> Result:
        if not text.strip():
            return Result(text)
        if count is not None:
            return self._with_count(text, case, gender, label, count, words)
        if given := self._overrides.of(text.strip(), gender, wanted := {"cas": case}):
            return Result(text.replace(text.strip(), given))
        if case == "nom":
            return Result(text)
        senses = self._senses(typed := self._typed(text), gender, label)
        if not senses and (forms := changed_with_numeral(typed.tagged, wanted)) is not None:
            return Result(typed.with_forms(forms))
        return self._sure(text, senses, [self._in_sense(typed, sense, wanted) for sense in senses])

    def kind_of_person(self, name: str) -> str:
        kinds = {sense.kind for sense in self._senses(self._typed(name), "", PERSON)}
        return kinds.pop() if len(kinds) == 1 else ""

    def gender_and_number(self, text: str, gender: str) -> tuple[str, str]:
        heads = (sense.head for sense in self._senses(self._typed(text), gender, "") if sense.head)
        return next(((head.gender, head.number) for head in heads), ("f" if gender == "f" else "m3", "sg"))

    def for_gender(self, text: str, gender: str) -> Result:
        if not text.strip():
            return Result(text)
        if not gender:
            return Result(
                text, f'{text.strip()!r} is left as it is, since the gender is unknown; pass "m" or "f"'
            )
        if not (forms := for_gender((typed := self._typed(text)).words, gender)):
            return Result(
                text, f"{text.strip()!r} has no forms for a man and a woman, so it is left as it is"
            )
        return Result(typed.with_forms(by_owner(typed.words, forms)))
