"""The ways in which one written word may be cut into NKJP segments. A cut is a tuple of end offsets."""

import re
from itertools import accumulate

import regex

from ..dictionary.dictionary import Dictionary
from ..lexicon._columns import Memo
from ..morphology._shapes import shape
from ..morphology.endings import without_ending
from ..morphology.forms import unstretched
from ..morphology.spelling import MAX_WORD, Respeller

Cut = tuple[int, ...]

_MAX_PATHS = 8
_PERSON = "m|ś|śmy|ście"
_NEW_VERB = re.compile(
    rf"(?i)(.{{3,}}(?:[aeęąiyu]ł[aoy]?|[aeęiyu]li))(by)({_PERSON})?|(.{{3,}}(?:owa|[iy]|ną|[wn]a)ł)(em|eś)"
    r"|(.{3,}[aeęiyu]ła)(m|ś)|(.{3,}[aeęiyu](?:li|ły))(śmy|ście)"
)
_MAY_HIDE_ENDING = re.compile(r"(?i)([lł][aeo]?[mś]|l[ae]s|[sś]my|[sś]cie|by[msś]?)$")
_SPLITTERS = [
    regex.compile(p)
    for p in (r"\w+|.", r"\w+(?:[-'’]\w+)*|.", r"\d+|[^\W\d]+|.", r"\d+(?:[.,:]\d+)*|[^\W\d]+|.")
]


def _ends(parts: list[str]) -> Cut:
    return tuple(accumulate(map(len, parts)))


def _paths(dictionary: Dictionary, word: str, following: str = "") -> list[Cut]:
    edges = dictionary.graph(word + following)
    paths: dict[int, list[Cut]] = {0: [()]}
    for edge in sorted(edges, key=lambda edge: (edge.start, edge.end)):
        paths.setdefault(edge.end, []).extend(
            (*path, edge.end) for path in paths.get(edge.start, [])[:_MAX_PATHS]
        )
    return paths.get(len(word), [])[:_MAX_PATHS]


def may_hide_endings(word: str) -> bool:
    """Whether `cuts_of` might cut a run of letters that the dictionary lacks."""
    return bool(_MAY_HIDE_ENDING.search(word[-4:])) or unstretched(word) != word


def _unknown_word(dictionary: Dictionary, word: str, respeller: Respeller) -> list[Cut]:
    """A verb keeps its endings apart when it is new, or typed without Polish letters."""
    if (short := unstretched(word)) != word and dictionary.is_known(short):
        # The stretched letters stay with the first segment, unless they are in an ending.
        cuts = [cut for cut in _paths(dictionary, short) if word.endswith(short[cut[0] :])]
        return [tuple(end + len(word) - len(short) for end in cut) for cut in cuts] or [(len(word),)]
    if _MAY_HIDE_ENDING.search(word):
        for variant in respeller.variants(word, 16):
            if dictionary.is_known(variant):
                return _paths(dictionary, variant)
        if verb := _NEW_VERB.fullmatch(word):
            return [_ends([part for part in verb.groups() if part])]
    return [(len(word),)]


def cuts_of(dictionary: Dictionary, word: str, respeller: Respeller) -> list[Cut]:
    """The plausible cuts, the dictionary's shortest path first."""
    if word.isdecimal() or (len(word) > MAX_WORD and word.isalpha()):
        return [(len(word),)]
    if word.isalpha():
        if dictionary.is_known(word):
            return sorted(_paths(dictionary, word), key=len)
        return sorted(_unknown_word(dictionary, word, respeller), key=len)
    if without_ending(word) and not word.isalnum():
        return [(len(word),)]
    found = (
        sorted(_paths(dictionary, word, "." if "." in word else ""), key=len) if len(word) <= MAX_WORD else []
    )
    found += [_ends(splitter.findall(word)) for splitter in _SPLITTERS]
    return list(dict.fromkeys([*found, (len(word),)]))


def pieces(word: str, cut: Cut) -> tuple[str, ...]:
    return tuple([word[start:end] for start, end in zip((0, *cut), cut)])


@Memo
def classes_of(dictionary: Dictionary, form: str, before: str = "") -> str:
    """The grammatical classes that the dictionary gives a form."""
    readings = dictionary.lookup(form, before).readings
    return "/".join(sorted({tag.partition(":")[0] for reading in readings for tag in reading.tags.split()}))


def describe(dictionary: Dictionary, word: str, cut: Cut, rank: int) -> tuple[str, ...]:
    """Features of one cut. The first is its outline, which the features of the context build on."""
    parts = pieces(word, cut)
    if word.isalpha():
        outline = "|".join(["x", *parts[1:]]).lower() + (f" {word[-1].lower()}" if len(parts) == 1 else "")
        first = dictionary.lookup(parts[0]).readings
        rare = all(set(r.labels.split()) - {"nazwa_pospolita"} for r in first)
        known = [
            f"{outline} {classes_of(dictionary, parts[0])}",
            f"{outline} rare {rare}",
            f"{len(parts)} {shape(word)} {rare}",
        ]
    else:
        outline = "|".join(map(shape, parts[:8]))
        sizes = "|".join(f"{shape(part)}{min(len(part), 5)}" for part in parts[:8])
        kinds = [classes_of(dictionary, part, "." if "." in word else "") for part in parts[:8]]
        marks = "".join(sorted({part for part in parts if not part.isalnum() and len(part) == 1}))
        known = [sizes, f"{outline} {[bool(kind) for kind in kinds]}", f"{outline} {parts[-1][-3:].lower()}"]
        known += [f"{marks} {letters.lower()} {len(parts) > 1}" for letters in (word[-4:], word[:3])]
        known += [f"piece {shape(part)} {bool(kind)}" for part, kind in zip(parts, kinds)]
    return (outline, f"rank {min(rank, 2)} {word.isalpha()}", f"cut {'|'.join(parts).lower()}", *known)
