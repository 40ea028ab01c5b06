"""The `.spacy` files that the steps pass on."""

from pathlib import Path

from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ..errors import InputError
from ..files import whole_file

ATTRIBUTES = ["ORTH", "TAG", "LEMMA", "SENT_START"]
WITH_TREES = ["ORTH", "HEAD", "DEP"]
LABELLED = [*WITH_TREES, "SENT_START"]  # a teacher may give no trees


def load_docs(path: str | Path, vocab: Vocab) -> list[Doc]:
    try:
        return list(DocBin().from_disk(path).get_docs(vocab))
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    except (ValueError, KeyError):
        raise InputError(path, "this .spacy file is truncated or corrupt") from None


def load_parts(paths: list[Path], vocab: Vocab) -> list[Doc]:
    return [doc for path in paths for doc in load_docs(path, vocab)]


def save_docs(docs: list[Doc], path: Path, attributes: list[str] = ATTRIBUTES) -> None:
    with whole_file(path) as stream:
        stream.write(DocBin(attributes, store_user_data=True, docs=docs).to_bytes())
