"""Orders of convergence, and rounding error."""

import math
import sys

import numpy as np

from tests.teaching.stated.tools import (
    EPSILON,
    GOLDEN,
    PARABOLIC_ORDER,
    SINGLE_EPSILON,
    events,
    near,
    run_of,
    same,
    xs,
)
from univmin.methods.section import ProbesPlaced

SECANT_ORDER = 1 + GOLDEN
DIGITS = round(sys.float_info.mant_dig * math.log10(2))


def errors(run):
    return [abs(x - 1) for x in xs(run)[:5]]


def flat_bottom(run, epsilon):
    """Every function in the lesson on rounding has x* = 1 and f″ = 2."""
    return math.sqrt(epsilon) * math.sqrt(2 * run.problem.f(1.0) / 2)


def linear(run):
    steps = 10
    digits = round(steps * math.log10(2))
    return [1, 1, 1 / 2, GOLDEN, digits, steps, 2 * digits, steps + 1, steps**2, 2 * steps]


def quadratic(run):
    order, digits = 2, 3
    choices = [digits + 2 * order, digits * order**2, digits ** (order**2)]
    return [order, 10, digits, *choices, order, digits, digits * order, digits * order**2]


def staircase(run):
    placed = events(run, ProbesPlaced)[37]
    assert run.problem.f(placed.v1) == run.problem.f(placed.v2)
    return [placed.done + 1, run.fun, math.ulp(run.fun)]


def single(run):
    digits = round((np.finfo(np.float32).nmant + 1) * math.log10(2))
    choices = [flat_bottom(run, SINGLE_EPSILON), SINGLE_EPSILON, run.problem.options["tol"]]
    return [digits, SINGLE_EPSILON, *choices, abs(run.x - 1)]


def raised(run):
    usual = run_of("rounding", 1)
    assert run.fun - usual.fun == 10**6
    assert round(math.log10(abs(run.x - 1) / abs(usual.x - 1))) == 3
    return [DIGITS, flat_bottom(run, EPSILON)]


NEWTON = run_of("orders-of-convergence", 3)
SECANT = errors(run_of("orders-of-convergence", 5))
PARABOLA = run_of("rounding", 1).problem.f
FORMULAS = {
    "f'(x) = 1 - 1/x": same(NEWTON.problem.f.derivative, lambda x: 1 - 1 / x),
    "f''(x) = 1/x^2": same(NEWTON.problem.f.derivative.derivative, lambda x: 1 / x**2),
    r"u = x - \frac{1 - 1/x}{1/x^2} = 2x - x^2.": same(
        lambda x: x - (1 - 1 / x) / (1 / x**2), lambda x: 2 * x - x**2
    ),
    "1 - u = (1 - x)^2.": near(errors(NEWTON)[1:], [error**2 for error in errors(NEWTON)[:-1]]),
    r"e_{k+1} = e_k\,e_{k-1}.": all(near(SECANT[k + 1], SECANT[k] * SECANT[k - 1]) for k in (1, 2, 3)),
    "p^2 = p + 1.": near(SECANT_ORDER**2, SECANT_ORDER + 1),
    r"p = (1 + \sqrt{5})/2 = 1.618": near(SECANT_ORDER, (1 + 5**0.5) / 2) and round(SECANT_ORDER, 3) == 1.618,
    r"u = x - \frac{4x^3}{12x^2} = \frac{2}{3}\,x.": near(xs(run_of("orders-of-convergence", 7))[1], 2 / 3),
    r"f(x^* + h) - f(x^*) \approx \tfrac{1}{2} f''(x^*)\,h^2.": same(
        lambda h: PARABOLA(1 + h) - PARABOLA(1.0), lambda h: 2 * h**2 / 2
    ),
    r"h \approx \sqrt{\varepsilon}\,\sqrt{\frac{2\,|f(x^*)|}{f''(x^*)}}.": near(
        2 * flat_bottom(run_of("rounding", 1), EPSILON) ** 2 / 2, EPSILON * PARABOLA(1.0)
    ),
}
NUMBERS = {
    ("orders-of-convergence", 2): linear,
    ("orders-of-convergence", 3): lambda run: [2, run.x, run.x, *errors(run), 2, 0],
    ("orders-of-convergence", 4): quadratic,
    ("orders-of-convergence", 5): lambda run: [SECANT_ORDER, *errors(run), PARABOLIC_ORDER],
    ("orders-of-convergence", 6): lambda run: [SECANT_ORDER, 2, SECANT_ORDER**2, 2, SECANT_ORDER],
    ("orders-of-convergence", 7): lambda run: [
        0,
        run.problem.f.derivative.derivative(0.0),
        xs(run)[2] / xs(run)[1],
    ],
    ("orders-of-convergence", 8): lambda race: [1, PARABOLIC_ORDER, SECANT_ORDER, 2],
    ("rounding", 1): lambda run: [DIGITS, EPSILON, round(run.x, 6), -math.log10(run.problem.options["tol"])],
    ("rounding", 2): staircase,
    ("rounding", 3): lambda run: [math.sqrt(EPSILON), run.fun, flat_bottom(run, EPSILON)],
    ("rounding", 4): single,
    ("rounding", 5): raised,
    ("rounding", 6): lambda run: [abs(run.x - 1)],
    ("rounding", 7): lambda run: [round(-math.log10(abs(run.x - 1)))],
}
