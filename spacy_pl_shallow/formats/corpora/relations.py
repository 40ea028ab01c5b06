"""CCL's relations, which name their phrases by numbers that writing may change. Some of them are our links."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from typing import Any

from spacy.tokens import Token

from ...documents.layers import Phrase
from ...documents.links import OBJECT, PREDICATIVE, SUBJECT
from ...errors import warn
from .paragraph import Paragraph

Marks = dict[str, Sequence[int]]  # for one token: each channel's phrase number and head flag
Relation = Any  # its attributes, and for each end a tag, attributes and a number
End = tuple[str, str, str]  # a sentence, a channel and a number

_NAMES = {SUBJECT: "subj", OBJECT: "obj", PREDICATIVE: "cop"}  # KPWr's; `cop` points to the verb
_ROLES = {name: role for role, name in _NAMES.items()}
_VERBS, _OUR_SET = "chunk_vp", "pl-shallow"
MOST_WAITING = 50_000  # segments


def members(marks: Sequence[Marks]) -> dict[tuple[str, int], tuple[int, ...]]:
    """The tokens of each phrase, by its channel and number."""
    found = defaultdict(list)
    for i, token in enumerate(marks):
        for channel, (number, _) in token.items():
            found[channel, number].append(i)
    return {key: tuple(places) for key, places in found.items()}


def _end(values: dict[str, str], number: str) -> End:
    return values.get("sent", ""), values.get("chan", ""), number.strip()


def _as_link(relation: Relation) -> tuple[End, End, str] | None:
    """Its verb, its argument and its role, if it is a link."""
    attributes, ends = relation
    role = _ROLES.get(attributes.get("name"))
    named = sorted((_end(values, number) for _, values, number in ends), key=lambda end: end[1] != _VERBS)
    return (named[0], named[1], role) if role and len(named) == 2 and named[0][1] == _VERBS else None


def of_link(verb: End, argument: End, role: str) -> Relation:
    ends = zip(("from", "to"), (argument, verb) if role == PREDICATIVE else (verb, argument))
    return {"name": _NAMES[role], "set": _OUR_SET}, [
        [tag, {"sent": sentence, "chan": channel}, number] for tag, (sentence, channel, number) in ends
    ]


class Waiting:
    """The last paragraphs that were read, since their relations come only at the end of the file."""

    def __init__(self, file: str) -> None:
        self._file, self._size, self._is_late = file, 0, False
        self._paragraphs: deque[tuple[Paragraph, list[End]]] = deque()
        self._phrases: dict[End, tuple[Paragraph, list[Phrase]]] = {}
        self._h_as_links = self._is_annotated = self._has_released = False

    def add(self, paragraph: Paragraph, phrases: dict[End, list[Phrase]]) -> Iterator[Paragraph]:
        """`phrases` are those that links can join. Gives the paragraphs that need wait no longer."""
        self._paragraphs.append((paragraph, list(phrases)))
        self._phrases |= {end: (paragraph, pieces) for end, pieces in phrases.items()}
        self._size += len(paragraph.segments)
        while len(self._paragraphs) > 1 and (self._size > MOST_WAITING or not self._phrases):
            first, ends = self._paragraphs.popleft()
            self._size -= len(first.segments)
            self._has_released |= bool(ends)
            for end in ends:
                self._phrases.pop(end, None)
            yield first

    def relate(self, relation: Relation) -> None:
        """A link goes to its paragraph. The last one carries the relations, but for those that we wrote."""
        if not self._paragraphs:
            return
        if link := _as_link(relation):
            is_ours = relation[0].get("set") == _OUR_SET
            self._is_annotated |= not is_ours
            verb, argument = (self._phrases.get(end) for end in link[:2])
            if verb and argument and verb[0] is argument[0]:
                owner, self._h_as_links = verb[0], True
                owner.links = owner.links or []
                owner.links.append((verb[1], argument[1], link[2]))
                if is_ours:
                    return
            elif self._has_released and not self._is_late:
                self._is_late = True
                warn(self._file, f"links before its last {MOST_WAITING:,} tokens are kept only in CCL output")
        self._paragraphs[-1][0].origin.setdefault("relations", []).append(relation)

    def rest(self) -> Iterator[Paragraph]:
        for paragraph, _ in self._paragraphs:
            if self._h_as_links:
                paragraph.links = paragraph.links or []
            if self._is_annotated:
                paragraph.origin["links_are_relations"] = True
            yield paragraph


class Renumbering:
    """Follows the phrases of one input file, whose relations come after them."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._now: dict[End, tuple[str, int] | str] = {}  # the new name, or the lost phrase's words

    def note(
        self, old_id: str, new_id: str, sentence: list[Token], read: list[Marks], written: list[Marks]
    ) -> None:
        numbers = {(channel, places): number for (channel, number), places in members(written).items()}
        for (channel, number), places in members(read).items():
            found = numbers.get((channel, places))
            self._now[old_id, channel, str(number)] = (
                (new_id, found) if found else " ".join(sentence[i].text for i in places)
            )

    def moved(self, relation: Relation) -> Relation | None:
        """None, with a warning, if one of its phrases is no more."""
        attributes, ends = relation
        moved = []
        for tag, values, number in ends:
            found = self._now.get(_end(values, number))
            if not isinstance(found, tuple):
                what = f"there is no phrase {number.strip()}"
                if found:
                    what = f"the phrase {found!r} no longer exists"
                place = f"in {values.get('chan')} of sentence {values.get('sent')}"
                warn(self.file, f"a relation {attributes.get('name', '')!r} is left out: {what} {place}")
                return None
            moved.append([tag, values | {"sent": found[0]}, str(found[1])])
        return attributes, moved
