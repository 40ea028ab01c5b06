import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.tagset import NKJP, Tagset
from spacy_pl_shallow.tagset.morfeusz import plain_lemma, to_nkjp
from spacy_pl_shallow.tagset.ud import decisive, to_ud


def test_a_definition_gives_every_tag():
    tagset = Tagset("[ATTR]\nn sg pl\nv a b # comment\n[POS]\nnoun n [v]\nword\n[IGN]\nword")
    assert set(tagset.tags) == {"word", *(f"noun:{n}{v}" for n in ("sg", "pl") for v in ("", ":a", ":b"))}
    assert tagset.parse("noun:pl:b") == {"class": "noun", "n": "pl", "v": "b"}


@pytest.mark.parametrize(
    ("definition", "message"),
    [
        ("noun n", "line 1: expected an"),
        ("[POS]\nnoun n", "line 2: unknown attribute 'n'"),
        ("[ATTR]\na x\nb x", "line 3"),
    ],
)
def test_a_bad_definition_names_its_line(definition, message):
    with pytest.raises(PlShallowError, match=message):
        Tagset(definition)


def test_the_order_of_tags_is_that_of_format_1():
    """Models and stored Docs hold tag numbers and bit masks."""
    assert zlib.crc32(" ".join([*NKJP.tags, *NKJP.value_bit]).encode()) == 1969519278


@pytest.mark.parametrize(
    ("tag", "converted"),
    [
        ("part", "qub"),
        ("frag", "burk"),
        ("adjp:dat", "adjp"),
        ("subst:sg:nom.acc:n:ncol", "subst:sg:nom:n subst:sg:acc:n"),
        ("subst:pl:gen:n:pt", "subst:pl:gen:n"),
        ("num:pl:nom:n:rec:col", "numcol:pl:nom:n:rec"),
        ("ppron3:sg:acc:f:ter:neut:praep", "ppron3:sg:acc:f:ter:praep"),
        ("sym", "interp"),
    ],
)
def test_morfeusz_tags(tag, converted):
    assert to_nkjp(tag) == tuple(converted.split())


def test_every_tag_of_morfeusz_converts():
    morfeusz2 = pytest.importorskip("morfeusz2")

    resolver = morfeusz2.Morfeusz(generate=False)._morfeusz_obj.getIdResolver()
    names = {resolver.getTag(i) for i in range(resolver.getTagsCount())} - {"", "sp"}
    assert len(names) > 300
    assert all(to_nkjp(name) and set(to_nkjp(name)) <= NKJP.ids.keys() for name in names)


@pytest.mark.parametrize(
    ("lemma", "plain"),
    [
        ("kot:Sm2", "kot"),
        ("on:S", "on"),
        (":", ":"),
        ("12:30", "12:30"),
        ("na_przykład", "na przykład"),
        ("_", "_"),
    ],
)
def test_homonym_marks(lemma, plain):
    assert plain_lemma(lemma) == plain


@pytest.mark.parametrize(
    ("tag", "lemma", "pos", "features"),
    [
        ("subst:sg:inst:f", "Polska", "PROPN", "Case=Ins|Gender=Fem|Number=Sing"),
        ("adj:pl:nom:f:pos", "ten", "DET", "Case=Nom|Gender=Fem|Number=Plur|PronType=Dem"),
        ("prep:loc:wok", "w", "ADP", "AdpType=Prep|Variant=Long"),
        ("qub", "się", "PRON", "PronType=Prs|Reflex=Yes"),
        ("inf:imperf", "być", "AUX", "Aspect=Imp|VerbForm=Inf|Voice=Act"),
    ],
)
def test_ud(tag, lemma, pos, features):
    assert to_ud(tag, lemma) == (pos, features)


@given(st.sampled_from(NKJP.tags), st.text(max_size=3))
def test_ud_features_are_in_spacys_form(nlp, tag, lemma):
    features = to_ud(tag, lemma)[1]
    assert nlp.vocab.morphology.normalize_features(features) == (features or "_")


@pytest.mark.parametrize(
    "lemma", ["kot", "być", "ten", "Jan", "XIV", "12", "$", "ⓐ", "na przykład", "żaden", ""]
)
def test_only_decisive_lemmas_change_the_ud_form(lemma):
    assert all(
        to_ud(tag, lemma) == to_ud(tag, decisive(lemma)) for tag in NKJP.tags[::7] + ["interp", "brev:pun"]
    )
