"""How a run closed in: its error and bracket after each evaluation, and the order that they show."""

import math
from itertools import pairwise
from statistics import linear_regression, stdev
from typing import NamedTuple

from univmin.analysis.racing.reference import Reference
from univmin.base.arithmetic import midpoint
from univmin.methods import METHODS
from univmin.solving.events import Evaluation
from univmin.solving.record import Record

# Cost, and the error or width after it.
Series = list[tuple[int, float]]
FEWEST_POINTS = 4


class Convergence(NamedTuple):
    """`kind` is "rate" (the factor per evaluation) or "order" (the power per new point)."""

    kind: str
    measured: float | None
    theory: float | None

    def __str__(self) -> str:
        theory = f" (theory: {self.theory:.4g})" if self.kind == "order" and self.theory else ""
        theory = f" (theory: {self.theory:.3g})" if self.kind == "rate" and self.theory else theory
        if self.measured is None:
            return f"too few converging points to measure the {self.kind}{theory}"
        if self.kind == "rate":
            return f"rate {self.measured:.3f} per evaluation{theory}"
        return f"order {self.measured:.2f} per new point{theory}"


def cost_of(run: Record) -> int:
    return run.nfev + run.njev + run.nhev


def widths(run: Record) -> Series:
    after, cost = {}, 0
    for event in run.events:
        cost += isinstance(event, Evaluation)
        if hasattr(event, "a") and 0 < (width := event.b - event.a) < math.inf:  # type: ignore[attr-defined]
            after[cost] = width
    return list(after.items())


def answers(run: Record) -> list[float]:
    """What the method would answer if stopped after each evaluation.

    That is its best point, but the middle of its bracket if it has only slopes, and its latest point
    if it keeps no bracket and so never looks back.
    """
    forgetful = run.method in METHODS and not METHODS[run.method].brackets
    found: list[float] = []
    x, best = math.nan, math.inf
    for event in run.events:
        if isinstance(event, Evaluation):
            value = run.problem.sign * event.value
            if event.order == 0 and event.line != "check" and (forgetful or value <= best):
                x, best = event.x, value
            found.append(x)
        elif best == math.inf and hasattr(event, "a") and run.njev:
            x = midpoint(event.a, event.b)  # type: ignore[attr-defined]
            found[-1:] = [x] * bool(found)
    if found and (run.success or not forgetful):
        found[-1] = run.x
    return found


def errors(run: Record, reference: Reference | None) -> Series:
    if reference is None:
        return []
    return [(cost, reference.error(x)) for cost, x in enumerate(answers(run), 1) if math.isfinite(x)]


def cost_to_reach(series: Series, accuracy: float) -> int | None:
    """The cost from which the error stays within the accuracy. A lucky early hit does not count."""
    reached = None
    for cost, error in reversed(series):
        if error > accuracy:
            break
        reached = cost
    return reached


def _rate(run: Record) -> float | None:
    shrinking = [now for before, now in pairwise(widths(run)) if now[1] < before[1]]
    if len(shrinking) < FEWEST_POINTS:
        return None
    costs, logs = zip(*((cost, math.log(width)) for cost, width in shrinking), strict=True)
    return math.exp(linear_regression(costs, logs).slope)


def _log_errors(run: Record, reference: Reference) -> list[float]:
    """Of each point that came closer than all before it, until rounding takes over."""
    eps = run.problem.arithmetic.eps
    scale = max(abs(float(reference.x)), 1e-3)
    floor = scale * (1000 * eps if run.njev and reference.precise else math.sqrt(eps))
    records: list[float] = []
    for x, _ in run.evaluations:
        error = reference.error(x)
        if error <= floor:
            break
        if not records or error < records[-1]:
            records.append(error)
    return [math.log(error) for error in records]


def _order(run: Record, reference: Reference) -> float | None:
    """The slope of log e[k+1] against log e[k]."""
    logs = _log_errors(run, reference)
    # Newton's next error depends on the last one alone, so three points show its order.
    if len(logs) < (3 if run.nhev else FEWEST_POINTS) or logs[0] - logs[-1] < math.log(100):
        return None
    if run.nhev:
        return (logs[-1] - logs[-2]) / (logs[-2] - logs[-3])
    if run.njev:
        # A fit through two points gains much and little by turns, so measure over pairs of steps.
        return (logs[-1] - logs[-3]) / (logs[-2] - logs[-4])
    # Each error is noisy, so fit as if both coordinates were: the ratio of their spreads.
    return stdev(logs[-7:][1:]) / stdev(logs[-7:][:-1])


def convergence(run: Record, reference: Reference | None) -> Convergence:
    method = METHODS.get(run.method)
    if method and method.rate:
        return Convergence("rate", _rate(run), method.rate)
    return Convergence("order", reference and _order(run, reference), method.order if method else None)
