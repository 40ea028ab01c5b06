"""The few settings that are chosen on dev, once the stages are joined."""

from collections.abc import Sequence
from itertools import product
from typing import Any, cast

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from ..components.base_scorer import ScoreFunction
from ..components.chunker import Chunker
from ..components.tagger import UNCALIBRATED, Tagger
from ..documents import extensions
from ..documents.batch import DocBatch
from ..documents.origin import has_gold_tags, with_gold_tags
from ..evaluation.scoring import Evaluation, aligned_tokens
from ..network.blending import TAGS
from ..network.scores import Scores
from ..tagging.algorithm import Blend
from ..transformer.model import KIND as TRANSFORMER

_MARGINS, _WEIGHTS = (0.25, 0.5, 1.0, 2.0), (0.5, 1.0, 2.0)
_CHUNK_WEIGHTS = (0.5, 1.0, 2.0, 3.0, 5.0, 8.0)
_SHARES = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
_WORTH_ASKING = 0.08  # a wider margin is slower, so it must gain this much accuracy
_WORTH_ASKING_OF_UNKNOWN = 1.0  # on unknown words alone
_CALIBRATION_POINTS = 16
# Dev has no trees. It was chosen on half of PDB's dev file, where 0.2 to 0.5 do nearly as well.
_PARSER_SHARE = 0.35


def _scored(docs: Sequence[Doc], gold: Sequence[Doc]) -> Evaluation:
    evaluation = Evaluation()
    for doc, reference in zip(docs, gold):
        evaluation.add(doc, reference)
    return evaluation


def _outcomes(docs: Sequence[Doc], gold: Sequence[Doc]) -> np.ndarray:
    """The confidence of each aligned token, whether its tag is right, and whether it is an unknown word."""
    pairs = (pair for doc, reference in zip(docs, gold) for pair in aligned_tokens(doc, reference))
    return np.array(
        [
            (
                extensions.confidence(token),
                token.tag_ == right.tag_,
                token.is_alpha and extensions.is_unknown(token),
            )
            for token, right in pairs
            if token
        ]
    )


def _tune_blend(tagger: Tagger, docs: list[Doc], gold: list[Doc], worth: float) -> list[dict[str, float]]:
    tried = {}
    for blend in [Blend(0.0, 1.0), *(Blend(m, w) for m, w in product(_MARGINS, _WEIGHTS) if m <= w)]:
        tagger.tuned = blend
        tried[blend] = 100 * _outcomes(list(tagger.pipe(docs)), gold)[:, 1].mean()
    good = [blend for blend, accuracy in tried.items() if accuracy >= max(tried.values()) - worth]
    tagger.tuned = min(good, key=lambda blend: (blend.margin, -tried[blend]))
    return [{**blend._asdict(), "aligned_tags": accuracy} for blend, accuracy in tried.items()]


def _tune_for_unknown(tagger: Tagger, docs: list[Doc], gold: list[Doc]) -> list[dict[str, float]]:
    """For a tagger that does not ask its memory about other words."""
    tried, plain = {}, tagger.tuned
    for blend in [plain, *(Blend(0.0, w, m) for m, w in product(_MARGINS, _WEIGHTS) if m <= w)]:
        tagger.tuned = blend
        _, right, is_unknown = _outcomes(list(tagger.pipe(docs)), gold).T
        tried[blend] = 100 * float(right @ is_unknown / max(is_unknown.sum(), 1))
    best = max(tried, key=tried.__getitem__)
    tagger.tuned = best if tried[best] >= tried[plain] + _WORTH_ASKING_OF_UNKNOWN else plain
    return [{**blend._asdict(), "unknown_words": accuracy} for blend, accuracy in tried.items()]


def _calibration(outcomes: np.ndarray) -> list[list[float]]:
    """An isotonic curve through the means of groups of tokens, which are smaller where confidence is low."""
    from sklearn.isotonic import isotonic_regression

    ordered = outcomes[outcomes[:, 0].argsort(kind="stable")]
    cuts = (np.linspace(0, 1, _CALIBRATION_POINTS + 1)[1:-1] ** 1.7 * len(ordered)).astype(int)
    cuts = np.unique(ordered[:, 0].searchsorted(ordered[cuts, 0]))  # equal confidences stay together
    groups = [group for group in np.split(ordered, cuts) if len(group)]
    right = [(group[:, 1].sum() + 0.5) / (len(group) + 1) for group in groups]
    curve = isotonic_regression(right, sample_weight=list(map(len, groups)))
    return [[0.0, *(float(group[:, 0].mean()) for group in groups)], [0.0, *map(float, curve)]]


def _tune_chunker(chunker: Chunker, docs: list[Doc], gold: list[Doc]) -> dict[str, dict[float, float]]:
    tried: dict[str, dict[float, float]] = {layer: {} for layer in chunker.models}
    for weight in _CHUNK_WEIGHTS:
        for model in chunker.models.values():
            model.weight = weight
        evaluation = _scored(list(chunker.pipe(docs)), gold)
        for layer in tried:
            tried[layer][weight] = evaluation.layer_f(layer)
    for layer, scores in tried.items():
        chunker.models[layer].weight = max(scores, key=scores.__getitem__)
    return tried


def _parsed(nlp: Language, gold: list[Doc], *disabled: str) -> list[Doc]:
    return list(nlp.pipe((doc.text for doc in gold), disable=disabled))


def tune(nlp: Language, dev: list[Doc], worth_asking: float = _WORTH_ASKING) -> dict[str, Any]:
    """Sets the tagger's margin, weight and calibration, and the chunker's weights. Returns what was tried."""
    tagger: Any = nlp.get_pipe("pl_tagger")
    tagged = with_gold_tags(dev)

    def parse_tagged(*disabled: str) -> list[Doc]:
        return [doc for doc, gold in zip(_parsed(nlp, dev, *disabled), dev) if has_gold_tags(gold)]

    tagger.calibration = [UNCALIBRATED, UNCALIBRATED]
    tried = _tune_blend(tagger, docs := parse_tagged(), tagged, worth_asking)
    if not tagger.tuned.margin:
        tried += _tune_for_unknown(tagger, docs, tagged)
    runs = parse_tagged("pl_scorer", TRANSFORMER), parse_tagged()
    tagger.calibration = [_calibration(_outcomes(docs, tagged)) for docs in runs]
    chunker: Any = nlp.get_pipe("pl_chunker")
    weights = _tune_chunker(chunker, _parsed(nlp, dev), dev)
    return {"tagger": tried, "chosen": tagger.tuned._asdict(), "chunker": weights}


def _remembering(score: ScoreFunction) -> ScoreFunction:
    """Tuning parses the same batches many times, and the large network's scores for them stay the same."""
    known: dict[tuple[Any, ...], Scores] = {}

    def remembered(batch: DocBatch, inputs: np.ndarray) -> Scores:
        if (key := (batch.lexicon.rows(batch.types), batch.sentences.tobytes())) not in known:
            known[key] = score(batch, inputs)
        return known[key]

    return remembered


def _tune_shares(nlp: Language, transformer: Any, dev: list[Doc]) -> dict[str, dict[float, float]]:
    tried: dict[str, dict[float, float]] = {name: {} for name in (TAGS, *transformer.learned.categories)}
    for share in _SHARES:
        transformer.shares = dict.fromkeys(tried, share)
        evaluation = _scored(_parsed(nlp, dev, "pl_parser"), dev)
        for name, scores in tried.items():
            scores[share] = evaluation.scores()["tags"]["lower"] if name == TAGS else evaluation.layer_f(name)
    transformer.shares = {name: max(scores, key=scores.__getitem__) for name, scores in tried.items()}
    return tried


def tune_transformer(nlp: Language, dev: list[Doc]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The settings `shares` and `tuning` of pl_transformer, and what was tried. It spoils the pipeline."""
    transformer, tagger, chunker = (
        cast(Any, nlp.get_pipe(name)) for name in (TRANSFORMER, "pl_tagger", "pl_chunker")
    )
    remembered = _remembering(transformer.score_function())
    transformer.score_function = lambda: remembered
    # Beside the large network, the time that the tagger's memory takes does not count.
    tried = {"shares": _tune_shares(nlp, transformer, dev)} | tune(nlp, dev, worth_asking=0)
    tuning = {
        "blend": list(tagger.tuned),
        "calibration": np.round(tagger.calibration[True], 6).tolist(),
        "weights": {layer: model.weight for layer, model in chunker.models.items()},
        "parser_share": _PARSER_SHARE,
    }
    return {"shares": transformer.shares, "tuning": tuning}, tried
