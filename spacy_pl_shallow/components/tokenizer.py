"""`pl_shallow.Tokenizer`: NKJP segments."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..dictionary.dictionary import Dictionary, shipped
from ..documents import lexemes
from ..documents.batch import batches
from ..documents.origin import with_gold_tags
from ..documents.pipeline_dictionary import set_dictionary
from ..errors import InputError, PlShallowError
from ..pipelines import NO_FILE, NamedFile
from ..segmentation.segmenter import Segmenter
from ..segmentation.special import Special, SpecialCases, parse_case, reasons
from ..storage import State
from .analyser import check_tags
from .base import GetExamples, Stored, references


class Tokenizer(Stored):
    """Untrained, it takes the shortest path through the dictionary's segments."""

    kind = name = "pl_tokenizer"

    def __init__(self, vocab: Vocab, dictionary: NamedFile = NO_FILE) -> None:
        self.vocab, self._file = vocab, dictionary
        lexemes.adapt(vocab)
        self._custom = None if dictionary.is_saved else self._from_file()
        self.segmenter = Segmenter(self._custom or shipped())
        self._special = SpecialCases()
        set_dictionary(vocab, self._custom)

    def _from_file(self) -> Dictionary | None:
        """A dictionary may yet be loaded, so a missing file is an error only when the tokenizer is used."""
        path = self._file.path
        return (
            Dictionary(Path(path).resolve())
            if path and (self._file.is_override or Path(path).exists())
            else None
        )

    def _check_dictionary(self) -> None:
        if self._file.path and self._custom is None:
            raise InputError(self._file.path, "the tokenizer's dictionary does not exist")

    def __call__(self, text: str) -> Doc:
        self._check_dictionary()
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
        """Returns a pair for each token but the blank ones: why it is a token, and its text."""
        return list(reasons(*self._special.apply(*self.segmenter.split(text))))

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, retrain: bool = False
    ) -> None:
        """spaCy calls this whenever any component is trained, so a trained tokenizer stays unless told."""
        self._check_dictionary()
        docs = (
            [] if self.segmenter.respeller.odds and not retrain else with_gold_tags(references(get_examples))
        )
        if docs:
            check_tags(nlp, docs)
            paragraphs = (
                (batch.texts[start:end], batch.glued[start:end].tolist())
                for batch in batches(docs)
                for _, start, end in batch.each_doc()
            )
            self.segmenter = Segmenter.fit(self.segmenter.dictionary, paragraphs)

    def state(self) -> State:
        cases = {string: [[t.orth, t.norm] for t in tokens] for string, tokens in self._special.cases.items()}
        dictionary = {"dictionary": bytes(self._custom.data)} if self._custom else {}
        return self.segmenter.state() | dictionary | ({"special_cases": cases} if cases else {})

    def restore(self, state: State) -> None:
        if not self._file.is_override and "dictionary" in state:
            self._custom = Dictionary(state["dictionary"])
        elif self._file.is_saved:  # the setting was written into its config later
            self._custom = self._from_file()
        self.segmenter, self._special = Segmenter(self._custom or shipped(), state), SpecialCases()
        for string, tokens in state.get("special_cases", {}).items():
            self._special.add(string, [Special(number, *token) for number, token in enumerate(tokens, 1)])
        set_dictionary(self.vocab, self._custom)
