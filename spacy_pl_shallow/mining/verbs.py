"""A clause's verb as a table shows it, with its negation and its mood."""

from typing import NamedTuple

from spacy.tokens import Span, Token

from ..documents.extensions import inflect_token
from .clauses import Clause, Sentence
from .words import class_of, text_before, word_before

QUESTION, ORDER, CONDITION, PURPOSE, REPORTED = "question", "order", "condition", "purpose", "reported"

_NEVER_REFLEXIVE = ("móc", "musieć", "chcieć", "powinien", "trzeba", "można", "być", "zamierzać", "potrafić")
# They deny a verb in part, so they stay with it.
_PARTLY = [f"nie {words}" for words in "zawsze,bardzo,całkiem,wszędzie,do końca,w pełni,od razu".split(",")]
_NO_DENIAL = frozenset("tylko więcej mniej później wcześniej dłużej krócej".split())  # after `nie`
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


def is_negated(verb: Token) -> bool:
    """Polish puts `nie` straight before the verb that it denies."""
    return text_before(verb) == "nie"


def _partial_denial(verb: Token) -> str:
    before = verb.doc[max(verb.i - 3, 0) : verb.i].text.lower()
    return next((f"{words} " for words in _PARTLY if f" {before}".endswith(f" {words}")), "")


def verb_of(clause: Clause) -> Verb:
    """The infinitives, without the `być` of a compound tense. `się` follows the verb that is nearest to it."""
    every = clause.verbs
    is_able = any(word.lower_ == "stanie" and class_of(word) == "subst" for word in clause.words)
    shown = [verb for verb in every if is_able or verb.lemma_ != "być" or class_of(verb) == "inf"]
    shown = [verb for verb in shown if verb.lemma_ != "to"]  # `kot to zwierzę` is shown with `być`
    hosts = [verb for verb in shown if verb.lemma_ not in _NEVER_REFLEXIVE] or shown
    particles = [word for word in clause.words if word.lemma_ == "się"]
    reflexive = [min(hosts, key=lambda verb: abs(verb.i - word.i)) for word in particles if hosts]
    words: list[str] = []
    for verb in shown:
        if words and is_negated(verb):
            words.append("nie")
        words.append(_partial_denial(verb) + ("należy" if clause.is_duty and not words else verb.lemma_))
        if is_able and verb.lemma_ == "być":
            words.append("w stanie")
        if verb in reflexive:
            words.append("się")
    words = words or ["być"]
    if (participle := clause.participle) is not None:
        form = (inflect_token(participle, "sg:nom:m1") or participle.text).lower()
        words.append(f"nie {form}" if is_negated(participle) else _partial_denial(participle) + form)
    return Verb(" ".join(words), any(is_negated(verb) for verb in every if verb not in shown[1:]))


def is_denied(argument: Span) -> bool:
    """`kupił nie dom`, but not `nie tylko dom`."""
    words = [text_before(argument[0]), *(word.lower_ for word in argument[:2]), ""]
    at = words.index("nie") if "nie" in words[:2] else None
    return at is not None and words[at + 1] not in _NO_DENIAL


def is_affirmed(argument: Span) -> bool:
    """`nie kupił domu, lecz mieszkanie`: the verb's `nie` does not reach it."""
    before = word_before(argument[0])
    return before is not None and before.lower_ in ("lecz", "ale", "tylko") and text_before(before) == ","


def mood_of(sentence: Sentence, clause: Clause) -> str:
    """Why the clause is not the writer's plain statement; empty if it is one."""
    conjunction = "" if clause.conjunction is None else clause.conjunction.lower_
    mood = _MOODS.get(conjunction, "")
    if mood and mood != REPORTED:
        return mood
    if clause.has("by"):
        return CONDITION
    if clause.has("niech") or any(class_of(word) == "impt" for word in clause.words):
        return ORDER
    if clause.is_main and any(token.text == "?" for token in sentence.tokens[-2:]):
        return QUESTION
    return REPORTED if clause.is_reported else mood
