"""Corpus readers for spaCy's configs."""

from collections import Counter
from collections.abc import Callable, Container, Iterator
from functools import cache, lru_cache
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..components.analyser import analyser_in
from ..documents.batch import batches
from ..documents.gold import is_for_phrases, segments_only
from ..documents.results import store_types
from ..evaluation.variants import VARIANTS
from ..morphology.analysis import carelessly
from ..running import progress
from .docbins import load_docs, load_parts
from .labelled import labelled_tokens, text_parts, train_parts

_RARE = 8  # occurrences in the training text

Reader = Callable[[Language], Iterator[Example]]
Alteration = tuple[
    Callable[[str], str], Container[str]
]  # a change of spelling, and the forms to treat as unknown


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


def rare_forms(gold: list[Doc]) -> list[str]:
    forms = [form for batch in batches(gold) for form in batch.texts if form.isalpha() and len(form) > 3]
    counts = Counter(map(str.lower, forms))
    return [form for form in dict.fromkeys(forms) if counts[form.lower()] <= _RARE]


def lower_and_plain(text: str) -> str:
    return VARIANTS["plain"](VARIANTS["lower"](text))


def _alterations(docs: list[Doc], hiding: int) -> list[Alteration]:
    """Each variant of typing; then the rare words as unknown, in so many parts, one with careless verbs."""
    rare = rare_forms(docs) if hiding else []
    typed: list[Alteration] = [(change, ()) for change in (*VARIANTS.values(), lower_and_plain)]
    return typed + [(str if part else carelessly, set(rare[part::hiding])) for part in range(hiding)]


def _altered(references: list[Doc], nlp: Language, alteration: Alteration = (str, ())) -> list[Example]:
    change, hidden = alteration
    docs = _analysed([segments_only(doc, change) for doc in references], nlp, hidden)
    return list(map(Example, docs, references))


def _gold_mixture(gold: list[Doc], nlp: Language, clean: int, hiding: int, phrases: int) -> list[Example]:
    examples = _altered(gold, nlp) * clean
    for alteration in progress(_alterations(gold, hiding), "Altering train"):
        examples += _altered(gold, nlp, alteration)
    return examples + [eg for eg in examples if is_for_phrases(eg.reference)] * (phrases - 1)


def _labelled_mixture(docs: list[Doc], nlp: Language, clean: int, hiding: int) -> list[Example]:
    examples, alterations = _altered(docs, nlp) * clean, _alterations(docs, hiding)
    for i, alteration in enumerate(progress(alterations, "Altering other text")):
        examples += _altered(docs[i :: len(alterations)], nlp, alteration)
    return examples


@lru_cache(maxsize=1)
def _mixture(
    path: str,
    nlp: Language,
    clean: int,
    hiding: int,
    phrases: int,
    labelled: str | None,
    labelled_clean: int,
    generated: str | None,
    generated_clean: int,
) -> list[Example]:
    if labelled and labelled_tokens(labelled):
        gold = load_parts(train_parts(Path(labelled)), nlp.vocab)
        others = load_parts(text_parts(Path(labelled)), nlp.vocab)
    else:
        gold, others = load_docs(path, nlp.vocab), []
    invented = load_docs(generated, nlp.vocab) if generated else []
    return [
        *_gold_mixture(gold, nlp, clean, hiding, phrases),
        *_labelled_mixture(others, nlp, labelled_clean, hiding),
        *_labelled_mixture(invented, nlp, generated_clean, hiding),
    ]


def scorer_corpus(
    path: str,
    clean: int,
    hiding: int,
    phrases: int,
    labelled: str | None,
    labelled_clean: int,
    generated: str | None = None,
    generated_clean: int = 0,
) -> Reader:
    """Reanalysed paragraphs: `clean` copies as they are, and one in each variant of typing.

    In `hiding` more copies, each rare word is once treated as unknown: real unknown words are too few to learn
    guessing from. A paragraph with phrases but no gold tags comes `phrases` times as often. The teacher's text,
    from the folder `labelled`, comes `labelled_clean` times as it is, and once altered in one of those ways.
    So do the examples in the file `generated`, by `generated_clean`.
    """
    settings = clean, hiding, phrases, labelled, labelled_clean, generated, generated_clean
    return lambda nlp: iter(_mixture(path, nlp, *settings))
