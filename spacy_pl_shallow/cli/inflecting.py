"""`inflect`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from spacy.language import Language

from ..errors import InflectionError, InputError, PlShallowError
from ..formats.options import Options
from ..formats.reading import read_path
from ..formats.tables.cells import with_columns
from ..formats.tables.records import Fields, Record, text_of, whole_records
from ..formats.view import Style
from ..jobs.job import load_pipeline
from ..running import complain
from ..templates import Inflector
from .inputs import network_settings, options_of
from .output import destination, table_format

_GENDERS = {
    "m": ("m", "male", "man", "mężczyzna", "męska", "pan"),
    "f": ("f", "k", "female", "woman", "kobieta", "żeńska", "pani"),
    "": ("",),
}


def _records(path: Path | str, nlp: Language, options: Options) -> Iterator[Record]:
    return (record for record, _ in whole_records(read_path(path, nlp, options), len))


def _forms(path: Path, nlp: Language) -> dict[str, dict[str, str]]:
    """From a table with the column `nom`, and any of the other cases."""
    table = {}
    for record in _records(path, nlp, Options(text_column="nom")):
        cells = {
            name.strip().lower(): text_of(record.fields, name, str(path), None).strip()
            for name in record.fields
        }
        if nominative := cells.pop("nom"):
            if nominative in table:
                raise InputError(path, f"{nominative!r} has two rows")
            table[nominative] = {name: cell for name, cell in cells.items() if cell}
    return table


def _inflector(arguments: Namespace, nlp: Language) -> Inflector:
    forms = _forms(arguments.forms, nlp) if arguments.forms else None
    try:
        return Inflector(nlp, forms, strict=True)
    except PlShallowError as error:
        raise InputError(arguments.forms or arguments.model, str(error)) from None


def _gender(fields: Fields, arguments: Namespace) -> str:
    if not arguments.gender_column:
        return str(arguments.gender or "")
    columns = [name for name in fields if name.strip().lower() == arguments.gender_column.strip().lower()]
    if not columns:
        raise InputError(arguments.input, f"there is no column {arguments.gender_column!r}")
    cell = text_of(fields, columns[0], arguments.input, None).strip()
    for gender, names in _GENDERS.items():
        if cell.lower() in names:
            return gender
    raise InflectionError(f"the gender {cell!r} is not known; write m, or f or k")


def _cells(record: Record, inflect: Inflector, arguments: Namespace) -> list[Any]:
    """One for each case, and then what needs a look. Each doubt is said once."""
    field, forms, doubts = text_of(record.fields, record.column, arguments.input, None), [], dict[str, None]()
    for case in arguments.case:
        try:
            forms.append(inflect(field, case, _gender(record.fields, arguments), arguments.label))
        except InflectionError as doubt:
            if arguments.strict:
                raise InputError(arguments.input, _as_flags(str(doubt))) from None
            forms.append(field)
            doubts[_as_flags(str(doubt))] = None
    return [*forms, " ".join(doubts)]


def _as_flags(doubt: str) -> str:
    """It names the arguments of a call in Python."""
    start, found, advice = doubt.rpartition(";")
    for python, flag in (
        ('gender="', "--gender "),
        ('label="', "--label "),
        ('"', ""),
        ("`forms`", "--forms"),
    ):
        advice = advice.replace(python, flag)
    return start + found + advice


def inflect(arguments: Namespace) -> None:
    format, counts = table_format(arguments, "csv"), Counter[bool]()
    nlp = load_pipeline(arguments.model, **network_settings(arguments))
    inflector, options = _inflector(arguments, nlp), options_of(arguments, "drop", can_hide=format == "xlsx")
    arguments.case = list(dict.fromkeys(arguments.case))

    def rows() -> Iterator[tuple[Record, list[list[Any]]]]:
        for record in _records(arguments.input, nlp, options):
            cells = _cells(record, inflector, arguments)
            counts[bool(cells[-1])] += 1
            yield record, [cells]
        if not counts:
            raise InputError(arguments.input, "no row was read, so nothing is written")

    name = "form" if arguments.text_column.isdecimal() else arguments.text_column
    added = [f"{name}_{each}" for each in (*arguments.case, "check")]
    with destination(arguments.output) as stream:
        stream.writelines(with_columns(format, rows(), added, Style(separator=arguments.output_separator)))
    if counts[True]:
        complain(f"{counts[True]:,} of {counts.total():,} rows need a look; the column {added[-1]} says why")
