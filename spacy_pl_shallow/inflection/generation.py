"""One word in another form."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from functools import cache, lru_cache

from ..dictionary.dictionary import Dictionary
from ..dictionary.readings import Form, Paradigm
from ..errors import PlShallowError
from ..morphology._shapes import shared_start
from ..tagset import NKJP
from ..tagset.grammar import grammar_of
from . import analogy

Values = Mapping[str, str]  # by attribute, and by "class"
Items = tuple[tuple[str, str], ...]  # the same, as a key

# A form that differs in one of these is another form; in the rest, a near one.
_KEPT = ("nmb", "cas", "ngt", "deg")
_RARE = ("arch", "daw", "przest", "rzad", "gwar", "poet", "niepopr", "char")
_NO_ENDING = re.compile(r"(?i)(?<![izc])e$|(?<!eg)o$")  # of a Polish case, so the guessed lemma is wrong
_DATED_GENITIVE = re.compile("(rz|sz|ż|[aeioy]l)ów$")  # `lekarzy` and `lokali` are usual, where both exist
# Some nouns have two plurals, as `koszty` and `koszta`, and the dictionary does not say which is usual.
_USUAL_PLURALS = ("cuda", "gusta", "regesta", "dni")
_NOMINATIVE = (("cas", "nom"),)
_USUAL_VALUES = frozenset(["aff", "pos", "nagl", "sg", "nom", "ter", "m1"])
_NOMINAL = ("subst", "depr", "adj")


@cache
def _values(tag: str) -> Values:
    return NKJP.parse(tag)


def parse_values(text: str) -> Values:
    """From a part of a tag, such as `pl:gen`."""
    values: dict[str, str] = {}
    for value in str(text).split(":"):
        name = "class" if value in NKJP.classes else NKJP.attribute_of.get(value)
        if name is None:
            raise PlShallowError(
                f"cannot inflect to {text!r}: {value!r} is no NKJP value; write one like 'pl:gen'"
            )
        if values.setdefault(name, value) != value:
            raise PlShallowError(f"cannot inflect to {text!r}: it has both {values[name]} and {value}")
    return values


def in_case_of(model: str, form: str) -> str:
    """The form, with the letter case of the model."""
    if model.isupper() and len(model) > 1 and not (form.startswith(model) and form[len(model) :][:1] == "-"):
        return form.upper()
    shared = shared_start(model.lower(), form.lower())
    return model[:shared] + form[shared:] if shared else form.capitalize() if model.istitle() else form


@lru_cache(maxsize=4096)
def _has_class(tags: tuple[str, ...], name: str) -> bool:
    return any(tag.startswith(name) for tag in tags)


def is_rare(labels: Iterable[str]) -> bool:
    return any(label.startswith(_RARE) for label in labels)


def is_invariable(tags: Iterable[str]) -> bool:
    """Whether these are the tags of a noun's one form for all cases."""
    return {"nom", "dat", "inst"} <= {grammar_of(tag).case for tag in tags}


class _Fit(IntEnum):
    """How well a form of the dictionary's fits a word."""

    NONE = 0
    CLASS = 1
    LETTERS = 2  # and its class
    TAG = 3  # and its letters


def _fit(listed: Form, form: str, tag: str, class_: str) -> _Fit:
    if not _has_class(listed.tags, class_):
        return _Fit.NONE
    if listed.text.lower() != form.lower():
        return _Fit.CLASS
    return _Fit.TAG if tag in listed.tags else _Fit.LETTERS


def words_paradigm(dictionary: Dictionary, form: str, lemma: str, tag: str) -> list[Form]:
    """The forms of those lexemes with this lemma that fit the word best: `oczami` is no form of a net's `oko`.

    >>> "okami" in [form.text for form in words_paradigm(dictionary, "oczami", "oko", "subst:pl:inst:n")]
    False
    """
    class_ = grammar_of(tag).class_.replace("depr", "subst")
    best: Paradigm = ()
    best_fits = [_Fit.NONE]
    for spelling in dict.fromkeys([lemma, lemma.lower(), lemma.title()]):
        forms = dictionary.paradigm(spelling)
        fits = [_fit(listed, form, tag, class_) for listed in forms]
        if max(fits, default=_Fit.NONE) > max(best_fits):
            best, best_fits = forms, fits
        if max(best_fits) >= _Fit.LETTERS:
            break
    top = max(best_fits)
    lexemes = {listed.lexeme for listed, fit in zip(best, best_fits) if fit == top}
    return [listed for listed in best if listed.lexeme in lexemes]


@cache
def _tags_of(name: str) -> list[str]:
    return [tag for tag in NKJP.tags if tag.startswith(name)]


@lru_cache(maxsize=1024)
def _fitting_tags(required: Items, kept: Items) -> frozenset[str]:
    """Those that have the `required` values, and the `kept` ones where they have that attribute."""
    name = dict(required)["class"]
    needed = set(required)
    found = (tag for tag in _tags_of(name) if _values(tag).items() >= needed)
    return frozenset(
        tag for tag in found if all(_values(tag).get(key, value) == value for key, value in kept)
    )


def _options(forms: Sequence[Form], present: Values, wanted: Values) -> list[tuple[Form, str]]:
    required = {"class": present["class"].replace("depr", "subst"), **wanted}
    kept = tuple((key, present[key]) for key in _KEPT if key in present and key not in required)
    fitting = _fitting_tags(tuple(required.items()), kept)
    return [(form, tag) for form in forms for tag in form.tags if tag in fitting]


def _unchanged(form: str, present: Values, wanted: Values) -> tuple[str, str] | None:
    """A word that does not inflect has every number and case."""
    if present["class"] not in _NOMINAL or any(
        key not in ("nmb", "cas") and present.get(key) != wanted[key] for key in wanted
    ):
        return None
    return form, ":".join({**present, **wanted}.values())


def _plural_rank(form: str, tag: str) -> int:
    if tag not in ("subst:pl:nom:m3", "subst:pl:acc:m3"):
        return 0
    return 1 if form in _USUAL_PLURALS else -1 if form.endswith("a") else 0


def inflected(
    dictionary: Dictionary, form: str, lemma: str, tag: str, wanted: Values
) -> tuple[str, str] | None:
    """The form that has these values and otherwise the word's own, and its tag; None if there is none."""
    if wanted.items() <= _values(tag).items():
        return form, tag
    return _other_form(dictionary, form, lemma, tag, tuple(wanted.items()))


def _plain_nominative(dictionary: Dictionary, form: str, lemma: str, tag: str) -> tuple[str, str] | None:
    """That of most common words is easy to guess and to check, which saves making the paradigm."""
    if not tag.startswith(("subst:", "adj:")) or not lemma.islower():
        return None
    class_, number, case, gender = grammar_of(tag)
    wanted = tag.replace(f":{case}:", ":nom:")
    guesses = [lemma, form.lower()] if case == "acc" else [lemma]
    if class_ == "adj":
        ending = "a" if (number, gender) == ("sg", "f") else "e"
        guesses += [lemma[:-1] + ending, lemma + ending]  # `dobra`, `tania`
    for text in guesses:
        readings = dictionary.lookup(text).readings
        if any(reading.lemma == lemma and wanted in reading.tags.split() for reading in readings):
            return in_case_of(form, text), wanted
    return None


def _preference(
    option: tuple[Form, str], form: str, present: Values, lexemes: Counter[str]
) -> tuple[object, ...]:
    """Among several fitting forms, the greatest is taken. `lexemes` counts those that have each text."""
    other, values = option[0], _values(option[1])
    labels = other.labels.split()
    return (
        values.get("gnd") == present.get("gnd"),
        sum(values.get(key) == value for key, value in present.items()),
        len(_USUAL_VALUES.intersection(values.values())),
        not is_rare(labels),
        not other.is_surname,
        other.lexeme.endswith("_col"),  # `oczy`, and not `oka`
        -len(labels),
        not is_invariable(other.tags),  # `Kościuszkę` and `w radiu`, though both words may also stay
        other.text.lower() == form.lower() and values.get("cas") in ("nom", "acc"),
        _plural_rank(other.text, option[1]),
        other.text.istitle() and other.text.endswith("ech"),  # the country `Włoszech`, and not a district
        lexemes[other.text],
        not _DATED_GENITIVE.search(other.text),
        not (other.text.istitle() and other.text.endswith("ów")),  # `Żar`; only some village has `Żarów`
        shared_start(other.text.lower(), form.lower()),
        len(other.text),  # `swojego`, `dwóch` and `niczego` are commoner than `swego`, `dwu` and `nic`
    )


def _best_form(forms: Sequence[Form], form: str, present: Values, wanted: Values) -> tuple[str, str] | None:
    if not (options := _options(forms, present, wanted)):
        return None
    best, tag = options[0]
    if len(options) > 1:
        lexemes = Counter(text for text, _ in {(other.text, other.lexeme) for other, _ in options})
        best, tag = max(options, key=lambda option: _preference(option, form, present, lexemes))
    return in_case_of(form, best.text), tag


def by_analogy(
    dictionary: Dictionary, form: str, lemma: str, tag: str, wanted: Values
) -> tuple[str, str] | None:
    """For a word that the dictionary lacks. One whose form no analogy explains does not inflect.

    >>> by_analogy(dictionary, "florbat", "florbat", "subst:sg:nom:m2", {"cas": "inst"})[0]
    'florbatem'
    >>> by_analogy(dictionary, "Gruau", "Gruau", "subst:sg:gen:m1", {"cas": "inst"})[0]
    'Gruau'
    """
    present, forms = _values(tag), analogy.paradigm(dictionary, lemma, tag)
    explains = any(other.text.lower() == form.lower() for other, _ in _options(forms, present, {}))
    if not explains and form.isalpha() and (lemma.lower() == form.lower() or _NO_ENDING.search(form)):
        return _unchanged(form, present, wanted)
    wants_lemma = present["class"] == "subst" and (wanted.get("nmb", present["nmb"]), wanted.get("cas")) == (
        "sg",
        "nom",
    )
    if wants_lemma:
        return _unchanged(in_case_of(form, lemma), present, wanted)
    return _best_form(forms, form, present, wanted) if forms else _unchanged(form, present, wanted)


@lru_cache(maxsize=16384)
def _other_form(
    dictionary: Dictionary, form: str, lemma: str, tag: str, values: Items
) -> tuple[str, str] | None:
    present, wanted = _values(tag), dict(values)
    if not any(map(str.isalpha, form)):
        return (form, tag) if wanted.keys() <= present.keys() - {"class"} else None
    if values == _NOMINATIVE and (found := _plain_nominative(dictionary, form, lemma, tag)):
        return found
    forms = words_paradigm(dictionary, form, lemma, tag)
    # The man `Gary` is not the village of that name, which has neither `Garym` nor any singular.
    is_this_word = _options(forms, present, {}) or any(other.text.lower() == form.lower() for other in forms)
    if is_this_word:
        return _best_form(forms, form, present, wanted)
    return by_analogy(dictionary, form, lemma, tag, wanted)
