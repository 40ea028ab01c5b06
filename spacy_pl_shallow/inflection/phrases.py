"""A phrase in another case or number, and its base form."""

from collections.abc import Iterable, Mapping, Sequence

from ..lexicon.candidates import Analysis
from .dates import day_words
from .dependants import before_head, dependants, head_of, reread
from .generation import Values, inflected
from .names import SURE_ENDINGS, is_foreign, is_name, last_of_name
from .people import womans_words
from .places import as_places, foreign_words, hyphenated_parts
from .words import ADJECTIVES, HEADS, NUMERALS, VERBS, Changes, Word, inflection

_PLACES = ("ul", "al", "pl", "os", "im")  # a genitive after these is part of the name
_FRACTIONS = ("pół", "półtora", "ćwierć")
_NOMINATIVE = {"cas": "nom"}
_DOUBTFUL, _SURE = 0.5, 0.9  # the tagger's confidence


def rough_confidence(confidence: float) -> float:
    """As much of it as matters here, so that the same phrase is the same Words in most places."""
    return _SURE if confidence >= _SURE else _DOUBTFUL if confidence >= _DOUBTFUL else 0


def _is_doubtful(words: Sequence[Word], at: int) -> bool:
    """Whether the head is more likely a name in its base form than the inflected word that it is tagged as."""
    head = words[at]
    if head.name != "subst":
        return False
    number, case, _ = inflection(head.tag)
    if case == "gen" and any(word.form.lower() in _PLACES for word in words[:at]):
        return True
    is_unsure = head.form.istitle() and (case == "voc" or number == "pl") and head.confidence < _SURE
    may_be_name = is_unsure and (not head.lemma.islower() or is_name(head))
    if not head.form.isalpha() or not (is_foreign(head) or may_be_name):
        return False
    has_no_ending = (number, case) == ("pl", "gen") and not head.form.endswith("ów")
    is_alone = at + 1 < len(words) and not any(dependants(words, at))
    is_guess = is_alone and head.confidence < _DOUBTFUL and not head.form.endswith(SURE_ENDINGS)
    return case == "voc" or has_no_ending or is_guess


def _changed(word: Word, reading: Analysis, wanted: Values) -> tuple[str, str] | None:
    form, dictionary = word.form, word.dictionary
    if (
        "-" in form
        and wanted.keys() == {"cas"}
        and (parts := hyphenated_parts(word._replace(tag=reading.tag)))
    ):
        found = [
            inflected(dictionary, part.form, part.lemma, part.tag, wanted) or (part.form,) for part in parts
        ]
        return "-".join(own[0] for own in found), reading.tag
    if " " not in form:
        return inflected(dictionary, form, *reading, wanted)
    # A merged token's lemma is the base form of its phrase, and no other form of it is known.
    number, case, _ = inflection(reading.tag)
    if wanted.get("nmb", number) != number or wanted.get("cas", case) not in (case, "nom"):
        return None
    return form if wanted.get("cas", case) == case else reading.lemma, reading.tag


def _governs(numeral: Word, tag: str, noun: Word) -> bool:
    """Whether the numeral, in the nominative or the accusative, takes a genitive: `pięć kotów`, but `dwa koty`."""
    if numeral.form.isdecimal() and inflection(numeral.tag)[1] not in ("nom", "acc"):
        return noun.tag.endswith("m1") or numeral.form[-1] not in "234" or numeral.form[-2:-1] == "1"
    return tag.endswith("rec")


def _counts(words: Sequence[Word], i: int, at: int) -> bool:
    """Whether numeral `i` counts the head, and not only a unit before it: `ważący 5 kg kot`."""
    has_unit = any(unit.name == "brev" for unit in words[i:at])
    return not has_unit or inflection(words[at].tag)[1] in ("gen", *inflection(words[i].tag)[1:2])


def _numeral(words: Sequence[Word], i: int, at: int, case: str) -> tuple[str, str]:
    """Word `i`, a numeral, in this case; and the case that it then gives the head."""
    word, head = words[i], words[at]
    found = _changed(word, Analysis(word.lemma, word.tag), {"cas": case})
    form, tag = found or (word.form, word.tag)
    if inflection(word.tag)[1] == case:
        return form, inflection(head.tag)[1]
    is_fraction = (word.form[0].isdigit() and not word.form.isdecimal()) or word.lemma in _FRACTIONS
    has_unit = any(unit.name == "brev" for unit in words[i:at])  # `2 tys. osób`
    cases = (
        ("nom", "acc", "voc", "inst") if word.name == "numcol" else ("nom", "acc", "voc")
    )  # `dwojgiem dzieci`
    governs = is_fraction or has_unit or (case in cases and _governs(word, tag, head))
    return form, "gen" if governs else case


def joined(words: Sequence[Word], changed: Mapping[int, str] = {}) -> str:
    return "".join(changed.get(i, word.form) + word.space for i, word in enumerate(words)).strip()


def _own_changes(words: Sequence[Word], at: int | None) -> Changes | None:
    """For the kinds of phrase in which the head does not decide what inflects. None for the others."""
    if len(words) < 2:
        return None
    if (found := foreign_words(words)) is not None or at is None:
        return found
    return womans_words(words, at) if (found := day_words(words, at)) is None else found


def _inflect(words: Sequence[Word], wanted: Values) -> tuple[str, bool]:
    """The phrase, and whether it has a head with the wanted form. Any other word that lacks its form stays."""
    at = head_of(words)
    if at is not None and wanted == _NOMINATIVE and _is_doubtful(words, at):
        return joined(words), True
    if wanted.get("nmb", "sg") == "sg" and (changes := _own_changes(words, at)) is not None:
        case = {"cas": wanted["cas"]} if "cas" in wanted else {}
        forms = ((i, _changed(words[i], reading, case)) for i, reading in changes)
        return joined(words, {i: form[0] for i, form in forms if form}), True
    if at is None:
        return joined(words), False
    at = last_of_name(words, at)
    head = reread(words, at)
    words, number, changed = [*words[:at], head, *words[at + 1 :]], inflection(head.tag)[0], {}
    # Nouns that are joined to the head keep their own number, unless the head's changes.
    of_noun = {key: value for key, value in wanted.items() if (key, value) != ("nmb", number)}
    numerals = [i for i in before_head(words, at) if words[i].name in NUMERALS and _counts(words, i, at)]
    for i in numerals if "cas" in wanted else ():
        changed[i], of_noun["cas"] = _numeral(words, i, at, wanted["cas"])
    for i, reading in [(at, Analysis(head.lemma, head.tag)), *dependants(words, at)]:
        if found := _changed(
            words[i]._replace(form=changed[i]) if i in changed else words[i], reading, of_noun
        ):
            changed[i] = found[0]
    has_number = not numerals or wanted.get("nmb", "pl") in ("pl", number)
    return joined(words, changed), at in changed and has_number


def inflect(words: Sequence[Word], wanted: Values) -> str | None:
    """One word may take any values, and a phrase a number and a case."""
    words = as_places(words)
    if len(words) == 1 and " " not in words[0].form:
        word = words[0]
        found = _changed(word, Analysis(word.lemma, word.tag), wanted)
        return found and found[0]
    text, has_form = _inflect(words, wanted)
    return text if has_form and wanted.keys() <= {"nmb", "cas"} else None


def _infinitive(words: Sequence[Word]) -> str | None:
    verbs = [word for word in words if word.name in VERBS]
    if not verbs or any(word.name in HEADS for word in words):
        return None
    main = [verb.lemma for verb in verbs if verb.name != "bedzie" or len(verbs) == 1]
    return " ".join(main + [word.lemma for word in words if word.lemma == "się"])


def has_base_form(tags: Iterable[str]) -> bool:
    """Whether a phrase with these tags has a word for `base_form` to go by. `na pewno` has none."""
    return any(tag.partition(":")[0] in (*HEADS, *NUMERALS, *ADJECTIVES, *VERBS) for tag in tags)


def is_title(words: Sequence[Word]) -> bool:
    """A capital on a preposition or a verb, inside a sentence, begins a title: `Pod Napięciem`."""
    return (
        words[0].form.istitle() and not words[0].is_first and words[0].name in ("prep", "qub", "adv", *VERBS)
    )


def in_nominative(words: Sequence[Word]) -> str:
    return _inflect(words, _NOMINATIVE)[0]


def base_form(words: Sequence[Word]) -> str:
    if not words:
        return ""
    first, *rest = words
    if not rest and " " in first.form:
        return first.lemma
    if infinitive := _infinitive(words):
        return infinitive
    is_acronym = first.form.isupper() and len(first.form) > 1
    if (
        first.is_first
        and first.lemma.islower()
        and not is_acronym
        and not any(w.form.istitle() for w in rest)
    ):
        first = first._replace(form=first.form.lower())
    return in_nominative([first, *rest])
