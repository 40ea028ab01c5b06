"""What a record says in the layouts of Doccano, Label Studio and Prodigy."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

Fields = Mapping[str, Any]

_SPAN_FIELDS = ("label", "labels", "entities", "spans")
_CATEGORY_FIELDS = ("label", "labels", "cats", "accept")
_EDGES = ("start", "end", "start_offset", "end_offset")
_WHOLE = re.compile(r"([0-9]{1,12})(\.0*)?")
_LONGEST_LABEL = 40
# Label Studio's JSON-MIN names each field as the project does. These are its own, and the rest are the project's.
_JSON_MIN_FIELDS = {"id", "annotator", "annotation_id", "created_at", "updated_at", "lead_time"}


class Mark(NamedTuple):
    start: int
    end: int
    label: str
    text: str | None = None  # if the tool repeats it


def _offset(value: Any) -> int:
    """Some exports have `"12"` or `12.0`. Anything else lies outside every text, which is then reported."""
    found = _WHOLE.fullmatch(str(value).strip())
    return int(found[1]) if found else -1


def _marks(item: Any) -> Iterator[Mark]:
    """None for any other value, such as a text's category."""
    if isinstance(item, list) and len(item) == 3 and isinstance(item[2], str):
        if max(edges := (_offset(item[0]), _offset(item[1]))) >= 0:
            yield Mark(*edges, item[2])
    elif (
        isinstance(item, dict)
        and not item.keys().isdisjoint(_EDGES)
        and item.get("answer", "accept") == "accept"
    ):
        start, end = (_offset(item.get(edge, item.get(f"{edge}_offset"))) for edge in ("start", "end"))
        labels = item["labels"] if isinstance(item.get("labels"), list) else [item.get("label")]
        text = item["text"] if isinstance(item.get("text"), str) else None
        yield from (Mark(start, end, label, text) for label in labels if isinstance(label, str))


def is_task(fields: Fields) -> bool:
    """Whether it is one of Label Studio's full export."""
    return isinstance(fields.get("data"), dict) and isinstance(fields.get("annotations"), list)


def text_field_of_task(fields: Fields) -> str | None:
    texts = [key for key, value in fields["data"].items() if isinstance(value, str)]
    return "data.text" if "text" in texts else f"data.{texts[0]}" if len(texts) == 1 else None


def _submitted(task: Fields) -> list[Fields]:
    return [each for each in task["annotations"] if isinstance(each, dict) and not each.get("was_cancelled")]


def _values(task: Fields) -> list[Fields]:
    """Those of one annotation: the ground truth if there is one, or else the last."""
    submitted = _submitted(task)
    chosen = [each for each in submitted if each.get("ground_truth")] or submitted
    results = chosen[-1].get("result") if chosen else None
    values = (
        (result.get("value") for result in results if isinstance(result, dict))
        if isinstance(results, list)
        else ()
    )
    return [value for value in values if isinstance(value, dict)]


def is_unfinished(fields: Fields) -> bool:
    """Whether nobody has marked the text, or it was skipped or refused. It then says nothing of the right labels."""
    if is_task(fields):
        return not _submitted(fields)
    is_yes_or_no = isinstance(fields.get("label"), str) and "spans" not in fields
    return fields.get("answer") == "ignore" or (fields.get("answer") == "reject" and not is_yes_or_no)


def marks_in(fields: Fields) -> list[Mark]:
    if is_task(fields):
        items: list[Any] = _values(fields)
    else:
        keys = fields if "annotation_id" in fields else _SPAN_FIELDS
        items = [item for key in keys if isinstance(fields.get(key), list) for item in fields[key]]
    return [] if not items or is_unfinished(fields) else [mark for item in items for mark in _marks(item)]


def _choices(value: Any) -> dict[str, bool]:
    if isinstance(value, dict) and "choices" in value:
        value = value["choices"]
    if isinstance(value, dict):  # as spaCy's `cats`
        return {label: score >= 0.5 for label, score in value.items() if isinstance(score, (int, float))}
    values = value if isinstance(value, list) else [value]
    return {str(label): True for label in values if isinstance(label, (str, int)) and str(label).strip()}


def _is_choice(value: Any) -> bool:
    """In JSON-MIN, where a task's other data are strings too. Those of a label are short."""
    return (isinstance(value, dict) and "choices" in value) or (
        isinstance(value, str) and len(value) <= _LONGEST_LABEL
    )


def categories_in(fields: Fields, text_field: str) -> dict[str, bool]:
    """Whether the text is of each category that the record names."""
    if is_task(fields):
        values = [value["choices"] for value in _values(fields) if "choices" in value]
    elif "annotation_id" in fields:
        values = [
            fields[key]
            for key in fields
            if key not in (*_JSON_MIN_FIELDS, text_field) and _is_choice(fields[key])
        ]
    elif fields.get("answer") == "reject":
        return {str(fields.get("label")): False}
    else:
        values = [fields[key] for key in _CATEGORY_FIELDS if key in fields and key != text_field]
    return {label: is_so for value in values for label, is_so in _choices(value).items()}
