"""An argument as a table shows it: its preposition, its base form and its role."""

from typing import NamedTuple

from ..documents.extensions import inflect_span, opens_sentence, shown_base_form, without_preposition
from ..documents.layers import NAMES
from ..documents.links import OBJECT, PREDICATIVE, SUBJECT
from ..inflection.words import PERSON
from ..inflection.words import PLACE as PLACE_NAME
from ._plain import PlainDoc, PlainSpan, PlainToken
from .circumstances import circumstance, is_part
from .clauses import ADVERBIAL, AGENT, APPOSITION, CLAUSE, TIME, Clause, Doubt, Sentence, Slot, on_one_line
from .verbs import is_not_all
from .words import COMPOUNDS, VERBS, by_token, head_of, marker, prepositions_of

_SET_PHRASES = frozenset(
    "na przykład, przede wszystkim, w ogóle, od razu, od nowa, na nowo, na pewno, w końcu, na koniec, przy tym, "
    "poza tym, w tym, po prostu, z kolei, na razie, w sumie, w zasadzie, po pierwsze, po drugie, po trzecie, "
    "między innymi, na szczęście, bez wątpienia, w szczególności, z pewnością, "
    "tym razem, w związku z tym, moim zdaniem, mimo to, pomimo to, z reguły, co do zasady, w konsekwencji, "
    "w efekcie, w rezultacie, w rzeczywistości, w praktyce, w ten sposób, tym samym".split(", ")
)
_VAGUE = frozenset(
    """to ten co kto nikt nic ktoś coś wszystko wszyscy każdy który on ja ty my wy siebie jeden inny taki sam
    pan pani państwo""".split()
)
_BEFORE_PREPOSITIONS = ("zgodnie", "wraz", "razem", "wspólnie", "niezależnie", "niezgodnie")
_NO_CONTENT = ("adv", "qub", "burk", "adjp", "conj", "comp", "prep", "interp", "interj")


class Argument(NamedTuple):
    text: str = ""
    type: str = ""  # of its name
    preposition: str = ""
    case: str = ""
    role: str = ""
    span: PlainSpan | None = None
    noun: PlainToken | None = None  # the head of its text; for `który`, that is outside its span

    @property
    def is_vague(self) -> bool:
        """Whether it is a pronoun or the like, which says nothing away from its text."""
        return self.noun is not None and self.noun.lemma_ in _VAGUE and self.type != PERSON

    @property
    def is_known(self) -> bool:
        """Whether it is there, and more than one vague word: `to, że wyszedł` and `jeden z posłów` are."""
        return bool(self.text) and (not self.is_vague or " " in self.text)


def _core(phrase: PlainSpan, word: PlainToken) -> PlainSpan:
    """Without the preposition and particles that open it. One that qualifies a numeral stays.

    >>> _core(phrase := span("Jest [nawet w nowych mediach]."), phrase[-1]).text
    'nowych mediach'
    """
    doc, start = phrase.doc, min(without_preposition(phrase).start, word.i)
    while start < word.i and doc[start].class_ in ("qub", "conj", "prep"):
        if doc[start].class_ == "qub" and doc[start + 1].class_ == "num" and doc[start].lower_ != "nie":
            break
        if doc[start].lower_ == "nie" and doc[start + 1].class_ in ("adv", "num"):  # `nie więcej niż sto`
            break
        start += 1
    return doc[start : phrase.end]


def _text_of(core: PlainSpan, word: PlainToken) -> str:
    """The base form. A clause in it stays as it was written, from its comma on."""
    rest = core.doc[word.i : core.end]
    commas = [token.i for token in rest if token.text == ","]
    verb = next((token.i for token in rest if token.class_ in VERBS), 0) if commas else 0
    comma = max((place for place in commas if place < verb), default=core.end)
    before = core.doc[core.start : comma]
    is_base = word.case == "nom" and word.is_noun and word.i == core.start
    text = on_one_line(before) if is_base and before.text.islower() else shown_base_form(before.real)
    return text + on_one_line(core.doc[comma : core.end])


def _owner(sentence: Sentence, core: PlainSpan, word: PlainToken) -> str:
    """The genitive that `którego` stands for in `którego dach`; or nothing.

    >>> triples("Kupił dom, którego dach przecieka.")
    | kupić | dom
    dach domu | przeciekać |
    """
    if len(core) < 2 or core[0].lemma_ != "który" or core[0].case != "gen" or core[0] == word:
        return ""
    if "," not in core.doc[max(core.start - 2, 0) : core.start].text:  # it asks: `należy do którego domu`
        return ""
    has_other_nouns = any((token.is_noun or token.class_ == "prep") and token != word for token in core)
    if has_other_nouns or (noun := sentence.antecedent(core[0])) == core[0]:  # it would seem to be theirs
        return ""
    owner = _core(sentence.phrase_of(noun), noun)
    text = " ".join((inflect_span(owner.real, "gen") or "").split())
    is_capital_idle = opens_sentence(owner[0].real) and owner[0].lemma_.islower() and owner[0].text.istitle()
    return text[:1].lower() + text[1:] if is_capital_idle else text


def _clause(slot: Slot) -> Argument:
    """Its conjunction takes the place of a preposition."""
    span = slot.span
    if len(span) > 1 and span[0].class_ == "comp":
        start = 2 if len(span) > 2 and span[1].class_ == "aglt" else 1  # `aby|śmy`
        return Argument(
            on_one_line(span[start:]), preposition=span[:start].text.lower(), role=CLAUSE, span=span
        )
    return Argument(on_one_line(span), role=CLAUSE, span=span)


def is_set_phrase(clause: Clause, span: PlainSpan, opening: str, ends_with_head: bool) -> bool:
    """`opening` is its text from its last preposition to its head.

    >>> is_set_phrase(clause("Na przykład śpi."), span("[Na przykład] śpi."), "na przykład", True)
    True
    """
    text = span.text.lower()
    is_idiom = text in map(clause.idiom_of, clause.words)
    return text in _SET_PHRASES or (opening in _SET_PHRASES and ends_with_head) or is_idiom


def is_derived_from_place(word: PlainToken, name: PlainSpan) -> bool:
    """An inhabitant or an adjective, which NKJP counts as the name of a place.

    >>> is_derived_from_place(word := token("Przyszedł [Polak]."), word.doc.copy_of(word.doc.real.ents[0]))
    True
    """
    return name.label_ == PLACE_NAME and (word.gender == "m1" or word.text.islower())


def introduces(word: PlainToken, name: PlainSpan) -> bool:
    """Whether the word is a title before a person's name.

    >>> introduces(word := token("Mówi [poseł] Jan Nowak."), word.doc.copy_of(word.doc.real.ents[0]))
    True
    """
    return name.label_ == PERSON and (name[0].case, name[0].gender) == (word.case, word.gender)


class Arguments:
    def __init__(self, doc: PlainDoc) -> None:
        self.doc, self.names = doc, by_token(doc, NAMES)

    def _named(self, word: PlainToken, core: PlainSpan) -> tuple[str, str]:
        """The base form, and the type of the name that the word is in, or introduces."""
        name, last = self.names.get(word.i), self.names.get(core.end - 1)
        if name is not None and is_derived_from_place(word, name):
            name = None
        if name is not None and name.start <= core.start and core.end <= name.end:
            return shown_base_form(name.real), name.label_
        if name is None and last is not None and introduces(word, last):
            name = last
        return _text_of(core, word), "" if name is None else name.label_

    def _shown(self, sentence: Sentence, noun: PlainToken, core: PlainSpan) -> tuple[str, str]:
        """As `_named`, with the owner that `którego` stands for, and with the `nie` of `nie każdy`."""
        owner = _owner(sentence, core, noun)
        text, name_type = self._named(noun, core[1:] if owner else core)
        text = f"{text} {owner}" if owner else text
        return f"nie {text}" if len(core) and is_not_all(core[0]) else text, name_type

    def describe(self, sentence: Sentence, clause: Clause, slot: Slot) -> Argument | None:
        """None for what is no argument: a set phrase, an adverb, the person addressed, or one in doubt."""
        span, word, role, is_optional, doubt = slot
        if doubt == Doubt.GREAT:
            return None
        if role == CLAUSE:
            return _clause(slot)
        is_verbless = not clause.words  # its finder has chosen the words
        phrase = span if is_verbless else sentence.phrase_of(word)
        takes_no_preposition = role == APPOSITION or (is_verbless and role == SUBJECT)
        prepositions = [] if takes_no_preposition else prepositions_of(span, word)
        opening = self.doc[prepositions[-1].i if prepositions else span.start : word.i + 1].text.lower()
        if is_set_phrase(clause, span, opening, phrase.end == word.i + 1):
            return None
        if word.class_ in _NO_CONTENT or word.case == "voc":
            return None
        preposition, noun = _preposition(span, prepositions), sentence.antecedent(word)
        core = _core(phrase if noun == word else sentence.phrase_of(noun), noun)
        rest = self.doc[word.i + 1 : max(phrase.end, word.i + 1)]
        if opening in COMPOUNDS and len(rest) and head_of(rest).case == "gen":  # `za pomocą | noża`
            word = noun = head_of(rest)
            preposition, core = opening, rest
        elif prepositions and (long := sentence.long_preposition(word)) is not None:
            preposition = long.text.lower()
            core = self.doc[max(long.end, core.start) : core.end] if noun == word else core
        text, name_type = self._shown(sentence, noun, core)
        argument = Argument(text, name_type, preposition, _case(word, prepositions), role, span, noun)
        role = self._role(clause, argument, noun, core)
        if role == OBJECT and doubt == Doubt.SOME and preposition not in COMPOUNDS:
            return None
        return argument._replace(role=ADVERBIAL if role == OBJECT and is_optional else role)

    def _role(self, clause: Clause, argument: Argument, noun: PlainToken, core: PlainSpan) -> str:
        role, preposition, name_type = argument.role, argument.preposition, argument.type
        if role in (SUBJECT, APPOSITION) or (role == PREDICATIVE and preposition in ("", "za", "jako")):
            return role
        if role != ADVERBIAL and not preposition:
            return role
        if is_part(noun):
            wholes = (
                word for word in self.doc[noun.i + 1 : core.end] if word.is_noun or word.class_ == "brev"
            )
            noun = next(wholes, noun)
            name_type = self.names[noun.i].label_ if noun.i in self.names else ""
        verb = clause.verbs[-1].lemma_ if clause.participle is None and clause.words else ""
        found = circumstance(noun, name_type, preposition, argument.case, verb)
        if clause.participle is not None and preposition == "przez" and found != TIME:
            return AGENT
        return found or OBJECT


def _preposition(span: PlainSpan, prepositions: list[PlainToken]) -> str:
    text = marker(span) or " ".join(word.lemma_ for word in prepositions)
    if prepositions and prepositions[0].i > span.start:
        before = prepositions[0].nbor(-1).lower_
        if before in _BEFORE_PREPOSITIONS or (before, text) == ("co", "do"):
            return f"{before} {text}"
    return text


def _case(word: PlainToken, prepositions: list[PlainToken]) -> str:
    """An abbreviation has none of its own, so it gets its preposition's."""
    return word.case or (prepositions[-1].case if prepositions else "")
