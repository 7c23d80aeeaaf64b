"""Fibonacci search (Kiefer): the section search that plans its number of evaluations in advance."""

import math
from fractions import Fraction
from typing import NamedTuple

from univmin.base.arithmetic import GOLDEN, Arithmetic
from univmin.methods.section import STRICT, Plan, section_search
from univmin.solving.events import Bracket, Search, event
from univmin.solving.options import Method, tolerance


@event
class FibonacciPlanned(NamedTuple):
    """n evaluations cut the interval to one of Fₙ equal parts, plus the last probe's small offset."""

    line: str
    a: float
    b: float
    n: int
    part: float


def fibonacci_numbers(n: int) -> list[int]:
    """F₀ to Fₙ, with F₀ = F₁ = 1."""
    numbers = [1, 1]
    while len(numbers) <= n:
        numbers.append(numbers[-1] + numbers[-2])
    return numbers


def search(
    arithmetic: Arithmetic, bounds: Bracket, tol: float, strict: bool, defaults: dict[str, float]
) -> Search:
    planned, plan = _plan(arithmetic, bounds, tol)
    yield planned
    return (yield from section_search(arithmetic, bounds, tol, strict, plan, "tol" in defaults))


def _plan(arithmetic: Arithmetic, bounds: Bracket, tol: float) -> tuple[FibonacciPlanned, Plan]:
    a, b = map(float, bounds)
    width = Fraction(b) - Fraction(a)
    # A plan needs a width to aim at, so tol = 0 aims at the spacing of the machine's numbers.
    goal = Fraction(float(tol) or max(arithmetic.eps * max(abs(a), abs(b)), math.ulp(0.0)))
    numbers = [1, 1, 2]
    while width >= numbers[-1] * goal * Fraction(99, 100):
        numbers.append(numbers[-1] + numbers[-2])
    n = len(numbers) - 1
    part = width / numbers[n]
    # The last two probes would coincide at the middle, so the last one stands a little aside.
    offset = float(min(Fraction(1, 10), (goal - part) / part / 2)) if part else 0.1

    def place(done: int) -> tuple[float, bool]:
        k = n - done
        if k < 2:
            return 1 - GOLDEN, True  # Rounding, or tol = 0, has left the bracket wider than planned.
        return (1 - offset if k == 2 else numbers[k - 2] / numbers[k - 1]), True

    first = numbers[n - 2] / numbers[n] if n > 2 else (1 - offset) / 2
    plan = Plan(first, place, reductions=n - 1 if width > goal else 0, probe_after_last=False)
    return FibonacciPlanned("plan", *bounds, n, float(part)), plan


METHOD = Method(
    "fibonacci",
    "Fibonacci search",
    search,
    (tolerance("The width of the last bracket, which fixes the number of evaluations."), STRICT),
    rate=1 - GOLDEN,
    adapts=True,
)
