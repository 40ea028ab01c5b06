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


def _first_stop(words: Sequence[Word]) -> int | None:
    """The first noun, pronoun, verb or preposition."""
    stops = (i for i, word in enumerate(words) if word.name in (*HEADS, *VERBS, "prep"))
    return next((i for i in stops if not _is_possessive(words, i)), None)


def _adjective_with_complement(words: Sequence[Word], stop: int) -> int | None:
    """The place of one on which the word at `stop` may depend: `wydany | przez sąd`, `objęty | ustawą`."""
    adjectives = [i for i in range(stop) if words[i].name in ADJECTIVES and words[i].form.isalpha()]
    participle = next((i for i in adjectives if words[i].name != "adj"), None)
    if words[stop].name != "prep":
        is_governed = participle is not None and not agreeing(words[participle], words[stop].tag, ADJECTIVES)
        return participle if is_governed else None
    if participle is not None or not adjectives:
        return participle
    last = words[adjectives[-1]]  # `jednej z córek sąsiadki` only seems to agree with its last word
    return None if last.lemma == "jeden" or inflection(last.tag)[1] == "gen" else adjectives[-1]


def _inserted(words: Sequence[Word], stop: int) -> range:
    """The words between an adjective and its noun in `wydany | przez sąd | wyrok`. Other phrases have none."""
    if (start := _adjective_with_complement(words, stop)) is None:
        return range(0)
    adjective, is_complete = words[start], False
    for i, word in enumerate(words[stop:], stop):
        if word.name in (*VERBS, "conj", "comp") or word.form == ",":
            break
        goes_on_with_name = word.form.istitle() and words[i - 1].form.istitle()
        if is_complete and word.name in NOUNS and word.form.isalpha() and not goes_on_with_name:
            has_its_case = inflection(word.tag)[1] == inflection(adjective.tag)[1]
            if has_its_case and agreeing(adjective, word.tag, ADJECTIVES):
                return range(start + 1, i)
        is_complete = word.name in (*HEADS, "brev") or (is_complete and word.name != "prep")
    return range(0)


def head_of(words: Sequence[Word]) -> int | None:
    """The first noun or pronoun or, if a preposition or a verb comes sooner, the first numeral or adjective.

    But an adjective may have its complement before its noun, which is then the head.
    """
    at = _first_stop(words)
    if at and (inserted := _inserted(words, at)):
        return inserted.stop
    if at is None or words[at].name not in HEADS:
        return next((i for i, word in enumerate(words[:at]) if word.name in (*NUMERALS, *ADJECTIVES)), None)
    return at


def before_head(words: Sequence[Word], at: int) -> list[int]:
    """The places of the words that may modify the head from the left. Those of an adjective's complement may not."""
    stop = _first_stop(words) if at > 2 else None
    if not stop or (inserted := _inserted(words, stop)).stop != at:
        return list(range(at))
    last = max(i for i in inserted if words[i].name in (*HEADS, "brev"))
    return [*range(inserted.start), *range(last + 1, at)]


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
    for i in before_head(words, at):
        if analysis := agreeing(words[i], head.tag, ADJECTIVES):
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
