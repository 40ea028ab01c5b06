import pytest
from spacy.tokens import Doc

from spacy_pl_shallow.training.conventions import in_pdbs_convention


@pytest.mark.parametrize(
    ("tree", "labels"),
    [
        ("list NOUN _ 0 ROOT, napisany ADJ VerbForm=Part 0 acl", "ROOT amod"),
        ("fakt NOUN _ 0 ROOT, został AUX _ 2 aux:pass, spisany ADJ VerbForm=Part 0 acl", "ROOT aux:pass acl"),
        ("dbanie NOUN VerbForm=Vnoun 0 ROOT, o ADP _ 2 case, dom NOUN _ 0 obl:arg", "ROOT case nmod:arg"),
        ("dba VERB _ 0 ROOT, o ADP _ 2 case, dom NOUN _ 0 obl:arg", "ROOT case obl:arg"),
        ("większy ADJ _ 0 ROOT, niż SCONJ _ 2 mark, dom NOUN _ 0 obl:cmpr", "ROOT mark advcl:cmp"),
        ("większy ADJ _ 0 ROOT, od ADP _ 2 case, domu NOUN _ 0 obl:cmpr", "ROOT case obl:cmp"),
        ("oczy NOUN _ 0 ROOT, jak SCONJ _ 2 mark, węgle NOUN _ 0 obl:cmpr", "ROOT mark acl:cmp"),
        ("pięć NUM Case=Acc 1 nummod, domów NOUN Case=Gen 1 ROOT", "nummod:gov ROOT"),
        ("pięciu NUM Case=Gen 1 nummod, domów NOUN Case=Gen 1 ROOT", "nummod ROOT"),
        ("wiele DET Case=Nom 1 det, domów NOUN Case=Gen 1 ROOT", "det:numgov ROOT"),
        ("kilku DET Case=Loc|NumType=Card 1 det, domach NOUN Case=Loc 1 ROOT", "det:nummod ROOT"),
        ("jego PRON _ 1 nmod:poss, dom NOUN _ 1 ROOT", "nmod ROOT"),
    ],
)
def test_labels_change_and_heads_stay(blank, tree, labels):
    words, pos, morphs, heads, deps = map(list, zip(*map(str.split, tree.split(", "))))
    doc = Doc(blank.vocab, words, pos=pos, morphs=morphs, heads=list(map(int, heads)), deps=deps)
    in_pdbs_convention(doc)
    assert [token.dep_ for token in doc] == labels.split() and [str(token.head.i) for token in doc] == heads
