"""Reading our own table of tokens, as `cells.py` writes it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ...errors import InputError
from ...morphology.context import is_glued_in_print
from ..corpora.paragraph import IOB_LABEL, Paragraph, Segment, ud_fault
from .cells import LAYER_COLUMNS, TOKEN_COLUMNS
from .records import Fields, carrying, distinct

_NEEDED = TOKEN_COLUMNS[:4]


def token_columns(columns: Sequence[str]) -> dict[str, str] | None:
    """Our columns, each with its name in this table; None if it is no table of tokens.

    They follow the input's columns, and one got a number if the input had its name.
    """
    found = {re.sub(r"_\d+$", "", column.lower()): column for column in columns}
    if not found.keys() >= set(_NEEDED):
        return None
    ours = {name: found[name] for name in TOKEN_COLUMNS if name in found}
    is_file_ours = "file" in found and columns.index(found["file"]) > columns.index(ours["form"])
    return ours | {"file": found["file"]} if is_file_ours else ours


def _add_token(paragraph: Paragraph, cells: Mapping[str, str], starts: bool, name: str, line: int) -> None:
    segment = Segment(cells["form"], cells["lemma"], cells["tag"], starts_sentence=starts, line=line)
    if cells["pos"]:
        segment.ud = cells["pos"], cells["morph"]
        if fault := ud_fault(cells["pos"], cells["morph"] or "_"):
            raise InputError(name, fault, line)
    for column, layer in LAYER_COLUMNS.items():
        if not IOB_LABEL.fullmatch(label := cells[column] or "O"):
            raise InputError(name, f"expected a label such as B-NP, I-NP or O, but found {label!r}", line)
        if label != "O" or (cells[column] and segment.tag):  # text that was never parsed has only O
            paragraph.mark_next(layer, label, continues=not starts)
    if paragraph.segments and is_glued_in_print(paragraph.segments[-1].orth, segment.orth):
        paragraph.segments[-1].space = ""
    paragraph.segments.append(segment)


def token_docs(
    records: Iterable[tuple[int, Fields]], ours: Mapping[str, str], name: str, tags: str, vocab: Vocab
) -> Iterator[Doc]:
    """A Doc for each `row`. The table has no spacing, so that follows Polish typography."""

    def cells_of(fields: Fields) -> dict[str, str]:
        return {
            key: str(fields[ours[key]]).strip() if key in ours else "" for key in (*TOKEN_COLUMNS, "file")
        }

    rows = ((line, fields, cells_of(fields)) for line, fields in records if any(fields.values()))
    for (_, file), group in groupby(rows, lambda row: (row[2]["row"], row[2]["file"])):
        paragraph, sentence, others = Paragraph(origin={"file": file} if file else {}), None, None
        for line, fields, cells in group:
            others = others or {key: value for key, value in fields.items() if key not in ours.values()}
            if cells["form"]:
                _add_token(paragraph, cells, cells["sentence"] != sentence, name, line)
                sentence = cells["sentence"]
            elif cells["token"]:
                raise InputError(name, "a token has no form", line)
        paragraph.settle_tags(tags, name)
        doc = paragraph.to_doc(vocab)
        (column,) = distinct(["text"], others or ())
        yield carrying(doc, (others or {}) | {column: doc.text}, column)
