"""Each clause's subjects, also where the text has only a verb's ending or a pronoun."""

from typing import NamedTuple

from ..documents.links import PREDICATIVE
from ..inflection.words import ORGANISATION, PERSON
from .arguments import Argument, Arguments
from .clauses import CLAUSE, Clause, Sentence
from .words import Kind, class_of, is_bare, kind_of, kinds_agree, values

# Where a subject came from.
STATED, SHARED, ENDING, PRONOUN = "stated", "shared", "ending", "pronoun"

_FARTHEST = 2  # sentences back
_VAGUE = frozenset(
    "to ten co kto nikt nic ktoś coś wszystko wszyscy każdy który on jeden inny taki sam pan pani państwo".split()
)
# In the third person singular they usually have no subject at all.
_IMPERSONAL = frozenset(
    """chodzić brakować zabraknąć należeć wynikać okazać okazywać wydawać zdawać udać udawać dojść dochodzić zależeć
    wystarczyć wystarczać wypadać padać oznaczać znaczyć zdarzać zdarzyć starczyć przybywać ubywać""".split()
)
_SPEAKING = frozenset(
    """mówić powiedzieć dodać dodawać stwierdzić twierdzić uważać sądzić myśleć wiedzieć pytać zapytać spytać
    odpowiedzieć napisać pisać przyznać podkreślić podkreślać zaznaczyć wyjaśnić oświadczyć chcieć urodzić
    umrzeć""".split()
)


class Subjects(NamedTuple):
    arguments: list[Argument]
    source: str = ""


class _Earlier(NamedTuple):
    sentence: int
    is_main: bool
    kind: Kind
    arguments: list[Argument]  # none if it is unknown or vague, which also hides the subjects before it

    @property
    def is_human(self) -> bool:
        """Or may be: tags show that only of men."""
        return any(
            own.type in (PERSON, ORGANISATION)
            or (own.noun is not None and values(own.noun).get("gnd") not in ("m2", "m3", "n"))
            for own in self.arguments
        )


def _is_impersonal(clause: Clause, kind: Kind) -> bool:
    """Whether a verb with no subject in the text has none in mind either."""
    verb = clause.verbs[0]
    if class_of(verb) == "impt" or kind == ("sg", "n"):
        return True
    # The subject is there, and the parser has taken it for something else.
    for span, head, role in clause.others:
        if values(head).get("cas") == "nom" and role not in (PREDICATIVE, CLAUSE) and is_bare(span, head):
            return True
    if kind != ("sg", ""):
        return False
    is_existential = (
        verb.lemma_ == "mieć" and len(clause.verbs) == 1 and verb.i and verb.nbor(-1).lower_ == "nie"
    )
    is_bare_copula = clause.is_copular and not any(own.role == PREDICATIVE for own in clause.others)
    return (
        is_existential
        or is_bare_copula
        or clause.has("się")
        or any(own.lemma_ in _IMPERSONAL for own in clause.verbs)
    )


class Paragraph:
    """The subjects met so far. It must be shown the sentences in order."""

    def __init__(self, arguments: Arguments) -> None:
        self._arguments = arguments
        self._earlier: list[_Earlier] = []
        self._sentences = 0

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
        stated = [own for own in described if own]
        found = Subjects(stated, STATED if stated else "")
        agreement, nouns = clause.agreement(), [own.noun for own in stated if own.noun is not None]
        if nouns:
            kind = kind_of(values(nouns[0]))
            if agreement and (agreement.kind[0] == "pl" != kind[0] or not kind[0]):  # `Jan i Maria`, `PKP`
                kind = agreement.kind
            if len(nouns) == 1 and class_of(nouns[0]) == "ppron3" and (meant := self._meant(clause, kind)):
                found = Subjects(meant, PRONOUN)
        elif agreement and agreement.person == "ter" and not clause.subjects:
            kind = agreement.kind
            if _is_impersonal(clause, kind):
                return found
            if meant := self._meant(clause, kind):
                found = Subjects(meant, ENDING)
                kind = next(own.kind for own in reversed(self._earlier) if own.arguments == meant)
        else:
            return found
        if clause.words or clause.is_main:
            named = [own for own in found.arguments if own.noun is not None and own.noun.lemma_ not in _VAGUE]
            self._earlier.append(_Earlier(self._sentences, clause.is_main, kind, named))
        return found

    def _meant(self, clause: Clause, kind: Kind) -> list[Argument]:
        """The nearest earlier subject that agrees; none if another one might be meant as well."""
        agreeing = [own for own in self._earlier if kinds_agree(own.kind, kind)]
        if any(verb.lemma_ in _SPEAKING for verb in clause.verbs):
            agreeing = [own for own in agreeing if own.is_human or not own.arguments]
        if not agreeing:
            return []
        nearest = agreeing[-1]
        rivals = [own for own in agreeing if own.sentence == nearest.sentence]
        if nearest.sentence < self._sentences:
            # A new sentence goes on with the main subject of an earlier one.
            rivals = [own for own in rivals if own.is_main] or rivals
        if len({tuple(argument.text for argument in own.arguments) for own in rivals}) > 1:
            return []
        return rivals[-1].arguments
