"""Corpora in their own formats to `.spacy` files for training, tuning and testing."""

import json
from collections import Counter, defaultdict
from fnmatch import fnmatch
from pathlib import Path

import spacy
from spacy.tokens import DocBin
from tqdm import tqdm

from ..documents.links import has_links
from ..documents.origin import has_gold_tags, note_origin, origin_of
from ..errors import InputError
from ..files import whole_file
from ..formats.corpora.splits import SPLITS, read_splits
from ..formats.reading import read_gold
from .docbins import ATTRIBUTES
from .input_files import corpora_or_sample
from .shared_sentences import without_shared_sentences
from .sources import SAMPLE, credits

_HELD_OUT = {8: "dev", 9: "test"}  # of every ten paragraphs, for a corpus that has no listed split
_ONLY_FOR_TREES = ("pl_pdb", "pl_pud", "pl_mpdt")  # a later step reads them


def _is_trainable(name: str) -> bool:
    if "pl_pdb" in name:
        tqdm.write(f"Skipping the tags of {name}: its licence would forbid commercial use of the model.")
    return not any(treebank in name for treebank in _ONLY_FOR_TREES)


def convert(corpora: Path, sample: Path, splits: Path, output: Path, automatic: str) -> None:
    corpora = corpora_or_sample(corpora, sample)
    automatic_corpora: set[str] = set()

    def has_automatic_tags(name: str) -> bool:
        parts = name.removeprefix(f"{corpora.as_posix()}/").lower().split("/")
        found = [
            part for part in parts for each in automatic.lower().split(",") if fnmatch(part, each.strip())
        ]
        automatic_corpora.update(found[:1])
        return bool(found)

    split_of = read_splits(splits)
    parts = {split: DocBin(ATTRIBUTES, store_user_data=True) for split in SPLITS}
    sizes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    listed, files = [], []
    with tqdm(unit=" tokens", unit_scale=True, desc="Reading", mininterval=2) as progress:
        for name, docs in read_gold(corpora, spacy.blank("pl"), None, _is_trainable, has_automatic_tags):
            files.append(name.removeprefix(f"{corpora.as_posix()}/"))
            for doc in docs:
                progress.update(len(doc))
                note_origin(doc, extras=[])  # training needs none
                split = split_of.get(origin_of(doc).get("document", ""), "train")
                if has_gold_tags(doc) or doc.spans:
                    listed.append((split, doc))
    for name in sorted(automatic_corpora):
        print(f"The tags of {name} are not learned, since --vars.automatic says that they are a tagger's.")
    if not any(split == "dev" for split, _ in listed):
        print(f"No document is listed for dev in {splits}: holding out every 9th and 10th paragraph.")
        listed = [
            (_HELD_OUT.get(i % 10, old) if old == "train" else old, doc)
            for i, (old, doc) in enumerate(listed)
        ]
    train = without_shared_sentences([doc for split, doc in listed if split == "train"])
    listed = [("train", doc) for doc in train] + [pair for pair in listed if pair[0] != "train"]
    for split, doc in listed:
        parts[split].add(doc)
        sizes[split].update(
            {"tags": len(doc) if has_gold_tags(doc) else 0} | dict.fromkeys(doc.spans, len(doc))
        )
        sizes[split].update({"links": len(doc)} if has_links(doc) else {})
    for split, part in parts.items():
        if not len(part):
            raise InputError(
                corpora, f"nothing is left for the {split} split; a corpus needs 10 paragraphs or more"
            )
    with whole_file(output / "summary.json") as stream:
        tokens = sum(map(len, train))
        is_sample = corpora.resolve() == sample.resolve()
        summary = {"train_tokens": tokens, "sources": [SAMPLE] if is_sample else credits(files)}
        stream.write(json.dumps(summary, indent=2).encode())
    for split, part in parts.items():
        with whole_file(output / f"{split}.spacy") as stream:
            stream.write(part.to_bytes())
        print(
            f"{split}: tokens with " + ", ".join(f"{name} {count:,}" for name, count in sizes[split].items())
        )
