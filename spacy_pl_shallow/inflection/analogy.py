"""The paradigm of a word that the dictionary lacks, after a word that it has and that ends alike."""

import re
from functools import lru_cache

from ..dictionary.dictionary import Dictionary
from ..dictionary.readings import Form, Paradigm
from ..morphology._shapes import shared_start
from ..morphology.compound_gender import known_tails
from ..tagset.grammar import CASES, grammar_of

# A regular word for each ending. For a noun, the first also serves the consonants that have none.
_MODELS = {
    "m1": "biskup student bard aktor lekarz gracz listonosz kibic góral złodziej filozof biolog rybak mnich dziadek "
    "snob łobuz prezes kapitan olbrzym generał detektyw papież kupiec dureń Adaś poeta kolega kierowca Kowalski",
    "m2": "karp delfin kot gepard homar sum goryl ptak szop krab struś paw łoś słoń kotek skunks krokodyl kleszcz",
    "m3": "sklep bilet klub program telefon rower zestaw adres obraz paragraf kod kanał hotel tramwaj mecz arkusz "
    "garaż talerz pałac parking bank dach domek indeks",
    "f": "mapa ryba szafa rama ściana kawa kasa baza gazeta moda para skała matka sztuka flaga mucha ulica sala "
    "burza kasza tęcza plaża lekcja linia teoria kuchnia aleja ostoja zgraja szyja tuja ciocia idea radość Kowalska",
    "n": "drzewo złoto biuro dzieło wino stado jabłko biurko boisko zdanie wejście wybrzeże lądowisko muzeum",
    "adj": "nowy polski drogi tani obcy stary mały bogaty młody duży pierwszy cichy ładny zielony znany wielki prosty",
    "verb": "kupować pokazywać czytać robić dzwonić liczyć ciągnąć łysieć",
}
_VERBAL = frozenset("fin praet impt imps inf pcon pant ger pact ppas".split())
_KINDS = dict.fromkeys(_VERBAL, "verb") | {"adj": "adj"}  # a noun's kind is its gender
_VOWELS = "aąeęioóuy"
# What a man's name loses, and its endings in the genitive, the dative, the instrumental and the locative.
_FOREIGN_ENDINGS = {
    "(?<=[sc]k)(y[jiy]?|i[jyi])$": "iego iemu im im",  # Zełenskyj
    "(?<=[aeio][iy])$": "a owi em u",  # Andrii, Disney
    "(?<=[cwłż])y$": "ego emu ym ym",  # Witkacy
    "(?<=[^aeiouk]y)$": "'ego 'emu m m",  # Harry
    "(?<=[^aeiouk]i)$": "ego emu m m",  # Rossi
    "(?<=[^aeiou]ie)$": "go mu m m",  # Charlie
    "(?<=th)$": "a owi em ie",  # Kenneth
    "st$": "sta stowi stem ście",  # Forrest
}
_SURNAME_IN_KO = re.compile("([ei]n|sz|cz|[jyńłcd]|sh|ch)ko$")
_FORENAME_IN_O = re.compile("..[^aeiouyc]o$")


def _shared_end(a: str, b: str) -> int:
    return shared_start(a.lower()[::-1], b.lower()[::-1])


@lru_cache(maxsize=1024)
def _of_kind(dictionary: Dictionary, lemma: str, kind: str) -> list[Form]:
    def fits(tag: str) -> bool:
        class_, _, _, gender = grammar_of(tag)
        return _KINDS.get(class_) == kind or (class_, gender) == ("subst", kind)

    forms = [form for form in dictionary.paradigm(lemma) if any(map(fits, form.tags))]
    # A surname or a loanword often has a second lexeme, which does not inflect.
    lexeme = next((form.lexeme for form in forms if form.text != lemma), None)
    return [form for form in forms if form.lexeme == lexeme]


def _model(dictionary: Dictionary, stem: str, kind: str) -> tuple[str, list[Form]]:
    word = stem.lower()
    for tail in known_tails(dictionary, word, 1):  # as `bloger` ends `wideobloger`
        if forms := _of_kind(dictionary, tail, kind):
            return tail, forms
    models = _MODELS[kind].split()
    # A longer match than the ending itself would bring the model's own changes, as in `domek`, `domku`.
    model = max(models, key=lambda model: (min(_shared_end(word, model), 4), -models.index(model)))
    if not _shared_end(word, model) and (word[-1] in _VOWELS or not kind.startswith("m")):
        return model, []
    return model, _of_kind(dictionary, model, kind)


def has_silent_e(lemma: str) -> bool:
    """In a masculine word.

    >>> has_silent_e("Mike"), has_silent_e("Lee")
    (True, False)
    """
    return len(lemma) > 3 and lemma.isascii() and lemma[-1] == "e" and lemma[-2] not in _VOWELS


def _foreign_mans(dictionary: Dictionary, lemma: str) -> Paradigm | None:
    """The singular of a name with an ending that no Polish noun has.

    >>> [paradigm(dictionary, name, "subst:sg:nom:m1")[1].text for name in ("Harry", "Andrii", "Zorbenko", "Petro")]
    ["Harry'ego", 'Andriia', 'Zorbenki', 'Petra']
    """
    like: Paradigm | None = None
    if _SURNAME_IN_KO.search(lemma):
        like = paradigm(dictionary, lemma[:-1] + "a", "subst:sg:nom:f")
    elif _FORENAME_IN_O.search(lemma):
        like = paradigm(dictionary, lemma[:-1], "subst:sg:nom:m1")
    if like is not None:
        by_case = {grammar_of(tag).case: form.text for form in like for tag in form.tags if ":sg:" in tag}
        texts = [lemma, *(by_case.get(case, lemma) for case in CASES[1:-1]), lemma]
    elif found := next((each for each in _FOREIGN_ENDINGS if re.search(each, lemma)), None):
        stem, (gen, dat, inst, loc) = re.sub(found, "", lemma), _FOREIGN_ENDINGS[found].split()
        vocative = stem + loc if gen.endswith("a") else lemma
        texts = [lemma, stem + gen, stem + dat, stem + gen, stem + inst, stem + loc, vocative]
    else:
        return None
    return tuple(Form(text, (f"subst:sg:{case}:m1",), "", lemma, False) for text, case in zip(texts, CASES))


def paradigm(dictionary: Dictionary, lemma: str, tag: str) -> Paradigm:
    """Empty for a word that does not inflect, such as `menu`, or a woman's `Smith`.

    >>> def instrumental(lemma, tag):
    ...     return [form.text for form in paradigm(dictionary, lemma, tag) if "sg:inst" in form.tags[0]]
    >>> instrumental("Blackstone", "subst:sg:nom:m1"), instrumental("ZUS", "subst:sg:nom:m3")
    (["Blackstone'em"], ['ZUS-em'])
    """
    grammar = grammar_of(tag)
    kind = grammar.noun_gender or _KINDS.get(grammar.class_)
    if not kind or not lemma[-2:].isalpha():
        return ()
    if kind == "m1" and grammar.number == "sg" and (foreign := _foreign_mans(dictionary, lemma)):
        return foreign
    is_masculine = kind.startswith("m")
    is_silent = is_masculine and has_silent_e(lemma)
    is_acronym = lemma[-1].isupper() and len(lemma) > 1  # it keeps its letters
    if is_acronym and (not is_masculine or lemma[-1].lower() in _VOWELS):
        return ()
    stem = lemma[:-1] if is_silent else lemma
    model, forms = _model(dictionary, stem, kind)

    def like(form: str) -> str | None:
        prefix = next((p for p in ("nie", "naj") if form.startswith(p) and not model.startswith(p)), "")
        kept = shared_start(model, form[len(prefix) :])
        removed, added = len(model) - kept, form[len(prefix) + kept :]
        if not removed and not added:
            return prefix + lemma
        if is_acronym or (is_silent and not removed and added not in ("ie", "ze")):
            return lemma + ("-" if is_acronym else "'") + added
        return prefix + stem[: len(stem) - removed] + added if removed <= _shared_end(stem, model) else None

    return tuple(form._replace(text=text) for form in forms if (text := like(form.text)))
