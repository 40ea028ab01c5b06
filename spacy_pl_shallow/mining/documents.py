"""What `names` and `triples` take from each document. Names are joined only when all the documents have been seen."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from spacy.tokens import Doc

from ..documents.layers import NAMES, get_layer
from ..documents.mentions import mention_of
from ..formats.places import Group, placed
from ..names.linking import Mention, Name, link
from ._plain import Strings
from .examples import Example, example_of
from .names import Linked, names_in
from .triples import Triple, triples_of

_TRIPLES_AT_A_TIME = 1000


@dataclass
class Document:
    """Or a piece of one, which `continues` the one before it."""

    group: Group
    continues: bool = False
    mentions: Counter[Mention] = field(default_factory=Counter)
    examples: dict[Mention, Example] = field(default_factory=dict)  # but for those that an earlier one has
    triples: list[Triple] = field(default_factory=list)

    def in_file(self, file: str, first: int) -> "Document":
        """`first` is the number of the paragraph that was counted as 1."""
        examples = {mention: example.in_file(file, first) for mention, example in self.examples.items()}
        triples = [triple._replace(paragraph=first - 1 + triple.paragraph) for triple in self.triples]
        return Document(self.group, self.continues or first > 1, self.mentions, examples, triples)


def _drop_old_examples(document: Document, seen: set[tuple[Mention, Mention, Group]]) -> None:
    """A short name needs a new example when it stands for someone else, or for nobody that the document names."""
    for mention, fullest in link(document.mentions).items():
        if (mention, fullest, document.group) in seen:
            del document.examples[mention]
        seen.add((mention, fullest, document.group))


def with_examples(docs: Iterable[Doc], by: Sequence[str]) -> Iterator[Document]:
    document, number = Document(()), 0
    seen: set[tuple[Mention, Mention, Group]] = set()
    for doc, place in placed(docs, by):
        if place.document > number:
            if number:
                _drop_old_examples(document, seen)
                yield document
            document, number = Document(place.group), place.document
        text = ""
        for span in names_in(doc):
            document.mentions[mention := mention_of(span)] += 1
            if mention not in document.examples:
                document.examples[mention] = example_of(span, text := text or doc.text, place.paragraph)
    yield document


def with_triples(docs: Iterable[Doc], by: Sequence[str], facts: bool) -> Iterator[Document]:
    """A long document comes in pieces."""
    piece, number, strings = Document(()), 0, Strings()
    for doc, place in placed(docs, by):
        if place.document > number or len(piece.triples) >= _TRIPLES_AT_A_TIME:
            if number:
                yield piece
            piece, number = Document(place.group, continues=place.document == number), place.document
        piece.mentions.update(map(mention_of, get_layer(doc, NAMES)))
        piece.triples += triples_of(doc, place.paragraph, strings, facts)
    yield piece


def _with_name(text: str, label: str, names: Mapping[str, Name]) -> tuple[str, str]:
    """The name may follow a noun, as in `poseł Kowalski`."""
    words = text.split(" ")
    for start in range(len(words) if label else 0):
        if name := names.get(" ".join(words[start:])):
            return " ".join([*words[:start], name.text]), name.label
    return text, label


def names_by_text(keys: Iterable[Linked], joined: Mapping[Linked, Name]) -> dict[str, Name]:
    """For one document. A text that stands for two people in it stays as it is."""
    meanings: defaultdict[str, set[Name]] = defaultdict(set)
    for key in keys:
        if key[0].is_proper:
            meanings[key[1]].add(joined[key])
    return {text: min(its) if len(its) == 1 else Name(text, min(its).label) for text, its in meanings.items()}


def _with_preposition(triple: Triple, text: str) -> str:
    return f"{triple.preposition} {text}".strip()


def with_joined_names(triples: Sequence[Triple], names: Mapping[str, Name]) -> Iterator[Triple]:
    objects = [_with_name(triple.object, triple.object_type, names) for triple in triples]
    main_objects = {
        (triple.paragraph, _with_preposition(triple, triple.object)): _with_preposition(triple, text)
        for triple, (text, label) in zip(triples, objects)
        if label
    }
    for triple, (text, label) in zip(triples, objects):
        subject, subject_type = _with_name(triple.subject, triple.subject_type, names)
        main = main_objects.get((triple.paragraph, triple.main_object), triple.main_object)
        yield triple._replace(
            subject=subject, subject_type=subject_type, object=text, object_type=label, main_object=main
        )
