"""Cubic interpolation: secant steps until a minimum is bracketed, and then cubics through both ends."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import DOUBLE, clamp
from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, distance, exactly, middle, worked
from univmin.marking.row import Row
from univmin.marking.rule import NEW_POINT, Rule
from univmin.marking.slips import WRONG_SIDE
from univmin.methods.hermite import hermite_minimum


class State(NamedTuple):
    # The lowest point so far, and the other one.
    c: Point
    n: Point | None = None
    # Once there is a bracket: each one's width, with the size of the slope at c.
    history: tuple[tuple[float, float], ...] = ()


def cubic_minimum(one: tuple[Value, Value, Value], other: tuple[Value, Value, Value]) -> Value:
    """Each end is a place, a value and a slope. With no minimum between them, it gives their middle."""

    def minimum(xc: float, fc: float, gc: float, xn: float, fn: float, gn: float) -> float:
        aim, _ = hermite_minimum((xc, fc, gc), (xn, fn, gn), DOUBLE)
        return (xc + xn) / 2 if math.isnan(aim) else aim

    return worked(minimum, *one, *other)


def start(row: Row) -> State:
    guess = row.given(clamp(row.options["x0"], *row.bounds), topic="guess")
    three = [*guess, *row.given(*row.bounds)]
    lowest = three[row.lowest(three, "The search must start from the ‹lowest|highest› of the three points.")]
    if row.is_list:
        row.given(lowest.x.written, topic="lowest")
    return State(lowest)


def _search_step(row: Row, c: Point, n: Point | None) -> tuple[str, Value]:
    slope = row.f(c, 1)
    kind = "gradient"
    aim = worked(lambda x, slope: x - slope, c.x, slope)
    if n is not None:
        bend = worked(lambda xc, gc, xn, gn: (gn - gc) / (xn - xc), c.x, slope, n.x, row.f(n, 1))
        if row.is_less(exactly(0), bend):
            kind = "secant"
            aim = worked(lambda x, slope, bend: x - slope / bend, c.x, slope, bend)
        else:
            kind = "double"
            aim = worked(lambda xc, xn: xc + 2 * (xc - xn), c.x, n.x)
    return kind, worked(lambda x: clamp(x, *row.bounds), aim)


def _is_slow(history: tuple[tuple[float, float], ...]) -> bool:
    """Five steps have not halved the bracket; or two have not, and the slope has not fallen tenfold."""
    widths, slopes = zip(*reversed(history), strict=True)
    if len(history) > 5 and widths[0] > widths[5] / 2:
        return True
    return len(history) > 2 and widths[0] > widths[2] / 2 and slopes[0] > slopes[2] / 10


def step(row: Row, state: State) -> State:
    c = row.carry("xc", state.c)
    n = row.carry("xn", state.n) if state.n else None
    if n is None or not state.history:
        kind, aim = _search_step(row, c, n)
    elif _is_slow(state.history):
        kind = "midpoint"
        aim = middle(c.x, n.x)
    else:
        kind = "cubic"
        aim = cubic_minimum((c.x, row.f(c), row.f(c, 1)), (n.x, row.f(n), row.f(n, 1)))
    u = row.place("u", aim)

    is_bracketed = True
    agreement = worked(lambda one, other: one * other, row.f(u, 1), row.f(c, 1))
    if not row.is_less(row.f(u), row.f(c), WRONG_SIDE, of_f=True):
        n = u
    elif row.is_less(agreement, exactly(0)):
        c, n = u, c
    elif n is not None and state.history:
        c = u
    else:
        n = c
        c = u
        is_bracketed = False
    if not is_bracketed:
        row.conclude(Standing(c, u), kind)
        return State(c, n)
    a, b = sorted((c.x, n.x))
    row.conclude(Standing(c, u, (a, b), latest_is_answer=True), kind)
    return State(c, n, (*state.history[-5:], (distance(a, b).written, abs(row.f(c, 1).written))))


CUBIC = Rule(
    start,
    step,
    {"xc": "c", "xn": "", "u": f"{NEW_POINT} x"},
    layouts=(
        "xc xn u f(xc) f(u) df(xc) df(u)",
        "xc xn u f(u) df(u)",
        "xc f(xc) df(xc) xn f(xn) df(xn) u",
        "xc xn u",
        "u f(u) df(u)",
        "u f(u)",
        "u",
    ),
)
