"""The text of a cell that holds HTML or a terminal's colour codes."""

import html
import re

from ..prose.plain import COLOUR
from ..prose.web import read_html

# An opening tag alone is no sign: `a<b i c>d` is text.
_TAG = re.compile(r"(?i)</[a-z][a-z0-9]*>|<(?:br|hr|img|p|li|div)(?: ?/?>| [a-z-]+=)")
_ENTITY = re.compile(r"(?i)&(?:[a-z][a-z0-9]{1,8}|#\d{1,7}|#x[0-9a-f]{1,6});")


def visible_text(cell: str, name: str) -> str:
    text = COLOUR.sub("", cell)
    if _TAG.search(text) and not re.search("[\ud800-\udfff]", text):  # the tokenizer names such a character
        return "\n\n".join(block.strip() for block in read_html([text], name))
    return _ENTITY.sub(lambda found: html.unescape(found[0]), text)
