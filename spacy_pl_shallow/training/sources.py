"""Whom a trained pipeline must credit."""

import re
from collections.abc import Iterable
from pathlib import Path

_SGJP = {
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
_TREEBANKS = {
    "pl_pud": {
        "name": "UD Polish-PUD, for its trees",
        "author": "Alina Wróblewska, Institute of Computer Science, Polish Academy of Sciences",
        "license": "CC BY-SA 4.0",
        "url": "https://github.com/UniversalDependencies/UD_Polish-PUD",
    },
    "pl_mpdt": {
        "name": "UD Polish-MPDT, for its trees",
        "author": "Kamil Tomaszek, Alina Wróblewska and Aleksandra Wieczorek",
        "license": "CC BY-SA 4.0",
        "url": "https://github.com/UniversalDependencies/UD_Polish-MPDT",
    },
    "pl_pdb": {
        "name": "UD Polish-PDB, for its trees",
        "author": "Alina Wróblewska, Institute of Computer Science, Polish Academy of Sciences",
        "license": "CC BY-NC-SA 4.0: not for commercial use",
        "url": "https://github.com/UniversalDependencies/UD_Polish-PDB",
    },
}
_SCOWL = {
    "name": "SCOWL, for its English words",
    "author": "Kevin Atkinson and others",
    "license": "permissive; see LICENSE-SCOWL",
    "url": "http://wordlist.aspell.net",
}
_OFFICIAL = "official documents, not under copyright"
# The unlabelled text of the shipped pipeline, by file name: what it is, its authors, and their terms.
_TEXTS = {
    "sejm": ("Transcripts of the Sejm, 2023-24", "Sejm of the Republic of Poland", _OFFICIAL),
    "judgments": ("Court judgments from SAOS", "Polish courts", _OFFICIAL),
    "statutes": ("Polish statutes", "Sejm of the Republic of Poland", _OFFICIAL),
    "wikipedia": ("Polish Wikipedia", "Wikipedia's contributors", "CC BY-SA"),
    "textbooks": ("Textbooks of OpenStax Polska", "OpenStax Polska", "CC BY 4.0"),
    "novels": ("Novels of 1884-1937", "Wolne Lektury; Computational Stylistics Group", "public domain"),
    "tatoeba": ("Tatoeba's Polish sentences", "Tatoeba's contributors", "CC BY 2.0 FR"),
    "blogs-and-guides": (
        "Programming blogs and tutorials",
        "kamiljanek/articles, jcubic.pl, Django Girls, opensource.guide, pl.react.dev",
        "CC BY-SA 3.0 PL and 4.0; CC BY 4.0",
    ),
    "news": ("NTREX, translated news", "Microsoft", "CC BY-SA 4.0"),
}
_ENCODERS = {
    "FacebookAI/xlm-roberta-base": {
        "name": "XLM-RoBERTa base, a pretrained encoder",
        "author": "Conneau et al., Facebook AI",
        "license": "MIT",
        "url": "https://huggingface.co/FacebookAI/xlm-roberta-base",
    }
}


def _source(name: str, author: str = "", license: str = "") -> dict[str, str]:
    return {"name": name, "author": author, "license": license, "url": ""}


SAMPLE = _source("sample.conllu")  # marks a pipeline that is only a demonstration


def encoder_credit(name: str) -> dict[str, str]:
    return _ENCODERS.get(name) or _source(Path(name).name)


def text_credits(texts: Iterable[str], encoder: str) -> list[dict[str, str]]:
    """For what a teacher read and was built on."""
    found = [_source(*_TEXTS.get(name, (name,))) for name in sorted(texts)]
    return [*found, encoder_credit(encoder)]


def word_list_credits(name: str) -> list[dict[str, str]]:
    """For the list of foreign words, by its file's name."""
    is_scowl = re.match("(american|british)-english|scowl", name, re.I)
    return [_SCOWL if is_scowl else _source(name)] if name else []


def _known_or_named(files: Iterable[str], known: dict[str, dict[str, str]]) -> list[dict[str, str]]:
    """The sources behind these files. A corpus that we do not know is listed by its name."""
    found = {}
    for name in files:
        matching = (source for pattern, source in known.items() if re.search(pattern, name, re.I))
        source = next(matching, None) or _source(name.partition("/")[0])
        found[source["name"]] = source
    return list(found.values())


def licence_of(sources: Iterable[dict[str, str]]) -> str:
    """That of weights with these sources. Share-alike terms pass to them, and so do non-commercial ones."""
    return "CC BY-NC-SA 4.0" if any("BY-NC" in source["license"] for source in sources) else "CC BY-SA 4.0"


def credits(corpus_files: Iterable[str]) -> list[dict[str, str]]:
    return [*_known_or_named(corpus_files, _CORPORA), _SGJP]


def treebank_credits(files: Iterable[str]) -> list[dict[str, str]]:
    return _known_or_named(files, _TREEBANKS)
