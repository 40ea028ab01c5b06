"""A clause's verb as a table shows it, with its negation and its mood."""

from typing import NamedTuple

from ..documents.extensions import inflect_token
from ._plain import PlainSpan, PlainToken
from .clauses import Clause, Sentence
from .words import HOW_HARD, text_before

QUESTION, ORDER, CONDITION, PURPOSE, REPORTED = "question", "order", "condition", "purpose", "reported"

_NEVER_REFLEXIVE = ("móc", "musieć", "chcieć", "powinien", "trzeba", "można", "być", "zamierzać", "potrafić")
# They deny a verb in part, so they stay with it.
_PARTLY = [f"nie {words}" for words in "zawsze,bardzo,całkiem,wszędzie,do końca,w pełni,od razu".split(",")]
_NO_DENIAL = frozenset("tylko więcej mniej później wcześniej dłużej krócej".split())  # after `nie`
_CONTRASTS = frozenset(
    [
        first + then
        for first in ("lecz ", "ale ", "a ", "")
        for then in ("raczej", "jedynie", "tylko", "za to")
    ]
    + ["lecz", "ale"]
)
_MOODS = {
    **dict.fromkeys(
        ["jeśli", "jeżeli", "gdyby", "jeśliby", "jakby", "o", "chyba", "dopóki", "póki"], CONDITION
    ),
    **dict.fromkeys(["aby", "żeby", "by", "ażeby"], PURPOSE),
    **dict.fromkeys(["że", "iż", "jakoby"], REPORTED),
    "czy": QUESTION,
}


class Verb(NamedTuple):
    text: str
    negated: bool  # the first of its verbs is; a later one has its `nie` in the text


def is_negated(verb: PlainToken) -> bool:
    """Polish puts `nie` straight before the verb that it denies.

    >>> is_negated(token("Nie [kupił] domu."))
    True
    """
    return text_before(verb) == "nie"


def _partial_denial(verb: PlainToken) -> str:
    """
    >>> _partial_denial(token("Nie zawsze [płaci]."))
    'nie zawsze '
    """
    before = verb.doc[max(verb.i - 3, 0) : verb.i].text.lower()
    if "nie" not in before:
        return ""
    return next((f"{words} " for words in _PARTLY if f" {before}".endswith(f" {words}")), "")


def _host(particle: PlainToken, verbs: list[PlainToken]) -> PlainToken:
    """`się` follows its verb, perhaps after a pronoun: `udało mu się wygrać`. Otherwise it is the nearest one's."""
    return min(verbs, key=lambda verb: (not 0 < particle.i - verb.i <= 2, abs(verb.i - particle.i)))


def verb_of(clause: Clause) -> Verb:
    """The infinitives, without the `być` of a compound tense.

    >>> verb_of(clause("Nie będzie się uczył."))
    Verb(text='uczyć się', negated=True)
    """
    every = clause.verbs
    is_able = any(word.lower_ == "stanie" and word.class_ == "subst" for word in clause.words)
    shown = [verb for verb in every if is_able or verb.lemma_ != "być" or verb.class_ == "inf"]
    shown = [verb for verb in shown if verb.lemma_ != "to"]  # `kot to zwierzę` is shown with `być`
    hosts = [verb for verb in shown if verb.lemma_ not in _NEVER_REFLEXIVE] or shown
    particles = [word for word in clause.words if word.lemma_ == "się"]
    reflexive = [_host(word, hosts) for word in particles if hosts]
    words: list[str] = []
    for verb in shown:
        if words and is_negated(verb):
            words.append("nie")
        words.append(_partial_denial(verb) + ("należy" if clause.is_duty and not words else verb.lemma_))
        if is_able and verb.lemma_ == "być":
            words.append("w stanie")
        if verb in reflexive:
            words.append("się")
        words += clause.idiom_of(verb).split()
    words = [word.lemma_ for word in clause.words if word.lemma_ in HOW_HARD] + (words or ["być"])
    if (participle := clause.participle) is not None:
        form = (inflect_token(participle.real, "sg:nom:m1") or participle.text).lower()
        words.append(f"nie {form}" if is_negated(participle) else _partial_denial(participle) + form)
    negated = any(is_negated(verb) for verb in every if verb not in shown[1:])
    # In `nie chce sprzedać, ale kupić`, the buying is wanted.
    is_wanted = negated and any(is_affirmed(verb.doc[verb.i : verb.i + 1], every[0]) for verb in every[1:])
    return Verb(" ".join(words), negated and not is_wanted)


def is_denied(argument: PlainSpan) -> bool:
    """
    >>> is_denied(span("Kupił nie [dom].")), is_denied(span("Kupił [nie tylko dom]."))
    (True, False)
    """
    words = [text_before(argument[0]), *(word.lower_ for word in argument[:2]), ""]
    at = words.index("nie") if "nie" in words[:2] else None
    return at is not None and words[at + 1] not in _NO_DENIAL and not any(map(is_not_all, argument[:2]))


def is_not_all(word: PlainToken) -> bool:
    """`nie każdy` and `nie wszyscy` deny no verb, so they stay in their argument.

    >>> is_not_all(token("Nie [każdy] płaci."))
    True
    """
    return word.lemma_ in ("każdy", "wszystek", "wszyscy", "wszystko", "cały") and text_before(word) == "nie"


def is_affirmed(argument: PlainSpan, verb: PlainToken) -> bool:
    """After a contrast, the verb's `nie` does not reach it.

    >>> is_affirmed(flat := span("Nie kupił domu, lecz [mieszkanie]."), flat.doc[1])
    True
    """
    between = verb.doc[max(verb.i + 1, argument.start - 4) : argument.start + 1]
    words = [word.lower_ for word in between if not word.is_space]
    after_comma = words[len(words) - words[::-1].index(",") :] if "," in words else []
    # A particle of the contrast may have gone into the argument.
    return " ".join(after_comma[:-1]) in _CONTRASTS or " ".join(after_comma) in _CONTRASTS


def mood_of(sentence: Sentence, clause: Clause) -> str:
    """Why the clause is not the writer's plain statement; empty if it is one.

    >>> found = sentence("Jeśli pada, zostań.")
    >>> [mood_of(found, clause) for clause in found.clauses]
    ['condition', 'order']
    """
    conjunction = "" if clause.conjunction is None else clause.conjunction.lower_
    mood = _MOODS.get(conjunction, "")
    if mood and mood != REPORTED:
        return mood
    if clause.has("by"):
        return CONDITION
    if clause.has("niech") or any(word.class_ == "impt" for word in clause.words):
        return ORDER
    if clause.is_main and any(token.text == "?" for token in sentence.tokens[-2:]):
        return QUESTION
    return REPORTED if clause.is_reported else mood
