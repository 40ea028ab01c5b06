"""The spoken text of SRT and WebVTT subtitles. A sentence may run over several cues."""

import html
import re
from collections.abc import Iterable, Iterator

from ...decoding import lines

_TIME = r"(?:(\d{1,4}):)?(\d\d?):(\d\d?)(?:[,.:]\d{1,3})?"
TIMING = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}")
_MARKUP = re.compile(
    r"(?i)</?(?:[biuvcs]|font|lang|ruby|rt)(?:[ .][^<>]{0,200})?>|<[\d:.]{5,12}>|\{\\[^{}]{0,200}\}"
)
_ROLLING = re.compile(r"<[\d:.]{5,12}>")  # automatic captions, which show each line twice
_SENTENCE_END = re.compile(r"(?<!\.\.)[.!?]\W{0,3}$")
_PAUSE = 5  # seconds of silence that end a paragraph
_LONGEST = 200  # lines in one


def _seconds(hours: str | None, minutes: str, seconds: str) -> int:
    return 3600 * int(hours or 0) + 60 * int(minutes) + int(seconds)


def _cues(text: Iterable[str], is_vtt: bool) -> Iterator[tuple[int, int, list[str]]]:
    """When each starts and ends, and its lines."""
    cue: tuple[int, int, list[str]] = 0, 0, []
    is_open = not is_vtt  # in WebVTT, what follows a blank line is a name, a note or a style
    for line in lines(text):
        if timing := TIMING.match(line):
            if not is_vtt and cue[2] and cue[2][-1].strip().isdecimal():
                cue[2].pop()  # the number of the next cue
            yield cue
            cue, is_open = (_seconds(*timing.groups()[:3]), _seconds(*timing.groups()[3:]), []), True
        elif not line:
            is_open = not is_vtt
        elif is_open and line.strip():
            cue[2].append(line)
    yield cue


def read_subtitles(text: Iterable[str], is_vtt: bool) -> Iterator[str]:
    paragraph: list[str] = []
    last_end, last_line, is_rolling = 0, "", False
    for start, end, cue_lines in _cues(text, is_vtt):
        if paragraph and (
            start - last_end > _PAUSE or _SENTENCE_END.search(last_line) or len(paragraph) > _LONGEST
        ):
            yield " ".join(paragraph)
            paragraph = []
        is_rolling |= any(map(_ROLLING.search, cue_lines))
        for line in filter(None, (html.unescape(_MARKUP.sub("", line)).strip() for line in cue_lines)):
            if line != last_line or not is_rolling:
                paragraph.append(line)
            last_line = line
        last_end = end
    yield " ".join(paragraph)
