"""Counted names."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from spacy.tokens import Doc, Span

from ..documents.extensions import shown_base_form
from ..documents.layers import NAMES, get_layer
from ..errors import PlShallowError
from ..inflection.words import ORGANISATION
from ..names.linking import Mention, Name, link
from .aliases import Aliases
from .examples import Example

Group = tuple[str, ...]
Linked = tuple[Mention, str]  # the fullest mention in its document, and a mention's own text


class Entity(NamedTuple):
    """A person, a body or a place, with all its mentions in one group."""

    text: str
    label: str
    frequency: int
    documents: int
    variants: list[str]  # its other names, the commonest first
    example: Example | None
    group: Group


def names_in(doc: Doc) -> Iterable[Span]:
    if NAMES not in doc.spans and doc.text.strip():
        raise PlShallowError(f'counting names needs doc.spans["{NAMES}"]. Run pl_scorer and pl_ner first')
    return get_layer(doc, NAMES)


def count_names(docs: Iterable[Doc]) -> Counter[Name]:
    """Counts the outermost names of parsed Docs, by base form and type."""
    return Counter(Name(shown_base_form(span), span.label_) for doc in docs for span in names_in(doc))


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


@dataclass
class _Tally:
    texts: Counter[str] = field(default_factory=Counter)
    documents: set[int] = field(default_factory=set)
    example: Example | None = None

    def add(self, other: "_Tally") -> None:
        self.texts.update(other.texts)
        self.documents |= other.documents
        self.example = self.example or other.example


class EntityCounts:
    """Links the mentions within each document as it comes, and then across the documents of all groups."""

    def __init__(self, links: bool = True, aliases: Aliases | None = None) -> None:
        self._links, self._aliases = links, aliases or Aliases()
        self._documents = 0
        self._counts = Counter[Linked]()
        self._tallies: defaultdict[tuple[Linked, Group], _Tally] = defaultdict(_Tally)

    def _link(self, mentions: Counter[Mention], across_documents: bool) -> dict[Mention, Mention]:
        return link(mentions, across_documents) if self._links else {mention: mention for mention in mentions}

    def add(
        self, document: Counter[Mention], group: Group = (), examples: Mapping[Mention, Example] | None = None
    ) -> list[Linked]:
        """Returns the keys under which `joined_names` will have the document's mentions."""
        self._documents += 1
        keys = []
        for mention, fullest in self._link(document, across_documents=False).items():
            keys.append(key := (fullest, mention.text))
            self._counts[key] += document[mention]
            tally = self._tallies[key, group]
            tally.texts[mention.text] += document[mention]
            tally.documents.add(self._documents)
            tally.example = tally.example or (examples or {}).get(mention)
        return keys

    def _by_rules(self) -> dict[Linked, Name]:
        counts = Counter[Mention]()
        for (fullest, _), count in self._counts.items():
            counts[fullest] += count
        across = self._link(counts, across_documents=True)
        names = {key: Name(across[key[0]].text, across[key[0]].label) for key in self._counts}
        variants: defaultdict[Name, Counter[str]] = defaultdict(Counter)
        for key, name in names.items():
            variants[name][key[1]] += self._counts[key]
        meanings = _usual_meanings(variants)
        return {key: meanings.get(name, name) for key, name in names.items()}

    def joined_names(self) -> dict[Linked, Name]:
        """The user's word on a mention comes first, then that on the name which the rules give it."""
        names, aliases = self._by_rules(), self._aliases
        aliases.warn_of_unused({text for _, text in names} | {name.text for name in names.values()})
        given = {
            key: text for key, name in names.items() if (text := aliases.of(key[1]) or aliases.of(name.text))
        }
        labels: dict[str, Counter[str]] = {text: Counter() for text in given.values()}
        texts = {key: given.get(key, name.text) for key, name in names.items()}
        for key, text in texts.items():
            if text in labels:
                labels[text][names[key].label] += self._counts[key]
        chosen = {text: Name(text, counts.most_common(1)[0][0]) for text, counts in labels.items()}
        return {key: chosen.get(text, names[key]) for key, text in texts.items()}

    def entities(self) -> list[Entity]:
        """By group, and the commonest first."""
        names = self.joined_names()
        tallies: defaultdict[tuple[Name, Group], _Tally] = defaultdict(_Tally)
        for (key, group), tally in self._tallies.items():
            tallies[names[key], group].add(tally)
        found = []
        for (name, group), tally in tallies.items():
            others = [text for text, _ in tally.texts.most_common() if text != name.text]
            found.append(
                Entity(*name, tally.texts.total(), len(tally.documents), others, tally.example, group)
            )
        return sorted(found, key=lambda entity: (entity.group, -entity.frequency, entity.text, entity.label))
