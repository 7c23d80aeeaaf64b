"""Guards against rounding in f, kept apart so that the methods read as their mathematics."""

import math

from univmin.solving.events import Bracket, Point


def hump_is_rounding(hump: tuple[Point, ...], bounds: Bracket, largest: float, eps: float) -> bool:
    """Whether rounding in f explains the hump. Cancellation makes that far more than ε·|f|."""
    values = [float(value) for _, value in hump]
    spread, width = max(values) - min(values), float(hump[2][0]) - float(hump[0][0])
    if not math.isfinite(spread):
        return False
    if spread <= 16 * eps * max(map(abs, values)):
        return True
    # Terms of size k·x² that cancel leave noise of ε·k·x², which hides a parabola over about √ε·|x|.
    blur = math.sqrt(eps) * abs(float(hump[1][0]))
    if width <= 6 * blur or (width <= 16 * blur and spread <= 1e-3 * max(largest, 1.0)):
        return True
    narrow = width <= eps**0.2 * (float(bounds[1]) - float(bounds[0]))
    return narrow and spread <= 64 * eps * max(largest, 1.0)
