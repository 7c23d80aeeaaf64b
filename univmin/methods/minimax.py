"""Descent along the upper envelope of lines, after Neuman's `minmaxsol`. See docs/methods/minimax.md.

The descent visits the same corners as the original's, read off an envelope that is built once.
Lines are named by their index in the input.
"""

import math
from collections.abc import Generator
from typing import NamedTuple, cast

import numpy as np

from univmin.solving.envelope import Envelope
from univmin.solving.events import Ending, Event, Status, event
from univmin.solving.messages import worded
from univmin.solving.problem import Problem
from univmin.solving.reasons import Reason
from univmin.solving.record import Record

RIVALS = 6
# Listing the rivals at a corner costs a pass over all lines. This bounds that work for a whole run.
RIVAL_WORK = 300_000
RIVAL_CORNERS = 300

# A line, and the t at which it crosses the line on top.
Crossing = tuple[int, float]


@event
class MinimaxStart(NamedTuple):
    """`direction` is +1 or −1 to go downhill along `top`, or 0 if t is a minimizer already."""

    line: str
    t: float
    value: float
    top: int
    direction: int


@event
class MinimaxSlide(NamedTuple):
    """Down `along` to the corner (t, value), where `onto` takes over.

    `rivals` are the nearest later crossings, and `ahead` counts all crossings, or is None
    where they were not listed.
    """

    line: str
    t: float
    value: float
    along: int
    onto: int
    rivals: tuple[Crossing, ...]
    ahead: int | None


def _rivals(envelope: Envelope, along: int, onto: int, direction: int) -> tuple[tuple[Crossing, ...], int]:
    slopes = envelope.slopes
    intercepts = envelope.intercepts
    gaining = np.flatnonzero((slopes - slopes[along]) * direction > 0)
    others = gaining[gaining != onto]
    with np.errstate(over="ignore"):
        ts = (intercepts[along] - intercepts[others]) / (slopes[others] - slopes[along]) + 0.0
    distances = ts * direction
    few = (
        np.flatnonzero(distances <= np.partition(distances, RIVALS)[RIVALS])
        if len(ts) > RIVALS
        else np.arange(len(ts))
    )
    nearest = few[np.argsort(distances[few], kind="stable")[:RIVALS]]
    return tuple(zip(others[nearest].tolist(), ts[nearest].tolist(), strict=True)), len(gaining)


def descend(envelope: Envelope, t0: float) -> Generator[Event, None, Ending]:
    pieces = envelope.pieces
    corners = envelope.corners
    heights = envelope.heights
    slopes = envelope.slopes[pieces]
    # If t0 is a corner, two pieces meet there.
    left, right = int(np.searchsorted(corners, t0, "left")), int(np.searchsorted(corners, t0, "right"))
    if slopes[right] < 0:
        direction = 1
    elif slopes[left] > 0:
        direction = -1
    else:
        direction = 0
    k = right if direction == 1 else left
    t = t0
    value = float(heights[left]) if left < right else envelope(t0)
    along = int(pieces[k])
    yield MinimaxStart("top", t, value, along, direction)

    with_rivals = min(RIVAL_CORNERS, RIVAL_WORK // len(envelope.slopes))
    while slopes.item(k) * direction < 0:
        corner = k if direction > 0 else k - 1
        if not 0 <= corner < len(corners):
            return Ending("none", Status.UNBOUNDED, Reason.FALLS_FOR_EVER, direction * math.inf, -math.inf)
        k += direction
        t = corners.item(corner)
        value = heights.item(corner)
        onto = pieces.item(k)
        if not math.isfinite(t + value):
            return Ending("slide", Status.PRECISION_LIMIT, Reason.CORNER_OVERFLOWED, t0, envelope(t0))
        rivals, ahead = _rivals(envelope, along, onto, direction) if with_rivals > 0 else ((), None)
        with_rivals -= 1
        yield MinimaxSlide("slide", t, value, along, onto, rivals, ahead)
        along = onto

    return _bottom(envelope, t, value)


def _bottom(envelope: Envelope, t: float, value: float) -> Ending:
    if len(level := np.flatnonzero(envelope.slopes[envelope.pieces] == 0)):
        edges = np.concatenate(([-math.inf], envelope.corners, [math.inf]))
        bottom = edges.item(level[0]), edges.item(level[0] + 1)
        return Ending("flat", Status.CONVERGED, Reason.LEVEL_TOP_LINE, t, value, bottom)
    return Ending("done", Status.CONVERGED, Reason.LOWEST_CORNER, t, value, (t, t))


def descent(problem: Problem) -> Record:
    def events() -> Generator[Event, None, None]:
        ending = yield from descend(cast(Envelope, problem.f), problem.options["t0"])
        yield worded(ending)

    return Record(problem, tuple(events()))
