"""The record: all that we keep in `doc.user_data`.

It is tied to character offsets, which retokenising leaves alone. Its key looks like an extension's, since
`Doc.from_docs` keeps, and `Span.as_doc` shifts, no other kind.
"""

import weakref
from collections.abc import Mapping, Sequence
from typing import Any

from spacy.attrs import IDX, ORTH
from spacy.tokens import Doc

from ..internals.docs import extension_key, is_extension_key
from ..internals.msgpack_plugins import pack_as, remember_plugins
from .joining import TABLE, WITH_ODDS, Fields, joined
from .migrations import is_older_key, migrated
from .packing import packed, unpacked

KEY = extension_key("pl_shallow.record.v4")
_NO_DOC = b"?"  # the owner of a record that fits no Doc until it is checked


class Record:
    """`write` replaces a field, and nothing changes one in place. Only the fields that were written are stored."""

    # The table, with an entry for each token that is not blank. Numbers are packed, as int32 or float32.
    offsets: bytes = b""  # where each token starts in the text
    rows: Sequence[str] = ()  # its form and candidates
    own_rows: Sequence[str] = ()  # our analyser's, if the input brought its own
    scored_rows: Sequence[str] = ()  # the rows as the scorer left them
    odds: bytes | None = None  # the scorer's, for every candidate in `scored_rows`
    categories: Mapping[str, Sequence[str]] = {}  # of each layer that it scored
    label_scores: bytes = b""  # of the IOB2 labels of all those layers
    arcs: bytes = b""  # the likeliest heads, if the scorer has any; see scored_arcs.py
    relations: Sequence[str] = ()  # the labels that they name by number
    tuning: Mapping[str, Any] = {}  # how its pipeline weighs these scores; see base_scorer.py
    tags: bytes | None = None  # as the tagger gave them
    confidence: bytes = b""

    keep_tags: bool = False  # whether the input's tags are final
    agreement: Sequence[str] | None = None  # the attributes that pl_agreement chose
    heads: Mapping[str, Mapping[str, int]] = {}  # for each layer; see layers.py
    heads_text: str = ""  # the text that they were given in
    links: bytes | None = None  # see links.py
    origin: Mapping[str, Any] = {}  # see origin.py
    origin_end: int = 0  # where the last token of the Doc with that origin ends

    # Not stored: the Doc that it fits, or in a copy the words of that Doc; and a batch that is on its way.
    __slots__ = ("__dict__", "owner", "parcel")

    def __init__(self, fields: Any = (), owner: Any = _NO_DOC) -> None:
        vars(self).update(fields)
        self.owner = owner
        self.parcel: Any = None

    def write(self, **fields: Any) -> None:
        """New `offsets` start a new table, and new `odds` end what came with the old."""
        own = self.__dict__
        if "offsets" in fields and "offsets" in own:
            for name in TABLE:
                own.pop(name, None)
        if "odds" in fields and "odds" in own:
            for name in WITH_ODDS:
                own.pop(name, None)
        own.update(fields)
        self.parcel = None

    def stored(self) -> Fields:
        """A plain dict, which will be checked against its text."""
        return packed(vars(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and vars(self) == vars(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (self.stored(),)

    def __copy__(self) -> "Record":
        """spaCy asks for one when it slices or joins Docs."""
        return Record(vars(self))

    def __deepcopy__(self, memo: Any) -> "Record":
        """`Doc.copy` asks for one, and training copies every Doc at every step, so this copy needs no check."""
        doc = None if isinstance(self.owner, bytes) else self.owner()
        return Record(vars(self), _NO_DOC if doc is None else _words(doc))


pack_as(Record, Record.stored)
remember_plugins()


def _words(doc: Doc) -> bytes:
    return doc.to_array([ORTH, IDX]).tobytes()


def _adopt(doc: Doc, fields: Fields) -> Record:
    record = doc.user_data[KEY] = Record(fields, weakref.ref(doc))
    return record


def _fields(value: Record | Fields) -> Fields:
    return vars(value) if isinstance(value, Record) else unpacked(value)


def _gather(doc: Doc) -> Record:
    """Joins the records that came with the Doc, from other Docs or an older release, into its own."""
    data = dict(doc.user_data)
    keys = [key for key in data if is_extension_key(key) and key[1] == KEY[1]]
    older = [key for key in data if is_older_key(key)]
    pieces = [(key[2], _fields(data[key])) for key in keys] + migrated(doc, {key: data[key] for key in older})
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
        return _adopt(doc, vars(found))
    if any(is_extension_key(key) or is_older_key(key) for key in list(data)):
        return _gather(doc)
    return _adopt(doc, {}) if to_write else Record()


def is_scored(doc: Doc) -> bool:
    return record_of(doc).odds is not None
