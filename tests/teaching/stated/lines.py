"""Line searches, global search, envelopes and games."""

import numpy as np
from scipy.optimize import brentq, linprog

from tests.teaching.stated.tools import events, near, run_of, same, values, xs
from univmin.methods.shubert import CornerChosen, TeethCut
from univmin.teaching.lessons import built_in

PHI = run_of("line-searches", 1).problem.f
HEIGHT, SLOPE = PHI(0.0), PHI.derivative(0.0)


def armijo_line(run, alpha):
    return HEIGHT + run.problem.options["c1"] * alpha * SLOPE


def backtracking(run):
    first, second, third = xs(run)[1:4]
    given = [first, first, second, third, PHI(third), 0, HEIGHT, 0, SLOPE, run.problem.options["c1"]]
    choices = [HEIGHT, HEIGHT + third * SLOPE, armijo_line(run, third)]
    return [*given, *choices, -third * SLOPE, HEIGHT - armijo_line(run, third)]


def too_short(run):
    least = PHI(brentq(PHI.derivative, 0, 1))
    return [run.x, HEIGHT, run.fun, least, 1, PHI.derivative(run.x), SLOPE]


def curvature(run):
    c2 = run.problem.options["c2"]
    slopes = [c2 * SLOPE, -c2 * SLOPE]
    steps = [brentq(lambda alpha, slope=slope: PHI.derivative(alpha) - slope, 0, 1) for slope in slopes]
    return [1, c2, *slopes, *steps, xs(run)[1], run.x]


def wrong_valley(run):
    best = brentq(run.problem.f.derivative, 16, 18)
    assert run.problem.f(best) <= min(map(run.problem.f, np.linspace(*run.problem.bounds, 200)))
    assert values(run)[0] < values(run)[1] and xs(run)[0] < xs(run)[1] < best
    return [run.x, run.fun, run.problem.f(best), best]


def first_corner():
    corner = events(run_of("global-search", 4), CornerChosen)[0]
    (x1, f1), (x2, f2), bound = corner.left, corner.right, 2
    by_formula = [(x1 + x2) / 2 + (f1 - f2) / (2 * bound), (f1 + f2) / 2 - bound * (x2 - x1) / 2]
    return [x1, x2, corner.u, corner.bound], by_formula


def proof(run):
    gap = run.fun - events(run, TeethCut)[-1].bound
    bound = run.problem.options["lipschitz"]
    steeper = run_of("global-search", 6, lipschitz=str(2 * bound))
    return [run.problem.options["tol"], run.nfev, run.fun, gap, 2 * bound, bound, 2 * bound, steeper.nfev]


def rows(name, number):
    lines = built_in()[name].parts[number - 1].fields["lines"]
    return np.array([row.split() for row in lines.splitlines()], dtype=float)


def crossings():
    """Where the other lines cross the first."""
    (slope, intercept), *others = rows("envelopes", 1)
    return [(intercept - other_intercept) / (other - slope) for other, other_intercept in others]


def best_mixture(payoffs):
    """The row player's probabilities and the value, as a linear program."""
    count, columns = payoffs.shape
    solved = linprog(
        [*np.zeros(count), -1],
        A_ub=np.column_stack([-payoffs.T, np.ones(columns)]),
        b_ub=np.zeros(columns),
        A_eq=[[*np.ones(count), 0]],
        b_eq=[1],
        bounds=[*((0, 1) for _ in range(count)), (None, None)],
    )
    return solved.x[:-1], solved.x[-1]


GAME = rows("matrix-games", 1)
(P, _), VALUE = best_mixture(GAME)
(Q, _, UNUSED), _ = best_mixture(-GAME.T)


def column(number):
    return lambda p: p * GAME[0, number - 1] + (1 - p) * GAME[1, number - 1]


def best_reply(run):
    p = 0.75
    paid = [column(number)(p) for number in (1, 2, 3)]
    return [p, *paid, max(paid), min(paid), np.mean(paid)]


def saddle(run):
    payoffs = rows("matrix-games", 6)
    (p, _), value = best_mixture(payoffs)
    assert value == payoffs[0].min() == payoffs[:, 0].max() and all(payoffs[:, 0] < payoffs[:, 2])
    return [p, *payoffs.flat, value]


ARMIJO = run_of("line-searches", 4)
WOLFE = run_of("line-searches", 6)
FORMULAS = {
    "f = x^2 + 4y^2": PHI.surface.text == "x^2 + 4y^2",
    r"\varphi(\alpha) = 8 - 80\alpha + 272\alpha^2.": same(PHI, lambda a: 8 - 80 * a + 272 * a**2),
    r"\varphi'(0) < 0": SLOPE < 0,
    r"\varphi(\alpha) \le \varphi(0) + c_1\,\alpha\,\varphi'(0).": [
        alpha for alpha in xs(ARMIJO)[1:] if PHI(alpha) <= armijo_line(ARMIJO, alpha)
    ]
    == [ARMIJO.x],
    r"8 - 80\alpha + 272\alpha^2 \le 8 - 20\alpha.": same(
        lambda a: armijo_line(ARMIJO, a), lambda a: 8 - 20 * a
    ),
    r"272\alpha^2 \le 60\alpha": same(
        lambda a: PHI(a) - armijo_line(ARMIJO, a), lambda a: 272 * a**2 - 60 * a
    ),
    r"|\varphi'(\alpha)| \le c_2\,|\varphi'(0)|.": [
        alpha for alpha in xs(WOLFE) if abs(PHI.derivative(alpha)) <= 0.4 * abs(SLOPE)
    ]
    == [WOLFE.x],
    r"\varphi'(\alpha) = -80 + 544\alpha": same(PHI.derivative, lambda a: -80 + 544 * a),
    r"\begin{aligned} u &= \frac{x_1 + x_2}{2} + \frac{f_1 - f_2}{2L}, \\ \text{height} &= "
    r"\frac{f_1 + f_2}{2} - \frac{L(x_2 - x_1)}{2}. \end{aligned}": near(
        first_corner()[0][2:], first_corner()[1]
    ),
    r"\begin{aligned} \text{L1} &= 6 - 2t, & \text{L2} &= 3 - t/2, \\ \text{L3} &= t - 3, & "
    r"\text{L4} &= 2 - t. \end{aligned}": rows("envelopes", 1).tolist()
    == [[-2, 6], [-1 / 2, 3], [1, -3], [-1, 2]],
    "(6 - 3)/(-0.5 + 2) = 2": (6 - 3) / (-0.5 + 2) == crossings()[0] == 2,
    "4p - 2(1 - p) = 6p - 2.": same(column(1), lambda p: 6 * p - 2),
    "4p - 1": same(lambda p: column(2)(1 - p), lambda p: 4 * p - 1),
    "3 - p": same(lambda p: p * GAME[0, 1] + GAME[1, 1], lambda p: 3 - p),
    "3 - 4p": same(column(2), lambda p: 3 - 4 * p),
    "-p + 3(1 - p)": same(column(2), lambda p: -p + 3 * (1 - p)),
    "6p - 2 = 3 - 4p.": near(6 * P - 2, 3 - 4 * P),
    "p = 1/2": near(P, 1 / 2),
    r"q\,(6p - 2) + (1 - q)(3 - 4p).": same(
        lambda p: Q * (6 * p - 2) + (1 - Q) * (3 - 4 * p), lambda p: VALUE
    ),
    "6q - 4(1 - q) = 0.": near(6 * Q, 4 * (1 - Q)),
    "q = 2/5": near(Q, 2 / 5) and UNUSED == 0,
}
NUMBERS = {
    ("line-searches", 1): lambda run: [
        *PHI.through,
        *PHI.direction,
        *(PHI.through[0], -PHI.direction[0]),
        *(PHI.through[1], -PHI.direction[1]),
    ],
    ("line-searches", 2): lambda run: [xs(run)[0], 0, SLOPE, 0, run.problem.options["c1"]],
    ("line-searches", 3): backtracking,
    ("line-searches", 4): lambda run: [brentq(lambda a: PHI(a) - armijo_line(run, a), 0.01, 1), run.x, 0, 1],
    ("line-searches", 5): too_short,
    ("line-searches", 6): curvature,
    ("global-search", 1): wrong_valley,
    ("global-search", 2): lambda run: [run.nfev],
    ("global-search", 3): lambda run: [max(1, 2 / 3), run.problem.options["lipschitz"]],
    ("global-search", 4): lambda run: first_corner()[0],
    ("global-search", 6): proof,
    ("envelopes", 2): lambda run: [xs(run)[0], *crossings(), *crossings()],
    ("envelopes", 4): lambda run: [run.x, run.fun, run.fun, run.fun],
    ("matrix-games", 1): lambda run: [1, 2, 3, *GAME.flat],
    ("matrix-games", 2): lambda run: [0, 1, *GAME[:, 1], GAME[1, 1], 1],
    ("matrix-games", 3): best_reply,
    ("matrix-games", 4): lambda run: [xs(run)[0], VALUE, VALUE],
    ("matrix-games", 5): lambda run: [VALUE] * 5,
    ("matrix-games", 6): saddle,
}
