"""Reading IOB: a token on each line, with its label last, and a blank line after each sentence."""

import re
from collections.abc import Iterable, Iterator

from ...documents.layers import AGP, CHUNKS, ENTITIES, PHRASES
from ...errors import InputError
from ...morphology.context import is_glued_in_print
from .conllu import Rows, blocks
from .paragraph import Paragraph, Segment

_LABEL = re.compile(r"O|[BIESLU]-\S+")
_PLAIN_MARKS = str.maketrans("ELSU", "IIBB")  # from IOBES and BILOU
_OUR_LAYERS = CHUNKS, PHRASES, AGP  # after a form, a lemma and a tag
_NEW_DOCUMENT = "-DOCSTART-"
_FEWEST_LINES = 3


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.strip().split("\t")] if "\t" in line else line.split()


def is_iob(head: str) -> bool:
    """From the start of a file, whose last line may be cut."""
    lines = [line for line in re.split("[\r\n]", head) if line.strip()]
    rows = list(map(_cells, lines if head[-1:] in "\r\n" or len(lines) < 2 else lines[:-1]))
    if not rows or not all(
        2 <= len(row) <= 6 and _LABEL.fullmatch(row[-1]) and " " not in row[0] for row in rows
    ):
        return False
    has_phrase = any(_LABEL.fullmatch(cell) and cell != "O" for row in rows for cell in row[1:])
    is_even = len({len(row) for row in rows if row[0] != _NEW_DOCUMENT}) == 1
    return has_phrase and is_even and len(rows) >= _FEWEST_LINES


def _sentence(rows: Rows, name: str) -> Paragraph:
    paragraph = Paragraph()
    for number, line in rows:
        form, *others = _cells(line)
        if form == _NEW_DOCUMENT:
            continue
        if not others or not _LABEL.fullmatch(others[-1]):
            raise InputError(name, "expected a token and then a label such as B-DRUG, I-DRUG or O", number)
        segment, labels = (
            Segment(form, starts_sentence=not paragraph.segments, line=number),
            {ENTITIES: others[-1]},
        )
        if len(others) == 2 + len(_OUR_LAYERS) and all(map(_LABEL.fullmatch, others[2:])):
            segment.lemma, segment.tag = ("" if cell == "_" != form else cell for cell in others[:2])
            labels = dict(zip(_OUR_LAYERS, others[2:]))
        for layer, label in labels.items():
            paragraph.mark_next(layer, label[0].translate(_PLAIN_MARKS) + label[1:], continues=True)
        if paragraph.segments and is_glued_in_print(paragraph.segments[-1].orth, form):
            paragraph.segments[-1].space = ""
        paragraph.segments.append(segment)
    return paragraph


def read_iob(text: Iterable[str], name: str) -> Iterator[Paragraph]:
    """A file in our own six columns has tags and phrases. In any other, the last column has entities."""
    return (paragraph for rows in blocks(text) if (paragraph := _sentence(rows, name)).segments)
