"""NKJP's TEI: morphosyntax, with syntactic words and groups flattened to chunks (Radziszewski §4.5)."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath

from ..documents.layers import Phrase
from ..errors import InputError
from .paragraph import Paragraph, Segment, make_segment, pieces
from .sources import TEI_LAYERS, Source
from .xml import Element, elements

_ID = "{http://www.w3.org/XML/1998/namespace}id"
_VERBS = {"Verbfin", "Winien", "Imps", "Inf", "Pred"}
_GROUPS = {"NG": "NP", "NumG": "NP", "PrepNG": "NP", "PrepNumG": "NP", "AdjG": "AdjP", "PrepAdjG": "AdjP"}
_MAX_DEPTH = 100


@dataclass
class _Unit:
    """A syntactic word or group."""

    label: str | None
    parts: list[str]
    head: str | None


def _target(pointer: str) -> str:
    return pointer.rpartition("#")[2]


def _fields(structure: Element) -> dict[str, Element]:
    return {field.get("name"): field for field in structure}


def _segment(seg: Element, name: str) -> tuple[Segment, bool]:
    fields = _fields(seg[0])
    disamb = fields.get("disamb")
    choice = "" if disamb is None else _target(_fields(disamb[0])["choice"].get("fVal"))
    readings = []
    for lex in fields["interps"].iter("{*}fs"):
        parts = _fields(lex)
        lemma, ctag = parts["base"][0].text or "", parts["ctag"][0].get("value")
        for msd in parts["msd"].iter("{*}symbol"):
            tag = f"{ctag}:{msd.get('value')}".rstrip(":")
            readings.append((lemma.strip(), tag, msd.get(_ID) == choice))
    segment = make_segment((fields["orth"][0].text or "").strip(), readings, name, seg.sourceline)
    if choice and not segment.tag:
        raise InputError(name, f"the choice {choice!r} points to no interpretation", seg.sourceline)
    return segment, "nps" in fields and fields["nps"][0].get("value") == "true"


def _unit(seg: Element) -> _Unit:
    fields = _fields(seg[0])
    if "type" in fields:
        kind = fields["type"][0].get("value")
        label = next((label for prefix, label in _GROUPS.items() if kind.startswith(prefix)), None)
    else:
        label = "VP" if fields["ctag"][0].get("value") in _VERBS else None
    head = fields["semh"].get("fVal") if "semh" in fields else None
    parts = [_target(ptr.get("target")) for ptr in seg.iterchildren("{*}ptr")]
    return _Unit(label, parts, head and _target(head))


def _malformed(name: str, seg: Element) -> InputError:
    return InputError(name, "a <seg> lacks a part that NKJP's schema requires", seg.sourceline)


def _read_units(source: Source, encoding: str | None) -> dict[str, _Unit]:
    units = {}
    for seg in elements(source.text(encoding), source.name, ("seg",)):
        try:
            units[seg.get(_ID)] = _unit(seg)
        except (KeyError, IndexError, AttributeError):
            raise _malformed(source.name, seg) from None
    return units


def _chunks(units: dict[str, _Unit], positions: dict[str, int], name: str) -> list[Phrase]:
    """The largest groups of interest, then the verbal words that lie outside them."""
    known = {identifier: {position} for identifier, position in positions.items()}

    def members(identifier: str, depth: int = 0) -> set[int]:
        if identifier not in known:
            if identifier not in units or depth > _MAX_DEPTH:
                raise InputError(name, f"the pointer to {identifier!r} leads to no segment")
            known[identifier] = set().union(*(members(part, depth + 1) for part in units[identifier].parts))
        return known[identifier]

    def head(identifier: str | None) -> list[int]:
        for _ in range(_MAX_DEPTH):
            if identifier not in units or not units[identifier].head:
                break
            identifier = units[identifier].head
        found = members(identifier) if identifier in units or identifier in known else set()
        return list(found) if len(found) == 1 else []

    labelled = [(unit.label, members(key), unit.head) for key, unit in units.items() if unit.label]
    taken: set[int] = set()
    phrases: list[Phrase] = []
    for label, covered, semantic in sorted(labelled, key=lambda unit: (unit[0] == "VP", -len(unit[1]))):
        if not covered & taken:
            taken |= covered
            phrases += pieces(covered, label, head(semantic))
    return phrases


def read_tei(source: Source, text: Iterator[str], encoding: str | None = None) -> Iterator[Paragraph]:
    document = PurePosixPath(source.name).parent.name
    paragraphs = []
    places: list[tuple[Paragraph, int]] = []
    positions: dict[str, int] = {}
    for p in elements(text, source.name, ("p",)):
        paragraph = Paragraph(origin={"document": document})
        for sentence in p.iter("{*}s"):
            for number, seg in enumerate(sentence.iter("{*}seg")):
                try:
                    segment, glued = _segment(seg, source.name)
                except (KeyError, IndexError, AttributeError):
                    raise _malformed(source.name, seg) from None
                if glued and paragraph.segments:
                    paragraph.segments[-1].space = ""
                segment.starts_sentence = number == 0
                positions[seg.get(_ID)] = len(places)
                places.append((paragraph, len(paragraph.segments)))
                paragraph.segments.append(segment)
        if paragraph.segments:
            paragraphs.append(paragraph)
    if "ann_groups.xml" in source.layers:  # without it the chunks are unknown, not absent
        groups = source.layers["ann_groups.xml"].name
        if "ann_words.xml" not in source.layers:
            raise InputError(groups, "there is no ann_words.xml next to it")
        units = {
            key: unit for n in TEI_LAYERS for key, unit in _read_units(source.layers[n], encoding).items()
        }
        for paragraph in paragraphs:
            paragraph.phrases["chunks"] = []
        for start, end, label, head in _chunks(units, positions, groups):
            paragraph, first = places[start]
            if places[end - 1][0] is paragraph:
                moved = Phrase(
                    first, first + end - start, label, None if head is None else first + head - start
                )
                paragraph.phrases["chunks"].append(moved)
    yield from paragraphs
