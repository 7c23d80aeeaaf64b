"""Bisection, Newton's method, the secant method and cubic interpolation, mostly on f(x) = eˣ − 5x."""

import math

import numpy as np

from tests.teaching.stated.tools import GOLDEN, near, run_of, same, values, xs


def f(x):
    return math.exp(x) - 5 * x


def slope(x):
    return math.exp(x) - 5


def newton_by_hand(run):
    x, first, second = 5, 6, 2
    choices = [x - first / second, x + first / second, x - second / first]
    return [*xs(run)[:4], math.log(5), x, first, x, second, x, *choices, x, first, second]


def secant_by_hand(run):
    w, at_w, x, at_x = 0, -6, 2, -2
    rise = at_x - at_w
    s = rise / (x - w)
    choices = [x + at_x / s, x - at_x / s, x - at_x / rise]
    return [at_w, w, at_x, x, *choices, rise, x - w, s, x, -at_x, s, rise]


def cubic(run):
    end, u = xs(run)[3:5]
    first = [end**2, end**3, f(end) - f(0) - slope(0) * end]
    second = [2 * end, 3 * end**2, slope(end) - slope(0)]
    a, b = np.linalg.solve([first[:2], second[:2]], [first[2], second[2]])
    roots = sorted(np.roots([3 * b, 2 * a, slope(0)]))
    given = [0, end, 0, f(0), 0, slope(0), f(0), -slope(0), 2, 3, end, f(end), end, slope(end)]
    return [*given, *first, *second, a, b, slope(0), -2 * a, 3 * b, 2, *roots, 0, u]


RUNAWAY = xs(run_of("bisection-and-newton", 7))
FORMULAS = {
    "f'(a) < 0 < f'(b)": slope(0) < 0 < slope(3),
    r"m = \frac{a + b}{2},": run_of("bisection-and-newton", 2, tol="2").bracket == ((0 + 3) / 2, 3),
    r"\begin{aligned} &\text{if } f'(m) > 0, \text{ keep } [a, m]; \\ &\text{otherwise keep } [m, b]. "
    r"\end{aligned}": slope(2) > 0 and run_of("bisection-and-newton", 3, b="4", tol="2").bracket == (0, 2),
    r"q(x + h) = f(x) + f'(x)\,h + \tfrac{1}{2} f''(x)\,h^2.": near(
        f(1 + 1e-3), f(1) + slope(1) * 1e-3 + math.e * 1e-6 / 2
    ),
    r"u = x - \frac{f'(x)}{f''(x)}.": near(xs(run_of("bisection-and-newton", 4))[1], 1 - slope(1) / math.e),
    "f'/f'' = x + x^3": same(lambda x: (x / math.hypot(1, x)) / math.hypot(1, x) ** -3, lambda x: x + x**3),
    "u = -x^3": near(RUNAWAY[1:3], [-(x**3) for x in RUNAWAY[:2]]),
    "|x| < 1": abs(run_of("bisection-and-newton", 7, x0="0.99").x) < 1e-6,
    r"u = x - f'(x)\,\frac{x - w}{f'(x) - f'(w)}.": near(
        xs(run_of("secant-and-cubic", 2))[2], 2 - slope(2) * (2 - 3) / (slope(2) - slope(3))
    ),
}
NUMBERS = {
    ("bisection-and-newton", 2): lambda run: [sum(run.problem.bounds) / 2, slope(1.5)],
    ("bisection-and-newton", 3): lambda run: [1 / 2, GOLDEN],
    ("bisection-and-newton", 4): lambda run: [xs(run)[0], slope(1), math.e, xs(run)[1]],
    ("bisection-and-newton", 5): newton_by_hand,
    ("bisection-and-newton", 6): lambda run: [run.problem.f.derivative(0), *xs(run)[:2], round(run.x, 5), 0],
    ("bisection-and-newton", 7): lambda run: [0, *xs(run)[:3]],
    ("secant-and-cubic", 1): lambda run: [*xs(run)[:2], *map(slope, xs(run)[:2])],
    ("secant-and-cubic", 2): lambda run: [(slope(2) - slope(3)) / (2 - 3), xs(run)[2]],
    ("secant-and-cubic", 3): secant_by_hand,
    ("secant-and-cubic", 5): cubic,
    ("secant-and-cubic", 6): lambda run: [values(run)[4], slope(xs(run)[4]), 0, xs(run)[3], 0, xs(run)[3], 0],
}
