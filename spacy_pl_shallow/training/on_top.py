"""A `spacy train` config for spaCy's own components, on top of a frozen pipeline."""

from collections.abc import Sequence
from typing import Any

from spacy.cli.init_config import init_config
from spacy.language import Language

from ..documents.layers import NAMES
from ..errors import PlShallowError

COMPONENTS = ("ner", "spancat", "spancat_singlelabel", "span_finder", "textcat", "textcat_multilabel")
# The rows of each attribute's embedding. Polish inflects, so the lemma and the tag say more than the form.
EMBEDDED_ROWS = {"LEMMA": 5000, "TAG": 1000, "NORM": 2500, "PREFIX": 500, "SUFFIX": 2500, "SHAPE": 1000}


def config_on_top(base: Language, source: str, names: Sequence[str]) -> Any:
    """`base` is the pipeline that `spacy.load(source)` gives."""
    for name in names:
        if name not in COMPONENTS:
            raise PlShallowError(f"cannot configure {name!r}; choose from {', '.join(COMPONENTS)}")
    config = init_config(lang="pl", pipeline=list(dict.fromkeys(names)), optimize="accuracy", silent=True)
    for name in set(config["nlp"]["pipeline"]) & set(base.component_names):
        raise PlShallowError(f"{source} already has a component named {name!r}")
    if "ner" in names and "pl_ner" in base.pipe_names:  # our names then fill what the user's leave free
        config["nlp"]["pipeline"].append("pl_fill_ents")
        config["components"]["pl_fill_ents"] = {"factory": "pl_fill_ents", "layer": NAMES}
    config["paths"]["vectors"] = None
    encoder = config["components"]["tok2vec"]["model"]
    encoder["embed"].update(
        attrs=list(EMBEDDED_ROWS), rows=list(EMBEDDED_ROWS.values()), include_static_vectors=False
    )
    encoder["encode"].update(width=96, depth=4)
    config["nlp"].update(
        tokenizer=base.config["nlp"]["tokenizer"],
        pipeline=base.component_names + config["nlp"]["pipeline"],
        disabled=list(base.disabled),
    )
    config["components"].update({name: {"source": source} for name in base.component_names})
    config["initialize"]["before_init"] = {"@callbacks": "spacy.copy_from_base_model.v1", "tokenizer": source}
    config["training"].update(
        frozen_components=list(base.component_names), annotating_components=base.pipe_names
    )
    for name in base.component_names:  # so that only the new components choose the best model
        scores = dict.fromkeys(base.get_pipe_meta(name).default_score_weights or ())
        config["training"]["score_weights"] = scores | config["training"]["score_weights"]
    return config
