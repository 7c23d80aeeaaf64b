"""The extra lessons."""

import math

from tests.teaching.stated.tools import events, near, run_of, values, xs
from univmin.methods.brent import BrentStep

TYPED_PI = 3.1415926536
EXCESS = TYPED_PI - math.pi
ALTERED = run_of("digits-of-pi", 3).problem.f
CYLKOWSKIS_YEAR = 1970
NEUMANS_YEAR = 1973


def golden_steps(run):
    return [step.kind for step in events(run, BrentStep)].count("golden")


def tie(run):
    one, _, middle = xs(run)[1:4]
    return [CYLKOWSKIS_YEAR, *xs(run)[1:4], 50, values(run)[1], one, values(run)[3], middle, one]


def data(run):
    lines = run.problem.f
    return list(zip(lines.slopes[::2], -lines.intercepts[::2], strict=True))


def fit(run):
    numbers = [number for point in data(run) for number in point]
    return [NEUMANS_YEAR, *numbers, len(run.problem.f.slopes), *run.evaluations[0]]


def corner(run):
    (x3, y3), (x4, y4) = data(run)[2:]
    errors = [y3, x3, x4, y4]
    return [*errors, *errors, y3 + y4, x3 + x4, run.x]


FORMULAS = {
    r"f(1.5) \approx \frac{-75\eta}{1.5} = -50\eta.": near(ALTERED(1.5), -50 * EXCESS, 1e-3),
    r"f(1) \approx 50\eta": near(ALTERED(1.0), 50 * EXCESS, 1e-3),
}
NUMBERS = {
    ("endpoint", 1): lambda run: [run.x, golden_steps(run)],
    ("endpoint", 2): lambda race: [run.nfev for run in race.runs],
    ("digits-of-pi", 1): tie,
    ("digits-of-pi", 2): lambda run: [xs(run)[1], run.x, run.nfev, CYLKOWSKIS_YEAR],
    ("digits-of-pi", 3): lambda run: [
        math.pi,
        EXCESS,
        run.fun,
        run.x,
        run.nfev,
        round(ALTERED.derivative(run.x)),
    ],
    ("digits-of-pi", 4): lambda run: [run.x, 50 * run.x, 50 * run.x, xs(run)[1], 0, run.x],
    ("worst-case-fit", 1): fit,
    ("worst-case-fit", 2): lambda run: [run.x, run.fun],
    ("worst-case-fit", 3): corner,
}
