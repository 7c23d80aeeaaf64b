"""The few shapes that every picture is drawn with. Each is named where it stands, so there is no legend.

A mark's `role` says what it is, and gives its colour and symbol (roles.py). Heights are those that the
method saw. When maximizing, they are turned over on the way to the player.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from univmin.solving.events import Point
from univmin.teaching.spans import Span

# The plot of f, that of f′ under it, the low strip under both, a plot of data, and a map of the plane.
# A map has equal scales on its two axes, so that right angles look right.
PaneName = Literal["f", "slope", "strip", "data", "map"]

# A tangent is drawn over this share of the view, to each side of its point.
TANGENT_REACH = 0.07


@dataclass(frozen=True, slots=True)
class Dot:
    """A point. With y None it is chosen but not yet evaluated, and waits on the axis.

    `name` is its letter, such as "x", and `note` what it is in words, such as "best".
    """

    role: str
    x: float
    y: float | None
    name: str = ""
    note: str = ""
    pane: PaneName = "f"
    shape: Literal["dot"] = "dot"


@dataclass(frozen=True, slots=True)
class Upright:
    """A vertical line, such as an end of the bracket."""

    role: str
    x: float
    name: str = ""
    note: str = ""
    pane: PaneName = "f"
    shape: Literal["upright"] = "upright"


@dataclass(frozen=True, slots=True)
class Band:
    """A shaded stretch of x. One in the pane of f goes on through the pane of f′."""

    role: str
    span: Span
    note: str = ""
    pane: PaneName = "f"
    shape: Literal["band"] = "band"


@dataclass(frozen=True, slots=True)
class Measure:
    """A length of x, drawn as a bar. `level` is its height, as a share of the pane's."""

    role: str
    span: Span
    note: str = ""
    level: float = 0.95
    pane: PaneName = "f"
    shape: Literal["measure"] = "measure"


@dataclass(frozen=True, slots=True)
class Polynomial:
    """Σ coefficients[k]·((x − origin)/unit)^k. With `reach`, only that share of the view around origin."""

    role: str
    origin: float
    unit: float
    coefficients: tuple[float, ...]
    note: str = ""
    reach: float = 0
    pane: PaneName = "f"
    shape: Literal["polynomial"] = "polynomial"

    def at(self, x: float) -> float:
        s = (x - self.origin) / self.unit
        height = 0.0
        for coefficient in reversed(self.coefficients):
            height = height * s + coefficient
        return height


@dataclass(frozen=True, slots=True)
class Lines:
    """Straight lines across the whole view. `names` is empty, or has one for each."""

    role: str
    slopes: tuple[float, ...]
    intercepts: tuple[float, ...]
    names: tuple[str, ...] = ()
    pane: PaneName = "f"
    shape: Literal["lines"] = "lines"


@dataclass(frozen=True, slots=True)
class Path:
    """Straight pieces from point to point."""

    role: str
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    note: str = ""
    pane: PaneName = "f"
    shape: Literal["path"] = "path"


@dataclass(frozen=True, slots=True)
class Highlight:
    """The part of the curve over a span, picked out."""

    role: str
    span: Span
    note: str = ""
    pane: PaneName = "f"
    shape: Literal["highlight"] = "highlight"


Mark = Dot | Upright | Band | Measure | Polynomial | Lines | Path | Highlight


def bracket_marks(a: float, b: float, *, named: bool = True) -> list[Mark]:
    """Leave the ends unnamed where points stand on them under names of their own."""
    return [
        Band("bracket", (a, b), "bracket"),
        Upright("bracket", a, "a" if named else ""),
        Upright("bracket", b, "b" if named else ""),
    ]


def discarded_marks(before: Span, after: Span) -> list[Mark]:
    """The parts of a bracket that the next one leaves out."""
    parts = [(before[0], after[0]), (after[1], before[1])]
    return [Band("discarded", (low, high), "discarded") for low, high in parts if low < high]


def tangent(x: float, y: float, slope: float) -> Polynomial:
    return Polynomial("tangent", x, 1.0, (y, slope), reach=TANGENT_REACH)


def level_line(role: str, height: float, note: str, pane: PaneName = "f") -> Polynomial:
    return Polynomial(role, 0.0, 1.0, (height, 0.0), note, pane=pane)


def parabola_through(points: Sequence[Point]) -> Polynomial | None:
    """None where two of the three share an x."""
    # The middle one is always one of the nearest two, which the parabola must not miss through rounding.
    left, middle, right = sorted(points)
    if not left[0] < middle[0] < right[0]:
        return None
    unit = max(middle[0] - left[0], right[0] - middle[0])
    to_left = (left[0] - middle[0]) / unit
    to_right = (right[0] - middle[0]) / unit
    if to_left == 0 or to_right == 0:
        return None
    left_slope = (left[1] - middle[1]) / to_left
    right_slope = (right[1] - middle[1]) / to_right
    square = (right_slope - left_slope) / (to_right - to_left)
    coefficients = (middle[1], left_slope - square * to_left, square)
    return Polynomial("parabola", middle[0], unit, coefficients, "parabola")


def model_among(marks: Iterable[Mark]) -> Polynomial | None:
    """The fitted parabola or cubic, if there is one."""
    for mark in marks:
        if isinstance(mark, Polynomial) and mark.pane == "f" and len(mark.coefficients) > 2:
            return mark
    return None


def named_together(marks: Sequence[Mark]) -> list[Mark]:
    """Points that truly coincide become one, with a name such as "x = w". The last one's role is kept."""
    last_at: dict[tuple[PaneName, float, float | None], Dot] = {}
    others: list[Mark] = []
    for mark in marks:
        if not isinstance(mark, Dot):
            others.append(mark)
            continue
        place = (mark.pane, mark.x, mark.y)
        twin = last_at.pop(place, None)
        if twin and twin.name:
            names = filter(None, [*mark.name.split(" = "), *twin.name.split(" = ")])
            mark = replace(mark, name=" = ".join(dict.fromkeys(names)))
        last_at[place] = mark
    return [*others, *last_at.values()]
