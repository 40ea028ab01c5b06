"""Small questions about tagged words and the phrases that they are in."""

from collections.abc import Mapping
from functools import lru_cache

from spacy.tokens import Doc, Span, Token

from ..documents.extensions import without_preposition
from ..documents.layers import get_layer
from ..tagset import NKJP

PERSONAL = ("fin", "bedzie", "praet", "impt", "winien")  # the classes of verbs that agree with a subject
VERBS = (*PERSONAL, "imps", "pred", "inf", "pcon", "pant")
BORDERS = frozenset(",;:()[]-–—")
# A preposition and a noun that act as one preposition, before a genitive.
COMPOUNDS = frozenset(
    "za pomocą, za sprawą, za pośrednictwem, z powodu, z udziałem, z tytułu, z okazji, przy użyciu, przy pomocy, "
    "w ramach, w imieniu, w sprawie, w czasie, w trakcie, w ciągu, w wyniku, w celu, w zakresie, w przypadku, "
    "w razie, w postaci, w okresie, na podstawie, na rzecz, na temat, na skutek, na mocy, na terenie, pod względem, "
    "pod wpływem, w drodze, w wysokości, do spraw, z wyjątkiem, z zastrzeżeniem".split(", ")
)

Kind = tuple[str, str]  # the number, and as much of the gender as a verb shows


@lru_cache(maxsize=4096)
def _values(tag: str) -> Mapping[str, str]:
    return NKJP.parse(tag) if tag in NKJP.ids else {"class": ""}


def values(token: Token) -> Mapping[str, str]:
    return _values(token.tag_)


def class_of(token: Token) -> str:
    return token.tag_.partition(":")[0]


def kind_of(found: Mapping[str, str]) -> Kind:
    number, gender = found.get("nmb", ""), found.get("gnd", "")
    if number == "sg" or not gender:
        return number, gender[:1]
    return number, "virile" if gender == "m1" else "other"


def kinds_agree(one: Kind, other: Kind) -> bool:
    """A verb in the present tense shows no gender, so it agrees with any."""
    return one[0] == other[0] and (one[1] == other[1] or not one[1] or not other[1])


def word_before(token: Token) -> Token | None:
    """In the same sentence."""
    while token.i and not token.is_sent_start:
        token = token.nbor(-1)
        if not token.is_space:
            return token
    return None


def text_before(token: Token) -> str:
    """In lower case; empty at the start of a sentence."""
    before = word_before(token)
    return "" if before is None else before.lower_


def by_token(doc: Doc, layer: str) -> dict[int, Span]:
    return {i: span for span in get_layer(doc, layer) for i in range(span.start, span.end)}


def marker(span: Span) -> str:
    """`jako`, or a comparing `jak` or `niż`, if the phrase follows one."""
    for word in span.doc[max(span.start - 1, 0) : span.start + 1]:
        if word.lower_ == "jako" or (word.lower_ in ("jak", "niż") and class_of(word) == "prep"):
            return word.lower_
    return ""


def prepositions_of(span: Span, head: Token) -> list[Token]:
    """Those that govern the phrase: none in `jeden z tygrysów`, or in `w ogóle potrzebne`."""
    opening = span.doc[span.start : min(without_preposition(span).start, head.i)]
    found = [word for word in opening if class_of(word) == "prep"]
    is_adjective = span.label_ == "AdjP"
    if found and is_adjective and values(found[-1])["cas"] != values(head).get("cas"):
        return []
    return found


def is_bare(span: Span, head: Token) -> bool:
    return not prepositions_of(span, head) and not marker(span)
