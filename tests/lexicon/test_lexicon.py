"""The lexicon: its numbers, its columns, and what a full one keeps."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import TEXT, analysis
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.documents.record import record_of
from spacy_pl_shallow.lexicon._columns import STRINGS, TYPES, Column, Memo
from spacy_pl_shallow.lexicon._types import Lexicon, current, set_capacity
from spacy_pl_shallow.tagset import NKJP

NOUN = ("d", "", "subst:sg:nom:m3")


@pytest.fixture(params=[150, 150_000], ids=["always empty", "often thinned"])
def small_lexicon(request):
    before = set_capacity(request.param)
    yield request.param
    set_capacity(before)


def everything(doc):
    return analysis(doc), [(token._.analyses, token._.confidence) for token in doc]


def numbers(*values):
    return np.array(values, dtype=np.int64)


def never(*_):
    raise AssertionError("a row was computed again")


@given(st.lists(st.text(max_size=9), max_size=200))
def test_each_string_has_one_number(texts):
    lexicon = Lexicon()
    found = lexicon.numbers(texts)
    assert lexicon.texts(found) == texts and len(set(found)) == len(set(texts))


def test_a_number_from_another_lexicon_is_refused():
    for read in (Lexicon().text, Lexicon().view):
        for number in (5, -1):
            with pytest.raises(IndexError):
                read(number)


@given(st.lists(st.lists(st.integers(0, 40) | st.integers(0, 2**62))), st.sampled_from([None, STRINGS]))
def test_a_column_computes_each_key_once(calls, kind):
    column, lexicon, asked = Column(np.int64, 2, keys=kind), Lexicon(), []
    calls = [[key % 5000 if kind else key for key in keys] for keys in calls]

    def fill(_, keys):
        asked.extend(keys)
        return [(key, key % 7) for key in keys]

    for keys in calls:
        assert column.take(lexicon, numbers(*keys), fill).tolist() == [[key, key % 7] for key in keys]
    assert sorted(asked) == sorted({key for keys in calls for key in keys})


def test_a_column_that_fails_to_fill_stays_whole():
    column, lexicon, keys = Column(np.int32), Lexicon(), numbers(5, 6)
    with pytest.raises(ValueError, match="wrong size"):
        column.take(lexicon, keys, lambda _, keys: [1])
    assert column.take(lexicon, keys, lambda _, keys: keys).tolist() == [5, 6]


def test_a_word_type_is_its_row(nlp):
    lexicon = Lexicon()
    for row in record_of(nlp(TEXT + " 12 Glimpami")).rows:
        number = lexicon.type_number(row)
        word = lexicon.view(number)
        assert word.row == word.entry.row() == row
        assert word.candidates.tags == sorted({NKJP.ids[tag] for _, tag in word.entry.analyses()})
        assert lexicon.add_type(word.form, word.flags, word.lemmas, word.candidates.groups) == number


def test_a_full_lexicon_keeps_the_common_words_with_their_rows():
    old, forms = Lexicon(), [f"słowo{i}" for i in range(100)]
    types = numbers(*(old.add_type(form, "", (form.upper(),), (NOUN,)) for form in forms))
    lengths, lemmas = Column(np.int32, keys=TYPES), Column(np.int64, keys=TYPES, shift=4, holds=STRINGS)
    lengths.take(old, types, lambda _, keys: [len(old.view(key).form) for key in keys])
    lemmas.take(
        old, types << 4 | 3, lambda _, keys: [old.number(old.view(key >> 4).lemmas[0]) for key in keys]
    )
    for used in (types, types[[7, 93]], types[[7, 93]]):
        old.rows(used)
    new = old.thinned()
    assert new.size < old.size / 5
    common = numbers(*(new.add_type(form, "", (form.upper(),), (NOUN,)) for form in ("słowo7", "słowo93")))
    assert lengths.take(new, common, never).tolist() == [6, 7]
    assert new.texts(lemmas.take(new, common << 4 | 3, never)) == ["SŁOWO7", "SŁOWO93"]
    with pytest.raises(AssertionError, match="computed again"):
        lengths.take(new, numbers(new.add_type("słowo8", "", ("SŁOWO8",), (NOUN,))), never)


def test_a_memo_keeps_what_is_still_used():
    asked = []
    memo = Memo(asked.append)
    for rare in range(100_000):
        memo(rare), memo("common")
    memo(0)
    assert asked.count("common") == 1 and asked.count(0) == 2


def test_replacing_the_lexicon_changes_no_result(nlp, gold, small_lexicon):
    texts = [doc.text for doc in gold]
    set_capacity(10**8)
    expected, first = list(map(everything, nlp.pipe(texts))), current()
    set_capacity(small_lexicon)
    assert list(map(everything, nlp.pipe(texts * 2, batch_size=3))) == expected * 2
    assert current() is not first


def test_many_threads_share_the_dictionary_and_a_changing_lexicon(nlp, gold, small_lexicon):
    texts = [doc.text for doc in gold] * 3
    expected, interval = [analysis(nlp(text)) for text in texts], sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(12) as threads:
            assert list(threads.map(lambda text: analysis(nlp(text)), texts)) == expected
    finally:
        sys.setswitchinterval(interval)
