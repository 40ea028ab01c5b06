"""What a segment's neighbours and paragraph change in its analysis, as the bits of one small number."""

from ..dictionary.dictionary import shipped
from ..lexicon import candidates as c

MAX_ABBREVIATION = 8
CLITIC = "W"  # a flag during analysis: glued to a word

# Segments that exist only as the end of a word, and that the dictionary does not know alone.
CLITICS = {
    "m": ("być", "aglt:sg:pri:imperf:nwok"),
    "em": ("być", "aglt:sg:pri:imperf:wok"),
    "ś": ("być", "aglt:sg:sec:imperf:nwok"),
    "eś": ("być", "aglt:sg:sec:imperf:wok"),
    "śmy": ("być", "aglt:pl:pri:imperf:nwok"),
    "eśmy": ("być", "aglt:pl:pri:imperf:wok"),
    "ście": ("być", "aglt:pl:sec:imperf:nwok"),
    "eście": ("być", "aglt:pl:sec:imperf:wok"),
    "by": ("by", "qub"),
    "ż": ("ż", "qub:nwok"),
    "że": ("ż", "qub:wok"),
}
PERSON_ENDINGS = frozenset(form for form, (lemma, _) in CLITICS.items() if lemma == "być")
_OPENING_MARKS, _CLOSING_MARKS = frozenset("([„"), frozenset(".,;:!?)]”…")
CLITICS |= {form.replace("ś", "s"): reading for form, reading in CLITICS.items()}
CLITICS |= {form.replace("ż", "z"): reading for form, reading in CLITICS.items()}

# A context has a bit for each of its flags. Above them is the number of its continuation: what the dictionary must
# see after the segment to find its abbreviation, compound or agglutinated readings.
_FLAGS, _CONTINUATIONS = (c.CASELESS, c.PLAIN, c.GLUED, CLITIC), ("", ".", "-biały", "em")
CONTEXT_BITS = 6
BIT = {flag: 1 << i for i, flag in enumerate(_FLAGS)}
BITS_BEFORE = {
    following: number << len(_FLAGS)
    for number, forms in enumerate(["", ".", "-", "em eś es EM EŚ"])
    for following in forms.split()
}
#: The flags and the continuation of each context.
CONTEXTS: list[tuple[str, str]] = [
    ("".join(flag for flag, bit in BIT.items() if context & bit), _CONTINUATIONS[context >> len(_FLAGS)])
    for context in range(1 << CONTEXT_BITS)
]


def is_glued_in_print(previous: str, form: str) -> bool:
    """Whether Polish typography puts no space between two segments."""
    if form in PERSON_ENDINGS or form in ("by", "ń"):
        edges = shipped().graph(previous + form) if previous.isalpha() else ()
        return any(edge.start == len(previous) and edge.readings for edge in edges)
    return form in _CLOSING_MARKS or previous in _OPENING_MARKS
