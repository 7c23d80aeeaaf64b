"""Newton's method on f′: jump to the vertex of the quadratic model, with no safeguard at all."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic
from univmin.base.wording import figure
from univmin.methods.verdict import judged, outside_noted, ran_away
from univmin.solving.events import RAN_AWAY, Bracket, Finished, Need, Search, Status, event
from univmin.solving.options import Method, start, tolerance

_START_CLOSER = "Start closer to the ‹minimum|maximum›."


@event
class NewtonStart(NamedTuple):
    line: str
    x: float


@event
class NewtonModel(NamedTuple):
    line: str
    x: float
    fx: float
    slope: float
    curvature: float
    u: float


@event
class NewtonMove(NamedTuple):
    line: str
    x: float
    fx: float
    before: float


def search(arithmetic: Arithmetic, bounds: Bracket | None, tol: float, x0: float) -> Search:
    scale = bounds[1] - bounds[0] if bounds else abs(x0)
    yield NewtonStart("start", x0)
    x, fx = best = x0, (yield Need("start", x0))
    models: list[NewtonModel] = []

    while fx < math.inf:
        best = (x, fx) if fx < best[1] else best
        slope = yield Need("derivatives", x, 1)
        curvature = yield Need("derivatives", x, 2)
        if reason := _why_no_vertex(slope, curvature):
            return Finished("model", Status.UNDEFINED, reason, *best)
        u = x - slope / curvature if slope else x
        models.append(NewtonModel("model", x, fx, slope, curvature, u))
        yield models[-1]
        if abs(u - x) <= max(tol, 2 * arithmetic.eps * abs(x)):
            return (yield from _checked(models, tol, bounds, arithmetic))
        before, x, fx = fx, u, (yield Need("move", u))
        yield NewtonMove("move", x, fx, before)
        if ran_away(x, x0, scale, arithmetic) and not fx < best[1]:
            return Finished("move", Status.UNBOUNDED, f"{RAN_AWAY} {_START_CLOSER}", *best)

    reason = f"The step landed where f has no finite value. {_START_CLOSER}"
    return Finished("move", Status.UNDEFINED, reason, *best)


def _why_no_vertex(slope: float, curvature: float) -> str | None:
    if not (math.isfinite(slope) and math.isfinite(curvature)):
        return "f′ or f″ has no finite value here."
    if curvature == 0 and slope != 0:
        return "f″ is zero here, so the model is a straight line and has no vertex."
    return None


def _checked(models: list[NewtonModel], tol: float, bounds: Bracket | None, arithmetic: Arithmetic) -> Search:
    """The steps have become short. Is this a minimum?"""
    _, x, fx, slope, curvature, u = models[-1]
    if abs(u - x) <= tol or tol == 0:
        status, reason = Status.CONVERGED, "The next step would be no longer than tol."
    else:
        status, reason = Status.PRECISION_LIMIT, "The steps are down to rounding, still above tol."
    end = Finished("done", status, reason, x, fx)
    if curvature < 0:
        reason = "The method converged on a ‹maximum|minimum›: f′ is zero there too. Start elsewhere."
        end = end._replace(line="check", status=Status.NOT_UNIMODAL, reason=reason)
    elif curvature == 0 or (slope != 0 and not _curvature_settled(models)):
        return (yield from judged(end, tol, bounds, arithmetic))
    return outside_noted(end, bounds)


def _curvature_settled(models: list[NewtonModel]) -> bool:
    """Until it has, f″ may be on its way to zero, and cannot vouch for the point."""
    now = models[-1].curvature
    return len(models) > 1 and abs(now - models[-2].curvature) <= abs(now) / 4


METHOD = Method(
    "newton",
    "Newton’s method",
    search,
    (
        tolerance("Stop when the next step would be no longer than this."),
        start(),
    ),
    derivatives=2,
    brackets=False,
    needs_bounds=False,
    max_evals=100,
    order=2.0,
    handover=lambda options: f"It starts at x₀ = {figure(options['x0'])}",
)
