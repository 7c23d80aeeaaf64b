"""The cubic that matches a function's value and slope at two points."""

import math

from univmin.base.arithmetic import Arithmetic

# x, f(x) and f′(x).
Sloped = tuple[float, float, float]


def hermite_minimum(c: Sloped, n: Sloped, arithmetic: Arithmetic) -> tuple[float, tuple[float, ...]]:
    """Its minimum between the points, or NaN; and its coefficients in powers of s, from 0 at c to 1 at n."""
    xc, fc, gc = c
    xn, fn, gn = n
    h = xn - xc
    rise = fn - fc
    linear = gc * h
    square = 3 * rise - (2 * gc + gn) * h
    cube = (gc + gn) * h - 2 * rise
    aim = math.nan
    scale = max(abs(linear), abs(square), abs(cube))
    if math.isfinite(linear + square + cube) and scale > 0:
        p1, p2, p3 = linear / scale, square / scale, cube / scale
        if (discriminant := p2 * p2 - 3 * p3 * p1) >= 0:
            root = arithmetic.sqrt(discriminant)
            # Each form avoids cancellation on its side; the first also serves a parabola (p3 = 0).
            if p2 > 0:
                s = -p1 / (p2 + root)
            elif p3:
                s = (root - p2) / (3 * p3)
            else:
                s = math.nan
            aim = xc + s * h if 0 <= s <= 1 else math.nan
    return aim, (fc, linear, square, cube)
