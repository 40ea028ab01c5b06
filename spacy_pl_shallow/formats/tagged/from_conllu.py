"""A paragraph of CoNLL-U that has all that is needed. Anything unusual is left to the full reader."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

from spacy.parts_of_speech import IDS as PARTS_OF_SPEECH

from ...documents.layers import Phrase
from ...tagset import NKJP
from ..corpora.conllu import Rows, key_of_layer, lemma_in, parse_misc, take_space, unescape
from ..corpora.paragraph import IOB_LABEL, add_label
from .paragraph import Needs, Stretch, Tagged

_COLUMNS = 10


class _Misc(NamedTuple):
    space: str
    typed: str
    fields: Mapping[str, str]


@lru_cache(maxsize=8192)
def _misc(column: str) -> _Misc:
    fields = parse_misc(column.strip())
    return _Misc(take_space(fields), unescape(fields.get("Typed", "")), fields)


def _add_words(rows: Rows, words: list[list[str]], spaces: list[str]) -> bool:
    """Adds the cells of a sentence's words, and the space after each. Returns whether its lines are as expected."""
    count, last_of_token, token_space = 0, 0, ""
    for _, line in rows:
        if line[0] == "#":
            continue
        if len(cells := line.split("\t")) != _COLUMNS or not cells[1]:
            return False
        if cells[0] == str(count + 1):
            count += 1
            words.append(cells)
            if count > last_of_token:
                spaces.append(_misc(cells[9]).space)
            else:
                spaces.append(token_space if count == last_of_token else "")
            continue
        first, _, last = cells[0].partition("-")
        if first != str(count + 1) or not last.isdecimal() or len(last) > 9:
            return False
        last_of_token, token_space = int(last), _misc(cells[9]).space
    return True


def _stretches(labels: Sequence[str], sentences: Sequence[int]) -> list[Stretch]:
    phrases: list[Phrase] = []
    firsts = set(sentences)
    for i, label in enumerate(labels):
        if label != "O":
            add_label(phrases, i, label, continues=i not in firsts)
    return [(start, end, unescape(label)) for start, end, label, _ in phrases]


def _heads(column: Sequence[str], sentences: Sequence[int]) -> list[int] | None:
    heads: list[int] = []
    for start, end in zip(sentences, sentences[1:]):
        numbers = {str(i + 1): start + i for i in range(end - start)} | {"0": -1}
        if not numbers.keys() >= set(column[start:end]):
            return None
        heads += [numbers[head] for head in column[start:end]]
    return heads


def tagged_of_conllu(blocks: Sequence[Rows], origin: Mapping[str, Any], needs: Needs) -> Tagged | None:
    words: list[list[str]] = []
    spaces: list[str] = []
    sentences = [0]
    for rows in blocks:
        if not _add_words(rows, words, spaces):
            return None
        if len(words) > sentences[-1]:
            sentences.append(len(words))
    if not words:
        return None
    _, written, given, parts_of_speech, tags, _, numbers, relations, _, rest = zip(*words)
    miscs, lemmas = list(map(_misc, rest)), list(map(lemma_in, given, written, tags))
    if not (NKJP.ids.keys() >= set(tags) and PARTS_OF_SPEECH.keys() >= set(parts_of_speech) and all(lemmas)):
        return None
    layers = {}
    for layer in needs.layers:
        key = key_of_layer(layer)
        labels = [misc.fields.get(key, "") for misc in miscs]
        if not all(map(IOB_LABEL.fullmatch, set(labels))):
            return None
        layers[layer] = _stretches(labels, sentences)
    if (heads := _heads(numbers, sentences) if needs.trees else []) is None:
        return None
    forms = [misc.typed or form for misc, form in zip(miscs, written)]
    pieces = [form + space for form, space in zip(forms, spaces)]
    starts = [0, *accumulate(map(len, pieces[:-1]))]
    text = "".join(pieces).removesuffix(" ")
    labels = list(relations) if needs.trees else []
    return Tagged(
        text,
        starts,
        forms,
        lemmas,
        list(tags),
        list(parts_of_speech),
        sentences,
        layers,
        heads,
        labels,
        origin,
    )
