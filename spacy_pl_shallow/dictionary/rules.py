"""How the pieces of the word list make written words. The lists of words are those that Morfeusz 2 accepts."""

from typing import NamedTuple


class Piece(NamedTuple):
    """The entries of the list that meet all its conditions. With no `tags`, the `words` themselves."""

    tags: str = ""  # a regular expression for the start of a tag, as Morfeusz writes it
    words: str = ""  # only these forms
    lemmas: str = ""  # only the forms of these
    but_not: str = ""  # not the forms of these lemmas
    after: str = ""  # only after a "vowel", or a "consonant"


class Rule(NamedTuple):
    """A sequence of pieces, each a segment.

    `a|b` is either piece. After a piece, `?` makes it optional, and `*` lets it repeat as well. `>` joins it to
    the next piece, whose tags the segment then has. Marks may stand before and after the whole.
    """

    pieces: str
    example: str  # cut as the rule cuts it
    is_last_resort: bool = False


# Two pieces are not looked up but recognised: `digits`, with dots or commas among them, and `roman` numerals.
#
# Letter case: a capital in the list needs a capital in the text. A match that ignores this is a last resort too,
# and these count only for a word that has no other. A piece after a prefix must have its capitals, and SHORTEST_HOST
# letters: `Prado` is not `pra` and the note `do`.
SHORTEST_HOST = 3

_PARTICLE = "(?:part|qub)$"
_PRONOUNS = "ten tenże mój twój swój ów ki"
PIECES: dict[str, list[Piece]] = {
    "word": [
        Piece(
            r"(?!adja|pacta|numcomp|aglt|brev:pun|praet:.*:agl|(?:part|qub):|ppron3:sg:gen.acc:.*nakc:praep)"
        ),
        Piece("part|qub", "z ze"),
    ],
    "mark": [Piece("interp|sym", but_not="XD")],
    "dot": [Piece("interp", ".")],
    "hyphen": [Piece("interp", "-")],
    "abbreviation": [Piece("brev:pun")],
    "unit": [Piece("brev:npun")],
    "noun": [Piece("subst|depr")],
    "after_number": [Piece("subst|depr|adv", lemmas="-lecie -latek -latka -ścian -kroć")],
    "adjective": [Piece(r"adj:.*:pos", but_not=_PRONOUNS)],
    "adverb": [Piece("adv:pos")],
    "plain_adverb": [Piece("adv$")],
    "comparative": [Piece("ad[jv]:(.*:)?com")],
    "participle": [Piece("(?:ger|pact|ppas):.*:aff")],
    "first_adjective": [Piece("adja")],
    "first_numeral": [Piece("numcomp")],
    "finite": [Piece("fin|praet")],
    "past_sg": [Piece("(?:praet|winien):sg:(?!.*:nagl)")],
    "past_sg_before_by": [Piece("(?:praet|winien):sg:(?!.*:agl)")],
    "past_pl": [Piece("(?:praet|winien):pl")],
    "order": [Piece("impt"), Piece("pred", "można trzeba")],
    "by": [Piece(_PARTICLE, "by")],
    "li": [Piece(_PARTICLE, "li")],
    "ż": [Piece("(?:part|qub):", "ż", after="vowel"), Piece("(?:part|qub):", "że", after="consonant")],
    "ń": [Piece("ppron3:sg:gen.acc", "ń")],
    "person_sg": [Piece("aglt", "m ś", after="vowel"), Piece("aglt", "em eś", after="consonant")],
    "person_pl": [Piece("aglt", "śmy ście", after="vowel"), Piece("aglt", "eśmy eście", after="consonant")],
    "ja": [Piece("ppron12:..:nom", "ja")],
    "ty": [Piece("ppron12:..:nom", "ty")],
    "my": [Piece("ppron12:..:nom", "my")],
    "wy": [Piece("ppron12:..:nom", "wy")],
    "m": [Piece("aglt", "m")],
    "ś": [Piece("aglt", "ś")],
    "śmy": [Piece("aglt", "śmy")],
    "ście": [Piece("aglt", "ście")],
    "all": [Piece("adj", "wszyscy wszystkie wszystko")],
    "preposition": [
        Piece(
            "prep",
            """beze dla do koło na nade o ode po pode ponade popode poprzeze poza przede przeze spode sponade spopode
            spoza sprzede we za ze znade zza""",
        )
    ],
    "takes_by": [
        Piece("conj", "ale aniżeli dopóty niźli niż niżeli"),
        Piece("comp", "bo bowiem byle co dopóki iż jeśli jeżeli kiedy ledwie póki skoro to zaledwie"),
        Piece("adv", "czemu dlaczego gdzie gdzież kiedy skąd tak"),
        Piece("subst", "czegoż czegóż czemuż cóż któż"),
        Piece(
            _PARTICLE,
            "albo alboż ale ależ azali azaliż chyba czy czyli czyliż czyż gdzie jakżeż jeszcze już tylko zali zaliż",
        ),
    ],
    "takes_person": [
        Piece(
            "comp",
            "aby ażeby by byleby chociażby choćby gdyby iżby jakby jakoby jeśliby jeżeliby kieby że żeby",
        ),
        Piece("adv", "gdy wcale"),
        Piece("subst(?!.*voc)", "co czego czemu czym kto kogo komu kim"),
        Piece(_PARTICLE, "bodajby by czyżby oby że"),
    ],
    "prefix": [
        Piece(
            words="""aero anarcho antropo anty archi arcy auto bio cyber dez dys e- eko ekstra elektro etno euro foto
            giga hiper homo inter izo kontr kontra krypto maxi mega meta midi mini między multi nad nano narko neo niby
            nie non od pan para pod poli post pre pro przeciw pseudo psycho quasi radio sub super tele termo trans turbo
            ultra wibro współ wszech łże śród choreo eks ex pra spec wice"""
        )
    ],
    "noun_prefix": [Piece(words="afro audio makro mikro mono porno samo stereo video wideo wszystko")],
    "adjective_prefix": [Piece(words="agro anglo bez energo ponad poza prze przed przy wewnątrz wszystko")],
    "nie": [Piece(words="nie")],
    "dash": [Piece(words="-")],
}

RULES = [
    Rule("word|digits|roman", "kot"),
    # Person endings and the conditional.
    Rule("past_sg person_sg", "czytał|em"),
    Rule("past_pl person_pl", "czytali|ście"),
    Rule("past_sg_before_by ż? by person_sg?", "gniótł|by|m"),
    Rule("past_pl by person_pl?", "czytali|by|śmy"),
    Rule("takes_by by person_sg|person_pl?", "czy|by|ś"),
    Rule("takes_by|takes_person person_sg|person_pl", "gdyby|ście"),
    Rule("ja m", "ja|m"),
    Rule("ty ś", "ty|ś"),
    Rule("my śmy", "my|śmy"),
    Rule("wy ście", "wy|ście"),
    Rule("all person_pl", "wszyscy|ście"),
    # Other particles.
    Rule("order ż", "idź|że"),
    Rule("preposition ń", "przeze|ń"),
    Rule("finite hyphen li", "znasz|-|li"),
    # Abbreviations.
    Rule("abbreviation dot", "prof|."),
    Rule("digits unit", "5|kg"),
    # Hyphens.
    Rule("first_adjective hyphen adjective|adverb", "biało|-|czerwony"),
    Rule("first_adjective hyphen first_adjective hyphen adjective|adverb", "biało|-|czarno|-|żółty"),
    Rule(
        "first_adjective hyphen first_adjective hyphen first_adjective hyphen adjective",
        "sino|-|biało|-|czarno|-|żółty",
    ),
    Rule("first_adjective|first_numeral hyphen", "pięcio|-"),
    Rule("noun hyphen noun", "kobieta|-|prezydent", True),
    # Prefixes and compounds.
    Rule("prefix|noun_prefix> dash?> noun|plain_adverb", "superżyrafa", True),
    Rule("prefix|adjective_prefix> dash?> adjective|adverb", "pseudożółty", True),
    Rule("nie> comparative|participle", "nieżółtszy", True),
    Rule(
        "first_adjective|first_numeral> first_adjective|first_numeral*> adjective|adverb", "żółtoczarny", True
    ),
    Rule("first_numeral> first_numeral*> noun|plain_adverb", "dwudziestodwukąt", True),
    Rule("digits|roman> dash> adjective|adverb", "5-letni", True),
    Rule("digits|roman> after_number", "10-lecie"),
]

#: Where a text that no rule fits is cut, so that its parts are tried.
SEPARATORS = '!"$%()+,-./:;?@[]{}§«·»×÷–—‘’‚“”„…‹›'
VOWELS = "aąeęioóuy"
