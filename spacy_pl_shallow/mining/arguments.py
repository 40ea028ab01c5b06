"""An argument as a table shows it: its preposition, its base form and its role."""

from typing import NamedTuple

from ..documents.extensions import inflect_span, opens_sentence, shown_base_form, without_preposition
from ..documents.layers import NAMES
from ..documents.links import OBJECT, PREDICATIVE, SUBJECT
from ..inflection.words import NOUNS, PERSON
from ..inflection.words import PLACE as PLACE_NAME
from ._plain import PlainDoc, PlainSpan, PlainToken
from .circumstances import circumstance, is_part
from .clauses import ADVERBIAL, AGENT, APPOSITION, CLAUSE, Clause, Doubt, Sentence, Slot, on_one_line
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
    """Without the preposition and particles that open it: `nawet w | nowych mediach`. `ponad sto` stays whole."""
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
    commas = [own.i for own in rest if own.text == ","]
    verb = next((own.i for own in rest if own.class_ in VERBS), 0) if commas else 0
    comma = max((own for own in commas if own < verb), default=core.end)
    before = core.doc[core.start : comma]
    is_base = word.values.get("cas") == "nom" and word.class_ in NOUNS and word.i == core.start
    text = on_one_line(before) if is_base and before.text.islower() else shown_base_form(before.real)
    return text + on_one_line(core.doc[comma : core.end])


def _owner(sentence: Sentence, core: PlainSpan, word: PlainToken) -> str:
    """The genitive that `którego` stands for in `którego dach`; or nothing."""
    if len(core) < 2 or core[0].lemma_ != "który" or core[0].values.get("cas") != "gen" or core[0] == word:
        return ""
    if "," not in core.doc[max(core.start - 2, 0) : core.start].text:  # it asks: `należy do którego domu`
        return ""
    has_other_nouns = any(own.class_ in (*NOUNS, "prep") and own != word for own in core)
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


class Arguments:
    def __init__(self, doc: PlainDoc) -> None:
        self.doc, self.names = doc, by_token(doc, NAMES)

    def _named(self, word: PlainToken, core: PlainSpan) -> tuple[str, str]:
        """The base form, and the type of the name that the word is in, or introduces: `poseł Jan Nowak`."""
        name, last, own = self.names.get(word.i), self.names.get(core.end - 1), word.values
        if name is not None and name.label_ == PLACE_NAME and (own.get("gnd") == "m1" or word.text.islower()):
            name = None  # an inhabitant, or an adjective
        if name is not None and name.start <= core.start and core.end <= name.end:
            return shown_base_form(name.real), name.label_
        if name is None and last is not None and last.label_ == PERSON:
            name = last if all(last[0].values.get(key) == own.get(key) for key in ("cas", "gnd")) else None
        return _text_of(core, word), "" if name is None else name.label_

    def describe(self, sentence: Sentence, clause: Clause, slot: Slot) -> Argument | None:
        """None for what is no argument: a set phrase, an adverb, the person addressed, or one in doubt."""
        span, word, role, is_optional, doubt = slot
        if doubt == Doubt.GREAT:
            return None
        if role == CLAUSE:
            return _clause(slot)
        is_verbless = not clause.words  # its finder has chosen the words
        phrase = span if is_verbless else sentence.phrase_of(word)
        prepositions = (
            [] if role == APPOSITION or (is_verbless and role == SUBJECT) else prepositions_of(span, word)
        )
        fixed = self.doc[prepositions[-1].i if prepositions else span.start : word.i + 1].text.lower()
        is_set = span.text.lower() in _SET_PHRASES or (fixed in _SET_PHRASES and phrase.end == word.i + 1)
        is_set = is_set or span.text.lower() in map(clause.idiom_of, clause.words)
        if is_set or word.class_ in _NO_CONTENT or word.values.get("cas") == "voc":
            return None
        preposition = _preposition(span, prepositions)
        noun = sentence.antecedent(word)
        core = _core(phrase if noun == word else sentence.phrase_of(noun), noun)
        rest = self.doc[word.i + 1 : max(phrase.end, word.i + 1)]
        if fixed in COMPOUNDS and len(rest) and head_of(rest).values.get("cas") == "gen":
            preposition, core, noun = fixed, rest, (word := head_of(rest))
        elif (long := sentence.long_preposition(word)) is not None and prepositions:
            preposition = long.text.lower()
            core = self.doc[max(long.end, core.start) : core.end] if noun == word else core
        owner = _owner(sentence, core, noun)
        text, name = self._named(noun, core[1:] if owner else core)
        text = f"{text} {owner}" if owner else text
        text = f"nie {text}" if len(core) and is_not_all(core[0]) else text
        argument = Argument(text, name, preposition, _case(word, prepositions), role, span, noun)
        role = self._role(clause, argument, noun, core)
        if role == OBJECT and doubt == Doubt.SOME and preposition not in COMPOUNDS:
            return None
        return argument._replace(role=ADVERBIAL if role == OBJECT and is_optional else role)

    def _role(self, clause: Clause, argument: Argument, noun: PlainToken, core: PlainSpan) -> str:
        role, preposition, name = argument.role, argument.preposition, argument.type
        if role in (SUBJECT, APPOSITION) or (role == PREDICATIVE and preposition in ("", "za", "jako")):
            return role
        if role == ADVERBIAL or preposition:
            if is_part(noun):
                noun = next(
                    (own for own in self.doc[noun.i + 1 : core.end] if own.class_ in (*NOUNS, "brev")),
                    noun,
                )
                name = self.names[noun.i].label_ if noun.i in self.names else ""
            verb = clause.verbs[-1].lemma_ if clause.participle is None and clause.words else ""
            found = circumstance(noun, name, preposition, argument.case, verb)
            if clause.participle is not None and preposition == "przez" and found != "time":
                return AGENT
            return found or OBJECT
        return role


def _preposition(span: PlainSpan, prepositions: list[PlainToken]) -> str:
    text = marker(span) or " ".join(own.lemma_ for own in prepositions)
    if prepositions and prepositions[0].i > span.start:
        before = prepositions[0].nbor(-1).lower_
        if before in _BEFORE_PREPOSITIONS or (before, text) == ("co", "do"):
            return f"{before} {text}"
    return text


def _case(word: PlainToken, prepositions: list[PlainToken]) -> str:
    """An abbreviation has none of its own, so it gets its preposition's."""
    return word.values.get("cas") or (prepositions[-1].values["cas"] if prepositions else "")
