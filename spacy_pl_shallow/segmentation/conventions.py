"""Stops that convention settles, in kinds of text of which the corpus has too little to learn from."""

import re
from collections.abc import Container, Sequence
from typing import Any

from ..dictionary.dictionary import Dictionary
from ..morphology.context import MAX_ABBREVIATION
from .stops import abbreviation_kind

# They announce what follows, and are no words without their dot. Those that are (`im`, `ust`) need more evidence.
_ANNOUNCING = frozenset(
    """prof doc dr mgr inż hab lic dypl nadzw zw płk ppłk mjr kpt ppor kmdr kadm wadm adm sierż plut kpr szer chor bryg
    nadbryg asp insp nadinsp podinsp podkom nadkom kom mł ks św bł bp abp kard prał ojc mec adw apl radc sędz prok dyr
    prez wiceprez przew zast wicemin pełn reż wyk przeł oprac wyd fot tab ryc ilustr zdj
    ul woj gm pn pt pw ps ds dot np tzw tj tzn wg zob vs ang niem franc fr łac hiszp wł ros ukr czes węg hebr
    jap szw staropol właśc dosł sygn opubl med poz nr dz urz ur nast późn śp sp""".split()
)
_BEFORE_NAMES = frozenset("gen por pos sen dh hm phm mr mrs wyst marsz im o s k st red min kand ob p".split())
_BEFORE_PLACES = ("al", "pl", "os")
_BEFORE_NUMBERS = frozenset(
    "art ust pkt zd lit par rozdz cz t z k s str op odc ad mk vol rys tel godz kl ok lok".split()
)
_NUMBER = re.compile(r"\d|[IVX]{2,}$")
_UNITS = frozenset("tys mln mld proc zł".split())
_MONTHS = frozenset(
    "sty stycz lut mar kwi kwiet maj cze czerw lip sie sierp wrz wrześ paź paźdz lis list gru grudz".split()
)
_CODES = frozenset(
    {"prawo", "kodeks", "ordynacja", "przepisy"}
)  # the titles of acts, which follow their dates
# Nouns that a letter labels, as in `witamina D`.
_LETTERED = re.compile(
    "(?:witamin|plan|rozmiar|klas|grup|typ|wariant|kategori|blok|sektor|budyn|punk|seri|model|wersj|stref|częś|opcj|sal"
    "|załączni|poziom|liter|odpowied|wejści|promieni|języ|pokoleni|tabel|lig).{0,3}"
)
_SUBORDINATORS = frozenset("że iż gdyż ponieważ bowiem skoro jeżeli jeśli aby żeby".split())
_OF_PLACE = frozenset("w we z ze dla przy".split())  # unlike `o 15.`, a number after these is an ordinal
_LABEL = re.compile(
    r"(?:§+|[Aa]rt\.|[Uu]st\.|[Pp]kt\.?|[Aa]d\.?)?(?:\d{1,3}[a-z]{0,2}|[IVX]+|[a-h])(?:\.\d{1,3})*\.|P\.?[Ss]\."
)
_STREET = re.compile("ul|al|pl|os|ulic[aeyę]|alei|alej[aeę]|placu?|osiedl[eu]|lok")
_LAST_LETTERS = {"c": "ć", "l": "ł", "n": "ń", "s": "ś", "z": "żź"}  # as people leave them plain
_LONGEST_LABEL, _LONGEST_ADDRESS, _REACH = 10, 12, 40  # in segments

END, NO_END, OPEN = 1, -1, 0


def _verb_before(words: Sequence[Any], start: int, stop: int) -> bool:
    """In the clause that the stop is in."""
    for word in reversed(words[max(start, stop - _REACH) : stop]):
        if word.is_verb or word.text in _SUBORDINATORS:
            return word.is_verb
    return False


def _verb_after(words: Sequence[Any], stop: int, ends: Container[str] = ()) -> bool:
    """Before the next stop that is no abbreviation's, or one of the `ends`."""
    for i in range(stop + 1, min(stop + _REACH, len(words))):
        is_stop = words[i].text in ("?", "!", ".") and len(words[i - 1].text) > 4
        if words[i].is_verb or is_stop or words[i].text in ends:
            return words[i].is_verb
    return False


def _is_citation(words: Sequence[Any], forms: Sequence[str], start: int, stop: int) -> bool:
    """Whether a date or the name of a code ends at this stop, in a phrase with a preposition."""
    before = words[max(start, stop - 12) : stop]
    if words[stop - 1].text == "r":
        ends_one = len(before) > 1 and before[-2].classes == "d"
    else:
        is_short = "." in forms[stop - 1] or (
            len(forms[stop - 1]) == 1 and stop > 1 and forms[stop - 2] == "."
        )
        ends_one = is_short and forms[stop - 1].islower() and any(w.text in ("art", "§") for w in before)
    return ends_one and any("prep" in word.classes for word in words[max(start, stop - _REACH) : stop])


def _announces(earlier: Any, before: Any, word: Any, form: str) -> bool:
    """Whether `before` is an abbreviation that leads on to `word`. `earlier` may be None."""
    after_number = earlier is not None and earlier.classes == "d"
    if before.text in _ANNOUNCING and before.shape != "XX":
        return not (word.is_starter and word.kind == "Xxc")
    if before.text == "sp" and len(word.text) == 1:  # `SP. Z O.O.`
        return True
    is_spaced_word = before.shape != "XX" and (earlier is None or earlier.text != ".")  # not `onet.pl`
    if before.text in _BEFORE_PLACES and is_spaced_word and word.shape == "Xx" and not after_number:
        return not word.is_starter
    if before.text in _BEFORE_NUMBERS and _NUMBER.match(form):
        return True
    if before.text in _MONTHS:
        return after_number and word.kind == "d4"
    clue = earlier and (earlier.text if before.text == "tłum" else earlier.shape)
    if (clue, before.text, word.shape) in (("w", "tłum", "Xx"), ("Xx", "im", "Xx")):  # both are also words
        return True
    is_title = before.shape == "x" and before.text in _BEFORE_NAMES
    return is_title and word.kind in ("Xx", "Xxp") and not after_number


def _is_lettered(words: Sequence[Any], start: int, stop: int) -> bool:
    """Whether the letter before the stop labels a noun, between two clauses that each have a verb."""
    noun = words[max(stop - 2, start)]
    if noun.shape != "x" or "subst" not in noun.classes or not _LETTERED.fullmatch(noun.text):
        return False
    has_verb = any(
        word.is_verb or "fin" in word.classes for word in words[max(start, stop - _REACH) : stop - 2]
    )
    return has_verb and _verb_after(words, stop, (",", "i"))


def _after_capital(words: Sequence[Any], start: int, stop: int) -> int:
    """After an initial, or a capitalised word that may be shortened: `Piotrków Tryb. do`."""
    before, word = words[stop - 1], words[stop + 1]
    if before.shape == "Xx":
        return NO_END if word.shape == "x" and words[start].shape == "Xx" and stop - 1 > start else OPEN
    is_initial = word.shape == "X" and stop + 2 < len(words) and words[stop + 2].text == "."
    if is_initial or word.shape == "x" or word.text == "(":
        return NO_END
    if _is_lettered(words, start, stop):
        return END
    is_no_surname = word.kind == "Xxc" and word.is_starter
    return END if is_no_surname and _verb_before(words, start, stop) else OPEN


def _is_cut_short(dictionary: Dictionary, earlier: Any, before: Any, word: Any) -> bool:
    """Whether `before` is an abbreviation that the dictionary lacks: the start of some word, up to a consonant."""
    text = before.text
    if before.kind != "x" or text[-1] in "aąeęioóuy" or word.is_starter or word.is_mark:
        return False
    is_plain_word = any(dictionary.fits(text[:-1] + letter) for letter in _LAST_LETTERS.get(text[-1], ""))
    if (
        is_plain_word
        or abbreviation_kind(dictionary, text) != "no"
        or not dictionary.entries.starts_a_form(text)
    ):
        return False
    return word.kind != "Xxc" and word.shape != "x" or (earlier is not None and "prep" in earlier.classes)


def _ends_address(words: Sequence[Any], start: int, stop: int) -> bool:
    """Whether the number of a house or a flat, perhaps with a letter, stands before the stop."""
    number = stop - 2 if len(words[stop - 1].text) == 1 and words[stop - 1].classes != "d" else stop - 1
    if number <= start or words[number].classes != "d" or words[stop - 1].text in ("m", "r"):
        return False
    before = words[max(start, number - _LONGEST_ADDRESS) : number]
    street = next((i for i in reversed(range(len(before))) if _STREET.fullmatch(before[i].text)), None)
    if street is None or any(word.is_verb for word in before[street + 1 :]):
        return False
    return before[street].text == "lok" or any(
        word.shape[0] == "X" for word in before[street + 1 :]
    )  # not `ul. 3. Maja`


def _is_before_title(words: Sequence[Any], stop: int) -> bool:
    following = [word for word in words[stop + 1 : stop + 3] if word.text != "-"][:1]
    return words[stop - 1].text == "r" and any(w.text in _CODES and w.shape == "Xx" for w in following)


def is_in_name(words: Sequence[Any], start: int, i: int) -> bool:
    """Whether the `!` before word `i` is part of a name, as in `Portal Yahoo! sprzedano`."""
    return i - 2 > start and words[i - 2].shape == "Xx" and not words[i - 3].is_mark and words[i].shape == "x"


def verdict(dictionary: Dictionary, words: Sequence[Any], forms: Sequence[str], start: int, i: int) -> int:
    """On the full stop before word `i`, in a sentence that began at `start`."""
    stop, word = i - 1, words[i]
    if stop <= start:
        return OPEN
    before, earlier = words[stop - 1], words[stop - 2] if stop - 2 >= start else None
    if i - start <= _LONGEST_LABEL and _LABEL.fullmatch("".join(forms[start:i])):
        return NO_END
    if word.shape == "Xx" and _ends_address(words, start, stop):
        return END
    if before.text == "m" and word.classes == "d" and _ends_address(words, start, stop - 1):
        return NO_END
    if before.classes == "d" and earlier is not None:
        opens_list = earlier.text == ":" and forms[stop - 1] == "1"
        is_ordinal = earlier.text in _OF_PLACE and len(forms[stop - 1]) < 3 and not word.is_starter
        return NO_END if opens_list or is_ordinal else OPEN
    if len(before.text) > MAX_ABBREVIATION:
        return OPEN
    if _announces(earlier, before, word, forms[i]) or _is_cut_short(dictionary, earlier, before, word):
        return NO_END
    if before.text in _UNITS and word.kind == "Xxc":  # between two clauses that each have a verb
        return END if _verb_before(words, start, stop) and _verb_after(words, stop, (",",)) else OPEN
    if before.shape in ("X", "Xx"):
        return _after_capital(words, start, stop)
    if not _is_citation(words, forms, start, stop):
        return OPEN
    lacks_its_verb = not _verb_before(words, start, stop) and _verb_after(words, stop)
    is_subject = word.shape == "Xx" and not word.is_starter and lacks_its_verb
    return NO_END if is_subject or _is_before_title(words, stop) else OPEN
