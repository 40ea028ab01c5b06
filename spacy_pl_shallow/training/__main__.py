"""`python -m spacy_pl_shallow.training STEP --NAME VALUE...`: the steps of project.yml, as commands.

A step's flags are the parameters of its function, and its help is the function's docstring.
"""

import inspect
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from ..running import run

# The function of each, and what it does. Only the chosen one is imported, since several need no spaCy.
STEPS = {
    "dictionary": ("dictionary.compile_dictionary", "compile a word list"),
    "survey": ("input_files.survey", "list the files of the corpora"),
    "list": ("input_files.survey_text", "list the files of the unlabelled text"),
    "foreign": ("input_files.copy_foreign_words", "copy the list of foreign words"),
    "convert": ("convert.convert", "read the corpora, and split them into train, dev and test"),
    "trees": ("trees.collect", "read the dependency trees of the corpora"),
    "sentences": ("generating.step.generate_sentences", "generate sentences with stops inside them"),
    "generate": ("generating.step.generate", "generate examples from the grammars"),
    "adapters": ("large.train_adapters", "train the large network"),
    "skim": (
        "skimming.skim",
        "count the lemmas of the unlabelled text, and choose sentences for the teacher",
    ),
    "label": ("teacher.label", "have the large pipeline label train and the chosen sentences"),
    "finish": ("packaging.finish", "tune the pipeline, learn its links, and record its scores"),
    "parser": ("trees.add_parser", "train pl_parser, and add it to the pipeline"),
    "large": ("large.add_transformer", "add the large network to the pipeline, and tune the blend"),
    "show": ("input_files.show", "print a report"),
    "install": ("packaging.install", "make a trained pipeline the shipped pl_shallow"),
    "install-large": ("packaging.install_large", "make a trained large pipeline the shipped pl_shallow_trf"),
    "general": ("general.count_general", "count the phrases of general Polish"),
    "experiments": ("experiments.run_experiments", "rebuild the dissertation's tables"),
}
_FLAGS = {
    "adapters": "the folder of a large network that is already trained, or none",
    "assembled": "the folder of the joined stages",
    "automatic": "patterns, between commas, for the names of the corpora whose tags are a tagger's",
    "config": "the step's file in configs/",
    "corpora": "the folder of annotated corpora",
    "corpus": "the folder that the step convert wrote",
    "large": "whether the large pipeline is wanted",
    "names_grammar": "the grammar of names, words and sentences",
    "output": "where to write",
    "own_trees": "a CoNLL-U file, whose trees are added if the corpora have any",
    "package": "the package's folder",
    "pdb": "whether UD Polish-PDB may be learned from; its licence forbids commercial use",
    "pipeline": "the folder of the small pipeline",
    "report": "a text file",
    "sample": "the folder that stands in if the usual one has no corpora",
    "segmentation": "a pipeline with the trained tokenizer and pl_senter",
    "splits": "the list of dev and test documents",
    "train": "the .spacy file of the training split",
    "trained": "the folder of a trained pipeline",
    "trees_grammar": "the grammar of trees",
    "unlabelled": "the folder of plain text",
    "words": "a word list",
}


def _text(argument: str) -> str:
    """project.yml quotes the values that may have spaces. On Windows, Weasel leaves those quotes in the argument."""
    is_quoted = len(argument) > 1 and argument[0] == argument[-1] == "'"
    return argument[1:-1] if is_quoted else argument


def _path(argument: str) -> Path:
    return Path(_text(argument))


def _path_or_none(argument: str) -> Path | None:
    return None if _text(argument) == "none" else _path(argument)


def _yes_or_no(argument: str) -> bool:
    if (answer := _text(argument)) not in ("yes", "no"):
        raise ArgumentTypeError(f"expected yes or no, found {answer!r}")
    return answer == "yes"


# By a parameter's type: how its value is read, and shown in the help.
_VALUES: dict[Any, tuple[Callable[[str], Any], str]] = {
    str: (_text, "TEXT"),
    Path: (_path, "PATH"),
    Path | None: (_path_or_none, "PATH"),
    bool: (_yes_or_no, "yes|no"),
}


def _add_flags(command: ArgumentParser, function_name: str) -> None:
    module, name = function_name.rsplit(".", 1)
    function = getattr(import_module(f".{module}", __package__), name)
    command.epilog = inspect.getdoc(function)
    command.set_defaults(function=function)
    for parameter in inspect.signature(function).parameters.values():
        read, shown = _VALUES[parameter.annotation]
        flag = f"--{parameter.name.replace('_', '-')}"
        command.add_argument(flag, type=read, metavar=shown, required=True, help=_FLAGS[parameter.name])


def main(arguments: list[str]) -> int:
    parser = ArgumentParser("python -m spacy_pl_shallow.training", description="The steps of project.yml.")
    commands = parser.add_subparsers(metavar="STEP", required=True)
    for step, (function_name, summary) in STEPS.items():
        command = commands.add_parser(
            step, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False
        )
        if arguments[:1] == [step]:
            _add_flags(command, function_name)
    values = vars(parser.parse_args(arguments))
    function = values.pop("function")
    return run(lambda: function(**values))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
