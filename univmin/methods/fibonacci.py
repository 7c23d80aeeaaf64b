"""Fibonacci search (Kiefer): the section search that plans its number of evaluations in advance."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from univmin.base.arithmetic import GOLDEN, Arithmetic
from univmin.base.errors import InputError
from univmin.base.wording import counted
from univmin.methods.rounding import widened_if_stopped
from univmin.methods.section import STRICT, PartDropped, Plan, section_search
from univmin.solving.events import Bracket, Search, event
from univmin.solving.method import Method, Suggestion, after
from univmin.solving.options import Option, tolerance
from univmin.solving.reasons import Reason

_MOST_PLANNED = 2000
# The last point stands aside by at most this share of a part. This share of tol is kept to allow for that.
_LAST_OFFSET = Fraction(1, 10)
_SPARE = Fraction(1, 100)


@event
class FibonacciPlanned(NamedTuple):
    """n evaluations cut the interval to one of Fₙ equal parts, plus the last point's small offset."""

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
    arithmetic: Arithmetic,
    bounds: Bracket,
    strict: bool,
    defaults: dict[str, float],
    tol: float = 0.0,
    n: int | None = None,
    gap: float | None = None,
) -> Search:
    plan = _plan(arithmetic, bounds, tol, n, gap)
    yield FibonacciPlanned("plan", *bounds, plan.n, plan.part)
    return (
        yield from section_search(arithmetic, bounds, tol, strict, plan.section, bool(n) or "tol" in defaults)
    )


class _Plan(NamedTuple):
    n: int
    part: float
    section: Plan


def _evaluations_for(width: Fraction, goal: Fraction) -> int:
    """The least n whose parts are within the goal, with a hundredth of it kept for the last point."""
    n = 2
    before = 1
    number = 2
    while width >= number * goal * (1 - _SPARE):
        n += 1
        before, number = number, before + number
    return n


def _plan(
    arithmetic: Arithmetic, bounds: Bracket, tol: float, stated_n: int | None, gap: float | None
) -> _Plan:
    a, b = map(float, bounds)
    width = Fraction(b) - Fraction(a)
    # A plan needs a width to aim at, so tol = 0 aims at the spacing of the machine's numbers.
    goal = Fraction(float(tol) or max(arithmetic.eps * max(abs(a), abs(b)), math.ulp(0.0)))
    n = stated_n or _evaluations_for(width, goal)
    numbers = fibonacci_numbers(n)
    part = width / numbers[n]
    # The last two points would coincide at the middle, so the last one stands a little aside.
    offset = float(_LAST_OFFSET)
    if part and not stated_n:
        offset = float(min(_LAST_OFFSET, (goal - part) / part / 2))

    def place(done: int) -> tuple[float, bool]:
        k = n - done
        if k < 2:
            return 1 - GOLDEN, True  # Rounding, or tol = 0, has left the bracket wider than planned.
        return (1 - offset if k == 2 else numbers[k - 2] / numbers[k - 1]), True

    first = numbers[n - 2] / numbers[n] if n > 2 else (1 - offset) / 2
    reductions = n - 1 if stated_n or width > goal else 0
    section = Plan(first, place, reductions, point_after_last=False, fixed=bool(stated_n), gap=gap)
    return _Plan(n, float(part), section)


def _settle(
    options: dict[str, Any], bounds: Bracket | None, f: object, arithmetic: Arithmetic
) -> tuple[str, ...]:
    """n fixes the plan by itself, and leaves tol nothing to say."""
    if "n" in options:
        del options["tol"]
    if "gap" in options:
        part = _plan(arithmetic, bounds or (0, 0), options.get("tol", 0), options.get("n"), None).part
        if not 0 < abs(options["gap"]) < part:
            raise InputError(
                f"gap = {options['gap']:g} must not be zero, and must be smaller in size than "
                f"(b − a)/Fₙ = {part:g}. Otherwise the last point would fall outside the bracket."
            )
    return ()


def _books_plan(options: Mapping[str, Any], defaults: tuple[str, ...]) -> Suggestion | None:
    """A book that asks for N iterations plans for N + 1 evaluations. Links keep the plan that tol gives."""
    if "tol" not in defaults or "iterations" not in options or options["iterations"] >= _MOST_PLANNED:
        return None
    iterations = options["iterations"]
    n = iterations + 1
    return Suggestion(
        "Without n, the search plans for the default tolerance, and so begins with golden section’s points. "
        f"For a book’s plan of {counted(iterations, 'iteration')}, set n = {n:,}.",
        f"The plan for n = {n:,}",
        {"n": n},
    )


METHOD = Method(
    "fibonacci",
    "Fibonacci search",
    search,
    (
        Option(
            "n",
            "Evaluations n",
            "The number of evaluations to plan for. By default it follows from the tolerance.",
            kind="count",
            fault=lambda n, bounds: (
                None if 2 <= n <= _MOST_PLANNED else f"must be from 2 to {_MOST_PLANNED:,}"
            ),
            in_sight=True,
        ),
        tolerance("The width to aim for in the final bracket. It is ignored if n is set."),
        Option(
            "gap",
            "Last gap",
            "The last two interior points would coincide, so the new one is moved this far to the right "
            "(to the left, if negative). The default is at most a tenth of (b − a)/Fₙ.",
            tuned=True,
            advanced=True,
        ),
        STRICT,
    ),
    rate=1 - GOLDEN,
    adapts=True,
    family="Eliminating intervals",
    ends_iteration=after(PartDropped),
    settle=_settle,
    suggest=_books_plan,
    if_stopped=widened_if_stopped,
    out_of_budget=Reason.PLAN_CUT_SHORT,
)
