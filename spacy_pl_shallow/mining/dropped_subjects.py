"""Whether a verb that seems to have no subject has one in mind, and of what kind."""

from collections.abc import Container, Iterator

from ..documents.links import OBJECT, PREDICATIVE
from ..inflection.words import HEADS, NOUNS
from ._plain import PlainToken
from .clauses import CLAUSE, Clause, Sentence
from .verbs import is_negated
from .words import BORDERS, PERSONAL, Kind, is_bare, kind_of, word_before

# In the third person singular they usually have no subject at all.
_IMPERSONAL = frozenset(
    """chodzić brakować zabraknąć należeć wynikać okazać okazywać wydawać zdawać udać udawać dojść dochodzić zależeć
    wystarczyć wystarczać wypadać padać oznaczać znaczyć zdarzać zdarzyć starczyć przybywać ubywać
    wyglądać ulegać dziać przychodzić""".split()
)


def is_impersonal(clause: Clause, kind: Kind) -> bool:
    """Whether a verb with no subject in the text has none in mind either."""
    verb = clause.verbs[0]
    if verb.class_ == "impt" or kind == ("sg", "n"):
        return True
    predicatives = [own.head.values for own in clause.others if own.role == PREDICATIVE]
    if any(
        own["class"] == "adv" or (own["class"] == "adj" and kind_of(own) == ("sg", "n"))
        for own in predicatives
    ):
        return True  # `jest ważne, aby`
    if verb.lower_ == "jest" and len(clause.verbs) > 1:
        return not any(word.lower_ == "stanie" for word in clause.words)  # `łatwo jest zacząć`
    is_bare_copula = clause.is_copular and not predicatives
    if kind != ("sg", ""):
        return is_bare_copula and not kind[1]
    is_existential = verb.lemma_ == "mieć" and len(clause.verbs) == 1 and is_negated(verb)
    return (
        is_existential
        or is_bare_copula
        or clause.has("się")
        or any(own.lemma_ in _IMPERSONAL for own in clause.verbs)
    )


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


def may_name_its_subject(sentence: Sentence, clause: Clause, names: Container[int]) -> bool:
    """Whether its subject may be in the text after all, taken for something else."""
    verb = clause.verbs[0]
    before = word_before(verb.nbor(-1) if is_negated(verb) else verb)
    if before is not None and before.i in names and not _is_argument(clause, before):
        return True  # its case is a guess
    objects = (slot for slot in clause.others if slot.role == OBJECT and is_bare(slot.span, slot.head))
    if sum(slot.head.values.get("cas") == "acc" for slot in objects) > 1:
        return True  # `co robi projekt`
    inside: set[int] = set()
    for span, head, role, *_ in clause.others:
        if role in (PREDICATIVE, CLAUSE) or not is_bare(span, head):
            inside.update(range(span.start, span.end))
        # In `podziałowi uległa…` and `stolicą jest…`, the subject is yet to come.
        is_fronted = head.i < verb.i and head.class_ in NOUNS and not head.text.istitle()
        if is_fronted and role != CLAUSE and is_bare(span, head) and head.lemma_ not in ("to", "co"):
            return True
    return any(
        word.i not in inside
        and (word.class_ in HEADS or word.lemma_ in ("który", "jaki"))
        and word.values.get("cas") == "nom"
        for word in _words_around(sentence, verb)
    )


def with_gender(kind: Kind, clause: Clause) -> Kind:
    """A verb in the present shows none, but its predicative adjective does."""
    found = (slot.head.values for slot in clause.others if slot.role == PREDICATIVE)
    kinds = (kind_of(own) for own in found if own["class"] == "adj" and own["cas"] == "nom")
    return kind if kind[1] else next((own for own in kinds if own[0] == kind[0]), kind)
