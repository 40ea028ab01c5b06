import bz2
import gzip
import io
import json
import lzma
import tarfile
import zipfile

import conllu
import pytest
from conftest import TEXT, analysis, tags
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree, html

from spacy_pl_shallow.corpus import process, read, write
from spacy_pl_shallow.errors import InputError

CCL = """<?xml version="1.0" encoding="UTF-8"?>
<chunkList><chunk id="ch1"><sentence id="s1">
<tok><orth>Nowej</orth><lex><base>nowy</base><ctag>adj:sg:dat.loc:f:pos</ctag></lex>
  <ann chan="chunk_np">1</ann><ann chan="chunk_head_np">1</ann><ann chan="nam_loc">1</ann>
  <prop key="nam_loc:lemma">Nowa</prop></tok>
<tok><orth>też</orth><lex disamb="1"><base>też</base><ctag>part</ctag></lex><ann chan="chunk_np">0</ann></tok>
<tok><orth>drogi</orth><lex disamb="1"><base>drogi</base><ctag>xxx</ctag></lex><ann chan="chunk_np">1</ann></tok>
</sentence></chunk>
<relations><rel name="r"><from chan="chunk_np" sent="s1">1</from>
<to chan="nam_loc" sent="s1">1</to></rel></relations></chunkList>"""
DAG = """0\t1\tMiał\tmieć\tpraet:sg:m1.m2:imperf\t\t\t0.9\t\t\t
1\t2\tem\tbyć\taglt:sg:pri:imperf:wok\t\t\t0.9\t\t\t
0\t2\tMiałem\tmiał\tsubst:sg:inst:m3\t\t\t0.1\t\t\t
2\t3\tkota\tkot:Sm2\tsubst:sg:gen.acc:m2\t\t\t0.0\t\t\t
3\t4\t.\t.\tinterp\t\t\t1.0\t\teos\t
"""


def tei(body):
    return f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0"><TEI><p><s>{body}</s></p></TEI></teiCorpus>'


def morph(i, orth, lemma, tag, glued=False):
    name, _, rest = tag.partition(":")
    return f"""<seg xml:id="m{i}"><fs type="morph"><f name="orth"><string>{orth}</string></f>
{'<f name="nps"><binary value="true"/></f>' * glued}<f name="interps"><fs type="lex">
<f name="base"><string>{lemma}</string></f><f name="ctag"><symbol value="{name}"/></f>
<f name="msd"><symbol value="{rest}" xml:id="c{i}"/></f></fs></f>
<f name="disamb"><fs><f name="choice" fVal="#c{i}"/></fs></f></fs></seg>"""


def unit(name, field, value, parts, head=""):
    head = head and f'<f name="semh" fVal="ann_words.xml#{head}"/>'
    pointers = "".join(f'<ptr target="x.xml#{part}"/>' for part in parts.split())
    return (
        f'<seg xml:id="{name}"><fs><f name="{field}"><symbol value="{value}"/></f>{head}</fs>{pointers}</seg>'
    )


WORDS = [
    ("Się", "się", "qub"),
    ("w", "w", "prep:loc:nwok"),
    ("domu", "dom", "subst:sg:loc:m3"),
    ("śpi", "spać", "fin:sg:ter:imperf"),
]
TEI = {
    "ann_groups.xml": tei(unit("g1", "type", "PrepNG", "w2 w3", "w3") + unit("g2", "type", "CG", "w1 g1")),
    "ann_morphosyntax.xml": tei(
        "".join(morph(i, *word) for i, word in enumerate(WORDS)) + morph(4, ":", ":", "interp", True)
    ),
    "ann_words.xml": tei(
        unit("w1", "ctag", "Verbfin", "m0 m3")
        + unit("w2", "ctag", "Prep", "m1")
        + unit("w3", "ctag", "Noun", "m2")
    ),
}


@pytest.fixture(scope="module")
def load(nlp, tmp_path_factory):
    path = tmp_path_factory.mktemp("formats") / "input"

    def run(data):
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return list(read(path, nlp))

    return run


def written(docs, format, **options):
    stream = io.BytesIO()
    write(docs, stream, format, **options)
    return stream.getvalue()


def filled(doc):
    return {layer: spans for layer, spans in analysis(doc)[1].items() if spans}


@pytest.mark.parametrize("format", ["conllu", "ccl", "xces", "jsonl", "spacy"])
def test_a_round_trip(nlp, load, format):
    docs = list(nlp.pipe([*TEXT.split("\n\n"), 'Znak <b> & "_" | # to nic.']))
    again = load(written(docs, format, candidates=True))
    for before, after in zip(docs, again, strict=True):
        assert after.text == before.text and analysis(after)[0] == analysis(before)[0]
        assert format == "xces" or filled(after) == filled(before)
        assert format == "conllu" or all(
            set(a._.analyses) <= set(b._.analyses) for a, b in zip(before, after)
        )


@given(
    st.text(st.sampled_from(list('aż.|_#=\\<&" \n\t\xa0')), min_size=1, max_size=20).filter(
        lambda text: text == text.strip()
    )
)
def test_conllu_and_jsonl_keep_any_text(nlp, load, text):
    for format in ("conllu", "jsonl"):
        assert [doc.text for doc in load(written([nlp(text)], format))] == [text]


@pytest.mark.parametrize("format", ["ccl", "xces", "html"])
def test_text_stays_text(nlp, format):
    output = written([nlp('<script>x</script> &amp; "]]>" a\0b www.a.pl/?<i>')], format)
    tree = html.fromstring(output) if format == "html" else etree.fromstring(output)
    assert not tree.xpath("//script") and "www.a.pl/?<i" in "".join(tree.itertext())


def test_the_conllu_package_reads_our_output(nlp):
    (sentence,) = conllu.parse(written([nlp("Zrobiłbym to.")], "conllu").decode())
    assert [(word["id"], word["form"]) for word in sentence][:2] == [
        ((1, "-", 3), "Zrobiłbym"),
        (1, "Zrobił"),
    ]
    assert sentence[1]["misc"]["Chunk"] == "B-VP" and sentence[4]["misc"]["SpaceAfter"] == "No"


def test_a_treebank_keeps_its_trees_and_comments(load):
    text = "# sent_id = a\n# note\n1\tKot\tkot\tX\tsubst:sg:nom:m2\tA=B\t0\troot\t0:root\tGloss=cat\n\n"
    assert written(load(text), "conllu").decode() == text


def test_ccl_keeps_pieces_channels_and_relations(load):
    (doc,) = load(written(load(CCL), "ccl"))
    assert [(s.text, s._.head.text) for s in doc.spans["phrases"]] == [("Nowej", "Nowej"), ("drogi", "drogi")]
    tree = etree.fromstring(written([doc], "ccl"))
    assert tree.xpath("//ann[@chan='chunk_np']/text()") == ["1", "0", "1"]
    assert tree.xpath("//prop/text()") == ["Nowa"] and tree.xpath("//to/@sent") == tree.xpath(
        "//sentence/@id"
    ) == ["s1"]


def test_analysed_input_is_disambiguated_among_its_own_candidates(nlp, load):
    found = tags(next(process(nlp, load(CCL))))
    assert found[0] in ("adj:sg:dat:f:pos", "adj:sg:loc:f:pos") and found[1:] == ["qub", "xxx"]
    assert tags(next(process(nlp, load(CCL), reanalyse=True)))[2] != "xxx"


def test_tagged_input_can_be_only_chunked(nlp, load):
    text = "1\tKot\tKOT\t_\tsubst:sg:voc:m2\t_\t_\t_\t_\t_\n"
    (doc,) = process(nlp, load(text), keep_tags=True)
    assert (doc[0].tag_, doc[0].lemma_, doc[0]._.chunk_type) == ("subst:sg:voc:m2", "KOT", "NP")


def test_a_dag(nlp, load):
    (doc,) = process(nlp, load(DAG))
    assert doc.text == "Miałem kota." and [t.lemma_ for t in doc] == ["mieć", "być", "kot", "."]


def test_other_json_fields_pass_through(nlp, load):
    record = {"id": 10**30, "text": "Kot śpi.", "tokens": [None, 1.5, {"ż": "\ud800"}]}
    output = json.loads(written(process(nlp, load(json.dumps(record))), "jsonl"))
    assert output.pop("pl_shallow")["tokens"][1]["lemma"] == "spać" and output == record


def archive(kind, files):
    stream = io.BytesIO()
    if kind == "zip":
        with zipfile.ZipFile(stream, "w") as output:
            for name, text in files.items():
                output.writestr(name, text)
        return stream.getvalue()
    with tarfile.open(fileobj=stream, mode=f"w:{kind}") as output:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text.encode())
            output.addfile(member, io.BytesIO(text.encode()))
    return stream.getvalue()


@pytest.mark.parametrize("kind", ["gz", "xz", "zip", "folder"])
def test_nkjp_tei(nlp, load, kind, tmp_path):
    files = TEI | {"header.xml": "<?xml version='1.0'?><teiHeader/>", "text.xml": tei("")}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    (doc,) = (
        read(tmp_path, nlp)
        if kind == "folder"
        else load(archive(kind, {f"../doc/{name}": files[name] for name in files}))
    )
    assert doc.text == "Się w domu śpi:" and doc[4].lemma_ == ":"
    assert [(s.text, s.label_, s._.head.text) for s in doc._.chunks] == [
        ("Się", "VP", "Się"),
        ("w domu", "NP", "domu"),
        ("śpi", "VP", "śpi"),
    ]


def name(identifier, kind, parts, base=""):
    fields = zip(("type", "subtype"), kind.split("_"))
    kinds = "".join(f'<f name="{field}"><symbol value="{value}"/></f>' for field, value in fields)
    pointers = "".join(f'<ptr target="{part}"/>' for part in parts.split())
    return f'<seg xml:id="{identifier}"><fs>{kinds}<f name="base"><string>{base}</string></f></fs>{pointers}</seg>'


@pytest.fixture
def named(nlp, tmp_path):
    def run(names):
        words = "Jan i Anna Nowakowie z Radomia uczą w Szkole Reja".split()
        segments = "".join(morph(i, word, word, "xxx") for i, word in enumerate(words))
        (tmp_path / "ann_morphosyntax.xml").write_text(tei(segments), encoding="utf-8")
        (tmp_path / "ann_named.xml").write_text(tei("".join(name(*each) for each in names)), encoding="utf-8")
        return next(read(tmp_path, nlp))

    return run


NAMES = [
    ("n1", "persName", "n3 n5", "Jan Nowak"),
    ("n2", "persName", "n4 n5", "Anna Nowak"),
    ("n3", "persName_forename", "m0"),
    ("n4", "persName_forename", "m2"),
    ("n5", "persName_surname", "m3"),
    ("n6", "placeName_settlement", "m5", "Radom"),
    ("n7", "orgName", "m8 n8"),
    ("n8", "persName", "n9"),
    ("n9", "persName_surname", "m9"),
]


def labelled(doc, layer):
    return [f"{span.label_} {span.text}" for span in doc.spans[layer]]


def test_nkjp_names_nest_and_share_words(named):
    doc = named(NAMES)
    assert labelled(doc, "names") == [
        "persName Jan", "persName Anna Nowakowie", "placeName Radomia", "orgName Szkole Reja"
    ]  # fmt: skip
    assert labelled(doc, "name_parts") == [
        "persName_forename Jan", "persName_forename Anna", "persName_surname Nowakowie",
        "placeName_settlement Radomia", "persName Reja", "persName_surname Reja",
    ]  # fmt: skip
    assert b'<prop key="names/placeName:lemma">Radom</prop>' in written([doc], "ccl")
    assert {layer: len(spans) for layer, spans in named([]).spans.items()} == {"names": 0, "name_parts": 0}


@pytest.mark.parametrize("parts", ["m99", "n1"])
def test_a_name_that_leads_nowhere(named, parts):
    with pytest.raises(InputError, match="ann_named.xml: the pointer"):
        named([("n1", "persName", parts)])


@pytest.mark.parametrize("format", ["conllu", "ccl", "jsonl", "spacy"])
def test_formats_keep_names(named, load, format):
    doc = named(NAMES)
    (again,) = load(written([doc], format))
    assert labelled(again, "names") == labelled(doc, "names")
    lost = set(labelled(doc, "name_parts")).symmetric_difference(labelled(again, "name_parts"))
    assert lost == ({"persName Reja"} if format == "conllu" else set())


def test_names_are_shown_to_people(named):
    doc = named(NAMES)
    assert "  [orgName Szkole Reja]\n" in written([doc], "text").decode()
    assert {line.count(b"\t") for line in written([doc], "iob").strip().splitlines()} == {5}
    bars = html.fromstring(written([doc], "html")).xpath('//li/p[starts-with(@class, "M")]/text()')
    assert bars[:2] == ["persName", "forename"] and bars[-2:] == ["orgName", "surname"]
    assert b"name_parts" not in written([named([])], "html")


def test_tei_without_groups_has_no_chunk_layer(load):
    assert not load(TEI["ann_morphosyntax.xml"])[0].spans


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_compression(load, compress):
    assert load(compress(CCL.encode()))[0].text == "Nowej też drogi"
    with pytest.raises(InputError, match="truncated or corrupt"):
        load(compress(CCL.encode())[:-20])


@pytest.mark.parametrize("damage", [b"x", bytes(512)], ids=["checksum", "zeros"])
def test_a_damaged_header_in_a_tar_file_is_named(load, damage):
    data = archive("", dict.fromkeys(["a.txt", "b.txt", "c.txt"], "Kot śpi."))
    data = data.replace(data[1024:1536], damage + data[1024 + len(damage) : 1536])
    with pytest.raises(InputError, match=r"corrupt \(the header at byte (1024|1536), after a.txt"):
        load(data)


def test_joined_tar_files_are_read_whole(load):
    assert [doc.text for doc in load(archive("", {"a": "Kot"}) + archive("", {"b": "Pies"}))] == [
        "Kot",
        "Pies",
    ]


@pytest.mark.parametrize("is_member", [False, True])
def test_a_corpus_in_an_archive_that_we_cannot_open_is_not_passed_over(cli, tmp_path, is_member):
    (tmp_path / "a.xml").write_text(CCL, encoding="utf-8")
    packed = b"7z\xbc\xaf\x27\x1c" + bytes(30)
    if is_member:
        with zipfile.ZipFile(tmp_path / "outer.zip", "w") as outer:
            outer.writestr("nkjp.7z", packed)
    else:
        (tmp_path / "nkjp.7z").write_bytes(packed)
    status, _, errors = cli("evaluate", tmp_path)
    assert status == 1 and "nkjp.7z: this is a 7-Zip archive, which we do not read; unpack it first" in errors


LAUGHS = '<!DOCTYPE chunkList [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "secret.txt">]>'
BAD = {
    "entities": (CCL.replace("<chunkList>", LAUGHS + "<chunkList>").replace("Nowej", "&b;&c;"), "entities"),
    "deep XML": ("<chunkList>" + "<chunk>" * 100_000, "malformed XML"),
    "cut XML": (CCL[:200], "line [34].*malformed XML"),
    "tag": (CCL.replace("xxx", "NOUN"), "line 7: 'NOUN' is a tag of neither"),
    "no orth": (CCL.replace("<orth>też</orth>", ""), "line 6: <tok> has no <orth>"),
    "other XML": ("<?xml version='1.0'?><svg/>", "not XCES"),
    "columns": ("# sent_id = 1\n1\tkot\n", "line 2: expected 10 columns"),
    "DAG": (DAG + "4\tx\n", "line 6: expected two node numbers"),
    "JSON": ('{"text": "a"}\n{"text": }', "line 2, column 10: invalid JSON"),
    "no text": ('{"id": 1}', "which column has the text"),
    "deep JSON": ('{"a":' * 100_000, "nested too deeply"),
    "Word": (archive("zip", {"word/document.xml": ""}), "document.xml"),
    "PDF": (b"%PDF-1.4\n", "PDF file is damaged"),
    "old Word": (b"\xd0\xcf\x11\xe0" + bytes(30), "old Word or Excel"),
    "binary": (bytes(range(256)) * 4, "binary data"),
}


@pytest.mark.parametrize("case", BAD)
def test_bad_input_is_refused_by_name(load, case):
    data, message = BAD[case]
    with pytest.raises(InputError, match=f"input.*{message}"):
        load(data)


@given(st.sampled_from([CCL, DAG, TEI["ann_morphosyntax.xml"]]), st.integers(0, 900), st.integers(1, 30))
def test_a_damaged_file_is_read_or_refused(load, text, start, length):
    try:
        assert all(isinstance(doc.text, str) for doc in load(text[:start] + text[start + length :]))
    except InputError as error:
        assert error.file.endswith("input")
