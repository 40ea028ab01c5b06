"""Nouns that look like a verb with its person ending: `miałem` is `I had`, and also `with coal dust`.

The corpus has hardly any as nouns, so a model would always cut them.
"""

from ..dictionary.dictionary import Dictionary

_DETERMINERS = frozenset(
    "ten tamten swój mój twój nasz wasz jeden cały sam każdy taki pewien inny jakiś".split()
)
_FINITE = ("fin", "praet", "impt", "imps")


def _is_only(dictionary: Dictionary, word: str, classes: tuple[str, ...], values: str = "") -> bool:
    """Whether all the word's common readings are of these classes, and one of their tags has the values."""
    readings = [
        r for r in dictionary.lookup(word).readings if r.lemma.islower() and not r.tags.startswith("brev")
    ]
    return all(r.tags.startswith(classes) for r in readings) and any(values in r.tags for r in readings)


def may_be_instrumental(dictionary: Dictionary, word: str) -> bool:
    return any(r.lemma.islower() and "subst:sg:inst" in r.tags for r in dictionary.lookup(word).readings)


def follows_its_preposition(dictionary: Dictionary, left: str) -> bool:
    """
    >>> follows_its_preposition(dictionary, "pod")
    True
    """
    return _is_only(dictionary, left, ("prep", "qub"), "prep:inst")


def follows_the_clauses_verb(dictionary: Dictionary, earlier: str, left: str, right: str) -> bool:
    """At the end of a sentence that has its verb already.

    >>> follows_the_clauses_verb(dictionary, "ogrzewa", "dom", ".")
    True
    """
    verb = earlier if _is_only(dictionary, left, ("subst", "adv", "qub", "depr")) else left
    return right in (".", "!", "?") and _is_only(dictionary, verb, _FINITE)


def is_instrumental(dictionary: Dictionary, earlier: str, left: str, right: str) -> bool:
    """Whether the two words before such a form, and the one after it, leave no room for a verb.

    An agreeing adjective after it shows that too, unless it may open a phrase of its own.

    >>> [is_instrumental(dictionary, "", "", right) for right in ("węglowym", "pewnym")]
    [True, False]
    """
    if follows_its_preposition(dictionary, left):
        return True
    if _is_only(dictionary, right, ("adj", "ppas", "pact"), "sg:inst:m3"):
        return not _DETERMINERS.intersection(dictionary.lookup(right).lemmas)
    return follows_the_clauses_verb(dictionary, earlier, left, right)
