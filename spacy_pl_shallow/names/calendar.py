"""A date or a time must be a possible one. The network reads only a number's shape, and cannot tell."""

import re
from collections.abc import Sequence

import numpy as np

from ..lexicon._columns import Memo

_NUMBERS = re.compile(r"\d+(?:[-./:,]\d+)*")
_MONTHS = "stycz lut mar kwie maj czerw lip sierp wrze pa[zź]d listop grud".split()
_MONTH = re.compile(rf"(?i)(?<!\d)(\d+)\W*(?:({')|('.join(_MONTHS)}))")  # a group for each month
_DAYS = 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31
_LAST_YEAR = 2999


def _is_day(day: int, month: int) -> bool:
    return 1 <= month <= len(_DAYS) and 1 <= day <= _DAYS[month - 1]


def _is_date(numbers: list[int]) -> bool:
    """Of numbers that marks or spaces join, in the Polish order, ISO's or the American one."""
    if max(numbers) > _LAST_YEAR:
        return (
            len(numbers) == 1
            and len(digits := str(numbers[0])) == 8
            and _is_day(int(digits[6:]), int(digits[4:6]))
        )
    if len(numbers) == 3:
        first, second, third = numbers
        return _is_day(first, second) or _is_day(third, second) or _is_day(second, first)
    if len(numbers) == 2:
        return _is_day(*numbers) or 1 <= min(numbers) <= len(_DAYS) < 1000 < max(numbers)
    return True


@Memo
def is_possible_date(text: str) -> bool:
    if (named := _MONTH.search(text)) and len(named[1]) < 3:
        month = next(i for i, name in enumerate(named.groups()[1:], 1) if name)
        return _is_day(int(named[1]), month)
    if not any(map(str.isalpha, text)) and re.search(r"\d \d", text):
        return _is_date([int(number[:9]) for number in re.findall(r"\d+", text)])
    for run in _NUMBERS.findall(text):
        numbers = [int(number[:9]) for number in re.findall(r"\d+", run)]
        is_range = len(numbers) == 2 and ("-" in run or "/" in run) and max(numbers) <= _LAST_YEAR
        if not (is_range or _is_date(numbers) or (len(numbers) == 1 and any(map(str.isalpha, text)))):
            return False
    return True


def is_possible_time(text: str) -> bool:
    for run in _NUMBERS.findall(text.replace("-", " ")):
        hour, *rest = (number[:9] for number in re.findall(r"\d+", run))
        if not rest and len(hour) in (3, 4):  # `godz. 1830`
            hour, *rest = hour[:-2], hour[-2:]
        if int(hour) > (24 if rest else 59) or any(int(number) > 59 for number in rest[:2]):
            return False
    return True


_CHECKS = {"date": is_possible_date, "time": is_possible_time}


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
