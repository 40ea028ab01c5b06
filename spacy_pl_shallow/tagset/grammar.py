"""The parts of a tag by their names, for the rules that read them."""

from functools import lru_cache
from typing import NamedTuple

from . import NKJP

NOUNS = ("subst", "depr", "ger")
ADJECTIVES = ("adj", "ppas", "pact")
NUMERALS = ("num", "numcol")
CASES = ("nom", "gen", "dat", "acc", "inst", "loc", "voc")


class Grammar(NamedTuple):
    """A value that the tag lacks is empty."""

    class_: str
    number: str
    case: str
    gender: str

    @property
    def inflection(self) -> tuple[str, str, str]:
        """What an adjective shares with its noun."""
        return self.number, self.case, self.gender

    @property
    def noun_gender(self) -> str:
        """The gender if it is the word's own, as a noun's is; and empty if the word only agrees in it."""
        return self.gender if self.class_ in ("subst", "depr") else ""


@lru_cache(maxsize=8192)
def grammar_of(tag: str) -> Grammar:
    """
    >>> grammar_of("adj:sg:gen:f:pos")
    Grammar(class_='adj', number='sg', case='gen', gender='f')
    """
    class_, *values = tag.split(":")
    by_attribute = {NKJP.attribute_of.get(value): value for value in values}
    return Grammar(
        class_, by_attribute.get("nmb", ""), by_attribute.get("cas", ""), by_attribute.get("gnd", "")
    )
