"""Full stops that convention settles, in kinds of text of which the corpus has too little to learn from."""

import re
from collections.abc import Sequence
from typing import Any

# They announce what follows, and are no words without their dot. Those that also are (`im`, `ust`) go to the model.
_ANNOUNCING = frozenset(
    """prof doc dr mgr inż hab lic dypl nadzw zw płk ppłk mjr kpt ppor kmdr kadm wadm adm sierż plut kpr szer chor bryg
    nadbryg asp insp nadinsp podinsp podkom nadkom kom mł ks św bł bp abp kard prał ojc mec adw apl radc sędz prok dyr
    prez wiceprez przew zast wicemin pełn reż wyk przeł oprac wyd fot tab ryc ilustr zdj
    ul woj gm pn pt pw ps ds dot np tzw tj tzn wg zob vs ang niem franc fr łac hiszp wł ros ukr czes węg hebr
    jap szw staropol właśc dosł sygn poz nr dz urz ur nast późn śp""".split()
)
_BEFORE_NAMES = frozenset("gen por pos sen dh hm phm mr mrs wyst im al pl o s k st red min kand ob p".split())
_MONTHS = frozenset(
    "sty stycz lut mar kwi kwiet maj cze czerw lip sie sierp wrz wrześ paź paźdz lis list gru grudz".split()
)
_CODES = frozenset(
    {"prawo", "kodeks", "ordynacja", "przepisy"}
)  # the titles of acts, which follow their dates
_SUBORDINATORS = frozenset("że iż gdyż ponieważ bowiem skoro jeżeli jeśli aby żeby".split())
_OF_PLACE = frozenset("w we z ze dla przy".split())  # unlike `o 15.`, a number after these is an ordinal
_LABEL = re.compile(
    r"(?:§+|[Aa]rt\.|[Uu]st\.|[Pp]kt\.?|[Aa]d\.?)?(?:\d{1,3}[a-z]{0,2}|[IVX]+)(?:\.\d{1,3})*\.|P\.?[Ss]\."
)
_LONGEST_LABEL, _REACH = 10, 40  # in segments

END, NO_END, OPEN = 1, -1, 0


def _lacks_its_verb(words: Sequence[Any], start: int, stop: int) -> bool:
    """Whether the clause has no verb before the stop, and the words up to the next one have."""
    for word in reversed(words[max(start, stop - _REACH) : stop]):
        if word.is_verb:
            return False
        if word.text in _SUBORDINATORS:
            break
    for i in range(stop + 1, min(stop + _REACH, len(words))):
        if words[i].is_verb or (words[i].text in ("?", "!", ".") and len(words[i - 1].text) > 4):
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


def verdict(words: Sequence[Any], forms: Sequence[str], start: int, i: int) -> int:
    """On the full stop before word `i`, in a sentence that began at `start`."""
    stop, word = i - 1, words[i]
    if stop <= start:
        return OPEN
    before, earlier = words[stop - 1], words[stop - 2].text if stop - 2 >= start else ""
    if i - start <= _LONGEST_LABEL and _LABEL.fullmatch("".join(forms[start:i])):
        return NO_END
    if before.classes == "d":
        if earlier == ":" and forms[stop - 1] == "1":  # a list begins
            return NO_END
        is_ordinal = earlier in _OF_PLACE and len(forms[stop - 1]) < 3 and not word.is_starter
        return NO_END if is_ordinal else OPEN
    is_after_number = stop - 2 >= start and words[stop - 2].classes == "d"
    if len(before.text) > 8:
        return OPEN
    if before.text in _ANNOUNCING and before.shape != "XX" and not (word.is_starter and word.kind == "Xxc"):
        return NO_END
    if (
        before.shape == "x"
        and before.text in _BEFORE_NAMES
        and word.kind in ("Xx", "Xxp")
        and not is_after_number
    ):
        return NO_END
    if before.text == "tłum" and earlier == "w":
        return NO_END
    if (
        before.shape == "Xx" and word.shape == "x" and words[start].shape == "Xx" and stop - 1 > start
    ):  # `Tryb. do`
        return NO_END
    if before.text in _MONTHS and is_after_number and word.kind == "d4":
        return NO_END
    if before.shape == "X" and word.kind == "Xxc" and word.is_starter:  # no surname after an initial
        return END if any(each.is_verb for each in words[max(start, stop - _REACH) : stop]) else OPEN
    if before.text == "r" and word.text == "-" and i + 1 < len(words) and words[i + 1].text in _CODES:
        return NO_END
    if word.shape == "Xx" and not word.is_starter and _is_citation(words, forms, start, stop):
        is_title = before.text == "r" and word.text in _CODES
        return NO_END if is_title or _lacks_its_verb(words, start, stop) else OPEN
    return OPEN
