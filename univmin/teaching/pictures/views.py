"""A view is a stretch of x with its panes: for each, a range of heights and the curve within it."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from univmin.analysis.sampling import affordable, sampler
from univmin.methods import METHODS
from univmin.solving.envelope import Envelope
from univmin.solving.events import Bracket
from univmin.solving.problem import Problem
from univmin.teaching.pictures.curves import Curve, curves_for, usual_heights
from univmin.teaching.pictures.marks import Dot, Mark, Pane, Polynomial
from univmin.teaching.pictures.spans import EDGE, hull, width

Data = dict[str, Any]

# Each lower pane's share of its view's height.
SHARES: dict[Pane, float] = {"slope": 0.28, "gap": 0.2, "history": 0.15}
# Room under and over the heights that matter, for labels and bars.
ROOM = (0.28, 0.22)
# A model lies on the curve if it keeps within this share of the pane's height.
ON_THE_CURVE = 0.04


def axis(low: float, high: float, longest: float = 1e-4) -> Data:
    """A range. If its ticks would have too many digits, one of them, `base`, is written out.

    The chart holds (value − base)/unit, which keeps any range within its arithmetic.
    """
    size, base, unit = high - low, 0.0, 1.0
    if size < longest * max(abs(low), abs(high)):
        base = round(low + 0.35 * size, -math.floor(math.log10(size / 2)))
    if not 1e-30 < size < 1e30:
        unit = 10.0 ** math.floor(math.log10(size))
    return {"range": [low, high], "base": base, "unit": unit}


def pane_data(kind: Pane, caption: str, heights: Bracket, span: Bracket, curve: Curve | None = None) -> Data:
    """The curve is in whole numbers, as ten-thousandths of the view, which keeps the data small."""
    curve = curve or Curve()
    with np.errstate(all="ignore"):
        us = np.rint((curve.xs - span[0]) / width(span) * 1e4)
        vs = np.rint(np.clip((curve.ys - heights[0]) / width(heights), -100, 100) * 1e4)
    gaps = ~np.isfinite(curve.ys)
    whole_numbers = np.where(gaps, 0, vs).astype(int).tolist()
    return {
        "kind": kind,
        "caption": caption,
        "share": SHARES.get(kind, 0),
        "y": axis(*heights, longest=2e-3),
        "u": us.astype(int).tolist(),
        "v": [None if gap else v for gap, v in zip(gaps.tolist(), whole_numbers, strict=True)],
        "role": "grain" if curve.grainy else "curve",
    }


def heights_that_matter(curve: Curve, focus: Bracket, marks: Iterable[Mark], pane: Pane) -> Bracket | None:
    """Those of the curve and the points in the focus. Nothing that has been left behind counts."""
    dots = [
        (mark.role, mark.y)
        for mark in marks
        if isinstance(mark, Dot) and mark.pane == pane and focus[0] <= mark.x <= focus[1]
        if mark.y is not None and math.isfinite(mark.y)
    ]
    usual = usual_heights(curve.ys[(focus[0] <= curve.xs) & (curve.xs <= focus[1])])
    if not (usual or dots):
        return None
    low, high = usual or hull(y for _, y in dots)
    reach = 1.5 * (high - low) or math.inf
    # A point far off the scale gets an arrow at the edge, unless a model or a bound is drawn through it.
    shown = (y for role, y in dots if role in ("defines", "corner") or low - reach <= y <= high + reach)
    return hull((low, high, *shown, *[0.0] * (pane == "slope")))


def with_room(heights: Bracket | None, room: tuple[float, float], eps: float, grainy: bool) -> Bracket:
    low, high = (min(max(y, -EDGE / 2), EDGE / 2) for y in heights or (0.0, 1.0))
    size = max(high - low, 4 * eps * abs(high), 1e-305)
    if high == low:
        size = abs(high) * (16 * eps if grainy else 0.1) or 1.0
    return low - room[0] * size, high + room[1] * size


class Plotter:
    """Makes the panes of one problem. All spans are sampled at once, within one budget."""

    def __init__(
        self, problems: Sequence[Problem], spans: Iterable[Bracket], known: Sequence[float], slopes: bool
    ) -> None:
        self.problem = problem = min(problems, key=lambda p: (p.f is None, p.arithmetic.eps))
        self.eps, self.sign = problem.arithmetic.eps, problem.sign
        self.confined = all(p.method in METHODS and METHODS[p.method].brackets for p in problems)
        distinct = list(dict.fromkeys(spans))
        panes: tuple[Pane, ...] = ("f", "slope") if slopes else ("f",)
        self.curves = {
            pane: dict(zip(distinct, self._sampled(order, distinct, known), strict=True))
            for order, pane in enumerate(panes)
        }

    def _sampled(self, order: int, spans: list[Bracket], known: Sequence[float]) -> list[Curve]:
        problem, own = self.problem, sampler(self.problem, order)
        if own is None:
            return [Curve() for _ in spans]
        if self.confined and problem.bounds and problem.bounds[0] < problem.bounds[1]:
            a, b = problem.bounds
            spans = [(min(max(low, a), b), max(min(high, b), a)) for low, high in spans]
        budget = 10**6 if isinstance(problem.f, Envelope) else affordable(problem, order)
        return curves_for(lambda xs: self.sign * own(xs), spans, np.unique(known), self.eps, budget)

    def pane(
        self, kind: Pane, caption: str, span: Bracket, heights: Bracket | None, exact: Bracket | None = None
    ) -> Data:
        curve = self.curves[kind][span]
        room = (0.2, 0.2) if kind == "slope" else ROOM if self.sign > 0 else (0.25, 0.3)
        low, high = exact or with_room(heights, room, self.eps, curve.grainy)
        own = Curve(curve.xs, self.sign * curve.ys, curve.grainy)
        return pane_data(kind, caption, (low, high) if self.sign > 0 else (-high, -low), span, own)

    def gap(self, model: Polynomial, span: Bracket, focus: Bracket) -> tuple[Curve, float]:
        """model − f, grainy if rounding is all there is to it, and its largest size in the focus."""
        curve = self.curves["f"][span]
        with np.errstate(all="ignore"):
            ys = self.sign * (model.at(curve.xs) - curve.ys)  # type: ignore[arg-type]
        telling = np.isfinite(ys) & (focus[0] <= curve.xs) & (curve.xs <= focus[1])
        size = float(np.abs(ys[telling]).max()) if telling.any() else math.inf
        rounding = 64 * self.eps * float(np.abs(curve.ys[telling]).max(initial=0.0))
        return Curve(curve.xs, ys, size <= rounding), size
