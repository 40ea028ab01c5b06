"""`pl_shallow.Tokenizer.v1`: NKJP segments."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..documents import annotations, lexemes
from ..documents.batch import batches
from ..errors import PlShallowError
from ..morphology import morfeusz
from ..segmentation.segmenter import Segmenter
from ..segmentation.special import Special, SpecialCases, parse_case, reasons
from ..storage import State
from .analyser import check_tags
from .base import GetExamples, Stored, references


class Tokenizer(Stored):
    """Untrained, it takes the shortest path through Morfeusz's graph."""

    kind = name = "pl_tokenizer"

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        lexemes.adapt(vocab)
        self.segmenter = Segmenter()
        self._special = SpecialCases()

    def __call__(self, text: str) -> Doc:
        try:
            text.encode()
        except UnicodeEncodeError as error:
            cause = "a lone surrogate, which spaCy cannot store; decode the text correctly first"
            raise PlShallowError(f"character {error.start} of the text is {cause}") from None
        words, spaces, special = self._special.apply(*self.segmenter.split(text))
        doc = Doc(self.vocab, words=words, spaces=spaces)
        for i, token in special.items():
            if token.norm is not None:
                doc[i].norm_ = token.norm
        return doc

    def add_special_case(self, string: str, substrings: Iterable[Mapping[Any, str]]) -> None:
        """Cuts this string into these tokens, each a dict with ORTH and perhaps NORM."""
        self._special.add(string, parse_case(string, substrings))

    @property
    def rules(self) -> dict[str, list[dict[int, str]]]:
        """A copy of the special cases. Assign to replace them."""
        return {
            string: [{ORTH: t.orth} | ({} if t.norm is None else {NORM: t.norm}) for t in tokens]
            for string, tokens in self._special.cases.items()
        }

    @rules.setter
    def rules(self, rules: Mapping[str, Iterable[Mapping[Any, str]]] | None) -> None:
        special = SpecialCases()
        for string, substrings in (rules or {}).items():
            special.add(string, parse_case(string, substrings))
        self._special = special

    def explain(self, text: str) -> list[tuple[str, str]]:
        """For each token but the blank ones, why it is one, and its text."""
        return list(reasons(*self._special.apply(*self.segmenter.split(text))))

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, retrain: bool = False
    ) -> None:
        """spaCy calls this whenever any component is trained, so a trained tokenizer stays unless told."""
        docs = (
            []
            if self.segmenter.respeller.odds and not retrain
            else annotations.with_gold_tags(references(get_examples))
        )
        if docs:
            check_tags(nlp, docs)
            self.segmenter = Segmenter.fit(
                (batch.texts[start:end], batch.glued[start:end].tolist())
                for batch in batches(docs)
                for _, start, end in batch.each_doc()
            )

    def settings(self) -> dict[str, Any]:
        return {"vocab": self.vocab}

    def state(self) -> State:
        cases = {string: [[t.orth, t.norm] for t in tokens] for string, tokens in self._special.cases.items()}
        return self.segmenter.state() | ({"special_cases": cases} if cases else {})

    def restore(self, state: State) -> None:
        self.segmenter, self._special = Segmenter(state), SpecialCases()
        for string, tokens in state.get("special_cases", {}).items():
            self._special.add(string, [Special(number, *token) for number, token in enumerate(tokens, 1)])
        morfeusz.load()
