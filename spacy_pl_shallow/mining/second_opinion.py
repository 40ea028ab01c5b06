"""A second opinion on the arguments that a tree gives. pl_links finds them in another way, and where the two differ,
the tree is wrong about half of the time.
"""

from ..documents.links import PREDICATIVE, SUBJECT, has_links
from ._plain import PlainSpan
from .clauses import ADVERBIAL, CLAUSE, Clause, Doubt, Slot
from .tree import Tree
from .words import head_of, kind_of, kinds_agree, links_of

_TAKING_MODIFIERS = ("subst", "ger", "adj", "brev", "ppas", "pact")


class SecondOpinion:
    def __init__(self, tree: Tree) -> None:
        self._tree, self._has_links = tree, has_links(tree.doc.real)
        links = links_of(tree.doc)
        self._link_at = {i: link for link in links for i in _places(link.argument)}
        self._subject_at = {
            i: link.argument for link in links if link.role == SUBJECT for i in _places(link.verb)
        }

    def mark(self, clause: Clause) -> None:
        """Marks the clause's doubtful slots. A Doc without links has only its tree to go by."""
        if not self._has_links:
            return
        verbs = {word.i for word in (*clause.words, clause.participle) if word is not None}
        for slots in (clause.subjects, clause.others):
            slots[:] = [slot._replace(doubt=self._doubt(slot, clause, verbs)) for slot in slots]
        subject = next((self._subject_at[i] for i in sorted(verbs) if i in self._subject_at), None)
        if subject is None or clause.subjects:
            return
        # Only the links have a subject for it. That is enough not to take one from elsewhere.
        if not any(slot.head.i in _places(subject) and not slot.doubt for slot in clause.doer.subjects):
            clause.subjects = [Slot(subject, head_of(subject), SUBJECT, doubt=Doubt.GREAT)]

    def _doubt(self, slot: Slot, clause: Clause, verbs: set[int]) -> Doubt:
        tree, word = self._tree, slot.head.i
        if tree.relations[word] == "conj":
            word = tree.heads[word]
        if slot.role in (CLAUSE, PREDICATIVE) or word in verbs or tree.labels[word] == "obl:agent":
            return Doubt.NONE
        link = self._link_at.get(word)
        if link is not None and verbs.isdisjoint(_places(link.verb)):
            return Doubt.GREAT
        if slot.role == SUBJECT:
            return Doubt.NONE if self._is_sure_subject(slot, word, clause, verbs) else Doubt.GREAT
        return self._doubt_of_adverbial(slot, word) if slot.role == ADVERBIAL else Doubt.NONE

    def _is_sure_subject(self, slot: Slot, word: int, clause: Clause, verbs: set[int]) -> bool:
        """Links do not reach far back, past a long insertion. So an agreeing nominative before its verb needs none."""
        if link := self._link_at.get(word):
            return link.role == SUBJECT
        is_plain = slot.head.case == "nom" and word < min(verbs) and _agrees(slot, clause)
        return is_plain and verbs.isdisjoint(self._subject_at)

    def _doubt_of_adverbial(self, slot: Slot, word: int) -> Doubt:
        """By how many signs there are that it belongs to a noun."""
        tree, link, before = self._tree, self._link_at.get(word), slot.span.start - 1
        follows_noun = before not in (-1, tree.heads[word]) and tree.classes[before] in _TAKING_MODIFIERS
        is_unlinked = link is None or link.argument.start < before
        signs = [follows_noun, is_unlinked, tree.labels[word] != "obl:arg"].count(True)
        return {2: Doubt.SOME, 3: Doubt.GREAT}.get(signs, Doubt.NONE)


def _agrees(subject: Slot, clause: Clause) -> bool:
    wanted = clause.agreement()
    return wanted is not None and wanted.person == "ter" and kinds_agree(kind_of(subject.head), wanted.kind)


def _places(span: PlainSpan) -> range:
    return range(span.start, span.end)
