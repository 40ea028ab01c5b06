"""Checking and listing the folders that a training reads, and showing its report."""

from pathlib import Path
from typing import NoReturn

from ..decoding import read_lines
from ..errors import InputError
from ..files import whole_file
from ..formats.sources import list_files
from .unlabelled import has_text

# The defaults of project.yml. Only these may be empty: any other folder was named on purpose.
_USUAL_CORPORA, _USUAL_TEXT = Path("assets/corpora"), Path("assets/unlabelled")
_USUAL_FOREIGN = Path("assets/foreign.txt")


def _has_corpus(folder: Path) -> bool:
    return folder.is_dir() and any(
        p.suffix.lower() not in (".tsv", ".md", ".txt") for p in list_files(folder)
    )


def _list_folder(folder: Path, output: Path) -> None:
    """Lists the files with their sizes and times. Hashing the files themselves would be slow."""
    with whole_file(output) as stream:
        for path in list_files(folder) if folder.is_dir() else ():
            stream.write(f"{path}\t{path.stat().st_size}\t{path.stat().st_mtime_ns}\n".encode())


def _refuse_empty(folder: Path, variable: str, wanted: str) -> NoReturn:
    cause = f"the folder has no {wanted}" if folder.is_dir() else "there is no such folder"
    raise InputError(folder, f"{cause}; check --vars.{variable}")


def corpora_or_sample(corpora: Path, sample: Path) -> Path:
    if _has_corpus(corpora):
        return corpora
    if corpora != _USUAL_CORPORA:
        _refuse_empty(corpora, "corpora", "annotated corpus")
    return sample


def survey(corpora: Path, sample: Path, output: Path) -> None:
    if (chosen := corpora_or_sample(corpora, sample)) != corpora:
        print(f"There are no corpora in {corpora}. project.yml says where to get them.")
        print(f"Training on the small sample in {sample} instead: the result is only a demonstration.")
    _list_folder(chosen, output)


def survey_text(unlabelled: Path, output: Path) -> None:
    if unlabelled != _USUAL_TEXT and not has_text(unlabelled):
        _refuse_empty(unlabelled, "unlabelled", "text")
    _list_folder(unlabelled, output)


def copy_foreign_words(words: Path, output: Path) -> None:
    """Under a first line with the list's name, for the credits. The default file need not exist."""
    listed = [] if words == _USUAL_FOREIGN and not words.exists() else [f"# {words.name}", *read_lines(words)]
    with whole_file(output) as stream:
        stream.write("".join(f"{line.strip()}\n" for line in listed).encode())


def show(report: Path) -> None:
    print(report.read_text(encoding="utf-8"))
