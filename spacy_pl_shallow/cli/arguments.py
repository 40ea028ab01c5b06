"""The commands and their flags."""

from argparse import Action, ArgumentParser, ArgumentTypeError
from importlib.metadata import version
from pathlib import Path

from . import flags
from .corpus_arguments import add_corpus_commands

OUTPUT_FORMATS = (
    "text",
    "conllu",
    "ccl",
    "xces",
    "iob",
    "vertical",
    "jsonl",
    "csv",
    "tsv",
    "xlsx",
    "spacy",
    "html",
)
CASES = ("gen", "dat", "acc", "inst", "loc", "voc")
NAME_LABELS = ("persName", "placeName", "geogName", "orgName")
PERSONAL_LABELS = ("PERSON", "ADDRESS", "DOB", "PESEL", "NIP", "IBAN", "PHONE", "EMAIL", "ID")
TRAINED_LAYERS = (
    "entities",
    "names",
    "name_parts",
    "chunks",
    "phrases",
    "agp",
    "tags",
    "lemmas",
    "trees",
    "categories",
)


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from ..kernels import chosen

        print(f"pl-shallow {version('pl-shallow')} (kernel: {chosen()})")
        parser.exit()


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
    flags.reading(command)
    flags.output(command, "a file, or a folder if the input is one")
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
    flags.output_separator(command)
    flags.colour(command, "the text format")
    flags.jobs(command)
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
    flags.table_format(command)
    flags.output(command)


def _training(command: ArgumentParser) -> None:
    add = command.add_argument
    add(
        "examples",
        nargs="+",
        type=Path,
        help="files or folders with labels, such as an annotation tool's export",
    )
    add(
        "--output",
        "-o",
        dest="folder",
        type=Path,
        required=True,
        metavar="FOLDER",
        help="for the new pipeline",
    )
    add("--overwrite", action="store_true", help="replace the pipeline that is there")
    add(
        "--dev",
        action="append",
        type=Path,
        default=[],
        metavar="FILE",
        help="labelled texts to judge by (default: a fifth of the examples)",
    )
    add(
        "--only",
        action="append",
        choices=TRAINED_LAYERS,
        metavar="LAYER",
        help=f"learn only this; may be repeated: {', '.join(TRAINED_LAYERS)} (default: all that the files have)",
    )
    add(
        "--no-names",
        action="store_true",
        help="keep the built-in names out of doc.ents, which then has only your entities",
    )
    add(
        "--text",
        type=Path,
        metavar="PATH",
        help="raw texts: the large pipeline learns first, and labels them for the small one",
    )
    add(
        "--words",
        type=flags.positive,
        default=150_000,
        metavar="N",
        help="how many words of --text it labels (default: 150000)",
    )
    add(
        "--teacher",
        default="pl_shallow_trf",
        metavar="MODEL",
        help="the large pipeline for --text (default: pl_shallow_trf)",
    )
    add(
        "--seed",
        type=flags.seed,
        default=0,
        metavar="N",
        help="the same seed gives the same pipeline (default: 0)",
    )
    flags.model_name(command)
    add("--device", help="where the large pipeline's network runs, such as cuda (default: cpu)")
    flags.reading(command)
    flags.encoding(command)
    command.set_defaults(output=None)


def _inflecting(command: ArgumentParser) -> None:
    add = command.add_argument
    add("input", help="a table: CSV, TSV, XLSX or JSON")
    add(
        "--column",
        dest="text_column",
        required=True,
        metavar="NAME",
        help="the one to inflect, by name or number",
    )
    add(
        "--case",
        action="append",
        required=True,
        choices=CASES,
        help="the case of a new column; may be repeated",
    )
    gender = command.add_mutually_exclusive_group()
    gender.add_argument("--gender", choices=("m", "f"), help="that of everyone in the column")
    gender.add_argument(
        "--gender-column", metavar="NAME", help="a column with each person's gender: m, or f or k"
    )
    add("--label", choices=NAME_LABELS, help="the kind of name that the column has")
    add("--forms", type=Path, metavar="FILE", help="a table of forms that come before ours")
    add("--strict", action="store_true", help="stop at the first row that needs a look")
    flags.output(command, "a file")
    add(
        "--format",
        "-f",
        choices=("csv", "tsv", "jsonl", "xlsx"),
        help="default: by the output's name, or csv",
    )
    flags.output_separator(command)
    flags.model_name(command)
    flags.reading(command, has_text_column=False)
    flags.encoding(command)


def _labels(text: str) -> list[str]:
    labels = text.upper().replace(",", " ").split()
    if not labels or not set(labels) <= set(PERSONAL_LABELS):
        raise ArgumentTypeError(f"expected some of {','.join(PERSONAL_LABELS)}, found {text!r}")
    return labels


def _anonymising(command: ArgumentParser) -> None:
    add = command.add_argument
    add("input", nargs="?", default="-", help="a file, an archive, a folder, or - for standard input")
    flags.output(command, "a file, or a folder if the input is a folder or an archive")
    command.set_defaults(unpacks=True)
    add("--overwrite", action="store_true", help="in an output folder, replace the files that are there")
    add(
        "--pseudonyms",
        action="store_true",
        help="put in invented names and numbers, and not marks such as [OSOBA_1]",
    )
    add("--seed", type=flags.seed, metavar="N", help="make the pseudonyms repeatable")
    add(
        "--key",
        type=Path,
        metavar="FILE",
        help="keep the mapping in this secret file, and use the one that it has",
    )
    add("--restore", action="store_true", help="put the real data of --key back")
    add("--report", type=Path, metavar="FILE.html", help="write a page with every replacement, for review")
    add("--labels", type=_labels, metavar="LIST", help=f"hide only these, of {','.join(PERSONAL_LABELS)}")
    add("--hide", type=Path, metavar="FILE", help="phrases to always hide, one on each line")
    add("--keep", type=Path, metavar="FILE", help="phrases to always keep, one on each line")
    add(
        "--column",
        dest="columns",
        action="append",
        default=[],
        metavar="NAME",
        help="check only this column or JSON field, by name or number; may be repeated (default: all)",
    )
    add(
        "--keep-pictures",
        action="store_true",
        help="in DOCX and XLSX, keep pictures and embedded files, unchecked",
    )
    flags.reading(command, has_text_column=False, has_sheets=False)
    flags.encoding(command)
    flags.model_name(command)
    flags.device(command)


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
    flags.model(command)
    given = command.add_mutually_exclusive_group()
    given.add_argument(
        "--keep-tags",
        action="store_true",
        help="keep the input's tags and lemmas, and only add phrases, names and links",
    )
    given.add_argument("--reanalyse", action="store_true", help="ignore the input's candidates and tags")

    command = add("convert", "parsing.parse", "change the format, adding no annotation")
    _conversion(command, "conllu")
    flags.encoding(command)
    command.set_defaults(
        model=None, exclude=[], line_breaks=None, parse=False, keep_tags=False, reanalyse=False
    )

    command = add("evaluate", "evaluating.evaluate", "score a pipeline against an annotated corpus")
    _gold(command)
    flags.model(command)
    command.add_argument(
        "--no-variants",
        action="store_true",
        help="do not also score the text in capitals, without Polish letters, and so on",
    )

    command = add("compare", "evaluating.compare", "cross-validate two configs, with a paired t-test")
    command.add_argument("configs", nargs=2, type=Path, metavar="CONFIG")
    _gold(command)
    flags.encoding(command)
    command.add_argument("--folds", type=flags.positive, default=10, metavar="K", help="default: 10")

    _inflecting(
        add("inflect", "inflecting.inflect", "add a column of names or phrases in another case to a table")
    )
    _anonymising(
        add(
            "anonymise",
            "anonymising.anonymise",
            "hide the personal data in files, replace it, or put it back",
        )
    )
    _training(add("train", "training.train", "teach a pipeline your own labels or corrections"))

    command = add(
        "config", "configuring.config", "write a config for spacy train, on top of the frozen pipeline"
    )
    command.add_argument("components", nargs="+", metavar="COMPONENT", help="such as ner, spancat or textcat")
    flags.model_name(command)
    flags.output(command)

    add_corpus_commands(add)
    return parser
