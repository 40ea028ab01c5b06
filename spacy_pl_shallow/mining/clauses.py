"""Each verb with its arguments: the links, and what Polish leaves unsaid between them."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, groupby, pairwise

from spacy.tokens import Doc, Span, Token

from ..documents.extensions import head_or_first, without_preposition
from ..documents.layers import PHRASES, get_layer, get_links
from ..documents.links import SUBJECT
from ..formats.view import sentences
from ..inflection.words import HEADS
from ..tagset import NKJP

PERSONAL = ("fin", "bedzie", "praet", "impt", "winien")
_VERBS = (*PERSONAL, "imps", "pred", "inf", "pcon", "pant")
_COPULAS = ("być", "bywać", "to", "zostać", "zostawać")
_BORDERS = frozenset(",;:()-–—")
_REACH = 3  # clauses back to a verb that shares its arguments; links go no farther
_LONGEST = 1000  # characters of a sentence that are shown
_FARTHEST = 12  # words back to a pronoun's noun


def values(token: Token) -> dict[str, str]:
    return NKJP.parse(token.tag_) if token.tag_ in NKJP.ids else {"class": ""}


def class_of(token: Token) -> str:
    return token.tag_.partition(":")[0]


def by_token(doc: Doc, layer: str) -> dict[int, Span]:
    return {i: span for span in get_layer(doc, layer) for i in range(span.start, span.end)}


def marker(span: Span) -> str:
    """`jako`, or a comparing `jak` or `niż`, if the phrase follows one."""
    words = span.doc[max(span.start - 1, 0) : span.start + 1]
    comparing = (
        w for w in words if w.lower_ == "jako" or (w.lower_ in ("jak", "niż") and class_of(w) == "prep")
    )
    return next((word.lower_ for word in comparing), "")


def prepositions_of(span: Span) -> list[Token]:
    """Those that govern the phrase: none in `jeden z tygrysów`, or in `w ogóle potrzebne`."""
    opening = span[: without_preposition(span).start - span.start]
    found = [word for word in opening if class_of(word) == "prep"]
    is_adverb = (
        span.label_ == "AdjP" and found and values(found[-1])["cas"] != values(head_or_first(span)).get("cas")
    )
    return [] if is_adverb else found


def is_bare(span: Span) -> bool:
    return not prepositions_of(span) and not marker(span)


def _kind(found: dict[str, str]) -> tuple[str, str]:
    """The number, and as much of the gender as a verb shows."""
    number, gender = found.get("nmb", ""), found.get("gnd", "")
    return number, gender[:1] if number == "sg" else gender and ("virile" if gender == "m1" else "other")


@dataclass(eq=False)
class Clause:
    words: list[Token]  # of the verb's phrase, and those that belong to it but stand apart
    subjects: list[Span] = field(default_factory=list)
    others: list[tuple[Span, str]] = field(default_factory=list)  # with their roles

    @property
    def verbs(self) -> list[Token]:
        """The finite one first."""
        verbs = (word for word in self.words if class_of(word) in _VERBS)
        return sorted(verbs, key=lambda verb: (class_of(verb) == "inf", verb.i))

    def chains(self) -> list[list[Token]]:
        """Its verbs or, for `chce sprawdzić i ocenić`, `chce sprawdzić` and `chce ocenić`."""
        verbs = self.verbs
        borders = [word.i for word in self.words if _is_border(word)]
        groups = [list(own) for _, own in groupby(verbs, lambda verb: bisect(borders, verb.i))]
        is_list = len(groups[0]) > 1 and class_of(groups[0][-1]) == "inf"
        return [groups[0], *(groups[0][:-1] + own for own in groups[1:])] if is_list else [verbs]

    def has(self, lemma: str) -> bool:
        return any(word.lemma_ == lemma and class_of(word) == "qub" for word in self.words)

    def agreement(self) -> tuple[str, str, str] | None:
        """The person, number and gender that it asks of a subject; None if it takes none."""
        found = [values(word) for word in self.words if class_of(word) in (*PERSONAL, "aglt")]
        if not found or self.is_duty or any(class_of(verb) in ("pred", "imps") for verb in self.verbs):
            return None
        own = {key: value for each in reversed(found) for key, value in each.items()}
        return own.get("per", "ter"), *_kind(own)

    @property
    def is_duty(self) -> bool:
        """`należy zrobić`, which has nothing of `należeć`."""
        return len(self.verbs) > 1 and self.verbs[0].lemma_ == "należeć"

    @property
    def is_copular(self) -> bool:
        return self.verbs[-1].lemma_ in _COPULAS


def _is_border(token: Token) -> bool:
    return token.text in _BORDERS or class_of(token) in ("conj", "comp")


class Sentence:
    def __init__(self, tokens: list[Token], phrases: dict[int, Span]) -> None:
        self.doc, self.tokens, self.phrases = tokens[0].doc, tokens, phrases
        self.clauses: list[Clause] = []
        self.clause_at: dict[int, Clause] = {}  # by the start of a verb's phrase
        strays: list[Token] = []
        current: Clause | None = None  # the last one, until a border
        for token in tokens:
            phrase = phrases.get(token.i)
            if (
                phrase is not None
                and phrase.label_ == "VP"
                and any(class_of(word) in _VERBS for word in phrase)
            ):
                if token.i == phrase.start:
                    current = self._add(phrase, current)
                    current.words += strays
                    strays = []
            elif token.lemma_ == "się" or class_of(token) == "aglt":
                if phrase is None or phrase.label_ == "VP" or class_of(token) == "aglt":
                    (current.words if current else strays).append(token)
            elif phrase is None and _is_border(token):
                current, strays = None, []

    @cached_property
    def text(self) -> str:
        text = " ".join(self.doc[self.tokens[0].i : self.tokens[-1].i + 1].text.split())
        return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"

    def _add(self, phrase: Span, current: Clause | None) -> Clause:
        """A part that other words have cut off joins its verb: `mogą tego | oczekiwać`, `będę to | czytał`."""
        clause = Clause(list(phrase))
        kinds = set(map(class_of, clause.verbs))
        if current and (kinds == {"inf"} or "bedzie" in map(class_of, [*current.verbs[-1:], *clause.verbs])):
            current.words += phrase
        else:
            self.clauses.append(current := clause)
        self.clause_at[phrase.start] = current
        return current

    def antecedent(self, argument: Span) -> Token:
        """The argument's head or, for `który`, the nearest noun before its comma that agrees with it."""
        word = head_or_first(argument)
        if word.lemma_ != "który" or class_of(word) != "adj":
            return word
        before = self.doc[max(self.tokens[0].i, word.i - _FARTHEST) : word.i]
        comma = max((token.i for token in before if token.text == ","), default=0)
        earlier = (token for token in reversed(before) if token.i < comma)
        nouns = [
            own for own in earlier if class_of(own) in HEADS or own.lemma_ in ("ten", "każdy", "wszystek")
        ]
        agreeing = (noun for noun in nouns if _kind(values(noun)) == _kind(values(word)))
        plural = (noun for noun in nouns[:1] if values(noun).get("nmb") == values(word)["nmb"] == "pl")
        return next(chain(agreeing, plural), word)  # `mężczyźni i kobiety, którzy`

    def share_infinitives(self) -> None:
        """`chce wstać i | zjeść obiad`: the links go to `chce`, since the corpus makes the three one phrase."""
        for i, (earlier, clause) in enumerate(pairwise(self.clauses), 1):
            first = clause.verbs[0]
            if class_of(first) == class_of(earlier.verbs[-1]) == "inf" and self._is_coordinated(clause):
                for other in self.clauses[max(i - _REACH, 0) : i]:
                    clause.others += [own for own in other.others if own[0].start > first.i]
                    other.others = [own for own in other.others if own[0].start < first.i]
                if not earlier.others and first.i == earlier.verbs[-1].i + 2:  # `sprawdzić i ocenić projekt`
                    earlier.others = list(clause.others)
                clause.words += [word for word in earlier.words if word.i < earlier.verbs[-1].i]
                clause.subjects = earlier.subjects

    def share_subjects(self) -> None:
        """`Jan wstał i wyszedł, śpiewając`: the later verbs have the subject of the first."""
        for i, clause in enumerate(self.clauses):
            wanted = clause.agreement()
            if clause.subjects or not wanted or wanted[0] != "ter" or class_of(clause.verbs[0]) == "impt":
                continue
            for earlier in reversed(self.clauses[max(i - _REACH, 0) : i]):
                own = earlier.agreement()
                fits = own and own[:2] == wanted[:2] and (own[2] == wanted[2] or not (own[2] and wanted[2]))
                if (
                    fits
                    and earlier.subjects
                    and self._is_coordinated(clause)
                    and not self._is_aside(earlier, clause)
                ):
                    clause.subjects = earlier.subjects
                if fits and not self._is_aside(earlier, clause):
                    break

    def _opening(self, clause: Clause) -> list[Token]:
        """The words before its verb, from the last comma or conjunction."""
        start = clause.verbs[0].i
        while start > self.tokens[0].i and not (_is_border(self.doc[start]) and start not in self.phrases):
            start -= 1
        return list(self.doc[start : clause.verbs[0].i])

    def _is_coordinated(self, clause: Clause) -> bool:
        opening = self._opening(clause)
        is_relative = any(word.lemma_ in ("który", "co", "jak", "gdzie", "kiedy") for word in opening)
        return (
            bool(opening) and not is_relative and (class_of(opening[0]) == "conj" or opening[0].text == ",")
        )

    def _is_aside(self, earlier: Clause, clause: Clause) -> bool:
        """Whether the earlier one is a relative clause that a comma has closed."""
        is_relative = any(word.lemma_ == "który" for word in self._opening(earlier))
        return is_relative and any(t.text == "," for t in self.doc[earlier.verbs[0].i : clause.verbs[0].i])

    @cached_property
    def _finite(self) -> list[Clause]:
        return [clause for clause in self.clauses if clause.agreement()]

    def doer(self, clause: Clause) -> Clause:
        """For an adverbial participle, the clause with a finite verb before it, or else the one after it."""
        if class_of(clause.verbs[0]) not in ("pcon", "pant") or not self._finite:
            return clause
        return self._finite[
            max(bisect(self._finite, clause.verbs[0].i, key=lambda own: own.verbs[0].i) - 1, 0)
        ]


def linked_sentences(doc: Doc) -> Iterator[Sentence]:
    phrases = by_token(doc, PHRASES)
    found = [Sentence(tokens, phrases) for tokens in sentences(doc)]
    clause_at = {start: clause for sentence in found for start, clause in sentence.clause_at.items()}
    for verb, argument, role in get_links(doc):
        if clause := clause_at.get(verb.start):
            clause.subjects.append(argument) if role == SUBJECT else clause.others.append((argument, role))
    for sentence in found:
        sentence.share_subjects()
        sentence.share_infinitives()
        yield sentence
