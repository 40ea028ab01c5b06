"""`pl_agreement`: chooses the attributes that `agrees_with` and `agrees` test."""

from typing import Any

from spacy.tokens import Doc

from ..documents import annotations
from ..documents.batch import DocBatch
from ..documents.handover import Group
from ..documents.results import load_types
from ..features.agreement import ATTRIBUTES
from ..tagset import NKJP
from .base import Component


class Agreement(Component):
    kind = "pl_agreement"

    def __init__(self, name: str, attributes: list[str]) -> None:
        NKJP.mask(attributes)
        self.name, self.attributes = name, list(attributes)

    def _process(self, docs: list[Doc], batch: DocBatch | None = None) -> Group:
        """It needs no batch, and leaves the one that is on its way alone."""
        for doc in docs:
            if not annotations.record(doc) and (own := DocBatch([doc])).tags.min(initial=0) < 0:
                load_types(own, self.name)  # says what is missing
            if tuple(self.attributes) != ATTRIBUTES:
                annotations.set_note(doc, annotations.AGREEMENT, self.attributes)
        return docs, batch

    def settings(self) -> dict[str, Any]:
        return {"name": self.name, "attributes": self.attributes}
