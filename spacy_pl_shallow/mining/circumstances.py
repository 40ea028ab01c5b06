"""Telling times and places from objects, by their nouns and prepositions."""

from ..inflection.dates import MONTHS
from ..inflection.words import GEOGRAPHY
from ..inflection.words import PLACE as PLACE_NAME
from ._plain import PlainToken
from .clauses import PLACE, TIME

_TIMES = frozenset(
    """rok wiek stulecie tysiąclecie dekada półrocze kwartał miesiąc tydzień weekend dzień doba godzina minuta
    sekunda chwila moment czas okres termin pora sezon epoka kadencja poniedziałek wtorek środa czwartek
    piątek sobota niedziela rano ranek poranek świt popołudnie wieczór zmierzch noc wiosna lato jesień zima
    przeszłość przyszłość dzieciństwo młodość wakacje święto średniowiecze starożytność wczoraj dziś dzisiaj
    jutro raz międzyczas""".split()
).union(MONTHS)
_PARTS = frozenset("początek koniec połowa przełom schyłek środek".split())  # of a time or of a place
_EVENTS = frozenset(
    """wojna śmierć wybory przerwa obiad śniadanie kolacja powrót wyjazd przyjazd upadek wypadek bitwa mecz
    praca lekcja studia ślub zmrok północ południe upływ wybuch""".split()
)
_PLACES = frozenset(
    """miasto wieś miejscowość kraj region województwo powiat gmina dzielnica stolica prowincja okolica teren
    terytorium obszar świat granica centrum północ południe wschód zachód ulica plac droga most rynek park las
    pole łąka ogród góra dolina rzeka jezioro morze ocean wyspa wybrzeże brzeg plaża dom mieszkanie pokój
    kuchnia łazienka piwnica podwórko budynek sala szkoła przedszkole szpital sklep biuro fabryka kościół
    cmentarz zamek pałac hotel restauracja kino teatr muzeum biblioteka więzienie obóz dworzec stacja lotnisko
    port stadion parking siedziba stół łóżko podłoga pobliże""".split()
)
_ALWAYS_OF_TIME = ("podczas", "w czasie", "w trakcie", "w ciągu", "w okresie")
_OF_TIME = ("", *"w na od do po przed przez za około między pod co nad u".split())
_WHERE = frozenset("w na przy pod nad przed za obok koło u poza po wokół między niedaleko".split())
_WHITHER = {"gen": ("do", "z", "od"), "acc": ("na", "w", "nad", "przez")}
# After these, `do Polski` or `na wiosnę` is what the verb is about.
_GOVERNING = frozenset(
    """należeć zależeć wpływać wpłynąć wierzyć czekać liczyć apelować zwrócić zwracać nawiązywać odnosić przyłączyć
    włączyć wynikać składać korzystać zrezygnować rezygnować patrzeć oczekiwać żądać domagać otrzymać dostać tęsknić
    przekształcić zamienić""".split()
)


def _is_time(noun: PlainToken, name: str, preposition: str, case: str) -> bool:
    """
    >>> _is_time(token("Wrócił po [wojnie]."), "", "po", "loc"), _is_time(token("Mówił o [wojnie]."), "", "o", "loc")
    (True, False)
    """
    if preposition in _ALWAYS_OF_TIME:
        return True
    if preposition in ("po", "przed") and (noun.lemma_ in _EVENTS or noun.class_ == "ger"):
        return True
    if preposition == "o":
        return case == "loc" and (
            name == "time" or noun.lemma_ in ("godzina", "świt", "północ", "pora", "zmierzch")
        )
    return preposition in _OF_TIME and case != "dat" and (name in ("date", "time") or noun.lemma_ in _TIMES)


def _is_place(noun: PlainToken, name: str, preposition: str, case: str) -> bool:
    """
    >>> _is_place(token("Śpi w [domu]."), "", "w", "loc"), _is_place(token("Dba o [dom]."), "", "o", "acc")
    (True, False)
    """
    if preposition == "na terenie":
        return True
    is_spatial = (preposition in _WHERE and case != "acc") or preposition in _WHITHER.get(case, ())
    return is_spatial and (name in (PLACE_NAME, GEOGRAPHY) or noun.lemma_ in _PLACES)


def circumstance(noun: PlainToken, name: str, preposition: str, case: str, verb: str) -> str:
    """TIME, PLACE or nothing. `name` is the type of the name that the noun is in, and `verb` a lemma.

    >>> [circumstance(token("do [szkoły]"), "", "do", "gen", verb) for verb in ("iść", "należeć")]
    ['place', '']
    """
    if verb in _GOVERNING and case != "loc" and preposition in ("do", "od", "na", "w", "z", "za"):
        return ""
    if _is_time(noun, name, preposition, case):
        return TIME
    return PLACE if _is_place(noun, name, preposition, case) else ""


def is_part(noun: PlainToken) -> bool:
    """Whether the noun after it says what it is: `początek roku`, `część miasta`."""
    return noun.lemma_ in _PARTS or noun.lemma_ == "część"
