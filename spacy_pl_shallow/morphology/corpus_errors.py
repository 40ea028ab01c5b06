"""Which of the corpus's readings beyond the dictionary's are slips of its annotators or typists."""

from collections.abc import Sequence

from ..dictionary.dictionary import Dictionary
from ..lexicon.candidates import Reading

# A reading must have one use in so many of its form.
_RAREST_IN_ONE_FOLD, _RAREST = 8, 300


def _lexeme(tag: str) -> tuple[str, str]:
    """What the forms of one word share: the class and, in a noun, the gender."""
    name, *values = tag.split(":")
    return name, values[2] if name == "subst" else ""


def _is_inflected(dictionary: Dictionary, lemma: str, tag: str) -> bool:
    """As in `lubię`, given as the lemma of a verb."""
    readings = dictionary.lookup(lemma).readings
    return _has_lexeme(readings, tag) and all(reading.lemma != lemma for reading in readings)


def _has_lexeme(readings: Sequence[Reading], tag: str) -> bool:
    return any(_lexeme(tag) == _lexeme(listed) for reading in readings for listed in reading.tags.split())


def is_corpus_error(
    dictionary: Dictionary,
    form: str,
    lemma: str,
    tag: str,
    readings: Sequence[Reading],
    share: float,
    folds: int,
) -> bool:
    """`readings` are the dictionary's. The corpus has this one in so many `folds`.

    `share` is the part of the form's uses that have its lemma and class.
    """
    is_name = form.istitle() and lemma.istitle() and len(form) > 2
    if share < 1 / (_RAREST if folds > 1 or is_name or not readings else _RAREST_IN_ONE_FOLD):
        return True
    if folds > 1 or not lemma.islower() or tag.startswith("brev"):
        return False  # confirmed, or a name or an abbreviation, of which the dictionary lacks many
    return _is_inflected(dictionary, lemma, tag) or _has_lexeme(readings, tag)
