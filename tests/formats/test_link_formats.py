"""Links that come with a corpus: reading, writing, storing and scoring them."""

import io
import tarfile

import pytest
from lxml import etree
from spacy.tokens import Doc, DocBin

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.documents.links import Link, set_links
from spacy_pl_shallow.documents.matching import link_counts
from spacy_pl_shallow.errors import InputError, InputWarning

# Each word with its tag, its channel and its phrase. The second verb's phrase is in two pieces.
SENTENCES = [
    "Kot/subst:sg:nom:m2/np/1 jest/fin:sg:ter:imperf/vp/1 czarny/adj:sg:nom:m2:pos/adjp/1",
    "Stary/adj:sg:nom:m2:pos/np/1 pies/subst:sg:nom:m2/np/1 chce/fin:sg:ter:imperf/vp/1 "
    "kości/subst:sg:gen:f/np/2 szukać/inf:imperf/vp/1",
]
RELATIONS = [
    ("subj", 0, "vp", 1, "np", 1),
    ("cop", 0, "adjp", 1, "vp", 1),
    ("subj", 1, "vp", 1, "np", 1),
    ("obj", 1, "vp", 1, "np", 2),
]
EXPECTED = [
    [("jest", "Kot", "subject"), ("jest", "czarny", "predicative")],
    [("chce", "Stary pies", "subject"), ("chce", "kości", "object")],
]
LISTED = "<relations>{}</relations>".format(
    "".join(
        f'<rel name="{name}"><from sent="s{s}" chan="chunk_{a}">{m}</from>'
        f'<to sent="s{s}" chan="chunk_{b}">{n}</to></rel>'
        for name, s, a, m, b, n in RELATIONS
    )
)


def ccl(ending=""):
    token = '<tok><orth>{0}</orth><lex disamb="1"><base>{0}</base><ctag>{1}</ctag></lex>'
    token += '<ann chan="chunk_{2}">{3}</ann></tok>'
    sentences = ("".join(token.format(*word.split("/")) for word in own.split()) for own in SENTENCES)
    chunks = (f'<chunk><sentence id="s{i}">{own}</sentence></chunk>' for i, own in enumerate(sentences))
    return f"<chunkList>{''.join(chunks)}{ending}</chunkList>"


def links(docs):
    return [[(link.verb.text, link.argument.text, link.role) for link in doc._.links] for doc in docs]


@pytest.fixture
def file(tmp_path):
    (tmp_path / "a.xml").write_text(ccl(LISTED), encoding="utf-8")
    return tmp_path / "a.xml"


@pytest.fixture
def docs(file, blank):
    return list(read(file, blank))


def test_relations_at_the_end_of_a_file_are_links(docs):
    assert links(docs) == EXPECTED


def test_relations_may_have_a_file_of_their_own(tmp_path, blank):
    folder = tmp_path / "corpus"
    folder.mkdir()
    (folder / "a.xml").write_text(ccl(), encoding="utf-8")
    (folder / "a.rel.xml").write_text(LISTED, encoding="utf-8")
    for name, order in (("good.tar", ["a.rel.xml", "a.xml"]), ("late.tar", ["a.xml", "a.rel.xml"])):
        with tarfile.open(tmp_path / name, "w") as archive:
            for member in order:
                archive.add(folder / member, member)
    for path in (folder, folder / "a.xml", tmp_path / "good.tar"):
        assert links(read(path, blank)) == EXPECTED
    with pytest.warns(InputWarning, match="a.rel.xml: these relations are left out"):
        assert links(read(tmp_path / "late.tar", blank)) == [[], []]


@pytest.mark.parametrize("format", ["ccl", "conllu", "jsonl", "spacy"])
def test_links_are_written_and_read_back(docs, blank, tmp_path, format):
    write(docs, tmp_path / "once", format)
    write(read(tmp_path / "once", blank), tmp_path / "twice", "ccl")
    assert links(read(tmp_path / "once", blank)) == links(read(tmp_path / "twice", blank)) == EXPECTED
    root = etree.parse(tmp_path / "twice").getroot()
    assert [child.tag for child in root] == ["chunk", "chunk", "relations"]
    ends = [(rel.get("name"), *(end.get("chan") for end in rel)) for rel in root[-1]]
    assert ends == [(name, f"chunk_{a}", f"chunk_{b}") for name, _, a, _, b, _ in RELATIONS]


def test_links_are_kept_however_far_their_relations_come(file, blank):
    filler = f"<chunk><sentence>{'<tok><orth>a</orth></tok>' * 5000}</sentence></chunk>" * 11
    text = ccl(LISTED.replace("<rel ", '<rel set="pl-shallow" '))
    file.write_text(text.replace("<relations", f"{filler}<relations"), encoding="utf-8")
    docs = list(read(file, blank))
    write(docs[:2], output := io.BytesIO(), "ccl")
    assert len(docs) == 13 and links(docs[:2]) == EXPECTED and output.getvalue().count(b"<rel ") == 4


def test_a_link_in_conllu_needs_its_phrases(tmp_path, blank):
    (tmp_path / "a.conllu").write_text("1\tKot\t_\t_\t_\t_\t_\t_\t_\tPhrase=B-NP|Link=subject:7\n")
    with pytest.raises(InputError, match="line 1: Link=subject:7 must join"):
        list(read(tmp_path / "a.conllu", blank))


def test_links_survive_storing_and_joining(docs, blank):
    assert links(DocBin().from_bytes(DocBin(docs=docs).to_bytes()).get_docs(blank.vocab)) == EXPECTED
    assert links([Doc.from_docs(docs * 2)]) == [sum(EXPECTED * 2, [])]
    assert links([docs[1][:].as_doc(copy_user_data=True)]) == [[]]


def test_links_follow_their_phrases(docs):
    first, second = docs
    with second.retokenize() as retokenizer:
        retokenizer.merge(second[:2])
        retokenizer.split(second[3], ["ko", "ści"], [(second[3], 0)] * 2)
    with first.retokenize() as retokenizer:
        retokenizer.merge(first[1:])
    assert links(docs) == [[("jest czarny", "Kot", "subject")], EXPECTED[1]]
    second.spans["phrases"] = list(second.spans["phrases"])[1:]
    assert links([second]) == [EXPECTED[1][1:]]


def test_a_link_is_right_if_its_heads_are_in_the_gold_phrases(docs):
    gold, found = docs[1], docs[1].copy()
    found.spans["phrases"] = stary, pies, _, bones, verb = [found[i : i + 1] for i in range(5)]
    set_links(
        found, [Link(verb, stary, "subject"), Link(verb, pies, "subject"), Link(verb, bones, "predicative")]
    )
    assert link_counts(found, gold) == {"subject": (1, 2, 1), "object": (0, 0, 1), "predicative": (0, 1, 0)}


def test_the_page_draws_an_arc_from_head_to_head(docs):
    write(docs[1], output := io.BytesIO(), "html")
    words = etree.HTML(output.getvalue()).xpath("//li")
    arcs = [word.xpath('p[starts-with(@class, "a")]') for word in words]
    assert [[(arc.get("class"), arc.text) for arc in own] for own in arcs] == [
        [],
        [("aos1", "subject")],
        [("acs1", None), ("aob1", None)],
        [("acb1", "object")],
        [],
    ]
