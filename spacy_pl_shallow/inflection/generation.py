"""One word in another form."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cache, lru_cache

from ..dictionary.dictionary import Dictionary
from ..dictionary.readings import Form, Paradigm
from ..errors import PlShallowError
from ..morphology._shapes import shared_start
from ..tagset import NKJP
from . import analogy

Values = Mapping[str, str]  # by attribute, and by "class"
Items = tuple[tuple[str, str], ...]  # the same, as a key

# A form that differs in one of these is another form; in the rest, a near one.
_KEPT = ("nmb", "cas", "ngt", "deg")
_RARE = ("arch", "daw", "przest", "rzad", "gwar", "poet", "niepopr", "char")
_NO_ENDING = re.compile(r"(?i)(?<![izc])e$|(?<!eg)o$")  # of a Polish case, so the guessed lemma is wrong
_DATED_GENITIVE = re.compile("(rz|sz|ż|[aeioy]l)ów$")  # `lekarzy` and `lokali` are usual, where both exist
# Twenty nouns have both `koszty` and `koszta`, and the dictionary does not say which is usual.
_USUAL_PLURALS_IN_A = ("cuda", "gusta", "regesta")
_NOMINATIVE = (("cas", "nom"),)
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


def _own_paradigm(dictionary: Dictionary, form: str, lemma: str, tag: str) -> list[Form]:
    """The forms of those lexemes with this lemma that fit the word best: `oczami` is no form of a net's `oko`."""
    name, lower = tag.partition(":")[0].replace("depr", "subst"), form.lower()
    best: Paradigm = ()
    best_fits = [0]
    for spelling in dict.fromkeys([lemma, lemma.lower(), lemma.title()]):
        forms = dictionary.paradigm(spelling)
        # 1 for a form of the word's class, 2 if it also has its letters, and 3 if its tag too.
        fits = [
            _has_class(f.tags, name) and 1 + (f.text.lower() == lower) * (1 + (tag in f.tags)) for f in forms
        ]
        if max(fits, default=0) > max(best_fits):
            best, best_fits = forms, fits
        if max(best_fits) > 1:
            break
    top = max(best_fits)
    lexemes = {other.lexeme for other, fit in zip(best, best_fits) if fit == top}
    return [other for other in best if other.lexeme in lexemes]


@cache
def _tags_of(name: str) -> list[str]:
    return [tag for tag in NKJP.tags if tag.startswith(name)]


@lru_cache(maxsize=1024)
def _fitting_tags(required: Items, kept: Items) -> frozenset[str]:
    """Those that have the `required` values, and the `kept` ones where they have that attribute."""
    name = dict(required)["class"]
    needed = set(required)
    found = (tag for tag in _tags_of(name) if _values(tag).items() >= needed)
    return frozenset(tag for tag in found if all(_values(tag).get(key, own) == own for key, own in kept))


def _options(forms: Paradigm | list[Form], own: Values, wanted: Values) -> list[tuple[Form, str]]:
    required = {"class": own["class"].replace("depr", "subst"), **wanted}
    kept = tuple((key, own[key]) for key in _KEPT if key in own and key not in required)
    fitting = _fitting_tags(tuple(required.items()), kept)
    return [(form, tag) for form in forms for tag in form.tags if tag in fitting]


def _unchanged(form: str, own: Values, wanted: Values) -> tuple[str, str] | None:
    """A word that does not inflect has every number and case."""
    if own["class"] not in _NOMINAL or any(
        key not in ("nmb", "cas") and own.get(key) != wanted[key] for key in wanted
    ):
        return None
    return form, ":".join({**own, **wanted}.values())


def _plural_rank(form: str, tag: str) -> int:
    if tag not in ("subst:pl:nom:m3", "subst:pl:acc:m3") or not form.endswith("a"):
        return 0
    return 1 if form in _USUAL_PLURALS_IN_A else -1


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
    name, number, case, *rest = tag.split(":")
    wanted = ":".join([name, number, "nom", *rest])
    guesses = [lemma, form.lower()] if case == "acc" else [lemma]
    if name == "adj":
        ending = "a" if (number, rest[0]) == ("sg", "f") else "e"
        guesses += [lemma[:-1] + ending, lemma + ending]  # `dobra`, `tania`
    for text in guesses:
        if any(own.lemma == lemma and wanted in own.tags.split() for own in dictionary.lookup(text).readings):
            return in_case_of(form, text), wanted
    return None


@lru_cache(maxsize=16384)
def _other_form(
    dictionary: Dictionary, form: str, lemma: str, tag: str, values: Items
) -> tuple[str, str] | None:
    own, wanted = _values(tag), dict(values)
    if not any(map(str.isalpha, form)):
        return (form, tag) if wanted.keys() <= own.keys() - {"class"} else None
    if values == _NOMINATIVE and (found := _plain_nominative(dictionary, form, lemma, tag)):
        return found
    forms: Paradigm | list[Form] = _own_paradigm(dictionary, form, lemma, tag)
    # The man `Gary` is not the village of that name, which has neither `Garym` nor any singular.
    if not (_options(forms, own, {}) or any(other.text.lower() == form.lower() for other in forms)):
        forms = analogy.paradigm(dictionary, lemma, tag)
        explains = any(other.text.lower() == form.lower() for other, _ in _options(forms, own, {}))
        if not explains and form.isalpha() and (lemma.lower() == form.lower() or _NO_ENDING.search(form)):
            return _unchanged(form, own, wanted)
        if own["class"] == "subst" and (wanted.get("nmb", own["nmb"]), wanted.get("cas")) == ("sg", "nom"):
            return _unchanged(in_case_of(form, lemma), own, wanted)
        if not forms:
            return _unchanged(form, own, wanted)

    options = _options(forms, own, wanted)
    if len(options) < 2:
        return next(((in_case_of(form, other.text), tag) for other, tag in options), None)
    lexemes = Counter(text for text, _ in {(other.text, other.lexeme) for other, _ in options})

    def rank(option: tuple[Form, str]) -> tuple[object, ...]:
        other, values = option[0], _values(option[1])
        agreeing = sum(values.get(key) == value for key, value in own.items())
        usual = {"aff", "pos", "nagl", "sg", "nom", "ter", "m1"}.intersection(values.values())
        labels = other.labels.split()
        is_rare = any(label.startswith(_RARE) for label in labels)
        same = shared_start(other.text.lower(), form.lower())
        return (
            values.get("gnd") == own.get("gnd"),
            agreeing,
            len(usual),
            not is_rare,
            not other.is_surname,
            other.lexeme.endswith("_col"),  # `oczy`, and not `oka`
            -len(labels),
            other.text.lower() == form.lower() and values.get("cas") in ("nom", "acc"),
            _plural_rank(other.text, option[1]),
            other.text.istitle() and other.text.endswith("ech"),  # the country `Włoszech`, and not a district
            lexemes[other.text],
            not _DATED_GENITIVE.search(other.text),
            same,
            len(other.text),  # `swojego`, `dwóch` and `niczego` are commoner than `swego`, `dwu` and `nic`
        )

    best, best_tag = max(options, key=rank)
    return in_case_of(form, best.text), best_tag
