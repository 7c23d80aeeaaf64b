"""Makes the views of one problem: for each stretch of x, the heights that matter and the curve."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from univmin.analysis.sampling import affordable, sampler
from univmin.methods import METHODS
from univmin.solving.envelope import Envelope
from univmin.solving.problem import Problem
from univmin.teaching.contract import CURVE_PARTS, Axis, Pane, SampledCurve, Title, View
from univmin.teaching.marks import Dot, PaneName, model_among
from univmin.teaching.pictures.curves import Curve, curves_for, usual_heights
from univmin.teaching.pictures.framing import Framing, Held
from univmin.teaching.pictures.layout import NO_CURVE
from univmin.teaching.spans import EDGE, LEAST_WIDTH, Span, holds, hull, width

# Room under and over the heights that matter, for names, as shares of those heights.
ROOM = 0.2
# A view keeps its heights while what matters fills this share of them. Heights that a scene gives fit closer.
LEAST_FILL = 0.5
LEAST_FILL_OF_GIVEN_HEIGHTS = 0.8
# An axis shows offsets once its width is under this share of its values. Ticks of heights have less room.
OFFSET_X = 1e-4
OFFSET_Y = 2e-3
# Plotly loses its way in ranges beyond this factor from 1.
PLOTLY_RANGE = 1e30
# A point further than this many heights off the curve's usual ones gets an arrow at the edge instead.
FAR_OFF = 1.5
# The curve of f′ is followed at most this many times as far to one side of zero as to the other.
LOPSIDED = 4
# A curve is cut off this many views above and below.
CLIPPED = 100
# Sampling an envelope costs next to nothing.
ENVELOPE_SAMPLES = 10**6


def axis(low: float, high: float, offset_below: float = OFFSET_X) -> Axis:
    size = high - low
    base = 0.0
    unit = 1.0
    if size < offset_below * max(abs(low), abs(high)):
        # A round number near the middle.
        base = round(low + size / 2, -math.floor(math.log10(size / 2)))
    if not 1 / PLOTLY_RANGE < size < PLOTLY_RANGE:
        unit = 10.0 ** math.floor(math.log10(size))
    return Axis((low, high), base, unit)


def data_view(title: Title, xs: Span, ys: Span) -> View:
    """For marks alone, with no curve."""
    return View(axis(*xs), [Pane("data", axis(*ys, OFFSET_Y), NO_CURVE, title)])


def _in_parts(curve: Curve, sign: int, span: Span, heights: Span) -> SampledCurve:
    with np.errstate(all="ignore"):
        across = np.rint((curve.xs - span[0]) / width(span) * CURVE_PARTS)
        up = np.rint(
            np.clip((sign * curve.ys - heights[0]) / width(heights), -CLIPPED, CLIPPED) * CURVE_PARTS
        )
    gaps = ~np.isfinite(curve.ys)
    ups: list[int | None] = np.where(gaps, 0, up).astype(int).tolist()
    for gap in np.flatnonzero(gaps):
        ups[gap] = None
    return SampledCurve(across.astype(int).tolist(), ups, curve.grainy)


def heights_that_matter(curve: Curve, framing: Framing, pane: PaneName) -> Span | None:
    """Those of the curve and the points in the focus. Nothing that has been left behind counts."""
    if framing.heights and pane == "f":
        return hull(framing.heights)
    left, right = framing.focus
    ys = [
        mark.y
        for mark in framing.marks
        if isinstance(mark, Dot) and mark.pane == pane and left <= mark.x <= right
        if mark.y is not None and math.isfinite(mark.y)
    ]
    usual = usual_heights(curve.ys[(left <= curve.xs) & (curve.xs <= right)])
    if not (usual or ys):
        return None
    low, high = usual or hull(ys)
    # The points that a curve is fitted through must all be seen, however far off.
    if high > low and not model_among(framing.marks):
        reach = FAR_OFF * (high - low)
        ys = [y for y in ys if low - reach <= y <= high + reach]
    if pane == "slope":
        # The sign decides, so a steep side must not press the other one against zero.
        if ys and low < 0 < high:
            low, high = max(low, -LOPSIDED * high), min(high, -LOPSIDED * low)
        ys += [0.0, *framing.slopes]
    return hull((low, high, *ys))


def _with_room(heights: Span | None, eps: float, grainy: bool) -> Span:
    low, high = (min(max(y, -EDGE / 2), EDGE / 2) for y in heights or (0.0, 1.0))
    if high > low:
        size = max(high - low, 4 * eps * abs(high), LEAST_WIDTH)
    elif grainy:
        size = 16 * eps * abs(high) or 1.0
    else:
        size = abs(high) / 10 or 1.0
    return low - ROOM * size, high + ROOM * size


class Views:
    """Collects the views of a script. All spans are sampled at once, within one budget."""

    def __init__(
        self,
        problems: Sequence[Problem],
        framings: Iterable[Framing],
        evaluated: Sequence[float],
        *,
        slopes: bool = False,
        held: Held | None = None,
    ) -> None:
        self.problem = min(problems, key=lambda problem: (problem.f is None, problem.arithmetic.eps))
        self.held = held
        self.confined = all(
            p.kind.keeps_to_bounds or (p.method in METHODS and METHODS[p.method].brackets) for p in problems
        )
        self.panes: tuple[PaneName, ...] = ("f", "slope") if slopes else ("f",)
        spans = list(dict.fromkeys(framing.span for framing in framings))
        self.curves = {
            pane: dict(zip(spans, self._sampled(order, spans, evaluated), strict=True))
            for order, pane in enumerate(self.panes)
        }
        self.views: list[View] = []
        self._heights: dict[tuple[Span, PaneName], Span] = {}
        self._numbers: dict[tuple[Span | None, ...], int] = {}

    def _sampled(self, order: int, spans: list[Span], evaluated: Sequence[float]) -> list[Curve]:
        problem = self.problem
        own = sampler(problem, order)
        if own is None:
            return [Curve() for _ in spans]
        if self.confined and problem.bounds and problem.bounds[0] < problem.bounds[1]:
            a, b = problem.bounds
            spans = [(min(max(low, a), b), max(min(high, b), a)) for low, high in spans]
        budget = ENVELOPE_SAMPLES if isinstance(problem.f, Envelope) else affordable(problem, order)
        known = np.unique(evaluated)
        return curves_for(lambda xs: problem.sign * own(xs), spans, known, problem.arithmetic.eps, budget)

    def _steady_heights(self, framing: Framing, pane: PaneName) -> Span | None:
        """A span keeps its heights, while they fit what matters now and it fills enough of them."""
        wanted = heights_that_matter(self.curves[pane][framing.span], framing, pane)
        before = self._heights.get((framing.span, pane))
        least = LEAST_FILL_OF_GIVEN_HEIGHTS if framing.heights and pane == "f" else LEAST_FILL
        if wanted is None or (before and holds(before, wanted) and width(wanted) > least * width(before)):
            return before
        self._heights[framing.span, pane] = wanted
        return wanted

    def _pane(self, name: PaneName, span: Span, heights: Span | None) -> Pane:
        curve = self.curves[name][span]
        low, high = _with_room(heights, self.problem.arithmetic.eps, curve.grainy)
        if self.problem.maximize:
            low, high = -high, -low
        if self.held and self.held.ys and self.held.xs == span:
            low, high = self.held.ys
        return Pane(name, axis(low, high, OFFSET_Y), _in_parts(curve, self.problem.sign, span, (low, high)))

    def number_of(self, framing: Framing) -> int:
        """The number of the view for this framing. Equal views are sent once."""
        heights = [self._steady_heights(framing, pane) for pane in self.panes]
        key = (framing.span, *heights)
        if key not in self._numbers:
            self._numbers[key] = len(self.views)
            panes = [self._pane(name, framing.span, ys) for name, ys in zip(self.panes, heights, strict=True)]
            self.views.append(View(axis(*framing.span), panes))
        return self._numbers[key]

    def numbers_by_step(self, framings: Iterable[Framing]) -> list[int]:
        numbers: list[int] = []
        for framing in framings:
            numbers += [self.number_of(framing)] * len(framing.steps)
        return numbers
