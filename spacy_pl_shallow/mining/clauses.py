"""A verb with its arguments. from_trees.py and from_links.py find them, and the rest of mining reads them."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from spacy.tokens import Span, Token

from ..inflection.words import HEADS
from .words import PERSONAL, VERBS, Kind, class_of, kind_of, values

# The roles that a table has, besides those of links.
AGENT, APPOSITION, CLAUSE, PLACE, TIME = "agent", "apposition", "clause", "place", "time"
ADVERBIAL = "adverbial"  # an object, unless its words show it to be a time or a place

_COPULAS = ("być", "bywać", "to", "zostać", "zostawać")
_FARTHEST = 12  # words back to a pronoun's noun
_LONGEST = 1000  # characters of a sentence or a clause that are shown


def on_one_line(span: Span) -> str:
    text = " ".join(span.text.split())
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"


class Slot(NamedTuple):
    """An argument where it stands in the text."""

    span: Span  # with its preposition
    head: Token
    role: str


class Agreement(NamedTuple):
    """What a verb asks of its subject."""

    person: str
    kind: Kind


@dataclass(eq=False)
class Clause:
    """One without words is a noun in apposition to its subject, or a subject with no verb at all."""

    words: list[Token]  # its verbs, with `się`, `by` and the endings that stand apart
    subjects: list[Slot] = field(default_factory=list)
    others: list[Slot] = field(default_factory=list)
    participle: Token | None = None  # of a passive
    shares_with: "Clause | None" = None  # the clause whose subject it has
    conjunction: Token | None = None  # that makes it subordinate
    is_main: bool = True
    is_reported: bool = False  # it is the object of another verb

    @property
    def verbs(self) -> list[Token]:
        """The finite one first."""
        verbs = (word for word in self.words if class_of(word) in VERBS)
        return sorted(verbs, key=lambda verb: (class_of(verb) == "inf", verb.i))

    @property
    def doer(self) -> "Clause":
        """The clause in which its subject stands, or would stand."""
        clause = self
        while clause.shares_with and not clause.subjects:
            clause = clause.shares_with
        return clause

    def has(self, particle: str) -> bool:
        return any(word.lemma_ == particle for word in self.words)

    def agreement(self) -> Agreement | None:
        """None if it takes no subject."""
        found = [values(word) for word in self.words if class_of(word) in (*PERSONAL, "aglt")]
        if not found or self.is_duty or any(class_of(verb) in ("pred", "imps") for verb in self.verbs):
            return None
        own = {key: value for each in reversed(found) for key, value in each.items()}
        if self.participle is not None:
            own.setdefault("gnd", values(self.participle)["gnd"])
        return Agreement(own.get("per", "ter"), kind_of(own))

    @property
    def is_duty(self) -> bool:
        """`należy zrobić`, which has nothing of `należeć`."""
        verbs = self.verbs
        return len(verbs) > 1 and verbs[0].lemma_ == "należeć"

    @property
    def is_copular(self) -> bool:
        verbs = self.verbs
        return self.participle is None and (not verbs or verbs[-1].lemma_ in _COPULAS)


class Sentence:
    def __init__(self, tokens: list[Token]) -> None:
        self.doc, self.tokens = tokens[0].doc, tokens
        self.clauses: list[Clause] = []

    @cached_property
    def text(self) -> str:
        return on_one_line(self.doc[self.tokens[0].i : self.tokens[-1].i + 1])

    def phrase_of(self, word: Token) -> Span:
        """What a table shows for an argument with this head, with any preposition."""
        raise NotImplementedError

    def antecedent(self, word: Token) -> Token:
        """For `który`, the nearest noun before the comma that agrees with it; for any other word, itself."""
        if word.lemma_ != "który" or class_of(word) != "adj":
            return word
        before = self.doc[max(self.tokens[0].i, word.i - _FARTHEST) : word.i]
        comma = max((token.i for token in before if token.text == ","), default=0)
        earlier = (token for token in reversed(before) if token.i < comma)
        nouns = [
            own for own in earlier if class_of(own) in HEADS or own.lemma_ in ("ten", "każdy", "wszystek")
        ]
        agreeing = (noun for noun in nouns if kind_of(values(noun)) == kind_of(values(word)))
        plural = (noun for noun in nouns[:1] if values(noun).get("nmb") == values(word)["nmb"] == "pl")
        return next(chain(agreeing, plural), word)  # `mężczyźni i kobiety, którzy`
