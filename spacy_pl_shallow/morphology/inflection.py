"""The base form of a phrase: its head and what agrees with it go to the nominative."""

from collections.abc import Iterable, Iterator, Sequence
from os.path import commonprefix
from typing import NamedTuple

from ..lexicon.candidates import Analysis
from ..tagset import NKJP
from . import morfeusz

NOUNS = ("subst", "depr", "ger")
ADJECTIVES = ("adj", "ppas", "pact")
_HEADS = (*NOUNS, "ppron12", "ppron3")
_NUMERALS = ("num", "numcol")
_VERBS = ("fin", "praet", "impt", "imps", "inf", "bedzie", "winien", "pred")
_CASES = NKJP.attributes["cas"]
_ADJECTIVAL_ENDINGS = ("ego", "emu", "ych", "ich", "ymi", "imi", "ym", "im", "ej", "ą")
_NOMINATIVE_ENDINGS = {"sg": {"f": "a", "n": "e"}, "pl": dict.fromkeys(("m2", "m3", "f", "n"), "e")}


class Word(NamedTuple):
    form: str
    lemma: str
    tag: str
    space: str = " "
    is_first: bool = False  # in its sentence, so that a capital says nothing
    analyses: tuple[Analysis, ...] = ()

    @property
    def name(self) -> str:
        return self.tag.partition(":")[0]


def inflection(tag: str) -> tuple[str, ...]:
    """The number, case and gender of a nominal tag."""
    return tuple(tag.split(":")[1:4])


def _in_case(tag: str, case: str) -> str:
    return ":".join(case if part in _CASES else part for part in tag.split(":"))


def _like(model: str, form: str) -> str:
    """The form, with the letter case of the model."""
    if model.isupper() and len(model) > 1:
        return form.upper()
    shared = len(commonprefix([model.lower(), form.lower()]))
    return model[:shared] + form[shared:] if shared else form.capitalize() if model.istitle() else form


def _guess(form: str, lemma: str, tag: str) -> str:
    """The nominative of a word that the generator lacks."""
    number, _, gender = inflection(tag)
    ending = next((e for e in _ADJECTIVAL_ENDINGS if form.endswith(e)), None)
    if tag.startswith(ADJECTIVES) and ending:
        stem = form.removesuffix(ending).removesuffix("i")
        soft = stem.endswith(("k", "g"))
        new = _NOMINATIVE_ENDINGS[number].get(gender, "i" if soft else "y")
        return stem + ("ie" if soft and new == "e" else new)
    return lemma if number == "sg" and tag.startswith("subst") else form


def _generate(form: str, lemma: str, tag: str, case: str) -> tuple[str, str]:
    """The word in another case, and its tag there."""
    if inflection(tag)[1] == case or not any(map(str.isalpha, form)):
        return form, tag
    wanted = _in_case(tag, case)
    if " " in form:  # a merged token, whose lemma is the base form of its phrase
        return lemma if case == "nom" else form, wanted

    def rank(option: tuple[str, str, str]) -> tuple[object, ...]:
        other, other_tag, labels = option
        same = len(commonprefix([other.lower(), form.lower()]))
        return other_tag == wanted, inflection(other_tag) == inflection(wanted), -len(labels.split()), same

    for spelling in dict.fromkeys([lemma, lemma.lower(), lemma.title()]):
        options = [
            (other, other_tag, labels)
            for other, tags, labels in morfeusz.paradigm(spelling)
            for other_tag in tags
            if other_tag.split(":")[:3] == wanted.split(":")[:3]
            and other_tag.endswith(":neg") == tag.endswith(":neg")
        ]
        if options:
            best, best_tag, _ = max(options, key=rank)
            return _like(form, best), best_tag
    return _like(form, _guess(form, lemma, tag)) if case == "nom" else form, wanted


def _agreeing(word: Word, head: str, names: Sequence[str]) -> Analysis | None:
    """A reading of the word that agrees with this tag. The tagger's own choice is tried first."""
    for analysis in (Analysis(word.lemma, word.tag), *word.analyses):
        if analysis.tag.partition(":")[0] in names and inflection(analysis.tag) == inflection(head):
            guessed = analysis.lemma == word.form and analysis.tag != word.tag
            return Analysis(word.lemma, analysis.tag) if guessed else analysis
    return None


def _is_name(word: Word) -> bool:
    """Whether the word may be a first name or a surname."""
    readings = morfeusz.lookup(word.form).readings
    return word.form[0].isupper() and (
        not readings or any("imię" in r.labels or "nazwisko" in r.labels for r in readings)
    )


def _apposition(word: Word, head: Word, previous: Word) -> Analysis | None:
    """A second noun for the same thing: a surname, or the name after a title."""
    number, case, gender = inflection(head.tag)
    is_person = gender == "m1" or (gender == "f" and (head.form.islower() or _is_name(head)))
    if previous.form == "-" or (
        is_person and number == "sg" and _is_name(word) and not (gender == "f" and word.tag.endswith("m1"))
    ):
        return _agreeing(word, head.tag, NOUNS)
    same_case = word.name in NOUNS and inflection(word.tag)[1] == case
    if same_case and (case != "gen" or previous.name == "conj" or previous.form == ","):
        return Analysis(word.lemma, word.tag)
    return None


def _dependants(words: Sequence[Word], at: int) -> Iterator[tuple[int, Analysis]]:
    """The words that change with the head."""
    head = words[at]
    for i, word in enumerate(words[:at]):
        if analysis := _agreeing(word, head.tag, ADJECTIVES):
            yield i, analysis
    governed = None  # the last noun that depends on the head, and takes its own adjectives
    for i, word in enumerate(words[at + 1 :], at + 1):
        if word.name in ("prep", "comp", *_VERBS) or word.form in '„"“(:':
            break
        if (
            governed is None
            and (analysis := _agreeing(word, head.tag, ADJECTIVES))
            and (word.name not in NOUNS or word.form[0].isupper())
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
        elif (governed is None or inflection(head.tag)[1] != "gen") and (
            analysis := _apposition(word, head, words[i - 1])
        ):
            yield i, analysis
        elif word.name in NOUNS:
            governed = word


def _infinitive(words: Sequence[Word]) -> str | None:
    verbs = [word for word in words if word.name in _VERBS]
    if not verbs or any(word.name in _HEADS for word in words):
        return None
    main = [verb.lemma for verb in verbs if verb.name != "bedzie" or len(verbs) == 1]
    return " ".join(main + [word.lemma for word in words if word.lemma == "się"])


def has_base_form(tags: Iterable[str]) -> bool:
    """Whether a phrase with these tags has a word for `base_form` to go by. `na pewno` has none."""
    return any(tag.partition(":")[0] in (*_HEADS, *_NUMERALS, *ADJECTIVES, *_VERBS) for tag in tags)


def base_form(words: Sequence[Word]) -> str:
    if len(words) == 1 and " " in words[0].form:
        return words[0].lemma
    if infinitive := _infinitive(words):
        return infinitive
    forms = [word.form for word in words]
    if (
        words
        and words[0].is_first
        and words[0].lemma.islower()
        and not any(form.istitle() for form in forms[1:])
    ):
        forms[0] = forms[0] if forms[0].isupper() and len(forms[0]) > 1 else forms[0].lower()
    at = next((i for i, word in enumerate(words) if word.name in (*_HEADS, *_VERBS, "prep")), None)
    if at is None or words[at].name not in _HEADS:
        at = next((i for i, word in enumerate(words[:at]) if word.name in (*_NUMERALS, *ADJECTIVES)), None)
    if at is not None:
        head, case = words[at], "nom"
        for i, word in enumerate(words[:at]):
            if word.name in _NUMERALS:
                forms[i], tag = _generate(forms[i], word.lemma, word.tag, "nom")
                case = "gen" if _governs(word, tag, head) else "nom"
                if inflection(word.tag)[1] == "nom":
                    case = inflection(head.tag)[1]
        for i, (lemma, tag) in [(at, Analysis(head.lemma, head.tag)), *_dependants(words, at)]:
            forms[i] = _generate(forms[i], lemma, tag, case)[0]
    return "".join(form + word.space for form, word in zip(forms, words)).strip()


def _governs(numeral: Word, tag: str, noun: Word) -> bool:
    """Whether the numeral, in the nominative, takes a genitive: `pięć kotów`, but `dwa koty`."""
    if numeral.form.isdecimal() and inflection(numeral.tag)[1] not in ("nom", "acc"):
        return noun.tag.endswith("m1") or numeral.form[-1] not in "234" or numeral.form[-2:-1] == "1"
    return tag.endswith("rec")
