"""What the components keep in `doc.user_data`, all of it plain msgpack.

Records are tied to character offsets, which retokenising leaves alone. Their keys carry a version, and look like
those of extensions, which are the only ones that `Doc.from_docs` keeps and `Span.as_doc` shifts.
A table is replaced and never changed in place, so a batch knows by its identity that it is the same.
"""

import weakref
from collections.abc import Sequence
from typing import Any

import numpy as np
from spacy.attrs import IDX, ORTH
from spacy.tokens import Doc, Token

from ..lexicon.candidates import given_row
from ..morphology.forms import form_of
from ..tagset import NKJP
from .pieces import Table, joined

Key = tuple[str, str, int, int | None]

_TABLE: Key = (
    "._.",
    "pl_shallow.table.v2",
    0,
    None,
)  # "offsets" and "rows"; the scorer and the tagger add to it
KEEP_TAGS: Key = ("._.", "pl_shallow.keep_tags.v2", 0, None)  # present when the input's tags are final
AGREEMENT: Key = ("._.", "pl_shallow.agreement.v2", 0, None)
HEADS: Key = ("._.", "pl_shallow.heads.v2", 0, None)  # for each layer, see layers.py
LINKS: Key = ("._.", "pl_shallow.links.v1", 0, None)  # see links.py
_ORIGIN = "pl_shallow.origin.v2"  # where the Doc was read from, and what only that format knows
_OF_ANY_PART = ("document", "automatic_tags")
# Version 1 had the same values under plain strings.
_VERSION_1 = {key[1].replace("v2", "v1"): key for key in (_TABLE, KEEP_TAGS, AGREEMENT)}
_ORIGIN_1 = "pl_shallow.origin.v1"


class _Fitting(dict):
    """A stored one is a plain dict, and is checked again."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


class _Checked(_Fitting):
    """A table that is known to fit one Doc."""

    __slots__ = ("doc",)
    doc: weakref.ref

    def __deepcopy__(self, memo: Any) -> dict[str, Any]:
        """`Doc.copy` asks for one, and training copies every Doc at every step. No value is ever changed."""
        if (doc := self.doc()) is None:
            return dict(self)
        copy = _Copied(self)
        copy.words = _words(doc)
        return copy


class _Copied(_Fitting):
    """A table that fits any Doc with these words."""

    __slots__ = ("words",)
    words: bytes


def _words(doc: Doc) -> bytes:
    return doc.to_array([ORTH, IDX]).tobytes()


def _is_key(key: Any) -> bool:
    return type(key) is tuple and len(key) == 4 and key[0] == "._." and str(key[1]).startswith("pl_shallow.")


def _shifted_heads(pieces: list[tuple[int, dict[str, Any]]]) -> dict[str, list[Any]]:
    heads: dict[str, list[Any]] = {}
    for shift, layers in pieces:
        for name, own in layers.items():
            heads.setdefault(name, []).extend(
                [a + shift, b + shift, c + shift, *rest] for a, b, c, *rest in own
            )
    return heads


def _shifted_links(pieces: list[tuple[int, bytes]]) -> bytes:
    characters = np.array([0, 1, 1, 0, 1, 1, 0])
    moved = (np.frombuffer(rows, "<i4").reshape(-1, len(characters)) + by * characters for by, rows in pieces)
    return b"".join(rows.astype("<i4").tobytes() for rows in moved)


def _gather(doc: Doc) -> Table:
    """Joins the records that came with the Doc, from other Docs or an older release, into its own."""
    data = doc.user_data
    pieces: dict[Key, list[tuple[int, Any]]] = {
        key: [] for key in (_TABLE, KEEP_TAGS, AGREEMENT, HEADS, LINKS)
    }
    found = {
        key: own
        for key in list(data)
        if (own := (*key[:2], 0, None) if _is_key(key) else _VERSION_1.get(key)) in pieces
    }
    for key, own in found.items():
        pieces[own].append((key[2] if _is_key(key) else 0, data[key]))
    tables = [(shift, table) for shift, table in pieces[_TABLE] if table]
    gathered = {key: pieces[key][0][1] for key in (KEEP_TAGS, AGREEMENT) if pieces[key]}
    if pieces[HEADS]:
        gathered[HEADS] = _shifted_heads(pieces[HEADS])
    if pieces[LINKS]:
        gathered[LINKS] = _shifted_links(pieces[LINKS])
    table = joined(doc.text, tables) if tables else {}
    data.update(gathered)
    for key in found.keys() - pieces.keys():
        data.pop(key, None)
    return replace_table(doc, table)


def record(doc: Doc) -> Table:
    """The Doc's table, which is empty if it has none."""
    table = doc.user_data.get(_TABLE)
    if type(table) is _Checked and table.doc() is doc:
        return table
    if type(table) is _Copied and table.words == _words(doc):
        return replace_table(doc, table)
    return _gather(doc) if doc.user_data else {}


def has_records(doc: Doc) -> bool:
    return any(_is_key(key) or key in _VERSION_1 for key in doc.user_data)


def replace_table(doc: Doc, table: Table) -> Table:
    """The Doc's records must have been gathered, as `record` does."""
    checked = doc.user_data[_TABLE] = _Checked(table)
    checked.doc = weakref.ref(doc)
    return checked


def set_table(doc: Doc, table: Table) -> None:
    record(doc)
    replace_table(doc, table)


def set_rows(doc: Doc, rows: list[str], characters: Sequence[int] | np.ndarray) -> None:
    set_table(doc, {"offsets": np.asarray(characters, dtype=np.int32).tobytes(), "rows": rows})


def note(doc: Doc, key: Key) -> Any:
    """One of the Doc's other records, or None."""
    record(doc)
    return doc.user_data.get(key)


def set_note(doc: Doc, key: Key, value: Any) -> None:
    """An empty value removes it."""
    record(doc)
    if value:
        doc.user_data[key] = value
    else:
        doc.user_data.pop(key, None)


def _origin_key(doc: Doc) -> Key:
    return "._.", _ORIGIN, 0, doc[:].end_char


def origin(doc: Doc) -> dict[str, Any]:
    own = doc.user_data[_origin_key(doc)] = origin_of(doc)
    doc.user_data.pop(_ORIGIN_1, None)
    return own


def origin_of(doc: Doc) -> dict[str, Any]:
    """As `origin`, but only for reading. A part of a Doc, or several joined, know less."""
    data = doc.user_data
    if (own := data.get(_origin_key(doc), data.get(_ORIGIN_1))) is not None:
        return own
    others = [value for key, value in list(data.items()) if _is_key(key) and key[1] == _ORIGIN]
    return {name: other[name] for other in reversed(others) for name in _OF_ANY_PART if name in other}


def slot(token: Token) -> int | None:
    """The token's place in the Doc's record, unless it is blank or was retokenised."""
    stored = record(token.doc)
    offsets = np.frombuffer(stored.get("offsets", b""), dtype=np.int32)
    i = int(offsets.searchsorted(np.int32(token.idx)))
    if i == len(offsets) or offsets[i] != token.idx or not stored["rows"][i]:
        return None
    # Version 1 left ligatures and stretched letters in its forms.
    return i if form_of(stored["rows"][i].partition("\t")[0]) == form_of(token.text) else None


def token_row(token: Token) -> str:
    """The token's row. Lacking one, its own lemma and tag are its only candidate."""
    if (i := slot(token)) is not None:
        return record(token.doc)["rows"][i]
    return given_row(form_of(token.text), [(token.lemma_, token.tag_)] if token.tag_ in NKJP.ids else [])


def is_scored(doc: Doc) -> bool:
    return "scores" in record(doc)


def has_gold_tags(doc: Doc) -> bool:
    """False for a corpus such as KPWr, whose tags are a tagger's output."""
    return doc.has_annotation("TAG") and not origin_of(doc).get("automatic_tags")


def with_gold_tags(docs: list[Doc]) -> list[Doc]:
    return list(filter(has_gold_tags, docs))
