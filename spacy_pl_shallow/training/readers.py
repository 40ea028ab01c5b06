"""Corpus readers for spaCy's configs."""

from collections import Counter
from collections.abc import Callable, Container, Iterator
from functools import cache, lru_cache
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.vocab import Vocab

from ..components.analyser import analyser_in
from ..documents import annotations
from ..documents.batch import batches
from ..documents.gold import segments_only
from ..documents.results import store_types
from ..errors import InputError
from ..evaluation.variants import VARIANTS

_RARE = 8  # occurrences in the training text

Reader = Callable[[Language], Iterator[Example]]


def load_docs(path: str | Path, vocab: Vocab) -> list[Doc]:
    try:
        docs = list(DocBin().from_disk(path).get_docs(vocab))
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    except (ValueError, KeyError):
        raise InputError(path, "this .spacy file is truncated or corrupt") from None
    return docs


@lru_cache(maxsize=2)  # spaCy asks for the examples several times
def _examples(path: str, nlp: Language) -> list[Example]:
    return [Example(segments_only(gold), gold) for gold in load_docs(path, nlp.vocab)]


def gold_corpus(path: str) -> Reader:
    return lambda nlp: iter(_examples(path, nlp))


def _analysed(docs: list[Doc], nlp: Language, hidden: Container[str] = ()) -> list[Doc]:
    """Reanalyses the Docs, as if no dictionary knew the `hidden` forms."""
    component = analyser_in(nlp, "pl_scorer")
    as_unknown = cache(component.analyser.as_unknown)
    for batch in batches(docs):
        words = batch.lexicon.words(component.reanalyse(batch))
        rows = [as_unknown(word.form, word.flags) if word.form in hidden else word.row for word in words]
        batch.set_types(batch.lexicon.type_numbers_of(rows))
        store_types(batch)
    return docs


def _rare_forms(gold: list[Doc]) -> list[str]:
    forms = [form for batch in batches(gold) for form in batch.texts if form.isalpha() and len(form) > 3]
    counts = Counter(map(str.lower, forms))
    return [form for form in dict.fromkeys(forms) if counts[form.lower()] <= _RARE]


def _lower_and_plain(text: str) -> str:
    return VARIANTS["plain"](VARIANTS["lower"](text))


@lru_cache(maxsize=1)
def _mixture(path: str, nlp: Language, clean: int, hiding: int, phrases: int) -> list[Example]:
    gold = load_docs(path, nlp.vocab)
    rare = _rare_forms(gold)
    kinds: list[tuple[Callable[[str], str], Container[str], int]] = [(str, (), clean)]
    kinds += [(change, (), 1) for change in (*VARIANTS.values(), _lower_and_plain)]
    kinds += [(str, set(rare[part::hiding]), 1) for part in range(hiding)]
    examples = []
    for change, hidden, copies in kinds:
        docs = _analysed([segments_only(doc, change) for doc in gold], nlp, hidden)
        for doc, reference in zip(docs, gold):
            weight = 1 if annotations.has_gold_tags(reference) else phrases
            examples += [Example(doc, reference)] * (copies * weight)
    return examples


def scorer_corpus(path: str, clean: int, hiding: int, phrases: int) -> Reader:
    """Reanalysed paragraphs: `clean` copies as they are, and one in each variant of typing.

    In `hiding` more copies, each rare word is once treated as unknown: real unknown words are too few to learn
    guessing from. A paragraph with phrases but no gold tags comes `phrases` times as often.
    """
    return lambda nlp: iter(_mixture(path, nlp, clean, hiding, phrases))
