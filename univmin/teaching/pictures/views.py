"""Chooses what stretch of the curve each step shows, and samples it."""

import math
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from univmin.analysis.sampling import Sampler, affordable, sampler
from univmin.methods import METHODS
from univmin.solving.envelope import Envelope
from univmin.solving.events import Bracket
from univmin.solving.problem import Problem
from univmin.teaching.pictures.curves import Curve, curves_for
from univmin.teaching.pictures.marks import Dot, Mark

MARGIN = 0.1
# The view holds still until the focus has shrunk to this share of it, so the eye can keep its place.
LEAST_SHARE = 0.36
# Beyond this, the width of a view would overflow in the player.
EDGE = sys.float_info.max / 2.5


def _padded(focus: Bracket, eps: float, margin: float = MARGIN) -> Bracket:
    low, high = (min(max(x, -EDGE), EDGE) for x in focus)
    pad = max(margin * (high - low), 4 * eps * abs(low), 1e-305) if high > low else max(abs(low), 1.0) / 10
    return low - pad, high + pad


def follow(foci: Sequence[Bracket], problem: Problem) -> tuple[list[Bracket], list[int]]:
    """The spans to sample, the whole problem first, and which of them each step uses."""
    eps, (a, b) = problem.arithmetic.eps, problem.bounds or foci[0]
    # A method that runs away must not take the whole problem with it.
    finite = [
        x for focus in foci for x in focus if abs(x - a) <= 100 * (b - a or 1) and math.isfinite(x)
    ] or [0.0]
    spans, chosen = [_padded((min(finite), max(finite)), eps, 0.05)], []
    for low, high in foci:
        left, right = spans[-1]
        inside = left <= max(low, -EDGE) and min(high, EDGE) <= right
        if math.isfinite(low + 0 * high) and (not inside or 0 < high - low < LEAST_SHARE * (right - left)):
            span = _padded((low, high), eps)
            if not inside or span[1] - span[0] < 0.7 * (right - left):
                spans.append(span)
        chosen.append(len(spans) - 1)
    return spans, chosen


def _axis(low: float, high: float) -> dict[str, Any]:
    """A range, with the base and unit that keep its ticks short and within the chart's arithmetic."""
    width, base, unit = high - low, 0.0, 1.0
    if width < 2e-3 * max(abs(low), abs(high)):
        base = round(low / 2 + high / 2, -math.floor(math.log10(width)))
    if not 1e-30 < width < 1e30:
        unit = 10.0 ** math.floor(math.log10(width))
    return {"range": [low, high], "base": base, "unit": unit}


def _height_range(curve: Curve, dots: list[float], eps: float, room: tuple[float, float]) -> Bracket:
    low, high = curve.heights or ((min(dots), max(dots)) if dots else (0.0, 1.0))
    reach = high - low or math.inf
    # A point far off the scale gets an arrow at the edge rather than flattening the chart.
    shown = [low, high, *(y for y in dots if low - 1.5 * reach <= y <= high + 1.5 * reach)]
    low, high = max(min(shown), -EDGE / 2), min(max(shown), EDGE / 2)
    size = max(high - low, 4 * eps * abs(high), 1e-305) if high > low else 16 * eps * abs(high) or 1.0
    if high <= low and not curve.grainy and size < 1e-3 * abs(high):
        size = abs(high) / 10
    return min(low, high) - room[0] * size, max(low, high) + room[1] * size


def _pane(curve: Curve, span: Bracket, heights: Bracket) -> dict[str, Any]:
    """The curve in whole numbers, as ten-thousandths of the view, which keeps the data small."""
    with np.errstate(all="ignore"):
        us = np.rint((curve.xs - span[0]) / (span[1] - span[0]) * 1e4)
        vs = np.rint(np.clip((curve.ys - heights[0]) / (heights[1] - heights[0]), -100, 100) * 1e4)
    gaps = ~np.isfinite(curve.ys)
    return {
        "y": _axis(*heights),
        "u": us.astype(int).tolist(),
        "v": [
            None if gap else v
            for gap, v in zip(gaps.tolist(), np.where(gaps, 0, vs).astype(int).tolist(), strict=True)
        ],
        "grainy": curve.grainy,
    }


def _curves(
    problem: Problem, order: int, spans: list[Bracket], known: list[float], confined: bool
) -> list[Curve]:
    own = sampler(problem, order)
    if own is None:
        return [Curve() for _ in spans]
    if confined and problem.bounds and problem.bounds[0] < problem.bounds[1]:
        a, b = problem.bounds
        spans = [(min(max(low, a), b), max(min(high, b), a)) for low, high in spans]
    seen: Sampler = lambda xs: problem.sign * own(xs)  # noqa: E731
    budget = 10**6 if isinstance(problem.f, Envelope) else affordable(problem, order)
    return curves_for(seen, spans, np.unique(known), problem.arithmetic.eps, budget)


def sampled_views(
    problems: Sequence[Problem],
    spans: list[Bracket],
    marks: list[list[Mark]],
    known: list[float],
    slopes: bool,
) -> list[dict[str, Any]]:
    """One view per span. `marks` are those that each view must have room for."""
    problem = min(problems, key=lambda p: (p.f is None, p.arithmetic.eps))
    confined = all(p.method in METHODS and METHODS[p.method].brackets for p in problems)
    eps, sign = problem.arithmetic.eps, problem.sign
    views: list[dict[str, Any]] = [{"x": _axis(*span), "panes": []} for span in spans]
    for pane in range(1 + slopes):
        for view, span, curve, shown in zip(
            views, spans, _curves(problem, pane, spans, known, confined), marks, strict=True
        ):
            dots = [m.y for m in shown if isinstance(m, Dot) and m.pane == pane and span[0] <= m.x <= span[1]]
            heights = [y for y in dots if y is not None and math.isfinite(y)]
            if pane:
                curve.heights = curve.heights and (min(curve.heights[0], 0.0), max(curve.heights[1], 0.0))
            below = 0.35 if problem.method == "minimax" else 0.3
            room = (0.15, 0.15) if pane else (below, 0.22) if sign > 0 else (0.22, 0.3)
            low, high = _height_range(curve, heights, eps, room)
            curve.ys = sign * curve.ys
            view["panes"].append(_pane(curve, span, (low, high) if sign > 0 else (-high, -low)))
    return views
