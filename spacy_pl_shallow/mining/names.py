"""Counted names."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from spacy.tokens import Doc, Span

from ..documents.extensions import shown_base_form
from ..documents.layers import NAMES, get_layer
from ..documents.mentions import mention_of
from ..documents.origin import origin_of
from ..errors import PlShallowError
from ..formats.tables.records import part_of
from ..inflection.words import ORGANISATION
from ..names.linking import Mention, Name, link


class Entity(NamedTuple):
    """A person, a body or a place, with all its mentions."""

    text: str
    label: str
    frequency: int
    documents: int
    variants: list[str]  # its other names, the commonest first


def _names_in(doc: Doc) -> Iterable[Span]:
    if NAMES not in doc.spans and doc.text.strip():
        raise PlShallowError(f'counting names needs doc.spans["{NAMES}"]. Run pl_scorer and pl_ner first')
    return get_layer(doc, NAMES)


def count_names(docs: Iterable[Doc]) -> Counter[Name]:
    """Counts the outermost names of parsed Docs, by base form and type."""
    return Counter(Name(shown_base_form(span), span.label_) for doc in docs for span in _names_in(doc))


def mentions_by_document(docs: Iterable[Doc]) -> list[Counter[Mention]]:
    """For the Docs of one file. They are the paragraphs of one document, unless each is a row of a table."""
    documents: list[Counter[Mention]] = []
    for doc in docs:
        if not documents or ("fields" in origin_of(doc) and part_of(doc)[0] == 1):
            documents.append(Counter())
        documents[-1].update(map(mention_of, _names_in(doc)))
    return documents


def _usual_meanings(variants: Mapping[Name, Counter[str]]) -> dict[Name, Name]:
    """A body's short name that some documents leave unexplained, and most of its mentions explain in one way."""
    meanings: defaultdict[Name, list[Name]] = defaultdict(list)
    for name, texts in variants.items():
        for text in texts.keys() - {name.text} if name.label == ORGANISATION else ():
            meanings[Name(text, name.label)].append(name)
    return {
        short: full
        for short, (full, *others) in meanings.items()
        if not others
        and short in variants
        and full not in meanings
        and variants[full][short.text] > variants[short].total()
    }


class EntityCounts:
    """Links the mentions within each document as it comes, and then across the documents."""

    def __init__(self, links: bool = True) -> None:
        self._links = links
        self._documents = 0
        self._variants: defaultdict[Mention, Counter[str]] = defaultdict(Counter)
        self._seen_in: defaultdict[Mention, set[int]] = defaultdict(set)

    def _link(self, mentions: Counter[Mention], across_documents: bool) -> dict[Mention, Mention]:
        return link(mentions, across_documents) if self._links else {mention: mention for mention in mentions}

    def add(self, document: Counter[Mention]) -> None:
        self._documents += 1
        for mention, fullest in self._link(document, across_documents=False).items():
            self._variants[fullest][mention.text] += document[mention]
            self._seen_in[fullest].add(self._documents)

    def entities(self) -> list[Entity]:
        """The commonest first."""
        counts = Counter({mention: texts.total() for mention, texts in self._variants.items()})
        variants: defaultdict[Name, Counter[str]] = defaultdict(Counter)
        seen_in: defaultdict[Name, set[int]] = defaultdict(set)
        for mention, fullest in self._link(counts, across_documents=True).items():
            name = Name(fullest.text, fullest.label)
            variants[name].update(self._variants[mention])
            seen_in[name] |= self._seen_in[mention]
        for short, full in _usual_meanings(variants).items():
            variants[full].update(variants.pop(short))
            seen_in[full] |= seen_in[short]
        found = []
        for name, texts in variants.items():
            others = [text for text, _ in texts.most_common() if text != name.text]
            found.append(Entity(name.text, name.label, texts.total(), len(seen_in[name]), others))
        return sorted(found, key=lambda entity: (-entity.frequency, entity.text, entity.label))
