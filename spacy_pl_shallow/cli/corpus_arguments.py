"""The commands that search and count, and their flags."""

from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path

from . import flags

_UNITS = ("lemma", "form", "tag")
_PARTS_OF_SPEECH = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN SCONJ SYM VERB X".split()


def _texts(command: ArgumentParser, kinds: str = "") -> None:
    add = command.add_argument
    add(
        "inputs",
        nargs="*",
        default=["-"],
        metavar="input",
        help=f"{kinds}files and folders, or - for standard input",
    )
    flags.reading(command)
    flags.model(command)
    add("--reanalyse", action="store_true", help="ignore the annotation that the input has")
    flags.jobs(command)
    flags.output(command)


def _by(command: ArgumentParser) -> None:
    command.add_argument(
        "--by",
        action="append",
        default=[],
        metavar="COLUMN",
        help="group by this column of a table, or by file; may be repeated",
    )


def _aliases(command: ArgumentParser) -> None:
    command.add_argument(
        "--aliases",
        type=Path,
        metavar="FILE",
        help="names to join or keep apart, in lines such as PO = Platforma",
    )


def _ranking(command: ArgumentParser, top: int | None, min_count: int, usual: str = "all") -> None:
    add = command.add_argument
    add(
        "--top",
        type=flags.positive,
        default=top,
        metavar="N",
        help=f"how many to print (default: {top or usual})",
    )
    add(
        "--min-count",
        type=flags.positive,
        default=min_count,
        metavar="N",
        help=f"skip rarer ones (default: {min_count})",
    )
    flags.table_format(command)


def _search(command: ArgumentParser) -> None:
    add = command.add_argument
    add("query", help="a word, or a query in Poliqarp's language or CQL, such as '[base=rok & case=gen]'")
    _texts(command)
    add("--context", type=flags.positive, default=10, metavar="N", help="tokens on each side (default: 10)")
    add("--sort", choices=("left", "match", "right"), help="default: in the order of the text")
    add("--sample", type=flags.positive, metavar="N", help="keep so many random matches")
    add("--seed", type=flags.seed, default=0, metavar="N", help="for another sample (default: 0)")
    add("--count", choices=_UNITS, help="count the matches by this, and do not list them")
    _by(command)
    flags.table_format(command, extra=("html",))
    flags.colour(command, "the matches")


def _frequencies(command: ArgumentParser) -> None:
    add = command.add_argument
    _texts(command)
    add("--of", choices=_UNITS, default="lemma", help="what to count (default: lemma)")
    add("--ngrams", type=flags.positive, default=1, metavar="N", help="count runs of so many words")
    add(
        "--pos",
        action="append",
        default=[],
        type=str.upper,
        choices=_PARTS_OF_SPEECH,
        metavar="POS",
        help="list only what has a word of this part of speech, such as NOUN; may be repeated",
    )
    add("--contrast", metavar="PATH", help="other texts: rank by keyness against them")
    _by(command)
    _ranking(command, None, 1, "50 on a screen, and else all")


def _names(command: ArgumentParser) -> None:
    add = command.add_argument
    _texts(command)
    add(
        "--type",
        dest="types",
        action="append",
        metavar="LABEL",
        help="keep only names of this type, such as persName; may be repeated",
    )
    add(
        "--proper",
        action="store_true",
        help="leave out dates, times, and words derived from names, such as polski",
    )
    _by(command)
    _aliases(command)
    _ranking(command, None, 1)


def _terms(command: ArgumentParser) -> None:
    add = command.add_argument
    _texts(command)
    add("--contrast", metavar="PATH", help="other texts: also drop the terms that are as strong there")
    add("--plain", action="store_true", help="do not compare the text with general Polish")
    _by(command)
    _ranking(command, 50, 1)


def _triples(command: ArgumentParser) -> None:
    _texts(command)
    command.add_argument(
        "--facts",
        action="store_true",
        help="keep only plain statements whose subject and object are both known, and are no pronouns",
    )
    _by(command)
    _aliases(command)
    flags.table_format(command)


def _pairs(command: ArgumentParser) -> None:
    add = command.add_argument
    _texts(command)
    add("--min-count", type=flags.positive, default=1, metavar="N", help="skip rarer pairs")
    add("--rank", type=str.lower, choices=("count", "logdice"), default="count", help="default: count")
    flags.table_format(command, "tsv")


def _similar(command: ArgumentParser) -> None:
    command.add_argument("word", help="a noun's base form")
    _texts(command, "the output of pairs, or text: ")
    _ranking(command, 20, 5)


def add_corpus_commands(add: Callable[[str, str, str], ArgumentParser]) -> None:
    """`add` takes a command's name, its function and its summary."""
    _search(add("search", "searching.search", "list the matches of a query in their contexts"))
    _frequencies(add("frequencies", "counting.frequencies", "count lemmas, forms, tags or n-grams"))
    _names(add("names", "mining.names", "count people, bodies and places, each under its fullest name"))
    _terms(add("terms", "mining.terms", "rank the words and phrases that are special to a text"))
    _triples(
        add("triples", "mining.triples", "list who did what to whom, when and where, from dependency trees")
    )
    _pairs(add("pairs", "counting.pairs", "count pairs of related words"))
    _similar(add("similar", "counting.similar", "rank the nouns most like a word"))
