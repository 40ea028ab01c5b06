"""Categories of whole texts, through spaCy's `textcat`."""

from collections.abc import Callable, Sequence

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed
from thinc.api import Adam

from ..components.adapting import Plan, steps_of
from ..documents.gold import segments_only
from ..running import progress
from ..training.on_top import EMBEDDED_ROWS

_EXCLUSIVE, _INDEPENDENT = "textcat", "textcat_multilabel"
_PASSES, _TOKENS_A_STEP, _RATE, _DROPOUT = 12, 200, 0.002, 0.2


def _model(are_exclusive: bool) -> dict[str, object]:
    """It reads our lemmas and tags too. It stores hashes of words, and never the words."""
    embed = {"@architectures": "spacy.MultiHashEmbed.v2", "width": 64, "include_static_vectors": False}
    encode = {"@architectures": "spacy.MaxoutWindowEncoder.v2", "width": 64, "depth": 1, "window_size": 1}
    tok2vec = {
        "@architectures": "spacy.Tok2Vec.v2",
        "embed": embed | {"attrs": list(EMBEDDED_ROWS), "rows": list(EMBEDDED_ROWS.values())},
        "encode": encode | {"maxout_pieces": 3},
    }
    words = {
        "@architectures": "spacy.TextCatBOW.v3",
        "ngram_size": 1,
        "length": 1 << 16,
        "no_output_layer": False,
    }
    linear_model = words | {"exclusive_classes": are_exclusive}
    return {"@architectures": "spacy.TextCatEnsemble.v2", "tok2vec": tok2vec, "linear_model": linear_model}


def learn_categories(nlp: Language, gold: Sequence[Doc], seed: int) -> Callable[[], object]:
    """A new component learns them, and any earlier one is removed. The function that it returns undoes that."""
    labelled = [doc for doc in gold if doc.cats]
    labels = {label for doc in labelled for label in doc.cats}
    are_exclusive = len(labels) > 1 and all(sum(doc.cats.values()) == 1 for doc in labelled)
    earlier = {
        name: (nlp.get_pipe_config(name), nlp.remove_pipe(name)[1])
        for name in (_EXCLUSIVE, _INDEPENDENT)
        if name in nlp.pipe_names
    }
    examples = list(map(Example, nlp.pipe(map(segments_only, labelled)), labelled))
    fix_random_seed(seed)
    name = _EXCLUSIVE if are_exclusive else _INDEPENDENT
    component, optimizer = nlp.add_pipe(name, config={"model": _model(are_exclusive)}), Adam(_RATE)
    component.initialize(lambda: examples, nlp=nlp, labels=sorted(labels))
    for step in progress(list(steps_of(examples, Plan(_PASSES, seed), _TOKENS_A_STEP)), f"Training {name}"):
        component.update(step, drop=_DROPOUT, sgd=optimizer)

    def undo() -> None:
        nlp.remove_pipe(name)
        for old_name, (config, old) in earlier.items():
            settings = {key: value for key, value in config.items() if key != "factory"}
            nlp.add_pipe(old_name, config=settings).from_bytes(
                old.to_bytes(exclude=["vocab"]), exclude=["vocab"]
            )

    return undo
