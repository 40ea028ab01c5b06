"""Counted pairs of syntactically related words (Radziszewski §6.2)."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from math import log2
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc

from ..documents.batch import DocBatch
from ..documents.extensions import head_or_first
from ..documents.layers import CHUNKS, get_layer
from ..documents.links import OBJECT, SUBJECT, has_links
from ..documents.pipeline_dictionary import dictionary_of
from ..features.program import Program, read_features
from ..features.scanner import Scanner
from ..features.table import Table
from ..features.wccl import Parser
from ..inflection.phrases import base_form
from ..inflection.words import Word
from ..morphology.forms import form_of
from ._plain import PlainDoc, PlainToken, Strings
from .clauses import ADVERBIAL
from .from_links import linked_sentences
from .verbs import is_negated, verb_of
from .words import VERBS, is_bare

NOT = "nie "  # before the lemma of a negated verb
_CONTENT = ("NOUN", "PROPN", "ADJ", "VERB", "ADV")


class Pair(NamedTuple):
    """Two lemmas that are related in a sentence, `head` and `word`, and the name of their `relation`."""

    head: str
    word: str
    relation: str  # NP or AdjP, or adjective, coordination, genitive, subject or object


@cache
def _predicates() -> Program:
    scanner = Scanner(*read_features("relations.wccl"))
    return Program(Parser(scanner, "$Head").features(), scanner)


def _of_verbs(doc: PlainDoc) -> Iterator[Pair]:
    """A main verb with its subjects, and with its objects that have no preposition."""
    for sentence in linked_sentences(doc):
        for clause in sentence.clauses:
            if (verb := clause.verbs[-1]).real.pos_ != "VERB":
                continue
            # `nie chce jeść` and `chce nie jeść` both deny the eating, and `nie może nie jeść` does not.
            shown = verb_of(clause)
            denials = shown.negated + shown.text.split().count("nie")
            head = NOT + verb.lemma_ if denials % 2 else verb.lemma_
            objects = [
                slot
                for slot in clause.others
                if slot.role in (OBJECT, ADVERBIAL) and is_bare(slot.span, slot.head)
            ]
            for slot in [*clause.doer.subjects, *objects]:
                word = sentence.antecedent(slot.head)
                if word.real.pos_ in ("NOUN", "PROPN") and word.lemma_[:1].isalpha():
                    yield Pair(head, _lemma(word), SUBJECT if slot.role == SUBJECT else OBJECT)


def _pairs(doc: Doc, strings: Strings) -> Iterator[Pair]:
    batch, plain = DocBatch([doc]), PlainDoc(doc, strings)
    if not len(batch):
        return
    machine = _predicates().bind(Table(batch, batch.required_tags("count_pairs")), lazy=True)
    links: list[tuple[int, int, str]] = []
    if is_linked := has_links(doc):
        yield from _of_verbs(plain)
    for number, feature in enumerate(_predicates().features):
        if is_linked and feature.section == OBJECT:
            continue
        heads = machine.partners(number)
        words = np.flatnonzero(heads >= 0)
        pairs = zip(batch.indices[heads[words]].tolist(), batch.indices[words].tolist())
        links += [(head, word, feature.section) for head, word in pairs]
    for span in get_layer(doc, CHUNKS):
        centre = head_or_first(span)
        if span.label_ == "AdjP" or (span.label_ == "NP" and centre.pos_ in ("NOUN", "PROPN")):
            links += [(centre.i, i, span.label_) for i in range(span.start, span.end) if i != centre.i]
    for first, second, relation in links:
        if all(doc[i].pos_ in _CONTENT and plain[i].lemma_[:1].isalpha() for i in (first, second)):
            yield Pair(_lemma(plain[first]), _lemma(plain[second]), relation)


def _lemma(token: PlainToken) -> str:
    """With the negation of a verb. A gerund's lemma is its verb, which must not be counted as a noun."""
    if token.class_ in (*VERBS, "pact", "ppas") and (token.tag_.endswith(":neg") or is_negated(token)):
        return NOT + token.lemma_
    if not token.tag_.startswith("ger"):
        return token.lemma_
    form = form_of(token.text).lower()
    return base_form(
        [Word(form, token.lemma_, token.tag_, pipelines_dictionary=dictionary_of(token.real.vocab))]
    )


def count_pairs(docs: Iterable[Doc]) -> Counter[Pair]:
    """Counts the pairs of related words in parsed Docs."""
    strings = Strings()
    return Counter(pair for doc in docs for pair in _pairs(doc, strings))


def log_dice(counts: Mapping[Pair, int]) -> dict[Pair, float]:
    """How much a pair's words keep to each other in its relation (Rychlý 2008). The most is 14."""
    heads, words = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    for (head, word, relation), count in counts.items():
        heads[head, relation] += count
        words[word, relation] += count
    return {
        pair: 14 + log2(2 * count / (heads[pair.head, pair.relation] + words[pair.word, pair.relation]))
        for pair, count in counts.items()
    }
