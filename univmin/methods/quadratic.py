"""Quadratic fit search: parabolas through three points that always keep a minimum between them."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic, midpoint
from univmin.methods.parabolic import ParabolicStart, end_to_avoid, fit_through, lost_in_rounding, no_vertex
from univmin.methods.rounding import Values, too_narrow, widened_if_stopped
from univmin.methods.verdict import judged
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event
from univmin.solving.method import Method, after
from univmin.solving.options import starts, tolerance
from univmin.solving.reasons import Reason


@event
class QuadraticKept(NamedTuple):
    """`nodes` run from left to right."""

    line: str
    a: float
    b: float
    dropped: Point
    nodes: tuple[Point, ...]


@event
class QuadraticHalved(NamedTuple):
    """The middle point was not the best, so the half with the better end is tried. u is its middle."""

    line: str
    a: float
    b: float
    u: float


def search(arithmetic: Arithmetic, bounds: Bracket, tol: float, points: tuple[float, ...] = ()) -> Search:
    start = points or (bounds[0], midpoint(*bounds), bounds[1])
    if len(set(start)) < 3:
        return (yield from too_narrow(*bounds, tol))
    yield ParabolicStart("start", start)
    nodes: tuple[Point, ...] = ()
    for x in start:
        nodes = tuple(sorted((*nodes, (x, (yield Need("start", x))))))
    if points and nodes[1][1] > min(nodes[0][1], nodes[2][1]):
        return _no_bracket(nodes)
    while not points and nodes[1][1] >= min(nodes[0][1], nodes[2][1]):
        # On a tie, keep to the end that the search has been heading for.
        leftward = (nodes[0][1], nodes[0][0] != bounds[0]) <= (nodes[2][1], nodes[2][0] != bounds[1])
        left, right = nodes[:2] if leftward else nodes[1:]
        if right[0] - left[0] <= tol or not left[0] < (u := midpoint(left[0], right[0])) < right[0]:
            return _at_an_end(left, right, bounds)
        yield QuadraticHalved("halve", left[0], right[0], u)
        nodes = left, (u, (yield Need("halve", u))), right
    while not points and (avoided := end_to_avoid(nodes, tol)):
        yield avoided
        nodes = _keep_three(nodes, (avoided.u, (yield Need("avoid", avoided.u)))).nodes

    values = Values(arithmetic.eps, bounds)
    values.seen |= nodes
    while True:
        (a, _), best, (b, _) = nodes
        if lost_in_rounding(nodes, start, arithmetic):
            break
        if (fit := fit_through(nodes)) is None:
            return no_vertex(nodes)
        if not a < fit.vertex < b:
            break
        yield fit
        if abs(fit.vertex - best[0]) <= tol:
            end = Ending("done", Status.CONVERGED, Reason.VERTEX_NEAR_MIDDLE, *best, (a, b))
            end = values.in_hindsight().honest(end, math.inf)
            return (yield from judged(end, tol, bounds, arithmetic, stay_inside=True))
        fu = values.seen[fit.vertex] = yield Need("evaluate", fit.vertex)
        yield (kept := _keep_three(nodes, (fit.vertex, fu)))
        nodes = kept.nodes

    reason = Reason.PARABOLA_LOST_IN_ROUNDING
    end = Ending("fit", Status.PRECISION_LIMIT, reason, *best)
    return (yield from judged(end, tol, bounds, arithmetic, stay_inside=True))


def _keep_three(nodes: tuple[Point, ...], new: Point) -> QuadraticKept:
    """The best of the four, with its two neighbours. On a tie the old middle point stays the best."""
    four = sorted((*nodes, new))
    best = new if new[1] < nodes[1][1] else nodes[1]
    if best == four[1]:
        line = "left"
        *kept, dropped = four
    else:
        line = "right"
        dropped, *kept = four
    return QuadraticKept(line, kept[0][0], kept[2][0], dropped, tuple(kept))


def _at_an_end(left: Point, right: Point, bounds: Bracket) -> Ending:
    bracket = left[0], right[0]
    if left[0] == bounds[0]:
        return Ending("bracket", Status.AT_LOWER_BOUND, Reason.END_IS_BEST, *left, bracket)
    return Ending("bracket", Status.AT_UPPER_BOUND, Reason.END_IS_BEST, *right, bracket)


def _no_bracket(nodes: tuple[Point, ...]) -> Ending:
    reason = Reason.POINTS_DO_NOT_BRACKET
    return Ending("bracket", Status.UNDEFINED, reason, *min(nodes, key=lambda node: node[1]), None, nodes)


METHOD = Method(
    "quadratic",
    "Quadratic fit",
    search,
    (
        starts(
            3,
            "Three starting points. f must be lowest at the middle one. "
            "The default is both ends of the interval and its middle.",
            inside=True,
        ),
        tolerance("Stop when the vertex is this close to the middle point."),
    ),
    family="Fitting parabolas",
    ends_iteration=after(QuadraticKept),
    max_evals=300,
    # An end that never moves holds it back, so it is linear, at a rate that depends on f.
    order=1.0,
    if_stopped=widened_if_stopped,
)
