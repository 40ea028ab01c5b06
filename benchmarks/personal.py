"""`pl-shallow anonymise`: how much personal data it hides, and how much else it keeps.

A file has a document on each line: its `text`, its `spans` as start, end and label, and any spans to `keep`.
"""

import argparse
import json
import re
from collections import Counter
from pathlib import Path

import spacy

from spacy_pl_shallow.privacy import Anonymiser

# They say what kind of thing follows, and tell nothing of the person.
HARMLESS = re.compile(
    r"(?i)\b(?:ul|ulic[aeyęą]|al|pl|os|m|lok|nr|gm|w|we|przy|i|roku|z domu)\b|(?<![^\W\d])r\."
)


def is_hidden(text: str, start: int, end: int, touched: set[int]) -> bool:
    shown = HARMLESS.sub(lambda word: " " * len(word[0]), text[start:end])
    return all(start + i in touched for i, character in enumerate(shown) if character.isalnum())


def score(anonymiser: Anonymiser, path: Path, shows_errors: bool) -> None:
    right, total = Counter[str](), Counter[str]()
    for document in map(json.loads, path.read_text("utf-8").splitlines()):
        text, spans = document["text"], document["spans"]
        found = anonymiser.find(text)
        touched = {i for each in found for i in range(each.start, each.end)}
        personal = {i for start, end, _ in spans for i in range(start, end)}
        checks = [(label, start, end, is_hidden(text, start, end, touched)) for start, end, label in spans]
        checks += [
            ("kept", start, end, touched.isdisjoint(range(start, end)))
            for start, end, *_ in document.get("keep", ())
        ]
        checks += [
            ("needed", start, end, not personal.isdisjoint(range(start, end))) for start, end, *_ in found
        ]
        for name, start, end, holds in checks:
            for each in (name, "hidden") if name.isupper() else (name,):
                right[each] += holds
                total[each] += 1
            if shows_errors and not holds:
                shown = f"{text[max(start - 25, 0) : start]}«{text[start:end]}»{text[end : end + 15]}"
                print(f"  {name}: {shown!r}")
    print(path.name)
    for name in sorted(total, reverse=True):
        print(f"  {name}: {right[name]} of {total[name]}, {100 * right[name] / total[name]:.1f}%")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--model", default="pl_shallow")
    parser.add_argument("--errors", action="store_true", help="list them")
    parser.add_argument(
        "--pseudonyms", action="store_true", help="print each document with pseudonyms, to be read"
    )
    arguments = parser.parse_args()
    nlp = spacy.load(arguments.model)
    for path in arguments.files:
        score(Anonymiser(nlp), path, arguments.errors)
        for line in path.read_text("utf-8").splitlines() if arguments.pseudonyms else ():
            print(Anonymiser(nlp, pseudonyms=True, seed=0).anonymise(json.loads(line)["text"]), end="\n\n")


if __name__ == "__main__":
    main()
