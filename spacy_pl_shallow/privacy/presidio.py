"""A recogniser for Microsoft's Presidio."""

from collections.abc import Sequence
from typing import Any

from presidio_analyzer import EntityRecognizer, RecognizerResult

from .component import LAYER, Personal

# Presidio's own names, where it has one.
_ENTITIES = {
    "PERSON": "PERSON",
    "ADDRESS": "LOCATION",
    "DOB": "DATE_OF_BIRTH",
    "PESEL": "PL_PESEL",
    "NIP": "PL_NIP",
    "IBAN": "IBAN_CODE",
    "PHONE": "PHONE_NUMBER",
    "EMAIL": "EMAIL_ADDRESS",
    "ID": "ID",
    "OTHER": "OTHER",
}
_SCORE = 0.85  # what Presidio gives to any model's entities


class PersonalRecognizer(EntityRecognizer):
    """It runs `pl_personal` on the Doc of Presidio's engine, whose model must be one of our pipelines.

    Args:
        hide: Phrases to always hide.
        keep: Phrases to always keep.
    """

    def __init__(self, hide: Sequence[str] = (), keep: Sequence[str] = ()) -> None:
        self._component = Personal("pl_personal", None, hide, keep)
        super().__init__(list(_ENTITIES.values()), supported_language="pl")

    def load(self) -> None:
        """There is nothing to load."""

    def analyze(self, text: str, entities: Sequence[str], nlp_artifacts: Any) -> list[RecognizerResult]:
        spans = self._component(nlp_artifacts.tokens).spans[LAYER]
        found = (
            RecognizerResult(_ENTITIES[span.label_], span.start_char, span.end_char, _SCORE) for span in spans
        )
        return [each for each in found if not entities or each.entity_type in entities]
