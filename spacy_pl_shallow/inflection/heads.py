"""The head of a phrase, and its tag where the tagger had too little context."""

from collections.abc import Sequence

from ..tagset.grammar import ADJECTIVES, NOUNS, NUMERALS, grammar_of
from .words import HEADS, VERBS, Word, agreeing

MODIFIERS = ("adv", "qub", "adja", "interp")
POSSESSIVES = ("jego", "jej", "ich")


def is_possessive(words: Sequence[Word], i: int) -> bool:
    """`jego`, `jej` or `ich` before a noun is no head.

    >>> is_possessive(words("jej nowy dom"), 0), is_possessive(words("jej"), 0)
    (True, False)
    """
    rest = (word for word in words[i + 1 :] if word.class_ not in (*ADJECTIVES, *NUMERALS, *MODIFIERS))
    following = next(rest, None)
    return words[i].form.lower() in POSSESSIVES and following is not None and following.is_noun


def _first_stop(words: Sequence[Word]) -> int | None:
    """The first noun, pronoun, verb or preposition."""
    stops = (i for i, word in enumerate(words) if word.class_ in (*HEADS, *VERBS, "prep"))
    return next((i for i in stops if not is_possessive(words, i)), None)


def may_pick_from_a_group(adjective: Word) -> bool:
    """In `jednej z córek sąsiadki`, the first word only seems to agree with the last.

    >>> may_pick_from_a_group(words("jednej z córek")[0])
    True
    """
    return adjective.lemma == "jeden" or adjective.case == "gen"


def _adjective_with_complement(words: Sequence[Word], stop: int) -> int | None:
    """The place of one on which the word at `stop` may depend: `wydany | przez sąd`, `objęty | ustawą`."""
    adjectives = [i for i in range(stop) if words[i].is_adjective and words[i].form.isalpha()]
    participle = next((i for i in adjectives if words[i].class_ != "adj"), None)
    if words[stop].class_ != "prep":
        is_governed = participle is not None and not agreeing(words[participle], words[stop].tag, ADJECTIVES)
        return participle if is_governed else None
    if participle is not None or not adjectives:
        return participle
    return None if may_pick_from_a_group(words[adjectives[-1]]) else adjectives[-1]


def is_noun_of(adjective: Word, word: Word, previous: Word) -> bool:
    """Whether the word is the noun that the adjective has been waiting for, and no further part of a name.

    >>> wydany, _, court, ruling = words("wydany przez sąd wyrok=subst:sg:nom:m3")
    >>> is_noun_of(wydany, ruling, court)
    True
    """
    goes_on_with_name = word.form.istitle() and previous.form.istitle()
    if not word.is_noun or not word.form.isalpha() or goes_on_with_name:
        return False
    return word.case == adjective.case and agreeing(adjective, word.tag, ADJECTIVES) is not None


def _inserted(words: Sequence[Word], stop: int) -> range:
    """The words between an adjective and its noun in `wydany | przez sąd | wyrok`. Other phrases have none."""
    if (start := _adjective_with_complement(words, stop)) is None:
        return range(0)
    is_complete = False
    for i, word in enumerate(words[stop:], stop):
        if word.class_ in (*VERBS, "conj", "comp") or word.form == ",":
            break
        if is_complete and is_noun_of(words[start], word, words[i - 1]):
            return range(start + 1, i)
        is_complete = word.class_ in (*HEADS, "brev") or (is_complete and word.class_ != "prep")
    return range(0)


def head_of(words: Sequence[Word]) -> int | None:
    """The first noun or pronoun or, if a preposition or a verb comes sooner, the first numeral or adjective.

    But an adjective may have its complement before its noun, which is then the head.

    >>> head_of(words("stary dom sąsiada")), head_of(words("dwaj z nich")), head_of(words("na pewno"))
    (1, 0, None)
    """
    stop = _first_stop(words)
    if stop and (inserted := _inserted(words, stop)):
        return inserted.stop
    if stop is None or words[stop].class_ not in HEADS:
        return next((i for i, word in enumerate(words[:stop]) if word.is_numeral or word.is_adjective), None)
    return stop


def before_head(words: Sequence[Word], at: int) -> list[int]:
    """The places of the words that may modify the head from the left. Those of an adjective's complement may not."""
    stop = _first_stop(words) if at > 2 else None
    if not stop or (inserted := _inserted(words, stop)).stop != at:
        return list(range(at))
    last = max(i for i in inserted if words[i].class_ in (*HEADS, "brev"))
    return [*range(inserted.start), *range(last + 1, at)]


def _adjectives_beside(words: Sequence[Word], at: int) -> list[Word]:
    """The one before the head, and the one after it unless that may belong to what follows."""
    beside = list(words[max(at - 1, 0) : at])
    phrase_goes_on = at + 2 < len(words) and words[at + 2].class_ in (*NOUNS, *ADJECTIVES, *NUMERALS)
    if not phrase_goes_on:
        beside += words[at + 1 : at + 2]
    return [word for word in beside if word.is_adjective and word.form.isalpha()]


def reread(words: Sequence[Word], at: int) -> Word:
    """The head, under another tag if only that agrees with the adjective beside it, as happens without context.

    >>> reread(words("nowego okna=subst:pl:nom:n"), 1).tag
    'subst:sg:gen:n'
    """
    head, adjectives = words[at], _adjectives_beside(words, at)

    def agrees(tag: str) -> bool:
        return any(agreeing(adjective, tag, ADJECTIVES) for adjective in adjectives)

    if not head.is_noun or not adjectives or agrees(head.tag):
        return head
    nearest_first = sorted(
        head.analyses,
        key=lambda reading: (reading.lemma != head.lemma, not reading.tag.startswith(head.class_)),
    )
    for lemma, tag in nearest_first:
        if grammar_of(tag).class_ in NOUNS and agrees(tag):
            return head._replace(lemma=head.lemma if lemma == head.form else lemma, tag=tag)
    return head


def as_nominal(words: Sequence[Word]) -> list[Word]:
    """For a phrase with no context, whose first word the tagger may take for a verb.

    >>> as_nominal(words("trwały=praet:pl:m3:imperf dopływ"))[0].class_
    'adj'
    """
    first, *rest = words
    if first.class_ not in (*VERBS, "xxx") and (first.class_ != "adv" or rest):
        return list(words)
    likeliest = ADJECTIVES if rest and (rest[0].is_noun or rest[0].is_adjective) else NOUNS
    for classes in (likeliest, NOUNS):
        for reading in first.analyses:
            if grammar_of(reading.tag).case == "nom" and grammar_of(reading.tag).class_ in classes:
                return [first.read_as(reading), *rest]
    return list(words)
