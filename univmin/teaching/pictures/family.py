"""A family of lines as a picture: which are drawn, and over what stretch of t and of heights."""

from collections.abc import Sequence

import numpy as np

from univmin.solving.envelope import Envelope
from univmin.teaching.marks import Band, Highlight, Lines, Mark, Upright
from univmin.teaching.spans import Span, hull, padded
from univmin.teaching.steps import Focus

LINES_DRAWN = 120
# With more lines than these, only those that a step speaks of are named.
LINES_NAMED = 12
# A corner is left out of the view if it is this many times further from the answer than is usual.
FAR_CORNER = 4
# Room to each side of the corners, as a share of their spread.
ROOM = 1 / 6
# The view reaches down to this quantile of the lines' heights at the answer,
SHOWN_UNDER = 0.3
# but no further under the envelope than this many times its own height.
DEEPEST = 1.5
# What goes on for ever is drawn this many views to each side.
OUT_OF_SIGHT = 10


class Family:
    def __init__(self, envelope: Envelope, start: float, end: float, bounds: Span | None) -> None:
        """The descent runs from `start` to `end`. Slopes and heights here are those that the method saw."""
        self.envelope = envelope
        self.bounds = bounds
        self.slopes = envelope.sign * envelope.slopes
        self.intercepts = envelope.sign * envelope.intercepts
        self.total = len(self.slopes)
        with np.errstate(all="ignore"):
            self.drawn = self._lines_that_matter(end)
            self.span = self._span(start, end)
            self.beyond_sight = hull(padded(self.span, 0.0, OUT_OF_SIGHT))
            self.whole = Focus(xs=self.span, heights=self._heights(end))

    def slope(self, line: int) -> float:
        return float(self.slopes[line])

    def height(self, line: int, t: float) -> float:
        return self.slope(line) * t + float(self.intercepts[line])

    def _lines_that_matter(self, t: float) -> list[int]:
        """All lines if they are few; else a spread of the envelope's, then those nearest the answer."""
        if self.total <= LINES_DRAWN:
            return list(range(self.total))
        pieces = self.envelope.pieces
        on_top = pieces[np.linspace(0, len(pieces) - 1, min(len(pieces), LINES_DRAWN // 2)).astype(int)]
        nearest = np.argsort(-(self.slopes * t + self.intercepts))[: LINES_DRAWN // 2]
        return sorted({*on_top.tolist(), *nearest.tolist()})

    def _span(self, start: float, end: float) -> Span:
        """The bounds, or else the descent and the corners, less any so far out as to flatten the rest."""
        corners = self.envelope.corners[np.isfinite(self.envelope.corners)]
        distances = np.abs(corners - end)
        usual = max(abs(start - end), float(np.median(distances)) if len(corners) else 0.0)
        low, high = self.bounds or hull((start, end, *corners[distances <= FAR_CORNER * usual].tolist()))
        room = ROOM * (high - low) or max(abs(low), 1.0)
        return hull((low - room, high + room))

    def _heights(self, t: float) -> Span:
        """The envelope, and enough under it that every line shows, within reason."""
        slopes = self.slopes[self.drawn]
        intercepts = self.intercepts[self.drawn]
        left, right = (slopes * end + intercepts for end in self.span)
        at_t = slopes * t + intercepts
        highest_of_each = np.maximum(left, right)
        top = float(highest_of_each.max())
        bottom = float(min(left.max(), at_t.max(), right.max()))
        floor = min(float(highest_of_each.min()), float(np.quantile(at_t, SHOWN_UNDER)), bottom)
        if top > bottom:
            floor = max(floor, bottom - DEEPEST * (top - bottom))
        return hull((floor, top))

    def lines(self, role: str, which: Sequence[int], *, named: bool) -> list[Mark]:
        slopes = tuple(self.slopes[list(which)].tolist())
        intercepts = tuple(self.intercepts[list(which)].tolist())
        return [Lines(role, slopes, intercepts, tuple(map(self.envelope.name, which)) if named else ())]

    def frame(self) -> list[Mark]:
        """What is the same in every picture."""
        marks: list[Mark] = [Highlight("curve", self.beyond_sight, "‹upper|lower› envelope F")]
        if self.bounds:
            low, high = self.bounds
            marks += [
                Band("discarded", (self.beyond_sight[0], low)),
                Band("discarded", (high, self.beyond_sight[1])),
                Upright("bound", low, "a", "lower bound"),
                Upright("bound", high, "b", "upper bound"),
            ]
        return marks

    def marks(self, active: Sequence[int], direction: int, rivals: Sequence[int] = ()) -> list[Mark]:
        """A line that does not gain on the first active one, in this direction, is faded: it cannot cross."""
        others = [line for line in self.drawn if line not in active and line not in rivals]
        gains = {line: (self.slope(line) - self.slope(active[0])) * direction > 0 for line in others}
        live = [line for line in others if gains[line] or not direction]
        return [
            *self.frame(),
            *self.lines("faded", [line for line in others if line not in live], named=False),
            *self.lines("active", active, named=True),
            *self.lines("crossing", rivals, named=True),
            *self.lines("line", live, named=self.total <= LINES_NAMED),
        ]
