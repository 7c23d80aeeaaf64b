"""Steepest descent."""

import math

from tests.teaching.stated.tools import near, run_of, same

DESCENT = run_of("steepest-descent", 1)
SURFACE = DESCENT.problem.f
START = DESCENT.path[0]
GRADIENT = SURFACE.gradient(START)


def kept(descent):
    """The fraction of the distance to the origin that each of the first lines keeps."""
    distances = [math.hypot(*point) for point in descent.path[:6]]
    fractions = [distances[k + 1] / distances[k] for k in range(5)]
    assert near(fractions, [fractions[0]] * 5, 1e-6)
    return fractions[0]


def directions(descent):
    return [*START, *(-x for x in START), *GRADIENT, *descent.lines[0].line.direction]


def first_line(descent):
    return [START[0], GRADIENT[0], START[1], GRADIENT[1], descent.lines[0].alpha, *descent.path[1]]


def race(result):
    inexact, exact = result.descents
    # Rounding decides the last evaluations of an exact search, so the lesson gives only the hundreds.
    return [len(exact.lines), exact.costs[-1] // 100 * 100, len(inexact.lines), inexact.costs[-1]]


FORMULAS = {
    r"\nabla f = (2x,\; 8y).": SURFACE.gradient((3, 5)) == (2 * 3, 8 * 5),
    r"\varphi(\alpha) = 20 - 128\alpha + 320\alpha^2.": same(
        DESCENT.lines[0].line, lambda a: 20 - 128 * a + 320 * a**2
    ),
}
NUMBERS = {
    ("steepest-descent", 2): directions,
    ("steepest-descent", 3): first_line,
    ("steepest-descent", 4): lambda descent: [-descent.path[1][1] / START[1], kept(descent)],
    ("steepest-descent", 5): lambda descent: [kept(descent), len(descent.lines)],
    ("steepest-descent", 6): race,
}
