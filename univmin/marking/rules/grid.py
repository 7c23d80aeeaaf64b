"""Grid search, with a row for each point. The best one's neighbours are the next grid's ends."""

from typing import NamedTuple

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, worked
from univmin.marking.row import Row
from univmin.marking.rule import BEST_POINT, ENDS, Rule

_WRONG_POINT = "The wrong point was taken for the best."


class State(NamedTuple):
    a: Point
    b: Point
    # The points of this grid so far, and the best of them.
    points: tuple[Point, ...] = ()
    best: Point | None = None
    # The best point of the grid before, which is this one's middle if n is odd.
    old_best: Point | None = None


def start(row: Row) -> State:
    a, b = row.given(*row.bounds)
    return State(a, b)


def _position(row: Row, state: State, index: int) -> Value:
    """The ends have the indices 0 and n + 1."""
    share = index / (row.options["n"] + 1)
    return worked(lambda a, b: a + share * (b - a), state.a.x, state.b.x)


def step(row: Row, state: State) -> State:
    n = row.options["n"]
    state = state._replace(a=row.carry("a", state.a), b=row.carry("b", state.b))
    with_ends = row.is_list and row.convention(
        "ends", {False: "", True: "The ends of each grid are listed too."}
    )
    if with_ends and not state.points:
        row.place("u", state.a.x)
    is_middle = 2 * (len(state.points) + 1) == n + 1
    if state.old_best and is_middle and row.convention("middle left out", {False: "", True: ""}):
        state = _with_point(row, state, state.old_best)

    places = [_position(row, state, len(state.points) + 1)]
    if state.points:
        # Adding the rounded spacing to the point before is as good.
        spacing = row.rounded(worked(lambda a, b: (b - a) / (n + 1), state.a.x, state.b.x))
        places.append(worked(lambda x, spacing: x + spacing, state.points[-1].x, spacing))
    new = row.place("u", *places)
    state = _with_point(row, state, new)
    assert state.best is not None
    best = row.carry("best", state.best)
    if len(state.points) < n:
        row.conclude(Standing(best, new, (state.a.x, state.b.x)))
        return state

    if with_ends:
        row.place("u", state.b.x)
    lowest = state.points.index(state.best)
    if not row.has_column("best"):
        lowest = row.lowest(state.points, _WRONG_POINT)
    a, best, b = [state.a, *state.points, state.b][lowest : lowest + 3]
    row.conclude(Standing(best, new, (a.x, b.x), row.is_within_tolerance(a.x, b.x)))
    return State(a, b, old_best=best)


def _with_point(row: Row, state: State, new: Point) -> State:
    slip = _WRONG_POINT if row.has_column("best") else ""
    is_best = state.best is None or row.is_less(row.f(new), row.f(state.best), slip, of_f=True)
    return state._replace(points=(*state.points, new), best=new if is_best else state.best)


GRID = Rule(
    start,
    step,
    {**ENDS, "u": "x point", "best": BEST_POINT},
    layouts=("u f(u)", "u f(u) best", "u"),
)
