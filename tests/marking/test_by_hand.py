"""Seeded tables from separate code, for every method: no right one is rejected, and no slip is approved.

`python -m tests.marking.test_by_hand 30` tries 30 problems for each method, and prints both counts.
"""

import math
import random
import sys
from collections import Counter

import pytest

from tests.marking import by_hand
from tests.marking.by_hand import Hand, off_by, written
from univmin import check, minimize
from univmin.marking.rules import RULES

# In units of the last digit.
SLIP_SIZES = (5, 10, 30, 200)


def function_from(rng):
    """A formula; f, f′ and f″; and an interval around its one minimum."""
    k = rng.randint(4, 9)
    families = [
        (f"exp(x) - {k}x", (lambda x: math.exp(x) - k * x, lambda x: math.exp(x) - k, math.exp), (0, 3)),
        (
            f"x^4 - {3 * k}x",
            (lambda x: x**4 - 3 * k * x, lambda x: 4 * x**3 - 3 * k, lambda x: 12 * x * x),
            (0.5, 3),
        ),
        (
            f"x^2 + {k}exp(-x)",
            (
                lambda x: x * x + k * math.exp(-x),
                lambda x: 2 * x - k * math.exp(-x),
                lambda x: 2 + k * math.exp(-x),
            ),
            (-1, 3),
        ),
        (
            f"x^2 - {k}sin(x)",
            (
                lambda x: x * x - k * math.sin(x),
                lambda x: 2 * x - k * math.cos(x),
                lambda x: 2 + k * math.sin(x),
            ),
            (0, 2.5),
        ),
    ]
    return rng.choice(families)


def options_for(method, bounds, rng):
    a, b = bounds
    x0 = round(rng.uniform(b - 0.6, b), 1)
    in_bounds = {"bounds": bounds, "iterations": rng.randint(3, 5)}
    three = {"points": (a, round(a + 0.5 * (b - a), 1), b), "iterations": 3}
    return {
        "fibonacci": {"bounds": bounds, "n": rng.randint(4, 7), "gap": 0.01},
        "dichotomous": in_bounds | {"gap": 0.1},
        "grid": {"bounds": bounds, "n": rng.randint(4, 6), "tol": 0.45},
        "newton": {"x0": x0, "iterations": 3},
        "secant": {"points": (x0, x0 - 0.3), "iterations": 3},
        "parabolic": three,
        "quadratic": three,
        "powell": {"x0": x0, "step": rng.choice((0.3, -0.4)), "iterations": 2},
        "brent": {"bounds": bounds, "iterations": 4},
        "cubic": {"bounds": bounds, "x0": x0 - 0.5, "iterations": 2},
        "bracket": {"x0": rng.choice((a, b)), "step": 0.1},
        "armijo": {"x0": x0, "step": 6, "c1": 0.3},
        "wolfe": {"x0": x0, "step": rng.choice((0.2, 3)), "c2": 0.1},
        "shubert": in_bounds | {"lipschitz": 100},
    }.get(method, in_bounds)


def trials(method, seed):
    """Working for one problem, each piece with whether it holds a slip, and its marking."""
    rng = random.Random(f"{method} {seed}")
    formula, functions, bounds = function_from(rng)
    options = options_for(method, bounds, rng)
    run = minimize(formula, method, **options)
    decimals = rng.choice((3, 4, 5))
    keeps_digits = seed % 2 == 1

    def work(slip=(None, 0)):
        hand = Hand(functions, decimals, keeps_digits, slip)
        return hand, list(getattr(by_hand, method)(hand, **options))

    def error():
        return rng.choice((-1, 1)) * rng.choice(SLIP_SIZES) * 10.0**-decimals

    def marked(kind, text):
        return kind, f"{formula} {options}\n{text}", check(run, text)

    hand, rows = work()
    yield marked("right", written(rows, decimals))
    yield marked("right", written(rows, decimals, with_header=False))
    yield marked("right", ", ".join(f"{x:.{decimals}f}" for x in hand.points))
    for index, row in enumerate(rows):
        for name in (name for name, value in row.items() if not isinstance(value, str)):
            miscopied = [*rows[:index], row | {name: off_by(row[name], error())}, *rows[index + 1 :]]
            yield marked("miscopied", written(miscopied, decimals, with_header=rng.random() < 0.9))
    cells = [value for row in rows for value in row.values()]
    shown = [index for index, result in enumerate(hand.results) if any(result is cell for cell in cells)]
    for index in rng.sample(shown, 2):
        try:
            _, astray = work((index, error()))
        except (ArithmeticError, ValueError):
            continue  # The slip has left the student with nothing to go on with.
        yield marked("carried on", written(astray, decimals))


@pytest.mark.parametrize("method", RULES)
def test_no_right_table_is_rejected_and_no_slip_is_approved(method, record_property):
    results = [trial for seed in range(2) for trial in trials(method, seed)]
    rejected = [
        (text, marking.message) for kind, text, marking in results if kind == "right" != marking.verdict
    ]
    approved = [text for kind, text, marking in results if kind != "right" == marking.verdict]
    record_property("right tables rejected", len(rejected))
    record_property("slips approved", len(approved))
    assert (rejected, approved) == ([], [])
    assert {marking.slips for kind, _, marking in results if kind == "carried on"} == {1}


if __name__ == "__main__":
    tally = Counter()
    for method in sys.argv[2:] or RULES:
        for seed in range(int(sys.argv[1])):
            for kind, text, marking in trials(method, seed):
                is_slip = kind != "right"
                tally[is_slip, marking.verdict == "right"] += 1
                tally["once"] += is_slip and marking.slips == 1
                if marking.slips != is_slip or (marking.verdict == "right") == is_slip:
                    print(f"{method}, {kind}: {text}\n{marking.message}\n")
    right, slips = (tally[is_slip, True] + tally[is_slip, False] for is_slip in (False, True))
    print(f"Right tables rejected: {tally[False, False]} of {right}")
    print(f"Slips approved: {tally[True, True]} of {slips}. Counted as just one slip: {tally['once']}")
