"""Checks every practice problem with today's solvers, and draws the problems of a method that has none.

A file in univmin/practice/problems is never written again, since a seed must keep its problem.
"""

import csv
import math
import random
import sys
from collections.abc import Callable
from functools import cache, partial
from itertools import combinations, count
from typing import Any

import numpy as np

import univmin
from univmin.methods import METHODS
from univmin.practice.variants import PROBLEMS, VARIANTS, problems_of
from univmin.teaching.fields import options_of

Fields = dict[str, str]

# Each family's formula, and the least x at which it may be used. All are unimodal from there to 8.
FAMILIES = (
    ("{p}x^3 + {q}x^2 - {k}x", 0),
    ("{p}exp(x) - {k}x", -3),
    ("{p}x^2 + {k}/x", 0.5),
    ("{p}x^4 + {q}x^2 - {k}x", -3),
    ("{p}x^2 + {k}exp(-x)", -3),
    ("{p}x^2 - {k}ln(x)", 0.5),
    ("{p}x^2 - {k}sin(x)", -1),
)
# No two students in a class of this size get the same function.
CLASS_SIZE = 30
LARGEST_VALUE = 300
# Values that are compared must differ by this much, and so must the points.
CLEAR_DIFFERENCE = 0.01
# With f to four decimals, no point may move further than this.
DRIFT = 0.002
NEAR_ENOUGH = 0.1
# The words in a table that show a safeguard, which nobody working by hand would use.
BY_HAND = {"step": {"golden", "parabolic", "gradient", "secant", "cubic"}}


def draw_function(family: int, rng: random.Random) -> tuple[str, float]:
    text, least_x = FAMILIES[family]
    while True:
        numbers = {"p": rng.randint(1, 5), "q": rng.randint(1, 5), "k": rng.randint(2, 12)}
        if math.gcd(*(number for name, number in numbers.items() if f"{{{name}}}" in text)) == 1:
            written = {name: number if number > 1 else "" for name, number in numbers.items()}
            return text.format(**written), least_x


@cache
def minimizer_of(f: str, least_x: float) -> float:
    return univmin.minimize(f, bounds=(least_x, 8)).x


def draw_options(method: str, f: str, least_x: float, rng: random.Random) -> dict[str, Any] | None:
    minimizer = minimizer_of(f, least_x)
    a = max(math.floor(minimizer) - rng.randint(0, 2), math.ceil(least_x))
    b = math.ceil(minimizer) + rng.randint(0, 2)
    if not (a + 0.2 < minimizer < b - 0.2 and 2 <= b - a <= 4):
        return None
    halves = [half / 2 for half in range(2 * a, 2 * b + 1)]
    interval = {"a": a, "b": b}
    start = {"x0": rng.choice(halves)}
    iterations = {"iterations": rng.randint(3, 5)}
    three = {"iterations": 3}
    steepest = max(abs(univmin.formula(f).derivative(x)) for x in np.linspace(a, b, 41).tolist())
    points = ", ".join(f"{x:g}" for x in sorted(rng.sample(halves, 3)))
    options: dict[str, dict[str, Any]] = {
        "bracket": start | {"h": rng.choice((0.1, 0.2, 0.25)), "growth": 2},
        "grid": interval | {"n": rng.randint(3, 5)},
        "dichotomous": interval | {"gap": rng.choice((0.1, 0.2))} | iterations,
        "halving": interval | {"iterations": rng.randint(3, 4)},
        "golden": interval | iterations,
        "fibonacci": interval | {"n": rng.randint(4, 6), "gap": 0.05},
        "parabolic": {"points": points} | three,
        "quadratic": {"points": points} | three,
        "brent": interval | {"iterations": rng.randint(3, 4)},
        "powell": start | {"h": rng.choice((0.25, 0.5, 1))} | three,
        "bisection": interval | iterations,
        "secant": {"points": ", ".join(f"{x:g}" for x in rng.sample(halves, 2))} | three,
        "newton": start | {"iterations": rng.randint(3, 4)},
        "cubic": interval | {"x0": rng.choice(halves[1:-1])} | three,
        "armijo": start | {"h": rng.choice((2, 3, 4)), "shrink": 0.5, "c1": rng.choice((0.1, 0.2, 0.3, 0.4))},
        "wolfe": start | {"h": rng.choice((0.25, 0.5, 1)), "c1": 0.1, "c2": rng.choice((0.2, 0.3, 0.4))},
        "shubert": interval | {"lipschitz": math.floor(steepest) + 1, "tol": 0.01} | iterations,
    }
    return options[method]


def solved(method: str, fields: Fields, spoil: Callable[[float], float] | None = None) -> univmin.Run:
    """`spoil` changes each value of f and of its derivatives, as rounding does."""
    options = options_of(METHODS[method], fields)
    if spoil is None:
        return univmin.minimize(fields["f"], method, **options)
    f = univmin.formula(fields["f"])
    exact = [f, f.derivative, f.derivative.derivative][: METHODS[method].derivatives + 1]
    spoiled = [cache(partial(lambda function, x: spoil(function(x)), function)) for function in exact]
    derivatives: dict[str, Any] = dict(zip(("df", "d2f"), spoiled[1:], strict=False))
    return univmin.minimize(spoiled[0], method, **options, **derivatives)


def goes_the_same_way(run: univmin.Run, other: univmin.Run, drift: float) -> bool:
    if [type(event) for event in run.events] != [type(event) for event in other.events]:
        return False
    pairs = zip(run.evaluations, other.evaluations, strict=True)
    return all(abs(x - y) <= drift for (x, _), (y, _) in pairs)


def near_ties(method: str, run: univmin.Run) -> bool:
    pairs = list(combinations(dict(run.evaluations).items(), 2))
    if any(abs(x - y) < CLEAR_DIFFERENCE for (x, _), (y, _) in pairs):
        return True
    # A method that goes to its latest point, whatever f is there, compares no values.
    if METHODS[method].answer != "latest" and any(abs(y - z) < CLEAR_DIFFERENCE for (_, y), (_, z) in pairs):
        return True
    slopes = (float(cell) for row in run.table for key, cell in row.items() if key.startswith("df"))
    return any(abs(slope) < CLEAR_DIFFERENCE for slope in slopes)


def fault_of(method: str, fields: Fields) -> str:
    """Why the problem does not suit a student with a calculator, or "" if it does."""
    run = solved(method, fields)
    table = run.table
    if not (run.success and 3 <= len(table) <= 5 and len(table) == int(fields.get("iterations", len(table)))):
        return "It does not end well in three to five iterations."
    if not all(abs(value) <= LARGEST_VALUE for _, value in run.evaluations):
        return "f is large or undefined."
    if near_ties(method, run):
        return "It has a near tie."
    for key, words in BY_HAND.items():
        steps = {row[key] for row in table if isinstance(row.get(key), str)}
        if steps and not (steps <= words and len(steps) > 1):
            return "It takes a safeguard, or only one kind of step."
    if not goes_the_same_way(run, solved(method, fields, lambda value: round(value, 4)), DRIFT):
        return "Four decimals are not enough."
    rng = random.Random(0)
    for _ in range(8):
        noisy = solved(method, fields, lambda value: value + rng.uniform(-0.005, 0.005))
        if not goes_the_same_way(run, noisy, 50 * DRIFT):
            return "An error in the third decimal can change a decision."
    lines = [
        list(table[0]),
        *([f"{c:.4f}" if isinstance(c, float) else str(c) for c in row.values()] for row in table),
    ]
    # Naming a column makes the marker follow the rules for working by hand, and not the run.
    if univmin.check(run, "\n".join(map(";".join, lines)), {1: "iteration"}).verdict != "right":
        return "Its table does not follow the rules for working by hand."
    return " ".join([*run.remarks, *univmin.review(run)])


def draw_problems(method: str) -> list[Fields]:
    rng = random.Random(method)
    problems: list[Fields] = []
    for attempt in count():
        if len(problems) == VARIANTS:
            break
        # The families take turns. One that does not suit the method soon loses its turn.
        f, least_x = draw_function((len(problems) + attempt // 100) % len(FAMILIES), rng)
        # The list is used as a ring, so its last problems are neighbours of its first.
        neighbours = problems[-CLASS_SIZE:] + problems[: max(len(problems) + CLASS_SIZE - VARIANTS, 0)]
        options = draw_options(method, f, least_x, rng)
        if options is None or f in (other["f"] for other in neighbours):
            continue
        fields = {"f": f} | {
            key: value if isinstance(value, str) else f"{value:g}" for key, value in options.items()
        }
        if fields in problems or fault_of(method, fields):
            continue
        # A method that fits a curve should be seen to close in.
        if (
            not METHODS[method].order
            or abs(solved(method, fields).x - minimizer_of(f, least_x)) < NEAR_ENOUGH
        ):
            problems.append(fields)
    return problems


def main(methods: list[str]) -> int:
    faults = 0
    for method in methods:
        path = PROBLEMS / f"{method}.csv"
        if path.exists():
            for number, fields in enumerate(problems_of(method)):
                if fault := fault_of(method, fields):
                    faults += 1
                    print(f"{method}, variant {number}: {fault}")
            continue
        problems = draw_problems(method)
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(problems[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(problems)
        print(f"Wrote {path.name}", flush=True)
    print(f"{faults} faults in {len(methods) * VARIANTS} problems")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(METHODS)))
