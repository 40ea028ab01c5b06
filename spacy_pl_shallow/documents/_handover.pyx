"""Leaving a batch with its Docs, and checking that they are still the same when it is taken."""

import weakref

from ..internals._tokens import misplaced_docs, read_tokens
from .batch import DocBatch
from .record import KEY
from .respacing import respaced


cdef class Parcel:
    """Every Doc's record holds it, until something is written there. It keeps no Doc alive, and goes with them."""

    cdef object batch, __weakref__
    cdef list doc_ids


cdef class Sender:
    """Nobody takes the last component's batches, so each parcel is emptied when the next is sent."""

    cdef object last

    def send(self, batch):
        cdef Parcel parcel = Parcel(), previous = self.last and self.last()
        if previous is not None:
            previous.batch = None
        parcel.batch, parcel.doc_ids = batch, [id(doc) for doc in batch.docs]
        for record in batch.records:
            record.parcel = parcel
        batch.docs = batch.records = ()
        self.last = weakref.ref(parcel)


cdef new_batch(list docs):
    batch = DocBatch(docs)
    if misplaced := misplaced_docs(batch.tokens, batch.token_lengths, batch.token_offsets):
        return DocBatch([respaced(doc) if i in misplaced else doc for i, doc in enumerate(docs)])
    return batch


def take(list docs):
    """The batch that came with these Docs, if it fits them still, or else a new one. That may have copies of them."""
    cdef list records = [doc.user_data.get(KEY) for doc in docs]
    cdef Parcel parcel = getattr(records[0], "parcel", None)
    if parcel is None or parcel.batch is None or parcel.doc_ids != [id(doc) for doc in docs]:
        return new_batch(docs)
    batch, parcel.batch = parcel.batch, None
    for doc, record in zip(docs, records):
        if getattr(record, "parcel", None) is not parcel or record.owner() is not doc:
            return new_batch(docs)
    batch.docs, batch.records, batch.phrases = docs, records, {}
    tokens, token_offsets = read_tokens(docs)
    if token_offsets == batch.token_offsets and (tokens.tobytes() == batch.tokens.tobytes() or batch.follow(tokens)):
        return batch
    return new_batch(docs)
