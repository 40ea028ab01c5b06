"""From word lists to the file of a dictionary."""

import struct
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import accumulate, chain, groupby
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import note
from ..tagset.morfeusz import split_lemma
from . import automaton, layout
from ._entries import CASED_LETTERS, folded
from .false_compounds import Ending, false_compounds
from .word_list import Row, WordList

_PREFIXES = ("nie", "naj")  # those that inflection adds
# A row's number, so that a form's rows keep their order; its edit, labels and tag.
_TAIL = struct.Struct(">IIII")
_JOINED_CLASSES = {"depr": "subst"}  # they share a reading
_SPLIT_CLASSES = ("brev", "praet", "ppron12")  # the rules tell their tags apart


class _Numbers(dict):
    """Numbers its keys in the order in which they are first asked for."""

    def __missing__(self, key: Hashable) -> int:
        return self.setdefault(key, len(self))


class _Edit(NamedTuple):
    """Makes a lemma of a form in lower case."""

    front: int  # letters to drop at the start
    back: int  # and at the end
    ending: str  # to add
    form_capitals: int  # a bit for each place
    lemma_capitals: int


def _capitals(text: str) -> int:
    if text.islower():
        return 0
    return sum(1 << i for i, pair in enumerate(zip(text[:CASED_LETTERS], folded(text))) if pair[0] != pair[1])


def _shared(first: str, second: str) -> int:
    count = 0
    for a, b in zip(first, second):
        if a != b:
            break
        count += 1
    return count


def _stem(form: str, lemma: str) -> tuple[int, int]:
    """Where the lemma's first letters are in the form, and how many they are."""
    shared = _shared(form, lemma)
    if form.startswith(_PREFIXES) and (after_prefix := _shared(form[3:], lemma)) > shared:
        return 3, after_prefix
    return 0, shared


class _Compiler:
    def __init__(self) -> None:
        self.edits, self.labels, self.tags, self.steps = _Numbers(), _Numbers(), _Numbers(), _Numbers()
        self.records: list[bytes] = []  # a folded form, a zero, and a `_TAIL`
        # The steps of each folded lemma.
        self.patterns: defaultdict[bytes, dict[int, None]] = defaultdict(dict)

    def _add_row(self, row: Row) -> tuple[str, Ending]:
        lemma, mark = split_lemma(row.lemma)
        form, key = folded(row.form), folded(lemma)
        front, size = _stem(form, key)
        if lemma[CASED_LETTERS:] != key[CASED_LETTERS:]:  # later capitals have no bit, and go into the ending
            size = min(size, CASED_LETTERS)
        edit = _Edit(
            front, len(form) - front - size, lemma[size:], _capitals(row.form), _capitals(lemma[:size])
        )
        labels = self.labels[mark, row.names, row.styles]
        tail = len(self.records), self.edits[edit], labels, self.tags[row.tag]
        self.records.append(form.encode() + b"\0" + _TAIL.pack(*tail))
        step = self.steps[form[:front], len(key) - size, form[front + size :]]
        return lemma, Ending(step, mark, (row.names, row.styles), row.tag)

    def add(self, word_list: WordList) -> None:
        lemmas: defaultdict[str, array] = defaultdict(lambda: array("I"))
        records: defaultdict[str, array] = defaultdict(lambda: array("I"))
        numbers = _Numbers()
        first_parts: dict[str, set[str]] = {"adja": set(), "numcomp": set()}
        for row in word_list.rows():
            lemma, ending = self._add_row(row)
            lemmas[lemma].append(numbers[ending])
            records[lemma].append(len(self.records) - 1)
            if row.tag in first_parts:
                first_parts[row.tag].add(row.form)
        endings = list(numbers)
        dropped = set(false_compounds(lemmas, endings, first_parts)) if word_list.is_generated else set()
        if dropped:
            cause = "they only repeat a shorter word after a prefix"
            note(word_list.path, f"{len(dropped):,} rows are left out: {cause}")
        for lemma, of_lemma in lemmas.items():
            pattern = self.patterns[folded(lemma).encode()]
            for number, record in zip(of_lemma, records[lemma]):
                if (lemma, number) in dropped:
                    self.records[record] = b""
                else:
                    pattern[endings[number].step] = None

    def forms(self, values: _Numbers) -> Iterator[tuple[bytes, int]]:
        self.records.sort()
        for key, records in groupby(filter(None, self.records), lambda record: record[: -_TAIL.size - 1]):
            yield key, values[tuple(_TAIL.unpack(record[-_TAIL.size :])[1:] for record in records)]


def _rows(value: Iterable[tuple[int, int, int]], tags: Sequence[str]) -> list[tuple[int, int, str]]:
    """A form's tags of one lexeme and one class become one row: an edit, labels, and the tags."""
    rows: defaultdict[tuple[int, int, str], dict[str, None]] = defaultdict(dict)
    for edit, labels, number in value:
        name = tags[number].partition(":")[0]
        apart = tags[number] if name in _SPLIT_CLASSES else _JOINED_CLASSES.get(name, name)
        rows[edit, labels, apart][tags[number]] = None
    return [(edit, labels, " ".join(row_tags)) for (edit, labels, _), row_tags in rows.items()]


def _numbers(rows: Iterable[Iterable[int]]) -> bytes:
    return array("I", chain.from_iterable(rows)).tobytes()


def _starts(lists: Iterable[Any]) -> bytes:
    return array("I", accumulate(map(len, lists), initial=0)).tobytes()


def compile_lists(paths: Sequence[Path]) -> bytes:
    """The words of all the lists in one dictionary. The same lists always give the same bytes."""
    compiler, lists = _Compiler(), list(map(WordList, paths))
    for word_list in lists:
        compiler.add(word_list)
    values, patterns, groups, texts = _Numbers(), _Numbers(), _Numbers(), _Numbers()
    texts["name", " + ".join(each.name for each in lists)] = layout.NAME
    texts["notice", "\n".join(filter(None, (each.notice for each in lists)))] = layout.NOTICE
    forms = automaton.build(compiler.forms(values))
    lemmas = automaton.build(
        (key, patterns[tuple(steps)]) for key, steps in sorted(compiler.patterns.items())
    )

    def text(string: str) -> int:
        return texts["text", string]

    tags, labels, steps = list(compiler.tags), list(compiler.labels), list(compiler.steps)
    rows = [
        [
            (edit, groups[text(row_tags), text("\t".join(labels[label]))])
            for edit, label, row_tags in _rows(value, tags)
        ]
        for value in values
    ]
    sections = {
        "forms": forms.tobytes(),
        "values": _starts(rows),
        "rows": _numbers(chain.from_iterable(rows)),
        "edits": _numbers(
            (front, back, text(ending), *capitals) for front, back, ending, *capitals in compiler.edits
        ),
        "groups": _numbers(groups),
        "lemmas": lemmas.tobytes(),
        "patterns": _starts(patterns),
        "steps": _numbers(
            [text("\t".join(map(str, steps[number]))) for number in pattern] for pattern in patterns
        ),
    }
    encoded = [string.encode() for _, string in texts]
    return layout.pack(sections | {"text_starts": _starts(encoded), "texts": b"".join(encoded)})
