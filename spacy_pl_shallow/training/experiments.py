"""The dissertation's tables 3.2-3.4 and 5.2-5.5 rebuilt, and the surveys' taggers. Finished rows are kept."""

import json
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from statistics import mean
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Config

from ..documents.layers import CHUNKS, PHRASES
from ..documents.origin import origin_of, with_gold_tags
from ..documents.record import record_of
from ..errors import PlShallowError
from ..evaluation import evaluate
from ..evaluation.comparison import cross_validate, fit, paired_test
from ..evaluation.report import table
from ..files import whole_file
from .docbins import load_docs

SHIPPED = "pl_shallow"
# A row's name says which of the guesser, reanalysis and the lexicon it has. Its value sets up the tagger.
TAGGERS: dict[str, dict[str, Any]] = {
    "layers": {},
    "layers, guesser": {},
    "layers, reanalysis": {},
    "layers, guesser, reanalysis": {},
    "layers, guesser, reanalysis, lexicon": {},
    "one layer (MBT), guesser, reanalysis, lexicon": {"layers": ["tag"]},
    "IGTree layers, guesser, reanalysis, lexicon": {"learner": {"name": "igtree"}},
    "tree layers, guesser, reanalysis, lexicon": {"learner": {"name": "tree"}},
    "maxent layers, guesser, reanalysis, lexicon": {"learner": {"name": "maxent"}},
}
OTHER_TAGGERS: dict[str, tuple[str, dict[str, Any]]] = {
    "unigrams": ("pl_brill", {"most_rules": 0}),
    "HMM": ("pl_hmm", {}),
    "Brill": ("pl_brill", {}),
}
_VOTERS = ["pl_tagger", "HMM", "Brill"]
_WITH_LEXICON = "layers, guesser, reanalysis, lexicon"
_WINDOW = {"features": "chunker-window.wccl", "templates": None}
CHUNKERS: dict[str, dict[str, Any]] = {
    "DT": {**_WINDOW, "learner": {"name": "tree"}},
    "MBL": {**_WINDOW, "learner": {"name": "knn", "k": 9}},
    "CRF": {},
}
_BEFORE_CHUNKER = ("pl_senter", "pl_analyser", "pl_tagger", "pl_lemmatizer")
_WITH_GUESSER, _WITHOUT_GUESSER = "layers, guesser, reanalysis", "layers, reanalysis"
_ON_GOLD_ANALYSIS = "layers, guesser"  # it learned from the corpus's candidates, which it gets in that mode


def _config(trained: dict[str, dict[str, Any]], sourced: tuple[str, ...] = ()) -> Config:
    components = {name: {"source": SHIPPED} for name in sourced} | {
        n: {"factory": n, **trained[n]} for n in trained
    }
    nlp = {"lang": "pl", "pipeline": list(components)}
    return Config({"nlp": nlp, "components": components})


def _lists_candidates(doc: Doc) -> bool:
    return any(row.count("\n") > 1 or " " in row for row in record_of(doc).rows)


class Experiments:
    def __init__(self, corpus: Path, output: Path) -> None:
        self.output = output
        self.shipped = spacy.load(SHIPPED, exclude=["pl_scorer"])
        self.train, self.dev, self.test = (
            load_docs(corpus / f"{n}.spacy", self.shipped.vocab) for n in ("train", "dev", "test")
        )
        self.tagger, self.chunker = cache(self._fit_tagger), cache(self._fit_chunker)

    def kept(self, name: str, compute: Callable[[], Any]) -> Any:
        path = self.output / f"{name.replace(', ', '-').replace(' ', '_')}.json"
        if not path.exists():
            print(f"Running: {name}", flush=True)
            with whole_file(path) as stream:
                stream.write(json.dumps(compute(), indent=1).encode())
        return json.loads(path.read_text(encoding="utf-8"))

    def _pipeline(self, components: dict[str, Any]) -> Language:
        """The shipped pipeline without its scorer, and with these components in place of its own."""
        nlp = spacy.blank("pl", vocab=self.shipped.vocab)
        nlp.tokenizer = self.shipped.tokenizer
        for name in dict.fromkeys([*_BEFORE_CHUNKER, *components]):
            nlp.add_pipe(name, source=components.get(name, self.shipped))
        return nlp

    def _tagged_text(self) -> list[Doc]:
        """Every row learns from the same text: the documents that list their own candidates."""
        docs = with_gold_tags(self.train)
        listing = {origin_of(doc).get("document") for doc in docs if _lists_candidates(doc)}
        docs = [doc for doc in docs if origin_of(doc).get("document") in listing]
        if not docs:
            raise PlShallowError(
                "the experiments need NKJP and KPWr; see project.yml, and run the convert step"
            )
        return docs

    def _fit_tagger(self, name: str) -> dict[str, Language]:
        docs = self._tagged_text()
        nlp = fit(_config({"pl_analyser": {"guess": "guesser" in name}}), docs)
        if "lexicon" not in name:  # the dissertation's tagger has none
            nlp.get_pipe("pl_analyser").analyser.lexicon.clear()
        tagger = nlp.add_pipe("pl_tagger", config={"features": "tagger.wccl", **TAGGERS[name]})
        tagger.initialize(
            lambda: [Example(doc, doc) for doc in docs], nlp=nlp, reanalyse="reanalysis" in name
        )
        return dict.fromkeys(("pl_analyser", "pl_tagger"), nlp)

    def _fit_chunker(self, name: str) -> dict[str, Language]:
        if name == "CRF":  # the shipped one is this very experiment
            return {"pl_chunker": self.shipped}
        if name == "rules":
            return {"pl_rules": fit(_config({"pl_rules": {"path": "chunks.rules", "chunks": True}}), [])}
        return {"pl_chunker": fit(_config({"pl_chunker": CHUNKERS[name] | {"layers": [CHUNKS]}}), self.train)}

    def _score(self, tagger: str | None, chunker: str | None, mode: str = "raw") -> dict[str, Any]:
        components = (self.tagger(tagger) if tagger else {}) | (self.chunker(chunker) if chunker else {})
        return evaluate(self._pipeline(components), with_gold_tags(self.test), mode)

    def taggers(self) -> str:
        rows = [
            [name, *self.kept(name, partial(self._score, name, None))["tags"].values()] for name in TAGGERS
        ]
        return table([["Tables 3.2-3.4: tagger", "lower", "upper", "known", "unknown"], *rows])

    def _other_taggers(self) -> dict[str, list[float]]:
        """The tagger that votes with them is the best above; for dev, it is the shipped one, with its scorer."""
        base = self.tagger(_WITH_LEXICON)["pl_tagger"]
        examples = [Example(doc, doc) for doc in self._tagged_text()]
        for name, (factory, config) in OTHER_TAGGERS.items():
            base.add_pipe(factory, name, config=config).initialize(lambda: examples, nlp=base)
        with whole_file(self.output / "brill.rules") as stream:
            stream.write(base.get_pipe("Brill").rules.encode())
        test, dev = map(with_gold_tags, (self.test, self.dev))
        memory, shipped = self._pipeline(self.tagger(_WITH_LEXICON)), spacy.load(SHIPPED)
        rows = {
            name: evaluate(self._pipeline({"pl_analyser": base, name: base}), test) for name in OTHER_TAGGERS
        }
        rows["dev: shipped"] = evaluate(shipped, dev)
        for title, nlp, docs in (("vote: memory", memory, test), ("dev: vote: shipped", shipped, dev)):
            for name in _VOTERS[1:]:
                nlp.add_pipe(name, source=base)
            nlp.add_pipe("pl_vote", config={"taggers": _VOTERS})
            nlp.select_pipes(disable=_VOTERS[1:])
            rows[f"{title}, HMM, Brill"] = evaluate(nlp, docs)
        return {name: list(scores["tags"].values()) for name, scores in rows.items()}

    def other_taggers(self) -> str:
        rows = ([name, *scores] for name, scores in self.kept("other taggers", self._other_taggers).items())
        return table([["The surveys' taggers", "lower", "upper", "known", "unknown"], *rows])

    def kpwr(self) -> str:
        docs = [doc for doc in (*self.train, *self.dev, *self.test) if PHRASES in doc.spans]

        def run(name: str) -> list[dict[str, float]]:
            config = _config({"pl_chunker": CHUNKERS[name]}, _BEFORE_CHUNKER)
            return list(cross_validate(config, docs, 10, tokenizer=self.shipped.tokenizer))

        runs = {name: self.kept(f"KPWr {name}", partial(run, name)) for name in CHUNKERS}
        labels = ["agp AgP", "phrases NP", "phrases AdjP", "phrases VP"]
        rows = [
            [name, *(mean(fold.get(label, 0.0) for fold in folds) for label in labels)]
            for name, folds in runs.items()
        ]
        for first, second in (("DT", "MBL"), ("MBL", "CRF")):
            tests = paired_test(runs[first], runs[second])
            rows.append([f"p, {second} against {first}", *(f"{tests[label]['p']:.4f}" for label in labels)])
        return table([["Table 5.2: KPWr, mean F of 10 folds", *labels], *rows])

    def nkjp(self) -> str:
        def f(chunker: str, tagger: str | None = None, mode: str = "raw", label: str = "NP") -> float:
            scores = self.kept(
                f"NKJP {chunker} {mode} {tagger or 'shipped'}", partial(self._score, tagger, chunker, mode)
            )
            return scores["phrases"][CHUNKS][label]["f"]

        names = [*CHUNKERS, "rules"]
        phrases = [[n, f(n), f(n, label="AdjP"), f(n, label="VP")] for n in names]
        guessers = [[n, f(n, _WITH_GUESSER), f(n, _WITHOUT_GUESSER)] for n in CHUNKERS]
        inputs = [[n, f(n, mode="tags"), f(n, _ON_GOLD_ANALYSIS, "analysis"), f(n)] for n in names]
        tables = [
            table([["Table 5.3: NKJP, F", "NP", "AdjP", "VP"], *phrases]),
            table([["Table 5.4: NP F", "guesser", "no guesser"], *guessers]),
            table([["Table 5.5: NP F", "gold tags", "gold analysis", "raw text"], *inputs]),
        ]
        return "\n".join(tables)


def run_experiments(corpus: Path, output: Path) -> None:
    experiments = Experiments(corpus, output)
    text = "\n".join(
        [experiments.taggers(), experiments.other_taggers(), experiments.kpwr(), experiments.nkjp()]
    )
    with whole_file(output / "tables.txt") as stream:
        stream.write(text.encode())
    print(text)
