"""What a sheet says of its cells besides their values: which are hidden, their links, and their formats.

A Doc carries its row's part in its origin, as `looks`: `hidden`, for the row, and `cells`, with `hidden`, `link`,
`number` and `format` for each column that has any. So a workbook that we write keeps them.
"""

import zipfile
from collections import defaultdict
from itertools import islice, product
from typing import Any

from ..packages import references
from ..prose.office import part_elements
from ..xml import attribute, local_name

_MOST_LINKED = 10_000  # cells of one link's range


class Looks:
    """Rows are counted from 1, and columns from 0."""

    def __init__(self, package: zipfile.ZipFile, part: str, name: str) -> None:
        from openpyxl.utils import range_boundaries

        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.cells: defaultdict[int, defaultdict[int, dict[str, Any]]] = defaultdict(
            lambda: defaultdict(dict)
        )
        targets = {identifier: target for identifier, _, target in references(package, part, name)}
        line = 0
        for element in part_elements(package, part, name, ("col", "row", "hyperlink")):
            kind, is_hidden = local_name(element), element.get("hidden") in ("1", "true")
            if kind == "row":
                line = int(element.get("r", line + 1))
                if is_hidden:
                    self.hidden_rows.add(line)
            elif kind == "col" and is_hidden:
                self.hidden_columns.update(
                    range(int(element.get("min")) - 1, min(int(element.get("max")), 1 << 14))
                )
            elif kind == "hyperlink" and (link := targets.get(attribute(element, "id"))):
                left, top, right, bottom = range_boundaries(element.get("ref"))
                place = f"#{location}" if (location := element.get("location")) else ""
                for row, column in islice(
                    product(range(top, bottom + 1), range(left - 1, right)), _MOST_LINKED
                ):
                    self.cells[row][column]["link"] = link + place

    def take(self, line: int, columns: list[str]) -> dict[str, Any]:
        """Those of one row, for its Doc."""
        given = self.cells.pop(line, defaultdict(dict))
        for column in self.hidden_columns.intersection(range(len(columns))):
            given[column]["hidden"] = True
        cells = {columns[column]: look for column, look in given.items() if column < len(columns)}
        return (
            {"hidden": line in self.hidden_rows, "cells": cells} if cells or line in self.hidden_rows else {}
        )
