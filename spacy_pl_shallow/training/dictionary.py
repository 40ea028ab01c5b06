"""The step that compiles word lists."""

from pathlib import Path

from ..dictionary.compiling import compile_lists
from ..dictionary.dictionary import Dictionary
from ..dictionary.layout import is_dictionary
from ..errors import InputError
from ..files import CONFIGS, whole_file

NUMBER_NOUNS = CONFIGS / "number-nouns.tab"  # the rules need them, and SGJP's list lacks them


def compile_dictionary(words: Path, output: Path) -> None:
    """--words may also be a folder of word lists."""
    lists = sorted(path for path in words.glob("[!.]*") if path.is_file()) if words.is_dir() else [words]
    lists = [path for path in lists if not is_dictionary(path) or path == words]
    if not lists:
        raise InputError(words, "the folder has no word list")
    if output.exists() and not is_dictionary(output):
        raise InputError(output, "this is no compiled dictionary, so it is not replaced; name another output")
    names = ", ".join(path.name for path in lists)
    print(f"Compiling {names}. All of SGJP takes about three minutes.", flush=True)
    data = compile_lists([*lists, NUMBER_NOUNS])
    name = Dictionary(data).name
    output.parent.mkdir(parents=True, exist_ok=True)
    with whole_file(output) as stream:
        stream.write(data)
    print(f"Wrote {output}: {name}, {len(data) / 1e6:.1f} MB")
