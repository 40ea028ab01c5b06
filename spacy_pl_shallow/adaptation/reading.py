"""From a user's files to gold Docs, in our segments and layers."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from random import Random

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import filter_spans

from ..documents.layers import ENTITIES, NAMES, Phrase, get_layer, set_layer
from ..errors import InputError, PlShallowError, note, warn
from ..formats.corpora.ccl import OTHER_CHANNELS
from ..formats.options import Options
from ..formats.reading import read_path
from ..formats.tables.annotation_tools import categories_in, is_unfinished
from ..formats.tables.entities import OVERLAPPING, WIDENED
from ..formats.tables.records import record_in
from ..tagset import NKJP
from .gold import LAYERS, OF_SPANS, TAGS, TREES, layers_in, only, phrases_of

_HELD_OUT = 0.2
_FEWEST_TEXTS = 5

Known = Mapping[str, Sequence[str]]  # the labels that the pipeline has in each layer of spans


def _check_tags(doc: Doc, path: Path, number: int) -> None:
    """Most readers do it, but a DocBin and JSON Lines may hold any tag."""
    for token in doc:
        if token.tag and not token.is_space and token.tag_ not in (*NKJP.ids, "_SP"):
            raise InputError(
                path, f"in text {number}, {token.text!r} has {token.tag_!r}, which is no tag of NKJP"
            )


def _sort_spans(doc: Doc, known: Known) -> None:
    """Entities with our labels of names are corrections of those. Names with other labels are entities."""
    if ENTITIES not in doc.spans and NAMES not in doc.spans and doc.has_annotation("ENT_IOB"):
        set_layer(doc, ENTITIES, [Phrase(span.start, span.end, span.label_) for span in doc.ents])
    if channels := phrases_of(doc, OTHER_CHANNELS):
        set_layer(doc, ENTITIES, channels)
    marked = {*phrases_of(doc, ENTITIES), *phrases_of(doc, NAMES)}
    names = {phrase for phrase in marked if phrase.label in known.get(NAMES, ())}
    for layer, phrases in ((NAMES, names), (ENTITIES, marked - names)):
        if phrases or layer in doc.spans:
            set_layer(doc, layer, sorted(phrases))


def _settle_overlaps(doc: Doc, path: Path, number: int) -> None:
    spans = get_layer(doc, ENTITIES)
    if len(kept := filter_spans(spans)) < len(spans):
        for span in spans if not doc.ents else ():  # with those, its reader has said it
            if span not in kept:
                warn(
                    path,
                    f"{OVERLAPPING}: in text {number}, {span.label_} {span.text!r} gives way to a longer entity",
                )
        set_layer(doc, ENTITIES, [Phrase(span.start, span.end, span.label_) for span in kept])


def _in_our_segments(doc: Doc, nlp: Language, path: Path, number: int) -> Doc:
    """A tool may have cut the text otherwise. Tags and trees belong to their tokens, so those stay."""
    ours = nlp.make_doc(doc.text)
    if {TAGS, TREES}.intersection(layers_in([doc])) or [t.text for t in ours] == [t.text for t in doc]:
        return doc
    for layer in (layer for layer in OF_SPANS if layer in doc.spans):
        phrases = []
        for span in get_layer(doc, layer):
            moved = ours.char_span(span.start_char, span.end_char, alignment_mode="expand")
            if moved.text != span.text:
                warn(path, f"{WIDENED}: in text {number}, {span.text!r} is now {moved.text!r}")
            phrases.append(Phrase(moved.start, moved.end, span.label_))
        set_layer(ours, layer, phrases)
    ours.cats = doc.cats
    return ours


def _complete(docs: list[Doc]) -> None:
    """A text without any mark shows where there is none, if other texts of its file have some."""
    for layer in set(layers_in(docs)).intersection(OF_SPANS):
        for doc in (doc for doc in docs if layer not in doc.spans):
            set_layer(doc, layer, [])


def _finished(path: Path, nlp: Language, options: Options) -> Iterator[tuple[int, Doc]]:
    unfinished = 0
    for number, doc in enumerate(read_path(path, nlp, options), 1):
        record = record_in(doc)
        if is_unfinished(record.fields):
            unfinished += 1
        elif doc.text.strip():
            doc.cats = doc.cats or {
                label: float(is_so) for label, is_so in categories_in(record.fields, record.column).items()
            }
            yield number, doc
    if unfinished:
        note(path, f"{unfinished:,} texts are left out, since they were skipped, refused or never marked")


def _check_labels(docs: list[Doc], known: Known, path: Path) -> None:
    for layer in (layer for layer in layers_in(docs) if layer in OF_SPANS and layer != ENTITIES):
        if new := sorted(
            {span.label_ for doc in docs for span in get_layer(doc, layer)}.difference(known.get(layer, ()))
        ):
            cause = (
                f"the pipeline has no label {new[0]!r} in {layer}, and it learns new labels only as entities"
            )
            raise InputError(path, f"{cause}; --only names the layers to learn")
    others = Counter(layer for doc in docs for layer in doc.spans if layer not in (*OF_SPANS, OTHER_CHANNELS))
    for layer in others:
        warn(path, f"the spans of {layer!r} are not learned")


def read_examples(
    path: Path, nlp: Language, options: Options, known: Known, wanted: Collection[str]
) -> list[Doc]:
    """With the `wanted` layers, and no other."""
    docs = []
    for number, doc in _finished(path, nlp, options):
        if TAGS in wanted:
            _check_tags(doc, path, number)
        _sort_spans(doc, known)
        if ENTITIES in wanted:
            _settle_overlaps(doc, path, number)
        docs.append(_in_our_segments(doc, nlp, path, number))
    _complete(docs)
    for doc in docs:
        for layer in set(OF_SPANS).difference(wanted):
            doc.spans.pop(layer, None)
    _check_labels(docs, known, path)
    docs = [only(doc, wanted) for doc in docs]
    if not layers_in(docs):
        kinds = (
            "entities, tags, phrases, trees or categories"
            if len(wanted) == len(LAYERS)
            else " or ".join(wanted)
        )
        raise InputError(path, f"it has no {kinds} to learn from")
    return docs


def complete_categories(docs: list[Doc]) -> None:
    """A text is of none of the categories that it does not name, unless it only says that it is not of one."""
    labels = sorted({label for doc in docs for label in doc.cats})
    for doc in docs:
        if any(doc.cats.values()):
            doc.cats = dict.fromkeys(labels, 0.0) | doc.cats


def held_out(docs: list[Doc], seed: int) -> tuple[list[Doc], list[Doc]]:
    """Those to learn from, and those to judge by. Copies of one text stay together."""
    texts = sorted({doc.text for doc in docs})
    if len(texts) < _FEWEST_TEXTS:
        raise PlShallowError(
            f"{len(texts)} texts are too few to hold some out; give more, or a file for --dev"
        )
    kept_back = set(Random(seed).sample(texts, round(_HELD_OUT * len(texts))))
    return [doc for doc in docs if doc.text not in kept_back], [doc for doc in docs if doc.text in kept_back]
