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
STEP_LENGTH = "α"
START_VALUE = f"f({START})"
START_SLOPE = f"f′({START})"
# The right-hand side of the curvature condition.
SLOPE_LIMIT = f"c₂·|{START_SLOPE}|"


@dataclass(frozen=True)
class Symbols:
    """Those that differ along a line through a surface, where the trial point is the step length itself."""

    trial: str
    # The slope at the start, in the direction of the search.
    descent_slope: str

    @property
    def least_change(self) -> str:
        return f"c₁·{STEP_LENGTH}·{self.descent_slope}"

    @property
    def decrease_limit(self) -> str:
        return f"{START_VALUE} + {self.least_change}"

    @property
    def decrease_condition(self) -> str:
        return f"f({self.trial}) ‹≤|≥› {self.decrease_limit}"

    @property
    def curvature_condition(self) -> str:
        return f"|f′({self.trial})| ≤ {SLOPE_LIMIT}"


def symbols_of(problem: Problem) -> Symbols:
    if problem.kind.is_directed:
        return Symbols(STEP_LENGTH, START_SLOPE)
    return Symbols("u", f"{START_SLOPE}·d")


@dataclass(frozen=True)
class _Condition:
    problem: Problem
    line: Downhill

    @property
    def symbols(self) -> Symbols:
        return symbols_of(self.problem)


class SufficientDecrease(_Condition):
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
        comparison = compare(f"f({self.symbols.trial})", sign * trial.f, "limit", sign * self.limit(alpha))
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
            return [say.value(trial), f"{self.symbols.decrease_limit} = {say.own(limit)}"]
        if digits <= MOST_DIGITS:
            return [
                f"f({self.symbols.trial}) = {say.own(trial.f, digits)}",
                f"{self.symbols.decrease_limit} = {say.own(limit, digits)}",
            ]
        change = trial.f - self.line.value
        needed = limit - self.line.value
        digits = digits_apart((change, needed), FEW_DIGITS)
        return [
            f"f({self.symbols.trial}) − {START_VALUE} = {say.own(change, digits)}",
            f"{self.symbols.least_change} = {say.own(needed, digits)}",
        ]

    def working(self, alpha: float) -> str:
        say = Writer(self.problem)
        terms = f"{number(self.c1)}·{number(alpha)}·{operand(say.own(self.line.slope))}"
        return f"limit = {self.symbols.decrease_limit} = {say.own(self.line.value)} + {terms}"


class Curvature(_Condition):
    @property
    def limit(self) -> float:
        return float(self.problem.options["c2"]) * abs(self.line.slope)

    def marks(self) -> list[Mark]:
        return [
            level_line("condition", self.limit, "", "slope"),
            level_line("condition", -self.limit, f"±{SLOPE_LIMIT}", "slope"),
        ]

    def check(self, slope: float) -> Check:
        comparison = compare(f"|f′({self.symbols.trial})|", abs(slope), SLOPE_LIMIT, self.limit)
        return Check("Is the curvature condition met?", abs(slope) <= self.limit, comparison)

    def facts(self, slope: float) -> list[str]:
        digits = digits_apart((abs(slope), self.limit), FEW_DIGITS)
        return [
            f"f′({self.symbols.trial}) = {Writer(self.problem).own(slope, digits)}",
            f"{SLOPE_LIMIT} = {number(self.limit, digits)}",
        ]
