"""A date or a time must be a possible one. The network reads only a number's shape, and cannot tell."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from ..lexicon._columns import Memo

_NUMBERS = re.compile(r"\d+(?:[-./:,]\d+)*")
_MONTHS = "stycz lut mar kwie maj czerw lip sierp wrze pa[zź]d listop grud".split()
_MONTH = re.compile(rf"(?i)(?<!\d)(\d+)\W*(?:({')|('.join(_MONTHS)}))")  # a group for each month
_DAYS = 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31
_LAST_YEAR = 2999


def _numbers_in(text: str) -> list[int]:
    return [int(digits[:9]) for digits in re.findall(r"\d+", text)]


def is_day_and_month(day: int, month: int) -> bool:
    """
    >>> is_day_and_month(29, 2), is_day_and_month(31, 4)
    (True, False)
    """
    return 1 <= month <= len(_DAYS) and 1 <= day <= _DAYS[month - 1]


def is_month_and_year(first: int, second: int) -> bool:
    """In either order.

    >>> is_month_and_year(5, 2014), is_month_and_year(2014, 13)
    (True, False)
    """
    month, year = sorted((first, second))
    return 1 <= month <= len(_DAYS) and year > 1000


def is_date_run_together(number: int) -> bool:
    """
    >>> is_date_run_together(20140530), is_date_run_together(20141330)
    (True, False)
    """
    digits = str(number)
    return len(digits) == 8 and is_day_and_month(int(digits[6:]), int(digits[4:6]))


def _is_date(numbers: list[int]) -> bool:
    """Of numbers that marks or spaces join."""
    if max(numbers) > _LAST_YEAR:
        return len(numbers) == 1 and is_date_run_together(numbers[0])
    if len(numbers) == 3:
        first, second, third = numbers
        polish, iso, american = (first, second), (third, second), (second, first)
        return any(is_day_and_month(*order) for order in (polish, iso, american))
    return len(numbers) != 2 or is_day_and_month(*numbers) or is_month_and_year(*numbers)


@Memo
def is_possible_date(text: str) -> bool:
    if (named := _MONTH.search(text)) and len(named[1]) < 3:
        month = next(i for i, name in enumerate(named.groups()[1:], 1) if name)
        return is_day_and_month(int(named[1]), month)
    has_letters = any(map(str.isalpha, text))
    if not has_letters and re.search(r"\d \d", text):
        return _is_date(_numbers_in(text))
    for run in _NUMBERS.findall(text):
        numbers = _numbers_in(run)
        is_range = len(numbers) == 2 and ("-" in run or "/" in run) and max(numbers) <= _LAST_YEAR
        is_explained = len(numbers) == 1 and has_letters  # `4000 p.n.e.`
        if not (is_range or is_explained or _is_date(numbers)):
            return False
    return True


def is_possible_time(text: str) -> bool:
    """A number alone may be the minutes.

    >>> is_possible_time("godz. 1830"), is_possible_time("25:10")
    (True, False)
    """
    for run in _NUMBERS.findall(text.replace("-", " ")):
        hour, *rest = (digits[:9] for digits in re.findall(r"\d+", run))
        if not rest and len(hour) in (3, 4):
            hour, *rest = hour[:-2], hour[-2:]
        if int(hour) > (24 if rest else 59) or any(int(digits) > 59 for digits in rest[:2]):
            return False
    return True


_CHECKS: dict[str, Callable[[str], bool]] = {"date": is_possible_date, "time": is_possible_time}


def without_impossible(
    names: np.ndarray, categories: Sequence[str], forms: list[str], glued: np.ndarray
) -> np.ndarray:
    """`names` has a row for each: its first segment, the one after its last, and its category."""
    impossible = [
        i
        for i, (start, end, kind) in enumerate(names.tolist())
        if (is_possible := _CHECKS.get(categories[kind]))
        and not is_possible("".join([forms[j] if glued[j] else f" {forms[j]}" for j in range(start, end)]))
    ]
    return np.delete(names, impossible, axis=0) if impossible else names
