"""`python -m spacy_pl_shallow.training STEP PATH...`, as project.yml calls it."""

import sys
from collections.abc import Callable
from pathlib import Path

from ..running import run
from .convert import convert, survey, survey_text
from .dictionary import compile_dictionary
from .distilling import encode, label, teacher
from .experiments import run_experiments
from .packaging import finish, install

STEPS: dict[str, Callable[..., None]] = {
    "dictionary": compile_dictionary,
    "survey": survey,
    "list": survey_text,
    "convert": convert,
    "encode": encode,
    "teacher": teacher,
    "label": label,
    "finish": finish,
    "show": lambda report: print(report.read_text(encoding="utf-8")),
    "install": install,
    "experiments": run_experiments,
}

if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in STEPS:
        sys.exit(f"Expected one of the steps {', '.join(STEPS)}. project.yml shows their arguments.")
    sys.exit(run(lambda: STEPS[sys.argv[1]](*map(Path, sys.argv[2:]))))
