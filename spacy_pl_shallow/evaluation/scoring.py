"""Scores a pipeline against gold Docs, aligned by characters (Radziszewski §2.5.3 and §5.2)."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc, Token

from ..chunking.heads import find_head
from ..components.tagger import Tagger
from ..corpus.processing import components_to_skip
from ..dictionary.dictionary import shipped
from ..documents import extensions
from ..documents.batch import DocBatch
from ..documents.gold import segments_only, with_entities_as
from ..documents.layers import ENTITIES, NAMES, get_layer, given_head
from ..documents.links import has_links
from ..documents.matching import link_counts
from ..documents.origin import has_gold_tags, with_gold_tags
from ..documents.record import record_of
from ..documents.results import load_types
from ..documents.trees import gold_arcs, has_tree
from ..errors import PlShallowError
from ..features.table import Table
from ..formats.view import sentences
from ..lexicon._columns import Memo
from ..morphology.forms import form_of
from ..pipelines import piped
from ..tagset import NKJP
from .layouts import LAYOUTS
from .variants import VARIANTS

MODES = ("raw", "analysis", "tags")
_BINS = 10
_PART = 200  # Docs at a time

Place = tuple[int, int]


def _place(token: Token) -> Place:
    return token.idx, token.idx + len(token)


def _percent(part: float, whole: float) -> float | None:
    return 100 * part / whole if whole else None


def aligned_tokens(found: Doc, gold: Doc) -> Iterator[tuple[Token | None, Token]]:
    """Each gold segment, with the predicted one that covers just the same characters."""
    tokens = {_place(token): token for token in found}
    return ((tokens.get(_place(token)), token) for token in gold if not token.is_space)


@Memo
def _is_unknown(form: str, tag: str) -> bool:
    """Whether SGJP lacks the word. It does not depend on the system under test."""
    if not any(map(str.isalpha, form)) or tag.startswith(("aglt", "qub:")):  # endings are not words
        return False
    edges = (shipped().lookup(form, following) for following in ("", ".", "-biały", "em"))
    return not any(edge.readings or edge.is_number for edge in edges)


def chosen_categories(doc: Doc) -> set[str]:
    """Where they exclude each other, and so add up to 1, the likeliest."""
    if doc.cats and abs(sum(doc.cats.values()) - 1) < 1e-4 and len(doc.cats) > 1:
        return {max(doc.cats, key=doc.cats.__getitem__)}
    return {label for label, score in doc.cats.items() if score >= 0.5}


class Matches:
    def __init__(self) -> None:
        self.right = self.found = self.gold = 0

    def add(self, found: set[Any], gold: set[Any]) -> None:
        self.count(len(found & gold), len(found), len(gold))

    def count(self, right: int, found: int, gold: int) -> None:
        self.right += right
        self.found += found
        self.gold += gold

    def scores(self) -> dict[str, Any]:
        p, r = _percent(self.right, self.found), _percent(self.right, self.gold)
        return {"p": p, "r": r, "f": _percent(2 * self.right, self.found + self.gold), "gold": self.gold}


class Evaluation:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.segments, self.sentences = Matches(), Matches()
        self.phrases: defaultdict[tuple[str, str], Matches] = defaultdict(Matches)
        self.layers: defaultdict[str, Matches] = defaultdict(Matches)  # over all their labels
        self.links: defaultdict[str, Matches] = defaultdict(Matches)
        self.categories: defaultdict[str, Matches] = defaultdict(Matches)
        self.tag_pairs: Counter[tuple[str, str]] = Counter()
        self.bins = np.zeros((_BINS, 3))  # tokens, confidence and right tags
        self.stages = defaultdict[str, np.ndarray](lambda: np.zeros(3))  # tokens, tags and gold tags

    def add(self, found: Doc, gold: Doc) -> None:
        if has_gold_tags(gold):
            self.segments.add(*({_place(t) for t in doc if not t.is_space} for doc in (found, gold)))
            if gold.has_annotation("SENT_START"):
                self.sentences.add(
                    *({(s[0].idx, _place(s[-1])[1]) for s in sentences(doc)} for doc in (found, gold))
                )
            for token, right in aligned_tokens(found, gold):
                if right.tag_:
                    self._add_token(token, right)
        for role, counts in link_counts(found, gold).items() if has_links(gold) else ():
            self.links[role].count(*counts)
        if has_tree(found):
            self._add_tree(found, gold)
        for label, is_so in gold.cats.items():
            is_found = label in chosen_categories(found)
            self.categories[label].count(is_found and is_so >= 0.5, is_found, is_so >= 0.5)
        gold = with_entities_as(ENTITIES if ENTITIES in found.spans else NAMES, gold)
        for layer in gold.spans:
            self._add_layer(found, gold, layer)

    def _add_token(self, token: Token | None, gold: Token) -> None:
        kind = "unknown" if _is_unknown(form_of(gold.text), gold.tag_) else "known"
        self.counts.update(["tokens", kind])
        if token is None:
            self.counts["resegmented"] += 1
            return
        is_right = token.tag_ == gold.tag_
        self.counts.update({"right": is_right, f"right {kind}": is_right})
        self.counts["lemmas"] += token.lemma_.split() == gold.lemma_.split()
        self.tag_pairs[gold.tag_, token.tag_] += 1
        if (confidence := extensions.confidence(token)) is not None:
            self.bins[min(int(confidence * _BINS), _BINS - 1)] += (1, confidence, is_right)

    def _add_tree(self, found: Doc, gold: Doc) -> None:
        """Punctuation aside. An arc is right only if both its words were cut right."""
        tokens = {_place(token): token for token in found}
        for i, (head, label) in gold_arcs(gold).items():
            if label != "punct":
                token = tokens.get(_place(gold[i]))
                given_label = (
                    token.dep_ if token is not None and _place(token.head) == _place(gold[head]) else None
                )
                is_alike = (
                    given_label is not None and given_label.partition(":")[0] == label.partition(":")[0]
                )
                self.counts.update(
                    {
                        "arcs": 1,
                        "uas": given_label is not None,
                        "las": given_label == label,
                        "las_main": is_alike,
                    }
                )

    def _add_layer(self, found: Doc, gold: Doc, layer: str) -> None:
        spans = [get_layer(doc, layer) for doc in (found, gold)]
        self.layers[layer].add(*({(s.start_char, s.end_char, s.label) for s in group} for group in spans))
        for label in {span.label_ for group in spans for span in group}:
            self.phrases[layer, label].add(
                *({(s.start_char, s.end_char) for s in g if s.label_ == label} for g in spans)
            )
        predicted = {(span.start_char, span.end_char, span.label): span for span in spans[0]}
        for span in spans[1]:
            match, head = predicted.get((span.start_char, span.end_char, span.label)), given_head(span)
            if match is not None and head is not None:
                chosen = match[find_head(match.label_, [token.tag_ for token in match])]
                self.counts.update({"heads": 1, "right heads": chosen.idx == gold[head].idx})

    def add_stage(self, name: str, table: Table, gold: np.ndarray) -> None:
        """How many tags are left a token, and how often the gold one is among them (Skoumalová §6)."""
        owners = np.arange(len(table)).repeat(np.diff(table.starts))
        counted = (table.alive > 0) & (gold[owners] >= 0)
        right = counted & (table.tags == gold[owners])
        self.stages[name] += (gold >= 0).sum(), counted.sum(), right.sum()

    def layer_f(self, layer: str) -> float:
        return self.layers[layer].scores()["f"] or 0.0

    def _attributes(self) -> dict[str, float | None]:
        """Over the aligned tokens whose gold tag has the attribute."""
        right: Counter[str] = Counter()
        total: Counter[str] = Counter()
        for (gold, found), count in self.tag_pairs.items():
            values = NKJP.parse(found) if found in NKJP.ids else {}
            for name, value in NKJP.parse(gold).items() if gold in NKJP.ids else ():
                total[name] += count
                right[name] += count * (values.get(name) == value)
        return {
            name: _percent(right[name], total[name]) for name in ("class", *NKJP.attributes) if total[name]
        }

    def scores(self) -> dict[str, Any]:
        n = self.counts
        phrases: defaultdict[str, dict[str, Any]] = defaultdict(dict)
        for (layer, label), matches in sorted(self.phrases.items()):
            phrases[layer][label] = matches.scores()
        errors = Counter({pair: count for pair, count in self.tag_pairs.items() if pair[0] != pair[1]})
        return {
            "tokens": n["tokens"],
            "unknown_tokens": n["unknown"],
            "segments": self.segments.scores(),
            "sentences": self.sentences.scores(),
            "tags": {
                "lower": _percent(n["right"], n["tokens"]),
                "upper": _percent(n["right"] + n["resegmented"], n["tokens"]),
                "known": _percent(n["right known"], n["known"]),
                "unknown": _percent(n["right unknown"], n["unknown"]),
            },
            "lemmas": _percent(n["lemmas"], n["tokens"]),
            "calibration_error": _percent(
                float(np.abs(self.bins[:, 1] - self.bins[:, 2]).sum()), float(self.bins[:, 0].sum())
            ),
            "phrases": dict(phrases),
            "layers": {layer: matches.scores() for layer, matches in sorted(self.layers.items())},
            "links": {role: matches.scores() for role, matches in self.links.items()},
            "trees": {name: _percent(n[name], n["arcs"]) for name in ("uas", "las", "las_main") if n["arcs"]},
            "heads": _percent(n["right heads"], n["heads"]),
            "attributes": self._attributes(),
            "confusions": [[gold, found, count] for (gold, found), count in errors.most_common(10)],
            "stages": {
                name: {"tags": float(tags / tokens), "recall": float(100 * kept / tokens)}
                for name, (tokens, tags, kept) in self.stages.items()
                if tokens
            },
        }


def _input(nlp: Language, gold: Doc, mode: str, change: Callable[[str], str]) -> Doc:
    if mode == "raw":
        return nlp.tokenizer(change(gold.text))
    doc = segments_only(gold, vocab=nlp.vocab)
    if mode == "tags":
        record_of(doc, to_write=True).write(keep_tags=True)
        for token, right in zip(doc, gold):
            token.tag_, token.lemma_ = right.tag_, right.lemma_
    if (given := record_of(gold)).rows:
        record_of(doc, to_write=True).write(offsets=given.offsets, rows=given.rows)
    return doc


def _gold_tags(batch: DocBatch, gold: list[Doc]) -> np.ndarray:
    tags = np.full(len(batch), -1)
    for (doc, start, end), reference in zip(batch.each_doc(), gold):
        for token, right in aligned_tokens(doc, reference) if has_gold_tags(reference) else ():
            if token is not None and form_of(token.text):
                tags[start + batch.indices[start:end].searchsorted(token.i)] = NKJP.ids.get(right.tag_, -1)
    return tags


def _run(
    nlp: Language, docs: list[Doc], gold: list[Doc], skipped: list[str], stages: Evaluation | None
) -> list[Doc]:
    for name, component in nlp.pipeline:
        if name in skipped:
            continue
        if stages and isinstance(component, Tagger) and len(batch := DocBatch(docs)):
            tags = _gold_tags(batch, gold)
            for layer, table in component.narrowing(batch):
                stages.add_stage(f"{name}: {layer}", table, tags)
        docs = list(piped(docs, component))
        if stages and "token._.analyses" in nlp.get_pipe_meta(name).assigns and len(batch := DocBatch(docs)):
            load_types(batch)
            stages.add_stage(name, Table(batch), _gold_tags(batch, gold))
    return docs


def evaluate(
    nlp: Language,
    gold: Iterable[Doc],
    mode: str = "raw",
    variants: bool = False,
    stages: bool = False,
    layouts: bool = True,
) -> dict[str, Any]:
    """Scores a pipeline, and returns the percentages that `pl-shallow evaluate --json` prints.

    Args:
        nlp: The pipeline.
        gold: Annotated Docs, as `read` gives them.
        mode: What the pipeline starts from: "raw" text, the gold "analysis", or the gold "tags".
        variants: Whether to add the accuracy on text in lower case, in capitals and without Polish letters.
        stages: Whether to add how many tags are left after each stage.
        layouts: Whether the variants include text that is set out in lines.
    """
    if mode not in MODES:
        raise PlShallowError(f"unknown mode {mode!r}; choose from {', '.join(MODES)}")
    changes: dict[str, Callable[[str], str]] = {"": str, **(VARIANTS if variants and mode == "raw" else {})}
    results = {name: Evaluation() for name in changes}
    laid_out = {name: Evaluation() for name in LAYOUTS if layouts and len(changes) > 1}
    skipped, remaining = components_to_skip(nlp, keep_tags=mode == "tags"), iter(gold)

    def score(evaluation: Evaluation, references: list[Doc], change: Callable[[str], str] = str) -> None:
        docs = [_input(nlp, reference, mode, change) for reference in references]
        staged = evaluation if stages and evaluation is results[""] else None
        for doc, reference in zip(_run(nlp, docs, references, skipped, staged), references):
            evaluation.add(doc, reference)

    while part := list(islice(remaining, _PART)):
        for name, change in changes.items():
            score(results[name], with_gold_tags(part) if name else part, change)
        for name, evaluation in laid_out.items():
            score(evaluation, list(LAYOUTS[name](with_gold_tags(part))))
    scores = results.pop("").scores()
    in_lines = {name: evaluation.scores() for name, evaluation in laid_out.items()}
    return scores | {
        "mode": mode,
        "layouts": {
            name: {"sentences": s["sentences"]["f"], "tags": s["tags"]["lower"]}
            for name, s in in_lines.items()
        },
        "variants": {name: result.scores()["tags"]["lower"] for name, result in results.items()},
    }
