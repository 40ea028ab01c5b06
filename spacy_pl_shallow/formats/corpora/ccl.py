"""CCL, the format of KPWr and IOBBER: XCES's tokens, with phrases in numbered channels."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, pairwise
from tempfile import SpooledTemporaryFile
from typing import Any

from spacy.tokens import Doc, Span, Token

from ...documents.extensions import head_index
from ...documents.layers import AGP, CHUNKS, PHRASES, Phrase, get_layer, get_links, outermost
from ...documents.origin import origin_of
from ...errors import InputError
from ..sources import Source
from ..view import Style, extras_of, sentences, with_headings
from ..xml import Element, elements, file_comment, local_name, quote
from .paragraph import Paragraph, pieces
from .relations import End, FileRelations, Marks, Relation, Renumbering, members, of_link
from .xces import DECLARATION, Identifiers, add_sentence, identity, is_full, token_xml

HEADER = f'{DECLARATION}<!DOCTYPE chunkList SYSTEM "ccl.dtd">\n<chunkList>\n'
FOOTER = "</chunkList>\n"
OTHER_CHANNELS = "channels"  # the layer of the channels that have no layer of their own
_CHANNELS = {
    "chunk_np": (PHRASES, "NP"),
    "chunk_vp": (PHRASES, "VP"),
    "chunk_adjp": (PHRASES, "AdjP"),
    "chunk_agp": (AGP, "AgP"),
    "nkjp_np": (CHUNKS, "NP"),
    "nkjp_vp": (CHUNKS, "VP"),
    "nkjp_adjp": (CHUNKS, "AdjP"),
}
_NAMES = {place: channel for channel, place in _CHANNELS.items()}
_HEAD_CHANNEL = "chunk_head_"
_RELATION = re.compile(rb"(?s)  <rel[ >].*?</rel>\n")


def _place(channel: str) -> tuple[str, str]:
    layer, separator, label = channel.partition("/")
    return _CHANNELS.get(channel) or ((layer, label) if separator else (OTHER_CHANNELS, channel))


def _phrases(marks: Sequence[Marks], positions: Sequence[int]) -> Iterator[tuple[str, int, Phrase]]:
    """The phrases of one sentence, each with its channel and number."""
    for (channel, number), found in members(marks).items():
        if channel.startswith(_HEAD_CHANNEL):
            continue
        head_channel = channel.replace("chunk_", _HEAD_CHANNEL) if channel.startswith("chunk_") else None
        heads = [i for i in found if marks[i][channel][1] or head_channel in marks[i]]
        for start, end, label, head in pieces(found, _place(channel)[1], heads):
            at = None if head is None else positions[head]
            yield channel, number, Phrase(positions[start], positions[end - 1] + 1, label, at)


def _channel(layer: str, label: str) -> str:
    return label if layer == OTHER_CHANNELS else _NAMES.get((layer, label), f"{layer}/{label}")


def _add_annotated_sentence(paragraph: Paragraph, sentence: Element, name: str) -> dict[End, list[Phrase]]:
    """Returns the pieces of the phrases that links can join, the one with the head first."""
    first = len(paragraph.segments)
    added = add_sentence(paragraph, sentence, name)
    for segment, tok in added:
        for ann in tok.iterchildren("{*}ann"):
            channel, number = ann.get("chan"), (ann.text or "").strip()
            if not channel or not number.isdecimal() or len(number) > 9:
                raise InputError(name, "<ann> needs a chan attribute and a number", ann.sourceline)
            if channel in _CHANNELS:
                paragraph.phrases.setdefault(_CHANNELS[channel][0], [])
            if int(number):
                segment.extra.setdefault("ann", {})[channel] = [int(number), int(ann.get("head") == "1")]
        if properties := {prop.get("key", ""): prop.text or "" for prop in tok.iterchildren("{*}prop")}:
            segment.extra["prop"] = properties
    if added and sentence.get("id"):
        added[0][0].extra["sentence"] = sentence.get("id")
    marks = [segment.extra.get("ann", {}) for segment, _ in added]
    named: dict[End, list[Phrase]] = {}
    for channel, annotation, phrase in _phrases(marks, range(first, first + len(added))):
        paragraph.phrases.setdefault(layer := _place(channel)[0], []).append(phrase)
        if layer == PHRASES:
            found = named.setdefault((sentence.get("id", ""), channel, str(annotation)), [])
            found.insert(len(found) if phrase.head is None else 0, phrase)
    return named


def _relation(element: Element) -> Relation:
    return [dict(element.attrib), [[local_name(end), dict(end.attrib), end.text or ""] for end in element]]


def _relations_in(text: Iterable[str], name: str) -> list[Relation]:
    # Sentences and chunks are asked for only so that they are not kept in memory.
    found = elements(text, name, ("sentence", "chunk", "rel"))
    return [_relation(element) for element in found if local_name(element) == "rel"]


def _paragraphs(text: Iterable[str], name: str, relations: FileRelations) -> Iterator[Paragraph]:
    paragraph = Paragraph()
    named: dict[End, list[Phrase]] = {}
    for element in elements(text, name, ("sentence", "chunk", "rel")):
        named |= _add_annotated_sentence(paragraph, element, name)  # a chunk has its own only by mistake
        is_chunk = local_name(element) == "chunk"
        if paragraph.segments and (is_chunk or is_full(paragraph)):
            if is_chunk:
                paragraph.origin |= identity(element) | (
                    {"type": element.get("type")} if element.get("type") else {}
                )
            relations.link(paragraph, named)
            yield paragraph
            paragraph, named = Paragraph(), {}
    if paragraph.segments:
        relations.link(paragraph, named)
        yield paragraph


def read_ccl(text: Iterable[str], name: str, beside: Source | None = None) -> Iterator[Paragraph]:
    """`beside` is a file of relations. A file's own come at its end, so it is copied and read twice."""
    with SpooledTemporaryFile(1 << 24, "w+", encoding="utf-8", newline="") as copy:
        has_relations, end = False, ""
        for piece in text:
            has_relations = has_relations or bool(re.search(r"[<:]rel\s", end + piece))
            end = piece[-5:]
            copy.write(piece)

        def again() -> Iterator[str]:
            copy.seek(0)
            return iter(partial(copy.read, 1 << 16), "")

        found = _relations_in(again(), name) if has_relations else []
        relations = FileRelations(found + (_relations_in(beside.text(), beside.name) if beside else []))
        for paragraph, following in pairwise(chain(_paragraphs(again(), name, relations), [None])):
            assert paragraph
            if following is None:
                relations.pass_on(paragraph)
            yield paragraph


def _channels(doc: Doc) -> dict[str, dict[int, tuple[int, int]]]:
    """For each channel, the start and the head of the phrase that each token is in."""
    channels: dict[str, dict[int, tuple[int, int]]] = {}
    for layer in doc.spans:
        channels |= {channel: {} for channel, place in _CHANNELS.items() if place[0] == layer}
        for label in sorted({span.label_ for span in get_layer(doc, layer)}):
            channel = _channel(layer, label)
            channels[channel] = {}
            for span in outermost(doc, layer, label):
                channels[channel] |= dict.fromkeys(
                    range(span.start, span.end), (span.start, head_index(span))
                )
    return channels


def _marks(
    sentence: list[Token], channels: dict[str, dict[int, tuple[int, int]]], read: list[Marks]
) -> list[Marks]:
    """A channel stays as it was read while its phrases are unchanged: numbers join pieces and relations."""
    marks = [dict(token) for token in read]
    positions = [token.i for token in sentence]
    before: defaultdict[str, dict[int, int]] = defaultdict(dict)
    for channel, _, phrase in _phrases(read, positions):
        before[channel] |= dict.fromkeys(range(phrase.start, phrase.end), phrase.start)
    for channel, inside in channels.items():
        now = {i: inside[i][0] for i in positions if i in inside}
        if now == before[channel]:
            continue
        numbers: dict[int, int] = {}
        for i, token in zip(positions, marks):
            token.pop(channel, None)
            if channel.startswith("chunk_"):
                token.pop(channel.replace("chunk_", _HEAD_CHANNEL), None)
            if i in now:
                token[channel] = (numbers.setdefault(now[i], len(numbers) + 1), inside[i][1] == i)
    return marks


def _attributes(values: dict[str, str]) -> str:
    return "".join(f' {key}="{quote(value)}"' for key, value in values.items())


def _sentence_xml(
    sentence: list[Token],
    channels: dict[str, Any],
    marks: list[Marks],
    extras: list[dict[str, Any]],
    every: bool,
) -> str:
    shown = sorted({name for token in marks for name in token} | (channels.keys() & _CHANNELS.keys()))
    parts = []
    for token, of_token, extra in zip(sentence, marks, extras):
        more = ""
        for channel in shown:
            number, is_head = of_token.get(channel, (0, 0))
            more += f"    <ann{_attributes({'chan': channel} | ({'head': '1'} if is_head else {}))}>{number}</ann>\n"
        for key, value in extra.get("prop", {}).items():
            more += f'    <prop key="{quote(key)}">{quote(value)}</prop>\n'
        parts.append(token_xml(token, every, more))
    return "".join(parts)


def _relation_xml(relation: Relation) -> str:
    attributes, ends = relation
    inner = "".join(f"<{tag}{_attributes(values)}>{quote(text)}</{tag}>" for tag, values, text in ends)
    return f"  <rel{_attributes(attributes)}>{inner}</rel>\n"


def _links(doc: Doc, written: dict[int, tuple[str, Marks]]) -> list[Relation]:
    """`written` has each token's sentence and marks."""

    def end(span: Span) -> End:
        sentence, marks = written[next((token.i for token in span if token.i in written), -1)]
        channel = _channel(PHRASES, span.label_)
        return sentence, channel, str(marks[channel][0])

    return [of_link(end(verb), end(argument), role) for verb, argument, role in get_links(doc)]


def write_ccl(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    """Relations follow their paragraph, until `with_relations_last` moves them."""
    identifiers, renumbering = Identifiers(), Renumbering("")
    for number, (file, doc) in enumerate(with_headings(docs), style.first):
        yield file_comment(file)
        origin, extras, channels = origin_of(doc), extras_of(doc), _channels(doc)
        if origin.get("document", "") != renumbering.file:
            renumbering = Renumbering(origin.get("document", ""))
        body = ""
        written: dict[int, tuple[str, Marks]] = {}
        for place, sentence in enumerate(sentences(doc), 1):
            given = [extras.get(token.idx, {}) for token in sentence]
            read = [extra.get("ann", {}) for extra in given]
            marks = _marks(sentence, channels, read)
            new_id = identifiers.choose(given[0].get("sentence"), number, place)
            if "sentence" in given[0]:
                renumbering.note(given[0]["sentence"], new_id, sentence, read, marks)
            written |= {token.i: (new_id, mark) for token, mark in zip(sentence, marks)}
            tokens = _sentence_xml(sentence, channels, marks, given, style.candidates)
            body += f'  <sentence id="{new_id}">\n{tokens}  </sentence>\n'
        if body:
            attributes = {"id": identifiers.of_paragraph(doc, number), "type": origin.get("type", "p")}
            yield f" <chunk{_attributes(attributes)}>\n{body} </chunk>\n"
        kept = list(filter(None, map(renumbering.moved, origin.get("relations", []))))
        ours = (
            [] if origin.get("links_are_relations") else _links(doc, written)
        )  # never mixed with a corpus's
        yield "".join(map(_relation_xml, kept + ours))


def with_relations_last(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """The format has one list of them, though many workers may have written the paragraphs."""
    with SpooledTemporaryFile(1 << 24) as relations:
        for piece in pieces:
            relations.writelines(_RELATION.findall(piece))
            yield _RELATION.sub(b"", piece)
        if relations.tell():
            relations.seek(0)
            yield from chain(
                [b" <relations>\n"], iter(partial(relations.read, 1 << 16), b""), [b" </relations>\n"]
            )
