"""Whom a trained pipeline must credit."""

import re
from collections.abc import Iterable

_MORFEUSZ = {
    "name": "Morfeusz 2, with the Grammatical Dictionary of Polish (SGJP)",
    "author": "Institute of Computer Science, Polish Academy of Sciences, and the authors of SGJP",
    "license": "BSD-2-Clause",
    "url": "http://morfeusz.sgjp.pl",
}
_CORPORA = {
    "nkjp|ann_morphosyntax": {
        "name": "National Corpus of Polish (NKJP), manually annotated subcorpus 1.2",
        "author": "National Corpus of Polish",
        "license": "CC BY 3.0 PL",
        "url": "http://nkjp.pl",
    },
    "kpwr": {
        "name": "Polish Corpus of Wrocław University of Technology (KPWr) 1.2",
        "author": "Wrocław University of Science and Technology",
        "license": "CC BY 3.0",
        "url": "",
    },
}


def credits(corpus_files: Iterable[str]) -> list[dict[str, str]]:
    """The sources behind these files. A corpus that we do not know is listed by its name."""
    found = {}
    for name in corpus_files:
        known = next((source for pattern, source in _CORPORA.items() if re.search(pattern, name, re.I)), None)
        source = known or {"name": name.partition("/")[0], "author": "", "license": "", "url": ""}
        found[source["name"]] = source
    return [*found.values(), _MORFEUSZ]
