"""The few shapes that every scene is drawn with, and the frame that holds them.

Heights are those the method saw. When maximizing they are flipped on the way to the player.
Pane 0 is the chart of f, and pane 1 the linked chart under it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from univmin.solving.events import Bracket, Point


class Dot(NamedTuple):
    """With y None it is chosen but not yet evaluated. Dots with one key glide from frame to frame."""

    role: str
    x: float
    y: float | None
    label: str = ""
    key: str = ""
    pane: int = 0


class Band(NamedTuple):
    role: str
    span: Bracket


class Rule(NamedTuple):
    """A vertical line."""

    role: str
    x: float
    label: str = ""


class Bar(NamedTuple):
    """A measured span, drawn at `level`, a fraction of the pane's height."""

    role: str
    span: Bracket
    level: float
    label: str = ""
    pane: int = 0


class Polynomial(NamedTuple):
    """Σ coefficients[k]·((x − origin)/unit)^k. With `reach`, only that share of the view around origin."""

    role: str
    origin: float
    unit: float
    coefficients: tuple[float, ...]
    reach: float = 0
    pane: int = 0


class Lines(NamedTuple):
    role: str
    slopes: tuple[float, ...]
    intercepts: tuple[float, ...]
    labels: tuple[str, ...] = ()


class Trace(NamedTuple):
    """The part of the curve over a span, picked out."""

    role: str
    span: Bracket


Mark = Dot | Band | Rule | Bar | Polynomial | Lines | Trace
Beat = Literal["construct", "evaluate", "decide", "result"]


class Question(NamedTuple):
    """Asked before a frame is shown. `answer` is an index into `choices`, or an x if there are none."""

    prompt: str
    answer: float
    choices: tuple[str, ...] = ()


@dataclass
class Frame:
    line: str
    beat: Beat
    iteration: int
    text: str
    marks: tuple[Mark, ...]
    # The stretch of x that this frame is about.
    focus: Bracket
    # Evaluations of f and its derivatives so far.
    cost: int
    question: Question | None = None
    # Names a kind of moment, such as "refused", for lessons to open on.
    tag: str = ""


def bracket_marks(a: float, b: float, labels: tuple[str, str] = ("a", "b")) -> list[Mark]:
    return [Band("bracket", (a, b)), Rule("bracket", a, labels[0]), Rule("bracket", b, labels[1])]


def parabola_through(role: str, nodes: Sequence[Point]) -> list[Mark]:
    """The parabola through three points, or nothing where two share an x."""
    (x1, y1), (x2, y2), (x3, y3) = nodes
    unit = max(abs(x2 - x1), abs(x3 - x1))
    if len({x1, x2, x3}) < 3:
        return []
    s2, s3 = (x2 - x1) / unit, (x3 - x1) / unit
    if len({0.0, s2, s3}) < 3:
        return []
    square = ((y3 - y1) / s3 - (y2 - y1) / s2) / (s3 - s2)
    return [Polynomial(role, x1, unit, (y1, (y2 - y1) / s2 - square * s2, square))]


def tangent(x: float, y: float, slope: float) -> Polynomial:
    return Polynomial("tangent", x, 1.0, (y, slope), reach=0.09)


def showing_where_u_went(marks: list[Mark], u: float, height: float) -> list[Mark]:
    """A decision speaks of u, which by then has a new name or none."""
    for k, mark in reversed(list(enumerate(marks))):
        if isinstance(mark, Dot) and (mark.x, mark.pane) == (u, 0):
            return [*marks[:k], mark._replace(label=f"u → {mark.label}"), *marks[k + 1 :]]
    return [*marks, Dot("node", u, height, "u")]
