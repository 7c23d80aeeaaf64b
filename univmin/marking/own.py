"""Compares the working with the run's own tables.

The rules leave out the safeguards that only a machine needs, so they cannot follow a run down to its
last digit. A table that agrees with the run itself is right all the same.
"""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from univmin.marking.columns import Reading
from univmin.marking.headings import COUNTER, LISTED, spelled
from univmin.marking.paths import Path, Slip
from univmin.marking.pen import Expected, Pen
from univmin.marking.rounding import exactly
from univmin.marking.sheet import Sheet
from univmin.marking.tables.cells import Cell
from univmin.marking.tables.table import Table

OwnTable = Sequence[Mapping[str, Any]]
# The player's table of evaluations has a further column, for the names that its points have just now.
_NAMES = "now"


def keys_for(table: Table, own: OwnTable, variable: str) -> list[str] | None:
    """The key of each column in the run's table, if the working has as many rows and no other column."""
    if len(own) != len(table.rows) or table.closing:
        return None
    keys = {spelled(key): key for key in own[0]}
    if not any(table.headings):
        return list(own[0]) if len(table.headings) == len(keys) else None
    if _NAMES in table.headings:
        keys[_NAMES] = _NAMES
    names = [spelled(heading) for heading in table.headings]
    names = [
        name if name in keys else re.sub(rf"\b{re.escape(spelled(variable))}\b", "x", name) for name in names
    ]
    # Along a line, the function is called φ.
    names = [name if name in keys else re.sub(r"^phi\b", "f", name).replace("f'(", "df(") for name in names]
    # The table of evaluations heads its values f, df and d2f.
    names = [name if name in keys else {"f'": "df", "f''": "d2f"}.get(name, name) for name in names]
    return [keys[name] for name in names] if sorted(names) == sorted(keys) else None


def reading_for(table: Table, keys: list[str]) -> Reading:
    return Reading(table, tuple(COUNTER if key in ("n", _NAMES) else key for key in keys))


def path_along(sheet: Sheet, keys: list[str], own: OwnTable) -> Path:
    pen = Pen(sheet, Path())
    for row, (cells, wanted) in enumerate(zip(sheet.rows, own, strict=True)):
        pen.path.iterations = row
        for column, (cell, key) in enumerate(zip(cells, keys, strict=True)):
            if sheet.reading.roles[column] != COUNTER:
                _compare(pen, row, column, cell, wanted.get(key, ""))
    pen.path.iterations = len(own)
    return pen.path


def _compare(pen: Pen, row: int, column: int, cell: Cell, wanted: Any) -> None:
    if isinstance(wanted, str) or not math.isfinite(wanted):
        is_same = spelled(cell.text) == spelled(str(wanted)) or not (isinstance(wanted, str) or cell.number)
    elif cell.number:
        is_point = pen.sheet.reading.roles[column] in (*pen.sheet.words.rule.points, LISTED)
        pen.compare(row, column, cell, Expected([exactly(wanted)], is_point=is_point))
        return
    else:
        is_same = False
    if is_same:
        pen.mark(row, column, "right")
    else:
        pen.mark_wrong(Slip(row, column, row + 1, f"It should be {wanted or 'blank'}."))
