"""The subject and the body of an e-mail, or of each in a mailbox."""

import base64
import codecs
import quopri
import re
from collections.abc import Iterator
from email import headerregistry, message_from_bytes, policy
from itertools import groupby
from typing import Any

from ...decoding import decode, is_encoding, lines
from ...errors import InputError, fail, warn
from ..sources import Source, damaged
from .web import read_html

_MAILBOX_LINE = re.compile(rb"(?m)^From \S+ .*\d\d:\d\d.*\r?\n")
_QUOTED_FROM = re.compile(rb"(?m)^>(?=>*From )")
_QUOTE_MARKS = re.compile(r"(?:> ?)*")
_SOFT_BREAK = re.compile(r"(?m)^(?!-- $)(.*\S.*) \n(?=.)")
_SIGNATURES = ("application/pgp-signature", "application/pkcs7-signature", "application/x-pkcs7-signature")
# The standard forbids them for a forwarded message, so `email` does not undo them there. Some programs use them.
_TRANSFER_DECODERS = {"base64": base64.decodebytes, "quoted-printable": quopri.decodestring}


def _charset(part: Any) -> str | None:
    """None where the part does not say which it is, as with `unknown-8bit`."""
    label = part.get_content_charset("us-ascii")
    return label if label != "us-ascii" and is_encoding(label) else None


def _transfer_encoding(part: Any) -> str:
    return getattr(part["content-transfer-encoding"], "cte", "")


def _body(part: Any, name: str, encoding: str | None) -> str:
    if transfer := _transfer_encoding(part):  # Python 3.11 ignores one with a space after it
        part.replace_header("content-transfer-encoding", transfer)
    data = part.get_payload(decode=True) or b""
    defects = [type(defect).__name__ for defect in part.defects]
    if any("Base64" in defect and "Padding" not in defect for defect in defects):
        raise InputError(name, "the Base64 of its body is damaged")
    return "".join(decode([data], name, encoding or _charset(part)))


def _subject(message: Any, name: str, encoding: str | None) -> str:
    """Bytes of an unknown encoding come from the parser as surrogates. They are most likely in that of the body."""
    raw = next((value for key, value in message.raw_items() if key.lower() == "subject"), "")
    text = str(headerregistry.UnstructuredHeader.value_parser("".join(lines([raw]))))
    if not re.search("[\udc80-\udcff]", text):
        return text
    encoding = encoding or next(filter(None, map(_charset, message.walk())), None)
    return "".join(decode([text.encode("utf-8", "surrogateescape")], name, encoding))


def _plain_blocks(text: str, part: Any) -> Iterator[str]:
    """Each run of lines at one depth of quoting, without its `>` marks."""
    is_flowed = str(part.get_param("format", "")).lower() == "flowed"  # a line that ends in a space goes on
    joint = r"\1" if str(part.get_param("delsp", "")).lower() == "yes" else r"\1 "
    marks = filter(None, map(_QUOTE_MARKS.match, lines([text])))
    for _, run in groupby(marks, lambda mark: mark[0].count(">")):
        block = "\n".join(mark.string[mark.end() :] for mark in run)
        yield _SOFT_BREAK.sub(joint, block) if is_flowed else block


def _best_alternative(parts: list[Any], name: str, encoding: str | None) -> list[str]:
    """Plain text, unless it is blank; or else the last that has text, which is the richest."""
    plain = [part for part in parts if part.get_content_type() == "text/plain"]
    for part in plain + [part for part in reversed(parts) if part not in plain]:
        if "".join(blocks := list(_blocks(part, name, encoding))).strip():
            return blocks
    return []


def _forwarded(part: Any) -> Any:
    message, decoder = part.get_payload(0), _TRANSFER_DECODERS.get(_transfer_encoding(part))
    return message_from_bytes(decoder(message.as_bytes()), policy=policy.default) if decoder else message


def _blocks(part: Any, name: str, encoding: str | None) -> Iterator[str]:
    kind = part.get_content_type()
    if kind == "message/rfc822":
        yield from _message_blocks(_forwarded(part), name, encoding)
    elif part.is_multipart() and kind == "multipart/alternative":
        yield from _best_alternative(part.get_payload(), name, encoding)
    elif part.is_multipart():
        for inner in part.get_payload():
            yield from _blocks(inner, name, encoding)
    elif kind.startswith("multipart/"):
        raise InputError(name, "this e-mail is damaged: the boundary between its parts is missing")
    elif kind in ("text/plain", "text/html") and not part.is_attachment():
        if (text := _body(part, name, encoding)).strip():
            yield from read_html([text], name) if kind == "text/html" else _plain_blocks(text, part)
    elif kind not in _SIGNATURES:
        warn(name, f"the attachment {part.get_filename() or kind!r} is left out")


def _message_blocks(message: Any, name: str, encoding: str | None) -> Iterator[str]:
    yield _subject(message, name, encoding)
    yield from _blocks(message, name, encoding)


def _whole_message(data: bytes, name: str, encoding: str | None) -> list[str]:
    with damaged(name, "e-mail"):
        return list(_message_blocks(message_from_bytes(data, policy=policy.default), name, encoding))


def read_mail(source: Source, encoding: str | None) -> Iterator[str]:
    """In a mailbox, a bad message is reported and passed over."""
    data = source.whole().read().removeprefix(codecs.BOM_UTF8).lstrip()
    if not _MAILBOX_LINE.match(data):
        yield from _whole_message(data, source.name, encoding)
        return
    for number, message in enumerate(_MAILBOX_LINE.split(data)[1:], 1):
        try:
            yield from _whole_message(
                _QUOTED_FROM.sub(b"", message), f"{source.name}, message {number}", encoding
            )
        except InputError as error:
            fail(error)
