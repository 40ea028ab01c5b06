"""`pl_agreement`: chooses the attributes that `agrees_with` and `agrees` test."""

from ..documents.batch import DocBatch
from ..documents.results import load_types
from ..features.agreement import ATTRIBUTES
from ..tagset import NKJP
from .base import Component


class Agreement(Component):
    kind = "pl_agreement"

    def __init__(self, name: str, attributes: list[str]) -> None:
        NKJP.mask(attributes)
        self.name, self.attributes = name, list(attributes)

    def annotate(self, batch: DocBatch) -> None:
        for doc, record in zip(batch.docs, batch.records):
            if not record.rows and (alone := DocBatch([doc])).tags.min(initial=0) < 0:
                load_types(alone, self.name)  # says what is missing
            if tuple(self.attributes) != ATTRIBUTES:
                record.write(agreement=self.attributes)
