"""A family of lines as a picture: which are drawn, over what stretch, and the fit that they may stand for."""

from collections.abc import Sequence

import numpy as np

from univmin.solving.envelope import Envelope
from univmin.solving.events import Bracket
from univmin.teaching.pictures.marks import Dot, Lines, Mark, Path
from univmin.teaching.pictures.shots import Aside
from univmin.teaching.pictures.spans import hull, padded

LINES_DRAWN = 120
LINES_NAMED = 12


def name_of(line: int) -> str:
    return f"L{line + 1}"


class Family:
    def __init__(self, envelope: Envelope, start: float, end: float) -> None:
        """The descent runs from `start` to `end`."""
        self.envelope, self.total = envelope, len(envelope.slopes)
        with np.errstate(all="ignore"):
            self.drawn = self._lines_that_matter(end)
            self.span = self._span(start, end)
            self.floor = self._floor(end)
        self.data = self._data_fitted()
        self.aside = self._aside(start, end) if self.data else None

    def slope(self, line: int) -> float:
        return float(self.envelope.slopes[line])

    def intercept(self, line: int) -> float:
        return float(self.envelope.intercepts[line])

    def _lines_that_matter(self, t: float) -> list[int]:
        """All lines if they are few; else a spread of the envelope's, then those nearest the answer."""
        envelope, pieces = self.envelope, self.envelope.pieces
        if self.total <= LINES_DRAWN:
            return list(range(self.total))
        on_top = pieces[np.linspace(0, len(pieces) - 1, min(len(pieces), LINES_DRAWN // 2)).astype(int)]
        nearest = np.argsort(-(envelope.slopes * t + envelope.intercepts))[: LINES_DRAWN // 2]
        return sorted({*on_top.tolist(), *nearest.tolist()})

    def _span(self, start: float, end: float) -> Bracket:
        """The descent and the envelope's corners, less any so far out that they would flatten the rest."""
        corners = self.envelope.corners[np.isfinite(self.envelope.corners)]
        distances = np.abs(corners - end)
        usual = max(abs(start - end), float(np.median(distances)) if len(corners) else 0.0)
        low, high = hull((start, end, *hull([end, *corners[distances <= 4 * usual].tolist()])))
        room = (high - low) / 6 or max(abs(low), 1.0)
        return hull((low - room, high + room))

    def _floor(self, t: float) -> float:
        """Low enough that every line shows, and most of them under the answer, within reason."""
        slopes, intercepts = self.envelope.slopes[self.drawn], self.envelope.intercepts[self.drawn]
        at_ends = np.maximum(slopes * self.span[0] + intercepts, slopes * self.span[1] + intercepts)
        bottom, top = self.envelope(t), float(at_ends.max())
        wanted = min(float(at_ends.min()), float(np.quantile(slopes * t + intercepts, 0.3)))
        return max(wanted, bottom - 5 * (top - bottom)) if top > bottom else wanted

    def lines(self, role: str, which: Sequence[int], named: bool = False) -> Lines:
        labels = tuple(map(name_of, which)) if named else ()
        return Lines(role, tuple(map(self.slope, which)), tuple(map(self.intercept, which)), labels)

    def marks(self, top: int, direction: int, named: bool) -> list[Mark]:
        """A line that does not gain on the top one in the descent's direction can no longer take over."""
        behind = {
            k
            for k in self.drawn
            if k != top and (self.slope(k) - self.slope(top)) * direction <= 0 != direction
        }
        live = [line for line in self.drawn if line not in behind]
        return [
            self.lines("faded", sorted(behind)),
            self.lines("line", live, named and self.total <= LINES_NAMED),
        ]

    def _data_fitted(self) -> list[tuple[float, float]]:
        """Lines that are x·t − y and its negative by turns are the errors of fitting y = t·x."""
        slopes, intercepts = self.envelope.slopes, self.envelope.intercepts
        if self.total % 2 or not 4 <= self.total <= LINES_DRAWN:
            return []
        if (slopes[::2] != -slopes[1::2]).any() or (intercepts[::2] != -intercepts[1::2]).any():
            return []
        return [
            (abs(x), -d if x >= 0 else d)
            for x, d in zip(slopes[::2].tolist(), intercepts[::2].tolist(), strict=True)
        ]

    def _aside(self, start: float, end: float) -> Aside:
        xs = hull([0.0, *(x for x, _ in self.data)])
        ys = hull([0.0, start * xs[1], end * xs[1], *(y for _, y in self.data)])
        return Aside("the data and y = t·x", padded(xs, 1e-16), padded(ys, 1e-16, 0.15))

    def fit_marks(self, t: float) -> list[Mark]:
        errors = [abs(t * x - y) for x, y in self.data]
        marks: list[Mark] = [Lines("fit", (t,), (0.0,), pane="data")] if self.data else []
        for (x, y), error in zip(self.data, errors, strict=True):
            role = "miss" if error >= max(errors) * (1 - 1e-9) else "leader"
            marks += [Path(role, (x, x), (y, t * x), "data"), Dot("node", x, y, pane="data")]
        return marks
