"""Powell's search: parabolas through three points, which are held in the direction of the search."""

from typing import NamedTuple

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, distance, worked
from univmin.marking.row import Row
from univmin.marking.rule import NEW_POINT, Rule
from univmin.marking.rules.parabolas import WRONG_POINT_DROPPED, vertex_of

_ROLES = ("t1", "t2", "t3")


class State(NamedTuple):
    points: list[Point]
    # +1 if the search runs to the right, and −1 if to the left.
    way: int


def start(row: Row) -> State:
    x0 = row.options["x0"]
    step = row.options["step"]
    first, second = row.given(x0, x0 + step)
    way = 1 if step > 0 else -1
    if row.is_less(row.f(first), row.f(second), "The search set off uphill.", of_f=True):
        return State([second, first, *row.given(x0 - step, topic="third")], -way)
    return State([first, second, *row.given(x0 + 2 * step, topic="third")], way)


def _bend(t1: float, t2: float, t3: float, y1: float, y2: float, y3: float) -> float:
    return ((y3 - y2) / (t3 - t2) - (y2 - y1) / (t2 - t1)) / (t3 - t1)


def _next_point(row: Row, points: list[Point], way: int) -> Value:
    """The vertex, but no further than twice the points' span beyond t₃."""
    cap = worked(lambda t1, t3: t3 + 2 * (t3 - t1), points[0].x, points[2].x)
    vertex = vertex_of(row, points)
    bend = worked(_bend, *(point.x for point in points), *(row.f(point) for point in points))
    is_minimum = row.is_less(worked(lambda bend: -bend, bend), bend)
    nearer, further = (vertex, cap) if way > 0 else (cap, vertex)
    return vertex if is_minimum and row.is_less(nearer, further) else cap


def _to_drop(row: Row, four: list[Point], new: Point) -> tuple[int, bool]:
    """The index of the point to discard, and whether the search turns round."""
    t1, t2, t3, t4 = (point.x for point in four)
    y2, y3, y4 = (row.f(point) for point in four[1:])

    def thrice(length: Value) -> Value:
        return worked(lambda length: 3 * length, length)

    if four[3] is new:
        return 0, False
    if row.is_less(y2, y3) and row.is_less(y2, y4):
        turns = row.is_less(thrice(distance(t4, t2)), distance(t2, t1))
        return (0 if turns else 3), turns
    if row.is_less(y4, y3) or row.is_less(distance(t4, t3), thrice(distance(t3, t1))):
        return 0, False
    return 3, False


def step(row: Row, state: State) -> State:
    points, way = state
    order = 1
    if way < 0 and row.has_column(*_ROLES):
        order = -1 if row.convention("left to right", {False: "", True: ""}) else 1
    shown = row.carry_all(_ROLES, points[::order])
    points = shown[::order]
    new = row.place("t4", _next_point(row, points, way))
    four = sorted([*points, new], key=lambda point: way * point.x.written)
    right, turns = _to_drop(row, four, new)
    dropped = four.pop(
        row.decide([right], [3 - right], WRONG_POINT_DROPPED, "the point at the other end should go")
    )
    best = min(four, key=lambda point: row.f(point).exact_f)
    row.conclude(Standing(best, new, latest_is_answer=True), (*_ROLES, "t4")[[*shown, new].index(dropped)])
    return State(four[::-1], -way) if turns else State(four, way)


POWELL = Rule(
    start,
    step,
    {"t1": "x1 a", "t2": "x2 b", "t3": "x3 c", "t4": f"{NEW_POINT} x4 u x t vertex"},
    layouts=(
        "t1 t2 t3 t4 f(t1) f(t2) f(t3) f(t4)",
        "t1 t2 t3 f(t1) f(t2) f(t3) t4 f(t4)",
        "t1 f(t1) t2 f(t2) t3 f(t3) t4 f(t4)",
        "t1 t2 t3 t4 f(t4)",
        "t1 t2 t3 t4",
        "t4 f(t4)",
        "t4",
    ),
    other_names={"x0": {"t1": "x0", "t2": "x1", "t3": "x2", "t4": "x3"}},
)
