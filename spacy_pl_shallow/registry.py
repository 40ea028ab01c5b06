"""Everything that spaCy finds by name. Every `Language()` imports this module, so the rest loads on demand."""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any

from spacy.language import Language
from spacy.util import registry
from thinc.api import Model

from . import pickled

_LAYERS = ["class", "nmb", "cas", "gnd", "per", "deg", "asp", "ngt", "acm", "acn", "ppr", "agg", "vcl", "dot"]
_NETWORK = {
    "@architectures": "pl_shallow.Scorer.v1",
    "tag_width": 64,
    "tok2vec": {
        "@architectures": "pl_shallow.CandidateBiLSTM.v2",
        "width": 128,
        "hidden": 168,
        "depth": 2,
        "rows": 120000,
        "word_dropout": 0.25,
        "coupled": True,
        "narrowed": True,
    },
}


def _load(module: str) -> Any:
    import_module(".documents.extensions", __package__).register()
    import_module(".documents.retokenising", __package__).install()
    import_module(".glossary", __package__).add_to_glossary()
    return import_module(f".{module}", __package__)


def _file(path: str | None, section: str, setting: str) -> Any:
    return import_module(".pipelines", __package__).named_file(path, section, setting)


@registry.tokenizers("pl_shallow.Tokenizer.v1")
def make_tokenizer() -> Callable[[Language], Any]:
    return make_tokenizer_v2()


# A new version, since `spacy.copy_from_base_model` refuses a saved pipeline whose tokenizer has fewer settings.
@registry.tokenizers("pl_shallow.Tokenizer.v2")
def make_tokenizer_v2(dictionary: str | None = None) -> Callable[[Language], Any]:
    def make(nlp: Language) -> Any:
        return _load("components.tokenizer").Tokenizer(
            nlp.vocab, _file(dictionary, "nlp.tokenizer", "dictionary")
        )

    return make


@Language.factory(
    "pl_senter",
    assigns=["token.is_sent_start", "doc.sents"],
    default_config={"line_breaks": "auto"},
    default_score_weights={"sents_f": 1.0},
)
def make_senter(nlp: Language, name: str, line_breaks: str) -> Any:
    return _load("components.senter").Senter(name, line_breaks)


@Language.factory(
    "pl_analyser",
    assigns=["token._.analyses", "token._.is_unknown"],
    default_config={"dictionary": None, "guess": True},
)
def make_analyser(nlp: Language, name: str, dictionary: str | None, guess: bool) -> Any:
    return _load("components.analyser").AnalyserComponent(
        name, _file(dictionary, f"components.{name}", "dictionary"), guess
    )


@Language.factory(
    "pl_rules",
    assigns=["token._.analyses", "doc.spans"],
    requires=["token._.analyses"],
    default_config={"path": None, "chunks": False, "strict": True, "encoding": None},
)
def make_rules(
    nlp: Language, name: str, path: str | None, chunks: bool, strict: bool, encoding: str | None
) -> Any:
    if chunks:
        nlp.vocab.get_noun_chunks = pickled.noun_chunks
    return _load("components.rules").Rules(
        name, _file(path, f"components.{name}", "path"), chunks, strict, encoding
    )


@Language.factory(
    "pl_scorer",
    assigns=["token._.analyses"],
    requires=["token._.analyses"],
    default_config={"model": _NETWORK, "layers": None},
    default_score_weights={"scorer_tag_acc": 1.0},
)
def make_scorer(nlp: Language, name: str, model: Model, layers: list[str] | None) -> Any:
    return _load("components.scorer").Scorer(name, model, layers)


@Language.factory(
    "pl_transformer",
    assigns=["token._.analyses"],
    requires=["token._.analyses"],
    default_config={"encoder": None, "device": None, "threads": None, "shares": {}, "tuning": {}},
)
def make_transformer(
    nlp: Language,
    name: str,
    encoder: str | None,
    device: str | None,
    threads: int | None,
    shares: dict[str, float],
    tuning: dict[str, Any],
) -> Any:
    return _load("components.transformer").Transformer(name, encoder, device, threads, shares, tuning)


@Language.factory(
    "pl_tagger",
    assigns=["token.tag", "token.pos", "token.morph", "token._.confidence"],
    requires=["token._.analyses"],
    default_config={
        "layers": _LAYERS,
        "features": ["tagger.wccl", "tagger-extra.wccl"],
        "learner": {"name": "knn"},
        "unknown_learner": None,
        "margin": None,
        "weight": None,
    },
    default_score_weights={"tag_acc": 1.0},
)
def make_tagger(
    nlp: Language,
    name: str,
    layers: list[str],
    features: str | list[str],
    learner: dict[str, Any],
    unknown_learner: dict[str, Any] | None,
    margin: float | None,
    weight: float | None,
) -> Any:
    config = {"layers": layers, "features": features, "learner": learner, "unknown_learner": unknown_learner}
    return _load("components.tagger").Tagger(name, config | {"margin": margin, "weight": weight})


_OTHER_TAGGER: dict[str, Any] = {
    "assigns": ["token.tag", "token.pos", "token.morph"],
    "requires": ["token._.analyses"],
    "default_score_weights": {"tag_acc": 1.0},
}


@Language.factory("pl_hmm", default_config={"beam": 20}, **_OTHER_TAGGER)
def make_hmm(nlp: Language, name: str, beam: int) -> Any:
    return _load("components.other_taggers").Hmm(name, beam=beam)


@Language.factory(
    "pl_brill",
    default_config={"templates": "brill.wccl", "most_rules": 1000, "threshold": 3},
    **_OTHER_TAGGER,
)
def make_brill(nlp: Language, name: str, templates: str, most_rules: int, threshold: int) -> Any:
    return _load("components.other_taggers").Brill(name, templates, most_rules, threshold)


@Language.factory("pl_vote", default_config={"taggers": [], "weights": None}, **_OTHER_TAGGER)
def make_vote(nlp: Language, name: str, taggers: list[str], weights: list[float] | None) -> Any:
    return _load("components.other_taggers").Vote(name, taggers, weights).made_by(nlp)


@Language.factory(
    "pl_lemmatizer",
    assigns=["token.lemma", "token.pos", "token.morph"],
    requires=["token.tag", "token._.analyses"],
    default_score_weights={"lemma_acc": 1.0},
)
def make_lemmatizer(nlp: Language, name: str) -> Any:
    return _load("components.lemmatizer").LemmatizerComponent(name)


@Language.factory(
    "pl_agreement",
    assigns=["token._.agrees_with", "span._.agrees"],
    requires=["token._.analyses"],
    default_config={"attributes": ["nmb", "gnd", "cas"]},
)
def make_agreement(nlp: Language, name: str, attributes: list[str]) -> Any:
    return _load("components.agreement").Agreement(name, attributes)


@Language.factory(
    "pl_chunker",
    assigns=["doc.spans", "doc._.chunks", "token._.chunk_iob", "token._.chunk_type", "span._.head"],
    requires=["token.tag"],
    default_config={
        "layers": None,
        "features": "chunker.wccl",
        "templates": "chunker.templates",
        "learner": {"name": "crf"},
        "set_ents": False,
        "set_deps": False,
    },
    default_score_weights={"chunks_f": 1.0},
)
def make_chunker(
    nlp: Language,
    name: str,
    layers: list[str] | None,
    features: str,
    templates: str | None,
    learner: dict[str, Any],
    set_ents: bool,
    set_deps: bool,
) -> Any:
    nlp.vocab.get_noun_chunks = pickled.noun_chunks
    settings = {"layers": layers, "features_file": features, "templates_file": templates, "learner": learner}
    return _load("components.chunker").Chunker(set_ents, set_deps, name=name, **settings).made_by(nlp)


@Language.factory(
    "pl_ner",
    assigns=["doc.spans", "doc.ents", "token.ent_iob", "token.ent_type"],
    default_config={
        "layers": ["names", "name_parts"],
        "features": "ner.wccl",
        "templates": "ner.templates",
        "learner": {"name": "crf", "c1": 0.05, "c2": 0.05},
        "set_ents": None,
    },
    default_score_weights={"names_f": 1.0},
)
def make_ner(
    nlp: Language,
    name: str,
    layers: list[str],
    features: str,
    templates: str | None,
    learner: dict[str, Any],
    set_ents: bool | None,
) -> Any:
    settings = {"layers": layers, "features_file": features, "templates_file": templates, "learner": learner}
    return _load("components.ner").Ner(set_ents, name=name, **settings).made_by(nlp)


@Language.factory(
    "pl_links",
    assigns=["doc._.links"],
    requires=["doc.spans", "token.tag"],
    default_config={"learner": {"name": "maxent", "c": 0.4, "iterations": 300}, "threshold": 0.4},
    default_score_weights={"links_f": 1.0},
)
def make_links(nlp: Language, name: str, learner: dict[str, Any], threshold: float) -> Any:
    return _load("components.links").Links(name, learner, threshold)


@Language.factory(
    "pl_fill_ents", assigns=["doc.ents"], requires=["doc.spans"], default_config={"layer": "names"}
)
def make_entity_filler(nlp: Language, name: str, layer: str) -> Any:
    return _load("components.entities").EntityFiller(name, layer)


@Language.factory("pl_entities", assigns=["token.ent_id"], requires=["doc.ents"])
def make_entities(nlp: Language, name: str) -> Any:
    return _load("components.linker").Linker(name)


@Language.factory(
    "pl_personal",
    assigns=["doc.spans"],
    requires=["token.tag", "doc.spans"],
    default_config={"labels": None, "hide": [], "keep": []},
)
def make_personal(
    nlp: Language, name: str, labels: list[str] | None, hide: list[str], keep: list[str]
) -> Any:
    return _load("privacy.component").Personal(name, labels, hide, keep)


@Language.factory(
    "pl_parser",
    assigns=["token.head", "token.dep"],
    requires=["token.tag"],
    default_config={"width": 128, "hidden": 128, "depth": 2, "lemmas": 20000, "epochs": 10, "dropout": 0.15},
    default_score_weights={"dep_uas": 0.5, "dep_las": 0.5},
)
def make_parser(
    nlp: Language, name: str, width: int, hidden: int, depth: int, lemmas: int, epochs: int, dropout: float
) -> Any:
    return _load("components.parser").Parser(name, width, hidden, depth, lemmas, epochs, dropout)


@registry.architectures("pl_shallow.Scorer.v1")
def make_scorer_model(tok2vec: Model, tag_width: int = 128) -> Model:
    return _load("network.outputs").build_network(tok2vec, tag_width)


@registry.architectures("pl_shallow.CandidateBiLSTM.v1")
def make_encoder(
    width: int = 128, hidden: int = 128, depth: int = 2, rows: int = 60000, word_dropout: float = 0.25
) -> Model:
    return make_encoder_v2(width, hidden, depth, rows, word_dropout, coupled=False, narrowed=False)


@registry.architectures("pl_shallow.CandidateBiLSTM.v2")
def make_encoder_v2(
    width: int = 128,
    hidden: int = 168,
    depth: int = 2,
    rows: int = 60000,
    word_dropout: float = 0.25,
    coupled: bool = True,
    narrowed: bool = True,
) -> Model:
    return _load("network.encoder").build_encoder(width, hidden, depth, rows, word_dropout, coupled, narrowed)


@registry.readers("pl_shallow.Corpus.v1")
def make_corpus(path: str) -> Callable[[Language], Any]:
    return _load("training.readers").gold_corpus(path)


@registry.readers("pl_shallow.ScorerCorpus.v1")
def make_scorer_corpus(
    path: str,
    clean: int = 11,
    hiding: int = 3,
    phrases: int = 2,
    labelled: str | None = None,
    labelled_clean: int = 4,
    generated: str | None = None,
    generated_clean: int = 3,
) -> Callable[[Language], Any]:
    return _load("training.readers").scorer_corpus(
        path, clean, hiding, phrases, labelled, labelled_clean, generated, generated_clean
    )


@registry.misc("pl_shallow.steps.v1")
def steps(
    summary: str,
    per_thousand_tokens: float,
    fewest: int,
    most: int,
    labelled: str | None = None,
    per_thousand_labelled: float = 0,
) -> int:
    resume, tokens = _load("training.resume"), _load("training.labelled").labelled_tokens(labelled)
    added = round(per_thousand_labelled * tokens / 1000)
    return resume.planned_steps(summary, per_thousand_tokens, fewest, most) + added


@registry.misc("pl_shallow.if_labelled.v1")
def if_labelled(labelled: str, then: Any, otherwise: Any) -> Any:
    return then if _load("training.labelled").labelled_tokens(labelled) else otherwise


@registry.misc("pl_shallow.steps_left.v1")
def steps_left(checkpoint: str, total: int) -> int:
    return total - _load("training.resume").steps_done(checkpoint, total)


@registry.misc("pl_shallow.unfinished.v1")
def unfinished(checkpoint: str, total: int) -> str | None:
    return checkpoint if steps_left(checkpoint, total) < total else None


@registry.optimizers("pl_shallow.Muon.v1")
def make_muon(learn_rate: Any, L2: float = 0.03) -> Any:
    return _load("network.muon").Muon(learn_rate, L2)


@registry.schedules("pl_shallow.resumable_decay.v1")
def resumable_decay(rate: float, checkpoint: str, total: int) -> Iterator[float]:
    return _load("network.muon").decay(rate, total, total - steps_left(checkpoint, total))
