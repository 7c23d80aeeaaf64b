"""Newton's method on f′: jump to the vertex of the quadratic model, with no safeguard at all."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic
from univmin.base.wording import figure
from univmin.methods.verdict import judged, outside_noted, ran_away
from univmin.solving.events import RAN_AWAY, Bracket, Finished, Need, Search, Status, event
from univmin.solving.options import Method, start, tolerance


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
    x, last_curvature = x0, math.nan
    scale = bounds[1] - bounds[0] if bounds else abs(x0)
    yield NewtonStart("start", x)
    fx = yield Need("start", x)
    best = (x, fx)

    while True:
        if fx == math.inf:
            reason = "The step landed where f has no finite value. Start closer to the ‹minimum|maximum›."
            return Finished("move", Status.UNDEFINED, reason, *best)
        best = (x, fx) if fx < best[1] else best
        slope = yield Need("derivatives", x, 1)
        curvature = yield Need("derivatives", x, 2)
        if not (math.isfinite(slope) and math.isfinite(curvature)):
            return Finished("model", Status.UNDEFINED, "f′ or f″ has no finite value here.", *best)
        if curvature == 0 and slope != 0:
            reason = "f″ is zero here, so the model is a straight line and has no vertex."
            return Finished("model", Status.UNDEFINED, reason, *best)

        u = x - slope / curvature if slope else x
        yield NewtonModel("model", x, fx, slope, curvature, u)
        if abs(u - x) <= max(tol, 2 * arithmetic.eps * abs(x)):
            break
        before, last_curvature = fx, curvature
        x, fx = u, (yield Need("move", u))
        yield NewtonMove("move", x, fx, before)
        if ran_away(x, x0, scale, arithmetic) and not fx < best[1]:
            return Finished(
                "move", Status.UNBOUNDED, f"{RAN_AWAY} Start closer to the ‹minimum|maximum›.", *best
            )

    if abs(u - x) <= tol or tol == 0:
        end = Finished("done", Status.CONVERGED, "The next step would be no longer than tol.", x, fx)
    else:
        end = Finished(
            "done", Status.PRECISION_LIMIT, "The steps are down to rounding, still above tol.", x, fx
        )
    if curvature < 0:
        reason = "The method converged on a ‹maximum|minimum›: f′ is zero there too. Start elsewhere."
        end = end._replace(line="check", status=Status.NOT_UNIMODAL, reason=reason)
    elif curvature == 0 or (slope != 0 and not abs(curvature - last_curvature) <= curvature / 4):
        # f″ has not settled, so it may be on its way to zero and cannot vouch for a minimum.
        return (yield from judged(end, tol, bounds, arithmetic))
    return outside_noted(end, bounds)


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
