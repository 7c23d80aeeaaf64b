"""How a run closed in: its error and bracket after each evaluation, and the order that they show."""

import math
from itertools import pairwise
from statistics import linear_regression, stdev
from typing import NamedTuple

from univmin.analysis.racing.reference import Reference
from univmin.analysis.sampling import width_of
from univmin.base.arithmetic import DOUBLE, midpoint
from univmin.base.wording import oriented
from univmin.methods import METHODS
from univmin.methods.golden import is_golden
from univmin.solving.events import Evaluation
from univmin.solving.method import AIMS
from univmin.solving.record import Record

# Cost, and the error or width after it.
Series = list[tuple[int, float]]
FEWEST_REDUCTIONS = 4
# An order is measured only if the error fell by this factor, and on this many of the last errors.
LEAST_GAIN = 100
LAST_ERRORS = 7
# A measured order may miss the theory's by this share, and still agree with it.
ORDER_SCATTER = 0.2
# A method that uses f′ feels rounding from this many ε of x or, near 0, of this share of the width.
ROUNDING_FELT = 1000
NEAR_ZERO = 1e-3
_WHY_NO_ORDER = {
    None: "it did not reach a single ‹minimum|maximum›",
    "end": "the ‹minimum|maximum› is at an end of the interval, where the theory does not apply",
    "corner": "f is not smooth at the ‹minimum|maximum›, and the theory needs a smooth f",
    "flat": "f″ is zero at the ‹minimum|maximum›, and the theory needs f″ ‹>|<› 0",
}


class Convergence(NamedTuple):
    """`kind` is "rate" (the factor per evaluation) or "order" (the power per new point)."""

    kind: str
    measured: float | None
    theory: float | None
    # Why the theory does not apply, if it does not.
    obstacle: str = ""

    def __str__(self) -> str:
        if self.obstacle:
            return f"no {self.kind} of convergence, since {self.obstacle}"
        digits = 3 if self.kind == "rate" else 4
        theory = f"{self.theory:.{digits}g}" if self.theory else ""
        if self.kind == "order" and self.measured and self.theory:
            # The theory gives a floor, which symmetry or luck can beat, and only in the limit.
            if self.measured > (1 + ORDER_SCATTER) * self.theory:
                theory = f"at least {theory}"
            elif self.measured < (1 - ORDER_SCATTER) * self.theory:
                theory += ", but only close to the answer"
        if theory:
            theory = f" (theory: {theory})"
        if self.measured is None:
            return f"too few points to measure the {self.kind} of convergence{theory}"
        if self.kind == "rate":
            return f"each evaluation keeps {self.measured:.3f} of the bracket{theory}"
        return f"order of convergence {self.measured:.2f}{theory}"


def cost_of(run: Record) -> int:
    return run.nfev + run.njev + run.nhev


def widths(run: Record) -> Series:
    after = {}
    cost = 0
    for event in run.events:
        if isinstance(event, Evaluation):
            cost += 1
        if hasattr(event, "a") and 0 < (width := event.b - event.a) < math.inf:  # type: ignore[attr-defined]
            after[cost] = width
    return list(after.items())


def answers(run: Record) -> list[float]:
    """What the method would answer if stopped after each evaluation.

    That is its best point, or its latest if it is forgetful. With only slopes it is the middle of
    its bracket, once it has looked inside the interval.
    """
    found: list[float] = []
    slopes = run.njev > 0
    forgetful = run.method in METHODS and METHODS[run.method].answer == "latest"
    x = math.nan
    best = math.inf
    for event in run.events:
        if isinstance(event, Evaluation):
            value = run.problem.sign * event.value
            if event.order == 0 and event.line != "check" and (forgetful or value <= best):
                x = event.x
                best = value
            elif best == math.inf and event.x not in (run.problem.bounds or ()):
                x = event.x
            found.append(x)
        elif best == math.inf and not math.isnan(x) and hasattr(event, "a") and slopes:
            found[-1] = x = midpoint(event.a, event.b)  # type: ignore[attr-defined]
    return [*found[:-1], run.x] if found else []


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
    if len(shrinking) < FEWEST_REDUCTIONS:
        return None
    costs, logs = zip(*((cost, math.log(width)) for cost, width in shrinking), strict=True)
    return math.exp(linear_regression(costs, logs).slope)


def _log_errors(run: Record, reference: Reference) -> list[float]:
    """Of each point that came closer than all before it, until rounding or tol takes over."""
    eps = run.problem.arithmetic.eps
    if run.njev and reference.precise:
        floor = ROUNDING_FELT * eps * max(abs(reference.x), NEAR_ZERO * width_of(run))
    else:
        floor = max(math.sqrt(eps) * abs(reference.x), reference.blur * math.sqrt(eps / DOUBLE.eps))
    # From within tol, a bracketing method takes its shortest step and not the one that its fit gives.
    nudged = (
        2 * run.problem.options.get("tol", 0.0)
        if run.method in METHODS and METHODS[run.method].brackets
        else 0.0
    )
    records: list[float] = []
    for x, _ in run.evaluations:
        error = reference.error(x)
        if error <= floor or (records and records[-1] <= nudged):
            break
        if not records or error < records[-1]:
            records.append(error)
    return [math.log(error) for error in records]


def _order(run: Record, reference: Reference) -> float | None:
    """The slope of log e[k+1] against log e[k]."""
    logs = _log_errors(run, reference)
    # Each next error depends on as many points as the method fits, and two more must follow those.
    if run.nhev:
        fitted = 1
    elif run.njev:
        fitted = 2
    else:
        fitted = 3
    if len(logs) < fitted + 2 or logs[0] - logs[-1] < math.log(LEAST_GAIN):
        return None
    if run.nhev:
        return (logs[-1] - logs[-2]) / (logs[-2] - logs[-3])
    if run.njev:
        # A fit through two points gains much and little by turns, so measure over pairs of steps.
        return (logs[-1] - logs[-3]) / (logs[-2] - logs[-4])
    # Each error is noisy, so fit as if both coordinates were: the ratio of their spreads.
    last = logs[-LAST_ERRORS:]
    return stdev(last[1:]) / stdev(last[:-1])


def convergence(run: Record, reference: Reference | None) -> Convergence:
    method = METHODS.get(run.method)
    if method and method.rate:
        ratio = run.problem.options.get("ratio")
        # Any other ratio than the golden one pays two evaluations for each reduction.
        theory = method.rate if ratio is None or is_golden(ratio) else math.sqrt(ratio)
        return Convergence("rate", _rate(run), theory)
    if method is None and run.bracket:
        # A learner's own search, of which no theory speaks.
        return Convergence("rate", _rate(run), None)
    if method and not method.order:
        if method.aim == "minimum":
            return Convergence("order", None, None, "the method fits no curve")
        return Convergence(
            "order", None, None, oriented(f"it seeks {AIMS[method.aim]}", run.problem.maximize)
        )
    if reference is None or reference.shape != "smooth":
        why = _WHY_NO_ORDER[reference.shape if reference else None]
        return Convergence("order", None, None, oriented(why, run.problem.maximize))
    return Convergence("order", _order(run, reference), method.order if method else None)
