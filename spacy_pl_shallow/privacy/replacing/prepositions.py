"""`z` and `w` take an `e` before some names: `ze Stefanem`, `we Włodku`."""

import re

from ...formats.editing.texts import Edit
from ..finding.passages import Passage, fold

_PREPOSITION = re.compile(r"(?<!\w)([zw])(e?)\s$")
_CLUSTERS = {"z": re.compile("(?:sz|s(?!z)|z|rz)[^aeiouy]"), "w": re.compile("[wf][^aeiouy]")}


def with_preposition(passage: Passage, edit: Edit) -> Edit:
    """The edit of a name, widened to the preposition before it if the new name needs that in its other form."""
    if not (found := _PREPOSITION.search(passage.folded, max(edit.start - 3, 0), edit.start)):
        return edit
    cluster, has_e = _CLUSTERS[found[1]], bool(found[2])
    needed_before, needed_now = (
        bool(cluster.match(fold(name))) for name in (passage.text[edit.start : edit.end], edit.new)
    )
    is_conjunction = (
        passage.text[found.start()] in "żŻ" or passage.grammar_at(found.start()).class_ == "comp"
    )  # `że`
    if needed_before == needed_now or has_e != needed_before or is_conjunction:
        return edit
    ending = "" if has_e else "E" if edit.new.isupper() else "e"
    return Edit(
        found.start(),
        edit.end,
        passage.text[found.start()] + ending + passage.text[edit.start - 1] + edit.new,
    )
