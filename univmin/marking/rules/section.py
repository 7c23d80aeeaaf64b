"""Golden-section, Fibonacci and dichotomous search: two interior points, and one part discarded."""

import operator
from dataclasses import replace
from typing import NamedTuple

from univmin.base.wording import format_number
from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, distance, exactly, middle, worked
from univmin.marking.row import Row
from univmin.marking.rule import BEST_POINT, ENDS, PAIRS_OF_ENDS, Rule
from univmin.marking.slips import WRONG_SIDE
from univmin.methods.fibonacci import FibonacciPlanned, fibonacci_numbers
from univmin.methods.golden import KEPT, is_golden

SWAPPED = "The two fractions are swapped, as 0.382 and 0.618 often are."
_MIRRORED = "The new point is a + b − x, where x is the point that is kept."
_PLACINGS = {"fraction": "", "afresh": "Both points are worked out afresh in each row.", "mirror": _MIRRORED}
# Fibonacci's last offset ε must be small. Books go up to about this share of the last bracket but one.
_LARGEST_OFFSET = 0.15


class State(NamedTuple):
    a: Point
    b: Point
    # The point that is kept, and whether it is now the left one of the two.
    kept: Point | None = None
    kept_is_left: bool = False
    done: int = 0
    # Dichotomous search keeps no point, so its best one may be from an earlier row.
    best: Point | None = None


def start(row: Row) -> State:
    a, b = row.given(*row.bounds)
    return State(a, b)


def _with_ends(row: Row, state: State) -> State:
    return state._replace(a=row.carry("a", state.a), b=row.carry("b", state.b))


def _names(row: Row) -> tuple[str, str]:
    """The roles of the left point and the right one."""
    if row.is_list or row.index < 0 or not row.has_column("v1", "v2", "f(v1)", "f(v2)"):
        return "v1", "v2"
    usual = ("v1", "v2")
    reverse = ("v2", "v1")
    return row.convention(
        "names", {usual: "", reverse: "The first point is the right-hand one, as in Chapra’s book."}
    )


def _by_fraction(row: Row, state: State, fraction: float, may_keep: bool = True) -> list[Point]:
    """Each point is this fraction of the bracket from its far end."""
    a = state.a.x
    b = state.b.x
    kept = state.kept
    points: list[Value | Point] = [
        worked(lambda a, b: b - fraction * (b - a), a, b),
        worked(lambda a, b: a + fraction * (b - a), a, b),
    ]
    slips = {}
    placing = row.convention("placing", _PLACINGS) if kept and may_keep else "afresh"
    if kept and placing != "afresh":
        old, new = (0, 1) if state.kept_is_left else (1, 0)
        slips[SWAPPED] = worked(lambda a, b: a + (fraction if old else 1 - fraction) * (b - a), a, b)
        points[old] = kept
        if placing == "mirror":
            points[new] = worked(lambda a, b, x: a + b - x, a, b, kept.x)
    names = _names(row)
    if row.has_column("v1", "v2") and row.slips_into(SWAPPED, "The first point should be the left one."):
        placed = row.place_together(dict(zip(names, reversed(points), strict=True)))
        # The student may or may not notice, when deciding, which point is on the left.
        return row.pen.choose((placed, placed[::-1]))
    return row.place_together(dict(zip(names, points, strict=True)), slips)


def _discard(row: Row, state: State, pair: list[Point], is_last: bool = False) -> State:
    left, right = pair
    values = row.f(left), row.f(right)
    first, second = (row.signed(value) for value in values)
    row.compared = (first, second) if _names(row)[0] == "v1" else (second, first)
    if row.is_less(*values, WRONG_SIDE, of_f=True):
        side = "left"
        best = left
        state = State(state.a, right, left, False, state.done + 1)
    else:
        side = "right"
        best = right
        state = State(left, state.b, right, True, state.done + 1)
    row.carry("best", best)
    bracket = state.a.x, state.b.x
    row.conclude(Standing(best, best, bracket, is_last or row.is_within_tolerance(*bracket), is_last), side)
    return state


def _read_fraction(row: Row, state: State, fraction: float) -> None:
    """Books show the larger fraction or the smaller, or that share d of the bracket."""
    shares = exactly(fraction), exactly(1 - fraction)
    row.number("fraction", *shares)
    width = distance(state.a.x, state.b.x)
    row.number("d", *(worked(operator.mul, share, width) for share in shares))


def golden_step(row: Row, state: State) -> State:
    state = _with_ends(row, state)
    ratio = row.options["ratio"]
    may_keep = is_golden(ratio)
    if may_keep:
        # 0.62 is near enough only for a table with two decimals.
        digits = (3, 5, 6) if row.decimals > 2 else (2, 3)
        ratio = row.convention("ratio", dict.fromkeys((KEPT, *(round(KEPT, count) for count in digits)), ""))
    _read_fraction(row, state, ratio)
    return _discard(row, state, _by_fraction(row, state, ratio, may_keep))


def _planned_evaluations(row: Row) -> int:
    """Books number the Fibonacci numbers differently, so their n may be one more or one less than ours."""
    width = row.bounds[1] - row.bounds[0]
    tol = row.options.get("tol")
    n = next(event.n for event in row.pen.sheet.run.events if isinstance(event, FibonacciPlanned))
    numbers = fibonacci_numbers(n + 1)
    plans = {n: ""}
    for other in (n + 1, n - 1):
        if other >= 2 and (tol is None or width / numbers[other] <= tol):
            plans[other] = (
                f"n is counted otherwise: the interval is cut into {numbers[other]} parts, not {numbers[n]}."
            )
    return row.convention("n", plans)


def fibonacci_step(row: Row, state: State) -> State:
    state = _with_ends(row, state)
    remaining = _planned_evaluations(row) - state.done
    if remaining == 2:
        _read_fraction(row, state, 0.5)
        return _discard(row, state, _last_pair(row, state), is_last=True)
    numbers = fibonacci_numbers(remaining)
    decimals = row.convention("ratio", dict.fromkeys((None, row.decimals, max(row.decimals - 1, 3)), ""))
    fraction = numbers[remaining - 1] / numbers[remaining]
    fraction = round(fraction, decimals) if decimals else fraction
    _read_fraction(row, state, fraction)
    return _discard(row, state, _by_fraction(row, state, fraction))


def _last_pair(row: Row, state: State) -> list[Point]:
    """The last two points would coincide at the middle, so one is moved aside by any small ε."""
    centre: Value | Point = state.kept or middle(state.a.x, state.b.x)
    if state.kept and row.convention("placing", _PLACINGS) == "afresh":
        centre = middle(state.a.x, state.b.x)
    at = centre.x if isinstance(centre, Point) else centre
    width = distance(state.a.x, state.b.x).written
    usual = row.options.get("gap") or (width / 20 if state.kept_is_left else -width / 20)
    offsets = [usual, -usual]
    if "gap" not in row.options:
        written = [number - at.written for number in row.numbers_ahead("v1", "v2")]
        offsets += [offset for offset in written if abs(offset) <= _LARGEST_OFFSET * width]
    offset = row.pen.choose(offsets)
    if abs(offset) != abs(usual):
        row.pen.remark(f"The last point is set aside by ε = {format_number(abs(offset), 2)}.")
    moved = worked(lambda x: x + offset, at)
    points: list[Value | Point] = [centre, moved] if offset > 0 else [moved, centre]
    if state.kept is None and row.pen.choose((False, True)):
        points = [worked(lambda x: x - abs(offset), at), worked(lambda x: x + abs(offset), at)]
    return row.place_together(dict(zip(_names(row), points, strict=True)))


def dichotomous_step(row: Row, state: State) -> State:
    state = _with_ends(row, state)
    centre = row.carry("m", Point(middle(state.a.x, state.b.x), {}))
    reach = row.options["gap"] / 2
    if row.has_column("v1", "v2") or row.is_list:
        name = "The gap is the distance between the two points, so each is half of it from the middle."
        reach *= 2 if row.slips_into(name, "The point is too far from the middle.") else 1
    points = worked(lambda m: m - reach, centre.x), worked(lambda m: m + reach, centre.x)
    after = _discard(row, state, row.place_together(dict(zip(_names(row), points, strict=True))))
    if row.convention(
        "cut", {False: "", True: "The bracket is cut at its middle, not at one of the points."}
    ):
        after = after._replace(a=centre) if after.kept_is_left else after._replace(b=centre)
        bracket = after.a.x, after.b.x
        row.conclude(row.standing._replace(bracket=bracket, may_stop=row.is_within_tolerance(*bracket)))
    best = row.standing.best
    earlier = state.best
    if earlier and after.a.x.written <= earlier.x.written <= after.b.x.written:
        best = min(best, earlier, key=lambda point: row.f(point).exact_f)
    row.conclude(row.standing._replace(best=best, latest_is_answer=True))
    return after._replace(best=best)


_POINTS = {
    **ENDS,
    "v1": "x1 lambda c p y t1 alpha1 u1 w1 m1",
    "v2": "x2 mu q z t2 alpha2 u2 w2 m2",
    "best": BEST_POINT,
}
GOLDEN_SECTION = Rule(
    start,
    golden_step,
    _POINTS,
    layouts=(
        "a b v1 v2 f(v1) f(v2)",
        "a b v1 f(v1) v2 f(v2)",
        "a v1 v2 b f(v1) f(v2)",
        "a b width v1 v2 f(v1) f(v2)",
        "a v1 v2 b f(a) f(v1) f(v2) f(b)",
        "a f(a) v1 f(v1) v2 f(v2) b f(b)",
        "a f(a) v1 f(v1) v2 f(v2) b f(b) d",
        "a b v1 v2",
        "a v1 v2 b",
        "v1 v2 f(v1) f(v2)",
        "v1 f(v1) v2 f(v2)",
        "a b",
        "v1 v2",
        "v1 f(v1)",
        "v1",
    ),
    numbers={"d": "l* lk*", "fraction": "ratio ρ rho τ tau"},
    # Chong and Żak call the interior points a and b.
    other_roles={"a": "v1", "b": "v2", "f(a)": "f(v1)", "f(b)": "f(v2)"},
    other_names={
        "c d": {"v2": "d"},
        "xa xb": {"v1": "xa", "v2": "xb"},
        "a b xl xr": {"v1": "xl", "v2": "xr"},
        "a b xl xu": {"v1": "xl", "v2": "xu"},
        **PAIRS_OF_ENDS,
        "l u xl xr": {"v1": "xl", "v2": "xr"},
        "x0 x1 x2 x3": {"a": "x0", "b": "x3"},
        "x1 x2 x3 x4": {"a": "x1", "v1": "x2", "v2": "x3", "b": "x4"},
    },
)
FIBONACCI = replace(GOLDEN_SECTION, step=fibonacci_step)
DICHOTOMOUS = Rule(
    start,
    dichotomous_step,
    {**_POINTS, "m": "xm mid middle midpoint (a+b)/2"},
    layouts=(
        *(layout for layout in GOLDEN_SECTION.layouts if "d" not in layout.split()),
        "a b m v1 v2 f(v1) f(v2)",
    ),
    other_names=GOLDEN_SECTION.other_names,
)
