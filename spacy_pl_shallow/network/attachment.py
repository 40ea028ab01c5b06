"""Whether a preposition goes on with a noun phrase or starts one. A network learns that better from trees."""

import numpy as np

from ..chunking.iob import label_columns
from .scores import ARCS_A_WORD, Scores

_LAYER, _CATEGORY = "phrases", "NP"  # KPWr's, in which `dom na wzgórzu` is one phrase
_BONUS = 3.5  # chosen on dev


def with_attachments(scores: Scores) -> Scores:
    """A preposition is likelier to be inside a phrase if its noun modifies a noun, and to start one if a verb."""
    if scores.arcs is None or _CATEGORY not in scores.categories.get(_LAYER, ()):
        return scores
    likeliest = slice(None, None, ARCS_A_WORD)
    relations = np.array([name.partition(":")[0] for name in scores.arcs.names])[
        scores.arcs.relations[likeliest]
    ]
    is_preposition, of_heads = relations == "case", relations[scores.arcs.heads[likeliest]]
    begins = (
        label_columns(scores.categories, _LAYER).start + 1 + 2 * scores.categories[_LAYER].index(_CATEGORY)
    )
    labels = scores.labels.copy()
    labels[is_preposition & (of_heads == "obl"), begins] += _BONUS
    labels[is_preposition & (of_heads == "nmod"), begins + 1] += _BONUS
    return scores._replace(labels=labels)
