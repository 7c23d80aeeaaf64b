"""The few shapes that every scene is drawn with.

Heights are those the method saw. When maximizing they are flipped on the way to the player.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from univmin.solving.events import Bracket, Point

# The chart of f; those under it, of f′, of model − f and of the brackets so far; and one beside it.
Pane = Literal["f", "slope", "gap", "history", "data"]


class Dot(NamedTuple):
    """With y None it is chosen but not yet evaluated. Dots with one key glide from frame to frame."""

    role: str
    x: float
    y: float | None
    label: str = ""
    key: str = ""
    pane: Pane = "f"


class Band(NamedTuple):
    role: str
    span: Bracket
    pane: Pane = "f"


class Rule(NamedTuple):
    """A vertical line."""

    role: str
    x: float
    label: str = ""
    pane: Pane = "f"


class Bar(NamedTuple):
    """A measured span, drawn at `level`, a fraction of the pane's height."""

    role: str
    span: Bracket
    level: float
    label: str = ""
    pane: Pane = "f"


class Polynomial(NamedTuple):
    """Σ coefficients[k]·((x − origin)/unit)^k. With `reach`, only that share of the view around origin."""

    role: str
    origin: float
    unit: float
    coefficients: tuple[float, ...]
    reach: float = 0
    pane: Pane = "f"

    def at(self, x: float) -> float:
        s, height = (x - self.origin) / self.unit, 0.0
        for coefficient in reversed(self.coefficients):
            height = height * s + coefficient
        return height


class Lines(NamedTuple):
    role: str
    slopes: tuple[float, ...]
    intercepts: tuple[float, ...]
    labels: tuple[str, ...] = ()
    pane: Pane = "f"


class Path(NamedTuple):
    """Straight pieces from point to point."""

    role: str
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    pane: Pane = "f"


class Trace(NamedTuple):
    """The part of the curve over a span, picked out."""

    role: str
    span: Bracket
    pane: Pane = "f"


Mark = Dot | Band | Rule | Bar | Polynomial | Lines | Path | Trace


def bracket_marks(a: float, b: float, labels: tuple[str, str] = ("a", "b")) -> list[Mark]:
    return [Band("bracket", (a, b)), Rule("bracket", a, labels[0]), Rule("bracket", b, labels[1])]


def zone(role: str, span: Bracket, level: float, label: str) -> list[Mark]:
    """A stretch that a test is about, shaded and measured."""
    return [Band(role, span), Bar(role, span, level, label)]


def tangent(x: float, y: float, slope: float) -> Polynomial:
    return Polynomial("tangent", x, 1.0, (y, slope), reach=0.09)


def parabola_through(role: str, nodes: Sequence[Point]) -> Polynomial | None:
    """None where two share an x."""
    # The middle one is always one of the nearest two, which the parabola must not miss through rounding.
    (x2, y2), (x1, y1), (x3, y3) = sorted(nodes)
    unit = max(abs(x2 - x1), abs(x3 - x1))
    if len({x1, x2, x3}) < 3:
        return None
    s2, s3 = (x2 - x1) / unit, (x3 - x1) / unit
    if len({0.0, s2, s3}) < 3:
        return None
    square = ((y3 - y1) / s3 - (y2 - y1) / s2) / (s3 - s2)
    return Polynomial(role, x1, unit, (y1, (y2 - y1) / s2 - square * s2, square))


def model_marks(model: Polynomial | None, nodes: Iterable[Point]) -> list[Mark]:
    """A fitted curve, with a ring round each point that defines it."""
    if model is None:
        return []
    rings = [(Dot("defines", x, y), Dot("defines", x, 0.0, pane="gap")) for x, y in nodes]
    return [model, *(ring for pair in rings for ring in pair)]


def model_among(marks: Iterable[Mark]) -> Polynomial | None:
    curved = (m for m in marks if isinstance(m, Polynomial) and m.pane == "f" and len(m.coefficients) > 2)
    return next(curved, None)


def spent_model(marks: Iterable[Mark]) -> list[Mark]:
    """The model stays, faintly, while its point is judged."""
    model = model_among(marks)
    return [model._replace(role="spent")] if model else []


def named_together(marks: Sequence[Mark]) -> list[Mark]:
    """Points that truly coincide share one label, such as "x = w", on the one drawn last."""
    names: dict[tuple[Pane, float, float | None], list[str]] = {}
    for mark in reversed(marks):
        if isinstance(mark, Dot) and mark.label:
            names.setdefault((mark.pane, mark.x, mark.y), []).append(mark.label)
    together = [
        mark._replace(label=" = ".join(dict.fromkeys(names.pop((mark.pane, mark.x, mark.y), ()))))
        if isinstance(mark, Dot) and mark.label
        else mark
        for mark in reversed(marks)
    ]
    return together[::-1]
