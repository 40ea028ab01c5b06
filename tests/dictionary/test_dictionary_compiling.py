"""Word lists, the compiled file, and a pipeline with a dictionary of its own."""

import gzip
import lzma
import os
import pickle
import random
import struct
import subprocess
import sys

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.dictionary import layout
from spacy_pl_shallow.dictionary.compiling import compile_lists
from spacy_pl_shallow.dictionary.dictionary import Dictionary, shipped
from spacy_pl_shallow.errors import InputError, listening
from spacy_pl_shallow.training.dictionary import compile_dictionary

WORDS = """\
#!DICT-ID test
#<COPYRIGHT>
Made up for a test.
#</COPYRIGHT>
.	.	interp
glimp	glimp:Sm2	subst:sg:nom:m2	nazwa_pospolita
glimpa	glimp:Sm2	subst:sg:gen.acc:m2	nazwa_pospolita
glimpom	glimp:Sm2	subst:pl:dat:m2	nazwa_pospolita	rzad.
Glimpów	Glimpów	subst:sg:nom.acc:m3	nazwa_geograficzna
zyzał	zyzać	praet:sg:m1.m2.m3:imperf
niezyzanie	zyzać	ger:sg:nom.acc:n:imperf:neg
em	być	aglt:sg:pri:imperf:wok
"""


def compiled(folder, content):
    path = folder / "words.tab"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return compile_lists([path])


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return compiled(tmp_path_factory.mktemp("list"), WORDS)


def test_a_list_serves_analysis_and_generation(data):
    own = Dictionary(data)
    assert (own.name, own.notice) == ("test", "Made up for a test.\n")
    assert own.lookup("Glimpa").readings == [
        ("d", "glimp", "nazwa_pospolita", "subst:sg:gen:m2 subst:sg:acc:m2")
    ]
    assert [(edge.start, edge.lemmas) for edge in own.graph("zyzałem")] == [(0, ("zyzać",)), (5, ("być",))]
    assert [(form.text, form.labels) for form in own.paradigm("glimp")] == [
        ("glimp", ""),
        ("glimpa", ""),
        ("glimpom", "rzad."),
    ]
    assert own.lookup("niezyzanie").lemmas == ("zyzać",) and not own.is_known("kot")


word = st.text("abnijeŻż猫𐐨", min_size=1, max_size=6) | st.text("aB", min_size=30, max_size=40)


@given(st.sets(st.tuples(word, word, st.sampled_from(["adv", "interj", "subst:sg:nom:f"])), min_size=1), word)
def test_every_row_comes_back_and_no_other(tmp_path_factory, rows, other):
    own = Dictionary(compiled(tmp_path_factory.getbasetemp(), "\n".join(map("\t".join, rows))))
    for form in [other, *(row[0] for row in rows)]:
        found = {(lemma, *own.group(group).tags) for _, lemma, group in own.entries.listed(form)}
        assert found == {(lemma, tag) for listed, lemma, tag in rows if listed.lower() == form.lower()}
    for form, lemma, tag in rows:
        assert (form.lower(), (tag,)) in [(each.text.lower(), each.tags) for each in own.paradigm(lemma)]


@pytest.mark.parametrize(
    "save",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: lzma.compress(text.encode()),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("ó", "o\u0301").rstrip() + "\t\t\n\n# a comment",
    ],
)
def test_the_way_a_list_is_saved_changes_nothing(data, tmp_path, save):
    assert compiled(tmp_path, save(WORDS)) == data


def test_the_publishers_extra_rows_are_passed_over_with_a_note(data, tmp_path):
    messages = []
    with listening(messages.append):
        assert (
            compiled(tmp_path, WORDS + "zyzałem\tzyzać\tpraet:sg:m1:pri:imperf\nanty\tanty\tprefs\n") == data
        )
    assert len(messages) == 1 and "2 rows are passed over" in messages[0].text


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("kot kot subst:sg:nom:m2", "between tabs"),
        ("kot\t\tsubst:sg:nom:m2", "between tabs"),
        ("kot\tkot\tadv\ta\tb\tc", "between tabs"),
        ("kot\tkot\tnoun", "'noun' is a tag of neither"),
        ("kot\tkot\tsubst:sg:nom:m4", "subst:sg:nom:m4"),
        ("k" * 65 + "\tkot\tadv", "at most 64"),
        ("#<COPYRIGHT>\nkot\tkot\tadv", "no #</COPYRIGHT>"),
    ],
)
def test_a_bad_row_names_its_line(tmp_path, row, cause):
    with pytest.raises(InputError, match=f"words.tab, line 13: .*{cause}"):
        compiled(tmp_path, WORDS + row)


@pytest.mark.parametrize(
    ("content", "cause"), [("# none", "no words"), (gzip.compress(WORDS.encode())[:-9], "cannot be read")]
)
def test_an_empty_or_truncated_list_is_refused(tmp_path, content, cause):
    with pytest.raises(InputError, match=f"words.tab: .*{cause}"):
        compiled(tmp_path, content)


def test_a_damaged_file_is_refused(data, tmp_path):
    for place in range(len(data)):
        for damaged in (data[:place], data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :]):
            with pytest.raises(InputError):
                Dictionary(damaged)
    (tmp_path / "newer").write_bytes(data[:8] + struct.pack("<I", layout.FORMAT_VERSION + 1) + data[12:])
    with pytest.raises(InputError, match="newer: dictionary format 2 is newer"):
        Dictionary(tmp_path / "newer")


def test_damage_under_a_right_checksum_is_no_crash(data):
    chance, answered = random.Random(0), 0
    for _ in range(300):
        damaged = bytearray(data)
        for _ in range(3):
            damaged[chance.randrange(56, len(data))] = chance.choice([0, 1, 255, chance.randrange(256)])
        try:
            own = Dictionary(layout.with_checksum(bytes(damaged)))
            for form in ("glimpom", "Zyzałem.", "niezyzanie", "glimp", "zyzać", "Glimpów"):
                assert own.graph(form)[-1].end == len(form) and isinstance(own.paradigm(form), tuple)
            answered += 1
        except InputError:
            pass
    assert 0 < answered < 300


def test_the_step_compiles_a_folder_and_replaces_only_a_dictionary(tmp_path):
    (tmp_path / "a.tab").write_text(WORDS, "utf-8")
    (tmp_path / "b.tab").write_text("kot\tkot\tsubst:sg:nom:m2", "utf-8")
    output = tmp_path / "own.dictionary"
    subprocess.run(
        [
            sys.executable,
            "-m",
            "spacy_pl_shallow.training",
            "dictionary",
            "--words",
            tmp_path,
            "--output",
            output,
        ],
        check=True,
    )
    first = output.read_bytes()
    assert all(map(Dictionary(first).is_known, ["kot", "glimpa", "5-lecie"]))
    compile_dictionary(tmp_path, output)
    with pytest.raises(InputError, match="b.tab: this is no compiled dictionary"):
        compile_dictionary(tmp_path / "a.tab", tmp_path / "b.tab")
    (tmp_path / "b.tab").write_text("kot", "utf-8")
    with pytest.raises(InputError, match="b.tab, line 1"):
        compile_dictionary(tmp_path, output)
    assert output.read_bytes() == first


def with_dictionary(path):
    tokenizer = {"@tokenizers": "pl_shallow.Tokenizer.v2", "dictionary": str(path)}
    return spacy.load("pl_shallow", config={"nlp": {"tokenizer": tokenizer}})


def listed(doc):
    return [token.text for token in doc if not token._.is_unknown]


def test_a_pipeline_takes_its_dictionary_everywhere_and_changes_no_other(data, nlp, tmp_path, monkeypatch):
    (tmp_path / "own.dictionary").write_bytes(data)
    monkeypatch.chdir(tmp_path)
    own, text = with_dictionary("own.dictionary"), "Zyzałem glimpa żyrafy"
    assert listed(own(text)) == ["Zyzał", "em", "glimpa"] and own(text)[2]._.inflect("pl:dat") == "glimpom"
    assert listed(nlp("glimpa żyrafy")) == ["żyrafy"]
    assert [listed(doc) for doc in own.pipe([text] * 2, n_process=2)] == [listed(own(text))] * 2
    own.to_disk(tmp_path / "pipeline")
    pickled = pickle.dumps(own)
    if os.name != "nt":  # which locks a file that is mapped
        os.remove("own.dictionary")
    monkeypatch.chdir(tmp_path / "pipeline")
    for copy in (spacy.load(tmp_path / "pipeline"), pickle.loads(pickled)):
        assert listed(copy(text)) == listed(own(text))


def test_a_missing_or_wrong_dictionary_is_named(tmp_path):
    with pytest.raises(InputError, match="absent: the dictionary cannot be read"):
        with_dictionary(tmp_path / "absent")("Kot")
    (tmp_path / "words.tab").write_text(WORDS, "utf-8")
    with pytest.raises(InputError, match="words.tab: not a compiled dictionary"):
        with_dictionary(tmp_path / "words.tab")


def test_the_shipped_one_is_pickled_by_name():
    assert pickle.loads(pickle.dumps(shipped())) is shipped()
