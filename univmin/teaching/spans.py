"""Stretches of an axis."""

import math
import sys
from collections.abc import Iterable

Span = tuple[float, float]

# Beyond this, the width of a view would overflow in the player.
EDGE = sys.float_info.max / 4
# The narrowest stretch whose reciprocal is still a number.
LEAST_WIDTH = 1e-305


def width(span: Span) -> float:
    return span[1] - span[0]


def hull(xs: Iterable[float]) -> Span:
    """The least span that holds those of the xs that are finite."""
    finite = [x for x in xs if math.isfinite(x)] or [0.0]
    return min(max(min(finite), -EDGE), EDGE), min(max(max(finite), -EDGE), EDGE)


def holds(outer: Span, inner: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def padded(span: Span, eps: float, margin: float = 0.1) -> Span:
    """Wider by `margin` of its width at each end, and by a few machine numbers at least."""
    low, high = hull(span)
    pad = max(margin * (high - low), 4 * eps * abs(low), LEAST_WIDTH)
    if high == low:
        pad = abs(low) / 10 or 0.1
    return low - pad, high + pad
