"""An argument as a table shows it: its preposition, and the base form of its core."""

from typing import NamedTuple

from spacy.tokens import Doc, Span, Token

from ..documents.extensions import head_or_first, without_preposition
from ..documents.layers import CHUNKS, NAMES
from ..formats.view import base_form
from .clauses import Sentence, by_token, class_of, marker, prepositions_of, values

# A preposition and a noun that act as one preposition, before a genitive.
_COMPOUNDS = frozenset(
    "za pomocą, za sprawą, za pośrednictwem, z powodu, z udziałem, z tytułu, z okazji, przy użyciu, przy pomocy, "
    "w ramach, w imieniu, w sprawie, w czasie, w trakcie, w ciągu, w wyniku, w celu, w zakresie, w przypadku, "
    "w razie, w postaci, w okresie, na podstawie, na rzecz, na temat, na skutek, na mocy, na terenie, pod względem, "
    "pod wpływem".split(", ")
)
_ADVERBIALS = frozenset(
    "na przykład, przede wszystkim, w ogóle, od razu, od nowa, na nowo, na pewno, w końcu, na koniec, przy tym, "
    "poza tym, w tym, po prostu, z kolei, na razie, w sumie, w zasadzie, po pierwsze, po drugie, po trzecie, "
    "między innymi, na szczęście, bez wątpienia, w szczególności, z pewnością, "
    "tym razem, w związku z tym, moim zdaniem".split(", ")
)
_NO_CONTENT = ("adv", "qub", "burk", "adjp", "conj", "comp", "prep", "interp", "interj")


class Argument(NamedTuple):
    text: str = ""
    type: str = ""  # of its name
    preposition: str = ""
    case: str = ""
    role: str = ""
    span: Span | None = None


def _core(chunk: Span, word: Token) -> Span:
    """Without the preposition and particles that open it: `nawet w | nowych mediach`."""
    start = min(without_preposition(chunk).start, word.i)
    while (
        start < word.i
        and class_of(chunk.doc[start]) in ("qub", "conj", "prep")
        and chunk.doc[start].lower_ != "nie"
    ):
        start += 1
    return chunk.doc[start : chunk.end]


class Arguments:
    def __init__(self, doc: Doc) -> None:
        self.doc, self.chunks, self.names = doc, by_token(doc, CHUNKS), by_token(doc, NAMES)

    def _around(self, word: Token) -> Span:
        """Its chunk, which is shorter than its phrase."""
        chunk = self.chunks.get(word.i)
        return self.doc[word.i : word.i + 1] if chunk is None or chunk.label_ == "VP" else _core(chunk, word)

    def _named(self, word: Token, core: Span) -> tuple[str, str]:
        """The base form, and the type of the name that the word is in, or introduces: `poseł Jan Nowak`."""
        name, last, own = self.names.get(word.i), self.names.get(core.end - 1), values(word)
        if name is not None and name.label_ == "placeName" and (own.get("gnd") == "m1" or word.is_lower):
            name = None  # an inhabitant, or an adjective
        if name is not None and name.start <= core.start and core.end <= name.end:
            return base_form(name), name.label_
        if name is None and last is not None and last.label_ == "persName":
            name = last if all(values(last[0]).get(key) == own.get(key) for key in ("cas", "gnd")) else None
        return base_form(core), "" if name is None else name.label_

    def describe(self, sentence: Sentence, span: Span, role: str = "") -> Argument | None:
        """None for what is no argument: a set phrase, an adverb, or the person addressed."""
        word = head_or_first(span)
        prepositions = prepositions_of(span)
        fixed = self.doc[prepositions[-1].i if prepositions else span.start : word.i + 1].text.lower()
        is_set = span.text.lower() in _ADVERBIALS or (
            fixed in _ADVERBIALS and self._around(word).end == word.i + 1
        )
        if is_set or class_of(word) in _NO_CONTENT or values(word).get("cas") == "voc":
            return None
        preposition = marker(span) or " ".join(own.lemma_ for own in prepositions)
        if (
            prepositions
            and prepositions[0].i > span.start
            and prepositions[0].nbor(-1).lower_ in ("zgodnie", "wraz")
        ):
            preposition = f"{prepositions[0].nbor(-1).lower_} {preposition}"
        meant = sentence.antecedent(span)
        core, rest = self._around(meant), self.doc[word.i + 1 : max(self._around(word).end, word.i + 1)]
        if fixed in _COMPOUNDS and len(rest) and values(head_or_first(rest)).get("cas") == "gen":
            preposition, core, meant = fixed, rest, (word := head_or_first(rest))
        return Argument(*self._named(meant, core), preposition, values(word).get("cas", ""), role, span)

    def after(self, word: Token, end: int) -> list[Span]:
        """The chunk that follows a passive participle, and that of its agent."""
        chunks = (self.chunks.get(i) for i in range(word.i + 1, end))
        own = {chunk.start: chunk for chunk in chunks if chunk is not None and chunk.label_ == "NP"}
        return [chunk for start, chunk in own.items() if start == word.i + 1 or chunk[0].lemma_ == "przez"]
