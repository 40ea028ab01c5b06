"""Who did what to whom, in base forms."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from spacy.tokens import Doc, Span, Token

from ..documents.extensions import head_or_first, inflect_token
from ..documents.links import OBJECT, PREDICATIVE, has_links
from ..errors import PlShallowError
from ..formats.tables.records import part_of
from .arguments import Argument, Arguments
from .clauses import Clause, Sentence, class_of, linked_sentences

_NEVER_REFLEXIVE = ("móc", "musieć", "chcieć", "powinien", "trzeba", "można", "być", "zamierzać", "potrafić")
_PERSONS = {"pri": 1, "sec": 2, "ter": 3}


class Triple(NamedTuple):
    subject: str
    verb: str
    object: str
    negated: bool
    preposition: str
    case: str  # the object's
    role: str
    subject_type: str  # of a name
    object_type: str
    person: int | None  # of a subject that is only an ending
    number: str
    paragraph: int  # from 1
    start: int  # the characters in it, from the first to the last of the three
    end: int
    sentence: str


def _verb(clause: Clause, chain: list[Token]) -> list[str]:
    """The infinitives, without the `być` of a compound tense. `się` follows the verb that is nearest to it."""
    is_able = any(word.lower_ == "stanie" for word in clause.words)
    verbs = [verb for verb in chain if is_able or verb.lemma_ != "być" or class_of(verb) == "inf"]
    verbs = verbs or chain[:1]
    hosts = [verb for verb in clause.verbs if verb.lemma_ not in _NEVER_REFLEXIVE] or verbs
    reflexive = [
        min(hosts, key=lambda verb: abs(verb.i - word.i)) for word in clause.words if word.lemma_ == "się"
    ]
    lemmas = [
        verb.lemma_ + " w stanie" * (is_able and verb.lemma_ == "być") + " się" * (verb in reflexive)
        for verb in verbs
    ]
    return ["należy", *lemmas[1:]] if clause.is_duty else lemmas


def _predicates(
    arguments: Arguments, sentence: Sentence, clause: Clause
) -> Iterator[tuple[str, list[Argument]]]:
    """The verb with its objects. A passive participle is a part of the verb: `zostać zbudowany`."""

    def described(spans: Iterable[tuple[Span, str]]) -> list[Argument]:
        found = (arguments.describe(sentence, span, role) for span, role in spans)
        return [
            own._replace(role=OBJECT) if own.preposition not in ("", "za", "jako") else own
            for own in found
            if own and (own.case != "nom" or own.preposition or own.role == PREDICATIVE or not is_addressed)
        ]

    is_addressed = (clause.agreement() or ("ter",))[0] != "ter"  # `dziękuję, pani poseł`
    predicatives = (span for span, role in clause.others if role == PREDICATIVE)
    passives = [span for span in predicatives if class_of(head_or_first(span)) == "ppas"]
    verbs = [_verb(clause, own) for own in clause.chains()]
    others = described(own for own in clause.others if own[0] not in passives)
    for span in passives:
        word = head_or_first(span)
        participle = (inflect_token(word, "sg:nom:m1") or word.text).lower()
        inside = described((chunk, OBJECT) for chunk in arguments.after(word, span.end))
        yield " ".join([*verbs[-1], participle]), others + inside
    if not passives and (others or not clause.is_copular):
        yield from ((" ".join(verb), others) for verb in verbs)


def _triples(arguments: Arguments, sentence: Sentence, clause: Clause, paragraph: int) -> Iterator[Triple]:
    doer = sentence.doer(clause)
    subjects = list(filter(None, (arguments.describe(sentence, span) for span in doer.subjects)))
    person, number, _ = (not subjects and doer.agreement()) or ("", "", "")
    seen = set()
    for verb, others in _predicates(arguments, sentence, clause):
        for subject, other in product(subjects or [Argument()], others or [Argument()]):
            key = subject.text, verb, other.preposition, other.text
            if key in seen or subject.text == other.text:
                continue
            seen.add(key)
            tokens = [*clause.verbs, *(subject.span or ()), *(other.span or ())]
            yield Triple(
                subject.text,
                verb,
                other.text,
                clause.has("nie"),
                other.preposition,
                other.case,
                other.role,
                subject.type,
                other.type,
                _PERSONS.get(person),
                number,
                paragraph,
                min(token.idx for token in tokens),
                max(token.idx + len(token) for token in tokens),
                sentence.text,
            )


def extract_triples(docs: Iterable[Doc]) -> Iterator[Triple]:
    """One for each subject and object of a verb, in the order of the verbs."""
    paragraph = 0
    for doc in [docs] if isinstance(docs, Doc) else docs:
        paragraph += not paragraph or part_of(doc)[0] == 1  # the parts of a huge cell share its row's number
        if not has_links(doc) and doc.text.strip():
            raise PlShallowError("triples need doc._.links. Run pl_chunker and pl_links first")
        arguments = Arguments(doc)
        for sentence in linked_sentences(doc):
            for clause in sentence.clauses:
                yield from _triples(arguments, sentence, clause, paragraph)
