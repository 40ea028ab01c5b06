"""What `spacy.explain` says of our labels and tags, and the colours of our names in displaCy."""

from .internals.glossary import add_terms, is_explained

_TERMS = {
    "persName": "a person's name",
    "persName_forename": "a forename",
    "persName_surname": "a surname",
    "persName_addName": "a nickname or an epithet",
    "placeName": "a country, a town or another administrative unit, or a word derived from its name",
    "placeName_settlement": "a town or a village",
    "placeName_district": "a part of a town",
    "placeName_region": "a province or another part of a country",
    "placeName_country": "a country",
    "placeName_bloc": "a union of countries",
    "geogName": "a river, a mountain, a street, a building or the like",
    "orgName": "a firm, an institution or a team",
    "date": "a day, a year or a period of the calendar",
    "time": "a time of day",
    "AdjP": "adjective phrase",
    "AgP": "agreement phrase: a noun or an adjective with the words that agree with it",
    "subject": "the subject of a verb",
    "object": "an object of a verb, with or without a preposition",
    "predicative": "what a verb such as być says of its subject",
    # The subtypes of Universal Dependencies' relations in its Polish treebanks.
    "acl:cmp": "comparison with a noun, as a clause",
    "acl:relcl": "relative clause",
    "advcl:cmp": "comparison, as a clause",
    "advcl:relcl": "relative clause that refers to a whole clause",
    "advmod:arg": "adverb that the verb requires",
    "advmod:cmp": "adverb that announces a comparison",
    "advmod:emph": "emphasising particle",
    "advmod:neg": "negation",
    "amod:flat": "adjective that is part of a name or a date",
    "aux:clitic": "person ending of a verb",
    "aux:cnd": "conditional particle by",
    "aux:imp": "imperative particle niech",
    "aux:pass": "auxiliary of the passive",
    "cc:preconj": "first part of a paired conjunction",
    "ccomp:cleft": "clause that a pronoun such as to announces",
    "ccomp:obj": "clause in the place of a direct object",
    "csubj:pass": "clause as the subject of a passive",
    "det:numgov": "quantifier that governs its noun's case",
    "det:nummod": "quantifier that agrees with its noun",
    "det:poss": "possessive determiner",
    "discourse:intj": "interjection",
    "expl:pv": "reflexive marker się or sobie",
    "flat:foreign": "part of a foreign expression",
    "nmod:arg": "noun that another noun requires",
    "nmod:cmp": "what a noun is compared with",
    "nmod:flat": "noun that is part of a name or a date",
    "nmod:poss": "possessor",
    "nmod:pred": "predicative of a gerund",
    "nsubj:pass": "subject of a passive",
    "nsubj:outer": "subject of a copula whose predicative is a clause",
    "nummod:flat": "numeral that is part of a name",
    "nummod:gov": "numeral that governs its noun's case",
    "obl:agent": "agent of a passive",
    "obl:arg": "prepositional phrase that the verb requires",
    "obl:cmp": "what something is compared with, after a preposition",
    "obl:cmpr": "what something is compared with",
    "obl:orphan": "preposition whose noun is left out",
    "parataxis:insert": "parenthetical remark",
    "parataxis:obj": "direct speech",
    "xcomp:cleft": "infinitive that a pronoun such as to announces",
    "xcomp:pred": "predicative of a verb other than być",
    "xcomp:subj": "infinitive as a subject",
}


def add_to_glossary() -> None:
    from .tagset import NKJP
    from .tagset.names import spell_out

    if not is_explained("subst:sg:nom:f"):
        add_terms(_TERMS | {tag: spell_out(tag) for tag in NKJP.tags})


def colours() -> dict[str, str]:
    """Those of the like labels in spaCy's English pipelines. displaCy has `date` and `time` already."""
    return {"persName": "#aa9cfc", "placeName": "#feca74", "geogName": "#ff9561", "orgName": "#7aecec"}
