"""Clauses from dependency trees with the labels of Universal Dependencies."""

from collections.abc import Iterator

from ..documents.links import OBJECT, PREDICATIVE, SUBJECT
from ..formats.view import sentences
from ._plain import PlainDoc, PlainSpan, PlainToken
from .clauses import ADVERBIAL, APPOSITION, CLAUSE, Clause, Sentence, Slot
from .second_opinion import SecondOpinion
from .tree import Tree
from .words import HOW_HARD, REPORTING, VERBS, Kind, kind_of, kinds_agree

_COURTESIES = ("pan", "pani", "państwo", "kolega", "koleżanka")
# They open a remark, and state nothing: `krótko mówiąc`.
_ASIDES = frozenset(
    "mówiąc, pomijając, biorąc, reasumując, podsumowując, abstrahując, przechodząc, począwszy, "
    "skończywszy, jeśli chodzi, jeżeli chodzi".split(", ")
)
_LONGEST_CHAIN = 5  # `musi zacząć chcieć próbować pisać`


class ParsedSentence(Sentence):
    def __init__(self, tokens: list[PlainToken], tree: Tree, second_opinion: SecondOpinion) -> None:
        super().__init__(tokens)
        self.tree, self._second_opinion = tree, second_opinion
        self._phrases: dict[int, PlainSpan] = {}
        self._clause_at: dict[int, Clause] = {}  # by its top word
        for root in (token.i for token in tokens if tree.heads[token.i] == token.i):
            for word in tree.subtree(root):  # a clause comes after the one that it depends on
                self._visit(word)
        self.clauses.sort(key=_place)

    def phrase_of(self, word: PlainToken) -> PlainSpan:
        if word.i not in self._phrases:
            self._phrases[word.i] = self.tree.phrase(word.i)
        return self._phrases[word.i]

    def long_preposition(self, word: PlainToken) -> PlainSpan | None:
        for first in self.tree.dependants(word.i, "case"):
            if (rest := self.tree.dependants(first, "fixed")) and first < rest[-1] < word.i:
                return self.doc[first : rest[-1] + 1]
        return None

    def antecedent(self, word: PlainToken) -> PlainToken:
        """The noun on which its clause depends or, if that does not agree with it, a noun above that."""
        is_relative = word.lemma_ == "jaki" and self.tree.relations[word.i] in ("nsubj", "obj", "obl")
        if word.lemma_ != "który" and not is_relative:
            return word
        tree, top = self.tree, word.i
        while tree.relations[top] != "acl" and tree.heads[top] != top:
            top = tree.heads[top]
        noun, wanted = tree.heads[top], kind_of(word)
        while noun < word.i:
            is_list = wanted.number == "pl" and tree.dependants(noun, "conj")
            if is_list or kind_of(self.doc[noun]) == wanted:
                return self.doc[noun]
            if tree.relations[noun] not in ("nmod", "appos", "flat", "conj"):
                break
            noun = tree.heads[noun]
        return super().antecedent(word)

    def _visit(self, word: int) -> None:
        tree = self.tree
        if tree.relations[word] == "appos":
            self._add_apposition(tree.heads[word], word)
        if word in self._clause_at:  # an infinitive that has joined the verb above it
            return
        if word in tree.predicates:
            for chain in self._chains([word]):
                self._add(chain)
        elif tree.classes[word] == "ppas" and tree.relations[word] in ("acl", "amod"):
            self._add_participle(word)
        elif tree.heads[word] == word and self.doc[word].case == "nom":
            self._add_verbless(word)

    def _chains(self, chain: list[int]) -> Iterator[list[int]]:
        """Each way down from a verb through its infinitives.

        >>> triples("Jan chce sprawdzić i ocenić projekt.")
        Jan | chcieć sprawdzić | projekt
        Jan | chcieć ocenić | projekt
        """
        tree, last = self.tree, chain[-1]
        firsts = tree.dependants(last, "xcomp", "csubj") if tree.classes[last] in VERBS else []
        # Parsers put either `jest` or `stanie` on top in `jest w stanie`, and the infinitive under either.
        for ability in filter(tree.is_ability, (last, *tree.children[last])):
            firsts += tree.children[ability]
        firsts = [first for first in firsts if len(chain) < _LONGEST_CHAIN and not tree.asks(first)]
        below = [verb for first in firsts if self._is_infinitive(first) for verb in self._listed(first)]
        for word in below:
            yield from self._chains([*chain, word])
        if not below:
            yield chain

    def _is_infinitive(self, word: int) -> bool:
        """Also `być dobry` and `zostać zbudowany`, whose head is the second word."""
        tree = self.tree
        classes = {tree.classes[part] for part in (word, *tree.dependants(word, "aux", "cop"))}
        return classes.intersection(VERBS) == {"inf"} and not tree.has_complementiser(word)

    def _listed(self, first: int) -> list[int]:
        return [first, *filter(self._is_infinitive, self.tree.dependants(first, "conj"))]

    def _add(self, chain: list[int]) -> None:
        tree, doc, last = self.tree, self.doc, chain[-1]
        helpers = [child for word in chain for child in tree.children[word] if self._is_helper(child)]
        if len(chain) > 1 and doc[chain[0]].lemma_ == "być":
            helpers += [child for child in tree.children[chain[0]] if doc[child].lemma_ in HOW_HARD]
        clause = Clause([doc[word] for word in sorted({*chain[:-1], *helpers})])
        is_nominal = tree.classes[last] not in (*VERBS, "ppas")
        if tree.classes[last] == "ppas":
            clause.participle = doc[last]
        elif not is_nominal:
            clause.words.append(doc[last])
        if not clause.verbs:  # the parser has made an auxiliary of some other word
            return
        if self._is_remark(last):
            return
        for word in chain:
            for slot in self._slots_of(word, is_nominal and word == last):
                (clause.subjects if slot.role == SUBJECT else clause.others).append(slot)
        if not clause.subjects:  # `to była dobra decyzja`
            pointing = [token for token in clause.words if token.lower_ == "to" and token.i < last]
            clause.subjects = [Slot(doc[token.i : token.i + 1], token, SUBJECT) for token in pointing[:1]]
        self._relate(clause, chain[0])
        self._second_opinion.mark(clause)
        self._share_objects(clause, last)
        self._add_report(clause, chain[0])
        for word in chain:
            self._clause_at.setdefault(word, clause)
        self.clauses.append(clause)
        if clause.participle is not None:
            self._add_further_participles(clause, last)

    def _is_remark(self, verb: int) -> bool:
        """
        >>> triples("Krótko mówiąc, Jan kupił dom.")
        Jan | kupić | dom
        """
        with_word_before = " ".join(self.tree.texts[max(verb - 1, 0) : verb + 1])
        return self.tree.texts[verb] in _ASIDES or with_word_before in _ASIDES

    def _add_report(self, clause: Clause, top: int) -> None:
        """In `jak podała policja, most runął`, the main clause is what was said."""
        tree, above = self.tree, self.tree.heads[top]
        is_aside = above != top and tree.relations[top] in ("parataxis", "advcl") and clause.subjects
        if not is_aside or clause.verbs[-1].lemma_ not in REPORTING:
            return
        first, second, *_ = *(word.lower_ for word in tree.clause(top)), ""
        if first == "jak" and second not in ("i", "również", "też"):
            clause.others.append(Slot(tree.clause(above, without=top), self.doc[above], CLAUSE))
            for said in (above, *tree.dependants(above, "conj")):
                if said in self._clause_at:
                    self._clause_at[said].is_reported = True

    def _is_helper(self, word: int) -> bool:
        tree = self.tree
        return tree.relations[word] in ("aux", "cop") or tree.texts[word] == "się" or tree.is_ability(word)

    def _role(self, word: int) -> str:
        """That of a verb's dependant; none if it is no argument."""
        tree = self.tree
        relation, label = tree.relations[word], tree.labels[word]
        if self._is_helper(word):
            return ""
        if word in tree.predicates or relation in ("ccomp", "csubj") or label == "parataxis:obj":
            return CLAUSE if self._is_object_clause(word) else ""
        if relation == "conj" and tree.classes[tree.heads[word]] in VERBS:
            return OBJECT if self._is_contrasted_object(word) else ""
        if relation == "obl":  # a bare number there is that of an item
            return "" if tree.texts[word].isdecimal() and not tree.dependants(word, "case") else ADVERBIAL
        if relation == "nsubj" and tree.classes[tree.heads[word]] == "imps":  # which never has one
            return OBJECT
        return {"nsubj": SUBJECT, "obj": OBJECT, "iobj": OBJECT, "xcomp": PREDICATIVE}.get(relation, "")

    def _is_contrasted_object(self, word: int) -> bool:
        """A parser joins the last word of `nie kupił domu, lecz mieszkanie` to the verb."""
        is_contrasted = any(self.tree.texts[child] == "lecz" for child in self.tree.dependants(word, "cc"))
        return is_contrasted and self.doc[word].case == "acc"

    def _is_object_clause(self, word: int) -> bool:
        """A quotation, an infinitive that has not joined its verb, or a clause that opens as an object does."""
        tree, relation = self.tree, self.tree.relations[word]
        if tree.labels[word] == "parataxis:obj":
            return True
        if relation not in ("ccomp", "csubj", "xcomp"):
            return False
        if self._is_infinitive(word):
            return relation == "ccomp" or tree.asks(word) or tree.classes[tree.heads[word]] == "ppas"
        return tree.opens_as_object(word) and not tree.is_relative(word)

    def _slots_of(self, word: int, is_predicative: bool = False) -> Iterator[Slot]:
        """The arguments of a verb; or a predicative, and those of its dependants that are not a part of it."""
        tree, doc = self.tree, self.doc
        roles = {child: role for child in tree.children[word] if (role := self._role(child))}
        if is_predicative:
            is_adjective = doc[word].is_adjective
            apart = [child for child in roles if child < word or not (is_adjective or roles[child] == CLAUSE)]
            span = self._phrases[word] = tree.phrase(word, apart)
            roles = {child: role for child, role in roles.items() if not span.start <= child < span.end}
            yield from (self._slot(item, PREDICATIVE) for item in tree.conjuncts(word))
        clauses = [child for child, role in roles.items() if role == CLAUSE]
        for child, role in roles.items():
            if role == CLAUSE:
                if child == clauses[0]:  # a second one is far more often a part of the first
                    yield Slot(tree.clause(child), doc[child], CLAUSE)
            else:
                yield from (self._slot(item, role) for item in tree.conjuncts(child))

    def _slot(self, word: int, role: str) -> Slot:
        tree = self.tree
        first = tree.heads[word] if tree.relations[word] == "conj" else word
        is_optional = role == ADVERBIAL and tree.labels[first] != "obl:arg"
        return Slot(self.phrase_of(self.doc[word]), self.doc[word], role, is_optional)

    def _relate(self, clause: Clause, top: int) -> None:
        """Says how the clause stands to the one above it."""
        tree = self.tree
        relation, above = tree.relations[top], self._clause_at.get(tree.heads[top])
        asking = (
            child for child in tree.dependants(top, "advmod") if tree.texts[child] == "czy" and child < top
        )
        clause.conjunction = next(
            (self.doc[child] for child in (*tree.dependants(top, "mark"), *asking)), None
        )
        clause.is_main = tree.heads[top] == top or tree.labels[top] == "parataxis"
        clause.is_reported = tree.heads[top] != top and self._role(top) == CLAUSE
        if tree.heads[top] == top or above is None:
            return
        wanted, offered = clause.agreement(), above.agreement()
        if relation == "conj":
            clause.is_main, clause.is_reported = above.is_main, above.is_reported
            clause.conjunction = above.conjunction if clause.conjunction is None else clause.conjunction
            if (
                wanted
                and offered
                and wanted.person == offered.person
                and kinds_agree(wanted.kind, offered.kind)
            ):
                clause.shares_with = None if self._has_rival(top, wanted.kind) else above
        elif relation == "advcl" and clause.verbs[0].tag_.startswith(("pcon", "pant", "inf")):
            # What is, or is done to, is not the one who has the purpose.
            is_active = not above.is_copular and above.participle is None
            clause.shares_with = above if is_active or clause.verbs[0].class_ != "inf" else None

    def _has_rival(self, verb: int, kind: Kind) -> bool:
        """Whether a clause between two joined verbs has a subject that the second might take as well."""
        tree, first = self.tree, self.tree.heads[verb]
        return any(
            tree.relations[noun] == "nsubj"
            and first < tree.heads[noun] < verb
            and tree.relations[tree.heads[noun]] not in ("acl", "conj", "xcomp")
            and kinds_agree(kind_of(self.doc[noun]), kind)
            for noun in range(first, verb)
        )

    def _share_objects(self, clause: Clause, last: int) -> None:
        """`sprawdzić i ocenić projekt`: what follows two verbs that stand together belongs to both."""
        first = self.tree.heads[last]
        stand_together = self.tree.relations[last] == "conj" and last == first + 2
        if stand_together and (other := self._clause_at.get(first)):
            theirs, ours = (
                [slot for slot in each.others if slot.head.i > last and slot.role not in (ADVERBIAL, CLAUSE)]
                for each in (other, clause)
            )
            clause.others += [slot for slot in theirs if slot not in ours]
            other.others += [slot for slot in ours if slot not in theirs]

    def _add_further_participles(self, passive: Clause, first: int) -> None:
        """`został zburzony i | odbudowany`."""
        for word in self.tree.dependants(first, "conj"):
            if self.tree.classes[word] == "ppas" and word not in self.tree.predicates:
                others = [slot for slot in self._slots_of(word) if slot.role != SUBJECT]
                clause = Clause(passive.words, [], others, self.doc[word], passive, passive.conjunction)
                clause.is_main, clause.is_reported = passive.is_main, passive.is_reported
                self._share_objects(clause, word)
                self.clauses.append(clause)

    def _add_participle(self, word: int) -> None:
        """A participle that describes a noun states a fact, if it names the agent.

        >>> triples("Znam ustawę uchwaloną przez Sejm.")
        | znać | ustawa uchwalona przez Sejm
        ustawa | być uchwalony | przez Sejm
        """
        tree, noun = self.tree, self.tree.heads[word]
        agents = [child for child in tree.children[word] if tree.labels[child] == "obl:agent"]
        agrees = kind_of(self.doc[noun]) == kind_of(self.doc[word])
        if agents and agrees and self.doc[noun].is_noun:
            subject = Slot(tree.phrase(noun, [word]), self.doc[noun], SUBJECT)
            others = [self._slot(item, ADVERBIAL) for agent in agents for item in tree.conjuncts(agent)]
            self.clauses.append(Clause([], [subject], others, self.doc[word], is_main=False))

    def _add_verbless(self, root: int) -> None:
        """A heading or a definition has no verb, but it may be the subject of the next sentence."""
        subjects = [child for child in self.tree.children[root] if self._role(child) == SUBJECT]
        if not self.doc[root].is_noun:
            return
        if not subjects:
            self.clauses.append(Clause([], [self._slot(root, SUBJECT)]))
        elif self.doc[subjects[0]].is_noun:
            slots = list(self._slots_of(root, is_predicative=True))
            others = [slot for slot in slots if slot.role == PREDICATIVE]
            self.clauses.append(Clause([], [slot for slot in slots if slot.role == SUBJECT], others))

    def _add_apposition(self, first: int, second: int) -> None:
        """Of a name and a description, in either order, the name is the subject.

        >>> triples("Przyszedł Jan Nowak, prezes banku.")
        Jan Nowak | przyjść |
        Jan Nowak | być | prezes banku
        """
        tree, doc = self.tree, self.doc
        if (first in tree.names) == (second in tree.names):
            return
        name, noun = (first, second) if first in tree.names else (second, first)
        cases = {(doc[word].case, doc[word].number) for word in (name, noun)}
        is_description = tree.classes[noun] == "subst" and doc[noun].lemma_ not in _COURTESIES
        if is_description and len(cases) == 1 and tree.names[name].label_ not in ("date", "time"):
            subject = Slot(tree.names[name], doc[name], SUBJECT)
            other = Slot(tree.phrase(noun, [name]), doc[noun], APPOSITION)
            self.clauses.append(Clause([], [subject], [other], is_main=False))


def _place(clause: Clause) -> int:
    if clause.participle is not None:
        return clause.participle.i
    return max(word.i for word in clause.verbs or [clause.subjects[0].head])


def parsed_sentences(doc: PlainDoc) -> list[ParsedSentence]:
    second_opinion = SecondOpinion(tree := Tree(doc))
    return [ParsedSentence(tokens, tree, second_opinion) for tokens in sentences(doc)]
