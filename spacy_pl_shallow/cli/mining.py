"""`names`, `terms` and `triples`."""

from argparse import Namespace
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby, islice
from operator import attrgetter, itemgetter

from spacy.language import Language

from ..components.ner import Ner
from ..documents.layers import NAMES
from ..errors import PlShallowError
from ..formats.places import in_full
from ..jobs.shelf import Shelf
from ..jobs.summaries import Summarise, summaries
from ..mining import Triple
from ..mining.aliases import Aliases
from ..mining.documents import Document, names_by_text, with_examples, with_joined_names, with_triples
from ..mining.examples import Example
from ..mining.names import EntityCounts, Group
from ..mining.subjects import PRONOUN
from ..mining.terms import TermCounts, terms_by_group
from ..names.linking import Mention
from .jobs import mining_job
from .output import emit_table, table_format, with_groups

_WIDEST = 50  # characters of a cell in a table that is for reading
_EXAMPLE = ("place", "example")


def _cells_of(example: Example | None, format: str) -> tuple[str, str]:
    if example is None:
        return "", ""
    return example.place, example.text(_WIDEST // 2) if format == "table" else example.text()


def _term_counts(arguments: Namespace, paths: list[str], by: Sequence[str] = ()) -> dict[Group, TermCounts]:
    groups: defaultdict[Group, TermCounts] = defaultdict(TermCounts)
    for file, first, of_file in summaries(
        mining_job(arguments), paths, partial(terms_by_group, by=by), arguments.jobs
    ):
        for group, counts in of_file.items():
            groups[in_full(group, file)].merge(counts, file, first)
    return groups


def terms(arguments: Namespace) -> None:
    format = table_format(arguments)
    groups = _term_counts(arguments, arguments.inputs, arguments.by)
    contrast = _term_counts(arguments, [arguments.contrast])[()] if arguments.contrast else None
    rows = (
        (*group, *term, *_cells_of(counts.examples[key], format))
        for group, counts in sorted(groups.items())
        for key, term in counts.rank(contrast, arguments.top, arguments.min_count, arguments.plain).items()
    )
    emit_table(arguments, format, with_groups(arguments, "term", "c-value", "count", *_EXAMPLE), rows)


def _check_types(types: list[str], nlp: Language) -> None:
    """The types are those of the components that write names. Without any, counting says what is missing."""
    writers = [
        component
        for _, component in nlp.pipeline
        if isinstance(component, Ner) or getattr(component, "key", None) == NAMES
    ]
    known = sorted({label for component in writers for label in getattr(component, "labels", ())})
    if known and (unknown := [label for label in types if label not in known]):
        raise PlShallowError(f"unknown type {unknown[0]!r}; the types are {', '.join(known)}")


def _documents(arguments: Namespace, summarise: Summarise) -> Iterator[tuple[str, Group, Iterator[Document]]]:
    """The file of each, its group, and its pieces."""

    def keyed() -> Iterator[tuple[tuple[int, str, Group], Document]]:
        found = summaries(mining_job(arguments), arguments.inputs, summarise, arguments.jobs)
        for number, (file, first, value) in enumerate(found):
            piece = value.in_file(file, first)
            if not (number and piece.continues):
                key = number, file, in_full(piece.group, file)
            yield key, piece

    for (_, file, group), of_document in groupby(keyed(), itemgetter(0)):
        yield file, group, map(itemgetter(1), of_document)


def _entity_counts(arguments: Namespace) -> EntityCounts:
    return EntityCounts("pl_entities" not in arguments.exclude, Aliases(arguments.aliases))


def names(arguments: Namespace) -> None:
    format, counts = table_format(arguments), _entity_counts(arguments)
    _check_types(arguments.types or [], mining_job(arguments).load())
    for _, group, pieces in _documents(arguments, partial(with_examples, by=arguments.by)):
        mentions, examples = Counter[Mention](), dict[Mention, Example]()
        for piece in pieces:
            mentions.update(piece.mentions)
            for mention, example in piece.examples.items():
                examples.setdefault(mention, example)
        wanted = {each: count for each, count in mentions.items() if each.is_proper or not arguments.proper}
        counts.add(Counter(wanted), group, examples)
    entities = (
        entity
        for entity in counts.entities()
        if entity.frequency >= arguments.min_count and entity.label in (arguments.types or [entity.label])
    )
    rows = (
        (
            *group,
            *counted,
            variants if format == "jsonl" else "; ".join(variants),
            *_cells_of(example, format),
        )
        for _, of_group in groupby(entities, attrgetter("group"))
        for *counted, variants, example, group in islice(of_group, arguments.top)
    )
    header = with_groups(arguments, "name", "type", "count", "documents", "variants", *_EXAMPLE)
    emit_table(arguments, format, header, rows)


def _shortened(text: str, kind: str = "") -> str:
    text = text if len(text) <= _WIDEST else f"{text[:_WIDEST].rsplit(' ', 1)[0]}…"
    return f"{text} [{kind}]" if kind else text


def _in_brief(file: str, triple: Triple) -> list[str]:
    subject = _shortened(triple.subject, triple.subject_type)
    if not subject and triple.person:
        subject = f"{triple.person} {triple.number}"
    is_stated = not triple.person and triple.subject_source != PRONOUN
    return [
        f"{file}:{triple.paragraph}",
        subject if is_stated else f"({subject})",
        f"nie {triple.verb}" if triple.negated else triple.verb,
        triple.preposition,
        _shortened(triple.object, triple.object_type),
        triple.role,
        _shortened(triple.main_object),
        triple.mood,
    ]


def _joined_triples(arguments: Namespace) -> Iterator[tuple[Group, str, Triple]]:
    """By group, each with its file. They wait on disk until all the names are known."""
    counts = _entity_counts(arguments)
    summarise = partial(with_triples, by=arguments.by, facts=arguments.facts)
    documents: defaultdict[Group, list[int]] = defaultdict(list)
    with Shelf() as shelf:
        for file, group, pieces in _documents(arguments, summarise):
            mentions, places = Counter[Mention](), []
            for piece in pieces:
                mentions.update(piece.mentions)
                if piece.triples:
                    places.append(shelf.put(piece.triples))
            keys = counts.add(mentions)
            if places:
                documents[group].append(shelf.put((file, keys, places)))
        joined = counts.joined_names()
        for group, of_group in sorted(documents.items()):
            for file, keys, places in map(shelf.get, of_group):
                names = names_by_text(keys, joined)
                for found in map(shelf.get, places):
                    yield from ((group, file, triple) for triple in with_joined_names(found, names))


def triples(arguments: Namespace) -> None:
    format, found = table_format(arguments), _joined_triples(arguments)
    if format == "table":
        columns = "place", "subject", "verb", "preposition", "object", "role", "main_object", "mood"
        rows = ((*group, *_in_brief(file, triple)) for group, file, triple in found)
        emit_table(arguments, format, with_groups(arguments, *columns), rows)
    else:
        whole = ((*group, file, *triple) for group, file, triple in found)
        emit_table(arguments, format, with_groups(arguments, "file", *Triple._fields), whole)
