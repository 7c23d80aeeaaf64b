"""Newton's method on f′: jump to the vertex of the quadratic model, with no safeguard at all."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic
from univmin.base.wording import format_number
from univmin.methods.rounding import CLEAR
from univmin.methods.verdict import judged, judged_by_last_fit, outside_noted, ran_away
from univmin.solving.events import Bracket, Ending, Event, Need, Point, Search, Status, event
from univmin.solving.method import Method, after
from univmin.solving.options import start, tolerance
from univmin.solving.reasons import Reason
from univmin.solving.scale import tightened, width_of

# A step under this many ε of the start is minute, even where x has come to 0.
_MINUTE_STEP = 64
# A step is still long if it is over this share of the whole way, and of the step before it.
_STRIDE = 1e-3
_NOT_SHRINKING = 0.95
# f″ has settled once a step changes it by no more than this share.
_SETTLED = 0.25
# Values this many ε apart may differ only by rounding.
_NOISE = 4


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


def search(
    arithmetic: Arithmetic, bounds: Bracket | None, tol: float, x0: float, defaults: dict[str, float]
) -> Search:
    scale = width_of(bounds) or abs(x0)
    yield NewtonStart("start", x0)
    x = x0
    fx = yield Need("start", x)
    best = x, fx
    models: list[NewtonModel] = []

    while fx < math.inf:
        best = (x, fx) if fx < best[1] else best
        slope = yield Need("derivatives", x, 1)
        curvature = yield Need("derivatives", x, 2)
        if reason := _why_no_vertex(slope, curvature):
            return Ending("model", Status.UNDEFINED, reason, *best)
        u = x - slope / curvature if slope else x
        models.append(NewtonModel("model", x, fx, slope, curvature, u))
        yield models[-1]
        if "tol" in defaults and not bounds and len(models) == 1:
            tol = defaults["tol"] = tightened(tol, max(abs(x), abs(u)))
        if abs(u - x) <= tol or _down_to_rounding(models, arithmetic, "tol" in defaults):
            return (yield from _checked(models, best, tol, bounds, arithmetic))
        before = fx
        x = u
        fx = yield Need("move", u)
        yield NewtonMove("move", x, fx, before)
        if ran_away(x, x0, scale, arithmetic) and not fx < best[1]:
            return Ending("move", Status.UNBOUNDED, Reason.RAN_AWAY, *best)

    return Ending("move", Status.UNDEFINED, Reason.STEPPED_OUT_OF_DOMAIN, *best)


def _why_no_vertex(slope: float, curvature: float) -> Reason | None:
    if not (math.isfinite(slope) and math.isfinite(curvature)):
        return Reason.NO_DERIVATIVES
    if curvature == 0 and slope != 0:
        return Reason.ZERO_CURVATURE
    return None


def _down_to_rounding(models: list[NewtonModel], arithmetic: Arithmetic, by_default: bool) -> bool:
    """The step is lost in x; or, with no tol given, it is minute and noise in f′ keeps it from shrinking."""
    now = models[-1]
    step = _length(models[-1])
    if step <= 2 * arithmetic.eps * abs(now.x):
        return True
    minute = step <= max(arithmetic.root_eps * abs(now.x), _MINUTE_STEP * arithmetic.eps * abs(models[0].x))
    return by_default and minute and _curvature_settled(models) and step >= _length(models[-2])


def _checked(
    models: list[NewtonModel], best: Point, tol: float, bounds: Bracket | None, arithmetic: Arithmetic
) -> Search:
    """The steps have become short. Is this a minimum?"""
    _, x, fx, slope, curvature, u = models[-1]
    if abs(u - x) <= tol:
        end = Ending("done", Status.CONVERGED, Reason.STEP_WITHIN_TOL, x, fx)
    elif tol == 0:
        end = Ending("done", Status.CONVERGED, Reason.STEPS_DOWN_TO_ROUNDING, x, fx)
    else:
        end = Ending("done", Status.PRECISION_LIMIT, Reason.STEPS_DOWN_TO_ROUNDING, x, fx)

    if curvature < 0 and (len(models) > 1 or abs(u - x) <= 2 * arithmetic.eps * abs(x)):
        end = outside_noted(_no_minimum(models), bounds)
    elif curvature == 0 or (slope != 0 and not _curvature_settled(models)):
        end = yield from judged(end, tol, bounds, arithmetic, size=max(abs(models[0].x), abs(x)))
        if curvature < 0 and end.status is not Status.NOT_UNIMODAL:
            end = end.because(Status.UNDEFINED, Reason.STEP_SHORT_BUT_SLOPED)._replace(line="check")
    else:
        end = outside_noted(end, bounds)

    if _ran_onto_a_level(models, best, end.points, arithmetic):
        return Ending("check", Status.UNDEFINED, Reason.RAN_ONTO_A_LEVEL, *best)
    return end


def _no_minimum(models: list[NewtonModel]) -> Ending:
    """It stopped with f″ < 0. Beside a pole the steps are short too, but f′ is not on its way to zero."""
    now = models[-1]
    status = Status.NOT_UNIMODAL
    if len(models) == 1 or now.slope == 0 or _curvature_settled(models):
        reason = Reason.CONVERGED_ON_WRONG_EXTREMUM
    elif abs(now.slope) < abs(models[-2].slope) and _length(now) < _length(models[-2]):
        reason = Reason.CURVES_THE_WRONG_WAY
    else:
        status = Status.UNDEFINED
        reason = Reason.STEP_SHORT_BUT_SLOPED
    return Ending("check", status, reason, now.x, now.fx)


def _length(model: NewtonModel) -> float:
    return abs(model.u - model.x)


def _ran_onto_a_level(
    models: list[NewtonModel], best: Point, sides: tuple[Point, ...], arithmetic: Arithmetic
) -> bool:
    """Along an asymptote f′ ends as exactly zero while the steps are still long, and f″ shows nothing."""
    if len(models) == 1 or models[-1].slope != 0:
        return False
    first = models[0]
    before = models[-2]
    now = models[-1]
    step = _length(before)
    noise = _NOISE * arithmetic.eps * (abs(now.fx) + abs(first.fx - now.fx))
    striding = step > _STRIDE * abs(now.x - first.x) and (
        len(models) == 2 or step > _NOT_SHRINKING * _length(models[-3])
    )
    no_gain = now.fx > best[1] + noise or (len(models) > 2 and abs(now.fx - before.fx) <= noise)
    level = len(sides) == 2 and sides[0][1] == now.fx == sides[1][1]
    return bool(striding and (no_gain or level) and abs(now.curvature) * step * step <= CLEAR * noise)


def _curvature_settled(models: list[NewtonModel]) -> bool:
    """Until it has, f″ may be on its way to zero, and cannot vouch for the point."""
    now = models[-1].curvature
    return len(models) > 1 and abs(now - models[-2].curvature) <= _SETTLED * abs(now)


def _curvature(event: Event, eps: float) -> float | None:
    return event.curvature if isinstance(event, NewtonModel) else None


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
    adapts=True,
    handover=lambda options: f"It starts at x₀ = {format_number(options['x0'])}",
    family="Using derivatives",
    ends_iteration=after(NewtonMove),
    answer="latest",
    if_stopped=judged_by_last_fit(_curvature),
)
