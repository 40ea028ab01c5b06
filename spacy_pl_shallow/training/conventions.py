"""Trees in one convention: that of UD Polish-PDB, as the documentation of Universal Dependencies gives it.

PUD follows an earlier version of it, and MPDT has habits of its own. Only labels change, never heads.
"""

from collections.abc import Callable

import numpy as np
from spacy.tokens import Doc, Token

from ..documents.origin import origin_of
from ..documents.trees import set_tree

_NOMINAL = ("NOUN", "PROPN", "PRON", "DET", "NUM")


def is_historical(doc: Doc) -> bool:
    return bool(origin_of(doc).get("historical"))


def _has(word: Token, feature: str) -> bool:
    return feature in word.morph


def _has_dependant(word: Token, *relations: str) -> bool:
    return any(child.dep_.partition(":")[0] in relations for child in word.children)


def participle_as_adjective(word: Token) -> str | None:
    """`list napisany wczoraj`: a participle modifies its noun as any adjective does."""
    is_bare = not _has_dependant(word, "nsubj", "aux", "cop")
    return "amod" if word.dep_ == "acl" and _has(word, "VerbForm=Part") and is_bare else None


def gerund_as_noun(word: Token) -> str | None:
    """`dbanie o zdrowie`: a gerund is a noun, so a phrase with a preposition is a noun's modifier."""
    if not _has(word.head, "VerbForm=Vnoun") or _has_dependant(word.head, "cop"):
        return None
    return {"obl": "nmod", "obl:arg": "nmod:arg", "obl:agent": "nmod:arg"}.get(word.dep_)


def comparison(word: Token) -> str | None:
    """`większy niż dom` is a clause with its verb left out, and `większy od domu` is a phrase."""
    if not word.dep_.endswith(":cmpr"):
        return None
    is_of_noun = word.head.pos_ in _NOMINAL
    if word.dep_ == "advcl:cmpr" or _has_dependant(word, "mark"):
        return "acl:cmp" if is_of_noun else "advcl:cmp"
    if word.pos_ in _NOMINAL:
        return "nmod:cmp" if is_of_noun else "obl:cmp"
    return "advmod:cmp"


def numeral(word: Token) -> str | None:
    """`pięć domów`: a numeral may govern its noun's case. MPDT does not say so."""
    governs = _has(word.head, "Case=Gen") and (_has(word, "Case=Nom") or _has(word, "Case=Acc"))
    if governs and word.dep_ in ("nummod", "det"):
        return "nummod:gov" if word.dep_ == "nummod" else "det:numgov"
    return "det:nummod" if word.dep_ == "det" and word.morph.get("NumType") else None


def possessor(word: Token) -> str | None:
    """`jego dom`: the documentation keeps this subtype for another treebank."""
    return "nmod" if word.dep_ == "nmod:poss" else None


_RULES: list[Callable[[Token], str | None]] = [
    participle_as_adjective,
    gerund_as_noun,
    comparison,
    numeral,
    possessor,
]


def _label(word: Token) -> str:
    return next(filter(None, (rule(word) for rule in _RULES)), word.dep_)


def in_pdbs_convention(doc: Doc) -> None:
    """Relabels the tree on a Doc's tokens, by their parts of speech and features."""
    if doc.has_annotation("DEP"):
        distances = np.array([word.head.i - word.i for word in doc])
        set_tree(doc, distances, np.arange(len(doc)), list(map(_label, doc)))
