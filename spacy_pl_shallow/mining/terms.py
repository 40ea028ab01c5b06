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
from ..documents.pipeline_dictionary import dictionary_of
from ..errors import PlShallowError
from ..formats.places import Group, placed
from ..inflection.dates import MONTHS
from ..inflection.phrases import base_form
from ..inflection.words import Word
from ..morphology.forms import form_of
from ..tagset.grammar import ADJECTIVES, NOUNS, grammar_of
from .examples import Example, example_of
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
    """A term: its base form in `text`, its `score`, and its `frequency` in all cases together."""

    text: str
    score: float
    frequency: int


def _is_too_short(token: Token) -> bool:
    """Two letters are enough only at the start of a foreign phrase.

    >>> _is_too_short(spacy_token("Metoda [in] vitro działa.")), _is_too_short(spacy_token("Te [ab] są małe."))
    (False, True)
    """
    if len(token) != 2 or token.i + 1 == len(token.doc):
        return len(token) < 3
    following = token.nbor()
    return not (token.is_lower and following.is_lower and is_unknown(following))


def _is_content_word(token: Token) -> bool:
    """A noun or an adjective of letters, and no pronoun, determiner, number or acronym."""
    form = form_of(token.text)
    if grammar_of(token.tag_).class_ not in (*NOUNS, *ADJECTIVES) or token.pos_ not in (
        "NOUN",
        "PROPN",
        "ADJ",
    ):
        return False
    return (
        form.replace("-", "").isalpha()
        and not shipped().lookup(form).is_number
        and not token.lemma_.isupper()
    )


def _is_form_of_address(token: Token) -> bool:
    """
    >>> _is_form_of_address(spacy_token("Dziękuję [panu] za list."))
    True
    """
    _, _, case, gender = grammar_of(token.tag_)
    return case == "voc" or token.lemma_ in ("pan", "pani") or (token.lemma_, gender) == ("państwo", "m1")


def _is_part_of_preposition(token: Token) -> bool:
    """
    >>> _is_part_of_preposition(spacy_token("Działa na [podstawie] umowy."))
    True
    """
    return token.lower_ in COMPOUNDS or f"{text_before(token)} {token.lower_}" in COMPOUNDS


def _is_measure(token: Token) -> bool:
    """A noun between a numeral and what it measures.

    >>> _is_measure(spacy_token("Kupił pięć [kwintali] pszenicy."))
    True
    """
    if not 0 < token.i < len(token.doc) - 1 or not token.nbor(-1).tag_.startswith("num"):
        return False
    after = grammar_of(token.nbor().tag_)
    return token.tag_.startswith("subst") and after.class_ in NOUNS and after.case == "gen"


_LEAVING_OUT = (_is_too_short, _is_form_of_address, _is_part_of_preposition, _is_measure)


def _is_term_word(token: Token) -> bool:
    return _is_content_word(token) and not any(rule(token) for rule in _LEAVING_OUT)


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


def _runs(doc: Doc) -> Iterator[list[Token]]:
    """The stretches of nouns and adjectives inside NPs."""
    if len(doc) and CHUNKS not in doc.spans:
        raise PlShallowError(f'terms need doc.spans["{CHUNKS}"]. Run the pipeline on the Docs first')
    named = _in_names(doc)
    for span in get_layer(doc, CHUNKS):
        run: list[Token] = []
        for token in span if span.label_ == "NP" else ():
            if token.i not in named and _is_term_word(token):
                run.append(token)
            elif run and not token.is_space:
                yield run
                run = []
        if run:
            yield run


def _word_of(token: Token) -> Word:
    word = Word(form_of(token.text), token.lemma_, token.tag_, is_first=opens_sentence(token))
    return word._replace(pipelines_dictionary=dictionary_of(token.vocab))


def _nouns_of(run: Sequence[Word]) -> list[int | None]:
    """For each word, the place of the noun that it is or describes."""

    def noun(i: int, step: int) -> int | None:
        j = i
        while 0 <= j < len(run) and not run[j].is_noun:
            j += step
        return j if 0 <= j < len(run) and run[j].inflection == run[i].inflection else None

    return [before if (before := noun(i, -1)) is not None else noun(i, 1) for i in range(len(run))]


def _phrases(run: list[Word]) -> Iterator[tuple[int, int]]:
    """The ranges in which every adjective has its noun."""
    nouns = _nouns_of(run)
    for start in range(len(run)):
        for end in range(start + 1, min(start + MAX_WORDS, len(run)) + 1):
            if all(noun is not None and start <= noun < end for noun in nouns[start:end]):
                yield start, end


def _key_of(word: Word) -> str:
    """A negated participle or gerund has the lemma of its verb, and is another word."""
    return f"{word.lemma.lower()}-" if word.tag.endswith(":neg") else word.lemma.lower()


def may_be_term(phrase: Sequence[Word]) -> bool:
    """A general word starts one only as a noun with more words.

    >>> [may_be_term(words(text)) for text in ("czas pracy", "czas", "kolejna praca", "cukrzyca typu")]
    [True, False, False, False]
    """
    first, last = _key_of(phrase[0]), _key_of(phrase[-1])
    is_too_general = first in _TOO_GENERAL and not (len(phrase) > 1 and phrase[0].is_noun)
    return not is_too_general and _INTRODUCING.isdisjoint((first, last))


class TermCounts:
    """The phrases of some text. Counts of several texts can be merged."""

    def __init__(self, docs: Iterable[Doc] = ()) -> None:
        self.tokens = 0
        self.variants: defaultdict[Key, Counter[Variant]] = defaultdict(Counter)
        self.parts: dict[Key, frozenset[Key]] = {}  # the phrases nested in each
        self.examples: dict[Key, Example] = {}
        for doc in docs:
            self.add(doc)

    def add(self, doc: Doc, paragraph: int | None = None) -> None:
        """With the paragraph's number, each new phrase gets an example."""
        self.tokens += len(doc)
        text = doc.text if paragraph else ""
        for tokens in _runs(doc):
            for key, start, end in self._add(list(map(_word_of, tokens))):
                if paragraph:
                    self.examples[key] = example_of(
                        doc[tokens[start].i : tokens[end - 1].i + 1], text, paragraph
                    )

    def _add(self, run: list[Word]) -> Iterator[tuple[Key, int, int]]:
        """Yields the phrases that are new, each with its range."""
        lemmas = tuple(map(_key_of, run))
        ranges = [(start, end) for start, end in _phrases(run) if may_be_term(run[start:end])]
        for start, end in ranges:
            key = lemmas[start:end]
            self.variants[key][tuple(run[start:end])] += 1
            if key not in self.parts:
                self.parts[key] = frozenset(
                    lemmas[first:last]
                    for first, last in ranges
                    if start <= first and last <= end and (first, last) != (start, end)
                )
                yield key, start, end

    def merge(self, other: "TermCounts", file: str, first: int) -> None:
        """The other is of a file, from the paragraph with this number on."""
        self.tokens += other.tokens
        for key, variants in other.variants.items():
            self.variants[key].update(variants)
        for key, parts in other.parts.items():
            self.parts.setdefault(key, parts)
        for key, example in other.examples.items():
            if key not in self.examples:
                self.examples[key] = example.in_file(file, first)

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
            head = next(word for word in variant if word.is_noun)
            forms[base_form(variant)] += count * (3 if head.number == "sg" else 1)
        return forms.most_common(1)[0][0]

    def rank(
        self, contrast: "TermCounts | None", top: int | None, min_count: int, plain: bool
    ) -> dict[Key, Term]:
        scores, counts = self.c_values(), self.frequencies()
        if contrast and contrast.tokens:
            others, scale = contrast.c_values(), self.tokens / contrast.tokens
            scores = {key: score for key, score in scores.items() if score > others.get(key, 0) * scale}
        if not plain:
            weight = general_polish().weight
            scores = {key: score * weight(key, counts[key], self.tokens) for key, score in scores.items()}
        kept = [key for key, score in scores.items() if score > 0 and counts[key] >= min_count]
        kept.sort(key=lambda key: -scores[key])  # equals stay in the order of the text
        return {key: Term(self._text(key), scores[key], counts[key]) for key in kept[:top]}


def terms_by_group(docs: Iterable[Doc], by: Sequence[str]) -> list[dict[Group, TermCounts]]:
    """Of one file."""
    groups: defaultdict[Group, TermCounts] = defaultdict(TermCounts)
    for doc, place in placed(docs, by):
        groups[place.group].add(doc, place.paragraph)
    return [dict(groups)]


def extract_terms(
    docs: Iterable[Doc],
    contrast: Iterable[Doc] | None = None,
    top: int | None = None,
    min_count: int = 1,
    plain: bool = False,
) -> list[Term]:
    """Finds the words and phrases that belong to the subject of the texts, best first.

    Args:
        docs: Parsed Docs.
        contrast: Other parsed Docs. A term that is as strong in them, for their size, is dropped.
        top: How many terms to return. By default, all.
        min_count: The fewest occurrences of a term.
        plain: Whether to rank by the C-value alone, and not also by how rare the phrase is in general Polish.
    """
    counts = TermCounts(docs)
    return list(
        counts.rank(None if contrast is None else TermCounts(contrast), top, min_count, plain).values()
    )
