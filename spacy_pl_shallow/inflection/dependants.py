"""The head of a phrase, and the words that change with it."""

from collections.abc import Iterator, Sequence

from ..lexicon.candidates import Analysis
from .names import apposition, is_first_name, is_foreign, is_name
from .words import ADJECTIVES, HEADS, NOUNS, NUMERALS, VERBS, Word, agreeing, in_case, inflection

_MODIFIERS = ("adv", "qub", "adja", "interp")
_POSSESSIVES = ("jego", "jej", "ich")
_PARTICLES = ("de", "di", "da", "van", "von", "der", "al", "el", "la", "le", "du")
_LONGEST_LIST = 200  # words; each item recurses


def _is_possessive(words: Sequence[Word], i: int) -> bool:
    rest = (word.name for word in words[i + 1 :] if word.name not in (*ADJECTIVES, *NUMERALS, *_MODIFIERS))
    return words[i].form.lower() in _POSSESSIVES and next(rest, "") in NOUNS


def head_of(words: Sequence[Word]) -> int | None:
    """The first noun or pronoun or, if a preposition or a verb comes sooner, the first numeral or adjective."""
    stops = (i for i, word in enumerate(words) if word.name in (*HEADS, *VERBS, "prep"))
    at = next((i for i in stops if not _is_possessive(words, i)), None)
    if at is None or words[at].name not in HEADS:
        return next((i for i, word in enumerate(words[:at]) if word.name in (*NUMERALS, *ADJECTIVES)), None)
    return at


def reread(words: Sequence[Word], at: int) -> Word:
    """The head, under another tag if only that agrees with the adjective beside it, as happens without context."""
    head = words[at]
    beside = list(words[max(at - 1, 0) : at])
    if at + 1 < len(words) and (
        at + 2 == len(words) or words[at + 2].name not in (*NOUNS, *ADJECTIVES, *NUMERALS)
    ):
        beside.append(words[at + 1])
    beside = [word for word in beside if word.name in ADJECTIVES and word.form.isalpha()]
    if head.name not in NOUNS or not beside or any(agreeing(word, head.tag, ADJECTIVES) for word in beside):
        return head
    readings = sorted(
        head.analyses,
        key=lambda reading: (reading.lemma != head.lemma, not reading.tag.startswith(head.name)),
    )
    for lemma, tag in readings:
        if tag.startswith(NOUNS) and any(agreeing(word, tag, ADJECTIVES) for word in beside):
            return head._replace(lemma=head.lemma if lemma == head.form else lemma, tag=tag)
    return head


def as_nominal(words: Sequence[Word]) -> list[Word]:
    """For a phrase with no context, whose first word the tagger may take for a verb: `trwały dopływ`, `gra`."""
    first = words[0]
    if first.name in (*VERBS, "xxx") or (first.name == "adv" and len(words) == 1):
        likeliest = ADJECTIVES if len(words) > 1 and words[1].name in (*NOUNS, *ADJECTIVES) else NOUNS
        nominatives = [reading for reading in first.analyses if ":nom:" in reading.tag]
        readings = (r for names in (likeliest, NOUNS) for r in nominatives if r.tag.startswith(names))
        first = next((first._replace(lemma=lemma, tag=tag) for lemma, tag in readings), first)
    return [first, *words[1:]]


def _conjunct(words: Sequence[Word], head: Word) -> list[tuple[int, Analysis]]:
    """The words that change in the phrase after `i` or a comma, if its noun has the head's case."""
    before = (word.name in (*ADJECTIVES, *_MODIFIERS) or word.form in _POSSESSIVES for word in words)
    at = next((i for i, is_before in enumerate(before) if not is_before), None)
    if at is None or words[at].name not in NOUNS or len(words) > _LONGEST_LIST:
        return []
    noun, (_, case, _) = words[at], inflection(head.tag)
    own = inflection(noun.tag)
    if own[1] != case:
        found = in_case(noun, own[0], case) if {own[1], case} == {"nom", "acc"} else None
        if found is None:
            return []
        noun = noun._replace(lemma=found.lemma, tag=found.tag)
    return [(at, Analysis(noun.lemma, noun.tag)), *dependants([*words[:at], noun, *words[at + 1 :]], at)]


def dependants(words: Sequence[Word], at: int) -> Iterator[tuple[int, Analysis]]:
    """The words that change with the head."""
    head = words[at]
    for i, word in enumerate(words[:at]):
        if analysis := agreeing(word, head.tag, ADJECTIVES):
            yield i, analysis
    governed = None  # the last noun that depends on the head, and takes its own adjectives
    for i, word in enumerate(words[at + 1 :], at + 1):
        if word.form in _PARTICLES:
            continue
        if word.name in ("prep", "comp", *VERBS) or word.form in '„"“(:':
            break
        if (word.name == "conj" or word.form == ",") and (
            governed is None or inflection(head.tag)[1] != "gen"
        ):
            if joined := _conjunct(words[i + 1 :], head):
                yield from ((i + 1 + j, analysis) for j, analysis in joined)
                break
        elif (
            governed is None
            and (analysis := agreeing(word, head.tag, ADJECTIVES))
            and (word.name not in NOUNS or (word.form[0].isupper() and not is_foreign(word)))
        ):
            following = words[i + 1] if i + 1 < len(words) else None
            if not (
                following
                and following.name in NOUNS
                and inflection(following.tag) == inflection(word.tag) != inflection(head.tag)
            ):
                yield i, analysis
        elif word.name in ADJECTIVES and inflection(word.tag)[1] == inflection(head.tag)[1] != "gen":
            yield i, Analysis(word.lemma, word.tag)
        elif (governed is None or inflection(head.tag)[1] not in ("gen", "nom")) and (
            analysis := apposition(word, head, words[i - 1])
        ):
            yield i, analysis
        elif word.name in NOUNS and not (is_first_name(head) and is_name(word)):
            governed = word
