"""Successive parabolas and quadratic fit search: go to the vertex of the parabola through three points."""

import math
from collections.abc import Sequence

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, worked
from univmin.marking.row import Row
from univmin.marking.rule import NEW_POINT, Rule
from univmin.methods.parabolic import end_to_avoid

_ROLES = ("x1", "x2", "x3")
WRONG_POINT_DROPPED = "The wrong point was discarded."


def _vertex(x1: float, x2: float, x3: float, y1: float, y2: float, y3: float) -> float:
    left = (x2 - x1) * (y2 - y3)
    right = (x2 - x3) * (y2 - y1)
    return x2 - ((x2 - x1) * left - (x2 - x3) * right) / (2 * (left - right))


def vertex_of(row: Row, points: Sequence[Point]) -> Value:
    return worked(_vertex, *(point.x for point in points), *(row.f(point) for point in points))


def left_to_right(points: Sequence[Point]) -> list[Point]:
    return sorted(points, key=lambda point: point.x.written)


def _place_vertex(row: Row, points: list[Point]) -> Point:
    vertex = vertex_of(row, points)
    added = worked(lambda x, vertex: 2 * x - vertex, points[1].x, vertex)
    return row.place("u", vertex, slips={"The sign is wrong: the quotient is subtracted from x₂.": added})


def successive_start(row: Row) -> list[Point]:
    a, b = row.bounds
    points = row.given(*row.options.get("points", (a, b, (a + b) / 2)))
    while move := _move_from_an_end(row, points):
        end, inside = move
        points = [inside if point is end else point for point in points]
    return points


def _move_from_an_end(row: Row, points: list[Point]) -> tuple[Point, Point] | None:
    """A default start where f has no value, and the point that the method tries instead."""
    if "points" in row.options:
        return None
    values = [row.f(point).exact_f for point in points]
    nodes = tuple(
        (point.x.exact_f, math.inf if math.isnan(y) else y) for point, y in zip(points, values, strict=True)
    )
    avoided = end_to_avoid(nodes, row.options["tol"])
    if avoided is None:
        return None
    [inside] = row.given(avoided.u, topic="moving in")
    return points[avoided.xs.index(avoided.end)], inside


def successive_step(row: Row, points: list[Point]) -> list[Point]:
    """The points are held from the oldest to the newest."""
    order = [0, 1, 2]
    if row.has_column(*_ROLES) and row.convention("left to right", {False: "", True: ""}):
        order.sort(key=lambda index: points[index].x.written)
    shown = dict(zip(order, row.carry_all(_ROLES, [points[index] for index in order]), strict=True))
    points = [shown[index] for index in range(3)]
    u = _place_vertex(row, points)
    dropped = row.decide([0], [1, 2], WRONG_POINT_DROPPED, "the oldest point should go")
    best = min([*points, u], key=lambda point: row.f(point).exact_f)
    row.conclude(Standing(best, u, latest_is_answer=True), _ROLES[order.index(dropped)])
    return [*points[:dropped], *points[dropped + 1 :], u]


def quadratic_start(row: Row) -> list[Point]:
    """If the middle is not the lowest, the half with the lower end is halved until it is."""
    a, b = row.bounds
    points = left_to_right(row.given(*row.options.get("points", (a, (a + b) / 2, b))))
    while "points" not in row.options:
        left, centre, right = (row.f(point).exact_f for point in points)
        first, last = points[:2] if left <= right else points[1:]
        between = (first.x.exact_f + last.x.exact_f) / 2
        if not centre >= min(left, right) or row.is_within_tolerance(first.x, last.x):
            break
        if not first.x.exact_f < between < last.x.exact_f:
            break
        points = [first, *row.given(between, topic="halving"), last]
    while move := _move_from_an_end(row, points):
        inside = move[1]
        best = inside if row.f(inside).exact_f < row.f(points[1]).exact_f else points[1]
        four = left_to_right([*points, inside])
        points = four[:3] if best is four[1] else four[1:]
    return points


def quadratic_step(row: Row, points: list[Point]) -> list[Point]:
    points = row.carry_all(_ROLES, points)
    u = _place_vertex(row, points)
    old = points[1]
    row.compared = row.signed(row.f(u)), row.signed(row.f(old))
    is_lower = row.is_less(row.f(u), row.f(old), WRONG_POINT_DROPPED, of_f=True)
    is_left = row.is_less(u.x, old.x)
    inner = [u, old] if is_left else [old, u]
    if is_lower == is_left:
        dropped = "x3"
        points = [points[0], *inner]
    else:
        dropped = "x1"
        points = [*inner, points[2]]
    row.conclude(Standing(points[1], u, (points[0].x, points[2].x), latest_is_answer=True), dropped)
    return points


_POINTS = {"x1": "a p xl", "x2": "b m xm q", "x3": "c xu r", "u": f"{NEW_POINT} x4 x d v xv vertex xmin"}
_OTHER_NAMES = {
    "x0": {"x1": "x0", "x2": "x1", "x3": "x2", "u": "x3"},
    "r s t": {"x1": "r", "x2": "s", "x3": "t"},
    "a m b": {"x3": "b"},
    "a x b": {"x2": "x", "x3": "b"},
}
_LAYOUTS = (
    "x1 x2 x3 f(x1) f(x2) f(x3) u f(u)",
    "x1 f(x1) x2 f(x2) x3 f(x3) u f(u)",
    "x1 x2 x3 u f(x1) f(x2) f(x3) f(u)",
    "x1 x2 x3 f(x1) f(x2) f(x3) u",
    "x1 x2 x3 u f(u)",
    "x1 x2 x3 u",
    "x1 x2 x3",
    "u f(u)",
    "u",
)
SUCCESSIVE = Rule(successive_start, successive_step, _POINTS, _LAYOUTS, other_names=_OTHER_NAMES)
QUADRATIC_FIT = Rule(quadratic_start, quadratic_step, _POINTS, _LAYOUTS, other_names=_OTHER_NAMES)
