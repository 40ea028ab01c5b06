"""The forms of one forename or surname."""

import re
from functools import lru_cache

from ...dictionary.dictionary import Dictionary
from ...inflection.fields.declining import declined
from ...inflection.fields.name_forms import mans_name, womans_name
from ...inflection.fields.words import Sense, field_of
from ...inflection.words import FORENAME, Word
from ...tagset.grammar import CASES
from ..finding.endings import FAMILY, WOMAN, possessive_stem
from ..finding.passages import fold

_ADJECTIVAL = re.compile("(?:sk|ck|dzk)i$")


class Declension:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self.forms = lru_cache(1 << 14)(self._forms)

    def is_adjectival(self, surname: str) -> bool:
        readings = self._dictionary.lookup(surname.lower()).readings
        is_adjective = any(each.lemma == surname.lower() and each.tags.startswith("adj") for each in readings)
        return bool(_ADJECTIVAL.search(surname)) or (is_adjective and surname.endswith(("i", "y")))

    def feminine(self, surname: str) -> str:
        if self.is_adjectival(surname):
            return f"{surname[:-1]}a"
        return f"{surname}a" if surname.endswith(("ov", "ev", "ow", "ew")) and len(surname) > 4 else surname

    def _forms(self, nominative: str, role: str, gender: str) -> dict[str, str]:
        """By case. A family's are made from the man's nominative."""
        words = field_of(
            [Word(nominative, nominative, "subst:sg:nom:m1", pipelines_dictionary=self._dictionary)]
        )
        reading = (womans_name if gender == WOMAN else mans_name)(words[0], role == FORENAME)
        number = {"nmb": "pl"} if gender == FAMILY else {}
        forms = {case: declined(words, Sense("", {0: reading}), {"cas": case} | number) for case in CASES}
        return {case: form[0] if form else nominative for case, form in forms.items()}

    def derived(self, nominative: str, role: str, gender: str, ending: str) -> str:
        """A possessive adjective, or a wife's or a daughter's name.

        >>> derived = Declension(dictionary).derived
        >>> derived("Basia", FORENAME, "f", "ego"), derived("Marek", FORENAME, "m", "owa")
        ('Basinego', 'Markowa')
        """
        forms = self.forms(nominative, role, gender)
        if nominative.endswith("a") and not ending.startswith("ówn"):
            return possessive_stem(forms["loc"]) + re.sub("^owy?$|^ow", "", ending)
        return forms["gen"][:-1] + (ending if ending.startswith(("ow", "ówn")) else f"ow{ending or 'y'}")


def pattern_of(forms: dict[str, str]) -> tuple[int, ...]:
    """Which cases look alike. Where two names have one pattern, a form of either tells the other's.

    >>> pattern_of({"nom": "Jan", "gen": "Jana", "acc": "Jana"})
    (0, 1, 1)
    """
    texts = list(forms.values())
    return tuple(map(texts.index, texts))


def written_like(model: str, name: str, is_plain: bool = False) -> str:
    """In the model's letter case. It loses its Polish letters too, if the text `is_plain`."""
    if is_plain:
        name = "".join(
            plain.upper() if letter.isupper() else plain for letter, plain in zip(name, fold(name))
        )
    return name.upper() if model.isupper() and len(model) > 1 else name.lower() if model.islower() else name
