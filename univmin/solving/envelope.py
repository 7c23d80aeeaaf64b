"""The upper or lower envelope of lines y = slope·t + intercept, built once by sorting."""

from array import array
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import NDArray

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.base.wording import counted, format_number, oriented
from univmin.solving.events import Point
from univmin.solving.kinds import ProblemKind, ReadField
from univmin.solving.options import as_number, as_switch
from univmin.solving.problem import Problem, as_bounds

Floats = NDArray[np.float64]
_N = TypeVar("_N", float, Fraction)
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


def _on_top_somewhere(c1: _N, d1: _N, c2: _N, d2: _N, c3: _N, d3: _N) -> bool:
    """Whether the middle of three lines, in order of slope, rises above where the other two cross."""
    left, right = (d1 - d2) * (c3 - c2), (d2 - d3) * (c2 - c1)
    if abs(left - right) > _PRODUCT_ERROR * (abs(left) + abs(right)) + _UNDERFLOW:
        return left < right
    e1, f1, e2, f2, e3, f3 = map(Fraction, (c1, d1, c2, d2, c3, d3))
    return (f1 - f2) * (e3 - e2) < (f2 - f3) * (e2 - e1)


def on_top(slopes: Sequence[_N], intercepts: Sequence[_N]) -> Sequence[int]:
    """Which lines form the upper envelope, from left to right. The slopes must strictly increase."""
    kept = array("q")
    for k in range(len(slopes)):
        while len(kept) > 1:
            i, j = kept[-2], kept[-1]
            if _on_top_somewhere(
                slopes[i], intercepts[i], slopes[j], intercepts[j], slopes[k], intercepts[k]
            ):
                break
            kept.pop()
        kept.append(k)
    return kept


class Envelope:
    """F(t) is the highest of all the lines, or with `sign` −1 the lowest.

    `pieces[k]` is the line that forms F between `corners[k-1]` and `corners[k]`.
    """

    variable = "t"

    def __init__(self, slopes: Any, intercepts: Any, sign: int = 1) -> None:
        self.sign = sign
        self.slopes = _coefficients(slopes, "slope")
        self.intercepts = _coefficients(intercepts, "intercept")
        if len(self.slopes) != len(self.intercepts):
            raise InputError(
                f"There are {len(self.slopes)} slopes but {len(self.intercepts)} intercepts; "
                "each line needs one of each."
            )
        if not len(self.slopes):
            raise InputError("There are no lines. Give at least one slope and intercept.")

        order = _contenders(sign * self.slopes, sign * self.intercepts)
        # Plain arrays are much quicker than NumPy's to index one at a time.
        ordered = (array("d", (sign * values[order]).tobytes()) for values in (self.slopes, self.intercepts))
        self.pieces = order[np.asarray(on_top(*ordered))]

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

    def name(self, line: int) -> str:
        return f"L{line + 1}"

    def crossings(self, line: int, others: NDArray[np.intp]) -> Floats:
        """The t at which each of the others crosses this line. None may be parallel to it."""
        gaps = self.intercepts[line] - self.intercepts[others]
        with np.errstate(over="ignore"):
            places: Floats = gaps / (self.slopes[others] - self.slopes[line]) + 0.0
        return places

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
    """The highest of a set of lines, or when maximizing the lowest."""

    method = "minimax"
    letter = "F"
    variable_key: ClassVar[str | None] = "t"
    bracket_name = "‹minimizers|maximizers›"
    function_key = "F"
    convex = True
    can_race = False
    keeps_to_bounds = True
    own_options: ClassVar[dict[str, type]] = {"t0": float}

    def describe(self, f: Any, variable: str) -> str:
        extreme = oriented("‹highest|lowest›", f.sign < 0)
        return f"{self.letter}({variable}) = the {extreme} of {counted(len(f.slopes), 'line')}"

    def points_visited(self, events: Sequence[Any], sign: int) -> list[Point]:
        """A descent calls no function. Each of its decisions arrives at a point."""
        return [(event.t, sign * event.value + 0.0) for event in events if hasattr(event, "t")]

    def saved_version(self, problem: Problem) -> int:
        return 2 if problem.bounds or problem.maximize else 1

    def saved_fields(self, f: Any) -> dict[str, Any]:
        return {"slopes": f.slopes.tolist(), "intercepts": f.intercepts.tolist()}

    def restored(self, read: ReadField) -> Envelope:
        sign = -1 if read("maximize", bool) else 1
        return Envelope(read("slopes", tuple[float, ...]), read("intercepts", tuple[float, ...]), sign)


LINES = Lines()


def _within_limit(value: float, name: str) -> float:
    if abs(value) > limits.COEFFICIENT:
        raise InputError(f"{name} must be no larger in size than {limits.COEFFICIENT:g}.")
    return value


def pose_lines(
    slopes: Any,
    intercepts: Any,
    t0: object = 0.0,
    remarks: tuple[str, ...] = (),
    *,
    bounds: object = None,
    maximize: object = False,
) -> Problem:
    """A start outside the bounds is moved to the nearer one."""
    start = _within_limit(as_number(t0, "t0"), "t0")
    span = None
    if bounds is not None:
        span, on_bounds = as_bounds(bounds)
        low, high = (_within_limit(end, "A bound") for end in span)
        inside = min(max(start, low), high)
        remarks += on_bounds
        # 0 is the default, which the user need not hear of.
        if start not in (inside, 0):
            remarks += (f"t0 is outside the bounds, so the start is t = {format_number(inside, 7)}.",)
        start = inside
    switch = as_switch(maximize, "maximize")
    envelope = Envelope(slopes, intercepts, -1 if switch else 1)
    return Problem(
        LINES.method, (envelope,), span, {"t0": start}, maximize=switch, remarks=remarks, kind=LINES
    )
