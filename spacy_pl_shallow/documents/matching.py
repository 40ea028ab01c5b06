"""Found links against gold ones."""

from spacy.tokens import Doc

from .extensions import head_or_first
from .gold import gold_links
from .layers import get_links
from .links import ROLES


def link_counts(found: Doc, gold: Doc) -> dict[str, tuple[int, int, int]]:
    """For each role: how many are right, found and gold.

    A link is right if a gold one has its role and holds both its heads. Each gold link counts once.
    """
    left = gold_links(gold)
    counts = {role: [0, 0, sum(link.role == role for link in left)] for role in ROLES}
    for verb, argument, role in get_links(found):
        heads = [head_or_first(span).idx for span in (verb, argument)]
        counts[role][1] += 1
        if match := next((link for link in left if link.role == role and link.joins(*heads)), None):
            left.remove(match)
            counts[role][0] += 1
    return {role: (right, predicted, wanted) for role, (right, predicted, wanted) in counts.items()}
