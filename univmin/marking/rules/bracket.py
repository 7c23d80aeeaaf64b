"""Finding a bracket: walk downhill in growing steps until f rises."""

from typing import NamedTuple

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, exactly, worked
from univmin.marking.row import Row
from univmin.marking.rule import NEW_POINT, X_IS_NEW, Rule

_BOTH_SIDES = "The walk first tries x₀ ± h, as in Swann’s method."
_WRONG_MOVE = "The walk goes on while f ‹falls|rises›, and no longer."


class State(NamedTuple):
    x: Point
    step: Value
    behind: Point | None = None
    # The first trial point, if a list has already given it.
    tried: Point | None = None


def _opening(row: Row) -> str:
    openings = {"forward": "", "either side": _BOTH_SIDES, "backward first": _BOTH_SIDES}
    return row.convention("opening", {**openings, "all three": _BOTH_SIDES} if row.is_list else openings)


def start(row: Row) -> State:
    x0 = row.options["x0"]
    step = row.options["step"]
    if _opening(row) != "all three":
        return State(row.given(x0)[0], exactly(-step if _opening(row) == "backward first" else step))
    sides = {"x": exactly(x0), "before": exactly(x0 - step), "after": exactly(x0 + step)}
    if not row.convention("start listed", {True: "", False: ""}):
        del sides["x"]
    *listed, before, after = row.place_together(sides)
    x = listed[0] if listed else Point(exactly(x0), {})
    if row.is_less(row.f(after), row.f(before), _WRONG_MOVE, of_f=True):
        return State(x, exactly(step), before, after)
    return State(x, exactly(-step), after, before)


def step(row: Row, state: State) -> State:
    x = row.carry("x", state.x)
    length = row.number("step", state.step, worked(abs, state.step))
    h = worked(lambda length, step: length if length * step > 0 else -length, length, state.step)
    if state.tried is None:
        u = row.place("u", worked(lambda x, h: x + h, x.x, h))
    else:
        (u,) = row.place_together({"u": state.tried})
    growth = row.options["growth"]
    row.compared = row.signed(row.f(u)), row.signed(row.f(x))
    if row.is_less(row.f(u), row.f(x), _WRONG_MOVE, of_f=True):
        row.conclude(Standing(u, u), "onward")
        return State(u, worked(lambda h: growth * h, h), x)
    if state.behind is None:
        row.conclude(Standing(x, u), "turn")
        factor = growth if _opening(row) == "forward" else 1
        return State(x, worked(lambda h: -factor * h, h), u)
    a, b = sorted((state.behind.x, u.x))
    row.conclude(Standing(x, u, (a, b), may_stop=True, must_stop=True), "found")
    return state


BRACKET = Rule(
    start,
    step,
    {"x": "", "u": f"{NEW_POINT} x+h"},
    layouts=(
        "x f(x) step u f(u)",
        "x f(x) u f(u)",
        "x step u f(u)",
        "x u f(x) f(u)",
        "step u f(u)",
        "x f(x)",
        "x",
    ),
    numbers={"step": "h s delta dx deltax stepsize"},
    other_roles=X_IS_NEW,
    stops_itself=True,
)
