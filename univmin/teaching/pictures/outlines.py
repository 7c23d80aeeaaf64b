"""The marks of a script as lines in pixels, for the pictures that are drawn without a browser."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from univmin.teaching.contract import CURVE_PARTS, Contours, Region, Script, ShownRun, ShownStep
from univmin.teaching.marks import Band, Dot, Highlight, Lines, Mark, Measure, Path, Polynomial, Upright
from univmin.teaching.pictures.layout import Box, PlacedPane

# Rows of (x, y), in pixels.
Line = NDArray[np.float64]

# Of the points evaluated earlier, only so many of the latest in sight are drawn.
TRAIL_LENGTH = 40
_POLYNOMIAL_POINTS = 61
# As shares of the strip's height: where its number line is, and how far a zone reaches to each side of it.
NUMBER_LINE = 0.48
_ZONE_REACH = 0.15
# In pixels.
_END_TICK = 4
_LEAST_SEEN = 2
_OVERHANG = 1


def step_of(run: ShownRun, step: int) -> ShownStep:
    """A run that has ended stays on its last step."""
    return run.steps[min(step, len(run.steps) - 1)]


def marks_in(pane: PlacedPane, script: Script, run: ShownRun, step: int) -> list[Mark]:
    """In the order in which they are drawn."""
    lasting = [
        kept.mark for kept in run.lasting if kept.first <= step and (kept.until is None or step < kept.until)
    ]
    marks = [script.marks[number] for number in (*lasting, *step_of(run, step).picture.marks)]
    own = [mark for mark in marks if mark.pane == pane.name]
    if pane.name == "slope":
        return [*(mark for mark in marks if isinstance(mark, Band) and mark.pane == "f"), *own]
    if pane.name != "f":
        return own
    marked = {mark.x for mark in own if isinstance(mark, Dot)}
    trail = [p for p in run.trail if p.step <= step and pane.x.holds(p.x) and pane.y.holds(p.y)]
    return [*(Dot("earlier", p.x, p.y) for p in trail[-TRAIL_LENGTH:] if p.x not in marked), *own]


def _within(box: Box, xs: ArrayLike, ys: ArrayLike) -> list[Line]:
    """The pieces of a line that lie in a box (Liang and Barsky's clipping). NaN breaks the line."""
    points = np.column_stack((xs, ys))
    starts = points[:-1]
    moves = np.diff(points, axis=0)
    to_near_sides = (np.array((box.left, box.top)) - _OVERHANG - starts) / moves
    to_far_sides = (np.array((box.right, box.bottom)) + _OVERHANG - starts) / moves
    enters = np.minimum(to_near_sides, to_far_sides).max(axis=1, initial=0)
    leaves = np.maximum(to_near_sides, to_far_sides).min(axis=1, initial=1)
    pieces: list[list[Line]] = []
    goes_on_at = None
    for k in np.flatnonzero(enters < leaves):
        if k != goes_on_at:
            pieces.append([starts[k] + enters[k] * moves[k]])
        pieces[-1].append(starts[k] + leaves[k] * moves[k])
        goes_on_at = k + 1 if leaves[k] == 1 else None
    return [np.array(piece) for piece in pieces]


def curve_points(pane: PlacedPane) -> Line:
    """A point where f has no value has the height NaN."""
    across = np.array(pane.curve.across, dtype=float) / CURVE_PARTS
    up = np.array(pane.curve.up, dtype=float) / CURVE_PARTS
    return np.column_stack((pane.x.pixel_at(across), pane.y.pixel_at(up)))


def curve_outline(pane: PlacedPane) -> list[Line]:
    return in_sight(curve_points(pane), pane)


def region_outline(region: Region, contours: Contours, pane: PlacedPane) -> Line:
    """It reaches beyond the pane. NaN separates its closed parts."""
    x, y = contours.origin
    across = pane.x.pixel(x) + np.array(region.across, dtype=float) * contours.unit * pane.x.pixels_per_unit
    up = pane.y.pixel(y) + np.array(region.up, dtype=float) * contours.unit * pane.y.pixels_per_unit
    return np.column_stack((across, up))


@np.errstate(all="ignore")
def in_sight(line: Line, pane: PlacedPane) -> list[Line]:
    return _within(pane.box, *line.T)


def _ends_in_sight(span: Sequence[float], pane: PlacedPane) -> Line:
    return np.clip(pane.x.pixel(np.array(span)), pane.x.first, pane.x.last)  # type: ignore[no-any-return]


def _band(band: Band, pane: PlacedPane) -> list[Line]:
    left, right = _ends_in_sight(band.span, pane)
    shares = (NUMBER_LINE - _ZONE_REACH, NUMBER_LINE + _ZONE_REACH) if pane.name == "strip" else (0, 1)
    low, high = map(pane.y.pixel_at, shares)
    return [np.array([(left, low), (left, high), (right, high), (right, low)])] if left < right else []


def _measure(measure: Measure, pane: PlacedPane) -> list[Line]:
    left, right = _ends_in_sight(measure.span, pane)
    if right - left < _LEAST_SEEN:
        return []
    level = pane.y.pixel_at(measure.level)
    ticks = [
        np.array([(end, level - _END_TICK), (end, level + _END_TICK)])
        for end, value in zip((left, right), measure.span, strict=True)
        if pane.x.holds(value)
    ]
    return [np.array([(left, level), (right, level)]), *ticks]


def _polynomial(polynomial: Polynomial, pane: PlacedPane) -> list[Line]:
    x = pane.x
    y = pane.y
    if polynomial.reach and not (x.holds(polynomial.origin) and pane.y.holds(polynomial.coefficients[0])):
        return []
    centre = (polynomial.origin - x.axis.range[0]) / x.extent
    first, last = (centre - polynomial.reach, centre + polynomial.reach) if polynomial.reach else (0, 1)
    shares = np.linspace(first, last, _POLYNOMIAL_POINTS if len(polynomial.coefficients) > 2 else 2)
    # The constant is added last, in pixels, or rounding would hide the rest.
    constant, *rest = polynomial.coefficients
    rise = np.polynomial.polynomial.polyval((shares - centre) * x.extent / polynomial.unit, [0, *rest])
    return _within(pane.box, x.pixel_at(shares), y.pixel(constant) + rise / y.extent * (y.last - y.first))


@np.errstate(all="ignore")
def outline_of(mark: Mark, pane: PlacedPane) -> list[Line]:
    """The part of a mark that is in sight. A band gives its corners, and a dot nothing."""
    x = pane.x
    y = pane.y
    match mark:
        case Dot():
            return []
        case Band():
            return _band(mark, pane)
        case Measure():
            return _measure(mark, pane)
        case Polynomial():
            return _polynomial(mark, pane)
        case Upright():
            across = x.pixel(mark.x)
            return [np.array([(across, y.first), (across, y.last)])] if x.holds(mark.x) else []
        case Path():
            return _within(pane.box, x.pixel(np.array(mark.xs)), y.pixel(np.array(mark.ys)))
        case Highlight():
            left, right = _ends_in_sight(mark.span, pane)
            part = pane.box._replace(left=left, right=right)
            return _within(part, *curve_points(pane).T) if left < right else []
        case Lines():
            ends = np.array([*x.axis.range, np.nan])
            heights = np.outer(mark.slopes, ends) + np.array(mark.intercepts)[:, None]
            return _within(pane.box, np.tile(x.pixel(ends), len(heights)), y.pixel(heights.ravel()))
