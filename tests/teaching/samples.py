"""Seeded problems for every method, each with its walkthrough."""

import random
import re
from functools import cache

import univmin
from tests.records import record_of
from univmin.methods import METHODS
from univmin.teaching.walkthrough import Walkthrough

# A number as the screen writes it.
NUMBER = r"−?\d+(?:\.\d+)?(?:e−?\d+)?"
SMOOTH = [
    "e^(x-C) - K x",
    "K(x-C)^4 + x",
    "cosh(x-C) + sin(K x)/3",
    "x^2 + K e^(-x)",
    "K x + e^x",
    "ln(K + (x-C)^2)",
]
ROUGH = [
    "K|x-C|",
    "x ln(x)",
    "(x-2)^2",
    "1 - cos(x)",
    "floor(K|x-C|)",
    "sqrt(x-C) + 1/x",
    "min(x^2, 1)",
    "e^x",
]


@cache
def runs(method, rough):
    """Pairs of a record and its walkthrough. Rough ones have kinks, holes, plateaus and rounding."""
    rng = random.Random(11)
    shapes = SMOOTH + ROUGH if rough else SMOOTH
    found = []
    for shape in shapes * 3:
        f = shape.replace("C", f"({rng.uniform(-1, 2):.3f})").replace("K", f"({rng.uniform(0.5, 4):.3f})")
        options = {"tol": rng.choice([None, 0, 1e-3, 1e-6] if rough else [1e-3, 1e-4]), "max_evals": 70}
        bounds = rng.choice([-1, 0, rng.uniform(-3, 0)]), rng.choice([2, rng.uniform(1, 5)])
        maximize = rng.random() < 0.3
        if METHODS[method].aim == "step":
            options["step"] = rng.choice([0.01, 1, 9])
            options |= {"c2": 0.1} if method == "wolfe" else {"c1": 0.4}
        run = univmin.minimize(
            f"-({f})" if maximize else f, method, bounds=bounds, maximize=maximize, **options
        )
        found.append((record_of(run), Walkthrough(record_of(run))))
    return found


def number(text):
    return float(text.replace("−", "-"))


def fact(question, name):
    """The number in the question's fact "name = number"."""
    [found] = [
        match[1] for text in question.facts if (match := re.search(rf"{re.escape(name)} = ({NUMBER})", text))
    ]
    return number(found)
