"""Days of the month. Only the day inflects: `pierwszy maja`, `pierwszym maja`."""

import re
from collections.abc import Sequence

from .words import Changes, Word

MONTHS = (
    "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień".split()
)
_GENITIVE = re.compile(
    r"(?i)(styczni|marc|kwietni|maj|czerwc|lipc|sierpni|wrze[sś]ni|pa[zź]dziernik|listopad|grudni)a|lutego"
)
_ORDINAL = re.compile(
    r"pierwszy|drugi|trzeci|czwarty|piąty|szósty|siódmy|ósmy|dziewiąty|dziesiąty|\w+nasty|\w+dziesty"
)
_DAY = re.compile(r"\d{1,2}(?!\d).*")


def is_month_in_genitive(form: str) -> bool:
    return bool(_GENITIVE.fullmatch(form))


def day_words(words: Sequence[Word], at: int) -> Changes | None:
    """None unless the head is a month after its day.

    >>> [i for i, _ in day_words(words("dwudziestym pierwszym maja"), 2)], day_words(words("3 maja"), 1)
    ([0, 1], [])
    """
    before = [word for word in words[:at] if word.form != "."]
    if not before or not is_month_in_genitive(words[at].form):
        return None
    if not (_DAY.fullmatch(before[-1].form) or _ORDINAL.fullmatch(before[-1].lemma)):
        return None
    return [
        (i, word.reading) for i, word in enumerate(words[:at]) if word.is_adjective and word.form.isalpha()
    ]
