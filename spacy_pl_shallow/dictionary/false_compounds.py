"""Words that a list has only because Morfeusz's generator made it.

Asked for the forms of `minister`, the generator also reads it as `mini` and `ster`, and adds the forms of that noun.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .rules import PIECES

_GENDER = re.compile(r"subst:.*?\b(m1|m2|m3|f|n)\b")
_NOUN, _ADJECTIVE = re.compile(r"subst|depr|adv$"), re.compile(r"adj:.*:pos|adv:pos")


class Ending(NamedTuple):
    """A row of the list, without the letters that its form and its lemma share."""

    step: int  # what makes the form of the lemma
    mark: str  # of a homonym
    labels: tuple[str, str]
    tag: str


def _lexeme(ending: Ending) -> tuple[str, str]:
    """What tells the homonyms of a lemma apart: the mark, and a noun's gender or another word's class."""
    if gender := _GENDER.match(ending.tag):
        return ending.mark, gender[1]
    return ending.mark, "m1" if ending.tag.startswith("depr") else ending.tag[:3]


def _words(*names: str) -> set[str]:
    return {word for name in names for piece in PIECES[name] for word in piece.words.split()}


def false_compounds(
    lemmas: Mapping[str, Sequence[int]], endings: Sequence[Ending], first_parts: Mapping[str, set[str]]
) -> Iterator[tuple[str, int]]:
    """The lemmas and endings of the lexemes that surely only repeat a shorter word after a prefix.

    `lemmas` has the numbers of each one's endings. `first_parts` has the forms of `adja` and of `numcomp`.
    """
    of_nouns = _words("prefix", "noun_prefix") | first_parts["numcomp"]
    of_adjectives = _words("prefix", "adjective_prefix") | first_parts["numcomp"] | first_parts["adja"]
    for lemma, numbers in lemmas.items():
        similar, repeated = set[int](), set[int]()
        for cut in range(1, len(lemma)):
            for prefixes, takes_prefix in ((of_nouns, _NOUN), (of_adjectives, _ADJECTIVE)):
                if lemma[:cut] in prefixes and (shorter := lemmas.get(lemma[cut:])):
                    similar.update(shorter)
                    repeated.update(n for n in shorter if takes_prefix.match(endings[n].tag))
        if not repeated:
            continue
        lexemes = defaultdict(list)
        for number in numbers:
            if not endings[number].tag.startswith("brev"):  # `tel.` has a lexeme of its own
                lexemes[_lexeme(endings[number])].append(number)
        real_marks = {mark for (mark, _), of_lexeme in lexemes.items() if not similar.issuperset(of_lexeme)}
        for (mark, _), of_lexeme in lexemes.items():
            # SGJP marks all the lexemes of a lemma that has several. So a real one without a mark is alone.
            is_ruled_out = "" in real_marks or (real_marks and not mark)
            if is_ruled_out and repeated.issuperset(of_lexeme):
                yield from ((lemma, number) for number in of_lexeme)
