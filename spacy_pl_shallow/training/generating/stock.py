"""Names and common words to draw from, in any case."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from spacy.tokens import Doc

from ...dictionary.dictionary import Dictionary
from ...dictionary.statistics import lemmas_with
from ...documents.layers import NAME_PARTS, get_layer

#: The label in the dictionary, and the part of a name in the corpus.
NAMES = {
    "forename": ("imię", "persName_forename"),
    "surname": ("nazwisko", "persName_surname"),
    "town": ("nazwa_geograficzna", "placeName_settlement"),
}
_GENDERS = {
    "adjective": ("f",),  # it is a street's
    "noun": ("m3", "f", "n"),
    "town": ("m3", "f", "n"),
    "feminine": ("f",),
    "animal": ("m2",),
    "thing": ("m3", "f", "n"),
    "family": ("m1",),
}
_SURNAMES = ("surname", "family", "wordlike_surname", "fixed_surname")
KINDS = {*NAMES, *_GENDERS, *_SURNAMES}
_TRIES = 200


class Drawn(NamedTuple):
    form: str
    tag: str
    lemma: str


class Stock:
    """Each kind has several pools, which are drawn from equally: the corpus's words keep rare ones from prevailing."""

    def __init__(self, dictionary: Dictionary, docs: Iterable[Doc], random: Random) -> None:
        self._dictionary, self._random = dictionary, random
        seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for doc in docs:
            for part in get_layer(doc, NAME_PARTS):
                seen[part.label_].update([part[0].lemma_] if len(part) == 1 else [])
            for token in doc:
                seen[token.tag_.partition(":")[0]][token.lemma_] += 1

        def common(name: str) -> list[str]:
            return [lemma for lemma in seen[name] if lemma.islower() and lemma.isalpha()]

        nouns = list(filter(self._is_thing, common("subst")))
        self._pools = {
            "noun": [nouns],
            "adjective": [[a for a in common("adj") if a.endswith(("wy", "ny", "ki"))]],
        }
        for kind, (label, part) in NAMES.items():
            listed = [lemma.title() for lemma in lemmas_with(dictionary, label)]
            self._pools[kind] = [listed, sorted(set(listed).intersection(seen[part]))]
        self._pools["forename"].append(list(seen[NAMES["forename"][1]].elements()))
        # The hardest surnames are those that are also common words.
        surnames, words = self._pools["surname"], {*common("subst"), *common("adj")}
        wordlike = [name for name in surnames[0] if name.lower() in words]
        surnames.append(wordlike)
        namelike = list(filter(self._is_thing, map(str.lower, wordlike)))
        animals = [list(filter(self._is_animal, map(str.lower, names))) for names in (surnames[0], wordlike)]
        self._pools |= {
            "family": surnames,
            "wordlike_surname": [wordlike or surnames[0]],
            "fixed_surname": [[name for name in surnames[0] if name.endswith(("u", "e"))]],
            "feminine": [nouns],
            "thing": [nouns, namelike],
            "animal": animals,
        }

    def _tags(self, word: str) -> set[str]:
        return {tag for reading in self._dictionary.lookup(word).readings for tag in reading.tags.split()}

    def _is_thing(self, word: str) -> bool:
        """A title would be drawn in the form that it has for a woman, which does not inflect."""
        return not any(tag == "subst:sg:nom:m1" or tag.startswith("adj:") for tag in self._tags(word))

    def _is_animal(self, word: str) -> bool:
        return {tag for tag in self._tags(word) if tag.startswith("subst:sg:nom")} == {"subst:sg:nom:m2"}

    def form(self, lemma: str, case: str, genders: tuple[str, ...], is_surname: bool = False) -> Drawn | None:
        """Singular if it can be, unless the case is such as `pl:gen`. An adjective is in the positive degree."""
        found = [
            (form.is_surname != is_surname, ":pl:" in tag, bool(form.labels), Drawn(form.text, tag, lemma))
            for form in self._dictionary.paradigm(lemma)
            if is_surname or not form.is_surname
            for tag in form.tags
            if tag.startswith(("subst", "adj:"))
            and f":{case}:" in tag
            and tag.removesuffix(":pos").endswith(genders)
        ]
        return min(found)[-1] if found else None

    def draw(self, kind: str, case: str, gender: str) -> Drawn:
        """`gender` is a person's."""
        genders = _GENDERS.get(kind, (gender,))
        pools = list(filter(None, self._pools[kind]))
        for _ in range(_TRIES if pools else 0):
            lemma = self._random.choice(self._random.choice(pools))
            found = self.form(lemma, case, genders, kind in _SURNAMES)
            if found and (kind == "town" or case.startswith("pl:") or ":sg:" in found.tag):
                return found
        raise LookupError(f"neither the dictionary nor the corpus has any {kind} in the case {case}")
