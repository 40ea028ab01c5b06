"""What `names` and `triples` take from each document. Names are joined only when all the documents have been seen."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from spacy.tokens import Doc, Span

from ..documents.layers import NAMES, get_layer
from ..documents.mentions import mention_of
from ..formats.places import Group, Place, placed
from ..names.linking import Mention, Name, link
from .examples import Example, example_of
from .names import Linked, names_in
from .triples import Triple, extract_triples


@dataclass
class Document:
    group: Group
    mentions: Counter[Mention] = field(default_factory=Counter)
    examples: dict[Mention, Example] = field(default_factory=dict)  # but for those that an earlier one has
    triples: list[Triple] = field(default_factory=list)

    def in_file(self, file: str, first: int) -> "Document":
        """`first` is the number of the paragraph that was counted as 1."""
        examples = {mention: example.in_file(file, first) for mention, example in self.examples.items()}
        triples = [triple._replace(paragraph=first - 1 + triple.paragraph) for triple in self.triples]
        return Document(self.group, self.mentions, examples, triples)

    def extend(self, rest: "Document") -> None:
        self.mentions.update(rest.mentions)
        self.examples = rest.examples | self.examples
        self.triples += rest.triples


def _add(documents: list[Document], place: Place, names: Iterable[Span]) -> list[tuple[Mention, Span]]:
    if place.document > len(documents):
        documents.append(Document(place.group))
    found = [(mention_of(span), span) for span in names]
    documents[-1].mentions.update(mention for mention, _ in found)
    return found


def _drop_old_examples(document: Document, seen: set[tuple[Mention, Mention, Group]]) -> None:
    """A short name needs a new example when it stands for someone else, or for nobody that the document names."""
    for mention, fullest in link(document.mentions).items():
        if (mention, fullest, document.group) in seen:
            del document.examples[mention]
        seen.add((mention, fullest, document.group))


def with_examples(docs: Iterable[Doc], by: Sequence[str]) -> list[Document]:
    documents: list[Document] = []
    seen: set[tuple[Mention, Mention, Group]] = set()
    for doc, place in placed(docs, by):
        if 0 < len(documents) < place.document:
            _drop_old_examples(documents[-1], seen)
        text = ""
        for mention, span in _add(documents, place, names_in(doc)):
            if mention not in documents[-1].examples:
                documents[-1].examples[mention] = example_of(span, text := text or doc.text, place.paragraph)
    return documents


def with_triples(docs: Iterable[Doc], by: Sequence[str], facts: bool) -> list[Document]:
    documents: list[Document] = []

    def noted() -> Iterator[Doc]:
        for doc, place in placed(docs, by):
            _add(documents, place, get_layer(doc, NAMES))
            yield doc

    for triple in extract_triples(noted(), facts):  # it finishes a Doc before it asks for the next
        documents[-1].triples.append(triple)
    return documents


def _with_name(text: str, label: str, names: Mapping[str, Name]) -> tuple[str, str]:
    """The name may follow a noun, as in `poseł Kowalski`."""
    words = text.split(" ")
    for start in range(len(words) if label else 0):
        if name := names.get(" ".join(words[start:])):
            return " ".join([*words[:start], name.text]), name.label
    return text, label


def with_joined_names(
    triples: Sequence[Triple], keys: Iterable[Linked], joined: Mapping[Linked, Name]
) -> Iterator[Triple]:
    """For one document. A text that stands for two people in it stays as it is."""
    meanings: defaultdict[str, set[Name]] = defaultdict(set)
    for key in keys:
        if key[0].is_proper:
            meanings[key[1]].add(joined[key])
    names = {
        text: min(its) if len(its) == 1 else Name(text, min(its).label) for text, its in meanings.items()
    }
    objects = [_with_name(triple.object, triple.object_type, names) for triple in triples]
    main_objects = {
        f"{triple.preposition} {triple.object}".strip(): f"{triple.preposition} {text}".strip()
        for triple, (text, label) in zip(triples, objects)
        if label
    }
    for triple, (text, label) in zip(triples, objects):
        subject, subject_type = _with_name(triple.subject, triple.subject_type, names)
        main = main_objects.get(triple.main_object, triple.main_object)
        yield triple._replace(
            subject=subject, subject_type=subject_type, object=text, object_type=label, main_object=main
        )
