"""Reading any file for searching or counting. What is not yet tagged as needed comes as Docs, for the pipeline."""

from collections.abc import Iterator
from itertools import chain, groupby
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ..corpora.conllu import paragraph_blocks, paragraph_of
from ..options import Options
from ..reading import Input, in_file, walk, whole_input
from ..sources import Source
from ..tables.json_records import json_records
from ..tables.jsonl import KEY, docs_of_records, field_of
from .from_conllu import tagged_of_conllu
from .from_jsonl import tagged_of_record
from .paragraph import Needs, Tagged


def _conllu(file: Input, nlp: Language, needs: Needs) -> Iterator[Tagged | Doc]:
    for blocks, origin in paragraph_blocks(file.text):
        if tagged := tagged_of_conllu(blocks, {"document": file.document} | origin, needs):
            yield tagged
        elif (paragraph := paragraph_of(blocks, origin, file.name)).segments:
            yield file.doc_of(paragraph, nlp.vocab)


def _json(file: Input, nlp: Language, needs: Needs) -> Iterator[Tagged | Doc]:
    wanted = file.options.text_column
    records = json_records(file.text, file.name, wanted)
    if (first := next(records, None)) is None:
        return
    if first[1].get(KEY) is None:  # not ours
        yield from docs_of_records(chain([first], records), file.name, file.options, nlp.tokenizer)
        return
    tried = ((record, tagged_of_record(record[1], needs, wanted)) for record in chain([first], records))
    options = file.options._replace(text_column=wanted or field_of(first[1][KEY]))
    for is_left, run in groupby(tried, lambda pair: pair[1] is None):
        if is_left:
            yield from docs_of_records(
                (record for record, _ in run), file.name, options, nlp.tokenizer, is_list=True
            )
        else:
            yield from (tagged for _, tagged in run if tagged)


def read_tagged(path: str | Path, nlp: Language, options: Options, needs: Needs) -> Iterator[Tagged | Doc]:
    def paragraphs(file: Input) -> Iterator[Tagged | Doc]:
        if file.format == "conllu":
            return _conllu(file, nlp, needs)
        return _json(file, nlp, needs) if file.format in ("json", "jsonl") else file.docs(nlp)

    def read(source: Source, name: str) -> Iterator[Tagged | Doc]:
        for each in whole_input(Input(source, options), paragraphs):
            if isinstance(each, Doc):
                yield in_file(each, name)
            else:
                file = "/".join(filter(None, [name, each.origin.get("file")]))
                yield each._replace(origin={**each.origin, "file": file}) if name else each

    return walk(path, read, skip_bad_files=True)
