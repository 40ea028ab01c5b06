"""Our dictionary beside Morfeusz 2, on every word type of some texts: `judge.py FOLDER [--show 50]`."""

import argparse
import lzma
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import morfeusz2
import regex

from spacy_pl_shallow.dictionary.dictionary import Dictionary, shipped
from spacy_pl_shallow.evaluation.report import table
from spacy_pl_shallow.morphology.spelling import MAX_WORD, clean
from spacy_pl_shallow.tagset.morfeusz import plain_lemma, to_nkjp

#: A segment's offsets, a lemma and an NKJP tag. A number or an unknown word has the tag `ign` and no lemma.
Analyses = set[tuple[int, int, str, str]]
WORD = regex.compile(r"[^\W_]+(?:-[^\W_]+)*")


def _analyses(readings: dict[tuple[int, int], set[tuple[str, str]]]) -> Analyses:
    return {(*ends, *pair) for ends, pairs in readings.items() for pair in pairs or [("", "ign")]}


class Judge:
    def __init__(self) -> None:
        self.morfeusz = morfeusz2.Morfeusz(generate=False, praet="split")

    def analyses(self, word: str) -> Analyses:
        offsets = {0: 0}
        readings: dict[tuple[int, int], set[tuple[str, str]]] = {}
        for first, last, (form, lemma, tag, _, _) in sorted(self.morfeusz.analyse(word)):
            offsets[last] = offsets[first] + len(form)
            pairs = readings.setdefault((offsets[first], offsets[last]), set())
            pairs.update((plain_lemma(lemma), each) for each in to_nkjp(tag) if each != "ign")
        return _analyses(readings)


def own_analyses(dictionary: Dictionary, word: str) -> Analyses:
    return _analyses(
        {
            (edge.start, edge.end): {(r.lemma, tag) for r in edge.readings for tag in r.tags.split()}
            for edge in dictionary.graph(word)
        }
    )


def words_in(folder: Path) -> Iterator[str]:
    for path in sorted(folder.glob("*.txt*")):
        with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8-sig") as lines:
            for line in lines:
                yield from (word for word in WORD.findall(line) if len(word) <= MAX_WORD)


def kind_of_difference(ours: Analyses, theirs: Analyses) -> str:
    if {each[:2] for each in ours} != {each[:2] for each in theirs}:
        return "other segments"
    return "more readings" if ours > theirs else "fewer readings" if ours < theirs else "other readings"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of .txt or .txt.xz files")
    parser.add_argument("--dictionary", type=Path, help="a compiled one, instead of the package's")
    parser.add_argument("--show", type=int, default=0, help="list so many of the commonest differences")
    arguments = parser.parse_args()
    judge, dictionary = Judge(), Dictionary(arguments.dictionary) if arguments.dictionary else shipped()
    counts: Counter[str] = Counter()
    for word, count in Counter(words_in(arguments.folder)).items():
        counts[clean(word)] += count
    if not counts:
        parser.error(f"{arguments.folder}: no text")
    types, tokens, shown = Counter[str](), Counter[str](), 0
    for word, count in counts.most_common():
        ours, theirs = own_analyses(dictionary, word), judge.analyses(word)
        kind = "the same" if ours == theirs else kind_of_difference(ours, theirs)
        types[kind] += 1
        tokens[kind] += count
        if ours != theirs and (shown := shown + 1) <= arguments.show:
            print(
                word, count, kind, "ours:", *sorted(ours - theirs)[:3], "theirs:", *sorted(theirs - ours)[:3]
            )
    print(f"{dictionary.name} beside {judge.morfeusz.dict_id()}")
    rows = [
        [kind, n, 100 * n / len(counts), 100 * tokens[kind] / counts.total()]
        for kind, n in types.most_common()
    ]
    print(table([["", "word types", "% of types", "% of words"], *rows]))


if __name__ == "__main__":
    main()
