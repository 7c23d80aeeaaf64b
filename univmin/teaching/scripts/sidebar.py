"""What stands beside the chart: the variables at each step, and the table of evaluations."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterable
from typing import Any

from univmin.base.wording import digits_apart, format_number, oriented
from univmin.solving.orders import FUNCTION_KEYS, FUNCTION_NAMES
from univmin.solving.problem import Problem
from univmin.teaching.pictures.frames import Place, Values
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.texts import text_of

# The options whose letters are not their names.
SHOWN_AS = {"lipschitz": "L", "c1": "c₁", "c2": "c₂"}


def _most_digits(problem: Problem) -> int:
    return 9 if problem.arithmetic.name == "single" else 17


class Variables:
    """A step's variables as rows: what changed and the value; for a point also f, f′ and its table row."""

    def __init__(self, scene: Scene) -> None:
        self.problem, self.meanings = scene.problem, text_of(scene.run.method).variables
        shown = [number for number, row in enumerate(scene.rows) if row.frame is not None]
        self.table_rows = {number: k for k, number in enumerate(shown)}
        self.options: Values = {
            SHOWN_AS.get(name, name): format_number(value, 3)
            + ", by default" * (name in self.problem.defaults)
            for name, value in self.problem.options.items()
            if type(value) in (float, int)
        }

    def legend(self) -> list[list[str]]:
        return [[name, oriented(meaning, self.problem.maximize)] for name, meaning in self.meanings.items()]

    def _written(self, seen: float | None, digits: int) -> str:
        if seen is None:
            return ""
        return (
            "no value" if not seen < math.inf else format_number(self.problem.sign * seen, digits, zeros=True)
        )

    def rows(self, values: Values, before: Values, *others: float) -> list[list[Any]]:
        """The points get digits enough to tell them from each other, and from the `others`."""
        places = [value for value in values.values() if isinstance(value, Place)]
        most = _most_digits(self.problem)
        x_digits = min(most, digits_apart((*(place.x for place in places), *others)) + bool(others))
        f_digits = min(most, digits_apart(place.f for place in places if place.f is not None))
        rows: list[list[Any]] = []
        for name in self.meanings:
            value, old = values.get(name), before.get(name)
            if isinstance(value, Place):
                # 1 marks a new point, and 2 a new value of f or f′ at the same one.
                changed = (
                    1 if not isinstance(old, Place) or old.x != value.x else 2 * (repr(old) != repr(value))
                )
                cells = [
                    format_number(value.x, x_digits, zeros=True),
                    self._written(value.f, f_digits),
                    self._written(value.slope, 3),
                ]
                rows.append([changed, *cells, self.table_rows.get(value.row, -1)])  # type: ignore[arg-type]
            elif value is None:
                rows.append([0, self.options.get(name, "")])
            else:
                # A change in digits that are not shown would only puzzle.
                now, then = (
                    format_number(each) if isinstance(each, float) else each for each in (value, old)
                )
                rows.append([int(now != then), now])
        return rows


def _told_apart(values: Iterable[float], least: int, most: int) -> dict[float, str]:
    """Each with digits enough to tell it from its nearest neighbours."""
    ordered = sorted({value for value in values if math.isfinite(value)})

    def written(value: float) -> str:
        k = bisect_left(ordered, value)
        return format_number(
            value, min(most, digits_apart(ordered[max(k - 1, 0) : k + 2], least)), zeros=True
        )

    return {value: written(value) for value in ordered}


def table_of(scene: Scene) -> dict[str, Any]:
    rows = [(number, row) for number, row in enumerate(scene.rows, 1) if row.frame is not None]
    orders = sorted({order for _, row in rows for order in row.values})
    most = _most_digits(scene.problem)
    xs = _told_apart((row.x for _, row in rows), 5, most)
    fs = _told_apart((row.values.get(0, math.nan) for _, row in rows), 5, most)

    def cell(order: int, value: float | None) -> str:
        return (
            ""
            if value is None
            else fs.get(value, format_number(value))
            if order == 0
            else format_number(value)
        )

    names = ["F"] if scene.run.method == "minimax" else [FUNCTION_NAMES[order] for order in orders]
    return {
        "columns": ["#", scene.variable, *names, *scene.note_columns],
        "rows": [
            {
                "step": row.frame,
                "later": [[2 + orders.index(order), step] for order, step in row.later.items()],
                "cells": [
                    str(number),
                    xs.get(row.x, format_number(row.x)),
                    *(cell(order, row.values.get(order)) for order in orders),
                    *(str(note).replace("-", "−") for note in row.notes),
                ],
            }
            for number, row in rows
        ],
    }


def heading_of(column: str) -> str:
    """A column of the table by iteration, as a book would head it."""
    named = re.sub(r"\bx([cn])\b", r"x_\1", column).replace("alpha", "α")
    for key, name in zip(FUNCTION_KEYS[:0:-1], FUNCTION_NAMES[:0:-1], strict=True):
        named = named.replace(f"{key}(", f"{name}(")
    return re.sub(r"(?<=\b[tvx])\d", lambda digit: chr(0x2080 + int(digit[0])), named)


def written_iterations(scene: Scene) -> list[list[str]]:
    """The table by iteration, header first. Each row has digits enough to tell its own numbers apart."""
    rows = [row for _, row in scene.iterations]
    written = [[heading_of(column) for column in rows[0]]] if rows else []
    for row in rows:
        digits = min(
            _most_digits(scene.problem), digits_apart((v for v in row.values() if type(v) is float), 6)
        )
        written.append(
            [format_number(v, digits) if type(v) is float else heading_of(str(v)) for v in row.values()]
        )
    return written


def iterations_of(scene: Scene) -> dict[str, Any]:
    header, *rows = written_iterations(scene) or [[]]
    # Of the corners that a long descent passes over, one stands for all.
    at_step = {step: cells for (step, _), cells in zip(scene.iterations, rows, strict=True)}
    return {
        "columns": header,
        "rows": [{"step": step, "cells": cells, "later": []} for step, cells in at_step.items()],
    }
