"""The readers' messages quote the text at fault. Here that may be personal data, so it is cut out."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import InputError, Message, listening, tell

# An apostrophe after a letter opens no quotation. A library's own words follow a colon.
_QUOTATION = re.compile(r"""(?s)(?:,? (?:but )?found\b|:? ?(?<!\w)['"<\[{]|: ).*""")
_REMEDY = re.compile(r"""; [^;'"]*(?:--[a-z]|save)[^;'"]*$""")
_OWN_WORDS = re.compile(
    r"cannot be read: [\w ]+$|reading it needs the \w+ extra: pip install \w+$|this is [\w ,.()-]+(?:; [\w ,-]+)?$"
)
_PLACE = re.compile(r"(?:, (?:line|column|message) \d+)*: ")


def without_quotations(cause: str) -> str:
    """
    >>> without_quotations("this row may be the header or data: 'Jan Lis'; if it is data, pass --no-header")
    'this row may be the header or data; if it is data, pass --no-header'
    """
    if _OWN_WORDS.match(cause) or not (quotation := _QUOTATION.search(cause)):
        return cause
    remedy = _REMEDY.search(quotation[0])
    return cause[: quotation.start()] + (remedy[0] if remedy else "")


def _discreet(message: Message, file: str) -> Message:
    place = _PLACE.search(message.text, len(file))
    start = place.end() if place else 0
    is_attachment = message.text.startswith("the attachment ", start)
    cause = "an attachment is left out" if is_attachment else without_quotations(message.text[start:])
    return message._replace(text=message.text[:start] + cause)


@contextmanager
def discreetly(file: str) -> Iterator[list[Message]]:
    """Within the block, errors and messages about the file lose their quotations. The messages are also listed."""
    messages: list[Message] = []
    try:
        with listening(lambda message: messages.append(_discreet(message, file))):
            yield messages
    except InputError as error:
        raise InputError(error.file, without_quotations(error.cause), error.line, error.column) from None
    finally:
        for message in messages:
            tell(message)
