"""CoNLL-U. Phrases are in MISC; comments, trees and other MISC fields pass through."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, takewhile
from typing import Any

import numpy as np
from spacy.attrs import DEP
from spacy.strings import get_string_id
from spacy.tokens import Doc, Token

from ...decoding import lines
from ...documents.extensions import head_index
from ...documents.layers import AGP, CHUNKS, NAME_PARTS, NAMES, PHRASES, flat, get_links
from ...documents.links import ROLES
from ...documents.trees import has_tree
from ...errors import InputError, warn
from ...morphology.spelling import WORD_BREAK, clean
from ...syntax.guidelines import OF_EXPRESSION
from ..view import (
    Style,
    extras_of,
    features_of,
    file_of,
    iob_labels,
    row_id,
    sentences,
    space_after,
    with_headings,
)
from .paragraph import IOB_LABEL, Paragraph, Segment, ud_fault
from .xces import MAX_PARAGRAPH

_KEYS = {CHUNKS: "Chunk", PHRASES: "Phrase", AGP: "AgP", NAMES: "Name", NAME_PARTS: "NamePart"}
_NEWPAR_ID = "# newpar id"
_SENT_ID = re.compile(r"# ?sent_id\s*=\s*(.*?)\s*")
_OTHER_LAYER, _ABBREVIATION = "Span.", "brev"
_ESCAPES = {"\\": "\\\\", " ": "\\s", "\t": "\\t", "\n": "\\n", "\r": "\\r", "|": "\\p"}
_UNESCAPES = {escaped: character for character, escaped in _ESCAPES.items()}
_LINK = re.compile(rf"({'|'.join(ROLES)}):(\d{{1,9}})")  # at the argument's head: the ID of the verb's
_CONTROL = re.compile("[\x00-\x1f]")

Rows = list[tuple[int, str]]  # lines with their numbers


@lru_cache(maxsize=256)
def _escape(text: str) -> str:
    return re.sub(r"[\\|\s\x00-\x1f]", lambda m: _ESCAPES.get(m[0]) or f"\\u{ord(m[0]):04X}", text)


def unescape(text: str) -> str:
    return re.sub(
        r"\\u[0-9A-C][0-9A-F]{3}|\\[\\stnrp]", lambda m: _UNESCAPES.get(m[0]) or chr(int(m[0][2:], 16)), text
    )


def parse_misc(field: str) -> dict[str, str]:
    return {item.partition("=")[0]: item.partition("=")[2] for item in field.split("|") if item != "_"}


def take_space(misc: dict[str, str]) -> str:
    glued = misc.pop("SpaceAfter", "") == "No"
    return unescape(misc.pop("SpacesAfter", "")) or ("" if glued else " ")


def lemma_in(column: str, form: str, tag: str) -> str:
    """Empty if the word has none."""
    if "_" not in column:
        return column
    if column == "_":
        return column if form == "_" else ""
    return re.sub(r"(?<=[^_])_(?=[^_])", " ", column) if tag.startswith(_ABBREVIATION) else column


def key_of_layer(layer: str) -> str:
    """In MISC."""
    return _KEYS.get(layer) or _OTHER_LAYER + _escape(layer).replace("=", "\\u003D")


def _take_phrases(paragraph: Paragraph, misc: dict[str, str], continues: bool) -> None:
    layers = {key: layer for layer, key in _KEYS.items()}
    for key in [key for key, value in misc.items() if IOB_LABEL.fullmatch(value)]:
        if key in layers or key.startswith(_OTHER_LAYER):
            layer = layers.get(key) or unescape(key.removeprefix(_OTHER_LAYER))
            paragraph.mark_next(layer, unescape(misc.pop(key)), continues, bool(misc.pop(f"{key}Head", None)))


def _take_links(paragraph: Paragraph, first: int, name: str) -> None:
    """Those of the sentence that starts at this segment."""
    in_sentence = takewhile(
        lambda phrase: phrase.start >= first, reversed(paragraph.phrases.get(PHRASES, []))
    )
    phrases = {i: [phrase] for phrase in in_sentence for i in range(phrase.start, phrase.end)}
    for i, segment in enumerate(paragraph.segments[first:], first):
        misc = segment.extra.get("misc", {})
        links = list(map(_LINK.fullmatch, misc.get("Link", "").split(",")))
        for link in filter(None, links) if all(links) else ():
            if i not in phrases or (verb := first + int(link[2]) - 1) not in phrases:
                raise InputError(name, f"Link={link[0]} must join two words that have a Phrase", segment.line)
            paragraph.links = paragraph.links or []
            paragraph.links.append((phrases[verb], phrases[i], link[1]))
            misc.pop("Link", None)


def _add_sentence(paragraph: Paragraph, rows: Rows, name: str) -> None:
    first = len(paragraph.segments)
    pending: dict[str, Any] = {"comments": [line for _, line in rows if line.startswith("#")]}
    last_of_token, token_space = 0, " "
    for number, line in rows:
        if line.startswith("#"):
            continue
        fields = line.split("\t")
        if len(fields) != 10:
            raise InputError(name, f"expected 10 columns separated by tabs, found {len(fields)}", number)
        identifier, form, lemma, pos, tag, feats, *tree, rest = fields
        misc = parse_misc(rest.strip())
        if token := re.fullmatch(r"\d+-(\d{1,9})", identifier):
            last_of_token, token_space = int(token[1]), take_space(misc)
            pending["token"] = [last_of_token, form, misc]
        elif re.fullmatch(r"\d+\.\d+", identifier) and len(paragraph.segments) > first:
            paragraph.segments[-1].extra.setdefault("empty_nodes", []).append(line)
        elif re.fullmatch(r"0\.\d+", identifier):
            pending.setdefault("first_empty_nodes", []).append(line)
        elif identifier != str(len(paragraph.segments) - first + 1) or not form:
            raise InputError(
                name, f"expected word {len(paragraph.segments) - first + 1} and its form", number
            )
        elif fault := ud_fault(pos, feats):
            raise InputError(name, fault, number)
        else:
            typed = unescape(misc.pop("Typed", ""))
            segment = Segment(typed or form, lemma_in(lemma, form, tag), space=take_space(misc))
            segment.tag, segment.line = "" if tag == "_" else tag, number
            segment.ud = None if pos == "_" else (pos, feats)
            segment.starts_sentence = identifier == "1"
            if int(identifier) <= last_of_token:
                segment.space = token_space if int(identifier) == last_of_token else ""
            _take_phrases(paragraph, misc, not segment.starts_sentence)
            found = pending | {"misc": misc, "tree": None if tree == ["_"] * 3 else tree}
            segment.extra, pending = {key: value for key, value in found.items() if value}, {}
            paragraph.segments.append(segment)
    _take_links(paragraph, first, name)
    if any("tree" in segment.extra for segment in paragraph.segments[first:]):
        for i, segment in enumerate(paragraph.segments[first:]):
            segment.extra["place"] = [i, len(paragraph.segments) - first]


def blocks(text: Iterable[str]) -> Iterator[Rows]:
    """Runs of lines between blank ones."""
    rows: Rows = []
    for number, line in enumerate(chain(lines(text), [""]), 1):
        if line.strip():
            rows.append((number, line))
        elif rows:
            yield rows
            rows = []


def _value_after(start: str, comments: list[str]) -> str | None:
    return next((line.partition("=")[2].strip() for line in comments if line.startswith(start)), None)


def paragraph_blocks(text: Iterable[str]) -> Iterator[tuple[list[Rows], dict[str, Any]]]:
    """The sentences of each paragraph, and its origin. Where the file marks no paragraphs, each stands alone."""
    found: list[Rows] = []
    origin: dict[str, Any] = {}
    size, marked, document = 0, False, None
    for rows in blocks(text):
        comments = [line for _, line in rows if line[0] == "#"]
        marks = {line.split()[1] for line in comments if line.startswith(("# newpar", "# newdoc"))}
        if size and (marks or not marked or size >= MAX_PARAGRAPH):
            yield found, origin
            found, origin, size = [], {}, 0
        marked |= "newpar" in marks
        if (name := _value_after("# newdoc", comments)) is not None:
            document = name
        if row := _value_after(_NEWPAR_ID, comments):
            origin["row"] = row
        if document:
            origin["document"] = document
        found.append(rows)
        size += len(rows) - len(comments)
    if size:
        yield found, origin


def paragraph_of(sentences: list[Rows], origin: dict[str, Any], name: str) -> Paragraph:
    paragraph = Paragraph(origin=origin)
    for rows in sentences:
        _add_sentence(paragraph, rows, name)
    return paragraph


def read_conllu(text: Iterable[str], name: str) -> Iterator[Paragraph]:
    paragraphs = (paragraph_of(sentences, origin, name) for sentences, origin in paragraph_blocks(text))
    return (paragraph for paragraph in paragraphs if paragraph.segments)


def _cell(text: str) -> str:
    return _CONTROL.sub("\ufffd", " ".join(text.split())) or "_"


def _line(fields: list[str], misc: dict[str, str]) -> str:
    items = "|".join([f"{key}={value}" if value else key for key, value in misc.items()])
    if " " in (cells := "".join(fields)) or not cells.isprintable() or not all(fields):
        fields = list(map(_cell, fields))
    return "\t".join([*fields, items or "_"]) + "\n"


@lru_cache(maxsize=4096)
def _features(morph: str) -> str:
    """In the order that CoNLL-U asks for."""
    return "|".join(sorted(morph.split("|"), key=str.lower)) or "_"


def _space_misc(token: Token) -> dict[str, str]:
    space = space_after(token)
    if not space:
        return {"SpaceAfter": "No"} if token.i + 1 < len(token.doc) else {}
    return {} if space == " " else {"SpacesAfter": _escape(space)}


def _phrase_misc(doc: Doc) -> list[dict[str, str]]:
    misc: list[dict[str, str]] = [{} for _ in doc]
    for layer in doc.spans:
        key, spans = key_of_layer(layer), list(flat(doc, layer))
        for fields, label in zip(misc, map(_escape, iob_labels(doc, layer, spans))):
            fields[key] = label
        for span in spans if layer != NAME_PARTS else ():
            misc[head_index(span)][f"{key}Head"] = "Yes"
    return misc


def _add_links(doc: Doc, words: list[list[Token]], misc: list[dict[str, str]], where: str) -> None:
    """`words` are those of each sentence."""
    places = {token.i: (n, i) for n, tokens in enumerate(words) for i, token in enumerate(tokens, 1)}
    for verb, argument, role in get_links(doc):
        dependant, (sentence, word) = head_index(argument), places[head_index(verb)]
        if places[dependant][0] == sentence:
            misc[dependant]["Link"] = ",".join(filter(None, [misc[dependant].get("Link"), f"{role}:{word}"]))
        else:
            warn(where, f"the link of {argument.text!r} is left out, since its verb is in another sentence")


def _form(token: Token) -> str:
    """A column cannot hold a line break, so a word that was hyphenated over one is joined.

    Nor does it hold a control character, which would make the file look like binary data.
    """
    text = token.text
    return text if text.isprintable() else _cell(WORD_BREAK.sub("", text))


def _lemma(token: Token) -> str:
    """The Polish treebanks allow no space in a lemma, so that of `np.` is `na_przykład`."""
    lemma = token.lemma_
    return lemma.replace(" ", "_") if " " in lemma and token.tag_.startswith(_ABBREVIATION) else lemma


def _token_end(sentence: list[Token], start: int) -> int:
    """Where the written word that starts here ends: `zrobił|by|m` is one word."""
    end = start + 1
    while end < len(sentence) and not space_after(sentence[end - 1]):
        if not (clean(sentence[end - 1].text)[-1:].isalpha() and clean(sentence[end].text).isalpha()):
            break
        end += 1
    return end


def _sentence_lines(
    sentence: list[Token], extras: list[dict[str, Any]], phrases: list[dict[str, str]], features: list[str]
) -> Iterator[str]:
    yield from (f"{line}\n" for line in extras[0].get("first_empty_nodes", ()))
    end = 0
    for i, (token, extra) in enumerate(zip(sentence, extras)):
        if i >= end:
            end, form, misc = extra.get("token") or (_token_end(sentence, i), "", {})
            end = min(end, len(sentence))
            joined = end > i + 1
            if joined:
                form = form or "".join(map(_form, sentence[i:end]))
                yield _line([f"{i + 1}-{end}", form, *"_" * 7], misc | _space_misc(sentence[end - 1]))
        text = _form(token)
        fields = [str(i + 1), text, _lemma(token), token.pos_, token.tag_, _features(features[token.i])]
        misc = extra.get("misc", {}) | phrases[token.i] | ({} if joined else _space_misc(token))
        if text != token.text:
            misc["Typed"] = _escape(token.text)
        yield _line(fields + list(extra.get("tree", "___")), misc)
        for line in extra.get("empty_nodes", ()):
            yield f"{line}\n"


def _without_stale_tree(extras: list[dict[str, Any]], where: str) -> list[dict[str, Any]]:
    """A tree counts words, so it fits only the sentence that it came with."""
    if all(extra.get("place", [i, len(extras)]) == [i, len(extras)] for i, extra in enumerate(extras)):
        return extras
    warn(where, "its dependencies are left out, since its words have changed")
    return [{key: extra[key] for key in ("misc", "comments") if key in extra} for extra in extras]


def _with_own_tree(sentence: list[Token], extras: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The tokens' tree, in place of any that came with the input. Empty nodes belonged to that one."""
    numbers, trees = {token.i: number for number, token in enumerate(sentence, 1)}, []
    for token in sentence:
        head = token.head
        if head.i not in numbers:  # another parser may hang a word from whitespace
            head = next((ancestor for ancestor in token.ancestors if ancestor.i in numbers), token)
        trees.append(["0", "root", "_"] if head == token else [str(numbers[head.i]), token.dep_, "_"])
    if all(list(extra.get("tree", ())[:2]) == tree[:2] for extra, tree in zip(extras, trees)):
        return extras  # it is the input's, which may have an enhanced graph too
    return [
        extra | {"tree": tree, "empty_nodes": (), "first_empty_nodes": (), "place": [i, len(trees)]}
        for i, (extra, tree) in enumerate(zip(extras, trees))
    ]


def _mark_fixed_expressions(doc: Doc, features: list[str]) -> None:
    """The first word of `na podstawie` gets `ExtPos`: the part of speech of the whole."""
    for i in np.flatnonzero(doc.to_array(DEP) == get_string_id("fixed")).tolist():
        first = doc[i].head
        if first.pos_ and "ExtPos=" not in features[first.i]:
            whole = OF_EXPRESSION.get(first.dep_.partition(":")[0], first.pos_)
            features[first.i] = "|".join(filter(None, [features[first.i], f"ExtPos={whole}"]))


def _with_distinct_id(comments: Sequence[str], ours: str, used: set[str]) -> list[str]:
    """Among many files, an id that repeats gives way to ours. So does one like ours, which might repeat later."""
    found = []
    for line in comments:
        if given := _SENT_ID.fullmatch(line):
            if given[1] in used or re.fullmatch(r"\d+-\d+", given[1]):
                line = f"# sent_id = {ours}"
                found += [] if given[1] == ours else [f"# source_sent_id = {given[1]}"]
            else:
                used.add(given[1])
        found.append(line)
    return found


def write_conllu(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    used: set[str] = set()
    for number, (file, doc) in enumerate(with_headings(docs), style.first):
        extras, phrases, features = extras_of(doc), _phrase_misc(doc), features_of(doc)
        words, is_parsed = list(sentences(doc)), has_tree(doc)
        if is_parsed:
            _mark_fixed_expressions(doc, features)
        newpar = f"{_NEWPAR_ID} = {_cell(row)}" if (row := row_id(doc)) else "# newpar"
        _add_links(doc, words, phrases, f"paragraph {number}")
        for place, sentence in enumerate(words):
            given = [extras.get(token.idx, {}) for token in sentence]
            given = _with_own_tree(sentence, given) if is_parsed else given
            given = _without_stale_tree(given, f"sentence {number}-{place + 1}")
            text = _cell("".join(_form(token) + space_after(token) for token in sentence))
            ours = [f"# sent_id = {number}-{place + 1}", f"# text = {text}"]
            comments = given[0].get("comments") or (ours if place else [newpar, *ours])
            if file_of(doc):
                comments = _with_distinct_id(comments, f"{number}-{place + 1}", used)
            if file and place == 0:
                has_id = any(line.startswith("# newdoc") for line in comments)
                name = _cell(file)
                comments = [*comments, f"# file = {name}"] if has_id else [f"# newdoc id = {name}", *comments]
            yield (
                "\n".join(comments)
                + "\n"
                + "".join(_sentence_lines(sentence, given, phrases, features))
                + "\n"
            )
