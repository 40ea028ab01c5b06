"""English titles of jobs."""

import re
from itertools import takewhile

from .nouns import has_person
from .words import THING, Field, FieldWord, Hints, Sense, guessed

_ROLES = frozenset(
    """accountant admin administrator advisor agent analyst architect artist assistant associate coach consultant
    designer developer director engineer executive expert head intern lead leader manager master officer operator
    owner partner president representative scientist specialist technician tester""".split()
)
_AGENT = re.compile(r"[a-z]{3,}(er|or|ist)")
_RANKS = ("junior", "senior", "mid", "lead", "chief")
_BEFORE_COMPLEMENT = ("of", "for", "in", "ds", ",", "(")


def _is_polish_job(word: FieldWord) -> bool:
    return word.lower not in _RANKS and word.lower not in _ROLES and has_person(word)


def _role(words: Field) -> int | None:
    """The place of the last one before any complement. After `Senior`, it may be a Polish word."""
    found, is_english = None, False
    for i, word in enumerate(words):
        if word.lower in _BEFORE_COMPLEMENT or word.has_class("prep"):
            break
        is_ranked = i > 0 and words[i - 1].lower in _RANKS and _is_polish_job(word)
        if word.lower in _ROLES or is_ranked or (is_english and _AGENT.fullmatch(word.lower)):
            found = i
        elif _is_polish_job(word):
            break
        is_english = is_english or word.lower in _RANKS or (word.is_unknown and word.form.isascii())
    return found


def english_job(words: Field, hints: Hints) -> Sense | None:
    """Only its last word inflects, with any Polish adjective before it all. A woman's does not.

    >>> declined("starszy Project Manager", "inst"), declined("Data Scientist", "loc"), declined("Head of IT", "gen")
    ('starszym Project Managerem', 'Data Scientiście', 'Heada of IT')
    """
    if (at := _role(words)) is None:
        return None
    role = words[at]
    head = next(
        (each for each in role.common_nouns if each.tag == "subst:sg:nom:m1"), guessed(role.form, "m1")
    )
    womans = head._replace(tag="subst:sg:nom:f", inflects=False)
    if not words[0].agreeing_with(head) and (hints.gender == "f" or words[0].agreeing_with(womans)):
        head = womans
    leading = list(takewhile(lambda i: words[i].agreeing_with(head), range(at)))
    if len(leading) == at and role.common_nouns:
        return None  # all of it is Polish
    adjectives = {i: words[i].agreeing_with(head) for i in (*leading, *range(at + 1, len(words))[:1])}
    return Sense(THING, {i: each for i, each in adjectives.items() if each} | {at: head}, head)
