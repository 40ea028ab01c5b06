"""Whether a verb that seems to have no subject has one in mind, and of what kind."""

from collections.abc import Container, Iterator

from ..documents.links import OBJECT, PREDICATIVE
from ..inflection.words import HEADS
from ._plain import PlainToken
from .clauses import CLAUSE, Clause, Sentence, Slot
from .verbs import is_negated
from .words import BORDERS, NEUTER_SINGULAR, PERSONAL, Kind, is_bare, kind_of, word_before

# In the third person singular they usually have no subject at all.
_IMPERSONAL = frozenset(
    """chodzić brakować zabraknąć należeć wynikać okazać okazywać wydawać zdawać udać udawać dojść dochodzić zależeć
    wystarczyć wystarczać wypadać padać oznaczać znaczyć zdarzać zdarzyć starczyć przybywać ubywać
    wyglądać ulegać dziać przychodzić""".split()
)


def _predicatives(clause: Clause) -> list[PlainToken]:
    return [slot.head for slot in clause.others if slot.role == PREDICATIVE]


def has_impersonal_predicative(clause: Clause) -> bool:
    """An adverb, or a neuter adjective.

    >>> has_impersonal_predicative(clause("Jest ważne.")), has_impersonal_predicative(clause("Jest ważny."))
    (True, False)
    """
    return any(
        word.class_ == "adv" or (word.class_ == "adj" and kind_of(word) == NEUTER_SINGULAR)
        for word in _predicatives(clause)
    )


def is_existential(clause: Clause) -> bool:
    """
    >>> is_existential(clause("Nie ma czasu."))
    True
    """
    verb, *others = clause.verbs
    return verb.lemma_ == "mieć" and not others and is_negated(verb)


def is_impersonal(clause: Clause, kind: Kind) -> bool:
    """Whether a verb with no subject in the text has none in mind either.

    >>> is_impersonal(clause("Brakuje wody."), Kind("sg", "")), is_impersonal(clause("Pije wodę."), Kind("sg", ""))
    (True, False)
    """
    verbs = clause.verbs
    if verbs[0].class_ == "impt" or kind == NEUTER_SINGULAR or has_impersonal_predicative(clause):
        return True
    if verbs[0].lower_ == "jest" and len(verbs) > 1:  # `łatwo jest zacząć`, but not `jest w stanie zacząć`
        return not any(word.lower_ == "stanie" for word in clause.words)
    is_bare_copula = clause.is_copular and not _predicatives(clause)
    if kind != Kind("sg", ""):
        return is_bare_copula and not kind.gender
    has_impersonal_verb = any(verb.lemma_ in _IMPERSONAL for verb in verbs)
    return is_existential(clause) or is_bare_copula or clause.has("się") or has_impersonal_verb


def _words_around(sentence: Sentence, verb: PlainToken) -> Iterator[PlainToken]:
    """Those that no comma, conjunction or other verb parts from it."""
    for step in (-1, 1):
        i = verb.i + step
        while sentence.tokens[0].i <= i <= sentence.tokens[-1].i:
            word = sentence.doc[i]
            if word.text in BORDERS or word.class_ in ("conj", "comp", *PERSONAL):
                break
            yield word
            i += step


def _is_argument(clause: Clause, word: PlainToken) -> bool:
    """Whether it is in one of the verb's arguments. A name that trails far after the head may not belong there."""
    return any(
        slot.span.start <= word.i < slot.span.end and (not word.text.istitle() or slot.head.i >= word.i - 1)
        for slot in clause.others
    )


def follows_stray_name(clause: Clause, names: Container[int]) -> bool:
    """A name that stands right before the verb may be its subject, since a name's case is a guess.

    >>> follows_stray_name(clause("Wczoraj wyjechał."), names={0})
    True
    """
    verb = clause.verbs[0]
    before = word_before(verb.nbor(-1) if is_negated(verb) else verb)
    return before is not None and before.i in names and not _is_argument(clause, before)


def has_two_accusatives(clause: Clause) -> bool:
    """Then one is the subject: `co robi projekt`.

    >>> has_two_accusatives(clause("Robi projekt."))
    False
    """
    objects = (slot for slot in clause.others if slot.role == OBJECT and is_bare(slot.span, slot.head))
    return sum(slot.head.case == "acc" for slot in objects) > 1


def is_fronted(slot: Slot, verb: PlainToken) -> bool:
    """After a bare common noun and its verb, the subject is yet to come.

    >>> found = clause("Wczoraj podziałowi uległa.")
    >>> is_fronted(found.others[0], found.verbs[0])
    True
    """
    noun = slot.head
    is_common_noun = noun.is_noun and not noun.text.istitle() and noun.lemma_ not in ("to", "co")
    return noun.i < verb.i and is_common_noun and slot.role != CLAUSE and is_bare(slot.span, noun)


def has_free_nominative(sentence: Sentence, clause: Clause) -> bool:
    """One near the verb, which is not inside a predicative, a clause or a phrase with a preposition.

    >>> found = sentence("Jan wyjechał.")
    >>> has_free_nominative(found, found.clauses[0])
    True
    """
    taken = [
        slot.span
        for slot in clause.others
        if slot.role in (PREDICATIVE, CLAUSE) or not is_bare(slot.span, slot.head)
    ]
    return any(
        word.case == "nom"
        and (word.class_ in HEADS or word.lemma_ in ("który", "jaki"))
        and not any(span.start <= word.i < span.end for span in taken)
        for word in _words_around(sentence, clause.verbs[0])
    )


def may_name_its_subject(sentence: Sentence, clause: Clause, names: Container[int]) -> bool:
    """Whether its subject may be in the text after all, taken for something else."""
    return (
        follows_stray_name(clause, names)
        or has_two_accusatives(clause)
        or any(is_fronted(slot, clause.verbs[0]) for slot in clause.others)
        or has_free_nominative(sentence, clause)
    )


def with_gender(kind: Kind, clause: Clause) -> Kind:
    """A verb in the present shows none, but its predicative adjective does.

    >>> with_gender(Kind("sg", ""), clause("Jest chora."))
    Kind(number='sg', gender='f')
    """
    if kind.gender:
        return kind
    adjectives = (word for word in _predicatives(clause) if word.class_ == "adj" and word.case == "nom")
    return next((kind_of(word) for word in adjectives if word.number == kind.number), kind)
