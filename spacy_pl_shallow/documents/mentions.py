"""What a name's place in a Doc tells of whose name it is."""

from spacy.tokens import Span, Token

from ..dictionary.dictionary import shipped
from ..inflection.words import ORGANISATION, PERSON
from ..names.linking import Mention
from ..names.shortening import is_acronym
from ..tagset.grammar import NOUNS, grammar_of
from .extensions import shown_base_form

_CALENDAR = ("date", "time")
_GENDERS = ("m1", "f")


def _gender_of(word: Token) -> str:
    """Of a noun, or a verb in the past tense, in the singular."""
    class_, number, _, gender = grammar_of(word.tag_)
    return gender if class_ in ("subst", "praet") and number == "sg" and gender in _GENDERS else ""


def _gender(span: Span, base: str) -> str:
    """The tag of a lone surname is often a guess, so it counts only where an ending or a neighbour bears it out."""
    doc, first = span.doc, span[0]
    gender = _gender_of(first)
    if len(span) > 1 or (span.text.lower() != base.lower() and not base.endswith(("a", "o"))):
        return gender
    title, verb = doc[max(span.start - 1, 0) : span.start], doc[span.end : span.end + 1]
    if title and title[0].lemma_ in ("pan", "pani"):
        return _gender_of(title[0])
    is_subject = verb and verb[0].tag_.startswith("praet") and grammar_of(first.tag_).case == "nom"
    return gender if is_subject and _gender_of(verb[0]) == gender else ""


def _acronym_after(span: Span) -> str:
    """`Sojusz Północnoatlantycki (NATO)`, but not `Uniwersytet Stanforda (USA)`."""
    after = span.doc[span.end : span.end + 3]
    if span.label_ != ORGANISATION or len(span) < 2 or len(after) < 3:
        return ""
    is_bracketed = after[0].text == "(" and after[2].text == ")"
    is_body = after[1].ent_type_ in (ORGANISATION, "")
    return after[1].text if is_bracketed and is_body and is_acronym(after[1].text) else ""


def _is_woman(word: str) -> bool:
    """The dictionary has `Polka` as a common noun, and `Ameryka` and `Polska` as places."""
    labels = " ".join(reading.labels for reading in shipped().lookup(word).readings if reading.lemma == word)
    return word.endswith("ka") and "pospolita" in labels and "geograficzna" not in labels


def _is_derived(span: Span, base: str) -> bool:
    """`polski`, `polsko-niemiecki`, `Polak` and `warszawianka`."""
    nouns = [word for word in span if grammar_of(word.tag_).class_ in NOUNS]
    if base.islower() and (len(span) == 1 or not nouns):
        return span.label_ != PERSON or span[0].tag_.startswith("adj")
    if len(span) > 1 or not nouns or span.label_ in (PERSON, ORGANISATION):
        return False
    return grammar_of(nouns[0].tag_).gender == "m1" or _is_woman(base)


def mention_of(span: Span) -> Mention:
    base, label = shown_base_form(span), span.label_
    gender = _gender(span, base) if label == PERSON else ""
    return Mention(
        base, label, gender, _acronym_after(span), label not in _CALENDAR and not _is_derived(span, base)
    )
