"""Each clause's subjects, also where the text has only a verb's ending or a pronoun."""

from collections.abc import Iterator
from typing import NamedTuple

from ..inflection.words import ORGANISATION, PERSON
from ._plain import PlainDoc, PlainSpan, PlainToken
from .arguments import Argument, Arguments
from .clauses import Agreement, Clause, Sentence
from .dropped_subjects import is_impersonal, may_name_its_subject, with_gender
from .words import SPEAKING, Kind, kind_of, kinds_agree

# Where a subject came from.
STATED, SHARED, ENDING, PRONOUN = "stated", "shared", "ending", "pronoun"

_FARTHEST = 2  # sentences back
_OF_PEOPLE = SPEAKING.union("myśleć wiedzieć pytać zapytać spytać chcieć urodzić umrzeć".split())


class Subjects(NamedTuple):
    arguments: list[Argument]
    source: str = ""


class _Earlier(NamedTuple):
    sentence: int
    place: int  # of the last word of its subject or, if that is not named, of its verb
    is_main: bool
    kind: Kind
    arguments: list[Argument]  # none if it is unknown or vague, which also hides the subjects before it

    @property
    def _genders(self) -> set[str]:
        return {argument.noun.gender for argument in self.arguments if argument.noun is not None}

    @property
    def is_surely_human(self) -> bool:
        return "m1" in self._genders or any(argument.type == PERSON for argument in self.arguments)

    @property
    def may_be_human(self) -> bool:
        """Tags show that only of men."""
        is_named = any(argument.type in (PERSON, ORGANISATION) for argument in self.arguments)
        return is_named or not self._genders <= {"m2", "m3", "n"}


def _agreeing_nouns(words: PlainSpan, kind: Kind) -> Iterator[PlainToken]:
    return (word for word in words if word.is_noun and kinds_agree(kind_of(word), kind))


def kind_of_subject(noun: PlainToken, verb: Agreement | None) -> Kind:
    """Its verb's, where that knows better.

    >>> kind_of_subject(token("[Jan] i Maria wyszli."), clause("Jan i Maria wyszli.").agreement())
    Kind(number='pl', gender='virile')
    """
    if verb is None:
        return kind_of(noun)
    is_coordinated = verb.kind.number == "pl" and noun.number == "sg"
    return verb.kind if is_coordinated or not noun.number else kind_of(noun)  # an abbreviation has no number


def _quotations(doc: PlainDoc) -> list[int]:
    """For each token, where the quotation that it is in starts; or -1."""
    found, start = [], -1
    for token in doc:
        if token.text in ("„", "”", '"'):
            start = token.i if token.text == "„" or (token.text == '"' and start < 0) else -1
        found.append(start)
    return found


class Paragraph:
    """The subjects met so far. It must be shown the sentences in order."""

    def __init__(self, arguments: Arguments) -> None:
        self._arguments = arguments
        self._earlier: list[_Earlier] = []
        self._sentences, self._quotes = 0, _quotations(arguments.doc)

    def subjects(self, sentence: Sentence) -> dict[Clause, Subjects]:
        self._sentences += 1
        start = sentence.tokens[0]
        if start.i and start.nbor(-1).is_space and "\n" in start.nbor(-1).text:
            self._earlier = []
        self._earlier = [
            earlier for earlier in self._earlier if earlier.sentence >= self._sentences - _FARTHEST
        ]
        found: dict[Clause, Subjects] = {}
        for clause in sentence.clauses:
            doer = clause.doer
            if doer not in found:
                found[doer] = self._of(sentence, doer)
            arguments, source = found[doer]
            found[clause] = Subjects(arguments, SHARED if source == STATED and doer is not clause else source)
        return found

    def _of(self, sentence: Sentence, clause: Clause) -> Subjects:
        described = (self._arguments.describe(sentence, clause, slot) for slot in clause.subjects)
        stated, agreement = list(filter(None, described)), clause.agreement()
        nouns = [argument.noun for argument in stated if argument.noun is not None]
        found = Subjects(stated, STATED if stated else "")
        if nouns and nouns[0].class_ != "ppron12":  # no later verb in the third person can mean `ja` or `my`
            kind = kind_of_subject(nouns[0], agreement)
            is_pronoun = len(nouns) == 1 and nouns[0].class_ == "ppron3"
            if is_pronoun and (meant := self._meant(sentence, clause, kind, nouns[0])):
                found = Subjects(meant.arguments, PRONOUN)
        elif nouns or not agreement or agreement.person != "ter":
            return found
        elif clause.subjects:  # they are in doubt, and still hide the earlier ones
            kind = agreement.kind
        elif is_impersonal(clause, agreement.kind):
            return found
        else:
            kind = with_gender(agreement.kind, clause)
            is_unsaid = not may_name_its_subject(sentence, clause, self._arguments.names)
            if is_unsaid and (meant := self._meant(sentence, clause, kind)):
                found, kind = Subjects(meant.arguments, ENDING), meant.kind
        if clause.words or clause.is_main:
            named = [argument for argument in found.arguments if not argument.is_vague]
            ends = [slot.span.end - 1 for slot in clause.subjects] or [clause.verbs[0].i]
            self._earlier.append(_Earlier(self._sentences, max(ends), clause.is_main, kind, named))
        return found

    def _meant(
        self, sentence: Sentence, clause: Clause, kind: Kind, pronoun: PlainToken | None = None
    ) -> _Earlier | None:
        """The nearest earlier subject that agrees, unless some other noun might be meant as well.

        >>> triples("Anna kupiła dom. Sprzedała auto.")
        Anna | kupić | dom
        Anna | sprzedać | auto
        """
        if not clause.verbs or (meant := self._nearest(clause, kind)) is None or not meant.arguments:
            return None
        if meant.sentence < self._sentences - 1 and not meant.is_surely_human:
            return None
        if pronoun is not None:  # it often takes up a noun that was no subject
            between = _agreeing_nouns(sentence.doc[meant.place + 1 : pronoun.i], kind)
            return None if any(noun.case != "gen" for noun in between) else meant
        opening = _agreeing_nouns(sentence.doc[sentence.tokens[0].i : clause.verbs[0].i], kind)
        has_another = meant.sentence < self._sentences and any(noun.case == "nom" for noun in opening)
        return None if has_another else meant

    def _nearest(self, clause: Clause, kind: Kind) -> _Earlier | None:
        """None if the nearest sentence with an agreeing subject has two of them."""
        quote = self._quotes[clause.verbs[0].i]  # the people inside one are seldom those outside it
        agreeing = [
            earlier
            for earlier in self._earlier
            if kinds_agree(earlier.kind, kind) and self._quotes[earlier.place] == quote
        ]
        if any(verb.lemma_ in _OF_PEOPLE for verb in clause.verbs):
            agreeing = [earlier for earlier in agreeing if earlier.may_be_human or not earlier.arguments]
        # A new sentence goes on only with the main subject of an earlier one.
        rivals = [
            earlier
            for earlier in agreeing
            if earlier.sentence == agreeing[-1].sentence
            and (earlier.is_main or earlier.sentence == self._sentences)
        ]
        texts = {tuple(argument.text for argument in earlier.arguments) for earlier in rivals}
        return rivals[-1] if len(texts) == 1 else None
