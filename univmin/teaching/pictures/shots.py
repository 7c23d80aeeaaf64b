"""A shot is the whole picture of a step: its views, and where each stands.

The player and `figure` both lay a chart out from this.
"""

from collections.abc import Sequence
from typing import NamedTuple

from univmin.base.wording import format_number
from univmin.solving.events import Bracket
from univmin.solving.problem import Problem
from univmin.teaching.pictures.framing import Framing
from univmin.teaching.pictures.marks import Mark, Pane, model_among
from univmin.teaching.pictures.spans import EDGE, holds, hull, width
from univmin.teaching.pictures.views import ON_THE_CURVE, Data, Plotter, axis, heights_that_matter, pane_data

STRIP_HEIGHT = 0.24
# The main view's share of the width beside lenses, and of the height on a narrow screen.
MAIN_WIDTH, MAIN_HEIGHT = 0.6, 0.56


class Aside(NamedTuple):
    """A chart with axes of its own, for the marks of the pane "data"."""

    caption: str
    xs: Bracket
    ys: Bracket


class Held(NamedTuple):
    """The whole problem's view before a drag, which the next run keeps if it fits. Heights only for lines."""

    xs: Bracket
    ys: Bracket | None = None

    def around(self, whole: Bracket, problem: Problem) -> Bracket:
        options = problem.options
        starts = [options[name] for name in ("x0", "t0") if name in options]
        handles = hull((*(problem.bounds or ()), *starts, *options.get("points", ())))
        return self.xs if holds(self.xs, handles) else hull((*self.xs, *whole))


def spans_of(framings: Sequence[Framing]) -> list[Bracket]:
    return [span for f in framings for span in (f.main, f.strip, *f.lenses) if span]


def _boxes(strip: bool, others: int, narrow: bool) -> list[list[float]]:
    """Left, top, right and bottom of the main view, then of the strip, then of the others."""
    top = STRIP_HEIGHT * strip
    right = MAIN_WIDTH if others and not narrow else 1
    bottom = top + MAIN_HEIGHT * (1 - top) if others and narrow else 1
    boxes = [[0, top, right, bottom], *[[0, 0, 1, top]] * strip]
    for k in range(others):
        first, last = k / others, (k + 1) / others
        beside = [right, top + first * (1 - top), 1, top + last * (1 - top)]
        boxes.append([first, bottom, last, 1] if narrow else beside)
    return [[round(edge, 3) for edge in box] for box in boxes]


class Shots:
    """Collects the views and shots of a script. The first of each shows the whole problem."""

    def __init__(
        self, plotter: Plotter, name: str, lower: Pane | None = None, floor: float | None = None
    ) -> None:
        """`name` is such as "f(x)". `floor` is a height that the whole problem's view must reach."""
        self.plotter, self.name, self.lower, self.floor = plotter, name, lower, floor
        self.views: list[Data] = []
        self.shots: list[list[Data]] = []
        self._heights: dict[tuple[Bracket, Pane], Bracket] = {}
        self._numbers: dict[str, int] = {}
        self._gap_shown = False
        self.held: Held | None = None

    def _steady_heights(self, kind: Pane, span: Bracket, focus: Bracket, marks: list[Mark]) -> Bracket | None:
        """A span keeps the heights that it had, while they fit what matters now."""
        wanted = heights_that_matter(self.plotter.curves[kind][span], focus, marks, kind)
        if wanted and self.floor is not None and (not self.views or self.views[0]["x"]["range"] == [*span]):
            wanted = hull((*wanted, self.floor))
        held = self._heights.get((span, kind))
        if wanted and not (held and holds(held, wanted) and width(wanted) > 0.5 * width(held)):
            self._heights[span, kind] = wanted
        return self._heights.get((span, kind))

    def _gap_pane(self, span: Bracket, focus: Bracket, marks: list[Mark]) -> list[Data]:
        """How a model differs from f, from the first one that the eye cannot tell from it."""
        model, heights = model_among(marks), self._heights.get((span, "f"))
        if not (model and heights):
            return []
        curve, size = self.plotter.gap(model, span, focus)
        self._gap_shown |= size <= ON_THE_CURVE * width(heights)
        if not (self._gap_shown and size < EDGE / 4):
            return []
        # Not the model's own role, which would tell a learner beforehand that it is refused.
        role = "parabola" if len(model.coefficients) == 3 else "cubic"
        reach = max(1.4 * size, 1e-305) if size else 1.0
        pane = pane_data(
            "gap",
            f"{role} − f" + (": only rounding" if curve.grainy else f", at most {format_number(size, 1)}"),
            (-reach, reach),
            span,
            curve,
        )
        return [pane if curve.grainy else {**pane, "role": role}]

    def _number(self, span: Bracket, panes: list[Data]) -> int:
        key = repr((span, [(pane["caption"], pane["y"], pane["v"][::9]) for pane in panes]))
        if key not in self._numbers:
            self._numbers[key] = len(self.views)
            self.views.append({"x": axis(*span), "panes": panes})
        return self._numbers[key]

    def _view(
        self, span: Bracket, focus: Bracket, marks: list[Mark], kinds: list[Pane], note: str = ""
    ) -> int:
        panes = []
        for kind in kinds:
            if kind == "gap":
                panes += self._gap_pane(span, focus, marks)
            elif kind == "history":
                panes.append(pane_data(kind, "brackets so far", (0, 1), span))
            else:
                caption = note or self.name if kind == "f" else self.name.replace("(", "′(", 1)
                heights = self._steady_heights(kind, span, focus, marks)
                exact = self.held.ys if self.held and self.held.xs == span else None
                panes.append(self.plotter.pane(kind, caption, span, heights, exact))
        return self._number(span, panes)

    def add(self, framing: Framing, aside: Aside | None = None, *, bare: bool = False) -> int:
        """The number of its shot. A `bare` one has no pane for the model."""
        marks, lower = framing.marks, [self.lower] if self.lower else []
        kinds: list[Pane] = ["f", *lower] if bare else ["f", "gap", *lower]
        cells: list[Data] = [{"name": "main", "view": self._view(framing.main, framing.focus, marks, kinds)}]
        spans = [framing.main]
        if strip := framing.strip:
            cells[0]["of"] = 1
            cells.append({"name": "strip", "view": self._view(strip, strip, marks, ["f"])})
            spans.append(strip)
        for k, lens in enumerate(framing.lenses):
            around = [n for n, span in enumerate(spans) if span[0] <= sum(lens) / 2 <= span[1]]
            of = min(around, key=lambda n: width(spans[n]), default=0)
            note = f"magnified ×{format_number(width(spans[of]) / width(lens), 2)}"
            view = self._view(lens, lens, marks, ["f", "slope"] if self.lower == "slope" else ["f"], note)
            cells.append({"name": f"lens{k}", "view": view, "of": of})
            spans.append(lens)
        if aside:
            view = self._number(aside.xs, [pane_data("data", aside.caption, aside.ys, aside.xs)])
            cells.append({"name": "aside", "view": view})
        layout = bool(strip), len(cells) - 1 - bool(strip)
        for cell, wide, narrow in zip(cells, _boxes(*layout, False), _boxes(*layout, True), strict=True):
            cell |= {"wide": wide, "narrow": narrow}
        if not self.shots or cells != self.shots[-1]:
            self.shots.append(cells)
        return len(self.shots) - 1
