"""Running a pipeline over Docs that may already have segments, candidates, tags or more."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc, Span

from ..documents.layers import Phrase, get_layer, get_links, given_head, set_layer
from ..documents.links import Link, has_links, set_links
from ..documents.record import record_of
from ..documents.trees import drop_tree, gold_arcs, has_tree
from ..errors import Message, tell
from ..tagset import NKJP

_TAGGERS = ("pl_tagger", "pl_hmm", "pl_brill", "pl_vote", "pl_lemmatizer")
_ON_TOP_OF_SPANS = ("pl_links", "pl_entities", "pl_parser")


def _names_of(nlp: Language, factories: Iterable[str]) -> list[str]:
    return [name for name in nlp.pipe_names if nlp.get_pipe_meta(name).factory in factories]


def components_to_skip(nlp: Language, keep_tags: bool) -> list[str]:
    return _names_of(nlp, _TAGGERS) if keep_tags else []


def process(
    nlp: Language, docs: Iterable[Doc], keep_tags: bool = False, reanalyse: bool = False
) -> Iterator[Doc]:
    """Runs the pipeline on Docs that `read` gave.

    It keeps their segments and sentences, and chooses among their candidates.
    Unless `keep_tags` or `reanalyse` is given, a tree that came with tags is dropped with them.

    Args:
        nlp: The pipeline.
        docs: Docs with or without annotation.
        keep_tags: Whether to keep their tags and lemmas, and only add phrases, names and links.
        reanalyse: Whether to drop the candidates that they came with, and use the analyser's.
    """
    has_told = False

    def prepared(doc: Doc) -> Doc:
        nonlocal has_told
        record = record_of(doc, to_write=True)
        record.write(keep_tags=keep_tags)
        if reanalyse:
            record.write(offsets=b"")
        elif not keep_tags and doc.has_annotation("TAG"):
            if not has_told:
                what = "tags and trees" if gold_arcs(doc) else "tags"
                tell(
                    Message("note", f"the input's {what} give way to a new analysis; --keep-tags keeps them")
                )
            has_told = True
            drop_tree(doc)
        return doc

    return nlp.pipe(map(prepared, docs), disable=components_to_skip(nlp, keep_tags))


class _Given(NamedTuple):
    """What a Doc came with."""

    tags: bool = False
    spans: bool = False
    links: bool = False
    tree: bool = False


def _given(doc: Doc) -> _Given:
    is_tagged = doc.has_annotation("TAG") and all(
        token.is_space or (token.lemma and (token.tag_ in NKJP.ids or token.tag_ == "_SP")) for token in doc
    )
    return _Given(is_tagged, bool(doc.spans), has_links(doc), has_tree(doc))


def _completed(nlp: Language, docs: Iterable[Doc], given: _Given) -> Iterator[Doc]:
    """The input's spans are put back before links and trees are built on them."""
    if not any(given):
        return nlp.pipe(docs)
    waiting: deque[tuple[dict[str, list[Phrase]], list[tuple[Span, Span, str]]]] = deque()

    def noted(doc: Doc) -> Doc:
        layers = {
            name: [
                Phrase(span.start, span.end, span.label_, given_head(span)) for span in get_layer(doc, name)
            ]
            for name in doc.spans
        }
        waiting.append((layers, list(get_links(doc))))
        record_of(doc, to_write=True).write(keep_tags=given.tags)
        return doc

    def restored(doc: Doc) -> Doc:
        layers, links = waiting.popleft()
        for name, phrases in layers.items():
            set_layer(doc, name, phrases)
        if given.links:
            set_links(doc, [Link(*link) for link in links])
        return doc

    late = _names_of(nlp, _ON_TOP_OF_SPANS)
    early = nlp.pipe(map(noted, docs), disable=late + components_to_skip(nlp, given.tags))
    done = _names_of(
        nlp, [factory for factory, has in (("pl_links", given.links), ("pl_parser", given.tree)) if has]
    )
    return nlp.pipe(
        map(restored, early), disable=[name for name in nlp.pipe_names if name not in late or name in done]
    )


def complete(nlp: Language, docs: Iterable[Doc]) -> Iterator[Doc]:
    """Adds only the annotation that the Docs lack."""
    for given, group in groupby(docs, _given):
        yield from _completed(nlp, group, given)
