"""Shubert–Piyavskii: evaluate f at the lowest corner of the sawtooth under it."""

from itertools import pairwise

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, worked
from univmin.marking.row import Row
from univmin.marking.rule import NEW_POINT, Rule

# A student who takes the wrong corner takes one of the next lowest.
_WRONG_CORNERS = 3


def start(row: Row) -> list[Point]:
    a, b = row.bounds
    with_middle = {True: "", False: "The sawtooth starts from the two ends, without the midpoint."}
    return row.given(*((a, (a + b) / 2, b) if row.convention("midpoint", with_middle) else (a, b)))


def _depths(row: Row, points: list[Point]) -> list[Value]:
    """The height of the corner between each point and the next."""
    slope: float = row.options["lipschitz"]

    def height(left: float, right: float, at_left: float, at_right: float) -> float:
        return (at_left + at_right) / 2 - slope * (right - left) / 2

    return [worked(height, left.x, right.x, row.f(left), row.f(right)) for left, right in pairwise(points)]


def step(row: Row, points: list[Point]) -> list[Point]:
    slope: float = row.options["lipschitz"]
    depths = _depths(row, points)
    ranked = sorted(range(len(depths)), key=lambda index: depths[index].written)
    # The two corners beside a new point are equally low, and only rounding tells them apart.
    level = depths[ranked[0]].written + (slope + 1) * 10.0**-row.decimals
    right = [index for index in ranked if depths[index].written <= level] or ranked[:1]
    wrong = ranked[len(right) :][:_WRONG_CORNERS]
    index = row.decide(right, wrong, "The wrong corner was taken.", "another corner is ‹lower|higher›")
    one, other = points[index : index + 2]

    def corner(left: float, right: float, at_left: float, at_right: float) -> float:
        return (left + right) / 2 + (at_left - at_right) / (2 * slope)

    u = row.place("u", worked(corner, one.x, other.x, row.f(one), row.f(other)))
    points = [*points[: index + 1], u, *points[index + 1 :]]
    best = row.carry("best", min(points, key=lambda point: row.f(point).exact_f))
    # Books give the bound after the new point, or the corner at which it was placed.
    lowest = worked(lambda *depths: min(depths), *_depths(row, points))
    bound = row.signed(row.number("bound", row.signed(lowest), row.signed(depths[index])))
    gaps = (worked(lambda value, bound: value - bound, row.f(point), bound) for point in (best, u))
    row.number("gap", *gaps)
    row.conclude(Standing(best, u, may_stop=row.is_within_tolerance(row.f(best), lowest)))
    return points


SHUBERT = Rule(
    start,
    step,
    {"u": f"{NEW_POINT} x corner", "best": "xbest bestx xmin"},
    layouts=("u f(u) f(best) bound gap", "u f(u) bound", "u bound f(u)", "u f(u) bound gap", "u f(u)", "u"),
    numbers={"bound": "lowerbound lb z height", "gap": "difference"},
)
