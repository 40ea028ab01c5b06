"""Small questions about tagged words and the phrases that they are in."""

from typing import NamedTuple

from spacy.tokens import Token

from ..documents.extensions import head_index, without_preposition
from ..documents.layers import get_layer, get_links
from ..documents.links import Link
from ._plain import PlainDoc, PlainSpan, PlainToken

PERSONAL = ("fin", "bedzie", "praet", "impt", "winien")  # the classes of verbs that agree with a subject
VERBS = (*PERSONAL, "imps", "pred", "inf", "pcon", "pant")
HOW_HARD = ("trudno", "ciężko", "łatwo", "niełatwo", "nietrudno")  # `trudno było sprzedać`
SPEAKING = frozenset(
    """mówić powiedzieć dodać dodawać stwierdzić twierdzić uważać sądzić odpowiedzieć napisać pisać przyznać
    podkreślić podkreślać zaznaczyć wyjaśnić oświadczyć""".split()
)
REPORTING = SPEAKING.union(
    "podać podawać donosić informować poinformować ustalić wskazać wskazywać zauważyć zauważać wyjaśniać".split()
)
BORDERS = frozenset(",;:()[]-–—")
# A preposition and a noun that act as one preposition, before a genitive.
COMPOUNDS = frozenset(
    "za pomocą, za sprawą, za pośrednictwem, z powodu, z udziałem, z tytułu, z okazji, przy użyciu, przy pomocy, "
    "w ramach, w imieniu, w sprawie, w czasie, w trakcie, w ciągu, w wyniku, w celu, w zakresie, w przypadku, "
    "w razie, w postaci, w okresie, na podstawie, na rzecz, na temat, na skutek, na mocy, na terenie, pod względem, "
    "pod wpływem, w drodze, w wysokości, do spraw, z wyjątkiem, z zastrzeżeniem, tytułem".split(", ")
)


class Kind(NamedTuple):
    """The number, and as much of the gender as a verb shows: `m`, `f` or `n`, and in the plural `virile` or `other`."""

    number: str
    gender: str

    @classmethod
    def of(cls, number: str, gender: str) -> "Kind":
        if number == "sg" or not gender:
            return cls(number, gender[:1])
        return cls(number, "virile" if gender == "m1" else "other")


NEUTER_SINGULAR = Kind("sg", "n")


def kind_of(word: PlainToken) -> Kind:
    return Kind.of(word.number, word.gender)


def kinds_agree(one: Kind, other: Kind) -> bool:
    """A verb in the present tense shows no gender, so it agrees with any.

    >>> kinds_agree(kind_of(token("[Kot] śpi")), kind_of(token("Kot [śpi]")))
    True
    """
    return one.number == other.number and (one.gender == other.gender or not one.gender or not other.gender)


def word_before(token: PlainToken | Token) -> PlainToken | None:
    """In the same sentence."""
    while token.i and not token.is_sent_start:
        token = token.nbor(-1)
        if not token.is_space:
            return token
    return None


def text_before(token: PlainToken | Token) -> str:
    """In lower case; empty at the start of a sentence."""
    before = word_before(token)
    return "" if before is None else before.lower_


def by_token(doc: PlainDoc, layer: str) -> dict[int, PlainSpan]:
    spans = map(doc.copy_of, get_layer(doc.real, layer))
    return {i: span for span in spans for i in range(span.start, span.end)}


def links_of(doc: PlainDoc) -> list[Link]:
    return [
        Link(doc.copy_of(verb), doc.copy_of(argument), role) for verb, argument, role in get_links(doc.real)
    ]


def head_of(span: PlainSpan) -> PlainToken:
    return span.doc[head_index(span.real)]


def marker(span: PlainSpan) -> str:
    """`jako`, or a comparing `jak` or `niż`, if the phrase follows one.

    >>> marker(span("Pracuje jako [kucharz]."))
    'jako'
    """
    for word in span.doc[max(span.start - 1, 0) : span.start + 1]:
        if word.lower_ == "jako" or (word.lower_ in ("jak", "niż") and word.class_ == "prep"):
            return word.lower_
    return ""


def prepositions_of(span: PlainSpan, head: PlainToken) -> list[PlainToken]:
    """Those that govern the phrase: none in `jeden z tygrysów`, or in `w ogóle potrzebne`.

    >>> phrase = span("Mieszka [w dużym domu].")
    >>> [word.text for word in prepositions_of(phrase, phrase[-1])]
    ['w']
    """
    opening = span.doc[span.start : min(without_preposition(span).start, head.i)]
    found = [word for word in opening if word.class_ == "prep"]
    is_adjective = span.label_ == "AdjP"
    if found and is_adjective and found[-1].case != head.case:
        return []
    return found


def is_bare(span: PlainSpan, head: PlainToken) -> bool:
    return not prepositions_of(span, head) and not marker(span)
