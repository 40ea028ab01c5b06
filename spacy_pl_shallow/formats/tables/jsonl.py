"""JSON Lines and arrays: objects with a text. Our results go under one key, and the rest passes through."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice
from operator import itemgetter
from typing import Any

import numpy as np
from spacy.tokens import Doc, Span, Token

from ...documents.extensions import analyses, confidence, head_index, shown_base_form
from ...documents.layers import NAMES, PHRASES, Phrase, get_layer, get_links
from ...documents.links import has_links
from ...documents.record import record_of
from ...documents.trees import has_tree, is_forest, set_tree
from ...errors import PlShallowError
from ..corpora.paragraph import Paragraph, Segment
from ..options import Options
from ..view import Style, extras_of, features_of
from .annotation_tools import is_task, marks_in, text_field_of_task
from .json_records import Numbered, json_records, unwrapped, warn_of_inner_records
from .markup import visible_text
from .records import Fields, Tokenize, record_docs, value_of, whole_records
from .text_column import SAMPLE, choose_column, from_every_table
from .writing import json_line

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
        if "confidence" in token:
            segment.extra["confidence"] = [segment.tag, token["confidence"]]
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


def _restore_tree(doc: Doc, tokens: list[dict[str, Any]]) -> None:
    heads = np.array([token["head"] for token in tokens])
    if heads.dtype.kind != "i" or len(heads) != len(doc) or heads.min() < 0:
        raise ValueError
    if not is_forest(heads):
        raise PlShallowError(f'the heads under "{KEY}" go round in a circle')
    indices = np.arange(len(doc))
    set_tree(doc, heads - indices, indices, [token["dep"] for token in tokens])


def _restored(result: Any, text: str, tokenize: Tokenize) -> Doc:
    try:
        if result["version"] > VERSION:
            raise PlShallowError(f"format {result['version']} is newer than this release; upgrade pl-shallow")
        doc = _restore(text, result).to_doc(tokenize("").vocab, trim=False)
        if any("head" in token for token in result["tokens"]):
            _restore_tree(doc, result["tokens"])
    except PlShallowError:
        raise
    except (KeyError, TypeError, IndexError, ValueError) as error:
        cause = "a value is of another type or out of range"
        if isinstance(error, KeyError):
            cause = f"it lacks {error}"
        raise PlShallowError(
            f'"{KEY}" is not as pl-shallow writes it: {cause}; remove the key to parse the text again'
        ) from None
    if doc.text != text:
        raise PlShallowError(f'the tokens under "{KEY}" do not cover the text')
    return doc


def field_of(result: object) -> str:
    """The one whose text these results are of."""
    return str(result.get("field", "text")) if isinstance(result, dict) else "text"


def read_json(text: Iterable[str], name: str, options: Options, tokenize: Tokenize) -> Iterator[Doc]:
    return docs_of_records(json_records(text, name, options.text_column), name, options, tokenize)


def docs_of_records(
    records: Iterator[Numbered], name: str, options: Options, tokenize: Tokenize, is_list: bool = False
) -> Iterator[Doc]:
    """Unless they are known to be a list, a lone record may be an object that wraps the lists."""
    if not (sample := list(islice(records, 2))):
        return iter(())
    if is_list or len(sample) > 1 or sample[0][1].get(KEY) is not None or is_task(sample[0][1]):
        return _list_docs(chain(sample, records), options, tokenize, name)
    lists = unwrapped(sample[0], name, options.text_column, options.sheet)
    tables = {key: partial(_list_docs, iter(found), options, tokenize) for key, found in lists.items()}
    return from_every_table(tables, name, "list")


def _list_docs(records: Iterator[Numbered], options: Options, tokenize: Tokenize, name: str) -> Iterator[Doc]:
    sample = list(islice(records, 2))
    if options.text_column is None and is_task(sample[0][1]):
        options = options._replace(text_column=text_field_of_task(sample[0][1]))
    wanted, result = options.text_column, sample[0][1].get(KEY)
    column = wanted or field_of(result)
    if column not in sample[0][1] and (wanted or result is None):
        sample += islice(records, SAMPLE)
        found = [fields for _, fields in sample[:SAMPLE]]
        column = choose_column(list(dict.fromkeys(chain.from_iterable(found))), found, options, name)
    if wanted is None and result is None and not any(marks_in(fields) for _, fields in sample):
        warn_of_inner_records(sample, name)

    def restore(fields: Fields, text: str) -> Doc | None:
        result = fields.pop(KEY, None)
        is_of_another = isinstance(result, dict) and result.get("field", "text") != column
        if result is None or is_of_another:
            return None
        is_visible_text = isinstance(result, dict) and "text" in result
        return _restored(result, visible_text(text, name) if is_visible_text else text, tokenize)

    yield from record_docs(chain(sample, records), column, name, tokenize, restore)


def _token(token: Token, features: str, candidates: bool, extra: dict[str, Any]) -> dict[str, Any]:
    text, start = token.text, token.idx
    fields = {"text": text, "start": start, "end": start + len(text)}
    fields |= {"lemma": token.lemma_, "tag": token.tag_, "pos": token.pos_, "morph": features}
    if (sure := confidence(token)) is not None:
        fields["confidence"] = round(sure, 3)
    elif extra.get("confidence", [None])[0] == token.tag_:  # it was read from JSON Lines, with this tag
        fields["confidence"] = extra["confidence"][1]
    if candidates:
        fields["analyses"] = analyses(token)
    return fields


def _result(doc: Doc, candidates: bool) -> tuple[str, dict[str, Any]]:
    """The text, and what we write of it."""
    text, extras = doc.text, extras_of(doc)
    lists_candidates = candidates and bool(record_of(doc).rows)

    def described(span: Span) -> dict[str, Any]:
        head, words = head_index(span), text[span.start_char : span.end_char]
        return {"start": span.start, "end": span.end, "label": span.label_, "head": head, "text": words}

    result: dict[str, Any] = {
        "version": VERSION,
        "tokens": [
            _token(token, features, lists_candidates, extras.get(token.idx, {}))
            for token, features in zip(doc, features_of(doc))
        ],
        "sentences": [[s.start, s.end] for s in doc.sents] if doc.has_annotation("SENT_START") else [],
        "spans": {layer: list(map(described, get_layer(doc, layer))) for layer in doc.spans},
    }
    for fields, span in zip(result["spans"].get(NAMES, ()), get_layer(doc, NAMES)):
        fields["lemma"] = shown_base_form(span)
    for fields, token in zip(result["tokens"], doc) if has_tree(doc) else ():
        fields |= {"head": token.head.i, "dep": token.dep_}
    if has_links(doc):
        result["links"] = [
            {"role": role, "verb": described(verb), "argument": described(argument)}
            for verb, argument, role in get_links(doc)
        ]
    return text, result


def _moved(
    item: dict[str, Any], distance: int, keys: Iterable[str] = ("start", "end", "head")
) -> dict[str, Any]:
    return item | {key: item[key] + distance for key in keys if key in item}


def _joined(parts: list[tuple[str, dict[str, Any]]]) -> dict[str, Any]:
    """One result from the texts and the results of a text's parts."""
    (first, whole), *others = parts
    characters = len(first)
    for text, part in others:
        tokens = len(whole["tokens"])
        whole["tokens"] += [
            _moved(_moved(token, characters, ("start", "end")), tokens, ["head"]) for token in part["tokens"]
        ]
        whole["sentences"] += [[start + tokens, end + tokens] for start, end in part["sentences"]]
        for layer, spans in part["spans"].items():
            whole["spans"].setdefault(layer, []).extend(_moved(span, tokens) for span in spans)
        for link in part.get("links", ()):
            ends = {end: _moved(link[end], tokens) for end in ("verb", "argument")}
            whole.setdefault("links", []).append(link | ends)
        characters += len(text)
    return whole


def write_jsonl(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    for record, parts in whole_records(docs, lambda doc: _result(doc, style.candidates)):
        result, text = _joined(parts), "".join(text for text, _ in parts)
        field = value_of(record.fields, record.column)
        if isinstance(field, str) and field != text:  # it has markup
            result["text"] = text
        if record.column != "text":
            result["field"] = record.column
        if record.file:
            result["file"] = record.file
        yield json_line(record.fields | {KEY: result})
