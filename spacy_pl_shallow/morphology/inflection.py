"""A phrase in another case or number: its head changes, and what agrees with it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..lexicon.candidates import Analysis
from . import morfeusz
from .generation import Values, inflected

NOUNS = ("subst", "depr", "ger")
ADJECTIVES = ("adj", "ppas", "pact")
_HEADS = (*NOUNS, "ppron12", "ppron3")
_NUMERALS = ("num", "numcol")
_VERBS = ("fin", "praet", "impt", "imps", "inf", "bedzie", "winien", "pred")
_PLACES = ("ul", "al", "pl", "os", "im")  # a genitive after these is part of the name
_WOMEN = ("królowa", "pani", "siostra", "matka", "księżna", "święta")
_NOMINATIVE = {"cas": "nom"}
MONTHS = (
    "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień".split()
)
_SURE_ENDINGS = ("ą", "ę", "owi", "em", "ami", "ach", "'a", "’a")  # that no name has in its base form
_PARTICLES = ("de", "di", "da", "van", "von", "der", "al", "el", "la", "le", "du")
_DOUBTFUL, _SURE = 0.5, 0.9  # the tagger's confidence
_UNINFLECTED = ("conj", "comp", "prep", "qub", "interp")
_MODIFIERS = ("adv", "qub", "adja", "interp")
_LONGEST_LIST = 200  # words; each item recurses
_POSSESSIVES = ("jego", "jej", "ich")


class Word(NamedTuple):
    form: str
    lemma: str
    tag: str
    space: str = " "
    is_first: bool = False  # in its sentence, so that a capital says nothing
    analyses: tuple[Analysis, ...] = ()
    confidence: float = 1.0

    @property
    def name(self) -> str:
        return self.tag.partition(":")[0]


def inflection(tag: str) -> tuple[str, ...]:
    """The number, case and gender of a nominal tag."""
    return tuple(tag.split(":")[1:4])


def _agreeing(word: Word, head: str, names: Sequence[str]) -> Analysis | None:
    """A reading of the word that agrees with this tag. The tagger's own choice is tried first."""
    others = (
        () if word.name in _UNINFLECTED and word.form != "I" else word.analyses
    )  # `i` is also a Roman numeral
    for analysis in (Analysis(word.lemma, word.tag), *others):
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


def _is_first_name(word: Word) -> bool:
    return word.form.istitle() and any("imię" in r.labels for r in morfeusz.lookup(word.form).readings)


def _is_foreign(word: Word) -> bool:
    return not morfeusz.lookup(word.form).lemmas and not word.form.islower()


def _in_case(word: Word, number: str, case: str) -> Analysis | None:
    """A reading as a noun in this case, of any gender and if possible in this number."""
    readings = (Analysis(word.lemma, word.tag), *word.analyses)
    alike = [r for r in readings if r.tag.startswith("subst") and inflection(r.tag)[1] == case]
    found = min(alike, key=lambda reading: inflection(reading.tag)[0] != number, default=None)
    return found and (found._replace(lemma=word.lemma) if found.lemma == word.form else found)


def _apposition(word: Word, head: Word, previous: Word) -> Analysis | None:
    """A second noun for the same thing: a surname, the name after a title, or a model after its make."""
    number, case, gender = inflection(head.tag)
    if previous.form == "-":  # the parts of `Kudowa-Zdrój` share only their case
        is_joined = not previous.space or (word.form.istitle() and head.form.istitle())
        return _agreeing(word, head.tag, NOUNS) or (_in_case(word, number, case) if is_joined else None)
    is_person = gender == "m1" or (
        gender == "f" and (head.form.islower() or head.lemma in _WOMEN or _is_name(head))
    )
    is_surname = (
        is_person and number == "sg" and _is_name(word) and not (gender == "f" and word.tag.endswith("m1"))
    )
    if is_surname and (found := _agreeing(word, head.tag, NOUNS)):
        return found
    if (
        is_surname
        and case in ("gen", "acc")
        and gender == "m1"
        and word.tag.endswith(("sg:gen:m1", "sg:acc:m1"))
    ):
        return Analysis(word.lemma, word.tag)  # the first name has one form for both
    is_named = (
        number == "sg"
        and head.form.istitle()
        and (gender == "m2" or (is_person and _is_name(head) and head.lemma.istitle()))
    )
    is_epithet = word.form.istitle() or word.lemma in ("junior", "senior")
    if (
        is_named
        and is_epithet
        and word.name in NOUNS
        and inflection(word.tag)[:2] == (number, case)
        and (gender != "f" or word.tag.endswith(":f"))
    ):
        return Analysis(word.lemma, word.tag)
    # A genitive depends on the head, and a nominative may be a name that never inflects: `w gminie Alwernia`.
    if word.name in NOUNS and inflection(word.tag)[1] == case and case not in ("gen", "nom"):
        return Analysis(word.lemma, word.tag)
    return None


def _conjunct(words: Sequence[Word], head: Word) -> list[tuple[int, Analysis]]:
    """The words that change in the phrase after `i` or a comma, if its noun has the head's case."""
    before = (word.name in (*ADJECTIVES, *_MODIFIERS) or word.form in _POSSESSIVES for word in words)
    at = next((i for i, is_before in enumerate(before) if not is_before), None)
    if at is None or words[at].name not in NOUNS or len(words) > _LONGEST_LIST:
        return []
    noun, (_, case, _) = words[at], inflection(head.tag)
    own = inflection(noun.tag)
    if own[1] != case:
        found = _in_case(noun, own[0], case) if {own[1], case} == {"nom", "acc"} else None
        if found is None:
            return []
        noun = noun._replace(lemma=found.lemma, tag=found.tag)
    return [(at, Analysis(noun.lemma, noun.tag)), *_dependants([*words[:at], noun, *words[at + 1 :]], at)]


def _dependants(words: Sequence[Word], at: int) -> Iterator[tuple[int, Analysis]]:
    """The words that change with the head."""
    head = words[at]
    for i, word in enumerate(words[:at]):
        if analysis := _agreeing(word, head.tag, ADJECTIVES):
            yield i, analysis
    governed = None  # the last noun that depends on the head, and takes its own adjectives
    for i, word in enumerate(words[at + 1 :], at + 1):
        if word.form in _PARTICLES:
            continue
        if word.name in ("prep", "comp", *_VERBS) or word.form in '„"“(:':
            break
        if (word.name == "conj" or word.form == ",") and (
            governed is None or inflection(head.tag)[1] != "gen"
        ):
            if joined := _conjunct(words[i + 1 :], head):
                yield from ((i + 1 + j, analysis) for j, analysis in joined)
                break
        elif (
            governed is None
            and (analysis := _agreeing(word, head.tag, ADJECTIVES))
            and (word.name not in NOUNS or (word.form[0].isupper() and not _is_foreign(word)))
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
            analysis := _apposition(word, head, words[i - 1])
        ):
            yield i, analysis
        elif word.name in NOUNS and not (_is_first_name(head) and _is_name(word)):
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


def _head_of(words: Sequence[Word]) -> int | None:
    """The first noun or pronoun or, if a preposition or a verb comes sooner, the first numeral or adjective."""

    def is_possessive(i: int) -> bool:
        rest = (
            word.name for word in words[i + 1 :] if word.name not in (*ADJECTIVES, *_NUMERALS, *_MODIFIERS)
        )
        return words[i].form.lower() in _POSSESSIVES and next(rest, "") in NOUNS

    at = next(
        (
            i
            for i, word in enumerate(words)
            if word.name in (*_HEADS, *_VERBS, "prep") and not is_possessive(i)
        ),
        None,
    )
    if at is None or words[at].name not in _HEADS:
        return next((i for i, word in enumerate(words[:at]) if word.name in (*_NUMERALS, *ADJECTIVES)), None)
    return at


def _reread(words: Sequence[Word], at: int) -> Word:
    """The head, under another tag if only that agrees with the adjective beside it, as happens without context."""
    head = words[at]
    beside = list(words[max(at - 1, 0) : at])
    if at + 1 < len(words) and (
        at + 2 == len(words) or words[at + 2].name not in (*NOUNS, *ADJECTIVES, *_NUMERALS)
    ):
        beside.append(words[at + 1])
    beside = [word for word in beside if word.name in ADJECTIVES and word.form.isalpha()]
    if head.name not in NOUNS or not beside or any(_agreeing(word, head.tag, ADJECTIVES) for word in beside):
        return head
    readings = sorted(
        head.analyses,
        key=lambda reading: (reading.lemma != head.lemma, not reading.tag.startswith(head.name)),
    )
    for lemma, tag in readings:
        if tag.startswith(NOUNS) and any(_agreeing(word, tag, ADJECTIVES) for word in beside):
            return head._replace(lemma=head.lemma if lemma == head.form else lemma, tag=tag)
    return head


def _last_of_name(words: Sequence[Word], at: int) -> int:
    """The head or, where that keeps its form, the word that surely has the name's ending: `z FC Barceloną`."""
    head, last = words[at], words[-1]
    stays = head.name == "subst" and head.lemma == head.form and inflection(head.tag)[1] in ("nom", "gen")
    is_name = len(words) - at in (2, 3) and all(
        word.form[0].isupper() or word.form == "-" for word in words[at:]
    )
    has_ending = last.name == "subst" and last.form.endswith(_SURE_ENDINGS) and last.lemma != last.form
    return len(words) - 1 if stays and is_name and has_ending else at


def _is_doubtful(words: Sequence[Word], at: int) -> bool:
    """Whether the head is more likely a name in its base form than the inflected word that it is tagged as."""
    head = words[at]
    if head.name != "subst":
        return False
    number, case, _ = inflection(head.tag)
    if case == "gen" and any(word.form.lower() in _PLACES for word in words[:at]):
        return True
    if case == "gen" and at and words[at - 1].form.isdecimal() and head.lemma.lower() in MONTHS:
        return True
    may_be_name = head.form.istitle() and (case == "voc" or number == "pl") and head.confidence < _SURE
    if not head.form.isalpha() or not (_is_foreign(head) or may_be_name):
        return False
    has_no_ending = (number, case) == ("pl", "gen") and not head.form.endswith("ów")
    is_alone = at + 1 < len(words) and not any(_dependants(words, at))
    return (
        case == "voc"
        or has_no_ending
        or (is_alone and head.confidence < _DOUBTFUL and not head.form.endswith(_SURE_ENDINGS))
    )


def _governs(numeral: Word, tag: str, noun: Word) -> bool:
    """Whether the numeral, in the nominative or the accusative, takes a genitive: `pięć kotów`, but `dwa koty`."""
    if numeral.form.isdecimal() and inflection(numeral.tag)[1] not in ("nom", "acc"):
        return noun.tag.endswith("m1") or numeral.form[-1] not in "234" or numeral.form[-2:-1] == "1"
    return tag.endswith("rec")


def _changed(form: str, reading: Analysis, wanted: Values) -> tuple[str, str] | None:
    if " " not in form:
        return inflected(form, *reading, wanted)
    # A merged token's lemma is the base form of its phrase, and no other form of it is known.
    number, case, _ = inflection(reading.tag)
    if wanted.get("nmb", number) != number or wanted.get("cas", case) not in (case, "nom"):
        return None
    return form if wanted.get("cas", case) == case else reading.lemma, reading.tag


def _inflect(words: Sequence[Word], wanted: Values) -> tuple[str, bool]:
    """The phrase, and whether it has a head with the wanted form. Any other word that lacks its form stays."""
    forms, at, words = [word.form for word in words], _head_of(words), list(words)
    has_form = False
    if at is not None and wanted == _NOMINATIVE and _is_doubtful(words, at):
        has_form = True
    elif at is not None:
        at = _last_of_name(words, at)
        head = words[at] = _reread(words, at)
        case = wanted.get("cas")
        numerals = [(i, word) for i, word in enumerate(words[:at]) if word.name in _NUMERALS]
        has_form = not numerals or wanted.get("nmb", "pl") in ("pl", inflection(head.tag)[0])
        # Nouns that are joined to the head keep their own number, unless the head's changes.
        of_noun = {
            key: value for key, value in wanted.items() if (key, value) != ("nmb", inflection(head.tag)[0])
        }
        for i, word in numerals if case else ():
            forms[i], tag = _changed(forms[i], Analysis(word.lemma, word.tag), {"cas": case or ""}) or (
                forms[i],
                word.tag,
            )
            is_fraction = (
                not word.form.isdecimal()
                and word.form[0].isdigit()
                or word.lemma in ("pół", "półtora", "ćwierć")
            )
            governs = is_fraction or (case in ("nom", "acc", "voc") and _governs(word, tag, head))
            governs |= any(unit.name == "brev" for unit in words[i:at])  # `2 tys. osób`
            of_noun["cas"] = (
                inflection(head.tag)[1]
                if inflection(word.tag)[1] == case
                else "gen"
                if governs
                else case or ""
            )
        for i, reading in [(at, Analysis(head.lemma, head.tag)), *_dependants(words, at)]:
            found = _changed(forms[i], reading, of_noun)
            forms[i], has_form = found[0] if found else forms[i], has_form and (i != at or found is not None)
    return "".join(form + word.space for form, word in zip(forms, words)).strip(), has_form


def as_nominal(words: Sequence[Word]) -> list[Word]:
    """For a phrase with no context, whose first word the tagger may take for a verb: `trwały dopływ`, `gra`."""
    first, names = (
        words[0],
        ADJECTIVES if len(words) > 1 and words[1].name in (*NOUNS, *ADJECTIVES) else NOUNS,
    )
    if first.name in (*_VERBS, "xxx") or (first.name == "adv" and len(words) == 1):
        readings = [
            r
            for wanted in (names, NOUNS)
            for r in first.analyses
            if r.tag.startswith(wanted) and ":nom:" in r.tag
        ]
        first = next((first._replace(lemma=lemma, tag=tag) for lemma, tag in readings), first)
    return [first, *words[1:]]


def inflect(words: Sequence[Word], wanted: Values) -> str | None:
    """One word may take any values, and a phrase a number and a case."""
    if len(words) == 1 and " " not in words[0].form:
        found = inflected(words[0].form, words[0].lemma, words[0].tag, wanted)
        return found and found[0]
    text, has_form = _inflect(words, wanted)
    return text if has_form and wanted.keys() <= {"nmb", "cas"} else None


def is_title(words: Sequence[Word]) -> bool:
    """A capital on a preposition or a verb, inside a sentence, begins a title: `Pod Napięciem`."""
    return (
        words[0].form.istitle() and not words[0].is_first and words[0].name in ("prep", "qub", "adv", *_VERBS)
    )


def base_form(words: Sequence[Word]) -> str:
    if len(words) == 1 and " " in words[0].form:
        return words[0].lemma
    if infinitive := _infinitive(words):
        return infinitive
    if (
        words
        and words[0].is_first
        and words[0].lemma.islower()
        and not any(word.form.istitle() for word in words[1:])
    ):
        first = words[0].form
        words = [
            words[0]._replace(form=first if first.isupper() and len(first) > 1 else first.lower()),
            *words[1:],
        ]
    return _inflect(words, _NOMINATIVE)[0]
