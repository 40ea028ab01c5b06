"""Who did what to whom, in base forms."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from spacy.tokens import Doc

from ..documents.links import OBJECT, PREDICATIVE, has_links
from ..documents.trees import has_tree
from ..errors import PlShallowError
from ..formats.places import placed
from ..tagset import NKJP
from ._plain import PlainDoc, PlainSpan, Strings
from .arguments import Argument, Arguments
from .clauses import ADVERBIAL, CLAUSE, Clause, Sentence, on_one_line
from .from_links import linked_sentences
from .from_trees import parsed_sentences
from .subjects import ENDING, PRONOUN, Paragraph, Subjects
from .verbs import is_affirmed, is_denied, mood_of, verb_of
from .words import COMPOUNDS

_PERSONS = {"pri": 1, "sec": 2, "ter": 3}


class Triple(NamedTuple):
    """A subject, a verb, and one other argument of that verb, in their base forms."""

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
    subject_source: str
    main_object: str  # of the verb, if this row has another of its arguments
    mood: str


def _with_loose_ends(argument: Argument, loose: list[PlainSpan]) -> Argument:
    """A phrase that gets no row of its argument stays with the noun that it follows: `prezent | dla matki`."""
    for phrase in loose if not argument.type and not argument.is_vague else ():
        span, noun = argument.span, argument.noun
        if span is not None and noun is not None and span.end == phrase.start and noun in span:
            text = f"{argument.text} {on_one_line(phrase)}"
            argument = argument._replace(text=text, span=span.doc[span.start : phrase.end])
    return argument


def _others(arguments: Arguments, sentence: Sentence, clause: Clause) -> list[Argument]:
    described = [(slot, arguments.describe(sentence, clause, slot)) for slot in clause.others]
    has_object = any(argument and argument.role in (OBJECT, PREDICATIVE, CLAUSE) for _, argument in described)
    found, loose = [], []
    for slot, argument in described:
        is_minor = (
            argument and argument.role == ADVERBIAL and has_object and argument.preposition not in COMPOUNDS
        )
        if argument and not is_minor:
            found.append(argument)
        elif (is_minor or slot.doubt) and slot.role == ADVERBIAL and slot.span[0].class_ == "prep":
            loose.append(slot.span)
    found = [_with_loose_ends(argument, loose) for argument in found] if loose else found
    agreement = clause.agreement()
    if agreement and agreement.person != "ter":  # the nominative in `dziękuję, pani poseł` is no object
        return [
            argument
            for argument in found
            if argument.case != "nom" or argument.preposition or argument.role == PREDICATIVE
        ]
    return found


def _rank(argument: Argument) -> int:
    """The lower, the more the verb needs it: a direct object, a clause, an instrumental, and then the rest."""
    if argument.role == CLAUSE:
        return 1
    if argument.preposition:
        return 3
    if argument.role == PREDICATIVE or argument.case in ("acc", "gen"):
        return 0
    return 2 if argument.case == "inst" else 3


def _is_like(one: Argument, other: Argument) -> bool:
    """Whether they do the same for their verb, as the items of a list do."""
    return (_rank(one), one.preposition, one.role) == (_rank(other), other.preposition, other.role)


def _main_object(others: list[Argument]) -> Argument:
    needed = [argument for argument in others if argument.role in (OBJECT, PREDICATIVE, CLAUSE)]
    return min(needed, key=_rank, default=Argument())


def _triples(
    sentence: Sentence,
    clause: Clause,
    subjects: Subjects,
    others: list[Argument],
    paragraph: int,
    facts: bool,
) -> Iterator[Triple]:
    verb, main, mood = verb_of(clause), _main_object(others), mood_of(sentence, clause)
    is_ending = not subjects.arguments or subjects.source == ENDING
    agreement = clause.doer.agreement() if is_ending else None
    is_filled = subjects.source in (ENDING, PRONOUN)
    seen = set()
    for subject, other in product(subjects.arguments or [Argument()], others or [Argument()]):
        key = subject.text, other.preposition, other.text
        if key in seen or subject.text == other.text:
            continue
        seen.add(key)
        is_like_main = _is_like(other, main)
        shown = [subject, other] if is_like_main or not main.text else [subject, other, main]
        if facts and (mood or not all(argument.is_known for argument in shown)):
            continue
        written = [slot.span for slot in clause.doer.subjects] if is_filled else [subject.span]
        spans = [span for span in (*written, other.span) if span is not None]
        phrases = [span for span in spans if other.role != CLAUSE or span is not other.span]
        is_contrasted = verb.negated and any(is_affirmed(span, clause.verbs[0]) for span in phrases)
        negated = any(map(is_denied, phrases)) or (verb.negated and not is_contrasted)
        words = [*clause.verbs, *([] if clause.participle is None else [clause.participle])]
        words += [span[end] for span in spans for end in (0, -1)]
        yield Triple(
            subject.text,
            verb.text,
            other.text,
            negated,
            other.preposition,
            other.case,
            other.role,
            subject.type,
            other.type,
            _PERSONS[agreement.person] if agreement else None,
            agreement.kind.number if agreement else "",
            paragraph,
            min(word.idx for word in words),
            max(word.idx + len(word) for word in words),
            sentence.text,
            subjects.source,
            "" if is_like_main else f"{main.preposition} {main.text}".strip(),
            mood,
        )


def _says_something(clause: Clause, subjects: Subjects, others: list[Argument]) -> bool:
    """Not a bare `być`, a verb whose arguments are all in doubt, or an infinitive or a participle that is nobody's."""
    if not others:
        return not clause.needs_a_complement and not any(slot.doubt for slot in clause.others)
    verbs = clause.doer.verbs
    is_nobodys = not subjects.arguments and bool(verbs) and verbs[0].class_ in ("inf", "pcon", "pant")
    return clause.is_main or not is_nobodys


def _sentences(doc: PlainDoc) -> Sequence[Sentence]:
    if has_tree(doc.real) and all(token.is_space or token.tag_ in NKJP.ids for token in doc):
        return parsed_sentences(doc)
    if not has_links(doc.real) and doc.text.strip():
        raise PlShallowError(
            "triples need doc._.links or trees. Run pl_chunker and pl_links first, or pl_parser"
        )
    return linked_sentences(doc)


def triples_of(doc: Doc, number: int, strings: Strings, facts: bool) -> Iterator[Triple]:
    """Those of the paragraph with this number."""
    arguments = Arguments(plain := PlainDoc(doc, strings))
    paragraph = Paragraph(arguments)
    for sentence in _sentences(plain):
        subjects = paragraph.subjects(sentence)
        for clause in sentence.clauses:
            others = _others(arguments, sentence, clause)
            if _says_something(clause, subjects[clause], others):
                yield from _triples(sentence, clause, subjects[clause], others, number, facts)


def extract_triples(docs: Iterable[Doc], facts: bool = False) -> Iterator[Triple]:
    """Yields a triple for each subject and object of a verb, in the order of the verbs.

    Args:
        docs: Parsed Docs. The triples come from a Doc's trees, or from its links if it has none.
        facts: Whether to keep only plain statements, whose subject and object are both known and are no pronouns.
    """
    strings = Strings()
    for doc, place in placed([docs] if isinstance(docs, Doc) else docs):
        yield from triples_of(doc, place.paragraph, strings, facts)
