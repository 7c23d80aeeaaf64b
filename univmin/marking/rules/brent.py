"""Brent's method as books print it: a parabolic step if it is safe, and otherwise a golden-section step."""

import math
from typing import NamedTuple

from univmin.base.arithmetic import GOLDEN
from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, distance, exactly, middle, worked
from univmin.marking.row import Row
from univmin.marking.rule import ENDS, NEW_POINT, X_IS_NEW, Rule
from univmin.marking.rules.parabolas import vertex_of
from univmin.marking.slips import WRONG_SIDE


class State(NamedTuple):
    a: Point
    b: Point
    # The best point, the second best, and the previous w.
    x: Point
    w: Point
    v: Point
    last_step: Value
    step_before_last: Value


def _towards(row: Row, start: Value, end: Value) -> Value:
    share = row.convention(
        "ratio", dict.fromkeys((GOLDEN, *(round(GOLDEN, count) for count in (3, 5, 6))), "")
    )
    return worked(lambda start, end: start + share * (end - start), start, end)


def start(row: Row) -> State:
    a, b = row.given(*row.bounds)
    first = _towards(row, a.x, b.x)
    x = row.place("x", first) if row.is_list else Point(row.rounded(first), {})
    return State(a, b, x, x, x, exactly(0), exactly(0))


def read_start(row: Row) -> bool:
    """A table of evaluations, as MATLAB and SciPy print it, begins with the first x, and calls it initial."""
    sheet = row.pen.sheet
    word = sheet.cell(0, "decision")
    if not (word and word.text.lower() == "initial" and row.has_column("u")):
        return False
    row.place("u", _towards(row, *map(exactly, row.bounds)))
    row.pen.mark(0, sheet.rows[0].index(word), "right")
    return True


def _is_safe(row: Row, state: State, vertex: Value) -> bool:
    """The vertex must be inside the bracket, and nearer than half the step before last."""
    if not all(map(math.isfinite, vertex.ways)):
        return any(map(math.isfinite, vertex.ways)) and row.pen.choose((False, True))
    limit = worked(lambda step: abs(step) / 2, state.step_before_last)
    is_safe = row.is_less(state.a.x, vertex) and row.is_less(vertex, state.b.x)
    is_safe = is_safe and row.is_less(distance(vertex, state.x.x), limit)
    fact = "the parabolic step is safe" if is_safe else "the vertex is outside the bracket or too far from x"
    return row.decide([is_safe], [not is_safe], "The wrong kind of step was taken.", fact)


def step(row: Row, state: State) -> State:
    a, b, x = row.carry_all("abx", state[:3])
    # At first w and v are only copies, and go along with the point that they copy.
    w = row.carry("w", x if state.w == state.x else state.w)
    v = row.carry("v", w if state.v == state.w else state.v)
    state = State(a, b, x, w, v, *state[5:])
    vertex = vertex_of(row, (w, x, v))
    if len({point.x.written for point in (x, w, v)}) == 3 and _is_safe(row, state, vertex):
        kind = "parabolic"
        before_last = state.last_step
        u = row.place("u", vertex)
    else:
        far_end = b if row.is_less(x.x, middle(a.x, b.x)) else a
        kind = "golden"
        before_last = distance(far_end.x, x.x)
        u = row.place("u", _towards(row, x.x, far_end.x))
    state = _take(row, state._replace(last_step=distance(u.x, x.x), step_before_last=before_last), u)
    row.conclude(Standing(state.x, u, (state.a.x, state.b.x)), kind)
    return state


def _take(row: Row, state: State, u: Point) -> State:
    """Narrows the bracket, and gives u its rank among x, w and v."""
    x, w, v = state.x, state.w, state.v
    is_left = row.is_less(u.x, x.x)
    row.compared = row.signed(row.f(u)), row.signed(row.f(x))
    if row.is_less(row.f(u), row.f(x), WRONG_SIDE, of_f=True):
        state = state._replace(b=x) if is_left else state._replace(a=x)
        return state._replace(x=u, w=x, v=w)
    state = state._replace(a=u) if is_left else state._replace(b=u)
    if w.x.written == x.x.written or row.is_less(row.f(u), row.f(w)):
        return state._replace(w=u, v=w)
    if v.x.written in (x.x.written, w.x.written) or row.is_less(row.f(u), row.f(v)):
        return state._replace(v=u)
    return state


BRENT = Rule(
    start,
    step,
    {**ENDS, "x": "best", "w": "", "v": "", "u": NEW_POINT},
    layouts=(
        "a b x w v u f(x) f(u)",
        "a b x w v u f(u)",
        "a b x w v u",
        "a b x f(x) u f(u)",
        "a b x u f(x) f(u)",
        "a b x u f(u)",
        "a b x u",
        "a b u f(u)",
        "a b",
        "u f(u)",
        "u",
    ),
    other_roles=X_IS_NEW,
    read_start=read_start,
)
