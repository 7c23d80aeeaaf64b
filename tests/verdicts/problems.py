"""Seeded problems whose stationary points are known from calculus, for every method and stopping rule."""

import math
import random
from dataclasses import dataclass

from univmin import minimize
from univmin.methods import METHODS


@dataclass(frozen=True)
class Shape:
    """A formula in T = x − centre, with all its stationary points."""

    formula: str
    minima: tuple = (0,)
    maxima: tuple = ()
    inflections: tuple = ()
    # Whether f″ > 0 at the minimum, and f is of ordinary size there.
    ordinary: bool = False

    @property
    def unimodal(self):
        return self.minima == (0,) and not self.maxima


def every(period, first=0.0):
    return tuple(first + k * period for k in range(-400, 401))


SHAPES = [
    Shape("T^2 + 3", ordinary=True),
    Shape("cosh(T)", ordinary=True),
    Shape("e^T - T", ordinary=True),
    Shape("ln(1 + T^2) - 2", ordinary=True),
    Shape("-e^(-T^2/4)", ordinary=True),
    Shape("sqrt(1 + T^2) - 1", ordinary=True),
    Shape("T^4 + T^3 + T^2 + 1", ordinary=True),
    Shape("1 + |T|"),
    Shape("T^4"),
    Shape("1 + T^4"),
    Shape("1e7 + T^2"),
    Shape("1 + max(T, 0)^4 + min(T, 0)^2"),
    Shape("T^4 - 2T^2", minima=(-1, 1), maxima=(0,)),
    Shape("T^3 - 3T", minima=(1,), maxima=(-1,)),
    Shape("(T + 1) e^(-T)", minima=(), maxima=(0,)),
    Shape("2 - cosh(T)", minima=(), maxima=(0,)),
    Shape("cos(2T)", minima=every(math.pi, math.pi / 2), maxima=every(math.pi)),
    Shape("sin(T) + T/2", minima=every(math.tau, -math.tau / 3), maxima=every(math.tau, math.tau / 3)),
    Shape("T^3", minima=(), inflections=(0,)),
    Shape("T^4/4 + T^3", minima=(-3,), inflections=(0,)),
]
# The values that each stopping rule is tried with.
RULES = {
    "default": [None],
    "tol": [1, 0.3, 0.05, 1e-3, 1e-6, 1e-10],
    "gtol": [0.3, 1e-2, 1e-10],
    "percent": [10, 5, 1, 0.1, 1e-4],
    "iterations": [1, 2, 3, 4, 6, 8, 12, 30, 60],
    "max_evals": [4, 6, 10, 25],
    "n": [3, 6, 11, 60],
}


@dataclass
class Trial:
    shape: Shape
    centre: float
    rule: str
    formula: str
    method: str
    options: dict

    def __post_init__(self):
        self.run = minimize(self.formula, self.method, **self.options)
        self.asked = self.options.get(self.rule)
        self.bounds = self.options["bounds"]

    def __repr__(self):
        return f"minimize({self.formula!r}, {self.method!r}, **{self.options})"

    def distance_to(self, places):
        return min((abs(self.centre + place - self.run.x) for place in places), default=math.inf)

    @property
    def distance_to_minimum(self):
        """An end of the interval counts, for a method that stays inside it."""
        ends = [end - self.centre for end in self.bounds if METHODS[self.method].brackets]
        return self.distance_to([*self.shape.minima, *([] if self.shape.unimodal else ends)])

    @property
    def rows(self):
        return sum(map(METHODS[self.method].ends_iteration, self.run.events))


def rules_of(method):
    return [
        "default",
        "max_evals",
        *(option.name for option in METHODS[method].options if option.name in RULES),
    ]


def _trial(rng, method, rule, shape):
    centre = rng.choice([0, 0.56, -0.56, 1.5, -3, 7.3])
    formula = shape.formula.replace("T", f"(x - {centre})")
    options = {"bounds": (round(centre - rng.uniform(0.6, 3), 2), round(centre + rng.uniform(0.6, 3), 2))}
    if rule != "default":
        options[rule] = rng.choice(RULES[rule])
    if rng.random() < 0.5:
        formula = f"-({formula})"
        options["maximize"] = True
    if method == "dichotomous" and rng.random() < 0.5:
        options["gap"] = rng.choice([0.1, 0.01, 1e-14])
    if method == "shubert":
        options.setdefault("max_evals", 150)
    return Trial(shape, centre, rule, formula, method, options)


def trials(method, seed, count):
    """`count` problems under each of the method's stopping rules."""
    rng = random.Random(f"{method} {seed}")
    return [
        _trial(rng, method, rule, shape) for rule in rules_of(method) for shape in rng.sample(SHAPES, count)
    ]
