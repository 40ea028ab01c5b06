"""Concraft's DAG: Morfeusz's graph of segments, one interpretation a line."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ...errors import InputError
from ...morphology.context import is_glued_in_print
from ...tagset.morfeusz import plain_lemma
from .conllu import blocks
from .paragraph import Paragraph, make_segment

Lines = list[tuple[float, int, list[str]]]  # a probability, a line number and the fields


def _edges(rows: list[tuple[int, str]], name: str) -> dict[tuple[int, int], Lines]:
    edges = defaultdict(list)
    for number, line in rows:
        fields = line.split("\t")
        try:
            start, end, _, _, _ = int(fields[0]), int(fields[1]), *fields[2:5]
            fields += [""] * (12 - len(fields))
            probability = 2.0 if fields[11].strip() == "disamb" else float(fields[7] or 0)
        except (ValueError, IndexError):
            cause = "expected two node numbers, a form, a lemma and a tag, and a number in column 8"
            raise InputError(name, cause, number) from None
        if end <= start:
            raise InputError(name, "an edge must end at a later node than it starts", number)
        edges[start, end].append((probability, number, fields))
    return edges


def _best_path(edges: dict[tuple[int, int], Lines], name: str) -> list[Lines]:
    """The path that the file prefers; among equals, the shortest."""
    first, last = min(edges)[0], max(end for _, end in edges)
    best = {first: (0.0, first)}
    for (start, end), found in sorted(edges.items()):
        cost = 1 + 100 * (1 - min(1.0, sum(line[0] for line in found)))
        if start in best and (end not in best or best[start][0] + cost < best[end][0]):
            best[end] = (best[start][0] + cost, start)
    if last not in best:
        raise InputError(name, f"no path leads from node {first} to node {last}", edges[min(edges)][0][1])
    path = []
    while last != first:
        path.append(edges[best[last][1], last])
        last = best[last][1]
    return path[::-1]


def read_dag(text: Iterable[str], name: str) -> Iterator[Paragraph]:
    for rows in blocks(text):
        paragraph = Paragraph(has_sentences=False)
        starts = True
        for found in _best_path(_edges(rows, name), name):
            top = max(line[0] for line in found)
            readings = [(plain_lemma(fields[3]), fields[4], p == top > 0) for p, _, fields in found]
            segment = make_segment(found[0][2][2], readings, name, found[0][1])
            if paragraph.segments and (
                "nps" in found[0][2][10] or is_glued_in_print(paragraph.segments[-1].orth, segment.orth)
            ):
                paragraph.segments[-1].space = ""
            segment.starts_sentence, starts = starts, any(fields[9] == "eos" for _, _, fields in found)
            paragraph.has_sentences |= starts
            paragraph.segments.append(segment)
        yield paragraph
