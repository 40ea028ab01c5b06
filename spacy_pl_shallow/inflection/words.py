"""A tagged word in a phrase, and its readings that agree with another's."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..dictionary.dictionary import Dictionary, shipped
from ..dictionary.readings import Reading
from ..lexicon.candidates import Analysis, analyses_in
from ..tagset.grammar import ADJECTIVES, NOUNS, NUMERALS, grammar_of

HEADS = (*NOUNS, "ppron12", "ppron3")
VERBS = ("fin", "praet", "impt", "imps", "inf", "bedzie", "winien", "pred")
_UNINFLECTED = ("conj", "comp", "prep", "qub", "interp")

PERSON, PLACE, GEOGRAPHY, ORGANISATION = "persName", "placeName", "geogName", "orgName"
# The dictionary's labels.
FORENAME, SURNAME = "imię", "nazwisko"
PLACE_NAME, PART_OF_PLACE = "nazwa_geograficzna", "człon_nazwy_geograficznej"
#: What ends the name of a company.
LEGAL_FORM = re.compile(
    r"(?i)(?<![ ,])[ ,]+(s\.? ?a|sp(\.|ółka)? ?(z ?o\.? ?o|[jkp]|akcyjna|jawna|komandytowa|cywilna)|s\. ?c|s\.k\.a"
    r"|spółka z ograniczoną odpowiedzialnością|inc|ltd|llc|plc|corp|gmbh|ag)\.?$"
)

Changes = list[tuple[int, Analysis]]  # the words of a phrase that inflect, each with its reading


class Word(NamedTuple):
    form: str
    lemma: str
    tag: str
    space: str = " "
    is_first: bool = False  # in its sentence, so that a capital says nothing
    row: str = ""  # with its candidates
    confidence: float = 1.0
    pipelines_dictionary: Dictionary | None = None
    name_type: str = ""  # of the name that it is in

    @property
    def class_(self) -> str:
        return grammar_of(self.tag).class_

    @property
    def number(self) -> str:
        return grammar_of(self.tag).number

    @property
    def case(self) -> str:
        return grammar_of(self.tag).case

    @property
    def gender(self) -> str:
        return grammar_of(self.tag).gender

    @property
    def noun_gender(self) -> str:
        return grammar_of(self.tag).noun_gender

    @property
    def inflection(self) -> tuple[str, str, str]:
        return grammar_of(self.tag).inflection

    @property
    def is_noun(self) -> bool:
        """A gerund is one too."""
        return self.class_ in NOUNS

    @property
    def is_adjective(self) -> bool:
        """A participle is one too."""
        return self.class_ in ADJECTIVES

    @property
    def is_numeral(self) -> bool:
        return self.class_ in NUMERALS

    @property
    def reading(self) -> Analysis:
        """The tagger's choice."""
        return Analysis(self.lemma, self.tag)

    def read_as(self, reading: Analysis) -> "Word":
        return self._replace(lemma=reading.lemma, tag=reading.tag)

    @property
    def dictionary(self) -> Dictionary:
        return self.pipelines_dictionary or shipped()

    @property
    def analyses(self) -> tuple[Analysis, ...]:
        """Its candidates, guesses included."""
        return analyses_in(self.row)

    @property
    def listed(self) -> Sequence[Reading]:
        """What the dictionary has for its form."""
        return self.dictionary.lookup(self.form).readings

    def labelled(self, label: str) -> list[Analysis]:
        """The dictionary's readings that have this label, such as `nazwisko`."""
        readings = (reading for reading in self.listed if label in reading.labels.split())
        return [Analysis(reading.lemma, tag) for reading in readings for tag in reading.tags.split()]


def agreeing(word: Word, heads_tag: str, classes: Sequence[str]) -> Analysis | None:
    """A reading of the word, in one of the classes, that agrees with this tag. The tagger's choice is tried first.

    >>> agreeing(word("nowej"), "subst:sg:loc:f", ADJECTIVES)
    Analysis(lemma='nowy', tag='adj:sg:loc:f:pos')
    """
    is_function_word = word.class_ in _UNINFLECTED and word.form != "I"  # `i` is also a Roman numeral
    wanted = grammar_of(heads_tag).inflection
    for reading in (word.reading, *(() if is_function_word else word.analyses)):
        grammar = grammar_of(reading.tag)
        if grammar.class_ in classes and grammar.inflection == wanted:
            is_guess = reading.lemma == word.form and reading.tag != word.tag
            return Analysis(word.lemma, reading.tag) if is_guess else reading
    return None


def in_case(word: Word, number: str, case: str) -> Analysis | None:
    """A reading as a noun in this case, of any gender and if possible in this number.

    >>> in_case(word("okna"), "sg", "acc")
    Analysis(lemma='okno', tag='subst:pl:acc:n')
    """
    nouns = [reading for reading in (word.reading, *word.analyses) if reading.tag.startswith("subst")]
    in_that_case = [reading for reading in nouns if grammar_of(reading.tag).case == case]
    found = min(in_that_case, key=lambda reading: grammar_of(reading.tag).number != number, default=None)
    if found and found.lemma == word.form:  # a guess has no lemma of its own
        return found._replace(lemma=word.lemma)
    return found
