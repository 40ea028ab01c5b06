"""Stops that convention settles, in kinds of text of which the corpus has too little to learn from.

`_RULES`, at the end, lists the rules in the order that they are tried.
"""

import re
from collections.abc import Callable, Container, Sequence

from ..dictionary.dictionary import Dictionary
from ..morphology.context import MAX_ABBREVIATION
from ._words import Word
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
_MONTHS = frozenset(
    "sty stycz lut mar kwi kwiet maj cze czerw lip sie sierp wrz wrześ paź paźdz lis list gru grudz".split()
)
_CODES = frozenset({"prawo", "kodeks", "ordynacja", "przepisy"})  # titles of acts, which follow their dates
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
_LONGEST_LABEL, _LONGEST_ADDRESS, _LONGEST_CITATION, _REACH = 10, 12, 12, 40  # in segments

END, NO_END, OPEN = 1, -1, 0

#: END or NO_END; OPEN leaves the stop to the model, and None to the next rule.
Verdict = int | None


class Stop:
    """A full stop at `place`, in a sentence that began at `start`. `_words.pyx` describes the fields of a word."""

    def __init__(
        self, dictionary: Dictionary, words: Sequence[Word], forms: Sequence[str], start: int, place: int
    ) -> None:
        self.dictionary, self.words, self.forms, self.start, self.place = (
            dictionary,
            words,
            forms,
            start,
            place,
        )
        self.before, self.after = words[place - 1], words[place + 1]
        self.earlier = words[place - 2] if place - 2 >= start else None

    def preceding(self, most: int, end: int | None = None) -> Sequence[Word]:
        """So many words of the sentence at most, up to the stop or to `end`."""
        end = self.place if end is None else end
        return self.words[max(self.start, end - most) : end]

    def has_verb_before(self) -> bool:
        """In the clause that the stop is in."""
        for word in reversed(self.preceding(_REACH)):
            if word.is_verb or word.text in _SUBORDINATORS:
                return word.is_verb
        return False

    def has_verb_after(self, ends: Container[str] = ()) -> bool:
        """Before the next stop that is no abbreviation's, or one of the `ends`."""
        words = self.words
        for i in range(self.place + 1, min(self.place + _REACH, len(words))):
            is_stop = words[i].text in ("?", "!", ".") and len(words[i - 1].text) > 4
            if words[i].is_verb or is_stop or words[i].text in ends:
                return words[i].is_verb
        return False


def _is_number(word: Word | None) -> bool:
    return word is not None and word.classes == "d"


def _is_capitalised_common_word(word: Word) -> bool:
    return word.kind == "Xxc"


def after_label(stop: Stop) -> Verdict:
    """The label of an item or a paragraph.

    >>> after_label(stop("§ 2.| Umowa wygasa")) == NO_END
    True
    """
    is_short = stop.place - stop.start < _LONGEST_LABEL
    return NO_END if is_short and _LABEL.fullmatch("".join(stop.forms[stop.start : stop.place + 1])) else None


def _has_house_number_before(stop: Stop, end: int) -> bool:
    """Whether the number of a house or a flat, perhaps with a letter, ends at this place."""
    last = stop.words[end - 1]
    number = end - 2 if len(last.text) == 1 and not _is_number(last) else end - 1
    if number <= stop.start or not _is_number(stop.words[number]) or last.text in ("m", "r"):
        return False
    address = stop.preceding(_LONGEST_ADDRESS, number)
    street = next((i for i in reversed(range(len(address))) if _STREET.fullmatch(address[i].text)), None)
    if street is None or any(word.is_verb for word in address[street + 1 :]):
        return False
    has_name = any(word.shape[0] == "X" for word in address[street + 1 :])  # not `ul. 3. Maja`
    return has_name or address[street].text == "lok"


def in_address(stop: Stop) -> Verdict:
    """A house's number ends one, and the `m.` before a flat's number does not.

    >>> in_address(stop("ul. Polna 5.| Biuro")) == END, in_address(stop("ul. Polna 5 m.| 3")) == NO_END
    (True, True)
    """
    if stop.after.shape == "Xx" and _has_house_number_before(stop, stop.place):
        return END
    is_flat = stop.before.text == "m" and _is_number(stop.after)
    return NO_END if is_flat and _has_house_number_before(stop, stop.place - 1) else None


def after_number(stop: Stop) -> Verdict:
    """The first number of a list, or an ordinal after a preposition of place. Other numbers are left to the model.

    >>> after_number(stop("Służył w 2.| Korpusie")) == NO_END
    True
    """
    if not _is_number(stop.before) or stop.earlier is None:
        return None
    number = stop.forms[stop.place - 1]
    opens_list = stop.earlier.text == ":" and number == "1"
    is_ordinal = stop.earlier.text in _OF_PLACE and len(number) < 3 and not stop.after.is_starter
    return NO_END if opens_list or is_ordinal else OPEN


def after_long_word(stop: Stop) -> Verdict:
    """It is no abbreviation, so the later rules need not be tried.

    >>> after_long_word(stop("Wyszedł niespodziewanie.| Potem")) == OPEN
    True
    """
    return OPEN if len(stop.before.text) > MAX_ABBREVIATION else None


def _is_word_as_abbreviation(stop: Stop) -> bool:
    """`w tłum. Kowalskiego` and `Szkoła im. Kopernika`. Both are also words."""
    if stop.earlier is None or stop.after.shape != "Xx":
        return False
    return (stop.earlier.text, stop.before.text) == ("w", "tłum") or (
        stop.earlier.shape,
        stop.before.text,
    ) == ("Xx", "im")


def _announces(stop: Stop) -> bool:
    before, after, follows_number = stop.before, stop.after, _is_number(stop.earlier)
    if before.text in _ANNOUNCING and before.shape != "XX":
        return not (after.is_starter and _is_capitalised_common_word(after))
    if before.text == "sp" and len(after.text) == 1:  # `SP. Z O.O.`
        return True
    is_spaced_word = before.shape != "XX" and (
        stop.earlier is None or stop.earlier.text != "."
    )  # not `onet.pl`
    if before.text in _BEFORE_PLACES and is_spaced_word and after.shape == "Xx" and not follows_number:
        return not after.is_starter
    if before.text in _BEFORE_NUMBERS and _NUMBER.match(stop.forms[stop.place + 1]):
        return True
    if before.text in _MONTHS:
        return follows_number and after.kind == "d4"
    is_title = before.shape == "x" and before.text in _BEFORE_NAMES
    return _is_word_as_abbreviation(stop) or (is_title and after.kind in ("Xx", "Xxp") and not follows_number)


def after_announcing_abbreviation(stop: Stop) -> Verdict:
    """One that leads on to a name, a place or a number.

    >>> [after_announcing_abbreviation(stop(text)) for text in ("mgr.| Nowak", "art.| 5", "3 paź.| 2020")]
    [-1, -1, -1]
    """
    return NO_END if _announces(stop) else None


def after_word_cut_short(stop: Stop) -> Verdict:
    """An abbreviation that the dictionary lacks: the start of some word, up to a consonant.

    >>> after_word_cut_short(stop("Praca w bibliot.| Krakowa")) == NO_END
    True
    """
    dictionary, text, after = stop.dictionary, stop.before.text, stop.after
    if stop.before.kind != "x" or text[-1] in "aąeęioóuy" or after.is_starter or after.is_mark:
        return None
    lacks_polish_letter = any(
        dictionary.fits(text[:-1] + letter) for letter in _LAST_LETTERS.get(text[-1], "")
    )
    if (
        lacks_polish_letter
        or abbreviation_kind(dictionary, text) != "no"
        or not dictionary.entries.starts_a_form(text)
    ):
        return None
    is_before_name = not _is_capitalised_common_word(after) and after.shape != "x"
    follows_preposition = stop.earlier is not None and "prep" in stop.earlier.classes
    return NO_END if is_before_name or follows_preposition else None


def after_capitalised_word(stop: Stop) -> Verdict:
    """Inside a sentence and before a small letter, it is a shortened name.

    >>> after_capitalised_word(stop("Piotrków Tryb.| do")) == NO_END
    True
    """
    if stop.before.shape != "Xx":
        return None
    is_inside = stop.place - 1 > stop.start and stop.words[stop.start].shape == "Xx"
    return NO_END if is_inside and stop.after.shape == "x" else OPEN


def _labels_a_noun(stop: Stop) -> bool:
    """Whether the letter before the stop does, as in `witamina D`, between two clauses that each have a verb."""
    noun = stop.words[max(stop.place - 2, stop.start)]
    if noun.shape != "x" or "subst" not in noun.classes or not _LETTERED.fullmatch(noun.text):
        return False
    has_verb = any(word.is_verb or "fin" in word.classes for word in stop.preceding(_REACH)[:-2])
    return has_verb and stop.has_verb_after((",", "i"))


def after_capital_letter(stop: Stop) -> Verdict:
    """An initial ends no sentence, unless what follows can be no surname.

    >>> after_capital_letter(stop("J.| K. Rowling")), after_capital_letter(stop("Bierze witaminę D.| Lekarz zalecił"))
    (-1, 1)
    """
    if stop.before.shape != "X":
        return None
    after, following = stop.after, stop.words[stop.place + 2 : stop.place + 3]
    is_before_initial = after.shape == "X" and any(word.text == "." for word in following)
    if is_before_initial or after.shape == "x" or after.text == "(":
        return NO_END
    is_before_no_surname = _is_capitalised_common_word(after) and after.is_starter
    return END if _labels_a_noun(stop) or (is_before_no_surname and stop.has_verb_before()) else OPEN


def _ends_citation(stop: Stop) -> bool:
    """Whether a date or the short name of a code ends at the stop, in a phrase with a preposition."""
    form, cited = stop.forms[stop.place - 1], stop.preceding(_LONGEST_CITATION)
    if stop.before.text == "r":
        ends_one = _is_number(stop.earlier)
    else:
        is_dotted = "." in form or (len(form) == 1 and stop.place > 1 and stop.forms[stop.place - 2] == ".")
        ends_one = is_dotted and form.islower() and any(word.text in ("art", "§") for word in cited)
    return ends_one and any("prep" in word.classes for word in stop.preceding(_REACH))


def _is_before_title_of_act(stop: Stop) -> bool:
    following = [word for word in stop.words[stop.place + 1 : stop.place + 3] if word.text != "-"][:1]
    return stop.before.text == "r" and any(word.text in _CODES and word.shape == "Xx" for word in following)


def after_citation(stop: Stop) -> Verdict:
    """A date or a statute that opens a sentence is followed by its subject, and an act's date by its title.

    >>> after_citation(stop("W 2014 r.| Sąd oddalił pozew")) == NO_END
    True
    """
    if not _ends_citation(stop):
        return None
    lacks_its_verb = not stop.has_verb_before() and stop.has_verb_after()
    is_before_subject = stop.after.shape == "Xx" and not stop.after.is_starter and lacks_its_verb
    return NO_END if is_before_subject or _is_before_title_of_act(stop) else None


_RULES: tuple[Callable[[Stop], Verdict], ...] = (
    after_label,
    in_address,
    after_number,
    after_long_word,
    after_announcing_abbreviation,
    after_word_cut_short,
    after_capitalised_word,
    after_capital_letter,
    after_citation,
)


def verdict(dictionary: Dictionary, words: Sequence[Word], forms: Sequence[str], start: int, i: int) -> int:
    """On the full stop before word `i`, in a sentence that began at `start`."""
    if i - 1 <= start:
        return OPEN
    stop = Stop(dictionary, words, forms, start, i - 1)
    for rule in _RULES:
        if (found := rule(stop)) is not None:
            return found
    return OPEN


def is_in_name(words: Sequence[Word], start: int, i: int) -> bool:
    """Whether the `!` before word `i` is part of a name.

    >>> is_in_name(stop("Portal Yahoo!| sprzedano").words, 0, 3)
    True
    """
    return i - 2 > start and words[i - 2].shape == "Xx" and not words[i - 3].is_mark and words[i].shape == "x"
