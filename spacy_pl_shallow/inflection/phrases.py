"""A phrase in another case or number, and its base form."""

from collections.abc import Iterable, Mapping, Sequence

from ..lexicon.candidates import Analysis
from ..tagset.grammar import ADJECTIVES, NUMERALS, grammar_of
from .dates import day_words
from .dependants import dependants
from .fields.declining import declined
from .fields.forenames import is_forename
from .fields.reading import senses_of
from .fields.words import THING, Hints, Sense, field_of
from .generation import Values, inflected
from .heads import as_nominal, before_head, head_of, reread
from .names import SURE_ENDINGS, is_foreign, is_name, last_of_name
from .numerals import case_of_noun, counts_the_head
from .people import womans_words
from .places import as_places, foreign_words, hyphenated_parts
from .words import GEOGRAPHY, HEADS, PERSON, PLACE, VERBS, Changes, Word

_PLACES = ("ul", "al", "pl", "os", "im")
_LABELS = (PERSON, PLACE, GEOGRAPHY)
_NOMINATIVE = {"cas": "nom"}
_DOUBTFUL, _SURE = 0.5, 0.9  # the tagger's confidence


def rough_confidence(confidence: float) -> float:
    """As much of it as matters here, so that the same phrase is the same Words in most places."""
    return _SURE if confidence >= _SURE else _DOUBTFUL if confidence >= _DOUBTFUL else 0


def is_patron(words: Sequence[Word], at: int) -> bool:
    """A genitive after `ul.` or `im.` is part of the name, and stays.

    >>> is_patron(words("ul. Kościuszki=subst:sg:gen:m1"), 2)
    True
    """
    return words[at].case == "gen" and any(word.form.lower() in _PLACES for word in words[:at])


def is_name_taken_for_inflected(words: Sequence[Word], at: int) -> bool:
    """A foreign or doubtful name with no sure ending is more likely in its base form than as it is tagged.

    >>> is_name_taken_for_inflected(words("Xavieri=Xavier=subst:pl:gen:m1"), 0)
    True
    """
    head = words[at]
    is_unsure = (
        head.form.istitle() and (head.case == "voc" or head.number == "pl") and head.confidence < _SURE
    )
    may_be_name = is_unsure and (not head.lemma.islower() or is_name(head))
    if not head.form.isalpha() or not (is_foreign(head) or may_be_name):
        return False
    has_no_ending = (head.number, head.case) == ("pl", "gen") and not head.form.endswith(("ów", "kich"))
    is_alone = at + 1 < len(words) and not any(dependants(words, at))
    is_guess = is_alone and head.confidence < _DOUBTFUL and not head.form.endswith(SURE_ENDINGS)
    return head.case == "voc" or has_no_ending or is_guess


def _is_in_base_form(words: Sequence[Word], at: int) -> bool:
    """Whatever its tag says."""
    return words[at].class_ == "subst" and (is_patron(words, at) or is_name_taken_for_inflected(words, at))


def _merged_token(form: str, reading: Analysis, wanted: Values) -> tuple[str, str] | None:
    """Its lemma is the base form of its phrase, and no other form of it is known."""
    _, number, case, _ = grammar_of(reading.tag)
    if wanted.get("nmb", number) != number or wanted.get("cas", case) not in (case, "nom"):
        return None
    return form if wanted.get("cas", case) == case else reading.lemma, reading.tag


def _changed(word: Word, reading: Analysis, wanted: Values) -> tuple[str, str] | None:
    """The word's new form and tag."""
    may_be_two_names = "-" in word.form and wanted.keys() == {"cas"}
    if may_be_two_names and (parts := hyphenated_parts(word._replace(tag=reading.tag))):
        found = [
            inflected(word.dictionary, part.form, *part.reading, wanted) or (part.form,) for part in parts
        ]
        return "-".join(form for form, *_ in found), reading.tag
    if " " in word.form:
        return _merged_token(word.form, reading, wanted)
    return inflected(word.dictionary, word.form, *reading, wanted)


def joined(words: Sequence[Word], changed: Mapping[int, str] = {}) -> str:
    return "".join(changed.get(i, word.form) + word.space for i, word in enumerate(words)).strip()


def _special_changes(words: Sequence[Word], at: int | None) -> Changes | None:
    """For the kinds of phrase in which the head does not decide what inflects. None for the others."""
    if len(words) < 2:
        return None
    if (changes := foreign_words(words)) is not None or at is None:
        return changes
    if (changes := day_words(words, at)) is not None:
        return changes
    return womans_words(words, at)


def _with_head(words: Sequence[Word], at: int, wanted: Values) -> tuple[dict[int, str], bool]:
    head = reread(words, at)
    words, changed = [*words[:at], head, *words[at + 1 :]], dict[int, str]()
    # Nouns that are joined to the head keep their own number, unless the head's changes.
    of_noun = {key: value for key, value in wanted.items() if (key, value) != ("nmb", head.number)}
    numerals = [
        i
        for i in before_head(words, at)
        if words[i].is_numeral and counts_the_head(words[i], words[i:at], head)
    ]
    for i in numerals if "cas" in wanted else ():
        numeral = words[i]
        changed[i], tag = _changed(numeral, numeral.reading, {"cas": wanted["cas"]}) or (
            numeral.form,
            numeral.tag,
        )
        of_noun["cas"] = case_of_noun(numeral, tag, words[i:at], head, wanted["cas"])
    for i, reading in [(at, head.reading), *dependants(words, at)]:
        word = words[i]._replace(form=changed[i]) if i in changed else words[i]
        if found := _changed(word, reading, of_noun):
            changed[i] = found[0]
    has_number = not numerals or wanted.get("nmb", "pl") in ("pl", head.number)
    return changed, at in changed and has_number


def _new_forms(words: Sequence[Word], wanted: Values) -> tuple[dict[int, str], bool]:
    """Those that change, and whether it has a head with the wanted form. Any other word that lacks its form stays."""
    at = head_of(words)
    if at is not None and wanted == _NOMINATIVE and _is_in_base_form(words, at):
        return {}, True
    if wanted.get("nmb", "sg") == "sg" and (changes := _special_changes(words, at)) is not None:
        case = {"cas": wanted["cas"]} if "cas" in wanted else {}
        forms = ((i, _changed(words[i], reading, case)) for i, reading in changes)
        return {i: form[0] for i, form in forms if form}, True
    if at is None:
        return {}, False
    return _with_head(words, last_of_name(words, at), wanted)


def changed_with_numeral(words: Sequence[Word], wanted: Values) -> dict[int, str] | None:
    """The new forms in a phrase that starts with a count or a day. None for any other, or if it has none."""
    if not words or not (words[0].is_numeral or words[0].form[0].isdigit()):
        return None
    forms, has_form = _new_forms(words, wanted)
    return forms if has_form else None


def _is_settled_by_field(words: Sequence[Word], sense: Sense, wanted: Values) -> bool:
    """Tags tell better where a list of things ends. They also know of pronouns, and of names in the plural."""
    is_list_of_things = sense.kind == THING and sense.head is None
    changes_number = any(wanted.get("nmb", each.number) != each.number for each in sense.declensions.values())
    has_pronoun = any(word.class_.startswith("ppron") and word.case == "nom" for word in words)
    is_for_tags = is_list_of_things or has_pronoun or (changes_number and sense.kind != THING)
    return bool(sense.declensions) and not is_for_tags


def _as_field(words: Sequence[Word], wanted: Values) -> str | None:
    """Of a phrase in the nominative. None unless its senses agree on the new form."""
    if not wanted.keys() <= {"nmb", "cas"} or any(" " in word.form for word in words):
        return None
    field = field_of(words)
    senses = senses_of(field, Hints(label=words[0].name_type if words[0].name_type in _LABELS else ""))
    if not senses or not all(_is_settled_by_field(words, sense, wanted) for sense in senses):
        return None
    forms = [declined(field, sense, wanted) for sense in senses]
    texts = {None if each is None else joined(words, each) for each in forms}
    return texts.pop() if len(texts) == 1 else None


def inflect(words: Sequence[Word], wanted: Values) -> str | None:
    """One word may take any values, and a phrase a number and a case.

    >>> inflect(words("dwa stare domy"), {"cas": "loc"})
    'dwóch starych domach'
    """
    words = as_places(words)
    if len(words) == 1 and " " not in words[0].form:
        found = _changed(words[0], words[0].reading, wanted)
        return found and found[0]
    at = head_of(words)
    if words and (at is None or words[at].case == "nom") and (text := _as_field(words, wanted)):
        return text
    forms, has_form = _new_forms(words, wanted)
    return joined(words, forms) if has_form and wanted.keys() <= {"nmb", "cas"} else None


def inflect_alone(words: Sequence[Word], wanted: Values) -> str | None:
    """With no context, a phrase is likely in the nominative, and a lone forename surely is.

    >>> inflect_alone(words("Nikola=Nikol=subst:sg:gen:m1"), {"cas": "dat"})
    'Nikoli'
    """
    is_lone_forename = len(words) == 1 and words[0].form.istitle() and is_forename(field_of(words)[0])
    found = _as_field([words[0]._replace(name_type=PERSON)], wanted) if is_lone_forename else None
    return found or inflect(as_nominal(words), wanted)


def infinitive(words: Sequence[Word]) -> str | None:
    """The base form of a verb's phrase, without the `będzie` of the future.

    >>> infinitive(words("będzie się uczył"))
    'uczyć się'
    """
    verbs = [word for word in words if word.class_ in VERBS]
    if not verbs or any(word.class_ in HEADS for word in words):
        return None
    main = [verb.lemma for verb in verbs if verb.class_ != "bedzie" or len(verbs) == 1]
    return " ".join(main + [word.lemma for word in words if word.lemma == "się"])


def has_base_form(tags: Iterable[str]) -> bool:
    """Whether a phrase with these tags has a word for `base_form` to go by. `na pewno` has none."""
    return any(grammar_of(tag).class_ in (*HEADS, *NUMERALS, *ADJECTIVES, *VERBS) for tag in tags)


def is_title(words: Sequence[Word]) -> bool:
    """A capital on a preposition or a verb, inside a sentence, begins a title.

    >>> is_title(words("program Pod Napięciem")[1:])
    True
    """
    first = words[0]
    return first.form.istitle() and not first.is_first and first.class_ in ("prep", "qub", "adv", *VERBS)


def has_capital_only_for_sentence(words: Sequence[Word]) -> bool:
    """
    >>> has_capital_only_for_sentence(words("Nowy dom")), has_capital_only_for_sentence(words("Nowy Sącz"))
    (True, False)
    """
    first, *rest = words
    is_acronym = first.form.isupper() and len(first.form) > 1
    starts_name = any(word.form.istitle() for word in rest)
    return first.is_first and first.lemma.islower() and not is_acronym and not starts_name


def in_nominative(words: Sequence[Word]) -> str:
    return joined(words, _new_forms(words, _NOMINATIVE)[0])


def base_form(words: Sequence[Word]) -> str:
    if not words:
        return ""
    first, *rest = words
    if not rest and " " in first.form:  # a merged token
        return first.lemma
    if verb := infinitive(words):
        return verb
    if has_capital_only_for_sentence(words):
        first = first._replace(form=first.form.lower())
    return in_nominative([first, *rest])
