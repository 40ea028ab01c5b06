"""The words that change with the head of a phrase.

Before the head, those are the adjectives that agree with it. After it, each word is tried in this order:
`ends_the_phrase`, `may_join_another`, `following_adjective`, `adjective_in_heads_case` and `second_noun`.
"""

from collections.abc import Iterator, Sequence

from ..lexicon.candidates import Analysis
from ..tagset.grammar import ADJECTIVES
from .heads import MODIFIERS, POSSESSIVES, before_head
from .names import apposition, is_first_name, is_foreign, is_name
from .words import VERBS, Changes, Word, agreeing, in_case

_PARTICLES = ("de", "di", "da", "van", "von", "der", "al", "el", "la", "le", "du")
_LONGEST_LIST = 200  # words; each item recurses


def ends_the_phrase(word: Word) -> bool:
    """Nothing after a preposition, a clause or a quotation's start agrees with the head.

    >>> [ends_the_phrase(word) for word in words("dom z ogrodem")]
    [False, True, False]
    """
    return word.class_ in ("prep", "comp", *VERBS) or word.form in '„"“(:'


def may_join_another(word: Word, head: Word, has_governed: bool) -> bool:
    """A conjunction or a comma. Among genitives it more likely joins two that depend on the head.

    >>> head, _, joining, _ = words("domu=subst:sg:gen:m3 ojca i matki")
    >>> may_join_another(joining, head, has_governed=True), may_join_another(joining, head, has_governed=False)
    (False, True)
    """
    return (word.class_ == "conj" or word.form == ",") and not (has_governed and head.case == "gen")


def following_adjective(word: Word, head: Word) -> Analysis | None:
    """One that agrees. A Polish word with a capital is one even if it is tagged as a noun.

    >>> following_adjective(word("Górę=subst:sg:acc:f"), word("Jasną")) is None
    True
    >>> following_adjective(word("Polska=subst:sg:nom:f"), word("Poczta")).tag
    'adj:sg:nom:f:pos'
    """
    may_be_adjective = not word.is_noun or (word.form[0].isupper() and not is_foreign(word))
    return agreeing(word, head.tag, ADJECTIVES) if may_be_adjective else None


def belongs_to_next_noun(adjective: Word, following: Word, head: Word) -> bool:
    """It could agree with the head, but as it is tagged it agrees only with the noun after it.

    >>> head, adjective, noun = words("szkole=subst:sg:loc:f nowej=adj:sg:gen:f:pos generacji=subst:sg:gen:f")
    >>> belongs_to_next_noun(adjective, noun, head)
    True
    """
    return following.is_noun and following.inflection == adjective.inflection != head.inflection


def adjective_in_heads_case(word: Word, head: Word) -> Analysis | None:
    """Not in the genitive, where it may belong to the next noun: `domu starego człowieka`.

    >>> head, _, adjective = words("domem sąsiada zbudowanym=ppas:sg:inst:m3:perf:aff")
    >>> adjective_in_heads_case(adjective, head).lemma
    'zbudować'
    """
    return word.reading if word.is_adjective and word.case == head.case != "gen" else None


def second_noun(word: Word, head: Word, previous: Word, has_governed: bool) -> Analysis | None:
    """One for the same thing as the head. After a governed noun, only a case that nouns seldom govern shows that.

    >>> head, noun = words("lekarzem stomatologiem")
    >>> second_noun(noun, head, head, has_governed=False).lemma
    'stomatolog'
    """
    return None if has_governed and head.case in ("gen", "nom") else apposition(word, head, previous)


def _conjunct(words: Sequence[Word], head: Word) -> Changes:
    """The words that change in the phrase after `i` or a comma, if its noun has the head's case."""
    leads_up = (word.is_adjective or word.class_ in MODIFIERS or word.form in POSSESSIVES for word in words)
    at = next((i for i, is_before in enumerate(leads_up) if not is_before), None)
    if at is None or not words[at].is_noun or len(words) > _LONGEST_LIST:
        return []
    noun = words[at]
    if noun.case != head.case:
        may_be_mistagged = {noun.case, head.case} == {"nom", "acc"}
        if not may_be_mistagged or (reading := in_case(noun, noun.number, head.case)) is None:
            return []
        noun = noun.read_as(reading)
    return [(at, noun.reading), *dependants([*words[:at], noun, *words[at + 1 :]], at)]


def _after_head(words: Sequence[Word], at: int) -> Iterator[tuple[int, Analysis]]:
    head, has_governed = words[at], False  # a noun that depends on the head takes its own adjectives
    for i, word in enumerate(words[at + 1 :], at + 1):
        if word.form in _PARTICLES:
            continue
        if ends_the_phrase(word):
            return
        if may_join_another(word, head, has_governed):
            if joined := _conjunct(words[i + 1 :], head):
                yield from ((i + 1 + j, reading) for j, reading in joined)
                return
        elif not has_governed and (reading := following_adjective(word, head)):
            if i + 1 == len(words) or not belongs_to_next_noun(word, words[i + 1], head):
                yield i, reading
        elif reading := adjective_in_heads_case(word, head) or second_noun(
            word, head, words[i - 1], has_governed
        ):
            yield i, reading
        elif word.is_noun and not (is_first_name(head) and is_name(word)):
            has_governed = True


def dependants(words: Sequence[Word], at: int) -> Iterator[tuple[int, Analysis]]:
    """The place and the reading of each.

    >>> [i for i, _ in dependants(words("starym domem sąsiada i nowym garażem"), 1)]
    [0, 5, 4]
    """
    for i in before_head(words, at):
        if reading := agreeing(words[i], words[at].tag, ADJECTIVES):
            yield i, reading
    yield from _after_head(words, at)
