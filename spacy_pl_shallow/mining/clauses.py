"""A verb with its arguments. from_trees.py and from_links.py find them, and the rest of mining reads them."""

from collections import ChainMap
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import chain, takewhile
from typing import NamedTuple

from ..inflection.words import HEADS
from ..tagset import NKJP
from ._plain import PlainSpan, PlainToken
from .words import PERSONAL, VERBS, Kind, kind_of

# The roles that a table has, besides those of links.
AGENT, APPOSITION, CLAUSE, PLACE, TIME = "agent", "apposition", "clause", "place", "time"
ADVERBIAL = "adverbial"  # in a slot, it may yet prove to be an object, a time or a place

_COPULAS = ("być", "bywać", "to", "zostać", "zostawać")
_INCOMPLETE = frozenset(
    "okazać okazywać wydawać stawać pozostawać znajdować mieć stanowić wynosić dotyczyć móc musieć".split()
)
_IDIOMS = {
    "mieć": ("na celu", "na myśli", "na uwadze", "na względzie"),
    **dict.fromkeys(["brać", "wziąć"], ("pod uwagę",)),
    **dict.fromkeys(["wchodzić", "wejść", "wprowadzać", "wprowadzić"], ("w życie",)),
}
_BEFORE_INFINITIVE = tuple(  # `ma prawo wyjść`, and the genitives that follow `nie ma`
    """prawo prawa obowiązek obowiązku zamiar zamiaru nadzieję nadziei szansę szansy okazję okazji ochotę ochoty
    możliwość możliwości""".split()
)
_LIKE_NOUNS = ("ten", "każdy", "wszystek", "jeden")
_FARTHEST = 12  # words back to a pronoun's noun
_LONGEST = 1000  # characters of a sentence or a clause that are shown


def on_one_line(span: PlainSpan) -> str:
    text = " ".join(span.text.split())
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"


class Doubt(IntEnum):
    """Whether an argument is really its verb's."""

    NONE = 0
    SOME = 1  # it may be a noun's, unless its words show that it tells when, where or how
    GREAT = 2


class Slot(NamedTuple):
    """An argument where it stands in the text."""

    span: PlainSpan  # with its preposition
    head: PlainToken
    role: str
    is_optional: bool = False  # a tree says that the verb does not ask for it
    doubt: Doubt = Doubt.NONE


class Agreement(NamedTuple):
    """What a verb asks of its subject."""

    person: str
    kind: Kind


@lru_cache(maxsize=4096)
def _agreement(tags: tuple[str, ...], participles_gender: str) -> Agreement | None:
    parsed = [NKJP.parse(tag) for tag in tags if tag in NKJP.ids]
    found = [values for values in parsed if values["class"] in (*PERSONAL, "aglt")]
    if not found or any(values["class"] in ("pred", "imps") for values in parsed):
        return None
    shown = ChainMap(*found, {"per": "ter", "gnd": participles_gender})  # the first word that has each value
    return Agreement(shown["per"], Kind.of(shown["nmb"], shown["gnd"]))


@dataclass(eq=False)
class Clause:
    """One without words is a noun in apposition to its subject, or a subject with no verb at all."""

    words: list[PlainToken]  # its verbs, with `się`, `by` and the endings that stand apart
    subjects: list[Slot] = field(default_factory=list)
    others: list[Slot] = field(default_factory=list)
    participle: PlainToken | None = None  # of a passive
    shares_with: "Clause | None" = None  # the clause whose subject it has
    conjunction: PlainToken | None = None  # that makes it subordinate
    is_main: bool = True
    is_reported: bool = False  # it is the object of another verb

    @property
    def verbs(self) -> list[PlainToken]:
        """The finite one first."""
        verbs = [word for word in self.words if word.class_ in VERBS]
        return verbs if len(verbs) < 2 else sorted(verbs, key=lambda verb: (verb.class_ == "inf", verb.i))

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
        gender = "" if self.participle is None else self.participle.gender
        return None if self.is_duty else _agreement(tuple([word.tag_ for word in self.words]), gender)

    @property
    def is_duty(self) -> bool:
        """`należy` before an infinitive has nothing of `należeć`.

        >>> clause("Należy zapłacić rachunek.").is_duty
        True
        """
        return len(self.words) > 1 and len(verbs := self.verbs) > 1 and verbs[0].lemma_ == "należeć"

    def idiom_of(self, verb: PlainToken) -> str:
        """The words that belong to one of its verbs.

        >>> found = clause("Ustawa wchodzi w życie jutro.")
        >>> found.idiom_of(found.verbs[0])
        'w życie'
        """
        if verb.lemma_ not in _IDIOMS:
            return ""
        known = _IDIOMS[verb.lemma_] + (_BEFORE_INFINITIVE if verb is not self.verbs[-1] else ())
        near = takewhile(lambda word: word.class_ != "interp", verb.doc[verb.i + 1 : verb.i + 6])
        text = " ".join(word.lower_ for word in near)
        return next((words for words in known if f" {words} " in f" {text} "), "")

    @property
    def needs_a_complement(self) -> bool:
        return self.is_copular or (self.participle is None and self.verbs[-1].lemma_ in _INCOMPLETE)

    @property
    def is_copular(self) -> bool:
        verbs = self.verbs
        return self.participle is None and (not verbs or verbs[-1].lemma_ in _COPULAS)


class Sentence:
    def __init__(self, tokens: list[PlainToken]) -> None:
        self.doc, self.tokens = tokens[0].doc, tokens
        self.clauses: list[Clause] = []

    @cached_property
    def text(self) -> str:
        return on_one_line(self.doc[self.tokens[0].i : self.tokens[-1].i + 1])

    def phrase_of(self, word: PlainToken) -> PlainSpan:
        """What a table shows for an argument with this head, with any preposition."""
        raise NotImplementedError

    def long_preposition(self, word: PlainToken) -> PlainSpan | None:
        """That of the argument with this head, if it is known to have several words: `ze względu na`."""
        return None

    def antecedent(self, word: PlainToken) -> PlainToken:
        """For `który`, the nearest noun before the comma that agrees with it; for any other word, itself.

        >>> triples("Mam kota sąsiadki, który łowi myszy.", trees=False)
        | mieć | kot sąsiadki
        kot sąsiadki | łowić | myszy
        """
        if word.lemma_ != "który" or word.class_ != "adj":
            return word
        before = self.doc[max(self.tokens[0].i, word.i - _FARTHEST) : word.i]
        comma = max((token.i for token in before if token.text == ","), default=0)
        earlier = (token for token in reversed(before) if token.i < comma)
        nouns = [token for token in earlier if token.class_ in HEADS or token.lemma_ in _LIKE_NOUNS]
        agreeing = (noun for noun in nouns if kind_of(noun) == kind_of(word))
        plural = (noun for noun in nouns[:1] if noun.number == word.number == "pl")
        return next(chain(agreeing, plural), word)  # `mężczyźni i kobiety, którzy`
