"""The upper envelope of lines y = slope·t + intercept, built once by sorting."""

from array import array
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.base.wording import counted
from univmin.solving.events import Point
from univmin.solving.kinds import ProblemKind, ReadField
from univmin.solving.options import as_number
from univmin.solving.problem import Problem

Floats = NDArray[np.float64]
# Bounds on the relative and the absolute rounding error of a product of two differences.
_PRODUCT_ERROR = 1e-15
_UNDERFLOW = 1e-300


def _coefficients(values: Any, name: str) -> Floats:
    try:
        given = np.asarray(values if hasattr(values, "__len__") else list(values))
        if given.dtype.kind not in "biufO" or given.ndim != 1:
            raise TypeError
        numbers = given.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"The {name}s must be a flat list of numbers.") from None
    if len(numbers) > limits.LINES:
        raise InputError(f"There are {len(numbers):,} lines; the limit is {limits.LINES:,}.")
    if len(bad := np.flatnonzero(~(np.abs(numbers) <= limits.COEFFICIENT))):
        raise InputError(
            f"The {name} of line {bad[0] + 1} is {numbers[bad[0]]}; "
            f"it must be a number no larger in size than {limits.COEFFICIENT:g}."
        )
    return numbers


def _contenders(slopes: Floats, intercepts: Floats) -> NDArray[np.intp]:
    """Lines in order of slope, less those that comparisons alone rule out.

    For t ≥ 0 a line loses to any steeper one that starts no lower, and likewise for t ≤ 0.
    """
    order = np.argsort(slopes)
    heights = intercepts[order]
    on_left = heights >= np.maximum.accumulate(heights)
    on_right = heights >= np.maximum.accumulate(heights[::-1])[::-1]
    order = order[on_left | on_right]
    # Of parallel lines only the highest counts, and of duplicates the first.
    order = order[np.lexsort((order, -intercepts[order], slopes[order]))]
    return order[np.concatenate(([True], np.diff(slopes[order]) != 0))]


def _on_top_somewhere(c1: float, d1: float, c2: float, d2: float, c3: float, d3: float) -> bool:
    """Whether the middle of three lines, in order of slope, rises above where the other two cross."""
    left, right = (d1 - d2) * (c3 - c2), (d2 - d3) * (c2 - c1)
    if abs(left - right) > _PRODUCT_ERROR * (abs(left) + abs(right)) + _UNDERFLOW:
        return left < right
    e1, f1, e2, f2, e3, f3 = map(Fraction, (c1, d1, c2, d2, c3, d3))
    return (f1 - f2) * (e3 - e2) < (f2 - f3) * (e2 - e1)


class Envelope:
    """F(t) = max over all lines. `pieces[k]` is the line on top between `corners[k-1]` and `corners[k]`."""

    variable = "t"

    def __init__(self, slopes: Any, intercepts: Any) -> None:
        self.slopes = _coefficients(slopes, "slope")
        self.intercepts = _coefficients(intercepts, "intercept")
        if len(self.slopes) != len(self.intercepts):
            raise InputError(
                f"There are {len(self.slopes)} slopes but {len(self.intercepts)} intercepts; "
                "each line needs one of each."
            )
        if not len(self.slopes):
            raise InputError("There are no lines. Give at least one slope and intercept.")

        order = _contenders(self.slopes, self.intercepts)
        c = array("d", self.slopes[order].tobytes())
        d = array("d", self.intercepts[order].tobytes())
        kept = array("q")
        for k in range(len(order)):
            while len(kept) > 1:
                i, j = kept[-2], kept[-1]
                if _on_top_somewhere(c[i], d[i], c[j], d[j], c[k], d[k]):
                    break
                kept.pop()
            kept.append(k)
        self.pieces = order[np.asarray(kept)]

    @lazy
    def corners(self) -> Floats:
        with np.errstate(over="ignore"):
            crossings = -np.diff(self.intercepts[self.pieces]) / np.diff(self.slopes[self.pieces]) + 0.0
        # The exact corners increase; rounding must not put them out of order.
        return np.maximum.accumulate(crossings)

    @lazy
    def heights(self) -> Floats:
        """F at each corner, from the flatter of its two lines, which magnifies rounding least."""
        left, right = self.pieces[:-1], self.pieces[1:]
        flatter = np.where(np.abs(self.slopes[left]) <= np.abs(self.slopes[right]), left, right)
        return self._height(flatter, self.corners)

    def lines_beside(self, t: float) -> tuple[int, int]:
        """The lines that form the envelope just left of t and just right of it."""
        left = np.searchsorted(self.corners, t, "left")
        right = np.searchsorted(self.corners, t, "right")
        return self.pieces.item(left), self.pieces.item(right)

    def sample(self, ts: Floats) -> Floats:
        return self._height(self.pieces[np.searchsorted(self.corners, ts)], ts)

    def _height(self, lines: NDArray[np.intp], ts: Floats) -> Floats:
        with np.errstate(over="ignore", invalid="ignore"):
            heights: Floats = self.slopes[lines] * ts + self.intercepts[lines]
        return heights

    def __call__(self, t: float) -> float:
        return float(self.sample(np.array([t]))[0])


class Lines(ProblemKind):
    """The highest of a set of lines."""

    method = "minimax"
    letter = "F"
    variable_key = "t"
    function_key = "F"
    bracket_name = "minimizers"
    convex = True
    can_race = False
    own_options: ClassVar[dict[str, type]] = {"t0": float}

    def describe(self, f: Envelope, variable: str) -> str:
        return f"{self.letter}({variable}) = the highest of {counted(len(f.slopes), 'line')}"

    def points_visited(self, events: Sequence[Any]) -> list[Point]:
        """A descent calls no function. Each of its decisions arrives at a point."""
        return [(event.t, event.value) for event in events if hasattr(event, "t")]

    def saved_fields(self, f: Envelope) -> dict[str, Any]:
        return {"slopes": f.slopes.tolist(), "intercepts": f.intercepts.tolist()}

    def restored(self, read: ReadField) -> Envelope:
        return Envelope(read("slopes", tuple[float, ...]), read("intercepts", tuple[float, ...]))


LINES = Lines()


def pose_lines(slopes: Any, intercepts: Any, t0: object, remarks: tuple[str, ...] = ()) -> Problem:
    start = as_number(t0, "t0")
    if abs(start) > limits.COEFFICIENT:
        raise InputError(f"t0 must be no larger in size than {limits.COEFFICIENT:g}.")
    return Problem(
        LINES.method, (Envelope(slopes, intercepts),), None, {"t0": start}, remarks=remarks, kind=LINES
    )
