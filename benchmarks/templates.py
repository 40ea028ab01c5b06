"""The `Inflector`: on labelled fields, on the names of NKJP, against CLDR's number words, and its speed."""

import argparse
import json
import timeit
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import product
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from spacy_pl_shallow.errors import InflectionError
from spacy_pl_shallow.formats.corpora.splits import read_splits
from spacy_pl_shallow.formats.reading import read_gold
from spacy_pl_shallow.formats.view import extras_of
from spacy_pl_shallow.names.base_forms import TYPES
from spacy_pl_shallow.tagset.grammar import CASES, grammar_of
from spacy_pl_shallow.templates import Inflector
from spacy_pl_shallow.templates.counts import Counted
from spacy_pl_shallow.templates.number_words import by_cldr, cardinal

Field = dict[str, Any]


def nkjp_fields(nlp: Language, path: Path, split: str) -> Iterator[Field]:
    """Each gold name that is not in the nominative, as its base form. Words made from names are left out."""
    splits = read_splits("assets/splits.tsv")
    for _, docs in read_gold(path, nlp, wanted=lambda name: splits.get(name.split("/")[-2]) == split):
        for doc in docs:
            extras = extras_of(doc)
            for name in (name for name in doc.spans.get("names", []) if name.label_ in TYPES):
                base = extras.get(name[0].idx, {}).get("prop", {}).get(f"names/{name.label_}:lemma")
                nouns = [grammar_of(token.tag_) for token in name if token.tag_.startswith("subst")]
                is_inhabitant = (
                    name.label_ != "persName" and len(name) == 1 and nouns and nouns[0].gender == "m1"
                )
                if base and nouns and nouns[0].case != "nom" and not is_inhabitant:
                    field = {
                        "text": base,
                        "case": nouns[0].case,
                        "expected": [name.text],
                        "label": name.label_,
                    }
                    if name.label_ == "persName" and nouns[-1].number == "sg":
                        field["gender"] = "f" if nouns[-1].gender == "f" else "m"
                    yield field | {"group": name.label_}


def score(inflect: Inflector, fields: Iterable[Field], hints: Iterable[str], shows_errors: bool) -> None:
    counts = defaultdict[str, Counter[str]](Counter)
    for field in {json.dumps(field): field for field in fields}.values():
        try:
            found = inflect(
                field["text"], field["case"], **{key: field[key] for key in hints if key in field}
            )
            outcome = "right" if found in field["expected"] else "wrong"
        except InflectionError:
            found, outcome = field["text"], "warned"
        counts[field["group"]][outcome] += 1
        counts["all"][outcome] += 1
        if shows_errors and outcome != "right":
            print(f"{outcome}: {field['text']}, {field['case']}: {found}, and not {field['expected'][0]}")
    for group, found_in in sorted(counts.items()):
        shares = (
            f"{name} {100 * found_in[name] / found_in.total():.1f}%" for name in ("right", "warned", "wrong")
        )
        print(f"  {group} ({found_in.total()}): {', '.join(shares)}")


def against_cldr(largest: int) -> None:
    for number, case, gender in product(range(largest + 1), CASES[:-1], ("m1", "m2", "m3", "f", "n")):
        if (ours := cardinal(Decimal(number), case, Counted(gender))) != (
            theirs := by_cldr(number, case, gender)
        ):
            print(f"  {number}, {case}, {gender}: {ours}, and not {theirs}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fields", nargs="*", type=Path, help="JSON Lines, as in tests/templates")
    parser.add_argument("--nkjp", type=Path)
    parser.add_argument("--split", default="test")
    parser.add_argument("--numbers", type=int, help="compare the number words up to this")
    parser.add_argument("--errors", action="store_true", help="list them")
    arguments, hints = parser.parse_args(), ("gender", "label", "count", "words")
    inflect = Inflector(nlp := spacy.load("pl_shallow"), strict=True)
    for path in arguments.fields:
        print(path)
        score(inflect, map(json.loads, path.read_text("utf-8").splitlines()), hints, arguments.errors)
    if arguments.nkjp:
        fields = list(nkjp_fields(nlp, arguments.nkjp, arguments.split))
        for given in (hints, ()):
            print(f"NKJP's names, {'with' if given else 'without'} their labels and genders")
            score(inflect, fields, given, arguments.errors)
    if arguments.numbers:
        print("Number words that are not CLDR's")
        against_cldr(arguments.numbers)
    seconds = min(timeit.repeat(lambda: inflect("Anna Nowak", "dat"), number=10_000, repeat=5))
    print(f"A field that was seen before: {seconds * 100:.1f} µs")


if __name__ == "__main__":
    main()
