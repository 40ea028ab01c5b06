"""NKJP's TEI: morphosyntax, names, and syntactic words and groups flattened to chunks (Radziszewski §4.5)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath

from ...documents.layers import CHUNKS, NAME_PARTS, NAMES, Phrase
from ...errors import InputError
from ..sources import TEI_GROUPS, TEI_NAMES, TEI_WORDS, Source
from ..xml import Element, elements
from .paragraph import Paragraph, Segment, make_segment, pieces

_ID = "{http://www.w3.org/XML/1998/namespace}id"
_VERBS = {"Verbfin", "Winien", "Imps", "Inf", "Pred"}
_GROUPS = {"NG": "NP", "NumG": "NP", "PrepNG": "NP", "PrepNumG": "NP", "AdjG": "AdjP", "PrepAdjG": "AdjP"}
_MAX_DEPTH = 100


@dataclass
class _Unit:
    """A syntactic word or group, or a name."""

    label: str | None
    parts: list[str]
    head: str | None = None
    base: str | None = None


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


def _parts(seg: Element) -> list[str]:
    return [_target(ptr.get("target")) for ptr in seg.iterchildren("{*}ptr")]


def _name(seg: Element) -> _Unit:
    fields = _fields(seg[0])
    kinds = [fields["type"], *([fields["subtype"]] if "subtype" in fields else [])]
    base = fields["base"][0].text if "base" in fields else None
    return _Unit("_".join(kind[0].attrib["value"] for kind in kinds), _parts(seg), base=base)


def _group(seg: Element) -> _Unit:
    fields = _fields(seg[0])
    if "type" in fields:
        kind = fields["type"][0].get("value")
        label = next((label for prefix, label in _GROUPS.items() if kind.startswith(prefix)), None)
    else:
        label = "VP" if fields["ctag"][0].get("value") in _VERBS else None
    head = fields["semh"].get("fVal") if "semh" in fields else None
    return _Unit(label, _parts(seg), head and _target(head))


def _malformed(name: str, seg: Element) -> InputError:
    return InputError(name, "a <seg> lacks a part that NKJP's schema requires", seg.sourceline)


def _read_units(source: Source, encoding: str | None, unit: Callable[[Element], _Unit]) -> dict[str, _Unit]:
    units = {}
    for seg in elements(source.text(encoding), source.name, ("seg",)):
        try:
            units[seg.get(_ID)] = unit(seg)
        except (KeyError, IndexError, AttributeError):
            raise _malformed(source.name, seg) from None
    return units


def _members(units: dict[str, _Unit], positions: dict[str, int], name: str) -> Callable[[str], set[int]]:
    """Gives the positions of a unit's segments."""
    known = {identifier: {position} for identifier, position in positions.items()}

    def members(identifier: str, depth: int = 0) -> set[int]:
        if identifier not in known:
            if identifier not in units or depth > _MAX_DEPTH:
                raise InputError(name, f"the pointer to {identifier!r} leads to no segment")
            known[identifier] = set().union(*(members(part, depth + 1) for part in units[identifier].parts))
        return known[identifier]

    return members


def _chunks(units: dict[str, _Unit], positions: dict[str, int], name: str) -> list[Phrase]:
    """The largest groups of interest, then the verbal words that lie outside them."""
    members = _members(units, positions, name)

    def head(identifier: str | None) -> list[int]:
        for _ in range(_MAX_DEPTH):
            if identifier not in units or not units[identifier].head:
                break
            identifier = units[identifier].head
        found = members(identifier) if identifier in units or identifier in positions else set()
        return list(found) if len(found) == 1 else []

    labelled = [(unit.label, members(key), unit.head) for key, unit in units.items() if unit.label]
    taken: set[int] = set()
    phrases: list[Phrase] = []
    for label, covered, semantic in sorted(labelled, key=lambda unit: (unit[0] == "VP", -len(unit[1]))):
        if not covered & taken:
            taken |= covered
            phrases += pieces(covered, label, head(semantic))
    return phrases


def _names(
    units: dict[str, _Unit], positions: dict[str, int], name: str
) -> tuple[dict[Phrase, str | None], list[Phrase]]:
    """The outermost names with their base forms, and their parts. A name's own subtype makes it its own part."""
    members = _members(units, positions, name)
    nested = {part for unit in units.values() for part in unit.parts}
    found = [(piece, key) for key, unit in units.items() for piece in pieces(members(key), unit.label or "")]
    taken: set[int] = set()
    outermost = {}
    # In `Jan i Anna Kowalscy` two names share the surname, which goes to the longer piece.
    for piece, key in sorted(found, key=lambda pair: pair[0].start - pair[0].end):
        covered = set(range(piece.start, piece.end))
        if key not in nested and not covered & taken:
            taken |= covered
            base = units[key].base if covered == members(key) else None
            outermost[piece._replace(label=piece.label.partition("_")[0])] = base
    return outermost, list(
        dict.fromkeys(piece for piece, key in found if key in nested or "_" in piece.label)
    )


def _add_layer(layer: str, phrases: list[Phrase], places: list[tuple[Paragraph, int]]) -> None:
    for paragraph, _ in places:
        paragraph.phrases.setdefault(layer, [])
    for start, end, label, head in phrases:
        paragraph, first = places[start]
        if places[end - 1][0] is paragraph:
            moved = Phrase(first, first + end - start, label, None if head is None else first + head - start)
            paragraph.phrases[layer].append(moved)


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
    # Without its file, a layer is unknown and not empty.
    if groups := source.layers.get(TEI_GROUPS):
        if TEI_WORDS not in source.layers:
            raise InputError(groups.name, f"there is no {TEI_WORDS} next to it")
        units = _read_units(source.layers[TEI_WORDS], encoding, _group) | _read_units(
            groups, encoding, _group
        )
        _add_layer(CHUNKS, _chunks(units, positions, groups.name), places)
    if named := source.layers.get(TEI_NAMES):
        names, parts = _names(_read_units(named, encoding, _name), positions, named.name)
        _add_layer(NAMES, list(names), places)
        _add_layer(NAME_PARTS, parts, places)
        for phrase, base in names.items():
            if base:  # where CCL keeps one
                paragraph, first = places[phrase.start]
                paragraph.segments[first].extra["prop"] = {f"{NAMES}/{phrase.label}:lemma": base}
    yield from paragraphs
