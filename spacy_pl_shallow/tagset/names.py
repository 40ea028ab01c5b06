"""Tags for people to read: spelled out in English, or abridged."""

VALUE_NAMES = {
    "subst": "noun", "depr": "depreciative noun", "ppron12": "personal pronoun", "ppron3": "personal pronoun",
    "siebie": "reflexive pronoun", "num": "numeral", "numcol": "collective numeral", "adj": "adjective",
    "adja": "first part of a compound adjective", "adjp": "adjective after a preposition",
    "adjc": "predicative adjective", "adv": "adverb", "fin": "verb, non-past", "bedzie": "future of być",
    "aglt": "person ending", "praet": "verb, past", "impt": "imperative", "imps": "impersonal past",
    "inf": "infinitive", "pcon": "present adverbial participle", "pant": "past adverbial participle",
    "ger": "gerund", "pact": "active participle", "ppas": "passive participle", "winien": "verb like powinien",
    "pred": "predicative", "prep": "preposition", "conj": "coordinating conjunction",
    "comp": "subordinating conjunction", "qub": "particle", "brev": "abbreviation", "burk": "bound word",
    "interj": "interjection", "interp": "punctuation", "xxx": "foreign word", "ign": "unknown form",
    "sg": "singular", "pl": "plural",
    "nom": "nominative", "gen": "genitive", "dat": "dative", "acc": "accusative", "inst": "instrumental",
    "loc": "locative", "voc": "vocative",
    "m1": "masculine personal", "m2": "masculine animate", "m3": "masculine inanimate", "f": "feminine",
    "n": "neuter", "pri": "first person", "sec": "second person", "ter": "third person",
    "pos": "positive degree", "com": "comparative", "sup": "superlative",
    "imperf": "imperfective", "perf": "perfective", "aff": "affirmative", "neg": "negated",
    "congr": "agreeing", "rec": "governing", "akc": "stressed", "nakc": "unstressed",
    "npraep": "not after a preposition", "praep": "after a preposition",
    "agl": "with a person ending", "nagl": "without a person ending", "nwok": "short form", "wok": "long form",
    "pun": "with a dot", "npun": "without a dot",
}  # fmt: skip


def spell_out(tag: str) -> str:
    return ", ".join(VALUE_NAMES.get(part, part) for part in tag.split(":"))


def abridged(tags: list[str]) -> list[str]:
    """Tags that differ in one value become one, with dots between the values: `subst:sg:nom.acc:m3`."""
    rows = [tag.split(":") for tag in tags]
    for place in reversed(range(1, max(map(len, rows), default=0))):
        groups: dict[tuple[str, ...], list[list[str]]] = {}
        for row in rows:
            groups.setdefault((*row[:place], ":" if place < len(row) else "", *row[place + 1 :]), []).append(
                row
            )
        rows = [[".".join(dict.fromkeys(values)) for values in zip(*group)] for group in groups.values()]
    return list(map(":".join, rows))
