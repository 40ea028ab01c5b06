"""Words that say that a name follows, or that the name after them is no longer a person's. All are folded lemmas."""

import re

from .endings import FAMILY, MAN, WOMAN
from .words import Words

_COURTESY = {
    "pan": MAN,
    "pani": WOMAN,
    "panna": WOMAN,
    "panstwo": FAMILY,
    "malzonkowie": FAMILY,
    "malzenstwo": FAMILY,
}
_MEN = """syn synek maz brat ojciec tata dziadek wnuk wnuczek wujek wuj stryj kuzyn tesc ziec szwagier
siostrzeniec bratanek narzeczony chlopak konkubent partner malzonek ojczym pasierb sasiad kolega przyjaciel
znajomy uczen student pacjent klient powod wnioskodawca lokator ksiadz podopieczny"""
_WOMEN = """corka coreczka zona siostra matka mama babcia babka wnuczka ciocia ciotka kuzynka tesciowa
synowa szwagierka bratowa siostrzenica bratanica narzeczona dziewczyna konkubina partnerka malzonka macocha
sasiadka kolezanka przyjaciolka znajoma uczennica studentka pacjentka klientka powodka wnioskodawczyni
lokatorka kierowniczka dyrektorka nauczycielka wychowawczyni pielegniarka lekarka opiekunka pracownica
konsultantka sekretarka ksiegowa wdowa poslanka wlascicielka kasjerka recepcjonistka trenerka"""
# Neither tells the gender.
_ROLES = """swiadek pozwany oskarzony podejrzany pokrzywdzony poszkodowany obwiniony skazany maloletni
nieletni dluznik wierzyciel uczestnik najemca wynajmujacy kupujacy sprzedajacy zleceniobiorca zleceniodawca
wykonawca zamawiajacy pracownik pracodawca ubezpieczony pelnomocnik dyrektor prezes wiceprezes kierownik
naczelnik minister wiceminister premier prezydent posel senator marszalek burmistrz starosta wojewoda radny
przewodniczacy sekretarz sedzia prokurator adwokat radca mecenas notariusz komornik biegly protokolant
kurator doktor profesor magister inzynier lekarz ordynator redaktor pedagog psycholog nauczyciel wychowawca
trener konsultant technik doradca inspektor specjalista szef kierowca kurier gubernator general aspirant
sierzant komisarz posterunkowy dzielnicowy kapitan porucznik dziecko rodzina rodzice szanowny drogi kochany"""
GENDERS = (
    dict.fromkeys(_ROLES.split(), "")
    | dict.fromkeys(_MEN.split(), MAN)
    | dict.fromkeys(_WOMEN.split(), WOMAN)
    | _COURTESY
)
_NO_PEOPLE = frozenset("bog allah jezus chrystus pan pani panstwo".split())
_NO_NAMES = frozenset("sw bl sp pzdr pozdr".split())  # as they are written
_AFTER_TITLE = re.compile(r"[.,:]? ?[„\"(]?|: +|\.? - ")
_WORKS = frozenset(
    "przedstawienie spektakl film serial ksiazka powiesc lektura wiersz bajka piosenka tytul".split()
)
_SHORT_TITLES = frozenset(
    """p dr mgr inz lek med hab prof mec adw pr apl ks asp sierz kom podkom nadkom post insp kpt por mjr plk
    gen szer kpr piel poloz ob pacj dyr kier red sso ssr ssa ssn sp dent wet stom tech lic""".split()
)
_NAMING = re.compile(
    r"\b(?:ps\.|pseudonim\w*|przezwisk\w+|przydom\w+|ksyw\w+|z domu|z d\.|zd\.|de domo|voto|vel"
    r"|nazywa\w* sie|nazwisk\w+|imie|o imieniu|z tej strony|pytac o|domofonie"
    r"|pozdrawiam\w*|pozdr|pzdr|z powazaniem|podpis\w*)(?: to)?[\s:,.!„\"-]+$"
)
_EPONYMS = frozenset(
    """choroba zespol objaw skala metoda test proba odruch syndrom kwestionariusz wskaznik twierdzenie prawo
    zasada rownanie efekt reakcja nagroda paleczka guz chloniak miesak torbiel zabieg operacja dieta wzor
    algorytm teoria paradoks stala liczba regula model""".split()
)
_POLISH_SURNAME = re.compile(r"(?:[sc]ki(?:ego|ej)|wicza|[aiy]ka|[aiy]k)$")
_INSTITUTIONS = frozenset(
    """uniwersytet akademia politechnika liceum muzeum teatr filharmonia biblioteka instytut szpital park
    most pomnik lotnisko stadion kopiec order nagroda kosciol parafia katedra bazylika rondo""".split()
)


def title_of(words: Words, i: int) -> str | None:
    """The gender that this word shows, if it is a title, a role or a word for a relative."""
    if not 0 <= i < len(words):
        return None
    if words.folded(i) in _SHORT_TITLES and not (len(words.forms[i]) == 1 and words.has_capital(i)):
        return "" if words.gap(i + 1).startswith(".") or not words.entries[i].is_common else None
    genders = {GENDERS[lemma] for lemma in words.entries[i].lemmas if lemma in GENDERS}
    return None if not genders else genders.pop() if len(genders) == 1 else ""


def is_courtesy(words: Words, i: int) -> bool:
    """Any noun after it may be a surname."""
    return i >= 0 and (not words.entries[i].lemmas.isdisjoint(_COURTESY) or words.folded(i) in _SHORT_TITLES)


def is_child(words: Words, i: int) -> bool:
    return i >= 0 and not words.entries[i].lemmas.isdisjoint(("syn", "corka"))


def is_after_title(words: Words, i: int) -> bool:
    if not i or not _AFTER_TITLE.fullmatch(gap := words.gap(i)):
        return False
    ends_sentence = gap.startswith(".") and words.folded(i - 1) not in _SHORT_TITLES
    return not ends_sentence and title_of(words, i - 1) is not None


def is_no_name(words: Words, i: int) -> bool:
    entry = words.entries[i]
    is_other = words.folded(i) in _NO_NAMES or not entry.lemmas.isdisjoint(_NO_PEOPLE)
    return not entry.is_usual and (is_other or title_of(words, i) is not None)


def follows_naming(words: Words, i: int) -> bool:
    return bool(_NAMING.search(words.passage.before(words.spans[i][0], 24)))


def _is_eponym(words: Words, first: int, end: int) -> bool:
    """`choroba Parkinsona`; but `choroba Kowalskiego` is more likely his own."""
    if not first or words.gap(first) != " " or words.entries[first - 1].lemmas.isdisjoint(_EPONYMS):
        return False
    is_one_name = all(words.gap(i) == "-" for i in range(first + 1, end))
    return (
        is_one_name
        and not words.entries[first].is_usual
        and not _POLISH_SURNAME.search(words.folded(end - 1))
    )


def _is_title_of_work(words: Words, first: int) -> bool:
    """`w przedstawieniu „Jaś i Małgosia”`."""
    for i in range(first, max(first - 4, 0), -1):
        if words.gap(i).strip():
            return words.gap(i) in (" „", ' "') and not words.entries[i - 1].lemmas.isdisjoint(_WORKS)
    return False


def _is_patron(words: Words, first: int, end: int) -> bool:
    """Whether an institution is named for this person. Before a surname, `św.` may be a witness."""
    before = first - 1
    while (
        before > 0
        and (words.folded(before) in _SHORT_TITLES or title_of(words, before) == "")
        and first - before < 4
    ):
        before -= 1
    word = words.folded(before)
    if word in ("sw", "bl", "swietego", "swietej", "swiety", "swieta"):
        return all(words.entries[i].is_forename for i in range(first, end))
    if word in ("im", "imienia", "pw"):
        return (
            words.folded(before - 1) not in ("", "w")
            and words.grammar(first).case != "nom"
            and "\n" not in words.gap(before + 1)
        )
    is_institution = before >= 0 and not words.entries[before].lemmas.isdisjoint(_INSTITUTIONS)
    return is_institution and words.gap(first) == " " and words.is_in_other_name(first)


def is_borrowed(words: Words, first: int, end: int) -> bool:
    """Whether these words, a person's name, here name something else."""
    return _is_patron(words, first, end) or _is_eponym(words, first, end) or _is_title_of_work(words, first)
