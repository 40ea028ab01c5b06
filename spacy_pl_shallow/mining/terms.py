"""Terms: noun phrases and the phrases nested in them, ranked by C-value (Radziszewski §6.1)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import log2
from typing import NamedTuple

from spacy.attrs import IS_TITLE
from spacy.tokens import Doc, Token

from ..dictionary.dictionary import shipped
from ..documents.extensions import is_unknown, opens_sentence
from ..documents.layers import CHUNKS, NAMES, get_layer
from ..documents.lexemes import dictionary_of
from ..errors import PlShallowError
from ..inflection.dates import MONTHS
from ..inflection.phrases import base_form
from ..inflection.words import ADJECTIVES, NOUNS, Word, inflection
from ..morphology.forms import form_of
from .general import Key, general_polish
from .words import COMPOUNDS, text_before

MAX_WORDS = 5
_TOO_GENERAL = frozenset(
    "rok raz czas dzień sposób przykład przypadek część rzecz sprawa strona chwila koniec początek temat "
    "mowa inny sam cały jeden kolejny następny ostatni własny różny pewien poszczególny dany niniejszy powyższy "
    "poniższy poprzedni przedmiotowy szanowny pierwszy drugi trzeci".split()
).union(MONTHS)
_INTRODUCING = frozenset(["typ", "rodzaj"])  # only inside a term: `cukrzyca typu pierwszego`
_PIECE = 0.9  # a phrase is only a piece of a longer one that holds this share of its occurrences

Variant = tuple[Word, ...]


class Term(NamedTuple):
    text: str  # the base form
    score: float
    frequency: int


def _is_too_short(token: Token) -> bool:
    """Two letters are enough only at the start of a foreign phrase: `in vitro`."""
    if len(token) != 2 or token.i + 1 == len(token.doc):
        return len(token) < 3
    following = token.nbor()
    return not (token.is_lower and following.is_lower and is_unknown(following))


def _is_term_word(token: Token) -> bool:
    """Leaves out pronouns, determiners, numbers, abbreviations, forms of address, and the noun of `na podstawie`."""
    form, name = form_of(token.text), token.tag_.partition(":")[0]
    if (
        name not in (*NOUNS, *ADJECTIVES)
        or token.pos_ not in ("NOUN", "PROPN", "ADJ")
        or _is_too_short(token)
    ):
        return False
    if any(map(str.isdigit, form)) or not form.replace("-", "").isalpha() or shipped().lookup(form).is_number:
        return False
    is_address = (
        ":voc:" in token.tag_
        or token.lemma_ in ("pan", "pani")
        or (token.lemma_ == "państwo" and "m1" in token.tag_)
    )
    is_preposition = not COMPOUNDS.isdisjoint([token.lower_, f"{text_before(token)} {token.lower_}"])
    return not (token.lemma_.isupper() or is_address or is_preposition or _is_measure(token))


def _is_measure(token: Token) -> bool:
    """A noun between a numeral and what it measures: `pięć | kwintali | pszenicy`."""
    if not 0 < token.i < len(token.doc) - 1 or not token.nbor(-1).tag_.startswith("num"):
        return False
    after = token.nbor().tag_
    return token.tag_.startswith("subst") and after.startswith(NOUNS) and inflection(after)[1] == "gen"


def _in_names(doc: Doc) -> set[int]:
    """NKJP counts a derived word as a name, but `prawo polskie` may be a term."""
    names = (
        span
        for span in get_layer(doc, NAMES)
        if len(span) > 1 or not span[0].lemma_.islower() or span.text.istitle()
    )
    return {i for span in names for i in range(span.start, span.end)} | _in_titles(doc)


def _in_titles(doc: Doc) -> set[int]:
    """Neighbours that both have a capital are a name of a kind that NKJP does not mark: `Plan Odbudowy`."""
    capitals = {i for i in doc.to_array(IS_TITLE).nonzero()[0].tolist() if len(doc[i]) > 1}
    seconds = {i for i in capitals if i - 1 in capitals and not opens_sentence(doc[i])}
    return seconds | {i - 1 for i in seconds if not opens_sentence(doc[i - 1])}


def _runs(doc: Doc) -> Iterator[list[Word]]:
    """The stretches of nouns and adjectives inside NPs."""
    if len(doc) and CHUNKS not in doc.spans:
        raise PlShallowError(f'terms need doc.spans["{CHUNKS}"]. Run the pipeline on the Docs first')
    named = _in_names(doc)
    for span in get_layer(doc, CHUNKS):
        run: list[Word] = []
        for token in span if span.label_ == "NP" else ():
            if token.i not in named and _is_term_word(token):
                word = Word(form_of(token.text), token.lemma_, token.tag_, is_first=opens_sentence(token))
                run.append(word._replace(own_dictionary=dictionary_of(doc.vocab)))
            elif run and not token.is_space:
                yield run
                run = []
        if run:
            yield run


def _nouns_of(run: Sequence[Word]) -> list[int | None]:
    """For each word, the place of the noun that it is or describes."""

    def noun(i: int, step: int) -> int | None:
        j = i
        while 0 <= j < len(run) and run[j].name not in NOUNS:
            j += step
        return j if 0 <= j < len(run) and inflection(run[j].tag) == inflection(run[i].tag) else None

    return [before if (before := noun(i, -1)) is not None else noun(i, 1) for i in range(len(run))]


def _phrases(run: list[Word]) -> Iterator[tuple[int, int]]:
    """The ranges in which every adjective has its noun."""
    nouns = _nouns_of(run)
    for start in range(len(run)):
        for end in range(start + 1, min(start + MAX_WORDS, len(run)) + 1):
            if all(noun is not None and start <= noun < end for noun in nouns[start:end]):
                yield start, end


class TermCounts:
    """The phrases of some text. Counts of several texts can be merged."""

    def __init__(self, docs: Iterable[Doc] = ()) -> None:
        self.tokens = 0
        self.variants: defaultdict[Key, Counter[Variant]] = defaultdict(Counter)
        self.parts: dict[Key, frozenset[Key]] = {}  # the phrases nested in each
        for doc in docs:
            self.tokens += len(doc)
            for run in _runs(doc):
                self._add(run)

    def _add(self, run: list[Word]) -> None:
        lemmas = tuple(word.lemma.lower() + "-" * word.tag.endswith(":neg") for word in run)
        ranges = [
            (a, b)
            for a, b in _phrases(run)
            if (lemmas[a] not in _TOO_GENERAL or (b - a > 1 and run[a].name in NOUNS))
            and not {lemmas[a], lemmas[b - 1]} & _INTRODUCING
        ]
        for start, end in ranges:
            key = lemmas[start:end]
            self.variants[key][tuple(run[start:end])] += 1
            if key not in self.parts:
                self.parts[key] = frozenset(
                    lemmas[a:b] for a, b in ranges if start <= a and b <= end and b - a < end - start
                )

    def merge(self, other: "TermCounts") -> "TermCounts":
        self.tokens += other.tokens
        for key, variants in other.variants.items():
            self.variants[key].update(variants)
        self.parts = other.parts | self.parts
        return self

    def frequencies(self) -> dict[Key, int]:
        return {key: variants.total() for key, variants in self.variants.items()}

    def c_values(self) -> dict[Key, float]:
        """A phrase's frequency, less the mean of the phrases that contain it, times log2(1 + its words)."""
        frequency = self.frequencies()
        outer: defaultdict[Key, list[int]] = defaultdict(list)
        for key, parts in self.parts.items():
            for part in parts:
                outer[part].append(frequency[key])
        nested = {
            key: frequency[key] if max(counts) >= _PIECE * frequency[key] else sum(counts) / len(counts)
            for key, counts in outer.items()
        }
        # Most long phrases occur once, by chance, so length counts only for those that recur.
        return {
            key: (log2(1 + len(key)) if count > 1 else 1.0) * (count - nested.get(key, 0))
            for key, count in frequency.items()
        }

    def _text(self, key: Key) -> str:
        """The commonest base form, preferring the singular."""
        forms: Counter[str] = Counter()
        for variant, count in self.variants[key].most_common(20):
            head = next(word for word in variant if word.name in NOUNS)
            forms[base_form(variant)] += count * (3 if inflection(head.tag)[0] == "sg" else 1)
        return forms.most_common(1)[0][0]

    def rank(self, contrast: "TermCounts | None", top: int | None, min_count: int, plain: bool) -> list[Term]:
        scores, counts = self.c_values(), self.frequencies()
        if contrast and contrast.tokens:
            others, scale = contrast.c_values(), self.tokens / contrast.tokens
            scores = {key: score for key, score in scores.items() if score > others.get(key, 0) * scale}
        if not plain:
            weight = general_polish().weight
            scores = {key: score * weight(key, counts[key], self.tokens) for key, score in scores.items()}
        kept = [key for key, score in scores.items() if score > 0 and counts[key] >= min_count]
        kept.sort(key=lambda key: -scores[key])  # equals stay in the order of the text
        return [Term(self._text(key), scores[key], counts[key]) for key in kept[:top]]


def extract_terms(
    docs: Iterable[Doc],
    contrast: Iterable[Doc] | None = None,
    top: int | None = None,
    min_count: int = 1,
    plain: bool = False,
) -> list[Term]:
    """The terms of parsed Docs, best first. What is as strong in `contrast`, for its size, is dropped.

    The score is the C-value, weighted by how much rarer the phrase is in general Polish, unless it is to be `plain`.
    """
    return TermCounts(docs).rank(None if contrast is None else TermCounts(contrast), top, min_count, plain)
