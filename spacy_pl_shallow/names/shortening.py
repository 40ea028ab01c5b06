"""Whether one name may be short for another. Names are base forms."""

import re
from functools import lru_cache

from ..inflection.words import LEGAL_FORM
from ..morphology.spelling import without_polish_letters

Words = tuple[str, ...]  # in lower case

# They tell a son from his father, and a king from another.
_GENERATIONS = frozenset(
    "jr junior sr senior młodszy starszy ii iii iv vi vii viii ix xi xii xiii xiv xv xvi".split()
)
_PARTICLES = frozenset("de da di du la le van von der den al el bin z".split())
# A body is often named without them. `klub` is not one: a party's club in parliament is another body.
_KINDS = frozenset("grupa firma spółka bank zakłady koncern fundacja stowarzyszenie partia telewizja".split())
_WORD = re.compile(r"\w+(?:['’]\w+)?")
_QUOTED = re.compile(r'[„"“«»](.+)[”"“«»]$')
_MINOR = frozenset("i w we z ze do dla na o od ds oraz im spraw rzecz of for and the".split())


@lru_cache(maxsize=1 << 16)
def words_of(name: str) -> Words:
    return tuple(_WORD.findall(name.lower().replace("’", "'")))


def is_acronym(name: str) -> bool:
    """
    >>> [is_acronym(name) for name in ("ONZ", "PiS", "MSWiA", "Sejm")]
    [True, True, True, False]
    """
    return name.isalpha() and 2 <= len(name) <= 7 and 2 * sum(map(str.isupper, name)) > len(name)


def is_same_person(short: str, full: str) -> bool:
    """Each word of the short name is a word of the full one, or its initial. The order does not matter.

    >>> is_same_person("J. Kowalski", "Kowalski Jan"), is_same_person("Jan Paweł II", "Jan Paweł I")
    (True, False)
    """
    words, left = words_of(short), list(words_of(full))
    if len(words) > 1 and _GENERATIONS.intersection(words) != _GENERATIONS.intersection(left):
        return False
    if _PARTICLES.union(_GENERATIONS).issuperset(words):
        return False
    if all(len(word) == 1 for word in words):  # `J. K.` is not `K. J.`
        return len(words) > 1 and words == tuple(word[0] for word in left)
    for word in sorted(words, key=len, reverse=True):
        match = next((other for other in left if word in (other, other[0])), None)
        if match is None:
            return False
        left.remove(match)
    return True


def may_be_surname(short: str, full: str) -> bool:
    """Whether the short name ends with the last word of the full one.

    >>> may_be_surname("D. Trump", "Donald Trump"), may_be_surname("Donald", "Donald Trump")
    (True, False)
    """
    *initials, surname = short.lower().split()
    *forenames, last = full.lower().split()
    is_whole = len(surname.strip(".")) > 1 and surname == last
    return is_whole and bool(forenames) and all(len(word) == 1 for word in words_of(" ".join(initials)))


def acronyms_of(name: str) -> set[str]:
    """In lower case and without Polish letters. Words such as `i` may be left out.

    >>> sorted(acronyms_of("Prawo i Sprawiedliwość"))
    ['pis', 'ps']
    """
    words = words_of(without_legal_form(name))
    if not 2 <= len(words) <= 9:
        return set()
    found = {""}
    for word in words:
        longer = {letters + word[0] for letters in found}
        found = found | longer if word in _MINOR else longer
    return set(map(without_polish_letters, found))


def without_legal_form(name: str) -> str:
    while (shorter := LEGAL_FORM.sub("", name)) != name:
        name = shorter
    return name


def short_names_of(body: str) -> set[Words]:
    """The whole name, its beginnings, what follows an acronym or a word such as `grupa`, and what it has in quotes.

    >>> sorted(short_names_of("PKN Orlen SA"))
    [('orlen',), ('pkn', 'orlen')]
    """
    name = without_legal_form(body)
    words, written = words_of(name), _WORD.findall(name)
    if len(words) != len(written) or not words:
        return set()
    # An acronym with more words is usually another body: `PKP Intercity`, `Klub PiS`.
    shortest = 2 if is_acronym(written[0]) else 1
    found = {words[:end] for end in range(shortest, len(words))}
    if len(words) > 1 and (is_acronym(written[0]) or words[0] in _KINDS) and not is_acronym(written[1]):
        found.add(words[1:])
    if quoted := _QUOTED.search(name):
        found.add(words_of(quoted[1]))
    return found | {words}
