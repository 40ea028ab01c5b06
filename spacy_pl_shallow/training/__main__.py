"""`python -m spacy_pl_shallow.training STEP PATH...`, as project.yml calls it."""

import sys
from importlib import import_module
from pathlib import Path

from ..running import run

# The module and the function of each. Several need no spaCy, which takes a second to import.
STEPS = {
    "dictionary": "dictionary.compile_dictionary",
    "survey": "surveying.survey",
    "list": "surveying.survey_text",
    "foreign": "surveying.copy_foreign_words",
    "convert": "convert.convert",
    "generate": "generating.step.generate",
    "encode": "distilling.encode",
    "teacher": "distilling.teacher",
    "label": "distilling.label",
    "finish": "packaging.finish",
    "trees": "trees.collect",
    "parser": "trees.add_parser",
    "show": "surveying.show",
    "install": "packaging.install",
    "general": "general.count_general",
    "experiments": "experiments.run_experiments",
}


def _path(argument: str) -> Path:
    """project.yml quotes the paths that may have spaces. On Windows, Weasel leaves those quotes in the argument."""
    is_quoted = len(argument) > 1 and argument[0] == argument[-1] == "'"
    return Path(argument[1:-1] if is_quoted else argument)


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in STEPS:
        sys.exit(f"Expected one of the steps {', '.join(STEPS)}. project.yml shows their arguments.")
    module, function = STEPS[sys.argv[1]].rsplit(".", 1)
    step = getattr(import_module(f".{module}", __package__), function)
    sys.exit(run(lambda: step(*map(_path, sys.argv[2:]))))
