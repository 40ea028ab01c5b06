"""A Doc's dependency trees as plain lists, and the stretch of words that makes an argument."""

from collections.abc import Container, Iterator

from spacy.attrs import DEP, HEAD

from ..documents.layers import NAMES
from ._plain import PlainDoc, PlainSpan
from .words import BORDERS, PERSONAL, VERBS, by_token

# These belong to a noun's clause, or to its sentence, and are no part of its phrase.
_OUTSIDE = frozenset(
    "nsubj csubj cop aux mark advcl parataxis discourse vocative orphan cc punct list".split()
)
_NEED_A_CLAUSE = frozenset("to ten taki każdy wszystko wszystek wszyscy coś ktoś nic".split())
_COMPLEMENTISERS = frozenset("że iż aby żeby by czy jakoby".split())
_QUESTION_WORDS = frozenset("kto co który jaki czyj ile jak gdzie kiedy skąd dokąd dlaczego czemu".split())
_HELPING = ("aux", "cop")
_CONTRASTS = frozenset("nie lecz ale tylko".split())
_SIGNS = frozenset("%§$€#+")  # they are read as words, or as the end of one: `C#`
_CLOSING = {"„": "”", "“": "”", "«": "»", "»": "«", '"': '"'}
_QUOTES = frozenset([*_CLOSING, *_CLOSING.values()])


class Tree:
    """Words are token indices. A label has its subtype (`obl:arg`), and a relation has none (`obl`)."""

    def __init__(self, doc: PlainDoc) -> None:
        self.doc, self.names = doc, by_token(doc, NAMES)
        distances, labels = doc.real.to_array([HEAD, DEP]).view("int64").T
        self.heads = [i + distance for i, distance in enumerate(distances.tolist())]
        self.labels = doc.texts_of(labels)
        self.relations = [label.partition(":")[0] for label in self.labels]
        self.classes = [token.class_ for token in doc]
        self.texts = [token.lower_ for token in doc]
        self._mend_far_infinitives()
        self.children: list[list[int]] = [[] for _ in self.heads]
        for i, head in enumerate(self.heads):
            if head != i and not self.texts[i].isspace():
                self.children[head].append(i)
        self.predicates = self._predicates()

    def _mend_far_infinitives(self) -> None:
        """In `leży i nie można tam dotrzeć`, the last word is the nearer verb's, or it would lose its `nie`."""
        for word, class_ in enumerate(self.classes):
            if class_ == "inf" and self.relations[word] in ("xcomp", "csubj"):
                nearer = self._verb_before_head(word)
                if nearer is not None and word not in self._ancestors(nearer):
                    self.heads[word] = nearer

    def _verb_before_head(self, word: int) -> int | None:
        """The first main verb that is met on the way left from the word to its head, before any border."""
        for before in range(word - 1, self.heads[word], -1):
            if self.texts[before] in BORDERS:
                return None
            if self.classes[before] in (*PERSONAL, "pred") and self.relations[before] not in _HELPING:
                return before
        return None

    def _ancestors(self, word: int) -> Iterator[int]:
        while self.heads[word] != word:
            yield (word := self.heads[word])

    def dependants(self, word: int, *relations: str) -> list[int]:
        return [child for child in self.children[word] if self.relations[child] in relations]

    def _predicates(self) -> set[int]:
        """The words that head a clause: verbs, and the nouns and adjectives after `być`."""
        verbs = [i for i, name in enumerate(self.classes) if name in VERBS]
        return {
            word
            for word in (self.heads[i] if self.relations[i] in _HELPING else i for i in verbs)
            if self.relations[word] not in ("aux", "cop", "fixed", "mark", "case")
            and (self.texts[word], self.relations[word]) != ("to", "nsubj")
        }

    def conjuncts(self, word: int) -> Iterator[int]:
        """The word, and the phrases joined to it that make arguments of their own."""
        yield word
        for conjunct in self.dependants(word, "conj"):
            if conjunct not in self.predicates and self.stands_apart(conjunct):
                yield conjunct

    def stands_apart(self, conjunct: int) -> bool:
        """`w Polsce | i na Litwie`, `nie dom, | lecz mieszkanie` and `Jan | i Maria`, but not `prawa i obowiązki`.

        >>> tree("Mieszka w Polsce i na Litwie.").stands_apart(5), tree("Zna prawa i obowiązki.").stands_apart(3)
        (True, False)
        """
        first = self.heads[conjunct]
        if any(self.texts[child] in ("między", "pomiędzy") for child in self.dependants(first, "case")):
            return False
        if first in self.names and conjunct in self.names and not self.dependants(first, "case"):
            return self.names[first].start != self.names[conjunct].start
        opening = [child for child in self.children[conjunct] if child < conjunct]
        return any(self.relations[child] == "case" or self.texts[child] in _CONTRASTS for child in opening)

    def is_set_off(self, word: int) -> bool:
        """Whether a comma, a dash or a bracket parts its phrase from its head.

        >>> tree("Przyszedł Jan, mój sąsiad.").is_set_off(4)
        True
        """
        if word < self.heads[word]:
            return False
        first = word
        while self.children[first] and self.children[first][0] < first:
            first = self.children[first][0]
        border = first if self.texts[first] in BORDERS else first - 1
        is_hyphen = self.texts[border] == "-" and not self.doc[border].whitespace_
        return self.texts[border] in BORDERS and not is_hyphen

    def completes(self, word: int) -> bool:
        """Whether it heads a clause without which its noun says little.

        >>> tree("Opisał to, co widział.").completes(4), tree("Ma kota, który śpi.").completes(4)
        (True, False)
        """
        head = self.heads[word]
        if self.relations[word] not in ("acl", "ccomp", "xcomp") or word < head:
            return False
        if self.classes[word] == "inf" or self.doc[head].lemma_ in _NEED_A_CLAUSE:
            return True
        return self.has_complementiser(word)

    def has_complementiser(self, word: int) -> bool:
        return any(self.texts[child] in _COMPLEMENTISERS for child in self.dependants(word, "mark"))

    def opens_as_object(self, word: int) -> bool:
        """Whether its clause opens with `że`, a question word or a quotation's mark, and not with `bo` or nothing.

        >>> tree("Wie, że pada.").opens_as_object(3), tree("Wraca, bo pada.").opens_as_object(3)
        (True, False)
        """
        start = self.clause(word).start
        if self.has_complementiser(word) or (start and self.texts[start - 1] in (":", *_CLOSING)):
            return True
        opening = self.doc[start + 1 if self.classes[start] == "prep" else start]
        return opening.lemma_ in _QUESTION_WORDS or opening.lower_ in _COMPLEMENTISERS

    def asks(self, word: int) -> bool:
        """Whether a question word stands between it and the verb above it.

        >>> tree("Nie wie, co zrobić.").asks(4)
        True
        """
        between = (child for child in self.children[word] if self.heads[word] < child < word)
        return any(self.doc[child].lemma_ in _QUESTION_WORDS for child in between)

    def is_ability(self, word: int) -> bool:
        """Whether it is the noun of `być w stanie`, before an infinitive.

        >>> tree("Jest w stanie pomóc.").is_ability(2)
        True
        """
        is_set = self.texts[word] == "stanie" and word > 0 and self.texts[word - 1] == "w"
        return is_set and "inf" in self.classes[word + 1 : word + 5]

    def is_relative(self, word: int) -> bool:
        """Whether its clause opens with `który`, after a noun or a pronoun.

        >>> tree("Ma kota, który śpi.").is_relative(4)
        True
        """
        start = self.clause(word).start
        is_opening = "który" in (token.lemma_ for token in self.doc[start : start + 2])
        return is_opening and start > 1 and self.classes[start - 2] not in VERBS

    def _is_inside(self, word: int, top: int) -> bool:
        head, relation = self.heads[word], self.relations[word]
        if word in self.names and head in self.names and self.names[word].start == self.names[head].start:
            return True
        if relation in ("punct", "cc"):
            return head != top or relation == "punct"
        if relation == "expl":
            return self.classes[head] in ("ger", "pact")  # `odwołanie się do sądu`
        if relation in _OUTSIDE or word in self.predicates:
            return False
        if relation == "conj":
            return head != top or not self.stands_apart(word)
        if head == top > word and self.doc[top].is_noun and self.dependants(word, "case"):
            return not self.dependants(top, "cop")  # `to | dla przyrody | ostoja`
        return not self.is_set_off(word)

    def subtree(self, word: int) -> Iterator[int]:
        waiting = [word]
        while waiting:
            yield (below := waiting.pop())
            waiting += self.children[below]

    def phrase(self, top: int, without: Container[int] = ()) -> PlainSpan:
        """The word with its modifiers, less relative clauses and whatever commas set off.

        >>> tree("Ma małego kota sąsiada, który śpi.").phrase(2).text
        'małego kota sąsiada'
        """
        members, waiting = set(), [top]
        while waiting:
            members.add(word := waiting.pop())
            for child in self.children[word]:
                if child in without:
                    continue
                if self.completes(child):
                    members.update(self.subtree(child))
                elif self._is_inside(child, top):
                    waiting.append(child)
        return self._stretch(top, members)

    def clause(self, top: int, without: int | None = None) -> PlainSpan:
        left_out = () if without is None else self.subtree(without)
        return self._stretch(top, set(self.subtree(top)).difference(left_out))

    def _stretch(self, top: int, members: set[int]) -> PlainSpan:
        """The members that stand together around the top one, with no stray punctuation at either end."""

        def goes_on(word: int) -> bool:
            if not 0 <= word < len(self.texts):
                return False
            is_silent = self.classes[word] == "interp" and self.texts[word] not in BORDERS
            return word in members or self.texts[word].isspace() or is_silent

        def is_stray(word: int) -> bool:
            is_mark = self.classes[word] == "interp" and self.texts[word] not in _SIGNS
            return is_mark or self.texts[word].isspace() or self.relations[word] == "cc"

        start, end = top, top + 1
        while goes_on(start - 1):
            start -= 1
        while goes_on(end):
            end += 1
        while start < top and is_stray(start):
            start += 1
        while end > top + 1 and is_stray(end - 1):
            end -= 1
        return self.doc[start : end + 1 if self._is_closed_at(start, end) else end]

    def _is_closed_at(self, start: int, end: int) -> bool:
        """Whether the next word is the dot of an abbreviation, or closes a quotation or a bracket."""
        if end == len(self.texts):
            return False
        inside, after = self.texts[start:end], self.texts[end]
        if after == ".":
            return self.doc[end - 1].tag_ == "brev:pun"
        if after == ")":
            return inside.count("(") > inside.count(")")
        if after not in _QUOTES:
            return False
        marks = [text for text in inside if text in _QUOTES]
        return len(marks) % 2 == 1 and marks[-1] in _CLOSING and after in (_CLOSING[marks[-1]], '"')
