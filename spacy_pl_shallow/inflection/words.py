"""A tagged word in a phrase, and its readings that agree with another's."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..dictionary.dictionary import Dictionary, shipped
from ..lexicon.candidates import Analysis, analyses_in

NOUNS = ("subst", "depr", "ger")
ADJECTIVES = ("adj", "ppas", "pact")
HEADS = (*NOUNS, "ppron12", "ppron3")
NUMERALS = ("num", "numcol")
VERBS = ("fin", "praet", "impt", "imps", "inf", "bedzie", "winien", "pred")
_UNINFLECTED = ("conj", "comp", "prep", "qub", "interp")


PERSON, PLACE, GEOGRAPHY, ORGANISATION = "persName", "placeName", "geogName", "orgName"

Changes = list[tuple[int, Analysis]]  # the words of a phrase that inflect, each with its reading


class Word(NamedTuple):
    form: str
    lemma: str
    tag: str
    space: str = " "
    is_first: bool = False  # in its sentence, so that a capital says nothing
    row: str = ""  # with its candidates
    confidence: float = 1.0
    own_dictionary: Dictionary | None = None
    kind: str = ""  # of the name that it is in

    @property
    def dictionary(self) -> Dictionary:
        return self.own_dictionary or shipped()

    @property
    def analyses(self) -> tuple[Analysis, ...]:
        return analyses_in(self.row)

    def labelled(self, label: str) -> list[Analysis]:
        """The dictionary's readings that have this label, such as `nazwisko`."""
        readings = self.dictionary.lookup(self.form).readings
        return [
            Analysis(r.lemma, tag) for r in readings if label in r.labels.split() for tag in r.tags.split()
        ]

    @property
    def name(self) -> str:
        return self.tag.partition(":")[0]


@lru_cache(maxsize=4096)
def inflection(tag: str) -> tuple[str, ...]:
    """The number, case and gender of a nominal tag."""
    return tuple(tag.split(":")[1:4])


def agreeing(word: Word, head: str, names: Sequence[str]) -> Analysis | None:
    """A reading of the word that agrees with this tag. The tagger's own choice is tried first."""
    is_function_word = word.name in _UNINFLECTED and word.form != "I"  # `i` is also a Roman numeral
    others = () if is_function_word else word.analyses
    for analysis in (Analysis(word.lemma, word.tag), *others):
        if analysis.tag.partition(":")[0] in names and inflection(analysis.tag) == inflection(head):
            guessed = analysis.lemma == word.form and analysis.tag != word.tag
            return Analysis(word.lemma, analysis.tag) if guessed else analysis
    return None


def in_case(word: Word, number: str, case: str) -> Analysis | None:
    """A reading as a noun in this case, of any gender and if possible in this number."""
    readings = (Analysis(word.lemma, word.tag), *word.analyses)
    alike = [r for r in readings if r.tag.startswith("subst") and inflection(r.tag)[1] == case]
    found = min(alike, key=lambda reading: inflection(reading.tag)[0] != number, default=None)
    return found and (found._replace(lemma=word.lemma) if found.lemma == word.form else found)
