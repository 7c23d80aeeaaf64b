"""Descent along the upper envelope of lines, after Neuman's `minmaxsol`. See docs/methods/minimax.md.

The descent visits the same corners as the original's, read off an envelope that is built once.
Lines are named by their index in the input. When maximizing, the method sees each line turned over.
"""

import math
from typing import NamedTuple, cast

import numpy as np

from univmin.solving.envelope import Envelope
from univmin.solving.events import Bracket, Ending, Event, Status, event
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


@event
class MinimaxBoundReached(NamedTuple):
    """Down `along` to the bound t, since no line crosses it before that."""

    line: str
    t: float
    value: float
    along: int


def _rivals(
    envelope: Envelope, along: int, onto: int, direction: int, limit: float
) -> tuple[tuple[Crossing, ...], int]:
    """Only crossings up to `limit`, the bound ahead, count."""
    slopes = envelope.slopes
    gaining = np.flatnonzero((slopes - slopes[along]) * (envelope.sign * direction) > 0)
    others = gaining[gaining != onto]
    ts = envelope.crossings(along, others)
    distances = ts * direction
    within = np.flatnonzero(distances <= limit * direction)
    few = within
    if len(within) > RIVALS:
        few = np.flatnonzero(distances <= np.partition(distances, RIVALS)[RIVALS])
    nearest = few[np.argsort(distances[few], kind="stable")[:RIVALS]]
    return tuple(zip(others[nearest].tolist(), ts[nearest].tolist(), strict=True)), len(within) + 1


def descend(envelope: Envelope, t0: float, bounds: Bracket | None) -> tuple[list[Event], Ending]:
    low, high = bounds or (-math.inf, math.inf)
    sign = envelope.sign
    pieces = envelope.pieces
    corners = envelope.corners
    heights = sign * envelope.heights
    slopes = sign * envelope.slopes[pieces]
    # If t0 is a corner, two pieces meet there.
    left, right = int(np.searchsorted(corners, t0, "left")), int(np.searchsorted(corners, t0, "right"))
    if slopes[right] < 0 and t0 < high:
        direction = 1
    elif slopes[left] > 0 and t0 > low:
        direction = -1
    else:
        direction = 0
    k = right if direction == 1 or t0 == low else left
    t = t0
    start_value = value = float(heights[left]) if left < right else sign * envelope(t0)
    along = int(pieces[k])
    events: list[Event] = [MinimaxStart("top", t, value, along, direction)]

    limit = high if direction > 0 else low
    with_rivals = min(RIVAL_CORNERS, RIVAL_WORK // len(envelope.slopes))
    while slopes.item(k) * direction < 0:
        corner = k if direction > 0 else k - 1
        is_last_piece = not 0 <= corner < len(corners)
        if bounds and (is_last_piece or (corners.item(corner) - limit) * direction >= 0):
            t = limit
            value = sign * envelope(t)
            events.append(MinimaxBoundReached("bound", t, value, along))
            break
        if is_last_piece:
            return events, Ending("none", Status.UNBOUNDED, Reason.FALLS_FOR_EVER, limit, -math.inf)
        k += direction
        t = corners.item(corner)
        value = heights.item(corner)
        onto = pieces.item(k)
        if not math.isfinite(t + value):
            return events, Ending("slide", Status.PRECISION_LIMIT, Reason.CORNER_OVERFLOWED, t0, start_value)
        rivals, ahead = _rivals(envelope, along, onto, direction, limit) if with_rivals > 0 else ((), None)
        with_rivals -= 1
        events.append(MinimaxSlide("slide", t, value, along, onto, rivals, ahead))
        along = onto

    return events, _bottom(envelope, t, value, (low, high))


def _bottom(envelope: Envelope, t: float, value: float, bounds: Bracket) -> Ending:
    low, high = bounds
    if low == high:
        return Ending("done", Status.CONVERGED, Reason.SINGLE_POINT, t, value, bounds)
    if len(level := np.flatnonzero(envelope.slopes[envelope.pieces] == 0)):
        edges = np.concatenate(([-math.inf], envelope.corners, [math.inf]))
        first = max(edges.item(level[0]), low)
        last = min(edges.item(level[0] + 1), high)
        # A horizontal piece that lies beyond a bound, or only touches it, does not count.
        if first < last or low < t < high:
            return Ending("flat", Status.CONVERGED, Reason.LEVEL_TOP_LINE, t, value, (first, last))
    if t in bounds:
        status = Status.AT_LOWER_BOUND if t == low else Status.AT_UPPER_BOUND
        return Ending("bound", status, Reason.ENVELOPE_AT_BOUND, t, value, (t, t))
    return Ending("done", Status.CONVERGED, Reason.LOWEST_CORNER, t, value, (t, t))


def descent(problem: Problem) -> Record:
    events, ending = descend(cast(Envelope, problem.f), problem.options["t0"], problem.bounds)
    return Record(problem, (*events, worded(ending)))
