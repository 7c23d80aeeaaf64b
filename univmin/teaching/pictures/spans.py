"""Stretches of x: padding them, and magnifying those in which named points would run together."""

import math
import sys
from collections.abc import Iterable, Sequence
from itertools import combinations

from univmin.solving.events import Bracket

# Beyond this, the width of a view would overflow in the player.
EDGE = sys.float_info.max / 4
# Points stand apart at about 20 pixels: these shares of a chart alone, of one beside a lens, and of a lens.
APART_ALONE, APART_BESIDE, APART_IN_LENS = 0.035, 0.045, 0.07


def width(span: Bracket) -> float:
    return span[1] - span[0]


def hull(xs: Iterable[float]) -> Bracket:
    finite = [min(max(x, -EDGE), EDGE) for x in xs if math.isfinite(x)] or [0.0]
    return min(finite), max(finite)


def holds(outer: Bracket, inner: Bracket) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def padded(span: Bracket, eps: float, margin: float = 0.1) -> Bracket:
    low, high = hull(span)
    pad = max(margin * (high - low), 4 * eps * abs(low), 1e-305) if high > low else abs(low) / 10 or 0.1
    return low - pad, high + pad


def _apart(xs: Sequence[float], span: Bracket, share: float) -> set[float]:
    """Those of the sorted xs that lie in the span, clear of both their neighbours."""
    least, row = share * width(span), [-math.inf, *xs, math.inf]
    return {
        x
        for before, x, after in zip(row, xs, row[2:], strict=False)
        if span[0] <= x <= span[1] and min(x - before, after - x) >= least
    }


def _lens_on(xs: Sequence[float], eps: float) -> Bracket:
    if len(xs) > 2:
        return padded((xs[0], xs[-1]), eps, 0.14)
    # Round edges, or a pair would always stand in the same two places and give a question away.
    low, high = padded((xs[0], xs[-1]), eps, 0.4)
    unit = 10.0 ** math.floor(math.log10(high - low)) / 2
    return hull((math.floor(low / unit) * unit, math.ceil(high / unit) * unit, low, high))


def lenses_for(
    names: Iterable[float], main: Bracket, eps: float, most: int, given: Sequence[Bracket] = ()
) -> list[Bracket]:
    """Spans to magnify, the widest first, so that each name stands apart in one of them or in `main`."""
    xs, lenses = sorted({x for x in names if main[0] <= x <= main[1]}), list(given)
    if not most or (not lenses and len(_apart(xs, main, APART_ALONE)) == len(xs)):
        return []
    crowded = set(xs) - _apart(xs, main, APART_BESIDE)
    for lens in lenses:
        crowded -= _apart(xs, lens, APART_IN_LENS)
    choices = {
        lens: _apart(xs, lens, APART_IN_LENS)
        for first, last in combinations(range(len(xs)) if crowded else (), 2)
        if width(lens := _lens_on(xs[first : last + 1], eps)) < width(main) / 2
    }
    while choices and len(lenses) < most:
        best = max(choices, key=lambda lens: (len(choices[lens] & crowded), len(choices[lens])))
        if not choices[best] & crowded:
            break
        lenses.append(best)
        crowded -= choices[best]
    return sorted(lenses, key=width, reverse=True)
