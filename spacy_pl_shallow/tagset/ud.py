"""NKJP tags and lemmas to the parts of speech and features of UD Polish-PDB.

What only syntax can tell (`być` as a full verb, a relative or interrogative `kto`) gets its commoner reading.
"""

import unicodedata
from functools import lru_cache

from . import NKJP

PARTS_OF_SPEECH = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()
_VALUES = {
    "sg": "Number=Sing", "pl": "Number=Plur",
    "nom": "Case=Nom", "gen": "Case=Gen", "dat": "Case=Dat", "acc": "Case=Acc",
    "inst": "Case=Ins", "loc": "Case=Loc", "voc": "Case=Voc",
    "m1": "Gender=Masc Animacy=Hum", "m2": "Gender=Masc Animacy=Nhum", "m3": "Gender=Masc Animacy=Inan",
    "f": "Gender=Fem", "n": "Gender=Neut",
    "pri": "Person=1", "sec": "Person=2", "ter": "Person=3",
    "pos": "Degree=Pos", "com": "Degree=Cmp", "sup": "Degree=Sup",
    "imperf": "Aspect=Imp", "perf": "Aspect=Perf",
    "aff": "Polarity=Pos", "neg": "Polarity=Neg",
    "akc": "Variant=Long", "nakc": "Variant=Short", "wok": "Variant=Long", "nwok": "Variant=Short",
    "praep": "PrepCase=Pre", "npraep": "PrepCase=Npr",
}  # fmt: skip
_FINITE = "Mood=Ind VerbForm=Fin"
_CLASSES = {
    "subst": "NOUN",
    "depr": "NOUN Polite=Depr",
    "ger": "NOUN VerbForm=Vnoun",
    "ppron12": "PRON PronType=Prs",
    "ppron3": "PRON PronType=Prs",
    "siebie": "PRON PronType=Prs Reflex=Yes",
    "num": "NUM NumForm=Word",
    "numcol": "NUM NumForm=Word NumType=Sets",
    "adj": "ADJ",
    "adja": "ADJ Hyph=Yes",
    "adjp": "ADJ PrepCase=Pre",
    "adjc": "ADJ Variant=Short",
    "pact": "ADJ VerbForm=Part Voice=Act",
    "ppas": "ADJ VerbForm=Part Voice=Pass",
    "adv": "ADV",
    "fin": f"VERB {_FINITE} Tense=Pres Voice=Act",
    "praet": f"VERB {_FINITE} Tense=Past Voice=Act",
    "imps": f"VERB {_FINITE} Tense=Past Voice=Act Person=0",
    "winien": f"VERB {_FINITE} Tense=Pres Voice=Act VerbType=Mod",
    "pred": f"VERB {_FINITE} Tense=Pres VerbType=Quasi",
    "bedzie": f"AUX {_FINITE} Tense=Fut",
    "impt": "VERB Mood=Imp VerbForm=Fin Voice=Act",
    "inf": "VERB VerbForm=Inf Voice=Act",
    "pcon": "VERB Tense=Pres VerbForm=Conv Voice=Act",
    "pant": "VERB Tense=Past VerbForm=Conv Voice=Act",
    "aglt": "AUX",
    "prep": "ADP AdpType=Prep",
    "conj": "CCONJ",
    "comp": "SCONJ",
    "qub": "PART",
    "brev": "NOUN Abbr=Yes",
    "interj": "INTJ",
    "interp": "PUNCT",
    "burk": "X",
    "xxx": "X Foreign=Yes",
    "ign": "X Foreign=Yes",
}
_POSSESSIVE = "DET Poss=Yes PronType=Prs"
# Closed classes: what replaces the class's own description, for these lemmas.
_WORDS = {
    "adj": {
        "DET PronType=Dem": "ten taki ów tamten tenże takiż",
        "DET PronType=Ind": "jakiś pewien niektóry jakikolwiek niejaki któryś którykolwiek czyjś niejeden",
        "DET PronType=Int": "jaki czyj jakiż któryż",
        "DET PronType=Rel": "który",
        "DET PronType=Neg": "żaden niczyj",
        "DET PronType=Tot": "każdy wszystek wszelki",
        f"{_POSSESSIVE} Reflex=Yes": "swój",
        f"{_POSSESSIVE} Person=1 Number[psor]=Sing": "mój",
        f"{_POSSESSIVE} Person=2 Number[psor]=Sing": "twój",
        f"{_POSSESSIVE} Person=1 Number[psor]=Plur": "nasz",
        f"{_POSSESSIVE} Person=2 Number[psor]=Plur": "wasz",
    },
    "subst": {
        "PRON PronType=Dem": "to tamto",
        "PRON PronType=Ind": "coś ktoś cokolwiek ktokolwiek",
        "PRON PronType=Int": "co kto cóż któż",
        "PRON PronType=Neg": "nic nikt",
        "PRON PronType=Tot": "wszystko wszyscy",
        "NOUN NumType=Sets": "dziecko oko ucho zwierzę dziewczę niemowlę pisklę kurczę",
    },
    "adv": {
        "ADV PronType=Dem": "tak tam tu wtedy dlatego wówczas tutaj stąd dotąd stamtąd tędy tamtędy odtąd",
        "ADV PronType=Ind": "kiedyś gdzieś jakoś niekiedy kiedykolwiek gdziekolwiek skądś dokądś",
        "ADV PronType=Int": "kiedy jak dlaczego gdzie skąd czemu odkąd ile dokąd którędy",
        "ADV PronType=Neg": "nigdy nigdzie donikąd znikąd",
        "ADV PronType=Tot": "zawsze wszędzie zewsząd",
    },
    "num": {
        "DET NumType=Card PronType=Int": "ile ileż",
        "DET NumType=Card PronType=Dem": "tyle tyleż",
        "DET PronType=Ind": "wiele kilka oba obydwa więcej dużo mało niewiele mniej kilkadziesiąt parę "
        "kilkaset sporo kilkanaście najmniej najwięcej trochę",
    },
    "qub": {
        "PRON PronType=Prs Reflex=Yes": "się",
        "AUX": "by niech niechaj",
        "PART Polarity=Neg": "nie",
        "PART PartType=Int": "czy czyż czyżby",
        "PART PartType=Mod": "może",
    },
    "comp": {"SCONJ ConjType=Comp": "jak niż jakby niczym jakoby aniżeli", "SCONJ ConjType=Pred": "jako"},
    "prep": {"ADP AdpType=Post": "temu"},
    "brev": {
        "ADV Abbr=Yes": "na_przykład między_innymi to_jest i_tak_dalej i_tym_podobne to_znaczy",
        "ADJ Abbr=Yes": "święty były tak_zwany",
        "PART Abbr=Yes": "około",
        "ADP Abbr=Yes": "według do_spraw",
    },
    "interp": {
        "PUNCT PunctType=Brck PunctSide=Ini": "( [ {",
        "PUNCT PunctType=Brck PunctSide=Fin": ") ] }",
        "PUNCT PunctType=Quot PunctSide=Ini": "„ “ « ‘",
        "PUNCT PunctType=Quot PunctSide=Fin": "” ’ »",
        "PUNCT PunctType=Quot": "\" '",
        "PUNCT PunctType=Colo": ":",
        "PUNCT PunctType=Comm": ",",
        "PUNCT PunctType=Dash": "- – — ―",
        "PUNCT PunctType=Elip": "…",
        "PUNCT PunctType=Excl": "!",
        "PUNCT PunctType=Peri": ".",
        "PUNCT PunctType=Qest": "?",
        "PUNCT PunctType=Semi": ";",
        "PUNCT PunctType=Slsh": "/",
    },
}
_BY_LEMMA = {
    (name, lemma.replace("_", " ")): description
    for name, groups in _WORDS.items()
    for description, lemmas in groups.items()
    for lemma in lemmas.split()
}
_AUXILIARIES = {"być", "zostać", "zostawać", "bywać", "to"}
_LISTED = _AUXILIARIES.union(lemma for _, lemma in _BY_LEMMA)


def _describe(name: str, lemma: str) -> str:
    description = _BY_LEMMA.get((name, lemma)) or _CLASSES[name]
    if description.startswith("VERB") and lemma in _AUXILIARIES:
        return description.replace("VERB", "AUX", 1)
    if name in ("subst", "depr", "brev") and lemma[:1].isupper():
        return description.replace("NOUN", "PROPN")
    if name == "interp" and lemma and unicodedata.category(lemma[0]).startswith("S"):
        return "SYM"
    if name in ("adj", "num", "ign") and lemma[:1].isdigit() and lemma[-1].isdigit():
        return {"adj": "ADJ NumType=Ord", "num": "NUM NumType=Card", "ign": "X"}[name] + " NumForm=Digit"
    if name == "adj" and lemma and not lemma.strip("IVXLCDM"):
        return "ADJ NumType=Ord NumForm=Roman"
    return description


@lru_cache(maxsize=16384)
def _convert(tag: str, description: str) -> tuple[str, str]:
    name, *values = tag.split(":")
    pos, *pairs = description.split()
    pairs += " ".join(_VALUES.get(value, "") for value in values).split()
    features = dict(pair.split("=") for pair in pairs)
    if name == "fin" and "perf" in values:
        features["Tense"] = "Fut"
    if name == "prep":
        del features["Case"]
    if pos == "DET":
        features.pop("Degree", None)
    return pos, "|".join(sorted(map("=".join, features.items())))


def to_ud(tag: str, lemma: str) -> tuple[str, str]:
    """The part of speech and the features, in spaCy's order. `_SP` is spaCy's tag for whitespace."""
    if tag == "_SP":
        return "SPACE", ""
    return _convert(tag, _describe(NKJP.class_of[NKJP.id_of(tag)], lemma))


def decisive(lemma: str) -> str:
    """A lemma for which `to_ud` gives the same as for this one. A few stand for nearly all."""
    if lemma in _LISTED or not lemma.strip("IVXLCDM"):
        return lemma
    if lemma[0].isalpha():
        return "Aa" if lemma[0].isupper() else ""
    return "1" if lemma.isdecimal() else lemma
