"""Interval halving: of the middle and both quarter points, keep the half around the lowest."""

from typing import NamedTuple

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import middle
from univmin.marking.row import Row
from univmin.marking.rule import ENDS, PAIRS_OF_ENDS, Rule

_HALVES = ("left", "middle", "right")


class State(NamedTuple):
    a: Point
    b: Point
    m: Point | None = None


def start(row: Row) -> State:
    a, b = row.given(*row.bounds)
    return State(a, b)


def step(row: Row, state: State) -> State:
    a, b = row.carry("a", state.a), row.carry("b", state.b)
    centre = middle(a.x, b.x)
    m = state.m or centre
    if state.m and row.has_column("m") and row.convention("middle afresh", {False: "", True: ""}):
        m = centre
    if isinstance(m, Point) and row.convention("quarters from the kept point", {False: "", True: ""}):
        centre = m.x
    inside = row.place_together({"v1": middle(a.x, centre), "m": m, "v2": middle(centre, b.x)})
    lowest = row.lowest(inside, "The wrong half was kept.")
    a, best, b = [a, *inside, b][lowest : lowest + 3]
    row.conclude(Standing(best, best, (a.x, b.x), row.is_within_tolerance(a.x, b.x)), _HALVES[lowest])
    return State(a, b, best)


HALVING = Rule(
    start,
    step,
    {**ENDS, "v1": "x1 lambda", "m": "xm x0 c xc mid middle midpoint (a+b)/2", "v2": "x2 mu"},
    layouts=(
        "a b v1 m v2 f(v1) f(m) f(v2)",
        "a b m v1 v2 f(m) f(v1) f(v2)",
        "a v1 m v2 b f(v1) f(m) f(v2)",
        "a b v1 f(v1) m f(m) v2 f(v2)",
        "a b width v1 m v2 f(v1) f(m) f(v2)",
        "a b v1 m v2",
        "a v1 m v2 b",
        "v1 m v2 f(v1) f(m) f(v2)",
        "v1 m v2",
        "a b",
        "m f(m)",
        "m",
    ),
    other_names={**PAIRS_OF_ENDS, "x3": {"m": "x2", "v2": "x3"}},
)
