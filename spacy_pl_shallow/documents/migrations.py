"""What earlier releases kept in `doc.user_data`, as the fields of today's record.

Version 1 had a plain string as the key of each value. Version 2 had the same values, and also heads and links, under
keys that spaCy shifts. Version 3 was today's record, but never packed.
"""

from collections import defaultdict
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ..chunking.iob import label_count
from ..internals.docs import is_extension_key
from .joining import Fields, Piece, head_key

_VERSION_1 = {f"pl_shallow.{name}.v1" for name in ("table", "keep_tags", "agreement", "origin")}
_VERSION_2 = {name.replace("v1", "v2") for name in _VERSION_1} | {
    "pl_shallow.heads.v2",
    "pl_shallow.links.v1",
}
_VERSION_3 = "pl_shallow.record.v3"


def is_older_key(key: Any) -> bool:
    return key in _VERSION_1 or (is_extension_key(key) and (key[1] in _VERSION_2 or key[1] == _VERSION_3))


def _table(old: Fields) -> Fields:
    """It had the label scores of each layer apart."""
    fields = {"odds" if name == "scores" else name: value for name, value in old.items()}
    if layers := fields.pop("chunk_scores", None):
        scores = [
            np.frombuffer(packed, "f").reshape(-1, label_count(names)) for names, packed in layers.values()
        ]
        fields["categories"] = {layer: categories for layer, (categories, _) in layers.items()}
        fields["label_scores"] = np.hstack(scores).tobytes()
    return fields


def _heads(old: Fields, text: str) -> dict[str, dict[str, int]]:
    """Each head had the text of its phrase beside it."""
    return {
        layer: {head_key(a, b, label): head for a, b, head, label, phrase in rows if text[a:b] == phrase}
        for layer, rows in old.items()
    }


def migrated(doc: Doc, old: dict[Any, Any]) -> list[Piece]:
    pieces: defaultdict[int, Fields] = defaultdict(dict)
    for key, value in old.items():
        name, shift, end = (key, 0, doc[:].end_char) if key in _VERSION_1 else key[1:]
        match name.split(".")[1]:
            case "record":
                pieces[shift] |= value
            case "table":
                pieces[shift] |= _table(value)
            case "heads":
                pieces[shift]["heads"] = _heads(value, doc.text[shift:])
            case "origin":
                pieces[shift] |= {"origin": value, "origin_end": end - shift}
            case field:
                pieces[shift][field] = value
    return list(pieces.items())
