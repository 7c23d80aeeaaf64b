"""The aim and the interval that a pasted problem states beside its formula."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens.clauses import Clauses, Span

_WHOLE_LINE = (-math.inf, math.inf)


class Stated(NamedTuple):
    maximize: bool | None  # None if no aim is stated
    limits: Mapping[str, tuple[float, float]]  # of each variable that has any; an end may be infinite


NOTHING_STATED = Stated(None, {})


def read_stated(
    source: Source, clauses: Clauses, variables: Sequence[str], read_end: Callable[[Span], float]
) -> Stated:
    maximize = clauses.aims[0].maximize if clauses.aims else None
    for aim in clauses.aims:
        if aim.maximize != maximize:
            raise source.error(aim.at, "The text asks both to minimize and to maximize", "Keep one aim.")
    limits: dict[str, tuple[float, float]] = {}
    for interval in clauses.intervals:
        start = interval.span[0]
        variable = interval.variable or variables[0]
        if variable not in variables:
            fault = f"This part is about {variable}, but the formula’s variable is {variables[0]}"
            raise source.error(start, fault, "Use the same letter in both.")
        old_low, old_high = limits.get(variable, _WHOLE_LINE)
        low = read_end(interval.low) if interval.low else old_low
        high = read_end(interval.high) if interval.high else old_high
        if old_low not in (low, -math.inf) or old_high not in (high, math.inf):
            raise source.error(start, f"The text gives {variable} two intervals", "Keep one of them.")
        if not low <= high or low == math.inf or high == -math.inf:
            mend = "Check its ends, and write the lower one first."
            raise source.error(start, f"No value of {variable} lies in this interval", mend)
        if (low, high) != _WHOLE_LINE:
            limits[variable] = low, high
    return Stated(maximize, limits)
