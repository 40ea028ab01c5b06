"""The user's table of forms."""

from collections.abc import Mapping

from ..errors import PlShallowError
from ..inflection.fields.words import Nominative
from ..inflection.generation import Values
from ..tagset.grammar import CASES

_KEYS = ("gender", *CASES, *(f"pl:{case}" for case in CASES))

Table = Mapping[str, Mapping[str, str]]


def _key(text: str) -> str:
    return " ".join(text.split()).casefold()


def _typed_like(text: str, form: str) -> str:
    return form.upper() if text.isupper() else form.lower() if text.islower() else form


class Overrides:
    def __init__(self, table: Table) -> None:
        self._entries: dict[str, tuple[str, Mapping[str, str]]] = {}
        for text, forms in table.items():
            for key in (key for key in forms if key not in _KEYS):
                raise PlShallowError(
                    f"the forms of {text!r} have {key!r}; expected one of {', '.join(_KEYS)}"
                )
            if forms.get("gender") not in (None, "", "m", "f"):
                raise PlShallowError(f"the gender of {text!r} is {forms['gender']!r}; expected m or f")
            self._entries[_key(text)] = text.strip(), dict(forms)

    def of(self, text: str, gender: str, wanted: Values) -> str | None:
        """In the letter case of the text, if that differs from the table's."""
        listed, forms = self._entries.get(_key(text), ("", {}))
        if gender and (forms.get("gender") or gender) != gender:
            return None
        form = forms.get(f"pl:{wanted['cas']}" if wanted.get("nmb") == "pl" else wanted["cas"])
        return form and (form if text == listed else _typed_like(text, form))

    def of_word(self, word: str, reading: Nominative, wanted: Values) -> str | None:
        gender = "" if reading.is_guess else {"m1": "m", "f": "f"}.get(reading.gender, "")
        return self.of(
            word, gender, {"cas": wanted["cas"]} if wanted.get("nmb") == reading.number else wanted
        )
