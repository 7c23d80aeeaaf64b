"""The two conditions of a line search, with every symbol that its scenes use for them."""

import math
from dataclasses import dataclass

from univmin.base.wording import digits_apart
from univmin.methods.line_search import Downhill
from univmin.solving.problem import Problem
from univmin.teaching.marks import Mark, Polynomial, level_line
from univmin.teaching.scenes.writer import FEW_DIGITS, MOST_DIGITS, Writer, compare, number, operand
from univmin.teaching.steps import Check, Named

START = "x₀"
TRIAL = "u"
STEP_LENGTH = "α"
START_VALUE = f"f({START})"
START_SLOPE = f"f′({START})"
TRIAL_FORMULA = f"{TRIAL} = {START} + {STEP_LENGTH}·d"
CHANGE_REQUIRED = f"c₁·{STEP_LENGTH}·{START_SLOPE}·d"
# The right-hand sides of the two conditions.
DECREASE_LIMIT = f"{START_VALUE} + {CHANGE_REQUIRED}"
SLOPE_LIMIT = f"c₂·|{START_SLOPE}|"

DECREASE_CONDITION = f"f({TRIAL}) ‹≤|≥› {DECREASE_LIMIT}"
CURVATURE_CONDITION = f"|f′({TRIAL})| ≤ {SLOPE_LIMIT}"


@dataclass(frozen=True)
class SufficientDecrease:
    problem: Problem
    line: Downhill

    @property
    def c1(self) -> float:
        return float(self.problem.options["c1"])

    def limit(self, alpha: float) -> float:
        return self.line.highest(alpha, self.c1)

    def mark(self) -> Mark:
        coefficients = (self.line.value, self.c1 * self.line.way * self.line.slope)
        return Polynomial("condition", self.line.x0, 1.0, coefficients, "sufficient ‹decrease|increase› line")

    def check(self, trial: Named, alpha: float) -> Check:
        assert trial.f is not None
        sign = self.problem.sign
        comparison = compare(f"f({TRIAL})", sign * trial.f, "limit", sign * self.limit(alpha))
        if trial.f == math.inf:
            comparison = Writer(self.problem).value(trial)
        return Check("Is there sufficient ‹decrease|increase›?", trial.f <= self.limit(alpha), comparison)

    def facts(self, trial: Named, alpha: float) -> list[str]:
        """Both sides of the condition, or their changes from the start where they share many digits."""
        assert trial.f is not None
        say = Writer(self.problem)
        limit = self.limit(alpha)
        digits = digits_apart((trial.f, limit))
        if trial.f == math.inf:
            return [say.value(trial), f"{DECREASE_LIMIT} = {say.own(limit)}"]
        if digits <= MOST_DIGITS:
            return [
                f"f({TRIAL}) = {say.own(trial.f, digits)}",
                f"{DECREASE_LIMIT} = {say.own(limit, digits)}",
            ]
        change = trial.f - self.line.value
        needed = limit - self.line.value
        digits = digits_apart((change, needed), FEW_DIGITS)
        return [
            f"f({TRIAL}) − {START_VALUE} = {say.own(change, digits)}",
            f"{CHANGE_REQUIRED} = {say.own(needed, digits)}",
        ]

    def working(self, alpha: float) -> str:
        say = Writer(self.problem)
        terms = f"{number(self.c1)}·{number(alpha)}·{operand(say.own(self.line.slope))}"
        return f"limit = {DECREASE_LIMIT} = {say.own(self.line.value)} + {terms}"


@dataclass(frozen=True)
class Curvature:
    problem: Problem
    line: Downhill

    @property
    def limit(self) -> float:
        return float(self.problem.options["c2"]) * abs(self.line.slope)

    def marks(self) -> list[Mark]:
        return [
            level_line("condition", self.limit, "", "slope"),
            level_line("condition", -self.limit, f"±{SLOPE_LIMIT}", "slope"),
        ]

    def check(self, slope: float) -> Check:
        comparison = compare(f"|f′({TRIAL})|", abs(slope), SLOPE_LIMIT, self.limit)
        return Check("Is the curvature condition met?", abs(slope) <= self.limit, comparison)

    def facts(self, slope: float) -> list[str]:
        digits = digits_apart((abs(slope), self.limit), FEW_DIGITS)
        return [
            f"f′({TRIAL}) = {Writer(self.problem).own(slope, digits)}",
            f"{SLOPE_LIMIT} = {number(self.limit, digits)}",
        ]
