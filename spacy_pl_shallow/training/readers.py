"""Corpus readers for spaCy's configs."""

import gc
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.vocab import Vocab

from ..components import annotations
from ..components.analyser import analyser_in
from ..components.batch import batches
from ..corpus.processing import segments_only
from ..errors import InputError
from ..evaluation.variants import VARIANTS

Reader = Callable[[Language], Iterator[Example]]


def load_docs(path: str | Path, vocab: Vocab) -> list[Doc]:
    try:
        docs = list(DocBin().from_disk(path).get_docs(vocab))
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    except (ValueError, KeyError):
        raise InputError(path, "this .spacy file is truncated or corrupt") from None
    gc.freeze()  # the corpus lives to the end, and the collector would walk it again and again
    return docs


@lru_cache(maxsize=2)  # spaCy asks for the examples several times
def _examples(path: str, nlp: Language) -> list[Example]:
    return [Example(segments_only(gold), gold) for gold in load_docs(path, nlp.vocab)]


def gold_corpus(path: str) -> Reader:
    return lambda nlp: iter(_examples(path, nlp))


def _analysed(docs: list[Doc], nlp: Language) -> list[Doc]:
    analyser = analyser_in(nlp, "pl_scorer")
    for batch in batches(docs):
        annotations.update_rows(batch, analyser.reanalyse(batch))
    gc.freeze()
    return docs


@lru_cache(maxsize=1)
def _mixture(path: str, nlp: Language, clean: int, phrases: int) -> list[Example]:
    gold = load_docs(path, nlp.vocab)
    both = lambda text: VARIANTS["plain"](VARIANTS["lower"](text))  # noqa: E731
    examples = []
    for change, copies in [(str, clean), *((change, 1) for change in (*VARIANTS.values(), both))]:
        for doc, reference in zip(_analysed([segments_only(doc, change) for doc in gold], nlp), gold):
            examples += (
                [Example(doc, reference)] * copies * (1 if annotations.has_gold_tags(reference) else phrases)
            )
    return examples


def scorer_corpus(path: str, clean: int, phrases: int) -> Reader:
    """Reanalysed paragraphs: `clean` copies as they are, and one in each variant of typing.

    A paragraph with phrases but no gold tags comes `phrases` times as often, as such corpora are small.
    """
    return lambda nlp: iter(_mixture(path, nlp, clean, phrases))
