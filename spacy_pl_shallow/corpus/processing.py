"""Running a pipeline over Docs that may already have segments, candidates or tags."""

from collections.abc import Iterable, Iterator

from spacy.language import Language
from spacy.tokens import Doc

from ..documents.record import record_of


def components_to_skip(nlp: Language, keep_tags: bool) -> list[str]:
    kept = ("pl_tagger", "pl_hmm", "pl_brill", "pl_vote", "pl_lemmatizer") if keep_tags else ()
    return [name for name in nlp.pipe_names if nlp.get_pipe_meta(name).factory in kept]


def process(
    nlp: Language, docs: Iterable[Doc], keep_tags: bool = False, reanalyse: bool = False
) -> Iterator[Doc]:
    """Tags and chunks the Docs, keeping their segments and sentences, and choosing among their candidates.

    `keep_tags` only chunks them. `reanalyse` drops the candidates that they came with.
    """

    def prepared(doc: Doc) -> Doc:
        record = record_of(doc, to_write=True)
        record.write(keep_tags=keep_tags)
        if reanalyse:
            record.write(offsets=b"")
        return doc

    return nlp.pipe(map(prepared, docs), disable=components_to_skip(nlp, keep_tags))
