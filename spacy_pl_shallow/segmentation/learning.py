"""Training the models of sentence boundaries and of line breaks."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ..dictionary.dictionary import Dictionary
from ..features.batch import Batch
from ..learners.ranking import Features, Ranker
from ._paragraph import Paragraph
from ._words import describer
from .layouts import Text, layouts
from .lines import break_features
from .sentences import Boundaries

_OFTEN, _RARELY = 20, 0.005
_REGULARISATION, _OF_BREAKS = 0.6, 0.1
_SMALLEST_WEIGHT = 0.07
_IN_A_PARAGRAPH = 2  # sentences that were given one by one

Case = tuple[str, Features, int]  # a situation, its features, and whether a sentence starts there


def paragraphs_of(batch: Batch, start: int, end: int) -> Iterator[Text]:
    """Those between two segments, with their given sentences."""
    for first, last in pairwise([start, *(i for i in batch.paragraphs if start < i < end), end]):
        if last > first:
            starts = [0, *(i for i in range(1, last - first) if batch.given_boundaries[first + i] == 1)]
            yield Text(batch.texts[first:last], batch.glued[first:last].tobytes(), starts)


def in_paragraphs(sentences: Sequence[Text]) -> Iterator[Text]:
    for first in range(0, len(sentences), _IN_A_PARAGRAPH):
        forms, glued, starts = list[str](), list[int](), list[int]()
        for sentence in sentences[first : first + _IN_A_PARAGRAPH]:
            starts.append(len(forms))
            forms += sentence.forms
            glued += [0, *sentence.glued[1:]]
        yield Text(forms, glued, starts)


def _cases(dictionary: Dictionary, text: Text) -> Iterator[Case]:
    paragraph = Paragraph(dictionary, text.forms, describer(dictionary).words(text.forms), bytes(text.glued))
    starts = set(text.starts)
    gold = paragraph.marks(bytes(i in starts for i in range(len(text.forms))))
    is_start = False
    for i in range(1, len(paragraph)):
        # The corpus often starts a sentence with the closing quote of the one before.
        is_start = gold[i] == 1 or (is_start and paragraph.closes(i - 1))
        if paragraph.may_start(i):
            if convention := paragraph.convention(i):
                is_start = convention > 0
            else:
                yield paragraph.situation(i), paragraph.features(i), int(is_start)
        if is_start and not paragraph.closes(i):
            paragraph.start = i


def _with_ellipses(text: Text) -> Text:
    """The corpus writes three dots where typeset text has one character."""
    forms: list[str] = []
    glued, starts = list[int](), list[int]()
    given = set(text.starts)
    for i, form in enumerate(text.forms):
        if i in given:
            starts.append(len(forms))
        forms.append(form)
        glued.append(text.glued[i])
        if forms[-3:] == ["."] * 3 and all(glued[-2:]):
            forms[-3:], glued[-2:] = ["…"], []
    return Text(forms, glued, starts)


def _ranker(cases: Iterable[tuple[Features, int]], c: float) -> Ranker:
    return Ranker.fit((([(), features], right) for features, right in cases), c, _SMALLEST_WEIGHT)


def fit_boundaries(
    dictionary: Dictionary, documents: Sequence[list[Text]], made_up: list[Text]
) -> Boundaries:
    """Learns from paragraphs as they are, in lower case or in capitals, and with typeset ellipses.

    Those of the documents are also set out in lines.
    """
    cases: list[Case] = []
    for number, text in enumerate(text for texts in (*documents, made_up) for text in texts):
        for change in (str, (str.lower, str.upper)[number % 2]):
            cases += _cases(dictionary, text._replace(forms=list(map(change, text.forms))))
        if len((typeset := _with_ellipses(text)).forms) < len(text.forms):
            cases += _cases(dictionary, typeset)
    found = Boundaries()
    found.ranker = _ranker((case[1:] for case in cases), _REGULARISATION)
    answers = Counter((situation, found.ranker.score(features) > 0) for situation, features, _ in cases)
    often = {key: count for key, count in answers.items() if count >= _OFTEN}
    found.settled = dict(key for key in often if answers[key[0], not key[1]] <= _RARELY * often[key])
    breaks = (
        (features, int(ends))
        for layout in layouts(documents)
        for features, (_, ends) in zip(break_features(dictionary, [line for line, _ in layout]), layout)
    )
    found.breaks = _ranker(breaks, _OF_BREAKS)
    return found
