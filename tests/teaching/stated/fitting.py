"""Parabolas, and Brent's method."""

import math

from tests.teaching.stated.tools import GOLDEN, events, near, run_of, same, values, xs
from univmin.methods.brent import BrentParabola, BrentStep

MINIMIZER = math.log(5)


def vertex(run):
    (x1, f1), (x2, f2), (x3, f3), (u, _) = run.evaluations[:4]
    s1, m1 = (f2 - f1) / (x2 - x1), (x1 + x2) / 2
    s2, m2 = (f3 - f2) / (x3 - x2), (x2 + x3) / 2
    assert near(u, m1 - s1 * (m2 - m1) / (s2 - s1))
    return [x1, x2, x3, f1, f2, f3, s1, m1, s2, m2, u]


def chord_slope(x2):
    """That of the parabola with A = 3, B = 5 and C = 7, from x1 = 1."""
    first, second = (3 * x**2 + 5 * x + 7 for x in (1, x2))
    return (second - first) / (x2 - 1)


def errors(run):
    """Those of the third, fourth and fifth vertices."""
    return [abs(x - MINIMIZER) for x in xs(run)[5:8]]


def refused(run, verdict):
    return next(event for event in events(run, BrentParabola) if event.verdict == verdict)


def second_test(run):
    fit = refused(run, "too_long")
    step_before_last = abs(xs(run)[6] - xs(run)[5])
    x = xs(run)[7]
    assert run.problem.f(fit.vertex) < run.problem.f(x)
    return [step_before_last, fit.limit, abs(fit.vertex - x)]


BRENT = run_of("brents-method", 1)
DELTA = events(BRENT, BrentStep)[-1].delta
FORMULAS = {
    "Ax^2 + Bx + C": same(chord_slope, lambda x2: 3 * (1 + x2) + 5),
    r"u = x + 0.382\,(b - x).": near(
        xs(BRENT)[4], xs(BRENT)[0] + 0.382 * (xs(BRENT)[1] - xs(BRENT)[0]), 2e-4
    ),
    r"|\text{vertex} - x| < \frac{|\text{step before last}|}{2}.": near(
        second_test(BRENT)[1], second_test(BRENT)[0] / 2
    ),
    r"2\delta": near(DELTA, 1e-3 / 3, 1e-3) and all(abs(end - BRENT.x) <= 2 * DELTA for end in BRENT.bracket),
}
NUMBERS = {
    ("parabolas", 2): vertex,
    ("parabolas", 3): lambda run: [values(run)[3]],
    ("parabolas", 4): lambda run: [xs(run)[2], MINIMIZER, *errors(run)],
    ("parabolas", 5): errors,
    ("brents-method", 2): lambda run: [refused(run, "outside").vertex, xs(run)[1]],
    ("brents-method", 3): lambda run: [1 - GOLDEN, *xs(run)[:2], xs(run)[4]],
    ("brents-method", 4): second_test,
    # Each pair of steps divides the length by the 2 of the second test.
    ("brents-method", 5): lambda run: [2, second_test(run)[0] / second_test(run)[1]],
    ("brents-method", 6): lambda race: [race.runs[0].problem.options["tol"], *(r.nfev for r in race.runs)],
}
