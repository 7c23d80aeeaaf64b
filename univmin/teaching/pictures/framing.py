"""Chooses the stretch of x that each step shows. A view holds still until a step brings a new focus."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from univmin.solving.problem import Problem
from univmin.teaching.marks import Mark, model_among
from univmin.teaching.spans import Span, holds, hull, padded, width
from univmin.teaching.steps import Beat, Focus, Step

# A view holds still until its focus has shrunk to this share of it, so the eye can keep its place.
LEAST_SHARE = 0.36
# A fitted curve is drawn anew each time, and needs the room.
LEAST_SHARE_WITH_A_MODEL = 0.65
# A closer view is taken only if it is under this share of the present one.
WORTH_A_ZOOM = 0.8
WHOLE_MARGIN = 0.05
# The whole problem takes in what a run visits up to this many widths from its interval, or from its start.
REACH_WITH_BOUNDS = 2
REACH_WITHOUT_BOUNDS = 100


class Held(NamedTuple):
    """The whole problem's view before a drag, which the next run keeps if it fits. Heights only for lines."""

    xs: Span | None
    ys: Span | None = None
    # The two ranges of a map.
    area: tuple[Span, Span] | None = None

    def around(self, whole: Span, problem: Problem) -> Span:
        if self.xs is None:
            return whole
        options = problem.options
        starts = [options[name] for name in ("x0", "t0") if name in options]
        handles = hull((*(problem.bounds or ()), *starts, *options.get("points", ())))
        return self.xs if holds(self.xs, handles) else hull((*self.xs, *whole))


@dataclass(frozen=True)
class Framing:
    """What some steps in a row show. `focus` is the part of `span` whose heights matter."""

    steps: range
    marks: Sequence[Mark]
    span: Span
    focus: Span
    heights: Sequence[float] = ()
    slopes: Sequence[float] = ()


def whole_problem(steps: Sequence[Step], problem: Problem) -> Span:
    focuses = [step.focus.xs for step in steps if step.focus]
    a, b = problem.bounds or hull(focuses[0] if focuses else (point.x for point in steps[0].points))
    # A method that runs away must not take the whole problem with it.
    reach = (REACH_WITH_BOUNDS if problem.bounds else REACH_WITHOUT_BOUNDS) * (b - a or 1)
    visited = (x for xs in focuses for x in xs if a - reach <= x <= b + reach)
    return padded(hull((a, b, *visited)), problem.arithmetic.eps, WHOLE_MARGIN)


def with_nearby(focus: Focus) -> Span:
    """The focus, and as many of the nearby points as leave it a fair share of the view."""
    own = span = hull(focus.xs)
    for x in sorted(filter(math.isfinite, focus.nearby), key=lambda x: abs(x - own[0] / 2 - own[1] / 2)):
        wider = hull((*span, x))
        if width(own) == 0 or width(own) >= LEAST_SHARE * width(wider):
            span = wider
    return span


def followed(view: Span, wanted: Span, eps: float, least_share: float = LEAST_SHARE) -> Span:
    """The view that comes after this one."""
    closer = padded(wanted, eps)
    if not holds(view, wanted):
        return closer
    shrunk = 0 < width(wanted) < least_share * width(view)
    return closer if shrunk and width(closer) < WORTH_A_ZOOM * width(view) else view


def framings(steps: Sequence[Step], whole: Span, eps: float) -> list[Framing]:
    """The first shows the whole problem. So does the result, unless it has a focus of its own."""
    starts = [k for k, step in enumerate(steps) if k == 0 or step.focus or step.beat is Beat.RESULT]
    found = []
    span = whole
    for first, end in zip(starts, [*starts[1:], len(steps)], strict=True):
        focus = steps[first].focus
        marks = [mark for step in steps[first:end] for mark in step.marks]
        if first == 0 or focus is None:
            span = that_matters = whole
        else:
            least_share = LEAST_SHARE_WITH_A_MODEL if model_among(marks) else LEAST_SHARE
            span = followed(span, with_nearby(focus), eps, least_share)
            that_matters = hull(focus.xs) if width(hull(focus.xs)) else span
        heights = focus.heights if focus else ()
        slopes = focus.slopes if focus else ()
        found.append(Framing(range(first, end), marks, span, that_matters, heights, slopes))
    return found
