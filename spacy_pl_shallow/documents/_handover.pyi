from spacy.tokens import Doc
from typing_extensions import disjoint_base

from .batch import DocBatch

@disjoint_base
class Parcel: ...

@disjoint_base
class Sender:
    def send(self, batch: DocBatch) -> None: ...

def take(docs: list[Doc]) -> DocBatch: ...
