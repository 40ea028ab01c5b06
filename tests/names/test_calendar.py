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


@given(st.text("0123456789 .:-/maj²", max_size=30))
def test_any_text_gets_an_answer(text):
    assert {is_possible_date(text), is_possible_time(text)} <= {True, False}


@pytest.mark.parametrize(
    "text", ["1939-1945", "29 lutego", "10000 p.n.e.", "XIX wiek", "lata 90.", "2019/20", "31 LİPCA"]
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
