"""CCL's relations, which name their phrases by numbers that writing may change. Some of them are our links."""

from collections import defaultdict
from collections.abc import Sequence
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


class FileRelations:
    """All the relations of a file, known before its paragraphs are read."""

    def __init__(self, relations: Sequence[Relation]) -> None:
        self._left = dict(enumerate(relations))  # all but the links that we wrote and have placed
        self._links_of_verb: defaultdict[End, list[tuple[int, End, str]]] = defaultdict(list)
        self._is_annotated = False
        for number, relation in self._left.items():
            if link := _as_link(relation):
                self._links_of_verb[link[0]].append((number, *link[1:]))
                self._is_annotated |= relation[0].get("set") != _OUR_SET

    def link(self, paragraph: Paragraph, phrases: dict[End, list[Phrase]]) -> None:
        """`phrases` are those of the paragraph that links can join."""
        if not self._links_of_verb:
            return
        paragraph.links = []
        for verb in phrases:
            for number, argument, role in self._links_of_verb.get(verb, ()):
                if argument in phrases and number in self._left:
                    paragraph.links.append((phrases[verb], phrases[argument], role))
                    if self._left[number][0].get("set") == _OUR_SET:
                        del self._left[number]
        if self._is_annotated:
            paragraph.origin["links_are_relations"] = True

    def pass_on(self, last: Paragraph) -> None:
        """The last paragraph carries the rest, for output in CCL."""
        if self._left:
            last.origin["relations"] = list(self._left.values())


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
