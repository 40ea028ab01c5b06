"""Which words of a passage name people: the anchors, and the rest of the names that they are in."""

from collections.abc import Iterable, Iterator

from ...inflection.fields.name_forms import PARTICLES
from ...inflection.words import PERSON
from . import cues
from .anchors import anchors
from .words import Words

_MOST_WORDS = 3  # that are added on one side of an anchor
_LONGEST_ACRONYM = 5

Run = tuple[int, int]  # the first word of a name, and the one after its last


def _is_tagged_with(words: Words, i: int, other: int) -> bool:
    """`pl_ner` has both in one person's name, and they are written alike."""
    is_alike = words.has_capital(i) and words.has_capital(other)
    return is_alike and words.label(i) == PERSON and words.name(i) == words.name(other)


def is_particle(words: Words, i: int) -> bool:
    return words.folded(i) in PARTICLES and words.forms[i].islower()


def _goes_on_after_initial(words: Words, i: int) -> bool:
    """The initial's full stop may end a sentence, as in `Maja K. Nie wie`."""
    is_surnames = words.is_joined(i - 1) and words.entries[i - 2].is_forename and not words.is_initial(i - 2)
    return words.has_capital(i) and words.is_rare(i) and not is_surnames


def _goes_on_without_case(words: Words, i: int, expects_more: bool) -> bool:
    entry = words.entries[i]
    if words.is_titled(i - 1) and not words.has_capital(i):  # a phone gives a capital only to the first word
        return words.opens(i - 1) and words.is_rare(i) and entry.is_surname
    if words.has_capital(i) and words.entries[i - 1].is_unknown and words.ends_item(i):  # `NGUYEN THI LAN`
        return words.forms[i - 1].isupper()
    is_acronym = words.has_capital(i) and entry.is_unknown and len(words.forms[i]) <= _LONGEST_ACRONYM
    return (entry.is_usual and not entry.is_common) or (
        expects_more and words.may_be_surname(i) and not is_acronym
    )


def _goes_on(words: Words, i: int) -> bool:
    """Whether this word belongs to the name that the one before is in."""
    if not words.is_joined(i):
        return False
    if words.is_initial(i):
        return words.has_capital(i)
    if is_particle(words, i):
        return words.is_joined(i + 1) and (words.has_capital(i + 1) or is_particle(words, i + 1))
    entry = words.entries[i]
    expects_more = words.entries[i - 1].is_forename or words.gap(i) == "-" or is_particle(words, i - 1)
    if cues.is_no_name(words, i):
        return expects_more and entry.is_surname and words.is_titled(i) and _is_tagged_with(words, i, i - 1)
    if _is_tagged_with(words, i, i - 1) and (len(words.forms[i]) > 1 or not entry.is_function):
        return True
    if words.is_initial(i - 1):
        return _goes_on_after_initial(words, i)
    if words.is_titled(i):
        return entry.may_be_name or (expects_more and not entry.is_function) or words.gap(i) == "-"
    return _goes_on_without_case(words, i, expects_more)


def _comes_before(words: Words, i: int, has_surname: bool) -> bool:
    """Whether this word belongs to the name that the next one starts."""
    if not words.is_joined(i + 1) or cues.is_no_name(words, i):
        return False
    entry, is_lower = words.entries[i], words.forms[i + 1].islower()
    if words.is_initial(i):
        return words.has_capital(i) or (is_lower and words.gap(i + 1) == ".")
    if not words.has_capital(i):
        is_forename = entry.is_usual and words.grammar(i).class_ == "subst"
        return is_lower and (is_forename or (entry.is_surname and words.is_rare(i) and not has_surname))
    if _is_tagged_with(words, i, i + 1) and (words.shows_name(i) or len(words.forms[i]) < 4):
        return True
    if entry.is_forename or words.gap(i + 1) == "-":
        return entry.may_be_name
    if words.is_titled(i) and words.is_rare(i):
        return not (has_surname and words.is_in_other_name(i))
    is_greeting = words.opens(i) and words.grammar(i + 1).case == "voc"
    return not has_surname and words.may_be_surname(i) and not is_greeting


def _coordinated(words: Words, marked: set[int]) -> Iterator[int]:
    """`E.` in `E. i R. Topolowie`, and `Jagody` in `Jagody i Piotra`."""
    for i in marked:
        if i > 1 and words.folded(i - 1) == "i" and words.has_capital(i - 2) and words.has_capital(i):
            is_initial = words.is_initial(i - 2) and words.is_initial(i)
            if is_initial or (words.entries[i - 2].is_forename and words.gap(i - 1) == " "):
                yield i - 2


def _starts_another(words: Words, first: int, i: int) -> bool:
    """`Anna` in `Jan Kowalski Anna Nowak`."""
    has_forename = any(words.entries[each].is_usual for each in range(first, i - 1))
    has_surname = not (words.entries[i - 1].is_forename or words.is_initial(i - 1))
    return has_forename and has_surname and words.entries[i].is_usual and words.gap(i) == " "


def _is_wrapped(words: Words, i: int) -> bool:
    return words.gap(i).strip(" \r-") == "\n" and _is_tagged_with(words, i, i - 1)


def runs_of(words: Words, marked: Iterable[int]) -> list[Run]:
    runs: list[Run] = []
    for i in sorted(marked):
        is_next = bool(runs) and runs[-1][1] == i and (words.is_joined(i) or _is_wrapped(words, i))
        if is_next and not _starts_another(words, runs[-1][0], i):
            runs[-1] = runs[-1][0], i + 1
        else:
            runs.append((i, i + 1))
    return runs


def with_neighbours(words: Words, known: Iterable[int], barred: set[int]) -> set[int]:
    """The whole names that these words are in."""
    marked = set(known) - barred
    for anchor in sorted(marked):
        end, first = anchor + 1, anchor - 1
        while end <= anchor + _MOST_WORDS and end not in barred and _goes_on(words, end):
            marked.add(end)
            end += 1
        has_surname = end > anchor + 1 or not words.entries[anchor].is_forename
        while first >= max(anchor - _MOST_WORDS, 0) and first not in barred:
            if not _comes_before(words, first, has_surname):
                break
            marked.add(first)
            first, has_surname = first - 1, has_surname or not words.entries[first].is_forename
    return marked | (set(_coordinated(words, marked)) - barred)


def spot(words: Words, barred: set[int]) -> tuple[set[int], set[int]]:
    """The words of people's names; and those of names that an institution, a disease or a work has borrowed."""
    marked, borrowed = with_neighbours(words, anchors(words), barred), set[int]()
    for first, end in runs_of(words, marked):
        if cues.is_borrowed(words, first, end):
            borrowed.update(range(first, end))
    return marked - borrowed, borrowed
