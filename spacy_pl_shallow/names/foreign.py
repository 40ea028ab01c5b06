"""Foreign words in names. Their tags and lemmas are guesses, so a base form trusts only the clear ones."""

import re
from collections.abc import Sequence

from ..inflection.names import is_foreign
from ..inflection.words import FORENAME, Word

# No Polish ending is there in `Oldham`, `Jingzhou` or `Tiantai`.
_NO_ENDING = re.compile("(am|um|ou|ai)$")
_UNPOLISH = re.compile(r"(?i)[qvx]|[pts]h|ck(?![aiąę])|[aeo]y|ou|au|ea|oe|([aeolrstf])\1|[^a-ząćęłńóśźż]")
# For each case of a man's name: an ending that no base form has, and what it stands for.
_SURE_ENDINGS = {
    "inst": re.compile("(?<=[kg])iem$|(?<=[^aeiouy])em$|(?<=[iy])m$"),
    "dat": re.compile("owi$"),
}


def as_written(word: Word) -> Word:
    """A word that stays as it is, though the tagger found an ending in it or took it for a pronoun.

    >>> as_written(words("pan Kim=kto=subst:sg:inst:m1")[1]).lemma
    'Kim'
    """
    is_pronoun = word.lemma in ("kto", "co", "ten", "on") and word.form.istitle() and not word.is_first
    if is_pronoun or (is_foreign(word) and _NO_ENDING.search(word.form)):
        return word._replace(lemma=word.form, tag="xxx", row="")
    return word


def with_foreign_forename(words: Sequence[Word]) -> list[Word]:
    """Before a foreign surname, `Jacka` is of `Jack` and not of `Jacek`, and `Fabio` is no vocative.

    >>> with_foreign_forename(words("Jacka=Jacek=subst:sg:gen:m1 Thorndyka"))[0].lemma
    'Jack'
    """
    first, *rest = words
    if not rest or first.class_ != "subst" or not is_foreign(rest[-1]):
        return [first, *rest]
    if first.case == "voc" and first.form.endswith("o"):
        return [first._replace(lemma=first.form, tag="subst:sg:nom:m1"), *rest]
    if not _UNPOLISH.search(rest[-1].form):
        return [first, *rest]
    forenames = (reading.lemma for reading in first.labelled(FORENAME) if reading.tag == first.tag)
    whole = filter(first.form.startswith, forenames)  # those that lose no letter before an ending
    return [first._replace(lemma=next(whole, first.lemma)), *rest]


def with_sure_endings(words: Sequence[Word]) -> list[Word]:
    """A man's name, whose foreign words take the case of the others if they have its ending.

    >>> with_sure_endings(words("Adamem Whitfordem=Whitfordem=subst:sg:nom:m1"))[1].lemma
    'Whitford'
    """
    cases = {word.case for word in words if word.noun_gender == "m1" and word.form != word.lemma}
    if len(sure := cases.intersection(_SURE_ENDINGS)) != 1:
        return list(words)
    case = sure.pop()
    tag, ending = f"subst:sg:{case}:m1", _SURE_ENDINGS[case]

    def mended(word: Word) -> Word:
        is_inflected = word.tag == tag and word.lemma != word.form
        if is_inflected or len(word.form) < 5 or not (is_foreign(word) and ending.search(word.form)):
            return word
        return word._replace(lemma=ending.sub("", word.form), tag=tag, confidence=1.0)

    return list(map(mended, words))
