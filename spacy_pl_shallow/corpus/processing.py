"""Running a pipeline over Docs that may already have segments, candidates or tags."""

from collections.abc import Callable, Iterable, Iterator

from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..components import annotations

_ZONE_TOKENS = 100_000


def segments_only(gold: Doc, change: Callable[[str], str] = str, vocab: Vocab | None = None) -> Doc:
    """A Doc with the same segments and sentences, and no other annotation."""
    words, spaces = [change(token.text) for token in gold], [bool(token.whitespace_) for token in gold]
    doc = Doc(gold.vocab if vocab is None else vocab, words=words, spaces=spaces)
    if len(doc):
        doc.from_array(["SENT_START"], gold.to_array(["SENT_START"]))
    if document := annotations.origin_of(gold).get("document"):
        annotations.origin(doc)["document"] = document
    return doc


def components_to_skip(nlp: Language, keep_tags: bool) -> list[str]:
    kept = ("pl_tagger", "pl_lemmatizer") if keep_tags else ()
    return [name for name in nlp.pipe_names if nlp.get_pipe_meta(name).factory in kept]


def process(
    nlp: Language, docs: Iterable[Doc], keep_tags: bool = False, reanalyse: bool = False
) -> Iterator[Doc]:
    """Tags and chunks the Docs, keeping their segments and sentences, and choosing among their candidates.

    `keep_tags` only chunks them. `reanalyse` drops the candidates that they came with.
    """

    def prepared(doc: Doc) -> Doc:
        doc.user_data.pop(annotations.KEEP_TAGS, None)
        if keep_tags:
            doc.user_data[annotations.KEEP_TAGS] = True
        if reanalyse:
            doc.user_data.pop(annotations.TABLE, None)
        return doc

    return nlp.pipe(map(prepared, docs), disable=components_to_skip(nlp, keep_tags))


def in_zones(
    nlp: Language, docs: Iterator[Doc], step: Callable[[Iterator[Doc]], Iterator[Doc]]
) -> Iterator[Doc]:
    """Applies `step` to lazily made Docs, and forgets their words from time to time so that memory stays flat.

    A Doc must not be used once the next one has been asked for.
    """
    finished = False

    def part() -> Iterator[Doc]:
        nonlocal finished
        tokens = 0
        for doc in docs:
            yield doc
            tokens += len(doc) + 1
            if tokens >= _ZONE_TOKENS:
                return
        finished = True

    while not finished:
        with nlp.memory_zone():
            yield from step(part())
