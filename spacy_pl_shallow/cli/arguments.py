"""The commands and their flags."""

from argparse import Action, ArgumentParser, ArgumentTypeError
from importlib.metadata import version
from pathlib import Path

from ..formats.options import INPUT_FORMATS, QUOTINGS, is_separator

OUTPUT_FORMATS = ("text", "conllu", "ccl", "xces", "iob", "jsonl", "csv", "tsv", "xlsx", "spacy", "html")


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from ..kernels import chosen

        print(f"pl-shallow {version('pl-shallow')} (kernel: {chosen()})")
        parser.exit()


def _positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError(f"expected a positive whole number, found {text!r}")
    return int(text)


def _encoding(command: ArgumentParser) -> None:
    command.add_argument("--encoding", help="the input's encoding (default: detected)")


def _separator(text: str) -> str:
    if not is_separator(text := "\t" if text in ("tab", "\\t") else text):
        raise ArgumentTypeError(f"expected one character or the word tab, found {text!r}")
    return text


def _reading(command: ArgumentParser) -> None:
    add = command.add_argument
    add(
        "--from",
        dest="input_format",
        choices=INPUT_FORMATS,
        metavar="FORMAT",
        help=f"the input's format: {', '.join(INPUT_FORMATS)} (default: recognised)",
    )
    add(
        "--text-column",
        metavar="NAME",
        help="the column with the text, by name or number, or the JSON field (default: the obvious one)",
    )
    add(
        "--separator",
        type=_separator,
        metavar="CHARACTER",
        help="what parts the cells of an input table (default: detected)",
    )
    add("--quoting", choices=QUOTINGS, help="how an input table quotes its cells (default: detected)")
    header = command.add_mutually_exclusive_group()
    header.add_argument(
        "--header-row", type=_positive, metavar="N", help="the line of a table's header (default: detected)"
    )
    header.add_argument("--no-header", action="store_true", help="a table's first row is data")
    add(
        "--sheet",
        metavar="NAME",
        help="the one sheet of a workbook, or list of a JSON object, to read (default: all with text)",
    )
    add("--hidden", action="store_true", help="also read a workbook's hidden rows and columns")


def _model_name(command: ArgumentParser) -> None:
    command.add_argument(
        "--model",
        default="pl_shallow",
        help="a pipeline's folder, or its name, such as the large pl_shallow_trf (default: pl_shallow)",
    )
    command.add_argument(
        "--encoder",
        metavar="FOLDER",
        help="a copy of the large pipeline's encoder (default: from the Hugging Face Hub)",
    )


def _model(command: ArgumentParser) -> None:
    add = command.add_argument
    _model_name(command)
    add(
        "--exclude",
        action="append",
        default=[],
        metavar="COMPONENT",
        help="leave out a component, such as pl_scorer; may be repeated",
    )
    add("--device", help="where the large pipeline's network runs, such as cuda or mps (default: cpu)")
    add("--parse", action="store_true", help="also find dependency trees, with pl_parser")
    add(
        "--line-breaks",
        choices=("auto", "end", "wrap"),
        help="whether a line break ends a sentence or only wraps a line (default: auto, decided for each)",
    )
    _encoding(command)


def _jobs(command: ArgumentParser) -> None:
    command.add_argument(
        "--jobs", "-j", type=_positive, default=1, metavar="N", help="processes to use (default: 1)"
    )


def _output(command: ArgumentParser, what: str = "a file") -> None:
    command.add_argument(
        "--output", "-o", type=Path, metavar="PATH", help=f"{what} (default: standard output)"
    )


def _output_separator(command: ArgumentParser) -> None:
    command.add_argument(
        "--output-separator",
        type=_separator,
        metavar="CHARACTER",
        help="what parts the cells of csv output, such as ; for Polish Excel",
    )


def _conversion(command: ArgumentParser, default: str) -> None:
    add = command.add_argument
    add("input", nargs="?", default="-", help="a file, an archive, a folder, or - for standard input")
    add(
        "--format",
        "-f",
        choices=OUTPUT_FORMATS,
        metavar="FORMAT",
        help=f"the output's: {', '.join(OUTPUT_FORMATS)} (default: by its name, or else {default})",
    )
    command.set_defaults(usual_format=default)
    _reading(command)
    _output(command, "a file, or a folder if the input is one")
    add(
        "--overwrite",
        action="store_true",
        help="in an output folder, also replace files that were edited, or that pl-shallow did not write",
    )
    add(
        "--candidates",
        action="store_true",
        help="in xces, ccl, jsonl and html: list every lemma and tag that a word may have",
    )
    add(
        "--rows",
        action="store_true",
        help="in csv, tsv, xlsx and jsonl: the input's rows with lemmas, phrases and names added",
    )
    _output_separator(command)
    add(
        "--color",
        choices=("auto", "always", "never"),
        default="auto",
        help="whether to colour the text format",
    )
    _jobs(command)
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def _gold(command: ArgumentParser) -> None:
    add = command.add_argument
    add("corpus", help="an annotated corpus: a file, an archive or a folder")
    add(
        "--mode",
        choices=("raw", "analysis", "tags"),
        default="raw",
        help="start from raw text (default), from the corpus's tokens and candidates, or from its tags",
    )
    add("--splits", type=Path, metavar="FILE", help="a list of dev and test documents, as assets/splits.tsv")
    add("--split", choices=("train", "dev", "test"), help="use only this part (default with --splits: test)")
    add(
        "--automatic-tags",
        action="store_true",
        help="the corpus's tags and lemmas are a tagger's, as in KPWr, so do not score them",
    )
    add("--json", action="store_true", help="print JSON")
    _table_format(command)
    _output(command)


def _table_format(command: ArgumentParser, usual: str = "table") -> None:
    command.add_argument(
        "--format",
        "-f",
        choices=("table", "csv", "tsv", "jsonl", "xlsx"),
        help=f"default: by the output's name, or else {usual}",
    )
    _output_separator(command)


def _ranking(command: ArgumentParser, top: int | None, min_count: int) -> None:
    add = command.add_argument
    add(
        "--top", type=_positive, default=top, metavar="N", help=f"how many to print (default: {top or 'all'})"
    )
    add(
        "--min-count",
        type=_positive,
        default=min_count,
        metavar="N",
        help=f"skip rarer ones (default: {min_count})",
    )
    _table_format(command)


def make_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="pl-shallow",
        description="Polish tagging and shallow parsing.",
        epilog="pl-shallow COMMAND --help lists a command's flags.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and the kernel in use")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(name: str, run: str, summary: str) -> ArgumentParser:
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.set_defaults(run=run)
        return command

    command = add("parse", "parsing.parse", "find the tags, lemmas, phrases, names and links of texts")
    _conversion(command, "text")
    _model(command)
    given = command.add_mutually_exclusive_group()
    given.add_argument(
        "--keep-tags",
        action="store_true",
        help="keep the input's tags and lemmas, and only add phrases, names and links",
    )
    given.add_argument("--reanalyse", action="store_true", help="ignore the input's candidates and tags")

    command = add("convert", "parsing.parse", "change the format, adding no annotation")
    _conversion(command, "conllu")
    _encoding(command)
    command.set_defaults(
        model=None, exclude=[], line_breaks=None, parse=False, keep_tags=False, reanalyse=False
    )

    command = add("evaluate", "evaluating.evaluate", "score a pipeline against an annotated corpus")
    _gold(command)
    _model(command)
    command.add_argument(
        "--no-variants",
        action="store_true",
        help="do not also score the text in capitals, without Polish letters, and so on",
    )

    command = add("compare", "evaluating.compare", "cross-validate two configs, with a paired t-test")
    command.add_argument("configs", nargs=2, type=Path, metavar="CONFIG")
    _gold(command)
    _encoding(command)
    command.add_argument("--folds", type=_positive, default=10, metavar="K", help="default: 10")

    command = add(
        "config", "configuring.config", "write a config for spacy train, on top of the frozen pipeline"
    )
    command.add_argument("components", nargs="+", metavar="COMPONENT", help="such as ner, spancat or textcat")
    _model_name(command)
    _output(command)

    names = add("names", "mining.names", "count people, bodies and places, each under its fullest name")
    terms = add("terms", "mining.terms", "rank the words and phrases that are special to a text")
    triples = add(
        "triples", "mining.triples", "list who did what to whom, when and where, from dependency trees"
    )
    pairs = add("pairs", "mining.pairs", "count pairs of related words")
    similar = add("similar", "mining.similar", "rank the nouns most like a word")
    similar.add_argument("word", help="a noun's base form")
    for command in (names, terms, triples, pairs, similar):
        kinds = "the output of pairs, or text: " if command is similar else ""
        command.add_argument(
            "inputs",
            nargs="*",
            default=["-"],
            metavar="input",
            help=f"{kinds}files and folders, or - for standard input",
        )
        _reading(command)
        _model(command)
        command.add_argument(
            "--reanalyse", action="store_true", help="ignore the annotation that the input has"
        )
        _jobs(command)
        _output(command)
    terms.add_argument(
        "--contrast", metavar="PATH", help="other texts: also drop the terms that are as strong there"
    )
    terms.add_argument("--plain", action="store_true", help="do not compare the text with general Polish")
    names.add_argument(
        "--type",
        dest="types",
        action="append",
        metavar="LABEL",
        help="keep only names of this type, such as persName; may be repeated",
    )
    names.add_argument(
        "--proper",
        action="store_true",
        help="leave out dates, times, and words derived from names, such as polski",
    )
    triples.add_argument(
        "--facts",
        action="store_true",
        help="keep only plain statements whose subject and object are both known, and are no pronouns",
    )
    _table_format(triples)
    _table_format(pairs, "tsv")
    _ranking(names, None, 1)
    _ranking(terms, 50, 1)
    _ranking(similar, 20, 5)
    pairs.add_argument("--min-count", type=_positive, default=1, metavar="N", help="skip rarer pairs")
    return parser
