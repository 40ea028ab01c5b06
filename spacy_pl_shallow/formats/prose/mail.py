"""The subject and the body of an e-mail, or of each in a mailbox."""

import codecs
import re
from collections.abc import Iterator
from email import message_from_bytes, policy
from typing import Any

from ...decoding import decode
from ...errors import InputError, warn
from ..sources import Source, damaged
from .web import read_html

_MAILBOX_LINE = re.compile(rb"(?m)^From \S+ .*\d\d:\d\d.*\r?\n")
_QUOTED_FROM = re.compile(rb"(?m)^>(?=>*From )")
_SOFT_BREAK = re.compile(r"(?m)^(?!-- \r?$)(.*\S.*) \r?\n(?=[^>\r\n])")
_UNSEEN = ("application/pgp-signature", "application/pkcs7-signature", "application/x-pkcs7-signature")


def _text(part: Any, name: str, encoding: str | None) -> str:
    if transfer := str(
        part.get("content-transfer-encoding", "")
    ).split():  # Python ignores one with a space after it
        part.replace_header("content-transfer-encoding", transfer[0].rstrip(";"))
    data, label = part.get_payload(decode=True) or b"", part.get_content_charset()
    if any(
        "Base64" in type(defect).__name__ and "Padding" not in type(defect).__name__
        for defect in part.defects
    ):
        raise InputError(name, "the Base64 of its body is damaged")
    text = "".join(decode([data], name, encoding, label))
    if str(part.get_param("format", "")).lower() == "flowed":  # a space before a line break joins the lines
        text = _SOFT_BREAK.sub(r"\1" if str(part.get_param("delsp", "")).lower() == "yes" else r"\1 ", text)
    return text


def _subject(message: Any, name: str, encoding: str | None) -> str:
    """Old programs put bare bytes of a code page there."""
    raw = next((value for key, value in message.raw_items() if key.lower() == "subject"), "")
    if raw.isascii():
        return str(message.get("subject", ""))
    text = "".join(decode([raw.encode("ascii", "surrogateescape")], name, encoding))
    return str(policy.default.header_fetch_parse("subject", text))


def _is_readable(part: Any) -> bool:
    return part.get_content_type() in ("text/plain", "text/html") and not part.is_attachment()


def _best(alternatives: list[Any]) -> Any:
    """Plain text, unless it is empty; else the last, which is the richest."""
    plain = (own for own in alternatives if own.get_content_type() == "text/plain")
    if (found := next((own for own in plain if own.get_payload(decode=True).strip()), None)) is not None:
        return found
    return next(
        (own for own in reversed(alternatives) if any(map(_is_readable, own.walk()))), alternatives[-1]
    )


def _blocks(part: Any, name: str, encoding: str | None) -> Iterator[str]:
    kind = part.get_content_type()
    if kind == "message/rfc822":  # a forwarded message
        yield from _message_blocks(part.get_payload(0), name, encoding)
    elif part.is_multipart():
        inner = part.get_payload()
        for own in [_best(inner)] if kind == "multipart/alternative" and inner else inner:
            yield from _blocks(own, name, encoding)
    elif kind.startswith("multipart/"):
        raise InputError(name, "this e-mail is damaged: the boundary between its parts is missing")
    elif _is_readable(part):
        text = _text(part, name, encoding)
        yield from read_html([text], name) if kind == "text/html" and text.strip() else [text]
    elif kind not in _UNSEEN:
        warn(name, f"the attachment {part.get_filename() or kind!r} is left out")


def _message_blocks(message: Any, name: str, encoding: str | None) -> Iterator[str]:
    yield _subject(message, name, encoding)
    yield from _blocks(message, name, encoding)


def read_mail(source: Source, encoding: str | None) -> Iterator[str]:
    data = source.whole().read().removeprefix(codecs.BOM_UTF8).lstrip()
    is_mailbox = _MAILBOX_LINE.match(data)
    for own in (
        (_QUOTED_FROM.sub(b"", own) for own in _MAILBOX_LINE.split(data)[1:]) if is_mailbox else [data]
    ):
        with damaged(source.name, "e-mail"):
            yield from _message_blocks(message_from_bytes(own, policy=policy.default), source.name, encoding)
