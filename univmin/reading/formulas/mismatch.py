"""Checks a typed derivative against the function it claims to belong to."""

import math

from univmin.base import limits
from univmin.reading.formulas.core import Formula
from univmin.reading.formulas.values.precise import MP

_POINTS = 64
_GOLDEN = (math.sqrt(5) - 1) / 2
# Loose enough for coefficients typed to four digits.
_TOLERANCE = 1e-3


def derivative_mismatch(f: Formula, df: Formula, a: float, b: float) -> str | None:
    """A sentence about a point of [a, b] where df is not the slope of f, or None."""
    # Irrational spacing keeps the points off the round numbers where kinks usually lie.
    count = max(1, min(_POINTS, limits.FORMULA_COST // (4 * f.cost + df.cost)))
    shares = sorted(n * _GOLDEN % 1 for n in range(1, count + 1))
    points = [float(a * (1 - share) + b * share) for share in shares]
    slopes = {x: slope for x in points if (slope := _slope(f, x)) is not None}
    sizes = [abs(slope) for slope in slopes.values()]
    for index, (x, slope) in enumerate(slopes.items()):
        # Near a root of the slope, only its neighbours say what counts as small.
        typical = min(sizes[max(0, index - 1) : index] + sizes[index + 1 : index + 2], default=0.0)
        typed = float(df.precise(x))
        if not abs(typed - slope) <= _TOLERANCE * max(abs(slope), typical) + 1e-30 * abs(f(x)) + 1e-40:
            gives = "is undefined" if math.isnan(typed) else f"gives {typed:.6g}"
            return (
                f"The derivative you typed disagrees with f: at {f.variable} = {x:.6g} it {gives}, "
                f"but the slope of f there is {slope:.6g}."
            )
    return None


def _slope(f: Formula, x: float) -> float | None:
    """From differences at 60 digits; None where f is undefined or the two sides disagree."""
    if not math.isfinite(f(x)):
        return None
    step = MP.ldexp(abs(x) or 1.0, -80)
    middle = f.precise(x)
    left = float((middle - f.precise(x - step)) / step)
    right = float((f.precise(x + step) - middle) / step)
    is_smooth = math.isfinite(left + right) and abs(left - right) <= 1e-6 * abs(left + right)
    return (left + right) / 2 if is_smooth else None
