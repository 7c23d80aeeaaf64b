"""Successive parabolic interpolation: always the newest three points, and no safeguard at all."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic, midpoint
from univmin.methods.verdict import judged, judged_by_last_fit, ran_away
from univmin.solving.events import Bracket, Ending, Event, Need, Point, Search, Status, event
from univmin.solving.method import Method, after, from_points
from univmin.solving.options import starts, tolerance
from univmin.solving.reasons import Reason

# Values this many ε apart may differ only by rounding.
_NOISE = 4
# A rise of this many times the noise is surely f's own.
_CLEAR_SLOPE = 1000
# Points more than this many intervals away are running away.
_NEARBY = 10


@event
class ParabolicStart(NamedTuple):
    line: str
    xs: tuple[float, ...]


@event
class EndAvoided(NamedTuple):
    """f has no finite value at `end`, one of the default starts `xs`. u is halfway to the middle one."""

    line: str
    xs: tuple[float, ...]
    end: float
    u: float


@event
class ParabolicFit(NamedTuple):
    """`nodes` run from oldest to newest. With `bend` below zero the vertex is a maximum."""

    line: str
    nodes: tuple[Point, ...]
    vertex: float
    bend: float


@event
class ParabolicShift(NamedTuple):
    line: str
    dropped: Point
    nodes: tuple[Point, ...]


def search(
    arithmetic: Arithmetic,
    bounds: Bracket | None,
    tol: float,
    defaults: dict[str, float],
    points: tuple[float, ...] = (),
) -> Search:
    a, b = bounds or (min(points), max(points))
    start = points or (a, b, midpoint(a, b))
    if len(set(start)) < 3:
        return Ending("start", Status.CONVERGED, Reason.INTERVAL_TOO_NARROW, a, (yield Need("start", a)))
    yield ParabolicStart("start", start)
    nodes: tuple[Point, ...] = ()
    for x in start:
        nodes += ((x, (yield Need("start", x))),)
    while not points and (avoided := end_to_avoid(nodes, tol)):
        yield avoided
        inside = avoided.u, (yield Need("avoid", avoided.u))
        nodes = tuple(inside if node[0] == avoided.end else node for node in nodes)

    while True:
        fit = fit_through(nodes)
        if lost_in_rounding(nodes, start, arithmetic):
            reason = Reason.PARABOLA_LOST_IN_ROUNDING
            end = Ending("fit", Status.PRECISION_LIMIT, reason, *_lowest(nodes))
            break
        if fit is None or ("tol" in defaults and _bent_by_rounding(fit, (a, b), arithmetic)):
            return no_vertex(nodes)
        yield fit
        u = fit.vertex
        if ran_away(u, start[2], b - a, arithmetic):
            return Ending("fit", Status.UNBOUNDED, Reason.RAN_AWAY, *_lowest(nodes), None, nodes)
        nearest = min(nodes, key=lambda node: abs(node[0] - u))
        if abs(nearest[0] - u) <= tol:
            reason = Reason.VERTEX_NEAR_A_POINT
            end = Ending("done", Status.CONVERGED, reason, *nearest)
            break
        dropped = nodes[0]
        nodes = (*nodes[1:], (u, (yield Need("evaluate", u))))
        yield ParabolicShift("shift", dropped, nodes)
    end = yield from judged(end, tol, bounds, arithmetic, size=b - a)
    if end.status is Status.CONVERGED and fit and _shows_hump(fit, end.points, arithmetic.eps):
        return end.because(Status.NOT_UNIMODAL, Reason.DRAWN_TO_WRONG_EXTREMUM)
    return end


def _shows_hump(fit: ParabolicFit, sides: tuple[Point, ...], eps: float) -> bool:
    """Under a coarse tol, the two points that check the answer may stand beyond the hump that it is on."""
    (left, _), (right, _) = sides
    return (_curvature(fit, eps) or 0.0) < 0 and all(left < x < right for x, _ in fit.nodes)


def end_to_avoid(nodes: tuple[Point, ...], tol: float) -> EndAvoided | None:
    """A textbook interval often ends on a pole, as [0, 5] does for x² + 54/x."""
    left, (middle, f_middle), right = sorted(nodes)
    for end, value in (left, right):
        u = midpoint(end, middle)
        if f_middle < value == math.inf and abs(end - middle) > tol and u not in (end, middle):
            return EndAvoided("avoid", tuple(x for x, _ in nodes), end, u)
    return None


def fit_through(nodes: tuple[Point, ...]) -> ParabolicFit | None:
    """The parabola through the nodes, by divided differences, if it has a vertex."""
    (x1, y1), (x2, y2), (x3, y3) = nodes
    slope = (y3 - y2) / (x3 - x2)
    bend = (slope - (y2 - y1) / (x2 - x1)) / (x3 - x1)
    if bend == 0 or not math.isfinite(bend):
        return None
    return ParabolicFit("fit", nodes, midpoint(x2, x3) - slope / (2 * bend), bend)


def _lowest(nodes: tuple[Point, ...]) -> Point:
    return min(nodes, key=lambda node: node[1])


def no_vertex(nodes: tuple[Point, ...]) -> Ending:
    undefined = any(y == math.inf for _, y in nodes)
    reason = Reason.POINT_WITHOUT_VALUE if undefined else Reason.POINTS_IN_A_LINE
    return Ending("fit", Status.UNDEFINED, reason, *_lowest(nodes), None, nodes)


def lost_in_rounding(nodes: tuple[Point, ...], start: tuple[float, ...], arithmetic: Arithmetic) -> bool:
    xs, ys = zip(*nodes, strict=True)
    return bool(max(ys) - min(ys) <= _NOISE * arithmetic.eps * abs(min(ys))) and set(xs) != set(start)


def _noise(fit: ParabolicFit, eps: float) -> float:
    return _NOISE * eps * max(abs(y) for _, y in fit.nodes)


def _sag(fit: ParabolicFit) -> float:
    """How far the middle point is from the line through the other two."""
    x1, x2, x3 = sorted(x for x, _ in fit.nodes)
    return abs(fit.bend) * (x2 - x1) * (x3 - x2)


def _bent_by_rounding(fit: ParabolicFit, bounds: Bracket, arithmetic: Arithmetic) -> bool:
    """Whether the nodes lie on a clear slope, and only rounding keeps them off a straight line."""
    (x1, y1), (_, y2), (x3, y3) = sorted(fit.nodes)
    noise = _noise(fit, arithmetic.eps)
    # Points that have gone far beyond the interval are running away, and that is the better reason.
    near = max(bounds[0] - x1, x3 - bounds[1]) < _NEARBY * (bounds[1] - bounds[0])
    return near and _sag(fit) <= noise and min(abs(y2 - y1), abs(y3 - y2)) > _CLEAR_SLOPE * noise


def _curvature(event: Event, eps: float) -> float | None:
    """Of a parabola whose points are clearly off a straight line."""
    if not isinstance(event, ParabolicFit):
        return None
    return 2 * event.bend if _sag(event) > _CLEAR_SLOPE * _noise(event, eps) else None


METHOD = Method(
    "parabolic",
    "Successive parabolas",
    search,
    (
        starts(
            3,
            "Three starting points, in the order in which they are to be replaced. "
            "The default is both ends of the interval, then its middle.",
        ),
        tolerance("Stop when the vertex is this close to one of the three points."),
    ),
    brackets=False,
    max_evals=100,
    order=1.324,
    adapts=True,
    handover=from_points("both ends and the middle"),
    family="Fitting parabolas",
    ends_iteration=after(ParabolicShift),
    answer="latest",
    if_stopped=judged_by_last_fit(_curvature),
)
