"""`pl_rules`: the user's rules strike out candidates, correct tags and build groups."""

from bisect import bisect_left

import numpy as np

from ..documents.batch import DocBatch
from ..documents.extensions import enable_noun_chunks
from ..documents.layers import CHUNKS, GROUPS, WORDS, Phrase, given_head, outermost, set_layer
from ..documents.record import is_scored
from ..documents.results import load_odds, load_types, store_types
from ..errors import InputError, PlShallowError, warn
from ..features.program import read_features
from ..internals._tokens import read_tokens
from ..lexicon._columns import Memo
from ..lexicon._types import WordType, word_of
from ..lexicon.candidates import given_row
from ..pipelines import NO_FILE, NamedFile
from ..rules.grammar import Found, Grammar
from ..storage import State
from ..tagset import NKJP
from ..tagset.ud import to_ud
from .base import Component


@Memo
def _settled(word: WordType, tag: int, lemma: str) -> WordType:
    """The word as rules see it once a tag is chosen."""
    entry, name = word.entry, NKJP.tags[tag]
    lemmas = [lemma] if lemma else [reading.lemma for reading in entry.nearest_readings(name)] or [entry.form]
    return word_of(given_row(entry.form, [(each, name) for each in lemmas]))


class Rules(Component):
    kind = "pl_rules"

    def __init__(
        self,
        name: str,
        path: NamedFile = NO_FILE,
        chunks: bool = False,
        strict: bool = True,
        encoding: str | None = None,
    ) -> None:
        self.name, self.chunks, self.strict = name, chunks, strict
        self._file, self._encoding = path, encoding
        self.texts: list[list[str]] = []
        self.grammar = Grammar([])
        self._missing: InputError | None = None
        if not path.is_saved:
            self._read_file()

    def _read_file(self) -> None:
        if not self._file.path:
            return
        try:
            text, found = read_features(self._file.path, self._encoding)
        except InputError as error:  # rules may yet be loaded
            if self._file.is_override:
                raise
            self._missing = error
        else:
            self.add_rules(text, str(found))

    def add_rules(self, text: str, source: str = "<rules>") -> None:
        """Adds rules after the others. If the text has a mistake, nothing is added."""
        texts = [*self.texts, [source, text.removeprefix("\ufeff")]]
        grammar = Grammar(texts)
        for slip in grammar.slips[-1]:
            if self.strict:
                raise slip
            warn(source, f"the rule is skipped: {slip.cause}", slip.line)
        self.grammar, self.texts = grammar, texts

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted(self.grammar.labels))

    def _chosen_tags(self, batch: DocBatch) -> np.ndarray:
        """The tags that are settled, by the tagger, the scorer or the input; -1 elsewhere."""
        chosen = np.full(len(batch), -1)
        needs_odds = batch.tags.min(initial=0) < 0 and any(map(is_scored, batch.docs))
        best = batch.candidates.best(load_odds(batch))[0] if needs_odds else batch.tags
        for record, start, end in batch.each_record():
            if not record.rows or record.tags is not None or record.odds is not None or record.keep_tags:
                chosen[start:end] = batch.tags[start:end]
            if record.odds is not None and chosen[start:end].min(initial=0) < 0:
                chosen[start:end] = best[start:end]
        return chosen

    def _retag(self, batch: DocBatch) -> None:
        """A lemma that is already there changes with its tag."""
        old = tags = batch.required_tags(f"retag, in {self.name},")
        for retagging in self.grammar.retaggings:
            tags = retagging.apply(batch, tags)
        for i in np.flatnonzero(tags != old).tolist():
            token, tag = batch.token(i), NKJP.tags[tags[i]]
            lemmas = [reading.lemma for reading in batch.word(i).entry.nearest_readings(tag)]
            if token.lemma and token.lemma_ not in lemmas:
                token.lemma_ = next(filter(None, lemmas), token.lemma_)
            token.tag_, (token.pos_, features) = tag, to_ud(tag, token.lemma_)
            token.set_morph(features)

    def annotate(self, batch: DocBatch) -> None:
        if not self.texts:
            raise self._missing or PlShallowError(
                f'{self.name} has no rules. Set "path" in its config, or call add_rules'
            )
        load_types(batch, self.name if batch.tags.min(initial=0) < 0 else None)
        if self.grammar.retaggings and len(batch):
            self._retag(batch)
            batch.follow(read_tokens(batch.docs)[0])
        word_types, chosen = batch.words, self._chosen_tags(batch).tolist()
        tokens = zip(word_types, chosen, batch.lemmas)
        seen = [word if tag < 0 else _settled(word, tag, lemma) for word, tag, lemma in tokens]
        changed, groups, words = (
            self.grammar.apply(seen, batch.glued.tolist(), batch.sentences) if word_types else ([], [], [])
        )
        if min(chosen, default=0) < 0:
            rows = [(new if tag < 0 else old).row for old, new, tag in zip(word_types, changed, chosen)]
            batch.set_types(batch.lexicon.type_numbers_of(rows))
            store_types(batch)
        batch.phrases.clear()
        self._store(batch, GROUPS, groups)
        self._store(batch, WORDS, words)
        for doc in batch.docs if self.chunks else ():
            set_layer(
                doc, CHUNKS, [Phrase(s.start, s.end, s.label_, given_head(s)) for s in outermost(doc, GROUPS)]
            )
            enable_noun_chunks(doc)

    def _store(self, batch: DocBatch, layer: str, found: list[Found]) -> None:
        found.reverse()  # of two groups over the same words, the later is the outer
        found.sort(key=lambda phrase: (phrase[0], -phrase[1]))
        index = batch.indices.tolist()
        for doc, start, end in batch.each_doc():
            in_doc = found[
                bisect_left(found, start, key=lambda f: f[0]) : bisect_left(found, end, key=lambda f: f[0])
            ]
            if in_doc or (layer == GROUPS and layer not in doc.spans):
                phrases = [
                    Phrase(index[a], index[b - 1] + 1, label, index[head]) for a, b, label, head in in_doc
                ]
                set_layer(doc, layer, phrases)

    def state(self) -> State:
        return {"texts": self.texts}

    def restore(self, state: State) -> None:
        if not self._file.is_override:
            self.grammar, self.texts = Grammar(state["texts"]), list(state["texts"])
        if self._file.is_saved and not self.texts:  # the setting was written into its config later
            self._read_file()
