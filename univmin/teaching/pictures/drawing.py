"""The marks of one pane as Plotly traces and labels, like those of univmin/player/chart/drawing.js."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from univmin.base.wording import format_number
from univmin.teaching.contract import Axis, Contours, Script
from univmin.teaching.marks import Band, Dot, Lines, Mark, Measure, Upright
from univmin.teaching.pictures.labels import (
    LINE_HEIGHT,
    NOTE_SIZE,
    Anchor,
    Label,
    PlacedLabel,
    label_along,
    place_labels,
    text_width,
)
from univmin.teaching.pictures.layout import PlacedPane
from univmin.teaching.pictures.outlines import (
    NUMBER_LINE,
    Line,
    curve_outline,
    curve_points,
    outline_of,
    region_outline,
)
from univmin.teaching.pictures.points import PlacedDot, labels_of_dots, place_dots
from univmin.teaching.pictures.typeset import plotly_text
from univmin.teaching.roles import Style, wash_of
from univmin.teaching.spans import Span

# A trace, an annotation or a layout, as Plotly takes it.
PlotlyPart = dict[str, Any]

# A label further than this many pixels from its point gets a leader line.
_LEADER_FROM = 18
# A label may go this many rows from the edge at which it belongs.
_ROWS = 3


def _filling(style: Style) -> PlotlyPart:
    hatch = {"shape": style.hatch, "fgcolor": style.light, "fgopacity": 0.4, "size": 10, "solidity": 0.1}
    return {"fill": "toself", "fillcolor": wash_of(style), "fillpattern": hatch}


class Drawing:
    def __init__(
        self, pane: PlacedPane, marks: Sequence[Mark], close_up: Axis | None, script: Script, font: float
    ) -> None:
        self.pane = pane
        self.styles = script.styles
        self.font = font
        self.traces: list[PlotlyPart] = []
        self._lines: list[Line] = []
        self._labels: list[Label] = []
        self._hatched: list[Span] = []

        if pane.contours:
            self._contours(pane.contours)
        for mark in marks:
            if isinstance(mark, Band | Lines):
                self._mark(mark, marks)
        self._curve(script.function)
        for mark in marks:
            if not isinstance(mark, Band | Lines | Dot):
                self._mark(mark, marks)
        dots = place_dots(marks, pane, close_up, self.styles, font)
        for dot in dots:
            self._dot(dot)
        labels = [*labels_of_dots(dots, font), *self._labels, *self._arrows(marks)]
        labels.sort(key=lambda label: not label.name)
        placed = place_labels(labels, [dot.box for dot in dots], self._lines, pane.box, font)
        self.annotations = [self._annotation(label) for label in placed]

    def _trace(self, role: str, lines: Sequence[Line], **paint: Any) -> None:
        xs: list[float | None] = []
        ys: list[float | None] = []
        for line in lines:
            xs += [*self.pane.x.chart_at(line[:, 0]).tolist(), None]
            ys += [*self.pane.y.chart_at(line[:, 1]).tolist(), None]
        if lines:
            self.traces.append({"name": role, "x": xs[:-1], "y": ys[:-1], "hoverinfo": "skip", **paint})

    def _stroke(self, role: str, lines: Sequence[Line], **changes: Any) -> None:
        style = self.styles[role]
        pen = {"color": style.light, "width": style.width, "dash": style.dash, **changes}
        self._trace(role, lines, mode="lines", line=pen)
        self._lines += lines

    def add_number_line(self) -> None:
        """Under all else in the strip."""
        box = self.pane.box
        level = self.pane.y.pixel_at(NUMBER_LINE)
        self._stroke("axis", [np.array([(box.left, level), (box.right, level)])])
        self.traces.insert(0, self.traces.pop())

    def _contours(self, contours: Contours) -> None:
        for region in contours.regions:
            style = self.styles[region.role]
            outline = region_outline(region, contours, self.pane)
            pen = {"color": style.light, "width": style.width, "dash": style.dash}
            self._trace(region.role, [outline], mode="lines", line=pen, **_filling(style))

    def _curve(self, letter: str) -> None:
        box = self.pane.box
        if not self.pane.curve.grainy:
            self._stroke("curve", curve_outline(self.pane))
            return
        points = curve_points(self.pane)
        points = points[(box.top <= points[:, 1]) & (points[:, 1] <= box.bottom)]
        style = self.styles["grain"]
        self._trace("grain", [points], mode="markers", marker={"size": style.size, "color": style.light})
        self._lines.append(points)
        note = f"{letter}{'′' if self.pane.name == 'slope' else ''}, as the computer rounds it"
        self._labels.append(label_along([points], "grain", note))

    def _rows(self, xs: Sequence[tuple[float, int]], *, from_top: bool) -> list[Anchor]:
        """At these places across, each with its side, in the rows along the top or the bottom."""
        edge, inward = (self.pane.box.top, 1) if from_top else (self.pane.box.bottom, -1)
        levels = [edge + inward * (row + 0.6) * LINE_HEIGHT * self.font for row in range(_ROWS)]
        return [Anchor(x, level, side, 0) for level in levels for x, side in xs]

    def _mark(self, mark: Mark, marks: Sequence[Mark]) -> None:
        lines = outline_of(mark, self.pane)
        if not lines:
            return
        left, level = lines[0][0]
        right = lines[0][-1][0]
        match mark:
            case Band():
                self._band(mark, lines)
            case Upright():
                self._stroke(mark.role, lines)
                # The first of a pair is named on its left and the second on its right: both outside the pair.
                is_first = mark == next(m for m in marks if isinstance(m, Upright) and m.role == mark.role)
                sides = [(left, -1), (left, 1)] if is_first and mark.name else [(left, 1), (left, -1)]
                self._name(mark.role, mark.name, mark.note, self._rows(sides, from_top=not mark.name))
            case Measure():
                self._stroke(mark.role, lines, dash="solid", width=3.5 if mark.role == "bracket" else 2)
                beside = [Anchor(right, level, 1, 0), Anchor(left, level, -1, 0)]
                under = [Anchor((left + right) / 2, level, 0, 1)]
                self._name(mark.role, "", mark.note, under + beside)
            case Lines():
                self._stroke(mark.role, lines)
                for name, slope, intercept in zip(mark.names, mark.slopes, mark.intercepts, strict=False):
                    if name:
                        own = outline_of(Lines(mark.role, (slope,), (intercept,)), self.pane)
                        self._labels.append(
                            label_along(own, "axis" if mark.role == "line" else mark.role, name)
                        )
            case _:
                self._stroke(mark.role, lines)
                if mark.note:
                    self._labels.append(label_along(lines, mark.role, mark.note))

    def _name(self, role: str, name: str, note: str, anchors: Sequence[Anchor]) -> None:
        if name or note:
            self._labels.append(Label(role, name, note, anchors))

    def _band(self, band: Band, corners: Sequence[Line]) -> None:
        self._trace(band.role, corners, mode="none", **_filling(self.styles[band.role]))
        left, *_, right = corners[0][:, 0]
        if self.styles[band.role].hatch:
            self._hatched.append((left, right))
        places = [((left + right) / 2, 0), (left, 1), (right, -1)]
        if self.pane.name == "strip":
            self._name(band.role, "", band.note, self._rows(places, from_top=False))
            return
        # A band that goes on through several panes, or is one of many, is named once.
        is_named = band.pane != self.pane.name or any(label.note == band.note for label in self._labels)
        if text_width(band.note, self.font) > right - left:
            # A name may stick out on both sides of its band, but not across the bracket's ends.
            if band.role in ("bracket", "discarded") or right - left < 1.5 * self.font:
                return
            places = places[:1]
        if not is_named:
            self._name(band.role, "", band.note, self._rows(places, from_top=True))

    def _dot(self, placed: PlacedDot) -> None:
        dot = placed.dot
        if dot.y is None and dot.name and dot.pane != "strip":
            self._stroke(dot.role, outline_of(Upright(dot.role, dot.x), self.pane), dash="dot", width=1.2)
        rim = {"width": 2.2 if placed.symbol.endswith("open") else 1, "color": "white"}
        colour = self.styles[dot.role].light
        self.traces.append(
            {
                "name": dot.role,
                "mode": "markers",
                "x": [self.pane.x.chart(dot.x)],
                "y": [placed.height],
                "marker": {"symbol": placed.symbol, "size": placed.size, "color": colour, "line": rim},
                "hoverinfo": "text",
                "hovertext": plotly_text(f"{dot.name} {dot.note} at {format_number(dot.x, 17)}".strip()),
            }
        )

    def _arrows(self, marks: Sequence[Mark]) -> Iterator[Label]:
        """At each side, one label for all the names that are out of sight that way."""
        if self.pane.name == "slope":
            return
        low, high = self.pane.x.axis.range
        named = sorted(
            (mark.x, mark.name.replace(" = ", ", "))
            for mark in marks
            if isinstance(mark, Dot | Upright) and mark.name
        )
        from_top = self.pane.name == "strip"
        if names := ", ".join(name for x, name in named if x < low):
            yield Label("axis", "", f"← {names}", self._rows([(self.pane.box.left, 1)], from_top=from_top))
        if names := ", ".join(name for x, name in named if x > high):
            yield Label("axis", "", f"{names} →", self._rows([(self.pane.box.right, -1)], from_top=from_top))

    def _annotation(self, placed: PlacedLabel) -> PlotlyPart:
        label, box, covers_a_line = placed
        if label.point:
            point = np.array(label.point)
            nearest = np.clip(point, (box.left, box.top), (box.right, box.bottom))
            if math.dist(point, nearest) > _LEADER_FROM:
                start = point + (nearest - point) * _LEADER_FROM / 2 / math.dist(point, nearest)
                self._stroke("leader", [np.array([start, nearest])])
        is_on_hatching = any(left < box.right and box.left < right for left, right in self._hatched)
        text = plotly_text(label.note)
        if label.name:
            text = f'<b><span style="font-size:{self.font}px">{plotly_text(label.name)}</span></b> {text}'
        return {
            "text": text.strip(),
            "x": self.pane.x.chart_at((box.left + box.right) / 2),
            "y": self.pane.y.chart_at((box.top + box.bottom) / 2),
            "font": {"size": NOTE_SIZE * self.font, "color": self.styles[label.role].light},
            "bgcolor": "white" if covers_a_line or is_on_hatching else None,
        }
