"""The tags in some Docs, and which of them a user has changed since tagging."""

from collections.abc import Iterable, Iterator

import numpy as np
from spacy.tokens import Doc

from ..tagging.lessons import Taught, context_at
from ..tagset import NKJP
from ._entries import slot
from .batch import batches


def taught_tokens(docs: Iterable[Doc], name: str) -> Iterator[Taught]:
    for batch in batches(docs):
        tags = batch.gold_tags(name).tolist()
        for record, start, end in batch.each_record():
            given = np.frombuffer(record.tags or b"", dtype=np.int32)
            for i in [i for i in range(start, end) if tags[i] >= 0]:
                place = slot(batch.token(i)) if len(given) else None
                context = context_at(batch.texts, batch.sentences, i)
                yield Taught(
                    place is None or given[place] != tags[i], batch.texts[i], context, NKJP.tags[tags[i]]
                )
