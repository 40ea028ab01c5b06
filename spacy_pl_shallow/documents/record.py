"""The record: all that we keep in `doc.user_data`.

It is tied to character offsets, which retokenising leaves alone. Its key looks like an extension's, since
`Doc.from_docs` keeps, and `Span.as_doc` shifts, no other kind.
"""

import weakref
from collections.abc import Mapping, Sequence
from operator import methodcaller
from typing import Any

from spacy.attrs import IDX, ORTH
from spacy.tokens import Doc

from ..internals.docs import extension_key, is_extension_key
from .joining import TABLE, WITH_ODDS, joined
from .migrations import is_older_key, migrated

KEY = extension_key("pl_shallow.record.v3")


def _field(name: str, absent: Any = None) -> Any:
    return property(methodcaller("get", name, absent))


class Record(dict):
    """A dict, so that spaCy can store it as msgpack. `write` replaces a field, and nothing changes one in place."""

    # The table, with an entry for each token that is not blank. Numbers are packed, as int32 or float32.
    offsets: bytes = _field("offsets", b"")  # where each token starts in the text
    rows: Sequence[str] = _field("rows", ())  # its form and candidates
    own_rows: Sequence[str] = _field("own_rows", ())  # our analyser's, if the input brought its own
    scored_rows: Sequence[str] = _field("scored_rows", ())  # the rows as the scorer left them
    odds: bytes | None = _field("odds")  # the scorer's, for every candidate in `scored_rows`
    categories: Mapping[str, Sequence[str]] = _field("categories", {})  # of each layer that it scored
    label_scores: bytes = _field("label_scores", b"")  # of the IOB2 labels of all those layers
    arcs: bytes = _field("arcs", b"")  # the likeliest heads, if the scorer has any; see scored_arcs.py
    relations: Sequence[str] = _field("relations", ())  # the labels that they name by number
    tuning: Mapping[str, Any] = _field(
        "tuning", {}
    )  # how its pipeline weighs these scores; see base_scorer.py
    tags: bytes | None = _field("tags")  # as the tagger gave them
    confidence: bytes = _field("confidence", b"")

    keep_tags: bool = _field("keep_tags", False)  # whether the input's tags are final
    agreement: Sequence[str] | None = _field("agreement")  # the attributes that pl_agreement chose
    heads: Mapping[str, Mapping[str, int]] = _field("heads", {})  # for each layer; see layers.py
    heads_text: str = _field("heads_text", "")  # the text that they were given in
    links: bytes | None = _field("links")  # see links.py
    origin: Mapping[str, Any] = _field("origin", {})  # see origin.py
    origin_end: int = _field("origin_end", 0)  # where the last token of the Doc with that origin ends

    # Not stored: the Doc that it fits, or in a copy the words of that Doc; and a batch that is on its way.
    __slots__ = ("owner", "parcel")
    owner: Any
    parcel: Any

    def write(self, **fields: Any) -> None:
        """New `offsets` start a new table, and new `odds` end what came with the old."""
        if "offsets" in fields and "offsets" in self:
            for name in TABLE:
                self.pop(name, None)
        if "odds" in fields and "odds" in self:
            for name in WITH_ODDS:
                self.pop(name, None)
        self.update(fields)
        self.parcel = None

    def __reduce__(self) -> tuple[Any, ...]:
        """A stored record is a plain dict, and will be checked against its text."""
        return dict, (dict(self),)

    def __deepcopy__(self, memo: Any) -> dict[str, Any]:
        """`Doc.copy` asks for one, and training copies every Doc at every step, so this copy needs no such check."""
        if isinstance(self.owner, bytes) or (doc := self.owner()) is None:
            return dict(self)
        copy = Record(self)
        copy.owner = _words(doc)
        return copy


def _words(doc: Doc) -> bytes:
    return doc.to_array([ORTH, IDX]).tobytes()


def _adopt(doc: Doc, fields: Any) -> Record:
    record = Record(fields)
    record.owner, record.parcel = weakref.ref(doc), None
    doc.user_data[KEY] = record
    return record


def _gather(doc: Doc) -> Record:
    """Joins the records that came with the Doc, from other Docs or an older release, into its own."""
    data = dict(doc.user_data)
    keys = [key for key in data if is_extension_key(key) and key[1] == KEY[1]]
    older = [key for key in data if is_older_key(key)]
    pieces = [(key[2], data[key]) for key in keys] + migrated(doc, {key: data[key] for key in older})
    record = _adopt(doc, joined(doc, pieces))
    for key in {*keys, *older} - {KEY}:
        doc.user_data.pop(key, None)
    return record


def record_of(doc: Doc, to_write: bool = False) -> Record:
    """Only a record that is taken `to_write` is added to a Doc that has none."""
    data = doc.user_data
    found = data.get(KEY)
    if type(found) is Record and type(found.owner) is weakref.ref and found.owner() is doc:
        return found
    if type(found) is Record and found.owner == _words(doc):
        return _adopt(doc, found)
    if any(is_extension_key(key) or is_older_key(key) for key in list(data)):
        return _gather(doc)
    return _adopt(doc, ()) if to_write else Record()


def is_scored(doc: Doc) -> bool:
    return record_of(doc).odds is not None
