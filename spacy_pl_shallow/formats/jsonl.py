"""JSON Lines and arrays: objects with a text. Our results go under one key, and the rest passes through."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from operator import itemgetter
from typing import Any

from spacy.tokens import Doc, Span, Token

from ..documents.extensions import analyses, confidence
from ..documents.layers import NAMES, PHRASES, Phrase, get_layer, get_links
from ..documents.links import has_links
from ..errors import InputError, PlShallowError, warn
from .json_values import json_values
from .paragraph import Paragraph, Segment
from .records import SAMPLE, Fields, Tokenize, choose_column, fields_of, is_text_name, record_docs
from .view import Style, base_form, file_of, head_index

KEY = "pl_shallow"
VERSION = 1
_edges = itemgetter("start", "end")


def _restore(text: str, result: dict[str, Any]) -> Paragraph:
    tokens = result["tokens"]
    starts = {start for start, _ in result["sentences"]}
    paragraph = Paragraph(has_sentences=bool(starts))
    for i, token in enumerate(tokens):
        following = tokens[i + 1]["start"] if i + 1 < len(tokens) else len(text)
        segment = Segment(text[token["start"] : token["end"]], token["lemma"], token["tag"])
        segment.space, segment.starts_sentence = text[token["end"] : following], i in starts
        if segment.orth != token.get("text", segment.orth) or segment.space.strip():
            cause = f"the text has changed at character {token['start']} since it was parsed"
            raise PlShallowError(f'{cause}; remove the key "{KEY}" to parse it anew')
        segment.analyses = [(lemma, tag) for lemma, tag in token.get("analyses", [])]
        segment.ud = (token["pos"], token["morph"]) if token["pos"] else None
        paragraph.segments.append(segment)
    if "file" in result:
        paragraph.origin["file"] = str(result["file"])
    for layer, spans in result["spans"].items():
        paragraph.phrases[layer] = [Phrase(s["start"], s["end"], s["label"], s["head"]) for s in spans]
    if "links" in result:
        phrases = {phrase[:2]: [phrase] for phrase in paragraph.phrases[PHRASES]}
        paragraph.links = [
            (phrases[_edges(link["verb"])], phrases[_edges(link["argument"])], link["role"])
            for link in result["links"]
        ]
    return paragraph


def _restored(result: Any, text: str, tokenize: Tokenize) -> Doc:
    try:
        if result["version"] > VERSION:
            raise PlShallowError(f"format {result['version']} is newer than this release; upgrade pl-shallow")
        doc = _restore(text, result).to_doc(tokenize("").vocab, trim=False)
    except PlShallowError:
        raise
    except (KeyError, TypeError, IndexError, ValueError) as error:
        cause = (
            f"it lacks {error}"
            if isinstance(error, KeyError)
            else "a value is of another type or out of range"
        )
        raise PlShallowError(
            f'"{KEY}" is not as pl-shallow writes it: {cause}; remove the key to parse the text again'
        ) from None
    if doc.text != text:
        raise PlShallowError(f'the tokens under "{KEY}" do not cover the text')
    return doc


def _records(text: Iterable[str], name: str, wanted: str | None) -> Iterator[tuple[int, Fields]]:
    for line, value in json_values(text, name):
        if value is None or isinstance(value, str):
            value = {wanted or "text": value}
        if not isinstance(value, dict):
            raise InputError(name, f"expected an object with a text, found {json.dumps(value)[:30]}", line)
        yield line, value


def _unwrapped(sample: list[tuple[int, Fields]], name: str, wanted: str | None) -> list[tuple[int, Fields]]:
    """An export may be one object, with its records in one of the fields."""
    (line, fields), *others = sample
    if others or any(is_text_name(key, wanted) and isinstance(own, str) for key, own in fields.items()):
        return sample
    lists = [key for key, own in fields.items() if own and isinstance(own, list) and isinstance(own[0], dict)]
    if len(lists) != 1 or not all(isinstance(item, dict) for item in fields[lists[0]]):
        return sample
    if len(fields) > 1:
        warn(name, f"the records are read from {lists[0]!r}, and the fields beside it are left out")
    return [(line, item) for item in fields[lists[0]]]


def read_json(text: Iterable[str], name: str, wanted: str | None, tokenize: Tokenize) -> Iterator[Doc]:
    records = _records(text, name, wanted)
    if not (sample := list(islice(records, 1))):
        return
    result = sample[0][1].get(KEY)
    column = wanted or (str(result.get("field", "text")) if isinstance(result, dict) else "text")
    if column not in sample[0][1] and (wanted or result is None):
        sample = _unwrapped([*sample, *islice(records, SAMPLE)], name, wanted)
        found = [fields for _, fields in sample[:SAMPLE]]
        column = choose_column(list(dict.fromkeys(chain.from_iterable(found))), found, wanted, name)

    def make(fields: Fields, own: str) -> Doc:
        result = fields.pop(KEY, None)
        is_of_another = isinstance(result, dict) and result.get("field", "text") != column
        return tokenize(own) if result is None or is_of_another else _restored(result, own, tokenize)

    yield from record_docs(chain(sample, records), column, name, make)


def _token(token: Token, candidates: bool) -> dict[str, Any]:
    sure = confidence(token)
    return {
        "text": token.text,
        "start": token.idx,
        "end": token.idx + len(token),
        "lemma": token.lemma_,
        "tag": token.tag_,
        "pos": token.pos_,
        "morph": str(token.morph),
        **({} if sure is None else {"confidence": round(sure, 3)}),
        **({"analyses": analyses(token)} if candidates else {}),
    }


def _span(span: Span) -> dict[str, Any]:
    return {
        "start": span.start,
        "end": span.end,
        "label": span.label_,
        "head": head_index(span),
        "text": span.text,
    }


def write_jsonl(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    for doc in docs:
        spans = {
            layer: [
                _span(s) | ({"lemma": base_form(s)} if layer == NAMES else {}) for s in get_layer(doc, layer)
            ]
            for layer in doc.spans
        }
        result: dict[str, Any] = {
            "version": VERSION,
            "tokens": [_token(token, style.candidates) for token in doc],
            "sentences": [[s.start, s.end] for s in doc.sents] if doc.has_annotation("SENT_START") else [],
            "spans": spans,
        }
        if has_links(doc):
            result["links"] = [
                {"role": role, "verb": _span(verb), "argument": _span(argument)}
                for verb, argument, role in get_links(doc)
            ]
        fields, column = fields_of(doc)
        if file_of(doc):
            result["file"] = file_of(doc)
        fields[KEY] = result | ({} if column == "text" else {"field": column})
        # Escaped, because many readers take these characters for line ends.
        yield (
            json.dumps(fields, ensure_ascii=False).translate(
                {c: f"\\u{c:04x}" for c in (0x85, 0x2028, 0x2029)}
            )
            + "\n"
        )
