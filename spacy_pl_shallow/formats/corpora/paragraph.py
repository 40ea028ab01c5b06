"""What every reader produces, and its conversion to a Doc."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

import numpy as np
from spacy.parts_of_speech import IDS as PARTS_OF_SPEECH
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from ...documents import layers
from ...documents.layers import PHRASES, Phrase
from ...documents.links import Link, set_links
from ...documents.origin import note_origin
from ...documents.record import record_of
from ...documents.sharing import share_layer
from ...documents.trees import set_given_tree
from ...errors import InputError, PlShallowError
from ...lexicon.candidates import given_row
from ...morphology.forms import form_of
from ...tagset.morfeusz import to_nkjp
from ...tagset.ud import to_ud

IOB_LABEL = re.compile("O|[BI]-.+")
BLANK = "_SP"  # the tag of whitespace, and of a token that has only invisible characters
_FEATURES = re.compile(r"[^=|]+=[^=|]+(\|[^=|]+=[^=|]+)*")


@dataclass(slots=True)
class Segment:
    orth: str
    lemma: str = ""
    tag: str = ""
    analyses: list[tuple[str, str]] = field(default_factory=list)  # lemmas and tags
    ud: tuple[str, str] | None = None  # a given part of speech and features
    space: str = " "  # the whitespace that follows
    starts_sentence: bool = False
    extra: dict[str, Any] = field(default_factory=dict)  # what only the source format knows
    line: int | None = None


def add_label(phrases: list[Phrase], i: int, label: str, continues: bool) -> None:
    """From a label such as `B-NP` on segment `i`. Only a segment that `continues` can be inside a phrase."""
    mark, _, kind = label.partition("-")
    if mark == "I" and continues and phrases and phrases[-1][1:3] == (i, kind):
        phrases[-1] = phrases[-1]._replace(end=i + 1)
    elif mark != "O":
        phrases.append(Phrase(i, i + 1, kind))


@dataclass(slots=True)
class Paragraph:
    segments: list[Segment] = field(default_factory=list)
    phrases: dict[str, list[Phrase]] = field(default_factory=dict)  # by layer, over `segments`
    origin: dict[str, Any] = field(default_factory=dict)
    has_sentences: bool = True
    #: A verb, an argument and a role. Each phrase is a list of its pieces, of which the first stands for it.
    links: list[tuple[list[Phrase], list[Phrase], str]] | None = None

    def mark_next(self, layer: str, label: str, continues: bool, is_head: bool = False) -> None:
        """Gives the segment that will be added next a label such as `B-NP`."""
        phrases, i = self.phrases.setdefault(layer, []), len(self.segments)
        add_label(phrases, i, label, continues)
        if is_head and label != "O":
            phrases[-1] = phrases[-1]._replace(head=i)

    def settle_tags(self, mode: str, name: str) -> None:
        """Turns them into NKJP's, unless the mode is "keep". Another tagset's are an error, unless it is "drop"."""
        for segment in self.segments if mode != "keep" else ():
            given = [tag for _, tag in segment.analyses] + ([segment.tag] if segment.tag else [])
            if mode == "nkjp" and (foreign := [tag for tag in given if not _nkjp_tags(tag)]):
                cause = (
                    f"{foreign[0]!r} is a tag of neither NKJP nor Morfeusz 2; parse --reanalyse ignores it"
                )
                raise InputError(name, cause, segment.line)
            segment.analyses = [
                (lemma, nkjp_tag) for lemma, tag in segment.analyses for nkjp_tag in _nkjp_tags(tag)
            ]
            segment.tag = segment.tag and next(iter(_nkjp_tags(segment.tag)), "")

    def to_doc(self, vocab: Vocab, trim: bool = True) -> Doc:
        tokens: list[Segment] = []
        if trim and self.segments and self.segments[-1].space == " ":
            self.segments[-1].space = ""
        index = []
        for segment in self.segments:
            index.append(len(tokens))
            tokens.append(segment)
            if blank := segment.space.removeprefix(" "):
                tokens.append(
                    Segment(blank, blank if segment.tag else "", BLANK if segment.tag else "", space="")
                )
        spaces = [token.space.startswith(" ") for token in tokens]
        doc = Doc(vocab, words=[token.orth for token in tokens], spaces=spaces)
        for token, segment in zip(doc, tokens):
            if self.has_sentences:
                token.is_sent_start = segment.starts_sentence or token.i == 0
            token.lemma_, token.tag_ = segment.lemma, segment.tag
            if tags := segment.tag and _nkjp_tags(segment.tag):
                token.pos_, features = to_ud(tags[0], segment.lemma)
                token.set_morph(features)
            if segment.ud:
                token.pos_ = segment.ud[0]
                token.set_morph(segment.ud[1])
        self._set_candidates(doc, index)
        for name, phrases in self.phrases.items():
            moved = [
                Phrase(index[start], index[end - 1] + 1, label, None if head is None else index[head])
                for start, end, label, head in phrases
            ]
            layers.set_layer(doc, name, sorted(moved, key=lambda p: (p.start, -p.end)))
            if name in (layers.NAMES, layers.NAME_PARTS):
                share_layer(doc, name)
        if self.links is not None and PHRASES in self.phrases:
            self._set_links(doc, index)
        extras = [[doc[i].idx, s.extra] for i, s in zip(index, self.segments) if s.extra]
        note_origin(doc, **self.origin | ({"extras": extras} if extras else {}))
        if any("tree" in segment.extra for segment in self.segments):
            set_given_tree(doc)
        return doc

    def _set_candidates(self, doc: Doc, index: list[int]) -> None:
        if any(segment.analyses for segment in self.segments):
            rows = [given_row(form_of(s.orth), s.analyses) if s.analyses else "" for s in self.segments]
            offsets = np.array([doc[i].idx for i in index], np.int32).tobytes()
            record_of(doc, to_write=True).write(offsets=offsets, rows=rows)

    def _set_links(self, doc: Doc, index: list[int]) -> None:
        def span(phrase: Phrase) -> Span:
            return doc[index[phrase.start] : index[phrase.end - 1] + 1]

        links = self.links or []
        set_links(doc, [Link(span(verb[0]), span(argument[0]), role) for verb, argument, role in links])
        split = dict.fromkeys(tuple(end) for link in links for end in link[:2] if len(end) > 1)
        if split:
            ranges = [[[piece.start_char, piece.end_char] for piece in map(span, end)] for end in split]
            note_origin(doc, split_phrases=ranges)


def make_segment(
    orth: str, readings: Iterable[tuple[str, str, bool]], name: str, line: int | None
) -> Segment:
    """A segment from its readings: a lemma, a tag of any tagset, and whether it is the chosen one."""
    if not orth:
        raise InputError(name, "a token has no text", line)
    segment = Segment(orth, line=line)
    for lemma, tag, chosen in readings:
        segment.analyses.append((lemma, tag))
        if chosen and not segment.tag:
            segment.lemma, segment.tag = lemma, tag
    return segment


def ud_fault(pos: str, features: str) -> str | None:
    """What is wrong with them, if anything. `_` stands for none."""
    is_valid = (pos == "_" or pos in PARTS_OF_SPEECH) and (features == "_" or _FEATURES.fullmatch(features))
    return None if is_valid else f"{pos} {features} is not a UD part of speech with features"


def _nkjp_tags(tag: str) -> tuple[str, ...]:
    """None for a tag of another tagset."""
    try:
        return (tag,) if tag == BLANK else to_nkjp(tag)
    except PlShallowError:
        return ()


def pieces(members: Iterable[int], label: str, heads: Iterable[int] = ()) -> Iterator[Phrase]:
    """Each continuous piece of a phrase, as a phrase of its own."""
    heads = list(heads)
    for _, run in groupby(enumerate(sorted(members)), key=lambda pair: pair[1] - pair[0]):
        positions = [position for _, position in run]
        head = next((head for head in heads if head in positions), None)
        yield Phrase(positions[0], positions[-1] + 1, label, head)
