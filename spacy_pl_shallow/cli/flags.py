"""The flags that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from ..formats.options import INPUT_FORMATS, QUOTINGS, is_separator


def positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError(f"expected a positive whole number, found {text!r}")
    return int(text)


def encoding(command: ArgumentParser) -> None:
    command.add_argument("--encoding", help="the input's encoding (default: detected)")


def separator(text: str) -> str:
    if not is_separator(text := "\t" if text in ("tab", "\\t") else text):
        raise ArgumentTypeError(f"expected one character or the word tab, found {text!r}")
    return text


def reading(command: ArgumentParser, has_text_column: bool = True, has_sheets: bool = True) -> None:
    add = command.add_argument
    add(
        "--from",
        dest="input_format",
        choices=INPUT_FORMATS,
        metavar="FORMAT",
        help=f"the input's format: {', '.join(INPUT_FORMATS)} (default: recognised)",
    )
    if has_text_column:
        add(
            "--text-column",
            metavar="NAME",
            help="the column with the text, by name or number, or the JSON field (default: the obvious one)",
        )
    add(
        "--separator",
        type=separator,
        metavar="CHARACTER",
        help="what parts the cells of an input table (default: detected)",
    )
    add("--quoting", choices=QUOTINGS, help="how an input table quotes its cells (default: detected)")
    header = command.add_mutually_exclusive_group()
    header.add_argument(
        "--header-row", type=positive, metavar="N", help="the line of a table's header (default: detected)"
    )
    header.add_argument("--no-header", action="store_true", help="a table's first row is data")
    if not has_sheets:
        return
    add(
        "--sheet",
        metavar="NAME",
        help="the one sheet of a workbook, or list of a JSON object, to read (default: all with text)",
    )
    add("--hidden", action="store_true", help="also read a workbook's hidden rows and columns")


def model_name(command: ArgumentParser) -> None:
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


def device(command: ArgumentParser) -> None:
    command.add_argument(
        "--device", help="where the large pipeline's network runs, such as cuda or mps (default: cpu)"
    )


def model(command: ArgumentParser) -> None:
    add = command.add_argument
    model_name(command)
    add(
        "--exclude",
        action="append",
        default=[],
        metavar="COMPONENT",
        help="leave out a component, such as pl_scorer; may be repeated",
    )
    device(command)
    add("--parse", action="store_true", help="also find dependency trees, with pl_parser")
    add(
        "--line-breaks",
        choices=("auto", "end", "wrap"),
        help="whether a line break ends a sentence or only wraps a line (default: auto, decided for each)",
    )
    encoding(command)


def jobs(command: ArgumentParser) -> None:
    command.add_argument(
        "--jobs", "-j", type=positive, default=1, metavar="N", help="processes to use (default: 1)"
    )


def output(command: ArgumentParser, what: str = "a file") -> None:
    command.add_argument(
        "--output", "-o", type=Path, metavar="PATH", help=f"{what} (default: standard output)"
    )


def output_separator(command: ArgumentParser) -> None:
    command.add_argument(
        "--output-separator",
        type=separator,
        metavar="CHARACTER",
        help="what parts the cells of csv output, such as ; for Polish Excel",
    )


def seed(text: str) -> int:
    if not text.isdecimal() or len(text) > 9:
        raise ArgumentTypeError(f"expected a whole number of up to nine digits, found {text!r}")
    return int(text)


def table_format(command: ArgumentParser, usual: str = "table", extra: tuple[str, ...] = ()) -> None:
    command.add_argument(
        "--format",
        "-f",
        choices=("table", "csv", "tsv", "jsonl", "xlsx", *extra),
        help=f"default: by the output's name, or else {usual}",
    )
    output_separator(command)


def colour(command: ArgumentParser, what: str) -> None:
    command.add_argument(
        "--color", choices=("auto", "always", "never"), default="auto", help=f"whether to colour {what}"
    )
