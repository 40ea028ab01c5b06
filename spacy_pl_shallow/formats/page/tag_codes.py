"""Spelling out tags in CSS, so that a word needs only one character for each value of its tag."""

from functools import lru_cache
from string import ascii_letters, digits

from ...tagset.names import VALUE_NAMES

# None of these needs quotes in an attribute, or an escape in a CSS string.
_CODES = dict(zip(VALUE_NAMES, ascii_letters + digits + "!#$%()*+,-.:;?@[]^_{|}~"))


@lru_cache(maxsize=4096)
def tag_code(tag: str) -> str:
    return "".join(_CODES.get(value, "") for value in tag.split(":"))


def tag_rules() -> str:
    """They set `--tag` to the tag in English, on the word that is pointed at."""
    rules = [
        f'li[class*="{_CODES[value]}"]:is(:hover, :focus) {{ --{value}: "{name}\\A"; }}'
        for value, name in VALUE_NAMES.items()
    ]
    spelled = " ".join(f"var(--{value},)" for value in VALUE_NAMES)
    return "\n".join([*rules, f"li:is(:hover, :focus) {{ --tag: {spelled}; }}\n"])
