from calendar import monthrange
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.names.calendar import is_possible_date, is_possible_time, without_impossible


@given(
    st.dates(date(1000, 1, 1), date(2500, 1, 1)),
    st.sampled_from(["%d.%m.%Y r.", "%Y-%m-%d", "%m/%d/%Y", "%d %m %Y", "%m.%Y", "%d.%m", "%Y%m%d"]),
)
def test_every_day_is_possible(day, layout):
    assert is_possible_date(day.strftime(layout))


@given(st.times(), st.sampled_from(["%H:%M", "godz. %H.%M", "%H:%M:%S", "godz. %H%M", "%H.%M-%H.%M"]))
def test_every_time_is_possible(moment, layout):
    assert is_possible_time(moment.strftime(layout))


@given(st.integers(0, 33), st.integers(0, 14), st.text(" :/²x", max_size=5))
def test_a_date_is_possible_if_its_day_and_month_are_in_either_order(day, month, rest):
    def exists(day, month):
        return 1 <= month <= 12 and 1 <= day <= monthrange(2020, month)[1]

    assert is_possible_date(f"{day:02}.{month:02}.2020 {rest}") == (exists(day, month) or exists(month, day))


@given(
    st.integers(0, 30),
    st.integers(0, 70),
    st.sampled_from(["{}:{:02}", "godz. {}{:02}", "9:00:{1:02}-{0}:00"]),
)
def test_a_time_is_possible_up_to_its_last_hour_and_minute(hour, minute, layout):
    assert is_possible_time(layout.format(hour, minute)) == (hour <= 24 and minute <= 59)


def test_a_number_alone_may_be_the_minutes():
    assert is_possible_time("59 po ósmej") and not is_possible_time("60 po ósmej")


@pytest.mark.parametrize(
    "text",
    [
        "1939-1945",
        "29 lutego",
        "10000 p.n.e.",
        "XIX wiek",
        "lata 90.",
        "01.2020",
        "12.2020",
        "1 stycznia",
        "2019/20",
        "31 LİPCA",
    ],
)
def test_other_dates(text):
    assert is_possible_date(text)


@pytest.mark.parametrize(
    "text", ["31.02.2020", "30 lutego", "45 maja 2001", "40 2000", "18450", "13.13.2013", "99.50"]
)
def test_impossible_dates(text):
    assert not is_possible_date(text)


@pytest.mark.parametrize("text", ["18450.00", "25:10", "19.99", "godz. 2575"])
def test_impossible_times(text):
    assert not is_possible_time(text)


def test_only_dates_and_times_are_dropped():
    forms, glued = ["25", ":", "10", "25", ":", "10", "8", ":", "10"], np.array([0, 1, 1] * 3, dtype=bool)
    names = np.array([[0, 3, 0], [3, 6, 1], [6, 9, 1]], dtype=np.int32)
    assert without_impossible(names, ["orgName", "time"], forms, glued).tolist() == [[0, 3, 0], [6, 9, 1]]
