"""The steps `sentences` and `generate`."""

from collections.abc import Iterable, Iterator
from itertools import count, islice
from pathlib import Path
from random import Random

import numpy as np
import spacy
from spacy.language import Language
from spacy.tokens import Doc, Span

from ...documents.layers import NAME_PARTS, NAMES, Phrase, set_layer
from ...documents.origin import with_gold_tags
from ...documents.pipeline_dictionary import dictionary_of
from ...documents.trees import set_tree
from ...files import whole_file
from ..docbins import WITH_TREES, load_docs, save_docs
from .fragments import fragments
from .frames import Frames
from .sample import Sample, Stretch
from .stock import Stock
from .swaps import swapped

# Tokens of each kind for a token of the corpus that has names.
_FROM_FRAMES, _FROM_SWAPS, _FROM_FRAGMENTS, _WITH_TREES = 0.25, 0.1, 0.15, 0.025
# How often the names are in capitals, only the surnames are, and all is in lower case.
_SHOUTED, _SURNAMES_SHOUTED, _LOWER = 0.1, 0.03, 0.12
_TOKENS_A_SENTENCE = 250  # of the corpus, for each that is generated for pl_senter
_IN_A_DOC = 16  # samples, a paragraph each


def _typed(sample: Sample, random: Random) -> Sample:
    draw, is_chat = random.random(), sample.text[:1].islower()
    if draw < _LOWER or (is_chat and draw < 0.6):
        sample.recase(0, len(sample.text), "lower")
    elif draw > 1 - _SHOUTED - _SURNAMES_SHOUTED:
        for start, end, label in sample.names if draw > 1 - _SHOUTED else sample.parts:
            if label in ("persName", "orgName", "placeName", "persName_surname"):
                sample.recase(start, end, "upper")
    return sample


def to_doc(samples: list[Sample], nlp: Language) -> Doc:
    """Cut by the trained tokenizer and senter, so that the network meets what it will meet later."""
    docs = [nlp.make_doc(sample.text.rstrip()) for sample in samples]
    fitting = [
        s for s, doc in zip(samples, docs) if all(doc.char_span(a, b) for a, b, _ in s.names + s.parts)
    ]
    doc = nlp.make_doc("\n\n".join(sample.text.rstrip() for sample in fitting))

    def spans(field: str) -> Iterator[tuple[Span, str]]:
        offset = 0
        for sample in fitting:
            stretches: list[Stretch] = getattr(sample, field)
            found = ((doc.char_span(offset + start, offset + end), label) for start, end, label in stretches)
            yield from ((span, label) for span, label in found if span is not None)
            offset += len(sample.text.rstrip()) + 2

    for span, _ in (*spans("names"), *spans("sentences")):
        for token in span[1:]:
            token.is_sent_start = False
    doc = nlp(doc)
    doc.user_data.clear()
    for span, tag in spans("tags"):
        span[0].tag_ = tag if len(span) == 1 else ""
    for span, lemma in spans("lemmas"):
        span[0].lemma_ = lemma if len(span) == 1 else ""
    for layer, field in ((NAMES, "names"), (NAME_PARTS, "parts")):
        set_layer(doc, layer, sorted(Phrase(span.start, span.end, label) for span, label in spans(field)))
    return doc


def to_tree(sample: Sample, nlp: Language) -> Doc | None:
    """None if the tokenizer finds other words than the tree has."""
    doc, arcs = nlp.make_doc(sample.text), sample.arcs()
    places = {token.idx: token.i for token in doc}
    if places.keys() != arcs.keys():
        return None
    heads, labels = zip(*(arcs[token.idx] for token in doc))
    indices = np.arange(len(doc))
    set_tree(doc, np.array([places[head] for head in heads]) - indices, indices, labels)
    return doc


def _docs(samples: Iterable[Sample], tokens: float, nlp: Language, random: Random) -> Iterator[Doc]:
    typed = (_typed(sample, random) for sample in samples)
    while tokens > 0 and (some := list(islice(typed, _IN_A_DOC))):
        yield (doc := to_doc(some, nlp))
        tokens -= max(len(doc), 1)


def _with_names(frames: Frames, stock: Stock, named: list[Doc], nlp: Language, random: Random) -> list[Doc]:
    """None unless the corpus has NKJP's kinds of names."""
    if not any(span.label_ == "persName" for doc in named for span in doc.spans[NAMES]):
        return []
    sentences = [
        sentence for doc in with_gold_tags(named) if doc.spans.get(NAME_PARTS) for sentence in doc.sents
    ]
    random.shuffle(sentences)
    swaps, size = filter(None, (swapped(sentence, stock) for sentence in sentences)), sum(map(len, named))
    return [
        *_docs((frames.sample() for _ in count()), _FROM_FRAMES * size, nlp, random),
        *_docs(swaps, _FROM_SWAPS * size, nlp, random),
        *_docs(fragments(with_gold_tags(named), random), _FROM_FRAGMENTS * size, nlp, random),
    ]


def _with_trees(frames: Frames, tokens: float, nlp: Language) -> Iterator[Doc]:
    while tokens > 0:
        doc = to_tree(frames.sample(), nlp)
        tokens -= len(doc) if doc else 1
        if doc:
            yield doc


def generate_sentences(names_grammar: Path, train: Path, output: Path) -> None:
    """They come from the grammar's rule `sentence`, and stand one on a line."""
    vocab, random = spacy.blank("pl").vocab, Random(0)
    gold = load_docs(train, vocab)
    frames = Frames(names_grammar, Stock(dictionary_of(vocab), with_gold_tags(gold), random), random)
    with whole_file(output) as stream:
        for _ in range(sum(map(len, gold)) // _TOKENS_A_SENTENCE):
            stream.write(f"{frames.sample('sentence').text}\n".encode())


def generate(names_grammar: Path, trees_grammar: Path, train: Path, segmentation: Path, output: Path) -> None:
    """The same inputs give the same Docs."""
    nlp, random = spacy.load(segmentation), Random(0)
    gold = load_docs(train, nlp.vocab)
    stock = Stock(dictionary_of(nlp.vocab), with_gold_tags(gold), random)
    named = [doc for doc in gold if NAMES in doc.spans]
    docs = _with_names(Frames(names_grammar, stock, random), stock, named, nlp, random)
    trees = list(_with_trees(Frames(trees_grammar, stock, random), _WITH_TREES * sum(map(len, gold)), nlp))
    save_docs(docs, output / "generated.spacy")
    save_docs(trees, output / "generated-trees.spacy", WITH_TREES)
    names = sum(len(doc.spans[NAMES]) for doc in docs)
    print(f"Generated {sum(map(len, docs)):,} tokens with {names:,} names, and {len(trees):,} trees.")
