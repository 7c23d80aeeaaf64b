"""Brackets, eliminating intervals, golden section and Fibonacci search."""

import math
from itertools import pairwise

from tests.teaching.stated.tools import GOLDEN, events, near, run_of, same, values, xs
from univmin.methods.section import ProbesPlaced

F = [round(((1 + GOLDEN) ** (k + 1) - (-GOLDEN) ** (k + 1)) / math.sqrt(5)) for k in range(11)]
ITERATIONS_PER_DIGIT = round(math.log(10) / -math.log(GOLDEN))


def turns(f):
    """How a function goes on [−2, 2], such as "down up"."""
    ways = ["up" if b > a else "down" for a, b in pairwise(f(k / 50) for k in range(-100, 101))]
    return " ".join([ways[0], *(after for before, after in pairwise(ways) if after != before)])


def next_step(run):
    start, first, second, third, fourth = xs(run)[:5]
    step = third - second
    choices = [third + step, 2 * third, fourth]
    passed = [start, first, second, third]
    return [start, first - start, *passed, *choices, step, step, 2 * step, third, 2 * step, fourth]


def dichotomous(run):
    gap = run.problem.options["gap"]
    a, b = run.problem.bounds
    first = b - xs(run)[0]
    second = xs(run)[3] - xs(run)[0]
    return [gap, b - a, first, first / 2, first / 2 + gap, second, first, gap, 2]


def ratio(run):
    return xs(run)[1]


def golden_iterations(run):
    def needed(tol):
        return len(events(run_of("golden-section", 5, tol=str(tol)), ProbesPlaced)) - 1

    a, b = run.problem.bounds
    tol, factor = run.problem.options["tol"], 100
    choices = [needed(tol) + math.log10(factor), needed(tol / factor), needed(tol) * factor]
    least = math.log((b - a) / tol) / -math.log(GOLDEN)
    return [b - a, tol, least, needed(tol), tol / factor, *choices, GOLDEN, factor, ITERATIONS_PER_DIGIT]


def golden_race(race):
    golden, halving = race.table
    rates = [golden["measured"], halving["measured"] ** 2, halving["measured"]]
    return [*rates, race.runs[0].problem.options["tol"], golden["cost"], halving["cost"]]


def fibonacci_next(run):
    kept, b, new = xs(run)[:3]
    return [0, b, F.index(b), b, kept, new, b / 2, kept / 2, F.index(new), new, new, kept, kept]


def fibonacci_plan(run):
    def evaluations(factor):
        return next(n for n, number in enumerate(F) if number >= factor)

    width, tol = 80, 2
    n = evaluations(width / tol)
    assert run_of("fibonacci-search", 6, b=str(width), tol=str(tol), n="", gap="").nfev == n
    listed = [number for k in range(7, 11) for number in (k, F[k])]
    choices = [n - 1, evaluations(width), n]
    return [*listed, 0, width, tol, *choices, width / tol, F[n - 1], 1, width / tol, F[n]]


def widths(run):
    return [placed.b - placed.a for placed in events(run, ProbesPlaced)]


FORMULAS = {
    "f'(x) = 0": near(math.exp(10 * math.log(20) / 10) / 10, 2),
    "x^4 - x^2": turns(lambda x: x**4 - x**2) == "down up down up",
    "|x|": turns(abs) == "down up",
    "-x^2": turns(lambda x: -(x**2)) == "up down",
    r"h + 2h + \dots + 2^{k-1}h = (2^k - 1)\,h.": xs(run_of("brackets", 3)) == [2**k - 1 for k in range(7)],
    r"\text{new width} = \frac{\text{width} + \text{gap}}{2}.": near(
        xs(run_of("eliminating-intervals", 4))[1], (3 + 0.2) / 2
    ),
    r"\begin{aligned} v_1 &= a + (1 - r)(b - a), \\ v_2 &= a + r\,(b - a). \end{aligned}": near(
        xs(run_of("golden-section", 1, a="1", b="3"))[:2], [1 + (1 - 0.7) * 2, 1 + 0.7 * 2]
    ),
    "1 - r": near(xs(run_of("golden-section", 1))[0], 1 - 0.7),
    "r(1 - r)": near(xs(run_of("golden-section", 1))[2], 0.7 * (1 - 0.7)),
    "r^2": near(xs(run_of("golden-section", 1))[3], 0.7**2),
    "r^2 = 1 - r": near(GOLDEN**2, 1 - GOLDEN),
    "r^2 + r - 1 = 0": near(GOLDEN**2 + GOLDEN, 1),
    r"(-1 \pm \sqrt{5})/2": same(lambda r: r * r + r - 1, lambda r: (r - GOLDEN) * (r + (1 + 5**0.5) / 2)),
    r"r = \frac{\sqrt{5} - 1}{2} = 0.618.": near(ratio(run_of("golden-section", 4)), 0.618, 1e-4),
    r"k \ge \frac{\ln\left((b - a)/\text{tol}\right)}{\ln(1/r)}.": same(
        lambda tol: 3 * GOLDEN ** (math.log(3 / tol) / math.log(1 / GOLDEN)), lambda tol: tol
    ),
    "F_k = F_{k-1} + F_{k-2}.": all(F[k] == F[k - 1] + F[k - 2] for k in range(2, len(F))),
    r"\begin{aligned} v_1 &= a + \frac{F_{k-2}}{F_k}(b - a), \\ v_2 &= b - \frac{F_{k-2}}{F_k}(b - a). "
    r"\end{aligned}": near(
        xs(run_of("fibonacci-search", 2, b="4"))[:2], [4 * F[5] / F[7], 4 - 4 * F[5] / F[7]]
    ),
}
NUMBERS = {
    ("brackets", 2): lambda run: [-2, 2],
    ("brackets", 3): next_step,
    ("brackets", 4): lambda run: [*xs(run)[-3:], 10 * math.log(20)],
    ("brackets", 5): lambda run: [*run.bracket, run.nfev],
    ("brackets", 6): lambda run: [xs(run)[-1] - xs(run)[-2], run.nfev, run_of("brackets", 5).nfev],
    ("brackets", 7): lambda run: [*run.bracket, min(range(3, 22), key=run.problem.f)],
    ("eliminating-intervals", 2): lambda run: values(run)[:2],
    ("eliminating-intervals", 4): dichotomous,
    ("eliminating-intervals", 6): lambda run: [
        *(1, 2, math.sqrt(1 / 2)),
        *(1, 4, 1 / 4),
        *(3, 4, 3 / 4),
        *(1, 2),
        *(3, 4, 3**2, 4**2),
    ],
    ("eliminating-intervals", 7): lambda run: [run_of("golden-section", 6).table[1]["measured"]],
    ("golden-section", 1): lambda run: [*run.problem.bounds, ratio(run), 1, xs(run)[0]],
    ("golden-section", 2): lambda run: [events(run, ProbesPlaced)[1].a],
    ("golden-section", 3): lambda run: [ratio(run), xs(run)[0], *xs(run)[2:4]],
    ("golden-section", 4): lambda run: [ratio(run), 1, xs(run)[0]],
    ("golden-section", 5): golden_iterations,
    ("golden-section", 6): golden_race,
    ("golden-section", 7): lambda run: [*xs(run)[:2], GOLDEN, ITERATIONS_PER_DIGIT],
    ("fibonacci-search", 1): lambda run: [0, 1, F[0], *F[:10], run.nfev, run.nfev, F[run.nfev]],
    ("fibonacci-search", 2): lambda run: [widths(run)[0], xs(run)[0], *xs(run)[:2]],
    ("fibonacci-search", 3): fibonacci_next,
    ("fibonacci-search", 4): lambda run: [*widths(run), F.index(round(widths(run)[-1]))],
    ("fibonacci-search", 5): lambda run: [*widths(run)[:3], F[1], *widths(run)[::-1]],
    ("fibonacci-search", 6): fibonacci_plan,
    ("fibonacci-search", 7): lambda run: [
        F[9] / F[10],
        run.nfev,
        widths(run)[0] * GOLDEN ** (run.nfev - 1),
        run.bracket[1] - run.bracket[0],
    ],
}
