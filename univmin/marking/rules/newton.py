"""Newton's method and the secant method: go to where a straight line through f′ is zero."""

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, worked
from univmin.marking.row import Row
from univmin.marking.rule import NEW_POINT, Rule
from univmin.marking.slips import ZERO_OF_F

_ADDED = "The sign is wrong: the quotient is subtracted from x."


def _go(row: Row, x: Point, step: Value, with_f: Value) -> Point:
    """`with_f` is the step of a student who has f where f′ belongs."""
    if row.has_column("u", "step") or row.is_list:
        step = with_f if row.slips_into(ZERO_OF_F, "The new point is wrong.") else step
    if row.has_column("step"):
        direction = row.convention("sign of the step", {1: "", -1: ""})
        shown = row.number("step", worked(lambda step: direction * step, step))
        step = worked(lambda shown: direction * shown, shown)
    added = worked(lambda x, step: x - step, x.x, step)
    u = row.place("u", worked(lambda x, step: x + step, x.x, step), slips={_ADDED: added})
    if not (row.has_column("u", "step") or row.is_list):
        u = _shown_in_next_row(
            row, u, {ZERO_OF_F: worked(lambda x, step: x + step, x.x, with_f), _ADDED: added}
        )
    row.conclude(Standing(u, u, may_stop=row.is_within_tolerance(u.x, x.x)))
    return u


def _shown_in_next_row(row: Row, u: Point, slips: dict[str, Value]) -> Point:
    for name, wrong in slips.items():
        if row.slips_into(name, "The new point is wrong."):
            return Point(row.rounded(wrong), {})
    return u


def newton_start(row: Row) -> Point:
    return row.given(row.options["x0"])[0]


def newton_step(row: Row, x: Point) -> Point:
    x = row.carry("x", x)
    value, slope, curvature = (row.f(x, order) for order in range(3))

    def step(slope: float, curvature: float) -> float:
        return -slope / curvature if slope else 0.0

    return _go(row, x, worked(step, slope, curvature), worked(step, value, slope))


def secant_start(row: Row) -> list[Point]:
    a, b = row.bounds
    return row.given(*row.options.get("points", (a + (b - a) / 3, a + 2 * (b - a) / 3)))


def secant_step(row: Row, points: list[Point]) -> list[Point]:
    w, x = row.carry_all("wx", points)

    def step(w: float, x: float, at_w: float, at_x: float) -> float:
        return -at_x * (x - w) / (at_x - at_w) if at_x else 0.0

    with_slopes, with_f = (worked(step, w.x, x.x, row.f(w, order), row.f(x, order)) for order in (1, 0))
    return [x, _go(row, x, with_slopes, with_f)]


NEWTON = Rule(
    newton_start,
    newton_step,
    {"x": "xold lambda", "u": f"{NEW_POINT} lambdanext x-f'/f'' x-df(x)/d2f(x)"},
    layouts=(
        "x df(x) d2f(x)",
        "x f(x) df(x) d2f(x)",
        "x df(x) d2f(x) u",
        "x f(x) df(x) d2f(x) u",
        "x df(x) d2f(x) step u",
        "x f(x) df(x)",
        "x df(x)",
        "x f(x)",
        "x u",
        "x",
    ),
    numbers={"step": "h d p dx deltax delta f'/f'' -f'/f'' df(x)/d2f(x) -df(x)/d2f(x)"},
    other_names={"x0 x1": {"x": "x0", "u": "x1"}, "g h": {"d2f(x)": "h"}},
)
SECANT = Rule(
    secant_start,
    secant_step,
    {"w": "xprev xold x0 a", "x": "x1 b", "u": f"{NEW_POINT} x2 c z"},
    layouts=(
        "w x df(w) df(x) u",
        "w x df(w) df(x) u f(u)",
        "w x df(w) df(x) u df(u)",
        "w df(w) x df(x) u",
        "w df(w) x df(x) u df(u)",
        "w x u df(u)",
        "w x df(w) df(x)",
        "w x u",
        "x f(x) df(x)",
        "x df(x)",
        "x f(x)",
        "x",
    ),
    numbers={"step": "h dx deltax"},
    other_names={"x3": {"w": "x1", "x": "x2", "u": "x3"}},
)
