"""Clauses from the links, with what Polish leaves unsaid between them."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from ..documents.layers import CHUNKS, PHRASES
from ..documents.links import OBJECT, PREDICATIVE, SUBJECT
from ..formats.view import sentences
from ._plain import PlainDoc, PlainSpan, PlainToken
from .clauses import ADVERBIAL, Clause, Sentence, Slot
from .words import BORDERS, VERBS, by_token, head_of, is_bare, kinds_agree, links_of, text_before

_REACH = 3  # clauses back to a verb that shares its arguments; links go no farther


def _is_border(token: PlainToken) -> bool:
    return token.text in BORDERS or token.class_ in ("conj", "comp")


def _is_loose_part_of_verb(token: PlainToken, phrase: PlainSpan | None) -> bool:
    """A person ending, or a `się` that is in no other kind of phrase."""
    return token.class_ == "aglt" or (token.lemma_ == "się" and (phrase is None or phrase.label_ == "VP"))


def _contrasted(span: PlainSpan) -> list[PlainSpan]:
    """The two sides of a contrast; or else the whole span.

    >>> [side.text for side in _contrasted(span("Kupił [nie dom, lecz mieszkanie]."))]
    ['nie dom', 'mieszkanie']
    """
    for word in span[2 : len(span) - 1]:
        if word.lower_ in ("lecz", "ale") and text_before(word) == ",":
            return [span.doc[span.start : word.i - 1], span.doc[word.i + 1 : span.end]]
    return [span]


def _listed_verbs(clause: Clause) -> list[list[PlainToken]]:
    """Its verbs or, for `chce sprawdzić i ocenić`, `chce sprawdzić` and `chce ocenić`."""
    verbs = clause.verbs
    borders = [word.i for word in clause.words if _is_border(word)]
    groups = [list(group) for _, group in groupby(verbs, lambda verb: bisect(borders, verb.i))]
    is_list = len(groups[0]) > 1 and groups[0][-1].class_ == "inf"
    return [groups[0], *(groups[0][:-1] + group for group in groups[1:])] if is_list else [verbs]


def _only(clause: Clause, verbs: list[PlainToken]) -> Clause:
    """The clause with these verbs, and with `się` if none of the others is nearer to it."""
    every = clause.verbs
    if verbs == every:
        return clause
    words = [
        word
        for word in clause.words
        if word in verbs
        or (word not in every and word.lemma_ != "się")
        or (word.lemma_ == "się" and min(every, key=lambda verb: abs(verb.i - word.i)) in verbs)
    ]
    return replace(clause, words=words)


class LinkedSentence(Sentence):
    def __init__(
        self, tokens: list[PlainToken], phrases: dict[int, PlainSpan], chunks: dict[int, PlainSpan]
    ) -> None:
        super().__init__(tokens)
        self.phrases, self.chunks = phrases, chunks
        self.clause_at: dict[int, Clause] = {}  # by the start of a verb's phrase
        strays: list[PlainToken] = []
        current: Clause | None = None  # the last one, until a border
        for token in tokens:
            phrase = phrases.get(token.i)
            if phrase is not None and phrase.label_ == "VP" and any(word.class_ in VERBS for word in phrase):
                if token.i == phrase.start:
                    current = self._add(phrase, current)
                    current.words += strays
                    strays = []
            elif _is_loose_part_of_verb(token, phrase):
                (current.words if current else strays).append(token)
            elif phrase is None and _is_border(token) and not self._is_inside_verb(token):
                current, strays = None, []

    def _is_inside_verb(self, token: PlainToken) -> bool:
        """Whether it is a conjunction that stands after its clause's verb: `nie może | więc | mieć`."""
        before = self.phrases.get(token.i - 1)
        is_late = token.lower_ in ("więc", "zatem", "bowiem", "jednak", "zaś", "natomiast")
        return is_late and before is not None and before.label_ == "VP"

    def _add(self, phrase: PlainSpan, current: Clause | None) -> Clause:
        """A part that other words have cut off joins its verb: `mogą tego | oczekiwać`, `będę to | czytał`."""
        clause = Clause(list(phrase))
        kinds = {verb.class_ for verb in clause.verbs}
        if current and (kinds == {"inf"} or "bedzie" in (*kinds, current.verbs[-1].class_)):
            current.words += phrase
        else:
            self.clauses.append(current := clause)
        self.clause_at[phrase.start] = current
        return current

    def phrase_of(self, word: PlainToken) -> PlainSpan:
        """Its chunk. The phrase that a link joins may be longer, but its far end is often wrong."""
        chunk = self.chunks.get(word.i)
        if chunk is None or chunk.label_ == "VP":
            return self.doc[word.i : word.i + 1]
        return next(part for part in _contrasted(chunk) if word.i < part.end or part.end == chunk.end)

    def finish(self) -> None:
        """Once the clauses have their links."""
        self._mark_subordinate()
        self._share_subjects()
        self._share_infinitives()
        self._share_with_participles()
        self.clauses = [part for clause in self.clauses for part in self._parts(clause)]

    def _mark_subordinate(self) -> None:
        for clause in self.clauses:
            opening = self._opening(clause)
            clause.conjunction = next((word for word in opening if word.class_ == "comp"), None)
            clause.is_main = clause.conjunction is None and not self._is_relative(clause)
            clause.is_reported = any(word.lower_ in ("że", "iż") for word in opening)

    def _share_infinitives(self) -> None:
        """`chce wstać i | zjeść obiad`: the links go to `chce`, since the corpus makes the three one phrase.

        >>> triples("Jan chce sprawdzić i ocenić projekt.", trees=False)
        Jan | chcieć sprawdzić | projekt
        Jan | chcieć ocenić | projekt
        """
        for i, (earlier, clause) in enumerate(pairwise(self.clauses), 1):
            first, last = clause.verbs[0], earlier.verbs[-1]
            if first.class_ == last.class_ == "inf" and self._is_coordinated(clause):
                for other in self.clauses[max(i - _REACH, 0) : i]:
                    clause.others += [slot for slot in other.others if slot.span.start > first.i]
                    other.others = [slot for slot in other.others if slot.span.start < first.i]
                if not earlier.others and first.i == last.i + 2:  # `sprawdzić i ocenić projekt`
                    earlier.others = list(clause.others)
                clause.words += [word for word in earlier.words if word.i < last.i]
                clause.shares_with = earlier

    def _share_subjects(self) -> None:
        """The later of joined verbs have the subject of the first.

        >>> triples("Jan kupił dom i sprzedał auto.", trees=False)
        Jan | kupić | dom
        Jan | sprzedać | auto
        """
        for i, clause in enumerate(self.clauses):
            wanted = clause.agreement()
            if clause.subjects or not wanted or wanted.person != "ter" or clause.verbs[0].class_ == "impt":
                continue
            for earlier in reversed(self.clauses[max(i - _REACH, 0) : i]):
                offered = earlier.agreement()
                fits = offered and offered.person == "ter" and kinds_agree(offered.kind, wanted.kind)
                if fits and not self._is_aside(earlier, clause):
                    clause.shares_with = earlier if self._is_coordinated(clause) else None
                    break

    def _share_with_participles(self) -> None:
        """An adverbial participle has the subject of the finite verb before it, or else of the one after it.

        >>> triples("Czytając list, Anna piła kawę.", trees=False)
        Anna | czytać | list
        Anna | pić | kawa
        """
        finite = [clause for clause in self.clauses if clause.agreement()]
        places = [clause.verbs[0].i for clause in finite]
        for clause in self.clauses if finite else ():
            if clause.verbs[0].class_ in ("pcon", "pant") and not clause.agreement():
                clause.shares_with = finite[max(bisect(places, clause.verbs[0].i) - 1, 0)]

    def _parts(self, clause: Clause) -> Iterator[Clause]:
        """A clause for each of its passive participles, or else for each infinitive of a list."""
        passives = [slot for slot in clause.others if slot.role == PREDICATIVE and slot.head.class_ == "ppas"]
        others = [slot for slot in clause.others if slot not in passives]
        parts = [_only(clause, verbs) for verbs in _listed_verbs(clause)]
        for span, word, *_ in passives:
            yield replace(parts[-1], participle=word, others=others + self._after(word, span.end))
        if not passives:
            yield from parts

    def _after(self, participle: PlainToken, end: int) -> list[Slot]:
        """The chunk that follows it, and that of its agent."""
        chunks = (self.chunks.get(i) for i in range(participle.i + 1, end))
        by_start = {chunk.start: chunk for chunk in chunks if chunk is not None and chunk.label_ == "NP"}
        kept = [
            chunk
            for start, chunk in by_start.items()
            if start == participle.i + 1 or chunk[0].lemma_ == "przez"
        ]
        return [Slot(chunk, head_of(chunk), ADVERBIAL) for chunk in kept]

    def _opening(self, clause: Clause) -> list[PlainToken]:
        """The words before its verb, from the last comma or conjunction."""
        start = end = clause.verbs[0].i
        while start > self.tokens[0].i and not (_is_border(self.doc[start]) and start not in self.phrases):
            start -= 1
        return list(self.doc[start:end])

    def _is_relative(self, clause: Clause) -> bool:
        return any(word.lemma_ in ("który", "co", "jak", "gdzie", "kiedy") for word in self._opening(clause))

    def _is_coordinated(self, clause: Clause) -> bool:
        opening = self._opening(clause)
        is_joined = bool(opening) and (opening[0].class_ == "conj" or opening[0].text == ",")
        return is_joined and not self._is_relative(clause)

    def _is_aside(self, earlier: Clause, clause: Clause) -> bool:
        """Whether the earlier one is a relative clause that a comma has closed."""
        is_relative = any(word.lemma_ == "który" for word in self._opening(earlier))
        return is_relative and any(
            word.text == "," for word in self.doc[earlier.verbs[0].i : clause.verbs[0].i]
        )


def _slot(argument: PlainSpan, role: str) -> Slot:
    """Links call every time and place an object. We trust that only of an accusative with no preposition."""
    head = head_of(argument)
    is_direct = is_bare(argument, head) and head.case == "acc"
    return Slot(argument, head, ADVERBIAL if role == OBJECT and not is_direct else role)


def linked_sentences(doc: PlainDoc) -> list[LinkedSentence]:
    phrases, chunks = by_token(doc, PHRASES), by_token(doc, CHUNKS)
    found = [LinkedSentence(tokens, phrases, chunks) for tokens in sentences(doc)]
    clause_at = {start: clause for sentence in found for start, clause in sentence.clause_at.items()}
    for verb, argument, role in links_of(doc):
        if clause := clause_at.get(verb.start):
            slots = clause.subjects if role == SUBJECT else clause.others
            slots += [_slot(part, role) for part in _contrasted(argument)]
    for sentence in found:
        sentence.finish()
    return found
