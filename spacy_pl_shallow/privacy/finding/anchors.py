"""Whether one word is in a person's name, by itself and the words beside it. Each test is one kind of evidence."""

from collections.abc import Iterator

from ...inflection.words import GEOGRAPHY, PERSON, PLACE
from . import cues
from .words import Words

_NOBODYS = frozenset("SA SC PS PT MP US RP PH PP FH ZO OO DO NN".split())  # initials
_OWNERS = ("moj", "moja", "nasz", "nasza", "jego", "jej")


def is_tagged(words: Words, i: int) -> bool:
    """`pl_ner` takes it for a person. But `Najemca` is a party to a contract."""
    entry = words.entries[i]
    if words.label(i) != PERSON or len(words.forms[i]) < 2:
        return False
    if not words.is_titled(i) and entry.is_unknown:
        return not words.follows_thing(i)  # as a brand does
    if not words.has_capital(i):
        return entry.is_usual or words.is_rare(i)
    if entry.may_be_name:
        return True
    is_ordinary = entry.is_role or entry.is_function or (entry.is_common and words.opens(i))
    return words.is_titled(i) and not is_ordinary


def is_forename(words: Words, i: int) -> bool:
    entry = words.entries[i]
    if not entry.is_forename or len(words.forms[i]) < 3:
        return False
    has_surname = words.is_joined(i + 1) and words.entries[i + 1].may_be_name
    if not words.is_titled(i):
        return entry.is_usual and (not entry.is_common or (has_surname and words.is_rare(i + 1)))
    if has_surname and words.has_capital(i + 1):
        is_likely = not entry.is_common or words.is_rare(i + 1)
        return entry.is_usual or (is_likely and not words.is_in_other_name(i))
    if words.is_in_other_name(i):
        return entry.is_usual and words.is_whole_name(i) and not (entry.is_common or entry.is_place)
    return (
        not entry.is_common or not words.opens(i) or (entry.is_usual and words.grammar(i).class_ == "subst")
    )


def _follows_title_without_case(words: Words, i: int, is_courtesy: bool) -> bool:
    entry = words.entries[i]
    if not (words.has_capital(i) or words.is_in_caseless_line(i)):
        return False
    if entry.is_usual or (entry.is_forename and not entry.is_common):
        return True
    if is_courtesy:
        return words.may_be_surname(i) and not entry.is_adjective
    return entry.is_surname and not (entry.is_common or entry.is_place)


def follows_title(words: Words, i: int) -> bool:
    """`pani Mróz`, `świadek Noga`, `córki oli`."""
    entry, gap = words.entries[i], words.gap(i)
    if not cues.is_after_title(words, i):
        return False
    is_country = words.folded(i - 1) == "panstwo" and not words.is_titled(i)
    is_courtesy = cues.is_courtesy(words, i - 1) and "," not in gap and not is_country
    if words.is_initial(i):
        return words.has_capital(i) and "," not in gap
    if not words.is_titled(i):
        return _follows_title_without_case(words, i, is_courtesy)
    if is_courtesy:
        return entry.may_be_name or not (entry.is_role or entry.is_adjective or words.is_in_other_name(i))
    starts_speech = ":" in gap and entry.is_common and words.is_joined(i + 1) and not words.has_capital(i + 1)
    if starts_speech or words.is_in_other_name(i):
        is_lone_surname = entry.is_surname and not entry.is_place and words.is_whole_name(i)
        return entry.is_usual or is_lone_surname
    return entry.may_be_name


def is_introduced(words: Words, i: int) -> bool:
    """`nazywam się Wilk`, `ps. „Łysy”`."""
    entry = words.entries[i]
    if not (words.is_titled(i) or words.is_rare(i) or entry.is_usual) or not cues.follows_naming(words, i):
        return False
    return entry.may_be_name or not words.opens(i) or words.gap(i).endswith(("„", '"'))


def is_explained(words: Words, i: int) -> bool:
    """`Jagoda, moja siostra`, `Cebula z tej strony`."""
    if not words.is_titled(i) or not words.entries[i].may_be_name:
        return False
    if words.passage.folded.startswith(" z tej strony", words.spans[i][1]):
        return True
    title = i + 2 if words.folded(i + 1) in _OWNERS else i + 1
    is_set_off = words.gap(i + 1) in (", ", " (")
    return words.entries[i].is_forename and is_set_off and cues.title_of(words, title) is not None


def follows_initial(words: Words, i: int) -> bool:
    """`A. Dudek`. The full stop of a letter may also end a sentence, as in `witaminę C. Dudek odmówił`."""
    entry = words.entries[i]
    if not (
        words.is_joined(i) and words.is_initial(i - 1) and words.has_capital(i - 1) and words.has_capital(i)
    ):
        return False
    is_surely_initial = words.gap(i) == "." or words.opens(i - 1) or "," in words.gap(i - 1)
    if words.label(i - 1) == PERSON:
        return entry.may_be_name and is_surely_initial
    return entry.is_surname and not words.is_in_other_name(i) and (is_surely_initial or not entry.is_common)


def is_surname(words: Words, i: int) -> bool:
    """One that `pl_ner` has passed over, or has taken for a place that the dictionary does not know."""
    entry, label = words.entries[i], words.label(i)
    if not words.is_titled(i):
        return False
    is_only_surname = entry.is_surname and not (entry.is_common or entry.is_place)
    if label:
        return label in (PLACE, GEOGRAPHY) and is_only_surname and words.is_whole_name(i)
    if not words.shows_name(i) or (words.is_joined(i) and words.shows_name(i - 1)):
        return is_only_surname
    is_mans = words.grammar(i).gender == "m1"
    if entry.is_unknown:
        return is_mans or (words.is_joined(i) and words.entries[i - 1].is_role)
    is_thing = (
        entry.is_common and not entry.is_adjective and words.grammar(i).gender in ("m3", "n")
    )  # `Człowiek Roku`
    return entry.is_surname and not (is_thing or words.follows_thing(i)) and (is_mans or not entry.is_place)


def is_initials(words: Words, i: int) -> bool:
    """`K.W.`, but not `S.A.` or `P.S.`"""
    if not (words.is_initial(i) and words.is_joined(i + 1) and words.is_initial(i + 1)):
        return False
    is_first = not (words.is_joined(i) and words.is_initial(i - 1))
    letters = words.forms[i] + words.forms[i + 1]
    return is_first and letters.isupper() and letters not in _NOBODYS and not words.is_in_other_name(i)


_TESTS = (
    is_tagged,
    is_forename,
    follows_title,
    is_surname,
    follows_initial,
    is_initials,
    is_introduced,
    is_explained,
)


def _candidates(words: Words) -> Iterator[int]:
    """Many ordinary words are surnames too, so in lower case they need a title before them."""
    for i, (form, entry) in enumerate(zip(words.forms, words.entries)):
        if not form.islower():
            if not entry.is_function or words.is_initial(i) or cues.is_courtesy(words, i - 1):
                yield i
        elif entry.may_be_name and (entry.is_usual or not entry.is_common or cues.is_courtesy(words, i - 1)):
            yield i


def anchors(words: Words) -> Iterator[int]:
    for i in _candidates(words):
        if any(test(words, i) for test in _TESTS) and not cues.is_no_name(words, i):
            yield i
