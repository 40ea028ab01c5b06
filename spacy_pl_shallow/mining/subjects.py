"""Each clause's subjects, also where the text has only a verb's ending or a pronoun."""

from collections.abc import Iterator
from typing import NamedTuple

from ..inflection.words import NOUNS, ORGANISATION, PERSON
from ._plain import PlainDoc, PlainSpan, PlainToken
from .arguments import Argument, Arguments
from .clauses import Clause, Sentence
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
    def is_surely_human(self) -> bool:
        nouns = [own.noun for own in self.arguments if own.noun is not None]
        return any(own.type == PERSON for own in self.arguments) or any(
            own.values.get("gnd") == "m1" for own in nouns
        )

    @property
    def may_be_human(self) -> bool:
        """Tags show that only of men."""
        return any(
            own.type in (PERSON, ORGANISATION)
            or (own.noun is not None and own.noun.values.get("gnd") not in ("m2", "m3", "n"))
            for own in self.arguments
        )


def _agreeing_nouns(words: PlainSpan, kind: Kind) -> Iterator[PlainToken]:
    return (own for own in words if own.class_ in NOUNS and kinds_agree(kind_of(own.values), kind))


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
        self._earlier = [own for own in self._earlier if own.sentence >= self._sentences - _FARTHEST]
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
        stated, agreement = [own for own in described if own], clause.agreement()
        nouns = [own.noun for own in stated if own.noun is not None]
        found = Subjects(stated, STATED if stated else "")
        if nouns and nouns[0].class_ != "ppron12":  # no later verb in the third person can mean `ja` or `my`
            kind = kind_of(nouns[0].values)
            if agreement and (agreement.kind[0] == "pl" != kind[0] or not kind[0]):  # `Jan i Maria`, `PKP`
                kind = agreement.kind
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
            named = [own for own in found.arguments if not own.is_vague]
            ends = [slot.span.end - 1 for slot in clause.subjects] or [clause.verbs[0].i]
            self._earlier.append(_Earlier(self._sentences, max(ends), clause.is_main, kind, named))
        return found

    def _meant(
        self, sentence: Sentence, clause: Clause, kind: Kind, pronoun: PlainToken | None = None
    ) -> _Earlier | None:
        """The nearest earlier subject that agrees, unless some other noun might be meant as well."""
        if not clause.verbs or (meant := self._nearest(clause, kind)) is None or not meant.arguments:
            return None
        if meant.sentence < self._sentences - 1 and not meant.is_surely_human:
            return None
        if pronoun is not None:  # it often takes up a noun that was no subject
            between = _agreeing_nouns(sentence.doc[meant.place + 1 : pronoun.i], kind)
            return None if any(own.values["cas"] != "gen" for own in between) else meant
        opening = _agreeing_nouns(sentence.doc[sentence.tokens[0].i : clause.verbs[0].i], kind)
        has_its_own = meant.sentence < self._sentences and any(own.values["cas"] == "nom" for own in opening)
        return None if has_its_own else meant

    def _nearest(self, clause: Clause, kind: Kind) -> _Earlier | None:
        """None if the nearest sentence with an agreeing subject has two of them."""
        quote = self._quotes[clause.verbs[0].i]  # the people inside one are seldom those outside it
        agreeing = [
            own for own in self._earlier if kinds_agree(own.kind, kind) and self._quotes[own.place] == quote
        ]
        if any(verb.lemma_ in _OF_PEOPLE for verb in clause.verbs):
            agreeing = [own for own in agreeing if own.may_be_human or not own.arguments]
        # A new sentence goes on only with the main subject of an earlier one.
        rivals = [
            own
            for own in agreeing
            if own.sentence == agreeing[-1].sentence and (own.is_main or own.sentence == self._sentences)
        ]
        texts = {tuple(argument.text for argument in own.arguments) for own in rivals}
        return rivals[-1] if len(texts) == 1 else None
