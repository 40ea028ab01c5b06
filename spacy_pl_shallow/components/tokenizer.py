"""`pl_shallow.Tokenizer.v1`: NKJP segments."""

from collections.abc import Iterable, Iterator
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..documents import annotations
from ..documents._lexemes import take_shortcuts
from ..documents.batch import batches
from ..errors import PlShallowError
from ..morphology import morfeusz
from ..segmentation.segmenter import Segmenter
from ..storage import State
from .base import GetExamples, Stored, references


class Tokenizer(Stored):
    """Untrained, it takes the shortest path through Morfeusz's graph."""

    kind = name = "pl_tokenizer"

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        take_shortcuts(vocab)
        self.segmenter = Segmenter()

    def __call__(self, text: str) -> Doc:
        try:
            text.encode()
        except UnicodeEncodeError as error:
            cause = "a lone surrogate, which spaCy cannot store; decode the text correctly first"
            raise PlShallowError(f"character {error.start} of the text is {cause}") from None
        words, spaces = self.segmenter.split(text)
        return Doc(self.vocab, words=words, spaces=spaces)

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
            self.segmenter = Segmenter.fit(
                (batch.texts[start:end], batch.glued[start:end].tolist())
                for batch in batches(docs)
                for _, start, end in batch.each_doc()
            )

    def settings(self) -> dict[str, Any]:
        return {"vocab": self.vocab}

    def state(self) -> State:
        return self.segmenter.state()

    def restore(self, state: State) -> None:
        self.segmenter = Segmenter(state)
        morfeusz.load()
